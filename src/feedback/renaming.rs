//! Whether a wrong answer would be right with other symbols.

use crate::automata::{Budget, Dfa, Symbol, SymbolId, canonical};
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, Finding, message};

/// Renaming is tried on machines up to this size, over alphabets up to that.
const MOST_STATES: usize = 500;
const MOST_SYMBOLS: usize = 12;
/// Up to so many symbols, every renaming is tried.
const FEW_SYMBOLS: usize = 4;

/// For each symbol that the answer uses, the target's symbol that takes its place.
type Renaming = Vec<SymbolId>;

/// The hint that names the renaming. It is found from the canonical forms, so it depends
/// on the language alone.
pub(super) fn other_symbols(own: &Dfa, target: &Dfa, budget: Budget) -> Option<Finding> {
    let is_small = own.state_count() <= MOST_STATES
        && own.alphabet().len() <= 2 * MOST_SYMBOLS
        && target.alphabet().len() <= MOST_SYMBOLS;
    if !is_small || !have_one_size(own, target) {
        return None;
    }
    let used = live_symbols(own);
    let nfa = own.to_nfa();
    let mends = |renaming: &Renaming| {
        let mut new_ids = vec![None; own.alphabet().len()];
        for (old, &new) in used.iter().zip(renaming) {
            new_ids[old.index()] = Some(new);
        }
        let renamed = nfa.renamed(target.alphabet(), &new_ids);
        canonical(&renamed, budget).as_ref() == Ok(target)
    };
    let old_names = own.alphabet().spell(&used);
    let unchanged = old_names
        .iter()
        .map(|name| target.alphabet().find(name))
        .collect();
    let candidates = renamings(used.len(), target.alphabet().len(), unchanged);
    let renaming = candidates.into_iter().find(mends)?;
    Some(hint(&old_names, &target.alphabet().spell(&renaming)))
}

/// What no renaming changes.
fn have_one_size(a: &Dfa, b: &Dfa) -> bool {
    let accepting = |dfa: &Dfa| {
        dfa.states()
            .filter(|&state| dfa.is_accepting(state))
            .count()
    };
    a.live_state_count() == b.live_state_count() && accepting(a) == accepting(b)
}

/// The symbols that occur in some accepted word.
fn live_symbols(dfa: &Dfa) -> Vec<SymbolId> {
    let dead = dfa.dead_state();
    let is_live = |&id: &SymbolId| dfa.states().any(|state| Some(dfa.next(state, id)) != dead);
    dfa.alphabet().ids().filter(is_live).collect()
}

/// One-to-one renamings of `used` symbols to some of `symbols`, other than `unchanged`:
/// all of them for a small alphabet, else the symbols in order, and each swap of two.
fn renamings(used: usize, symbols: usize, unchanged: Option<Renaming>) -> Vec<Renaming> {
    let mut found = Vec::new();
    if symbols <= FEW_SYMBOLS {
        found = every_renaming(used, symbols);
    } else if used <= symbols {
        found.push((0..used).map(SymbolId::new).collect());
        if let Some(unchanged) = &unchanged {
            found.extend(swaps(unchanged, symbols));
        }
    }
    found.retain(|renaming| Some(renaming) != unchanged.as_ref());
    found
}

fn every_renaming(used: usize, symbols: usize) -> Vec<Renaming> {
    let mut found = vec![Renaming::new()];
    for _ in 0..used {
        let mut longer = Vec::new();
        for start in &found {
            for id in (0..symbols)
                .map(SymbolId::new)
                .filter(|id| !start.contains(id))
            {
                longer.push([start, &[id][..]].concat());
            }
        }
        found = longer;
    }
    found
}

fn swaps(unchanged: &Renaming, symbols: usize) -> Vec<Renaming> {
    let mut found = Vec::new();
    for a in 0..symbols {
        for b in 0..a {
            let mut swapped: Vec<_> = (0..symbols).map(SymbolId::new).collect();
            swapped.swap(a, b);
            found.push(unchanged.iter().map(|id| swapped[id.index()]).collect());
        }
    }
    found
}

fn hint(old_names: &[Symbol], new_names: &[Symbol]) -> Finding {
    let pairs = old_names.iter().zip(new_names);
    let changed: Vec<_> = pairs.filter(|(old, new)| old != new).collect();
    let replaced =
        |&(old, new): &(&Symbol, &Symbol)| message!("{} in place of {}", quoted(new), quoted(old));
    let how = match changed[..] {
        [(a, b), (c, d)] if a == d && b == c => message!("{} and {} swapped", quoted(a), quoted(b)),
        _ => listed(changed.iter().map(replaced)),
    };
    Finding::hint(
        Code::OtherSymbols,
        message!("it would be right with {}", how),
    )
}
