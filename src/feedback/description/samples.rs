//! The words on which claims are tried before any is put to the proof.

use crate::automata::{Alphabet, Dfa, SymbolId};

const BLOCKS: usize = 16;
const MOST_SAMPLES: usize = 64 * BLOCKS;
/// So many of the least words are samples, and the others grow out of them.
const LEAST_WORDS: usize = 256;
const LONGEST_LEAST_WORD: usize = 12;
/// By how many symbols a word grows.
const GROWTH: usize = 8;

/// Sample 0 is ε, and each further one is an earlier one and a symbol. So a DFA reads all of them
/// with one step for each.
pub(super) struct Samples(Vec<(usize, SymbolId)>);

impl Samples {
    /// The least words, and longer ones that repeat a short pattern or follow none. Without those,
    /// any claim about long words would pass, and only a proof could show it to be of no use.
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut samples = Self(Vec::new());
        let (mut lengths, mut parent) = (vec![0], 0);
        while samples.len() + alphabet.len() <= LEAST_WORDS
            && parent < samples.len()
            && lengths[parent] < LONGEST_LEAST_WORD
        {
            samples
                .0
                .extend(alphabet.ids().map(|symbol| (parent, symbol)));
            lengths.resize(samples.len(), lengths[parent] + 1);
            parent += 1;
        }
        // A fixed sequence of Lehmer's, so that descriptions are the same everywhere.
        let mut state: u64 = 1;
        let mut below = |count: usize| {
            state = state * 48_271 % 0x7fff_ffff;
            state as usize % count
        };
        while !alphabet.is_empty() && samples.len() + GROWTH <= MOST_SAMPLES {
            let mut parent = below(samples.len().min(LEAST_WORDS));
            let period = [1, 2, 3, GROWTH, GROWTH][below(5)];
            let pattern: Vec<_> = (0..period)
                .map(|_| SymbolId::new(below(alphabet.len())))
                .collect();
            for &symbol in pattern.iter().cycle().take(GROWTH) {
                samples.0.push((parent, symbol));
                parent = samples.0.len();
            }
        }
        samples
    }

    pub fn len(&self) -> usize {
        self.0.len() + 1
    }

    /// Those that a DFA rejects, and those that it accepts.
    pub fn sorted_by(&self, dfa: &Dfa) -> [SampleSet; 2] {
        let mut states = Vec::with_capacity(self.len());
        states.push(Dfa::START);
        for &(parent, symbol) in &self.0 {
            states.push(dfa.next(states[parent], symbol));
        }
        let mut sides = [SampleSet::default(); 2];
        for (sample, &state) in states.iter().enumerate() {
            sides[usize::from(dfa.is_accepting(state))].insert(sample);
        }
        sides
    }
}

pub(super) type SampleSet = super::set::Bits<BLOCKS>;
