//! The colours and weights of text.

use anstyle::{AnsiColor, Style};

use crate::grade::Verdict;
use crate::report::story::Kind;
use crate::report::verdicts::Label;

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();
pub(super) const PLAIN: Style = Style::new();
pub(super) const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// For a verdict's mark and name.
pub(super) fn label_style(label: Label) -> Style {
    match label {
        Label::Of(Verdict::Correct) => AnsiColor::Green.on_default(),
        Label::Of(Verdict::Wrong) => AnsiColor::Red.on_default().bold(),
        Label::Of(Verdict::BreaksRules) => WARNING,
        Label::Of(Verdict::Missing) => DIM,
        Label::Of(Verdict::Invalid | Verdict::Undecided) => AnsiColor::Magenta.on_default().bold(),
        Label::Marked | Label::ByHand => AnsiColor::Cyan.on_default(),
    }
}

/// For the start of a line of the story.
pub(super) fn kind_style(kind: Kind) -> Style {
    match kind {
        Kind::Mistake => BOLD,
        Kind::Error => AnsiColor::Red.on_default(),
        Kind::Warning => AnsiColor::Yellow.on_default(),
        Kind::Hint | Kind::Repair | Kind::Rubric | Kind::Comment => AnsiColor::Cyan.on_default(),
        Kind::Path | Kind::Note | Kind::Reason | Kind::Score => DIM,
    }
}
