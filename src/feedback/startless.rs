//! A machine that marks no start state has no language. It can still be drawn, and may be one
//! mark from right, which whoever gives it points should know.

use crate::assignment::Problem;
use crate::automata::Language;
use crate::documents::{Pick, read_machine};
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::{Code, Finding, Limits, Piece};

const MOST_TRIED: usize = 64;
const STEPS_FOR_EACH: u64 = 1 << 16;

/// The machine in a piece that was refused for this alone, and the hint if a start would mend it.
pub(crate) fn without_start(
    piece: &Piece,
    problem: &Problem,
    limits: &Limits,
) -> Option<(Machine, Option<Finding>)> {
    let question = &problem.question;
    let context = Context {
        may_lack_start: true,
        ..question.context(limits)
    };
    let machine = read_machine(piece, Pick::Only, context).ok()?;
    let budget = limits.budget().at_most(STEPS_FOR_EACH);
    let nfa = question.over_alphabet(&machine.nfa);
    let would_be_right = |start| {
        let language = Language::new(nfa.with_starts(vec![start]), budget);
        question.is_answered_by(&language, budget)
    };
    let is_near = machine.named_states <= MOST_TRIED && machine.named().any(would_be_right);
    let message = "with the right state marked as the start, it accepts the right words";
    let hint = is_near.then(|| Finding::hint(Code::LookAt, message));
    (machine.named_states > 0).then_some((machine, hint))
}
