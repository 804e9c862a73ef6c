//! The staff's machine: the solution, or what a construction starts from.

use std::sync::{Arc, OnceLock};

use crate::automata::{
    Alphabet, Budget, Census, Dfa, Fingerprint, Language, Product, Spent, complement, difference,
    word_count,
};
use crate::machine::Machine;

/// The short words go on until each verdict has so many, or all it has, and then so much further.
const WORDS_OF_A_VERDICT: f64 = 10.0;
const FURTHER_LENGTHS: usize = 2;
/// A few more symbols would overflow a count.
const MOST_WORDS: f64 = 1e290;

pub(crate) struct Reference {
    pub machine: Machine,
    /// Over the problem's alphabet, or a transducer's behaviour.
    pub language: Language,
    ignored: Option<Arc<Dfa>>,
    /// The language less the ignored words, if there are any.
    counted: Option<Language>,
    reversed: OnceLock<Option<Fingerprint>>,
    short_words: OnceLock<Result<ShortWords, Spent>>,
}

/// How many words up to a length have each verdict. Ignored words have neither.
#[derive(Clone, Copy)]
struct ShortWords {
    longest: usize,
    right: f64,
    others: f64,
}

/// How an answer does on the short words.
pub(crate) struct Misjudged {
    pub longest: usize,
    /// Of the words of the language.
    pub rejected: Fraction,
    /// Of the other words.
    pub accepted: Fraction,
}

/// So many words of so many.
#[derive(Clone, Copy)]
pub(crate) struct Fraction {
    pub some: f64,
    pub all: f64,
}

impl Fraction {
    /// Zero if there are no words at all.
    pub fn value(self) -> f64 {
        self.some / self.all.max(1.0)
    }
}

impl Reference {
    /// Minimizes the machine, once for the whole class.
    pub fn new(machine: Machine, alphabet: &Alphabet, budget: Budget) -> Self {
        let nfa = match machine.writes {
            Some(sort) => machine.behaviour(sort),
            None => machine.nfa.over(alphabet),
        };
        let language = Language::new(nfa, budget);
        Self {
            machine,
            language,
            ignored: None,
            counted: None,
            reversed: OnceLock::new(),
            short_words: OnceLock::new(),
        }
    }

    /// The same for a problem in which these words do not count.
    pub fn ignoring(mut self, words: &Arc<Dfa>, budget: Budget) -> Result<Self, Spent> {
        self.counted = Some(self.language.without(words, budget)?);
        self.ignored = Some(words.clone());
        Ok(self)
    }

    /// The words that an answer must accept.
    pub fn counted(&self) -> &Language {
        self.counted.as_ref().unwrap_or(&self.language)
    }

    /// The words over the alphabet that an answer must reject.
    pub fn others(&self, budget: Budget) -> Result<Dfa, Spent> {
        let others = complement(self.language.canonical.clone().ok_or(Spent::Memory)?);
        match &self.ignored {
            Some(ignored) => difference(&others, ignored, budget),
            None => Ok(others),
        }
    }

    /// The fingerprint of the language read backwards, if that is within the budget.
    pub fn reversed(&self, budget: Budget) -> Option<&Fingerprint> {
        let work_out = || {
            let backwards = self.language.nfa.reversed();
            Language::new(backwards, budget.at_most(1 << 20)).fingerprint
        };
        self.reversed.get_or_init(work_out).as_ref()
    }

    /// `product` is of an answer's counted words and this reference's.
    pub fn misjudged(&self, product: &Product, mut budget: Budget) -> Result<Misjudged, Spent> {
        let short = (*self
            .short_words
            .get_or_init(|| self.count_short_words(budget)))?;
        let mut census = Census::new(&product.dfa, self.language.nfa.alphabet());
        for _ in 0..short.longest {
            census.lengthen(&mut budget)?;
        }
        let among = |all, is_right| {
            let is_misjudged = |state| product.dfa.is_accepting(state);
            let some = census
                .count(|state| is_misjudged(state) && product.right_accepts(state) == is_right);
            Fraction { some, all }
        };
        Ok(Misjudged {
            longest: short.longest,
            rejected: among(short.right, true),
            accepted: among(short.others, false),
        })
    }

    /// For choosing among interpretations. Finitely many wrong words are nearer than any share of all.
    pub(super) fn distance(&self, product: &Product, budget: Budget) -> f64 {
        let wrong_words = word_count(&product.dfa);
        if wrong_words.is_finite() {
            return -1.0 / wrong_words;
        }
        let share = |short: Misjudged| short.rejected.value() + short.accepted.value();
        self.misjudged(product, budget).map_or(f64::INFINITY, share)
    }

    /// Few enough for a student to check, but not only the least words of a verdict,
    /// which are often special.
    fn count_short_words(&self, mut budget: Budget) -> Result<ShortWords, Spent> {
        let right = self.counted().canonical.as_ref().ok_or(Spent::Memory)?;
        let sides = [right, &self.others(budget)?];
        let needed = sides.map(|dfa| word_count(dfa).min(WORDS_OF_A_VERDICT));
        let mut censuses = sides.map(|dfa| Census::new(dfa, dfa.alphabet()));
        let (mut longest, mut lengths_left) = (0, FURTHER_LENGTHS);
        loop {
            let count = |side: usize| censuses[side].count(|state| sides[side].is_accepting(state));
            let (right, others) = (count(0), count(1));
            let has_enough = right >= needed[0] && others >= needed[1];
            if has_enough && lengths_left == 0 || right + others > MOST_WORDS {
                return Ok(ShortWords {
                    longest,
                    right,
                    others,
                });
            }
            lengths_left -= usize::from(has_enough);
            longest += 1;
            for census in &mut censuses {
                census.lengthen(&mut budget)?;
            }
        }
    }
}
