//! What one entry would come to as the answer to one problem.

use super::model::Homework;
use crate::assignment::Problem;
use crate::documents::{Entry, Pick, Sort, read_machine};
use crate::exercises::Kind;
use crate::grade::{Grader, answer};
use crate::text::{Finding, Limit, Limits};

/// So many pieces of one document are tried for one problem. Together, all but the
/// chosen one have a few times the budget of one answer.
pub(super) const MOST_TRIED: usize = 64;
const SHARE_OF_BUDGET: u64 = 16;

pub(super) enum Reading {
    /// It reads, and has only the problem's symbols.
    Clean,
    /// It may be meant as an answer, but cannot be read as one. With the reader's error.
    Unclear(Option<Finding>),
    /// It is about something else.
    Foreign,
}

pub(super) struct Trial<'t> {
    pub homework: &'t Homework<'t>,
    pub problem: &'t Problem,
    limits: Limits,
}

impl<'t> Trial<'t> {
    /// For the entries of one document.
    pub fn new(homework: &'t Homework, problem: &'t Problem, grader: &Grader) -> Self {
        let limits = &grader.assignment.limits;
        let steps = limits.get(Limit::Steps) / SHARE_OF_BUDGET;
        Self {
            homework,
            problem,
            limits: limits.clone().with(Limit::Steps, steps),
        }
    }

    /// Whether an entry is of the sort that the problem asks for.
    pub fn is_wanted(&self, entry: &Entry) -> bool {
        match (self.problem.question.rules.kind, entry.sort) {
            _ if !self.problem.exercise.takes_machines() => entry.has_passage(),
            (Kind::Any, _) => entry.is_piece(),
            (Kind::Regex, sort) => sort == Sort::Expression,
            (_, sort) => sort == Sort::Machine,
        }
    }

    /// Whether it reads over the problem's alphabet. Whether it is right plays no part.
    pub fn reading(&self, entry: &Entry) -> Reading {
        let question = &self.problem.question;
        let piece = self.homework.document.piece(entry);
        if entry.sort == Sort::Text {
            let assessed = self.problem.exercise.assess(&piece, question, &self.limits);
            return match assessed.map(|own| own.judgement) {
                Ok(Ok(judgement)) if !judgement.is_from_prose => Reading::Clean,
                _ => Reading::Foreign,
            };
        }
        let symbols = question.alphabet.symbols();
        let has_symbol = || {
            symbols
                .iter()
                .any(|symbol| piece.text().contains(&**symbol))
        };
        let error = match read_machine(&piece, Pick::Only, question.context(&self.limits)) {
            Ok(machine) => {
                let used = machine.nfa.alphabet().spell(&machine.nfa.used_symbols());
                if used.iter().all(|symbol| question.alphabet.contains(symbol)) {
                    return Reading::Clean;
                }
                machine
                    .findings
                    .into_iter()
                    .find(|finding| finding.code.needs_a_person())
            }
            Err(error) => Some(error),
        };
        if entry.stands_out() && (entry.sort == Sort::Machine || has_symbol()) {
            Reading::Unclear(error)
        } else {
            Reading::Foreign
        }
    }

    /// The same as [`Self::may_be_right`] for all of an expression's line, as in `(a) b*`.
    pub fn may_be_right_as_typed(&self, entry: &Entry) -> bool {
        let document = &self.homework.document;
        let typed = document.as_typed(entry);
        // A line that has nothing else has been graded already.
        let has_more = typed.text().trim() != document.piece(entry).text().trim();
        has_more && answer::may_be_right(&typed, self.problem, &self.limits)
    }

    /// Whether it would get all the points, or a person would have to say.
    pub fn may_be_right(&self, entry: &Entry) -> bool {
        answer::may_be_right(
            &self.homework.document.piece(entry),
            self.problem,
            &self.limits,
        )
    }
}
