//! Before a problem loses points, the files that went to no problem are looked through.

use super::candidate::{Candidate, Form};
use super::homework::Homework;
use super::likeness::Likeness;
use super::sorting::Sorted;
use super::trying::contained;
use super::{File, Grader, Outcome, Verdict};
use crate::assignment::Problem;
use crate::automata::Language;
use crate::documents::{Pick, read_machine};
use crate::formats::{has_machine_extension, without_extensions};
use crate::text::file_name::{has_extension, is_plain_text, is_scan};
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Limits, Source, message};

/// So many files are read for each problem, and any further one may be its answer.
pub(super) const MOST_READ: usize = 50;

/// The file that has been graded for a problem.
#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub file: &'a File,
    /// If so, only a later attempt can hold a better one.
    pub is_answer: bool,
}

/// Leaves a result open if a file that was not graded may hold its answer.
pub(super) fn look_through(
    outcome: &mut Outcome,
    number: usize,
    found: Option<Found>,
    sorted: &Sorted,
    grader: &Grader,
) {
    let problem = &grader.assignment.problems[number];
    let limits = &grader.assignment.limits;
    let may_answer = |file: &File| {
        let is_late_enough = found.is_none_or(|found| {
            file.attempt > found.file.attempt
                || !found.is_answer && file.attempt == found.file.attempt
        });
        is_late_enough && file.may_answer(number, &grader.matcher)
    };
    let unmatched = sorted.unmatched.iter().map(|entry| entry.candidate);
    let (scans, others): (Vec<_>, Vec<_>) = unmatched
        .filter(|candidate| may_answer(candidate.file))
        .partition(|candidate| is_scan(candidate.file.name()));
    let automata = automata_among(&others, number, grader);
    let closed = sorted.closed.iter().find(|closed| may_answer(closed.file));
    let numbered = sorted
        .numbered_scans
        .iter()
        .copied()
        .filter(|scan| may_answer(scan));
    let mut scans = scans.iter().map(|scan| scan.file).chain(numbered);

    let (file, why) = if let Some(first) = automata.first() {
        (first.file, not_named(&automata, problem))
    } else if let Some(closed) = closed {
        (closed.file, closed.why.clone())
    } else if let Some(scan) = scans.find(|scan| !is_printout(scan, sorted)) {
        (scan, only_for_a_person(scan))
    } else {
        return;
    };
    if found.is_some() {
        let why =
            why.reworded(|why| message!("the answer may be in {} instead: {}", file.path, why));
        outcome.leave_open(why.secret());
    } else {
        // Links are never followed, so to hand one in is the student's fault.
        let is_at_fault = matches!(why.code, Code::Link | Code::SpecialFile);
        outcome.verdict = if is_at_fault {
            Verdict::Invalid
        } else {
            Verdict::Undecided
        };
        outcome.file = Some(file.path.clone());
        outcome.findings.push(why);
    }
    outcome
        .findings
        .extend(with_the_language(&automata, problem, limits));
}

fn automata_among<'a>(
    files: &[Candidate<'a>],
    number: usize,
    grader: &Grader,
) -> Vec<Candidate<'a>> {
    let problem = &grader.assignment.problems[number];
    let limits = &grader.assignment.limits;
    let mut automata = Vec::new();
    // The pieces of a document are looked through one by one.
    let whole_files = files
        .iter()
        .filter(|candidate| !matches!(candidate.form, Form::Document(_)));
    let has_format = |candidate: &Candidate| has_machine_extension(candidate.file.name());
    let (promising, others): (Vec<_>, Vec<_>) = whole_files.copied().partition(has_format);
    for &candidate in promising.iter().chain(&others).take(MOST_READ) {
        let weigh = || {
            Likeness::of(
                candidate.file.name(),
                candidate.open(limits),
                problem,
                limits,
            )
        };
        let likeness = contained(weigh).unwrap_or(Likeness::Unclear);
        let reads = likeness >= Likeness::Mention && likeness != Likeness::Broken;
        if reads || has_line_for(candidate.file, number, grader) {
            automata.push(candidate);
        }
    }
    automata.extend(promising.get(MOST_READ));
    automata
}

/// As in `q1: 0*1`. That is no heading, since `q1` is more often a state.
fn has_line_for(file: &File, number: usize, grader: &Grader) -> bool {
    let is_for_it = |line: &str| {
        let (label, rest) = line.split_once(':').unwrap_or_default();
        rest.contains('*') && label.len() < 20 && grader.matcher.exactly(label) == Some(number)
    };
    let has_one = |source: Source| source.text.lines().any(is_for_it);
    is_plain_text(file.name()) && file.source(&grader.assignment.limits).is_ok_and(has_one)
}

fn not_named(automata: &[Candidate], problem: &Problem) -> Finding {
    let names = listed(automata.iter().map(|candidate| candidate.file.name()));
    let message = match automata {
        [_] => message!(
            "{} may be an answer, but its name does not say to which problem",
            names
        ),
        _ => message!(
            "{} may be answers, but their names do not say to which problems",
            names
        ),
    };
    let help = message!("name the answer `{}`, with any extension", problem.id);
    Finding::error(Code::UnmatchedFiles, message).help(help)
}

fn only_for_a_person(scan: &File) -> Finding {
    let message = message!(
        "{} may hold the answer, but only a person can read it",
        scan.name()
    );
    Finding::error(Code::NotAnAutomaton, message).help("hand in its source, or the machine itself")
}

/// Whether a file is the PDF of a document that was read.
fn is_printout(file: &File, sorted: &Sorted) -> bool {
    let stem = without_extensions(file.name());
    let is_its_source = |document: &Homework| {
        without_extensions(document.file.name()) == stem
            && document.file.attempt == file.attempt
            && document.may_hold_answers()
    };
    has_extension(file.name(), &["pdf"]) && sorted.documents.iter().any(is_its_source)
}

/// It is a hint, since a student could test many guesses at once by it.
fn with_the_language(
    automata: &[Candidate],
    problem: &Problem,
    limits: &Limits,
) -> Option<Finding> {
    let budget = limits.budget().at_most(1 << 20);
    let is_right = |candidate: &&Candidate| {
        let context = problem.question.context(limits);
        let piece = candidate.open(limits);
        let machine = piece.and_then(|piece| read_machine(&piece, Pick::Only, context));
        let language = machine.map(|machine| Language::new(machine.nfa, budget));
        language.is_ok_and(|language| problem.is_answered_by(&language, budget))
    };
    let found = automata.iter().find(is_right)?;
    let message = message!("{} has the language of {}", found.file.name(), problem.id);
    Some(Finding::hint(Code::OtherProblem, message))
}
