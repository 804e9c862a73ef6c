//! Which texts are words over a problem's alphabet, and which name its given states.

use foldhash::HashMap;

use crate::automata::{Op, StateId, Word};
use crate::exercises::Question;
use crate::exercises::set_names::{SetReader, is_empty_set};
use crate::machine::Machine;
use crate::notation::prose::is_english_like;
use crate::notation::signs::is_epsilon_beside_alphabet;
use crate::notation::{Conventions, expression, words};
use crate::text::phrase::{self, clipped, quoted, spelt};
use crate::text::{Limit, Limits, Message, Role, yaml};

/// Powers are written out up to so many symbols.
const LONGEST_POWER: u64 = 500;

/// A word that an answer lists.
#[derive(Clone, Debug)]
pub(in crate::exercises) struct Listed {
    /// The error is its text, if it has symbols outside the alphabet.
    pub word: Result<Word, String>,
    pub offset: usize,
}

impl Listed {
    /// For a sentence.
    pub fn mention(&self) -> Message {
        match &self.word {
            Ok(word) => phrase::word(word),
            Err(text) => quoted(text),
        }
    }
}

/// A word as it is written in a list of YAML.
pub(in crate::exercises) fn as_typed(word: &Word) -> String {
    if word.is_empty() {
        return "\"\"".to_owned();
    }
    yaml::string(&spelt(word))
}

/// A state, or a set of states.
#[derive(Clone, Debug)]
pub(in crate::exercises) struct Set {
    /// Sorted.
    pub states: Vec<StateId>,
    pub offset: usize,
    pub has_brackets: bool,
}

/// `q0` for a deterministic machine's one state, and else `{q0,q1}` or `∅`.
pub(in crate::exercises) fn mention(states: &[StateId], given: &Machine) -> Message {
    match states {
        [only] if given.nfa.is_deterministic() => phrase::state(given.name(*only)),
        _ => Message::part(Role::State, &clipped(&given.set_name(states), 200)),
    }
}

pub(super) struct Lexicon<'a> {
    pub question: &'a Question,
    limits: Limits,
    sets: Option<SetReader<'a>>,
    /// Each state by its name as [`loosely`] gives it, unless two states share that.
    spellings: HashMap<String, Option<StateId>>,
}

impl<'a> Lexicon<'a> {
    pub fn new(question: &'a Question, limits: &Limits) -> Self {
        let given = question.shown().next();
        let mut spellings = HashMap::default();
        for (number, name) in given.iter().flat_map(|own| own.names.iter()).enumerate() {
            let entry = spellings.entry(loosely(name));
            entry
                .and_modify(|shared| *shared = None)
                .or_insert(Some(StateId::new(number)));
        }
        Self {
            question,
            limits: limits.clone().with(Limit::RegexSize, LONGEST_POWER),
            sets: given.map(SetReader::new),
            spellings,
        }
    }

    /// `01`, any spelling of the empty word, or a word with powers such as `a^3b`.
    pub fn word(&self, text: &str) -> Option<Word> {
        let alphabet = &self.question.alphabet;
        let joined = || words::spell(&text.replace(['·', '∘'], ""), alphabet);
        let empty = || is_epsilon_beside_alphabet(text).then(Word::new);
        let plain = words::parse(text, alphabet).or_else(joined).or_else(empty);
        plain.or_else(|| self.word_with_powers(text))
    }

    fn word_with_powers(&self, text: &str) -> Option<Word> {
        text.find(|c| "^²³⁴⁵⁶⁷⁸⁹".contains(c))?;
        let conventions = Conventions::plain(self.question.context(&self.limits));
        let mut word = Word::new();
        for op in expression::read(text, conventions).ok()?.regex.0 {
            match op {
                Op::Symbol(symbol) if self.question.alphabet.contains(&symbol) => word.push(symbol),
                Op::Concat | Op::Epsilon => {}
                _ => return None,
            }
        }
        Some(word)
    }

    /// Like `012` over 0 and 1, but not like `0s`.
    pub fn is_foreign_word(&self, text: &str) -> bool {
        let is_of_one_kind =
            text.chars().all(char::is_numeric) || text.chars().all(char::is_alphabetic);
        let is_symbol = |c: char| self.question.alphabet.contains(&c.to_string());
        is_of_one_kind && text.contains(is_symbol) && !is_english_like(text)
    }

    /// `q0`, `Q_0`, `∅`, or `q0q1`. Only in brackets may `0` stand for q0.
    pub fn states(&self, text: &str, is_in_brackets: bool) -> Option<Vec<StateId>> {
        let is_short = text.chars().nth(1).is_none();
        let exactly = self.question.shown().next()?.find(text);
        let by_spelling = || *self.spellings.get(&loosely(text)).filter(|_| !is_short)?;
        if let Some(state) = exactly.or_else(by_spelling) {
            return Some(vec![state]);
        }
        let is_dash = !text.contains(|c| !"-–—".contains(c));
        let is_word_or_number = self.word(text).is_some() || text.parse::<usize>().is_ok();
        if is_dash || is_word_or_number && !is_in_brackets {
            None
        } else if is_empty_set(text) {
            Some(Vec::new())
        } else {
            self.sets.as_ref()?.read(text)
        }
    }
}

/// `q0` for `Q_{0}` and `q₀`.
fn loosely(name: &str) -> String {
    let digit = |c: char| match u32::from(c).checked_sub('₀'.into()) {
        Some(value @ 0..=9) => char::from_digit(value, 10).unwrap_or(c),
        _ => c,
    };
    let kept = name.chars().filter(|c| !"_{} ".contains(*c));
    kept.map(digit).flat_map(char::to_lowercase).collect()
}
