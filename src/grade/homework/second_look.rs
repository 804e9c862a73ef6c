//! Before an answer is called missing or wrong, the rest of its document is looked at, since
//! a heading may have been misread.

use super::model::{GradedEntry, Homework};
use super::trial::{MOST_TRIED, Reading, Trial};
use crate::assignment::Problem;
use crate::assignment::placing::Place;
use crate::documents::{Entry, Sort};
use crate::grade::{Grader, Outcome, Verdict};
use crate::text::{Code, Finding, Message, Severity, message};

/// Leaves a result open if a piece that has earned nothing elsewhere is right for its problem.
pub(in crate::grade) fn look_elsewhere(
    outcome: &mut Outcome,
    homework: &Homework,
    number: usize,
    grader: &Grader,
) {
    let problem = &grader.assignment.problems[number];
    let trial = Trial::new(homework, problem, grader);
    // What a sentence elsewhere mentions is no rival to an answer that was found.
    let is_unanswered = outcome.piece.is_none() || outcome.verdict == Verdict::Undecided;
    let is_free = |&(own, entry, place): &(usize, &Entry, Place)| {
        place != Place::Problem(number)
            && (entry.stands_out() || is_unanswered)
            && trial.is_wanted(entry)
            && !homework
                .result_of(own)
                .is_some_and(|result| rules_out(result, problem, grader))
    };
    let mut free: Vec<_> = homework.entries().filter(is_free).collect();
    free.sort_by_key(|&(_, entry, _)| !entry.stands_out());
    let mut tried = free.into_iter().take(MOST_TRIED);
    let Some((_, entry, place)) = tried.find(|&(_, entry, _)| trial.may_be_right(entry)) else {
        return;
    };
    let why = match place {
        Place::Problem(other) => message!("it seems to be given for {}", grader.matcher.id(other)),
        Place::Nowhere(why) => why.into(),
    };
    let message = message!("{} would be right, but {}", homework.describe(entry), why);
    let why = Finding::error(Code::UnclearPicture, message).secret();
    if outcome.verdict == Verdict::Undecided {
        return outcome.findings.push(why.with_severity(Severity::Note));
    }
    if outcome.piece.is_none() {
        *outcome = homework.about(entry, grader.keep_machines, outcome.clone());
    }
    outcome.leave_open(why.help(homework.advice(&problem.id)));
}

/// Whether a piece's own result shows that it does not answer another problem.
fn rules_out(result: &GradedEntry, other: &Problem, grader: &Grader) -> bool {
    let own = &grader.assignment.problems[result.problem].question;
    let has_another_language = match (&result.fingerprint, other.question.only_fingerprint()) {
        (Some(found), Some(wanted)) => found != wanted && own.alphabet == other.question.alphabet,
        _ => false,
    };
    result.is_correct || has_another_language
}

/// Leaves an unanswered problem open while the document has something that may answer it.
pub(in crate::grade) fn explain_absence(
    outcome: &mut Outcome,
    homework: &Homework,
    problem: &Problem,
    grader: &Grader,
) {
    let trial = Trial::new(homework, problem, grader);
    let unplaced = homework
        .entries()
        .filter(|&(_, _, place)| place.problem().is_none())
        .filter(|&(_, entry, _)| {
            entry.stands_out() || entry.has_passage() && trial.is_wanted(entry)
        });
    let may_answer = |&(_, entry, _): &(usize, &Entry, Place)| {
        !matches!(entry.sort, Sort::Expression | Sort::Text)
            || !matches!(trial.reading(entry), Reading::Foreign)
    };
    let is_unread = |&(own, entry, _): &(usize, &Entry, Place)| match entry.sort {
        Sort::Unreadable => true,
        Sort::Machine => {
            !homework
                .result_of(own)
                .is_some_and(|result| result.is_correct)
                && matches!(trial.reading(entry), Reading::Unclear(Some(_)))
        }
        _ => false,
    };
    let others = homework
        .entries()
        .filter(|(_, entry, _)| matches!(entry.sort, Sort::Unreadable | Sort::Machine));
    let found = (unplaced.take(MOST_TRIED).find(may_answer))
        .or_else(|| others.take(MOST_TRIED).find(is_unread));
    let Some((_, entry, place)) = found else {
        return;
    };
    let why: Message = match place {
        Place::Nowhere(why) if entry.sort != Sort::Unreadable => why.into(),
        _ => "only a person can read it".into(),
    };
    let message = message!(
        "{} may be the answer, but {}",
        homework.describe(entry),
        why
    );
    *outcome = homework.about(entry, grader.keep_machines, outcome.clone());
    outcome.leave_open(
        Finding::error(Code::UnclearPicture, message).help(homework.advice(&problem.id)),
    );
}
