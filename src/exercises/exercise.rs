//! What an exercise is: it reads its settings, reads an answer, and judges it.

use super::{Automaton, Judgement, Question, Refusal, Setup, Shortfall};
use crate::automata::{Budget, Spent};
use crate::machine::{Form, Machine};
use crate::text::{Finding, Limits, Message, Piece};

/// An answer that earns full marks.
pub(crate) enum Solution {
    Machine(Box<Machine>),
    /// As a student would type it.
    Text(String),
}

impl Solution {
    pub(super) fn machine(machine: Machine) -> Self {
        Self::Machine(Box::new(machine))
    }
}

pub(super) trait Exercise: Sized + Send + Sync + 'static {
    /// What students hand in. It need not be a machine.
    type Answer: Answer;

    /// Those of the tasks' own settings that it has.
    const SETTINGS: &[&str] = &[];

    /// Takes what it needs from a problem's settings, and adds the rules that it implies.
    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal>;

    /// To follow "the problem asks for". It is empty where the rules say it all.
    fn asks_for(&self) -> Message;

    /// `None` if there is none to be had within the budget, or it is secret.
    fn solve(&self, question: &Question, budget: Budget) -> Option<Solution>;

    /// What students may copy and edit into their answer.
    fn starting_point(&self, question: &Question) -> Option<Machine> {
        let shown: Vec<_> = question.shown().collect();
        match shown[..] {
            [only] if only.form == Form::Automaton => Some(only.clone()),
            _ => None,
        }
    }

    fn judge(
        &self,
        answer: &Self::Answer,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent>;
}

/// A kind of answer, which several exercises may share.
pub(super) trait Answer: Sized {
    /// Whether it is an automaton or an expression.
    const IS_MACHINE: bool = false;

    /// Tells a student how to type one that is no machine.
    const HOW_TO_TYPE: &str = "";

    /// The piece to read. Spans in the findings of `read` and `judge` are offsets in its source.
    fn prepare(piece: &Piece, question: &Question) -> Piece;

    /// The error says why the piece is no such answer.
    fn read(piece: &Piece, question: &Question, limits: &Limits) -> Result<Self, Finding>;

    /// Adds what there is to say of how it was read.
    fn qualify(&self, _: &mut Judgement, _: &Question) {}

    /// A machine goes on to the rules, the hints and the diagram.
    fn into_automaton(self) -> Option<Automaton> {
        None
    }
}

impl Answer for Automaton {
    const IS_MACHINE: bool = true;

    /// Each format has its own needs.
    fn prepare(piece: &Piece, _: &Question) -> Piece {
        piece.clone()
    }

    fn read(piece: &Piece, question: &Question, limits: &Limits) -> Result<Self, Finding> {
        Automaton::read(piece, question, limits)
    }

    fn into_automaton(self) -> Option<Automaton> {
        Some(self)
    }
}

/// An answer that could be read, and what its exercise says of it.
pub(crate) struct Assessment {
    pub automaton: Option<Automaton>,
    pub judgement: Result<Judgement, Spent>,
}

/// An exercise that is ready for answers, whatever their type.
pub(crate) trait Posed: Send + Sync {
    /// Whether its answers are automata or expressions.
    fn takes_machines(&self) -> bool;

    /// Where they are not: how a student types one.
    fn how_to_type(&self) -> &'static str;

    /// To follow "the problem asks for". It is empty where the rules say it all.
    fn asks_for(&self) -> Message;

    /// `None` if there is none to be had within the budget, or it is secret.
    fn solve(&self, question: &Question, budget: Budget) -> Option<Solution>;

    /// What students may copy and edit into their answer.
    fn starting_point(&self, question: &Question) -> Option<Machine>;

    /// Reads a piece and judges it. The error says why it cannot be read.
    fn assess(
        &self,
        piece: &Piece,
        question: &Question,
        limits: &Limits,
    ) -> Result<Assessment, Finding>;
}

impl<E: Exercise> Posed for E {
    fn takes_machines(&self) -> bool {
        E::Answer::IS_MACHINE
    }

    fn how_to_type(&self) -> &'static str {
        E::Answer::HOW_TO_TYPE
    }

    fn asks_for(&self) -> Message {
        Exercise::asks_for(self)
    }

    fn solve(&self, question: &Question, budget: Budget) -> Option<Solution> {
        Exercise::solve(self, question, budget)
    }

    fn starting_point(&self, question: &Question) -> Option<Machine> {
        Exercise::starting_point(self, question)
    }

    fn assess(
        &self,
        piece: &Piece,
        question: &Question,
        limits: &Limits,
    ) -> Result<Assessment, Finding> {
        let piece = E::Answer::prepare(piece, question);
        let source = &piece.source;
        let answer = E::Answer::read(&piece, question, limits);
        let answer = answer.map_err(|error| source.locate(error))?;
        let mut judgement = self.judge(&answer, question, limits.budget());
        if let Ok(judgement) = &mut judgement {
            answer.qualify(judgement, question);
        }
        let automaton = answer.into_automaton();
        if let Ok(judgement) = &mut judgement {
            if automaton.as_ref().is_some_and(Automaton::is_condition) {
                judgement.shortfall = Some(Shortfall::question_handed_back());
            }
            judgement.locate_in(source);
            // A machine has this among its own findings.
            if automaton.is_none() {
                judgement.remarks.extend(source.warning.clone());
            }
        }
        Ok(Assessment {
            automaton,
            judgement,
        })
    }
}
