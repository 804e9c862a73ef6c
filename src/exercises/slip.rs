//! The first step of an answer that goes wrong, told at each level of feedback.

use crate::automata::StateId;
use crate::machine::Machine;
use crate::text::{Code, Feedback, Finding, Message, message};

pub(super) struct Slip {
    /// Which step it is. Students see this from the level `counterexample`.
    pub place: Message,
    /// What it should be, from the level `repair`.
    pub fix: Message,
}

impl Slip {
    /// The finding for a machine, shown where this state is defined.
    pub fn in_machine(
        self,
        code: Code,
        vague: &'static str,
        machine: &Machine,
        state: Option<StateId>,
    ) -> Finding {
        self.finding(code, vague, |finding| match state {
            Some(state) => machine.locate(state, finding),
            None => finding,
        })
    }

    /// The finding for an answer that is no machine, shown at this offset in its text.
    pub fn in_text(self, code: Code, vague: &'static str, offset: Option<usize>) -> Finding {
        self.finding(code, vague, |finding| match offset {
            Some(offset) => finding.at(offset),
            None => finding,
        })
    }

    /// `vague` is all that the level `verdict` shows.
    fn finding(
        self,
        code: Code,
        vague: &'static str,
        locate: impl Fn(Finding) -> Finding,
    ) -> Finding {
        let with_fix = message!("{}: {}", self.place, self.fix);
        let located = |message| locate(Finding::error(code, message));
        Finding::error(code, vague)
            .detailed_from(Feedback::Counterexample, located(self.place))
            .detailed_from(Feedback::Repair, located(with_fix))
    }
}

/// The commonest cause of a set that is too small.
pub(super) fn forgotten_closure() -> Finding {
    let message = "the ε-closure is forgotten: a set also holds every state that ε-moves lead to";
    Finding::hint(Code::ForgottenClosure, message)
}
