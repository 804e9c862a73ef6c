//! The given states, and sets of them, among the tokens of a clause.

use foldhash::HashMap;

use super::prose::{is_filler, term};
use super::token::{Sign, Token};
use crate::automata::StateId;
use crate::exercises::Question;
use crate::exercises::set_names::{SetReader, is_empty_set};
use crate::machine::Machine;
use crate::notation::prose::is_english_like;
use crate::notation::signs::is_epsilon_beside_alphabet;
use crate::notation::words;
use crate::text::phrase::{self, clipped};
use crate::text::{Message, Role};

/// A state, or a set of states.
#[derive(Clone, Debug)]
pub(in crate::exercises) struct Set {
    /// Sorted.
    pub states: Vec<StateId>,
    pub offset: usize,
    /// If not, it is a name without brackets.
    pub has_brackets: bool,
}

impl Set {
    pub(super) fn only_state(&self) -> Option<StateId> {
        self.states
            .first()
            .copied()
            .filter(|_| self.states.len() == 1)
    }

    /// With the states of another too.
    pub(super) fn add(&mut self, other: &Self) {
        self.states.extend(&other.states);
        self.states.sort_unstable();
        self.states.dedup();
    }
}

/// `q0` for a deterministic machine's one state, and else `{q0,q1}` or `∅`.
pub(in crate::exercises) fn mention(states: &[StateId], given: &Machine) -> Message {
    match states {
        [only] if given.nfa.is_deterministic() => phrase::state(given.name(*only)),
        _ => Message::part(Role::State, &clipped(&given.set_name(states), 200)),
    }
}

pub(super) enum Mention<'t> {
    /// With its members in their order, if it has brackets.
    Set(Set, Vec<Set>),
    Call(Call<'t>),
    /// Any other text, in lower case.
    Term(String, &'t Token),
    Sign(&'t Token),
}

/// As in `δ(q0, a)` or `E({p})`.
pub(super) struct Call<'t> {
    /// The first states within it.
    pub argument: Option<Set>,
    /// How many symbols it reads from those, with the calls within it. `None` if it has no word.
    pub symbols: Option<usize>,
    pub bracket: &'t Token,
}

impl Mention<'_> {
    /// Its states, or those of its argument.
    pub fn set(&self) -> Option<&Set> {
        match self {
            Self::Set(set, _) => Some(set),
            Self::Call(call) => call.argument.as_ref(),
            _ => None,
        }
    }

    pub fn sign(&self) -> Option<Sign> {
        match self {
            Self::Sign(token) => Some(token.sign),
            _ => None,
        }
    }
}

pub(super) struct StateReader<'a> {
    question: &'a Question,
    given: &'a Machine,
    sets: SetReader<'a>,
    /// Each state by its name in lower case and without underscores, unless two share that.
    spellings: HashMap<String, Option<StateId>>,
    /// Whether the text has no name in full, so that `0` may be q0, and `a` may be A.
    is_abbreviated: bool,
}

impl<'a> StateReader<'a> {
    /// For one text. `None` if the problem gives no machine.
    pub fn new(question: &'a Question, tokens: &[Token]) -> Option<Self> {
        let given = &question.given.first()?.reference.machine;
        let mut spellings = HashMap::default();
        for state in given.named() {
            let entry = spellings.entry(plain(given.name(state)));
            entry
                .and_modify(|shared| *shared = None)
                .or_insert(Some(state));
        }
        let mut reader = Self {
            question,
            given,
            sets: SetReader::new(given),
            spellings,
            is_abbreviated: false,
        };
        let is_in_full = |token: &Token| reader.states(token).is_some_and(|own| !own.is_empty());
        reader.is_abbreviated = !tokens.iter().any(is_in_full);
        Some(reader)
    }

    /// Whether a text is a word over the alphabet or a number, as the steps of a trace have.
    pub fn is_word_or_number(&self, text: &str) -> bool {
        let is_number = text.trim_end_matches('.').parse::<usize>().is_ok();
        is_number
            || is_epsilon_beside_alphabet(text)
            || words::parse(text, &self.question.alphabet).is_some()
    }

    /// Whether a name might have been meant as a symbol, a number or an article.
    pub fn is_ambiguous(&self, set: &Set) -> bool {
        let is_unclear = |&state: &StateId| self.is_word_or_number(self.given.name(state));
        !set.has_brackets && (self.is_abbreviated || set.states.iter().any(is_unclear))
    }

    pub fn is_state(&self, token: &Token) -> bool {
        self.states(token).is_some()
    }

    fn states(&self, token: &Token) -> Option<Vec<StateId>> {
        let text = token.text.as_str();
        if !token.has_text() {
            return None;
        }
        let is_short = text.chars().nth(1).is_none();
        let loosely = || {
            *self
                .spellings
                .get(&plain(text))
                .filter(|_| !is_short || self.is_abbreviated)?
        };
        if let Some(state) = self.given.find(text).or_else(loosely) {
            return Some(vec![state]);
        }
        if is_empty_set(text) && !text.starts_with(['-', '–', '—']) || term(token) == "stuck" {
            return Some(Vec::new());
        }
        let is_other = is_english_like(text) || is_filler(&term(token)) && token.sign == Sign::Text;
        if is_other || self.is_word_or_number(text) && !self.is_abbreviated {
            return None;
        }
        // Numbered states are often called q1, q2, …
        let number = || {
            self.sets
                .read(plain(text).strip_prefix('q')?)
                .filter(|own| own.len() == 1)
        };
        self.sets.read(text).or_else(number)
    }

