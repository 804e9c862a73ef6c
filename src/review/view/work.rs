//! Which of a student's files, or parts of them, are shown with a result.

use super::source::Source;
use crate::class::Course;
use crate::documents::Lines;
use crate::grade::{Outcome, Reason};
use crate::review::media::{Served, media_type};

/// Beside the result's own file.
const MOST_OTHERS: usize = 8;

/// The result's file and the others for its problem. `with_scans` adds the student's other scans,
/// whose pages may hold more of the answer.
pub(super) fn sources(
    course: &Course,
    student: usize,
    outcome: &Outcome,
    with_scans: bool,
) -> Vec<Source> {
    let (class, limits, answer) = (&course.class, &course.assignment.limits, &outcome.answer);
    let path = answer.file.as_deref().unwrap_or_default();
    let files = Served::of_student(student, class, limits).into_iter();
    let (own, mut others): (Vec<_>, Vec<_>) = files.partition(|served| served.file.path == path);
    let own = own
        .into_iter()
        .next()
        .or_else(|| Served::stray(path, class));
    // A scan without headings may have the answer on any page.
    let is_anywhere = answer.is_unplaced && outcome.reason == Some(Reason::Scan);
    let piece = answer
        .piece
        .as_ref()
        .filter(|piece| !(is_anywhere && piece.page.is_some()));
    let part = |own| Source::of_part(own, piece?, limits);
    let source = |own| part(own).unwrap_or_else(|| Source::of(own, lines(outcome), limits));
    others.retain(|other| {
        answer.further_files.contains(&other.file.path)
            || with_scans && media_type(&other.file).is_some()
    });
    let others = others
        .iter()
        .take(MOST_OTHERS)
        .map(|other| Source::of(other, None, limits));
    own.iter().map(source).chain(others).collect()
}

/// Those of the piece, or else that of the first finding.
fn lines(outcome: &Outcome) -> Option<Lines> {
    let of_finding = outcome.findings.iter().find_map(|finding| finding.line());
    let of_piece = outcome.answer.piece.as_ref().map(|piece| piece.lines);
    of_piece.or(of_finding.map(|line| Lines {
        first: line,
        last: line,
        is_paged: false,
    }))
}
