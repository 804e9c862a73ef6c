//! The piece that a line stands for, where the staff point into a document.

use super::model::Homework;
use super::trial::{MOST_TRIED, Reading, Trial};
use crate::assignment::Problem;
use crate::documents::{Entry, Sort};
use crate::grade::{File, Grader};

/// The number of the piece at a line of one of the document's files. Of several, it is the one
/// that is likeliest to be an answer, whether or not it is right.
pub(in crate::grade) fn at_line(
    line: usize,
    file: &File,
    homework: &Homework,
    problem: &Problem,
    grader: &Grader,
) -> Option<usize> {
    let trial = Trial::new(homework, problem, grader);
    let has_line = |&(_, entry): &(usize, &Entry)| {
        let lines = homework.document.lines(entry);
        can_answer(entry, problem) && (lines.first..=lines.last).contains(&line)
    };
    let likelihood = |&(number, entry): &(usize, &Entry)| {
        let is_foreign = entry.sort == Sort::Expression && is_foreign(entry, &trial);
        (!is_foreign, trial.is_wanted(entry), entry.standing, number)
    };
    let pieces = homework.entries_in(file).filter(has_line).take(MOST_TRIED);
    pieces.max_by_key(likelihood).map(|(number, _)| number)
}

/// The pieces of a file that could answer a problem, each with a line that stands for it.
pub(in crate::grade) fn pieces_in<'h>(
    file: &File,
    homework: &'h Homework,
    problem: &Problem,
    grader: &Grader,
) -> Vec<(usize, &'h Entry)> {
    let trial = Trial::new(homework, problem, grader);
    let could_answer = |&(_, entry): &(usize, &Entry)| match entry.sort {
        _ if !can_answer(entry, problem) => false,
        Sort::Machine | Sort::Text => true,
        Sort::Expression => trial.is_wanted(entry) && !is_foreign(entry, &trial),
        _ => false,
    };
    let with_line = |(number, entry)| {
        let line = homework.document.lines(entry).first;
        (at_line(line, file, homework, problem, grader) == Some(number)).then_some((line, entry))
    };
    let pieces = homework.entries_in(file).filter(could_answer);
    pieces.take(4 * MOST_TRIED).filter_map(with_line).collect()
}

fn can_answer(entry: &Entry, problem: &Problem) -> bool {
    if problem.exercise.takes_machines() {
        entry.is_piece()
    } else {
        entry.has_passage()
    }
}

fn is_foreign(entry: &Entry, trial: &Trial) -> bool {
    matches!(trial.reading(entry), Reading::Foreign)
}
