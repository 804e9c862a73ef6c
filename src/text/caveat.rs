//! Something in or beside an answer that nerode saw and did not understand.

use super::{Code, Finding, Message, message};

/// With a caveat, an answer that would lose points is undecided.
#[derive(Clone, Debug)]
pub(crate) struct Caveat {
    pub finding: Finding,
    /// It may hide, strike out or deny the answer, so a right answer is undecided too.
    pub may_deny: bool,
}

impl Caveat {
    /// `what` is, for example, "the word `mirrored`".
    pub fn new(what: impl Into<Message>, may_deny: bool) -> Self {
        let effect = if may_deny {
            "change the answer or take it back"
        } else {
            "be a part of the answer"
        };
        let message = message!("{} is not understood, and may {}", what.into(), effect);
        let finding = Finding::error(Code::UnclearPiece, message);
        Self { finding, may_deny }
    }

    /// For a piece that stands before "Solution".
    pub fn before_solution() -> Self {
        let message = "the piece stands before the solution, so it may be the question's own";
        let finding = Finding::error(Code::UnclearPiece, message);
        Self {
            finding,
            may_deny: true,
        }
    }

    /// Keeps the first caveat, unless only the new one may deny the answer.
    pub fn add_to(self, kept: &mut Option<Self>) {
        if kept
            .as_ref()
            .is_none_or(|kept| self.may_deny && !kept.may_deny)
        {
            *kept = Some(self);
        }
    }
}
