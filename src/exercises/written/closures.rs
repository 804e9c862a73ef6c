//! The set that each state is said to have as its ε-closure.

use super::answer::{Jotted, Written};
use super::mentions::{Mention, Set, StateReader};
use super::prose::{Unread, clauses, is_filler, term};
use super::token::{Sign, Token};
use crate::automata::StateId;
use crate::exercises::Question;
use crate::text::numbering::is_among;
use crate::text::{Limits, Message, message};

const KEYWORDS: &str = "closure closures eclose e ε eps epsilon λ lambda state states set";

type Row = (StateId, Set);

/// In the order in which they are written. A state may have several.
pub(in crate::exercises) struct Closures(pub Vec<Row>);

impl Jotted for Closures {
    const HOW_TO_TYPE: &str = "Write a line for each state, such as `p: {p, q}`.";

    fn read(tokens: &[Token], question: &Question, _: &Limits) -> Result<Written<Self>, Message> {
        let none_found = || Message::from("no state of the given machine was found with a set");
        let states = StateReader::new(question, tokens).ok_or_else(none_found)?;
        let clauses = clauses(tokens, |token| is_known(token) || states.is_state(token));
        let lines: Vec<_> = clauses
            .iter()
            .map(|clause| Line(states.read(clause)))
            .collect();
        let mut reader = Reader::default();
        for line in &lines {
            reader.add(line);
            reader.unread.end_clause(line.has_state());
        }
        reader.end_row();
        if let Some(rows) = in_columns(&lines) {
            return Ok(Written {
                value: Self(rows),
                unread: None,
            });
        }
        if !reader.has_had_head {
            return Err(none_found());
        }
        Ok(Written {
            value: Self(reader.rows),
            unread: reader.unread.first(),
        })
    }

    fn in_words(&self, question: &Question) -> Message {
        let given = &question.given[0].reference.machine;
        let row = |(state, set): &Row| {
            message!("{}: {}", given.mention(*state), given.set_name(&set.states))
        };
        Message::joined(self.0.iter().take(20).map(row), "; ")
    }
}

fn is_known(token: &Token) -> bool {
    let is_known = |part| is_filler(part) || is_among(part, KEYWORDS);
    token.sign != Sign::Quoted && term(token).split('-').all(is_known)
}

/// The rows of a table that has the states in its first line, and their sets below them.
fn in_columns(lines: &[Line]) -> Option<Vec<Row>> {
    let with_states: Vec<_> = lines.iter().filter(|line| line.has_state()).collect();
    let [heads, sets] = with_states[..] else {
        return None;
    };
    let head = |set: &Set| set.only_state().filter(|_| !set.has_brackets);
    let heads: Vec<_> = heads.cells().iter().map(head).collect::<Option<_>>()?;
    let sets = sets.cells();
    let is_table = heads.len() > 1 && heads.len() == sets.len() && heads[0] != heads[1];
    is_table.then(|| heads.into_iter().zip(sets).collect())
}

struct Line<'t>(Vec<Mention<'t>>);

impl Line<'_> {
    fn has_state(&self) -> bool {
        self.0.iter().any(|own| own.set().is_some())
    }

    /// The states of each cell that has any.
    fn cells(&self) -> Vec<Set> {
        let in_cell = |cell: &[Mention]| {
            let mut sets = cell.iter().filter_map(Mention::set);
            let mut union = sets.next()?.clone();
            sets.for_each(|other| union.add(other));
            Some(union)
        };
        let cells = self.0.split(|own| own.sign() == Some(Sign::Cell));
        cells.filter_map(in_cell).collect()
    }

    fn sign_before(&self, at: usize) -> Option<Sign> {
        self.0.get(at.checked_sub(1)?)?.sign()
    }

    fn sign_after(&self, at: usize) -> Option<Sign> {
        self.0.get(at + 1)?.sign()
    }

    /// The places of the states whose closures it gives.
    fn heads(&self, awaits_members: bool) -> Vec<usize> {
        let is_one_state = |at: &usize| self.0[*at].set().and_then(Set::only_state).is_some();
        let is_marked = |&at: &usize| match &self.0[at] {
            Mention::Set(set, _) => {
                let opens_value = matches!(
                    self.sign_after(at),
                    Some(Sign::Colon | Sign::Equals | Sign::Arrow)
                );
                opens_value && !set.has_brackets
            }
            _ => self.sign_before(at) != Some(Sign::Union),
        };
        let marked: Vec<_> = (0..self.0.len())
            .filter(is_one_state)
            .filter(is_marked)
            .collect();
        if !marked.is_empty() || awaits_members {
            return marked;
        }
        // As in a table's row, or in "the closure of p is {p, q}".
        let sets: Vec<_> = (0..self.0.len())
            .filter(|&at| self.0[at].set().is_some())
            .collect();
        let has_brackets = |at: usize| self.0[at].set().is_some_and(|set| set.has_brackets);
        let is_head =
            |two: &&[usize]| two[0] == sets[0] || !has_brackets(two[0]) && has_brackets(two[1]);
        let heads = sets.windows(2).filter(is_head).map(|two| two[0]);
        heads.filter(is_one_state).collect()
    }
}

#[derive(Default)]
struct Reader {
    rows: Vec<Row>,
    /// The states that the open row is for. There are several in `E(p) = E(q) = …`.
    heads: Vec<StateId>,
    members: Option<Set>,
    /// Whether the members stand on lines of their own, below their head.
    is_block: bool,
    has_had_head: bool,
    unread: Unread,
}

impl Reader {
    fn add(&mut self, line: &Line) {
        let is_one_member = line.0.iter().filter_map(Mention::set).count() == 1;
        let awaits_members =
            !self.heads.is_empty() && (self.members.is_none() || self.is_block && is_one_member);
        let heads = line.heads(awaits_members);
        self.is_block = awaits_members && heads.is_empty();
        let is_head = |at| heads.binary_search(&at).is_ok();
        for (at, own) in line.0.iter().enumerate() {
            let before = line.sign_before(at);
            match own {
                _ if is_head(at) => self.add_head(own, before == Some(Sign::Equals)),
                Mention::Set(set, _)
                    if self.is_block || heads.first().is_some_and(|&first| first < at) =>
                {
                    self.add_members(set, before == Some(Sign::Union));
                }
                Mention::Set(set, _) => self.unread.note_at("a set without its state", set.offset),
                Mention::Call(call) => self.unread.note(call.bracket),
                Mention::Term(_, token) if !is_known(token) => self.unread.note(token),
                // Only the last side of an equation counts.
                Mention::Sign(token) if token.sign == Sign::Equals && !is_head(at + 1) => {
                    self.members = None;
                }
                _ => {}
            }
        }
    }

    fn add_head(&mut self, head: &Mention, shares_row: bool) {
        if self.members.is_some() || !shares_row {
            self.end_row();
        }
        self.heads.extend(head.set().and_then(Set::only_state));
        self.has_had_head = true;
    }

    fn add_members(&mut self, set: &Set, is_union: bool) {
        let Some(members) = &mut self.members else {
            self.members = Some(set.clone());
            return;
        };
        if (members.has_brackets || set.has_brackets) && !is_union {
            return self
                .unread
                .note_at("a second set for one state", set.offset);
        }
        members.add(set);
    }

    fn end_row(&mut self) {
        let heads = std::mem::take(&mut self.heads);
        if let Some(members) = self.members.take() {
            let rows = heads.into_iter().map(|head| (head, members.clone()));
            self.rows.extend(rows);
        }
    }
}
