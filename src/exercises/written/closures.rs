//! The set that each state is said to have as its ε-closure.

use super::mentions::{Mention, Set, StateReader};
use super::prose::{Unread, clauses, is_filler};
use super::token::{Sign, Token};
use super::{Jotted, Written};
use crate::automata::StateId;
use crate::exercises::Question;
use crate::text::numbering::is_among;
use crate::text::{Limits, Message, message};

const KEYWORDS: &str = "closure closures eclose e ε epsilon λ lambda state states set";

/// In the order in which they are written. A state may have several.
pub(in crate::exercises) struct Closures(pub Vec<(StateId, Set)>);

impl Jotted for Closures {
    const HOW_TO_TYPE: &str = "Write a line for each state, such as `p: {p, q}`.";

    fn read(tokens: &[Token], question: &Question, _: &Limits) -> Result<Written<Self>, Message> {
        let none_found = || Message::from("no state of the given machine was found with a set");
        let states = StateReader::new(question, tokens).ok_or_else(none_found)?;
        let mut reader = Reader::default();
        for clause in clauses(tokens) {
            let mentions = states.read(clause);
            let has_state = mentions
                .iter()
                .any(|own| matches!(own, Mention::Set(..) | Mention::Call { .. }));
            reader.add(&mentions);
            reader.unread.end_clause(has_state);
        }
        reader.end_row();
        if reader.rows.is_empty() {
            return Err(none_found());
        }
        Ok(Written {
            value: Self(reader.rows),
            unread: reader.unread.first(),
        })
    }

    fn in_words(&self, question: &Question) -> Message {
        let given = &question.given[0].reference.machine;
        let row = |(state, set): &(StateId, Set)| {
            message!("{}: {}", given.mention(*state), given.set_name(&set.states))
        };
        Message::joined(self.0.iter().take(20).map(row), "; ")
    }
}

#[derive(Default)]
struct Reader {
    rows: Vec<(StateId, Set)>,
    /// The states that the open row is for. There are several in `E(p) = E(q) = …`.
    heads: Vec<StateId>,
    members: Option<Set>,
    /// Whether the members stand on lines of their own, below their head.
    is_block: bool,
    unread: Unread,
}

impl Reader {
    fn add(&mut self, mentions: &[Mention]) {
        let is_head = |at: usize| match &mentions[at] {
            Mention::Set(set, _) => {
                set.states.len() == 1
                    && is_sign_at(at + 1, mentions, &[Sign::Colon, Sign::Equals, Sign::Arrow])
                    && !set.has_brackets
            }
            Mention::Call { argument, .. } => {
                argument.as_ref().is_some_and(|set| set.states.len() == 1)
                    && !is_sign_at(at.wrapping_sub(1), mentions, &[Sign::Union])
            }
            _ => false,
        };
        let is_set = |at: &usize| matches!(mentions[*at], Mention::Set(..));
        let sets: Vec<_> = (0..mentions.len()).filter(is_set).collect();
        let has_head = (0..mentions.len()).any(is_head);
        let is_awaited =
            !self.heads.is_empty() && (self.members.is_none() || self.is_block && sets.len() == 1);
        self.is_block = is_awaited && !has_head;
        // As in a table's row, or in "the closure of p is {p, q}".
        let opening = sets
            .first()
            .filter(|_| !has_head && !is_awaited && sets.len() > 1);
        for (at, own) in mentions.iter().enumerate() {
            match own {
                Mention::Set(head, _)
                | Mention::Call {
                    argument: Some(head),
                    ..
                } if is_head(at) || opening == Some(&at) && head.states.len() == 1 => {
                    self.add_head(
                        head.states[0],
                        is_sign_at(at.wrapping_sub(1), mentions, &[Sign::Equals]),
                    );
                }
                Mention::Set(set, _) if has_head || is_awaited || opening.is_some() => {
                    self.add_members(set)
                }
                Mention::Set(set, _) => {
                    self.unread
                        .note(&Token::new(Sign::Text, "a line by itself", set.offset))
                }
                Mention::Call { token, .. } => self.unread.note(token),
                Mention::Term(term, token) if !is_known(term) || token.sign == Sign::Quoted => {
                    self.unread.note(token)
                }
                // Only the last side of an equation counts.
                Mention::Sign(token)
                    if token.sign == Sign::Equals && !is_before_head(at, mentions, is_head) =>
                {
                    self.members = None;
                }
                _ => {}
            }
        }
    }

    fn add_head(&mut self, state: StateId, shares_row: bool) {
        if self.members.is_some() || !shares_row {
            self.end_row();
        }
        self.heads.push(state);
    }

    fn add_members(&mut self, set: &Set) {
        match &mut self.members {
            _ if self.heads.is_empty() => {
                self.unread.note(&Token::new(
                    Sign::Text,
                    "a set without its state",
                    set.offset,
                ));
            }
            Some(members) => members.add(set),
            None => self.members = Some(set.clone()),
        }
    }

    fn end_row(&mut self) {
        let heads = std::mem::take(&mut self.heads);
        if let Some(members) = self.members.take() {
            self.rows
                .extend(heads.into_iter().map(|head| (head, members.clone())));
        }
    }
}

fn is_before_head(at: usize, mentions: &[Mention], is_head: impl Fn(usize) -> bool) -> bool {
    at + 1 < mentions.len() && is_head(at + 1)
}

/// Whether the mention at this place is one of these signs.
fn is_sign_at(at: usize, mentions: &[Mention], signs: &[Sign]) -> bool {
    matches!(mentions.get(at), Some(Mention::Sign(token)) if signs.contains(&token.sign))
}

fn is_known(term: &str) -> bool {
    term.split('-')
        .all(|part| is_filler(part) || is_among(part, KEYWORDS))
}
