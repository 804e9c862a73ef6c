//! Some hundreds of parts, each with its DFA, and which of them hold of each sample.

use foldhash::HashSet;

use super::parts::{self, weight};
use super::samples::{SampleSet, Samples};
use super::set::{Claim, MOST_CLAIMS, Set};
use crate::automata::{Alphabet, Bank, Dfa, SymbolId, complement};
use crate::notation::condition::{Condition, Part, to_dfa};
use crate::text::{Limit, Limits};

const MOST_STATES_OF_A_PART: u64 = 256;
/// A reference of more parts is not near any short description.
const MOST_OWN_PARTS: usize = 8;
const HEAVIEST_IF_NEAR: usize = 5;

pub(super) struct Sieve {
    /// No two have the same language, or opposite ones.
    parts: Vec<(Part, Dfa)>,
    /// Their DFAs once more.
    bank: Bank,
    /// That each holds, and that it does not. The lighter ones come first.
    pub claims: Set,
    pub samples: Samples,
    /// For each claim, the samples of which it is true.
    samples_of: Vec<SampleSet>,
    /// For each sample, the claims that are true of it.
    claims_of: Vec<Set>,
}

impl Sieve {
    /// Of the usual parts, and those near the reference's `own`.
    pub fn new(alphabet: &Alphabet, own: &[&Part]) -> Self {
        let own = &own[..own.len().min(MOST_OWN_PARTS)];
        let mut candidates: Vec<_> = own.iter().map(|&part| part.clone()).collect();
        candidates.retain(|part| !matches!(part, Part::Compound(_)));
        let mut others = parts::usual(alphabet);
        let near: Vec<_> = own
            .iter()
            .flat_map(|part| parts::near(part, alphabet))
            .collect();
        others.extend_from_slice(&near);
        // Of two ways to say the same, the first is kept, and a large alphabet loses the last.
        others.sort_by_cached_key(|part| {
            if near.contains(part) {
                weight(part).min(HEAVIEST_IF_NEAR)
            } else {
                weight(part)
            }
        });
        candidates.extend(others);

        let limits = Limits::SUBMISSION.with(Limit::States, MOST_STATES_OF_A_PART);
        let mut languages = HashSet::default();
        let with_new_language = |part: Part| {
            let dfa = to_dfa(&Condition::Part(part.clone()), alphabet, &limits).ok()?;
            let is_new = dfa.state_count() > 1 && languages.insert(dfa.clone());
            languages.insert(complement(dfa.clone()));
            is_new.then_some((part, dfa))
        };
        let parts = candidates.into_iter().filter_map(with_new_language);
        let parts: Vec<_> = parts.take(MOST_CLAIMS / 2).collect();
        Self::of_parts(parts, alphabet)
    }

    fn of_parts(parts: Vec<(Part, Dfa)>, alphabet: &Alphabet) -> Self {
        let samples = Samples::new(alphabet);
        let mut samples_of = Vec::new();
        for (_, dfa) in &parts {
            let [rejected, accepted] = samples.sorted_by(dfa);
            samples_of.extend([accepted, rejected]);
        }
        let mut claims_of = vec![Set::default(); samples.len()];
        for (claim, own) in samples_of.iter().enumerate() {
            own.numbers()
                .for_each(|sample| claims_of[sample].insert(claim));
        }
        Self {
            claims: (0..samples_of.len()).map(Claim).collect(),
            bank: Bank::of(parts.iter().map(|(_, dfa)| dfa), alphabet),
            parts,
            samples,
            samples_of,
            claims_of,
        }
    }

    /// The samples of which a claim is true.
    pub fn samples_of(&self, claim: Claim) -> &SampleSet {
        &self.samples_of[claim.0]
    }

    /// For each of some samples, the claims that are true of it. The long ones come first.
    pub fn claims_of(&self, samples: &SampleSet) -> impl Iterator<Item = &Set> {
        samples.numbers().map(|sample| &self.claims_of[sample])
    }

    /// Tries every part on a word.
    pub fn true_of(&self, word: &[SymbolId]) -> Set {
        let verdicts = self.bank.verdicts(word).enumerate();
        verdicts
            .map(|(part, holds)| Claim::of(part, holds))
            .collect()
    }

    /// What [`Sieve::true_of`] costs.
    pub fn steps_to_sample(&self, word: &[SymbolId]) -> usize {
        self.parts.len() * (1 + word.len())
    }

    /// The part that a claim is about.
    pub fn part(&self, claim: Claim) -> &Part {
        &self.parts[claim.part()].0
    }

    /// The DFA of that part.
    pub fn dfa(&self, claim: Claim) -> &Dfa {
        &self.parts[claim.part()].1
    }

    /// What a claim says.
    pub fn condition(&self, claim: Claim) -> Condition {
        let part = Condition::Part(self.part(claim).clone());
        if claim.is_positive() {
            part
        } else {
            part.negated()
        }
    }
}
