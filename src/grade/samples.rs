//! For tests: results from short texts.

use super::budget::HandInBudget;
use super::gather::{HandIn, by_file, scan_all};
use super::{Content, File, Grader, Outcome, Verdict};
use crate::assignment::matcher::Matcher;
use crate::assignment::samples::assignment;
use crate::assignment::{Assignment, Settings};
use crate::text::Limits;

pub(crate) fn stored(path: &str, bytes: impl Into<Vec<u8>>) -> File {
    File::named(path.to_owned(), Content::Stored(Box::new(bytes.into())))
}

/// The result for the first problem.
pub(crate) fn graded_in(assignment: &Assignment, answer: &str) -> Outcome {
    graded_as(assignment, "q1.txt", answer)
}

/// The same for a file of this name.
pub(crate) fn graded_as(assignment: &Assignment, name: &str, answer: &str) -> Outcome {
    let file = stored(name, answer);
    let mut graded = Grader::new(assignment).grade("sample", || vec![file]);
    graded.outcomes.remove(0)
}

pub(crate) fn graded(reference: &str, settings: Settings, answer: &str) -> Outcome {
    graded_in(&assignment(&[reference], settings), answer)
}

/// How many files are named or headed for each problem.
pub(crate) fn files_for_each_problem(files: &[File], matcher: &Matcher) -> Vec<usize> {
    let budget = HandInBudget::new(&Limits::SUBMISSION);
    let scans = scan_all(files, matcher, &budget);
    let tracings = Default::default();
    let hand_in = HandIn::new(files, &scans, &[], matcher, &budget, &tracings);
    let named = |problem| hand_in.items_where(|item| item.placing.problem() == Some(problem));
    (0..matcher.graded())
        .map(|problem| by_file(&named(problem)).count())
        .collect()
}

pub(crate) fn messages(outcome: &Outcome) -> String {
    let lines = outcome.findings.iter();
    lines
        .flat_map(|finding| [finding.message.as_str(), "\n"])
        .collect()
}

#[track_caller]
pub(crate) fn assert_says(outcome: &Outcome, verdict: Verdict, text: &str) {
    assert!(
        outcome.verdict == verdict && messages(outcome).contains(text),
        "{:?}: {}",
        outcome.verdict,
        messages(outcome)
    );
}
