//! What only a person can judge, such as a proof.

use super::answer::{AnswerKind, Content, Read};
use super::exercise::{Exercise, Solution};
use super::{Judgement, Question, Refusal, Setup};
use crate::automata::{Budget, Spent};
use crate::notation::Context;
use crate::text::{Code, Finding, Message, Piece};

pub(super) struct ByHand;

/// Any text.
pub(super) struct Prose;

impl Content for Prose {
    const KIND: AnswerKind = AnswerKind::Prose;

    fn read(piece: &Piece, _: &Question, _: Context) -> Result<Read<Self>, Finding> {
        Ok(Read {
            content: Self,
            caveat: None,
            source: piece.source.clone(),
        })
    }
}

impl Exercise for ByHand {
    type Answer = Prose;

    const NEEDS_MACHINE: bool = false;

    fn pose(_: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        Ok(Self)
    }

    fn asks_for(&self) -> Message {
        "an answer in your own words".into()
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        None
    }

    fn judge(&self, _: &Prose, _: &Question, _: Budget) -> Result<Judgement, Spent> {
        Ok(Judgement::open(Finding::note(
            Code::ByHand,
            "a person marks this",
        )))
    }
}
