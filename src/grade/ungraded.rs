//! What there is to say about problems without a file, and about files without a problem.

use super::candidate::{Candidate, Opener};
use super::sorting::{SetAside, Sorted};
use super::{Content, Outcome, Verdict};
use crate::assignment::Assignment;
use crate::automata::Language;
use crate::documents::{read_machine, wording};
use crate::notation::Context;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Message, message};

/// A problem without a file is not simply missing where something
/// unread may hold its answer.
pub(super) fn explain_absence(outcome: &mut Outcome, sorted: &Sorted) {
    let is_piece = |candidate: &Candidate| candidate.part.is_some();
    let unplaced = sorted
        .unmatched
        .iter()
        .find(|entry| is_piece(&entry.candidate));
    let finding = if let Some(closed) = sorted.closed.first() {
        outcome.verdict = Verdict::Invalid;
        outcome.file = Some(closed.file.path.clone());
        closed.why.clone()
    } else if let Some(SetAside { candidate, reason }) = unplaced
        && let Some(part) = candidate.part
    {
        outcome.verdict = Verdict::Undecided;
        outcome.file = Some(candidate.file.path.clone());
        wording::may_be_the_answer(part.line, reason)
    } else if !sorted.unmatched.is_empty() {
        let names = sorted
            .unmatched
            .iter()
            .map(|entry| entry.candidate.file.name());
        let message = message!("no problem was found in the name of {}", listed(names));
        let help = message!("name the answer `{}`, with any extension", outcome.problem);
        Finding::note(Code::UnmatchedFiles, message).help(help)
    } else if let Some(other) = sorted.answers.iter().flatten().copied().find(is_piece) {
        wording::has_no_answer(other.file.name())
    } else {
        return;
    };
    outcome.findings.push(finding);
}

/// What an unmatched file is, where that helps the TA.
pub(super) fn look_into<'a>(
    candidate: Candidate<'a>,
    outcomes: &[Outcome],
    assignment: &Assignment,
    opener: &mut Opener<'a>,
) -> Option<Message> {
    if matches!(candidate.file.content, Content::EmptyArchive) {
        return None;
    }
    let context = Context::new(&assignment.limits);
    let read = opener
        .open(candidate)
        .and_then(|piece| read_machine(&piece, None, context));
    let machine = match read {
        Ok(machine) => machine,
        Err(error) => {
            let says_what_it_is = matches!(
                error.code,
                Code::NotAnAutomaton | Code::Link | Code::SpecialFile
            );
            return says_what_it_is.then_some(error.message);
        }
    };
    let is_missing = |outcome: &Outcome| outcome.verdict == Verdict::Missing;
    if !outcomes.iter().any(is_missing) {
        return None;
    }
    let budget = assignment.limits.budget().at_most(1 << 20);
    let fingerprint = Language::new(machine.nfa, budget).fingerprint?;
    let mut problems = assignment.problems.iter().zip(outcomes);
    let (problem, _) = problems.find(|(problem, outcome)| {
        is_missing(outcome) && problem.question.fingerprint() == Some(&fingerprint)
    })?;
    Some(message!(
        "it has the language of {}, which is missing: rename it if it was meant for that",
        problem.id
    ))
}
