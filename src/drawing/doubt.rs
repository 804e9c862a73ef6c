//! What is said of a shape whose part in the machine is in doubt.

use kurbo::Point;

use super::disc::Disc;
use crate::text::phrase::state;
use crate::text::{Code, Finding, Message, Severity, message};

/// The shape may change the machine, so not even a right one can be trusted.
pub(super) fn unclear(message: impl Into<Message>, offset: usize) -> Finding {
    let error = Finding::error(Code::UnclearDrawing, message).at(offset);
    error.help("move the states, arrows and labels apart, and keep other marks out of the drawing")
}

/// The shape may explain why the machine is wrong.
pub(super) fn caveat(message: impl Into<Message>, offset: usize) -> Finding {
    Finding::error(Code::UnclearDrawing, message)
        .at(offset)
        .with_severity(Severity::Warning)
}

/// "near q0", since a page has no lines to point at.
pub(super) fn near(point: Point, discs: &[Disc]) -> Message {
    let named = discs.iter().filter(|disc| !disc.name.is_empty());
    match named.min_by(|a, b| a.gap_to(point).total_cmp(&b.gap_to(point))) {
        Some(disc) => message!("near {}", state(&disc.name)),
        None => "in the drawing".into(),
    }
}
