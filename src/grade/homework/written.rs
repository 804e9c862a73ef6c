//! An answer that is no machine is all the text that a document has for its problem.

use super::model::Homework;
use super::shortlist::Numbered;
use crate::assignment::Problem;
use crate::documents::{Entry, Noun, Sort};
use crate::grade::{Grader, Outcome, Verdict, answer};
use crate::text::{Code, Finding, message};

/// The result of a problem's entries, and the number of the first that was read. `None` if they
/// have no text.
pub(super) fn grade(
    blank: &Outcome,
    own: &[Numbered],
    homework: &Homework,
    problem: &Problem,
    grader: &Grader,
) -> Option<(Outcome, usize)> {
    let mut texts: Vec<_> = own.iter().filter(|own| own.entry.has_passage()).collect();
    if texts.iter().any(|own| own.entry.marker.is_some()) {
        texts.retain(|own| own.entry.marker.is_some());
    }
    let first = texts.first()?.number;
    let whole = Entry::joined(texts.iter().map(|own| own.entry))?;
    let blank = homework.about(&whole, grader.keep_machines, blank.clone());
    let mut outcome = answer::grade(blank, &homework.document.piece(&whole), problem, grader);

    let is_unread = |entry: &&Entry| entry.sort == Sort::Unreadable || entry.noun == Noun::Picture;
    let unread = own.iter().map(|own| own.entry).find(is_unread);
    let why = match unread {
        _ if outcome.verdict == Verdict::Invalid => {
            Some(message!("{} cannot be read", homework.describe(&whole)))
        }
        Some(entry) if outcome.verdict == Verdict::Wrong => Some(message!(
            "{} is not right, but {} may be a part of the answer",
            homework.describe(&whole),
            homework.describe(entry)
        )),
        _ => None,
    };
    if let Some(why) = why {
        let finding = Finding::error(Code::UnclearPiece, why).help(homework.advice(&problem.id));
        outcome.leave_open(finding.secret());
    }
    Some((outcome, first))
}
