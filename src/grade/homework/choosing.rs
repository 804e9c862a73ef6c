//! Which of a problem's pieces is its answer.
//!
//! The choice goes by the document alone. The reference only shows when a person must
//! choose, because the chosen piece is wrong and another is right.

use super::model::Homework;
use super::shortlist::{Numbered, Scope, Shortlist};
use super::trial::{MOST_TRIED, Reading, Trial};
use super::{doubts, written};
use crate::documents::Sort;
use crate::grade::{Grader, Outcome, Verdict, answer};
use crate::text::{Severity, message};

pub(in crate::grade) struct Chosen {
    pub outcome: Outcome,
    /// The entry that was graded, if one was.
    pub entry: Option<usize>,
    /// If not, the document may be only a note beside the real answer.
    pub is_given_as_answer: bool,
}

/// Fills in `blank` from what a document has for the problem with this number.
pub(in crate::grade) fn grade(
    blank: Outcome,
    homework: &Homework,
    scope: &Scope,
    number: usize,
    grader: &Grader,
) -> Chosen {
    let problem = &grader.assignment.problems[number];
    let mut own = scope.entries(homework, number);
    if !problem.exercise.takes_machines() {
        if let Some((outcome, entry)) = written::grade(&blank, &own, homework, problem, grader) {
            return Chosen {
                outcome,
                entry: Some(entry),
                is_given_as_answer: true,
            };
        }
        own.retain(|own| !own.entry.is_piece());
    }
    let shortlist = Shortlist::new(own, Trial::new(homework, problem, grader));
    match shortlist.best() {
        Some(best) => grade_best(best, blank, &shortlist, grader),
        None => Chosen {
            outcome: without_answer(blank, &shortlist, grader),
            entry: None,
            is_given_as_answer: false,
        },
    }
}

fn grade_best(best: Numbered, blank: Outcome, shortlist: &Shortlist, grader: &Grader) -> Chosen {
    let Trial {
        homework, problem, ..
    } = shortlist.trial;
    let blank = homework.about(best.entry, grader.keep_machines, blank);
    let mut outcome = answer::grade(blank, &homework.document.piece(best.entry), problem, grader);
    let doubt = match outcome.verdict {
        Verdict::Undecided if !outcome.is_open_for_a_secret_reason() => None,
        _ => doubts::of_choice(best, shortlist),
    };
    if let Some(why) = doubt {
        outcome.leave_open(shortlist.finding(why));
    } else if outcome.loses_points()
        && let Some(why) = doubts::of_fault(best, &outcome, shortlist)
    {
        outcome.leave_open(why);
    }
    Chosen {
        outcome,
        entry: Some(best.number),
        is_given_as_answer: best.entry.stands_out()
            || !best.entry.is_delimited && best.entry.sort == Sort::Machine,
    }
}

/// Points at whatever is likeliest to be the answer that was not read.
fn without_answer(blank: Outcome, shortlist: &Shortlist, grader: &Grader) -> Outcome {
    let about = |own: Numbered| {
        shortlist
            .trial
            .homework
            .about(own.entry, grader.keep_machines, blank.clone())
    };
    for own in shortlist.candidates().take(MOST_TRIED) {
        if let Reading::Unclear(error) = shortlist.trial.reading(own.entry) {
            let why = message!(
                "{} cannot be read over this problem's alphabet",
                shortlist.describe(own)
            );
            let mut outcome = about(own).with(shortlist.finding(why));
            outcome
                .findings
                .extend(error.map(|error| error.with_severity(Severity::Note)));
            return outcome;
        }
    }
    let is_telling =
        |own: &Numbered| own.entry.stands_out() && !shortlist.trial.is_wanted(own.entry);
    let telling = shortlist
        .own
        .iter()
        .copied()
        .filter(is_telling)
        .max_by_key(|own| (!own.entry.is_piece(), own.number));
    let text = shortlist
        .own
        .iter()
        .copied()
        .find(|own| own.entry.sort == Sort::Text);
    let Some(own) = telling.or(text).or(shortlist.own.first().copied()) else {
        return blank;
    };
    let it = shortlist.describe(own);
    let why = match own.entry.sort {
        Sort::Unreadable => message!("{} may be the answer, but only a person can read it", it),
        Sort::Moves => message!("{} has moves, but does not say which states accept", it),
        Sort::Text => message!("no answer was found in {}", it),
        _ => message!(
            "{} is not what the problem asks for, and no other answer was found",
            it
        ),
    };
    about(own).with(shortlist.finding(why))
}
