//! The canonical form of a language, and its fingerprint.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

use super::determinize::determinize;
use super::minimize::minimize;
use super::{Alphabet, Budget, Dfa, Nfa, Spent, StateId};

/// The complete minimal DFA, numbered breadth-first in symbol order.
pub(crate) fn canonical(nfa: &Nfa, budget: Budget) -> Result<Dfa, Spent> {
    determinize(nfa, budget).map(minimize)
}

/// The same for a large machine, whose memory is freed as early as possible.
pub(crate) fn into_canonical(nfa: Nfa, budget: Budget) -> Result<Dfa, Spent> {
    let dfa = determinize(&nfa, budget)?;
    drop(nfa);
    Ok(minimize(dfa))
}

/// A canonical form over another alphabet. Words with a symbol outside it go.
pub(crate) fn canonical_over<'a>(
    dfa: &'a Dfa,
    alphabet: &Alphabet,
    budget: Budget,
) -> Result<Cow<'a, Dfa>, Spent> {
    if dfa.alphabet() == alphabet {
        return Ok(Cow::Borrowed(dfa));
    }
    canonical(&dfa.to_nfa().over(alphabet), budget).map(Cow::Owned)
}

/// 64 hexadecimal digits, equal exactly when the languages are.
pub(crate) type Fingerprint = String;

/// SHA-256 of the canonical form without its dead state, which is where unused symbols lead.
///
/// Users store fingerprints, so these bytes must never change; `docs/reference/reports.md` spells them out.
pub(crate) fn fingerprint(canonical: &Dfa) -> Fingerprint {
    let dead = canonical.dead_state();
    let number =
        |state: StateId| state.index() - usize::from(dead.is_some_and(|dead| dead < state));
    let mut hash = Sha256::new_with_prefix("nerode-language-1");
    let mut bytes = Vec::new();
    for state in canonical.states().filter(|&state| Some(state) != dead) {
        bytes.clear();
        bytes.push(if canonical.is_accepting(state) {
            b'A'
        } else {
            b'R'
        });
        for (symbol, &to) in canonical
            .alphabet()
            .symbols()
            .iter()
            .zip(canonical.row(state))
        {
            if Some(to) != dead {
                bytes.push(b'M');
                bytes.extend((symbol.len() as u32).to_le_bytes());
                bytes.extend(symbol.as_bytes());
                bytes.extend((number(to) as u32).to_le_bytes());
            }
        }
        hash.update(&bytes);
    }
    let digit = |half: u8| char::from(b"0123456789abcdef"[usize::from(half)]);
    hash.finalize()
        .iter()
        .flat_map(|byte| [digit(byte >> 4), digit(byte & 15)])
        .collect()
}
