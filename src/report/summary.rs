//! What the reports for the TA say about the class as a whole.

use crate::class::{Change, Gradebook};
use crate::text::{Message, message};

/// The assignment's title, or a stand-in.
pub(super) fn title(book: &Gradebook) -> &str {
    book.title.as_deref().unwrap_or("Results")
}

/// What the TA should look at before trusting the grades.
pub(super) fn warnings(book: &Gradebook) -> Vec<Message> {
    let mut warnings = book.warnings.clone();
    for problem in &book.problems {
        if let Some(doubt) = &problem.doubt {
            warnings.push(message!("{}: {}", problem.id, doubt.message));
        }
    }
    warnings
}

/// "ada q1: wrong 0 → correct 1"
pub(super) fn change(change: &Change) -> String {
    let [before, after] = [change.before, change.after].map(|mark| match mark {
        Some(mark) => format!("{} {}", mark.verdict.name(), mark.score),
        None => "not there".to_owned(),
    });
    format!("{} {}: {before} → {after}", change.student, change.problem)
}
