//! What there is to say about problems without a file, and about files without a problem.

use super::candidate::{Candidate, Form};
use super::homework::{Homework, Place};
use super::sorting::{Closed, SetAside, Sorted, not_in_this_run};
use super::unplaced::MOST_READ;
use super::{Cause, Grader};
use crate::assignment::Problem;
use crate::documents::{Pick, Sort, Standing, read_machine};
use crate::notation::Context;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Limits, Message, message};

/// So many pieces of one document are listed as not graded.
const MOST_LISTED: usize = 20;

/// For a student who has handed in something, but nothing that could answer this problem.
pub(super) fn advice(problem: &Problem, sorted: &Sorted) -> Option<Finding> {
    let answers_others =
        |document: &&Homework| !document.is_named && !document.problems().is_empty();
    if let Some(document) = sorted.documents.iter().find(answers_others) {
        let message = message!(
            "{} has nothing under a heading for this problem",
            document.file.name()
        );
        return Some(Finding::note(Code::NoPicture, message).help(document.advice(&problem.id)));
    }
    sorted.unmatched.first()?;
    let names = sorted
        .unmatched
        .iter()
        .map(|entry| entry.candidate.file.name());
    let message = message!("no problem was found in the name of {}", listed(names));
    let help = message!("name the answer `{}`, with any extension", problem.id);
    Some(Finding::note(Code::UnmatchedFiles, message).help(help))
}

/// Every file and piece that was not graded. No reason says whether it is right.
pub(super) fn all<'a>(sorted: Sorted<'a>, grader: &Grader) -> Vec<SetAside<'a>> {
    let mut all = sorted.set_aside;
    for (count, mut entry) in sorted.unmatched.into_iter().enumerate() {
        if count < MOST_READ
            && let Some(what) = what_else_it_is(entry.candidate, &grader.assignment.limits)
        {
            entry.reason = message!("{}; {}", entry.reason, what);
        }
        all.push(entry);
    }
    let is_chosen = |entry: &SetAside| {
        let mut chosen = sorted.chosen.iter();
        chosen.any(|file| file.path == entry.candidate.file.path)
    };
    all.retain(|entry| !is_chosen(entry));
    for document in &sorted.documents {
        all.extend(unplaced_pieces(document, grader));
    }
    for Closed { file, why } in sorted.closed {
        all.push(SetAside::whole(file, Cause::NotOpened, why.message));
    }
    all
}

/// What a document gives as answers to no problem of this run.
fn unplaced_pieces<'a>(document: &Homework<'a>, grader: &Grader) -> Vec<SetAside<'a>> {
    let matcher = &grader.matcher;
    let mut pieces = Vec::new();
    for (_, entry, place) in document.entries() {
        let is_answer =
            entry.sort == Sort::Machine && entry.stands_out() || entry.standing >= Standing::Marked;
        let (cause, why) = match place {
            _ if !is_answer || pieces.len() == MOST_LISTED => continue,
            Place::Problem(problem) if problem < matcher.graded() => continue,
            Place::Problem(other) => (Cause::OtherProblem, not_in_this_run(other, matcher)),
            Place::Nowhere(why) => (Cause::NoProblem, why.into()),
        };
        let reason = message!("{}: {}", document.describe(entry), why);
        pieces.push(SetAside::whole(document.file, cause, reason));
    }
    pieces
}

/// What an unmatched file is, if that is plainly no automaton.
fn what_else_it_is(candidate: Candidate, limits: &Limits) -> Option<Message> {
    if matches!(candidate.form, Form::Document(_)) {
        return None;
    }
    let read = |piece| read_machine(&piece, Pick::Only, Context::new(limits));
    let error = candidate.open(limits).and_then(read).err()?;
    let says_what_it_is = matches!(
        error.code,
        Code::Archive | Code::NotAnAutomaton | Code::Link | Code::SpecialFile
    );
    says_what_it_is.then_some(error.message)
}
