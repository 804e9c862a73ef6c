//! What one line or sentence of a trace has.

use super::mentions::{Mention, Set, StateReader};
use super::prose::{Unread, is_filler, term};
use super::token::{Sign, Token};
use crate::text::numbering::is_among;

const KEYWORDS: &str = "trace run path computation step steps state states set sets start starts \
    initial initially begin read reads reading after input symbol symbols prefix remaining \
    current next active in go goes sequence δ closure ε-closure";
/// A sentence with one of these may mention a state that is no step.
const VERDICTS: &str = "accept accepts accepted accepting reject rejects rejected rejecting \
    final not non-accepting ∈ ∉ ∩ f ✓ ✗";

/// Whether a token that names no state is one that traces have.
pub(super) fn is_known(token: &Token, reader: &StateReader) -> bool {
    let term = term(token);
    is_filler(&term) && token.sign != Sign::Quoted
        || is_among(&term, KEYWORDS)
        || is_among(&term, VERDICTS)
        || reader.is_word_or_number(&token.text)
}

#[derive(Default)]
pub(super) struct StepLine {
    pub sets: Vec<Set>,
    /// Those within the brackets of the last set.
    pub members: Vec<Set>,
    /// The `q` of a `δ(q, a)` that the line opens with. A trace may have its start there.
    pub first_argument: Option<Set>,
    /// The state in each call, with the number of symbols that are still to be read from it.
    arguments: Vec<(usize, Set)>,
    /// Whether it may be only a remark on the trace.
    pub has_prose: bool,
    /// Where it speaks of accepting before it names a state, so that it is surely one.
    pub verdict: Option<Token>,
    pub has_arrow: bool,
    /// The first sign of a layout that is more than a list.
    pub intricacy: Option<Token>,
    /// How many of the sets are steps already. An equals sign replaces the others.
    settled: usize,
    /// What the next set does to the last.
    pending: Option<Pending>,
}

enum Pending {
    Union,
    /// After an ε-move or a closure, the step is still the same.
    Replacement,
}

impl StepLine {
    /// In a text of several lines, what stands before a cell's edge may be the step's number.
    pub fn read(clause: &[Token], reader: &StateReader, is_row: bool, unread: &mut Unread) -> Self {
        let mentions = reader.read(clause);
        let has_brackets = |own: &Mention| matches!(own, Mention::Set(set, _) if set.has_brackets);
        let has_braces = mentions.iter().any(has_brackets);
        let last_set = mentions
            .iter()
            .rposition(|own| matches!(own, Mention::Set(..)));
        let is_label = |at: usize| match mentions.get(at + 1) {
            Some(Mention::Sign(next)) if Some(at) < last_set => {
                next.sign == Sign::Colon || next.sign == Sign::Cell && is_row
            }
            _ => false,
        };
        let mut line = Self::default();
        for (at, own) in mentions.iter().enumerate() {
            match own {
                Mention::Set(set, _)
                    if reader.is_ambiguous(set) && (has_braces || is_label(at)) => {}
                Mention::Set(set, members) => line.add_set(set, members),
                Mention::Call(call) => {
                    line.intricacy.get_or_insert_with(|| call.bracket.clone());
                    if let Some(argument) = &call.argument {
                        line.add_argument(argument, call.symbols);
                    }
                }
                Mention::Term(term, token) => {
                    line.add_term(term, token, is_known(token, reader));
                    if !is_known(token, reader) {
                        unread.note(token);
                    }
                }
                Mention::Sign(token) => line.add_sign(token),
            }
        }
        if line.sets.iter().any(|set| reader.is_ambiguous(set))
            && let Some(token) = mentions.iter().find_map(more_than_a_list)
        {
            unread.note(token);
        }
        line
    }

    pub fn has_states(&self) -> bool {
        !self.sets.is_empty()
    }

    fn add_set(&mut self, set: &Set, members: &[Set]) {
        match (self.pending.take(), self.sets.last_mut()) {
            (Some(Pending::Union), Some(last)) => last.add(set),
            (Some(Pending::Replacement), Some(last)) => *last = set.clone(),
            _ => self.sets.push(set.clone()),
        }
        self.members = members.to_vec();
    }

    fn add_argument(&mut self, argument: &Set, symbols: Option<usize>) {
        if symbols == Some(1) && self.sets.is_empty() && self.arguments.is_empty() {
            self.first_argument = Some(argument.clone());
        }
        self.arguments
            .extend(symbols.map(|count| (count, argument.clone())));
    }

    fn add_term(&mut self, term: &str, token: &Token, is_known: bool) {
        let is_verdict = is_among(term, VERDICTS);
        self.has_prose |= is_verdict || !is_known;
        if is_verdict && self.sets.is_empty() && term != "final" {
            self.verdict.get_or_insert_with(|| token.clone());
        }
        if term.ends_with("closure") && !self.sets.is_empty() {
            self.pending = Some(Pending::Replacement);
        }
    }

    fn add_sign(&mut self, token: &Token) {
        match token.sign {
            Sign::Equals => {
                self.sets.truncate(self.settled);
                self.intricacy.get_or_insert_with(|| token.clone());
            }
            Sign::Union if self.sets.len() > self.settled => self.pending = Some(Pending::Union),
            Sign::Union => {}
            Sign::Arrow if ["ε", "λ", "eps"].iter().any(|own| token.text.contains(own)) => {
                self.pending = Some(Pending::Replacement);
            }
            sign => {
                self.settled = self.sets.len();
                self.has_arrow |= sign == Sign::Arrow;
            }
        }
    }

    /// All of its states as one set.
    pub fn union(&self) -> Option<Set> {
        let (first, others) = self.sets.split_first()?;
        let mut union = first.clone();
        others.iter().for_each(|other| union.add(other));
        Some(union)
    }

    /// The steps of `δ*(p, ab) = δ*(q, b) = r`, for a word of this length.
    pub fn unfolding(&self, length: usize) -> Option<Vec<Set>> {
        let ([result], [(first_count, _), _, ..]) = (&self.sets[..], &self.arguments[..]) else {
            return None;
        };
        let mut sides: Vec<_> = self
            .arguments
            .iter()
            .map(|(count, set)| (*count, set))
            .collect();
        sides.push((0, result));
        sides.dedup_by(|a, b| a.0 == b.0 && a.1.states == b.1.states);
        (*first_count == length).then(|| sides.into_iter().map(|(_, set)| set.clone()).collect())
    }
}

/// Names like symbols are surely told from them only in a plain list.
fn more_than_a_list<'t>(mention: &Mention<'t>) -> Option<&'t Token> {
    match mention {
        Mention::Term(term, token) if term != "trace" => Some(token),
        Mention::Sign(token) if token.sign == Sign::Cell => Some(token),
        _ => None,
    }
}
