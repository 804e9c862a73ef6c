//! The states that a machine is said to go through on a word.
//!
//! Traces are laid out in many ways. The layout and the length of the word choose among
//! them, and the right trace never does.

use super::answer::{Jotted, Written};
use super::mentions::{Set, StateReader, mention};
use super::prose::{Unread, clauses};
use super::step_line::{StepLine, is_known};
use super::symbols_read::first_misfit;
use super::token::Token;
use crate::exercises::Question;
use crate::text::{Limits, Message};

pub(in crate::exercises) struct Steps {
    /// The start, and then one for each symbol.
    pub sets: Vec<Set>,
    /// Where it first says that it reads something other than the word.
    pub misfit: Option<usize>,
}

impl Jotted for Steps {
    const HOW_TO_TYPE: &str = "List the state at the start and after each symbol, with commas \
        between them. For an NFA, list sets such as {p, q}, or ∅.";

    fn read(tokens: &[Token], question: &Question, _: &Limits) -> Result<Written<Self>, Message> {
        let none_found = || Message::from("no state of the given machine was found");
        let reader = StateReader::new(question, tokens).ok_or_else(none_found)?;
        let clauses = clauses(tokens, |token| {
            is_known(token, &reader) || reader.is_state(token)
        });
        let mut unread = Unread::default();
        let mut lines = Vec::new();
        for clause in &clauses {
            let line = StepLine::read(clause, &reader, clauses.len() > 1, &mut unread);
            unread.end_clause(line.has_states());
            if line.has_states() {
                lines.push(line);
            }
        }
        let layout = Layout {
            length: question.stated_words.first().map_or(0, Vec::len),
            is_nfa: question.shown().any(|given| !given.nfa.is_deterministic()),
        };
        let intricacy = lines
            .iter()
            .find_map(|line| line.verdict.clone().or(line.intricacy.clone()));
        let steps = layout.steps(lines, &mut unread);
        if steps.is_empty() {
            return Err(none_found());
        }
        // The wrong number of steps in an intricate layout is more likely a misreading.
        let doubt = intricacy.filter(|_| steps.len() != layout.length + 1);
        Ok(Written {
            value: Self {
                sets: steps,
                misfit: first_misfit(tokens, question, &reader, layout.is_nfa),
            },
            unread: unread.first().or(doubt),
        })
    }

    fn in_words(&self, question: &Question) -> Message {
        let given = &question.given[0].reference.machine;
        let steps = self.sets.iter().take(50);
        Message::joined(steps.map(|set| mention(&set.states, given)), ", ")
    }
}

struct Layout {
    /// Of the word.
    length: usize,
    is_nfa: bool,
}

impl Layout {
    fn steps(&self, mut lines: Vec<StepLine>, unread: &mut Unread) -> Vec<Set> {
        if lines.len() > 1 {
            lines.retain(|line| line.verdict.is_none() || line.sets.len() > 2);
        }
        // One line has it all, and the others are remarks.
        let is_remark = |line: &&StepLine| line.has_prose && line.sets.len() <= self.length.min(2);
        let mut others = lines.iter().filter(|line| !is_remark(line));
        if let (Some(only), None) = (others.next(), others.next()) {
            let steps = self.of_one_line(only);
            if lines.len() == 1 || steps.len() == self.length + 1 {
                return steps;
            }
        }
        self.drop_closing_remark(&mut lines);
        if self.has_bare_set_on_each(&lines) {
            return lines.iter().filter_map(StepLine::union).collect();
        }
        let first_argument = lines.first().and_then(|first| first.first_argument.clone());
        let sets = lines.iter().flat_map(|line| line.sets.iter().cloned());
        let sets: Vec<_> = first_argument.into_iter().chain(sets).collect();
        if let Some(steps) = self.as_chain(&sets) {
            return steps;
        }
        // As in a table with each set before and after its closure.
        if self.is_nfa && lines.len() == self.length + 1 && sets.len() > lines.len() {
            if let Some(crowded) = lines.iter().find_map(|line| line.sets.get(1)) {
                unread.note_at("a second set in one step", crowded.offset);
            }
            return lines
                .iter()
                .filter_map(|line| line.sets.last().cloned())
                .collect();
        }
        sets
    }

    fn of_one_line(&self, line: &StepLine) -> Vec<Set> {
        if let Some(steps) = line.unfolding(self.length) {
            return steps;
        }
        // These brackets are round the list, and make no set.
        if line.sets.len() == 1 && self.length > 0 && !line.members.is_empty() {
            return line.members.clone();
        }
        let sets: Vec<_> = line
            .first_argument
            .iter()
            .chain(&line.sets)
            .cloned()
            .collect();
        self.as_chain(&sets).unwrap_or(sets)
    }

    /// As in "q0 is accepting", after all the steps.
    fn drop_closing_remark(&self, lines: &mut Vec<StepLine>) {
        let count: usize = lines.iter().map(|line| line.sets.len()).sum();
        let is_complete = |count| count == self.length + 1 || count == 2 * self.length;
        if let Some(last) = lines.last()
            && last.has_prose
            && is_complete(count - last.sets.len())
            && !is_complete(count)
        {
            lines.pop();
        }
    }

    /// Whether each line lists the members of one set, without brackets.
    fn has_bare_set_on_each(&self, lines: &[StepLine]) -> bool {
        let mut sets = lines.iter().flat_map(|line| &line.sets);
        let has_arrows = lines.iter().any(|line| line.has_arrow);
        let is_a_list = has_arrows || sets.clone().count() == self.length + 1;
        let has_enough = lines.len() > 1 && lines.len() + 1 >= self.length;
        self.is_nfa && has_enough && !is_a_list && sets.all(|set| !set.has_brackets)
    }

    /// The steps, if each move is written with both its ends: p → q, q → r.
    fn as_chain(&self, sets: &[Set]) -> Option<Vec<Set>> {
        let (first, rest) = sets.split_first()?;
        let mut joints = rest.chunks_exact(2);
        let is_joined = joints.all(|joint| joint[0].states == joint[1].states);
        let steps = [first].into_iter().chain(rest.iter().step_by(2));
        let has_both_ends = self.length > 1 && sets.len() == 2 * self.length;
        (has_both_ends && is_joined).then(|| steps.cloned().collect())
    }
}
