//! A machine that marks no start state has no language. It can still be drawn, and may be one
//! mark from right, which whoever gives it points should know.

use super::{Grader, Outcome};
use crate::assignment::Problem;
use crate::automata::Language;
use crate::documents::{Pick, read_machine};
use crate::notation::Context;
use crate::text::{Code, Finding, Piece};

const MOST_TRIED: usize = 64;
const STEPS_FOR_EACH: u64 = 1 << 16;

/// Adds the drawing and the hint to the result of a piece that was refused for this alone.
pub(super) fn look_closer(
    outcome: &mut Outcome,
    piece: &Piece,
    problem: &Problem,
    grader: &Grader,
) {
    let (question, limits) = (&problem.question, &grader.assignment.limits);
    let context = Context {
        may_lack_start: true,
        ..question.context(limits)
    };
    let Ok(machine) = read_machine(piece, Pick::Only, context) else {
        return;
    };
    let budget = limits.budget().at_most(STEPS_FOR_EACH);
    let nfa = question.over_alphabet(&machine.nfa);
    let would_be_right = |start| {
        let language = Language::new(nfa.with_starts(vec![start]), budget);
        question.is_answered_by(&language, budget)
    };
    if machine.named_states <= MOST_TRIED && machine.named().any(would_be_right) {
        let message = "with the right state marked as the start, it accepts the right words";
        outcome.findings.push(Finding::hint(Code::LookAt, message));
    }
    if machine.named_states > 0 {
        outcome.machine = grader.kept(machine);
    }
}
