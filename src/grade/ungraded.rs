//! What there is to say about problems without a file, and about files without a problem.

use super::candidate::{Candidate, Form};
use super::homework::{self, Homework, Place};
use super::sorting::{Sorted, not_in_this_run};
use super::{Content, File, Grader, Outcome, Verdict};
use crate::assignment::{Assignment, Problem};
use crate::automata::Language;
use crate::documents::{Pick, Sort, Standing, read_machine};
use crate::formats::without_extensions;
use crate::notation::Context;
use crate::text::file_name::{has_extension, is_scan};
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Message, message};

/// So many pieces of one document are listed as not graded.
const MOST_LISTED: usize = 20;

/// A problem without a file is not simply missing where something
/// unread may hold its answer.
pub(super) fn explain_absence(
    outcome: &mut Outcome,
    problem: &Problem,
    sorted: &Sorted,
    grader: &Grader,
) {
    let mut documents = sorted
        .documents
        .iter()
        .filter(|document| !document.is_named);
    for document in documents.clone() {
        homework::explain_absence(outcome, document, problem, grader);
        if outcome.verdict != Verdict::Missing {
            return;
        }
    }
    let mut unmatched = sorted.unmatched.iter().map(|entry| entry.candidate.file);
    let finding = if let Some(closed) = sorted.closed.first() {
        outcome.verdict = closed.verdict;
        outcome.file = Some(closed.file.path.clone());
        closed.why.clone()
    } else if let Some(scan) =
        unmatched.find(|file| is_scan(file.name()) && !is_printout(file, sorted))
    {
        outcome.verdict = Verdict::Undecided;
        outcome.file = Some(scan.path.clone());
        let message = message!(
            "{} may hold the answer, but only a person can read it",
            scan.name()
        );
        Finding::error(Code::NotAnAutomaton, message)
            .help("hand in its source, or the machine itself")
    } else if let Some(document) = documents.find(|document| !document.problems().is_empty()) {
        let message = message!(
            "{} has nothing under a heading for this problem",
            document.file.name()
        );
        Finding::note(Code::NoPicture, message).help(document.advice(&problem.id))
    } else if !sorted.unmatched.is_empty() {
        let names = sorted
            .unmatched
            .iter()
            .map(|entry| entry.candidate.file.name());
        let message = message!("no problem was found in the name of {}", listed(names));
        let help = message!("name the answer `{}`, with any extension", outcome.problem);
        Finding::note(Code::UnmatchedFiles, message).help(help)
    } else {
        return;
    };
    outcome.findings.push(finding);
}

/// Whether a file is the PDF of a document that was read.
fn is_printout(file: &File, sorted: &Sorted) -> bool {
    let stem = without_extensions(file.name());
    let is_its_source = |document: &Homework| {
        without_extensions(document.file.name()) == stem && document.may_hold_answers()
    };
    has_extension(file.name(), &["pdf"]) && sorted.documents.iter().any(is_its_source)
}

/// What a document gives as answers to no problem of this run, each with the reason.
pub(super) fn unplaced_pieces(document: &Homework, grader: &Grader) -> Vec<Message> {
    let matcher = &grader.matcher;
    let mut reasons = Vec::new();
    for (_, entry, place) in document.entries() {
        let is_answer =
            entry.sort == Sort::Machine && entry.stands_out() || entry.standing >= Standing::Marked;
        let why = match place {
            _ if !is_answer || reasons.len() == MOST_LISTED => continue,
            Place::Problem(problem) if problem < matcher.graded() => continue,
            Place::Problem(other) => not_in_this_run(other, matcher),
            Place::Nowhere(why) => why.into(),
        };
        reasons.push(message!("{}: {}", document.describe(entry), why));
    }
    reasons
}

/// What an unmatched file is, where that helps the TA.
pub(super) fn look_into(
    candidate: Candidate,
    outcomes: &[Outcome],
    assignment: &Assignment,
) -> Option<Message> {
    if matches!(candidate.file.content, Content::EmptyArchive)
        || matches!(candidate.form, Form::Document(_))
    {
        return None;
    }
    let context = Context::new(&assignment.limits);
    let read = candidate
        .open(&assignment.limits)
        .and_then(|piece| read_machine(&piece, Pick::Only, context));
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