    /// What the tokens of a clause are, up to its reason.
    pub fn read<'t>(&self, clause: &'t [Token]) -> Vec<Mention<'t>> {
        let mut mentions = Vec::new();
        // For each open bracket, its place among the mentions and in the clause.
        let mut open = Vec::new();
        for (at, token) in clause.iter().enumerate() {
            if !mentions.is_empty()
                && open.is_empty()
                && matches!(&*term(token), "because" | "since")
            {
                break;
            }
            let next = clause.get(at + 1);
            let is_function =
                next.is_some_and(|next| next.is_attached && next.sign == Sign::Open('('));
            let states = self
                .states(token)
                .filter(|_| !is_function && !self.is_article(token, next));
            match (token.sign, states) {
                (_, Some(states)) => {
                    mentions.push(Mention::Set(set(states, token, false), Vec::new()))
                }
                (Sign::Text | Sign::Quoted, _) => mentions.push(Mention::Term(term(token), token)),
                (Sign::Open(_), _) => {
                    open.push((mentions.len(), at));
                    mentions.push(Mention::Sign(token));
                }
                (Sign::Close, _) => match open.pop() {
                    Some((start, first)) => {
                        self.close(start, &clause[first + 1..at], &mut mentions)
                    }
                    None => mentions.push(Mention::Sign(token)),
                },
                _ => mentions.push(Mention::Sign(token)),
            }
        }
        mentions
    }

    fn is_article(&self, token: &Token, next: Option<&Token>) -> bool {
        let is_noun = |next: &Token| {
            term(next).len() > 3 && is_english_like(&next.text) && self.states(next).is_none()
        };
        term(token) == "a" && next.is_some_and(is_noun)
    }

    /// Makes one mention of a bracket's contents, if they are a set, a configuration or arguments.
    fn close<'t>(&self, start: usize, inside: &[Token], mentions: &mut Vec<Mention<'t>>) {
        let Mention::Sign(bracket) = mentions[start] else {
            return;
        };
        let is_round = bracket.sign == Sign::Open('(');
        let follows_name = matches!(
            mentions[..start].last(),
            Some(Mention::Term(..) | Mention::Call(_))
        );
        let word = self.word_at_end(inside).filter(|_| is_round);
        if is_round && bracket.is_attached && follows_name {
            let inner = mentions.split_off(start);
            let first = inner.iter().find(|own| own.set().is_some());
            let read_within = match first {
                Some(Mention::Call(call)) => call.symbols.unwrap_or(0),
                _ => 0,
            };
            mentions.pop();
            return mentions.push(Mention::Call(Call {
                argument: first.and_then(Mention::set).cloned(),
                symbols: word.map(|length| length + read_within),
                bracket,
            }));
        }
        if word.is_some() && matches!(mentions[start + 1..], [Mention::Set(..), _, _]) {
            // A configuration is a state and the rest of the word.
            mentions.truncate(start + 2);
            mentions.remove(start);
            return;
        }
        let mut whole = set(Vec::new(), bracket, true);
        let mut members = Vec::new();
        for own in &mentions[start + 1..] {
            match own {
                Mention::Set(member, _) if !member.has_brackets => {
                    whole.add(member);
                    members.push(member.clone());
                }
                Mention::Sign(token)
                    if matches!(token.sign, Sign::Comma | Sign::Cell | Sign::Stop) => {}
                // The brackets only hold a list or a map together.
                _ => {
                    mentions.remove(start);
                    return;
                }
            }
        }
        mentions.truncate(start);
        mentions.push(Mention::Set(whole, members));
    }

    /// The length of the word in `(…, word)`, where that is the second and last part.
    fn word_at_end(&self, inside: &[Token]) -> Option<usize> {
        let [front @ .., comma, last] = inside else {
            return None;
        };
        let is_one_part = front.len() == 1 || front.last()?.sign == Sign::Close;
        if !is_one_part || comma.sign != Sign::Comma {
            return None;
        }
        let length = words::parse(&last.text, &self.question.alphabet).map(|word| word.len());
        length.or(is_epsilon_beside_alphabet(&last.text).then_some(0))
    }
}

fn set(states: Vec<StateId>, token: &Token, has_brackets: bool) -> Set {
    Set {
        states,
        offset: token.offset,
        has_brackets,
    }
}

/// `q0` for `Q_{0}` and `q₀`.
fn plain(name: &str) -> String {
    let digit = |c: char| match u32::from(c).checked_sub('₀'.into()) {
        Some(value @ 0..=9) => char::from_digit(value, 10).unwrap_or(c),
        _ => c,
    };
    let name = name.trim_start_matches("**").trim_end_matches("**");
    let kept = name.chars().filter(|c| !"_{} ".contains(*c));
    kept.map(digit).flat_map(char::to_lowercase).collect()
}
