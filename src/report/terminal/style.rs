//! The colours and weights of text.

use anstyle::{AnsiColor, Style};

use crate::grade::Verdict;
use crate::report::story::Kind;

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();
pub(super) const PLAIN: Style = Style::new();

/// For a verdict's mark and name.
pub(super) fn verdict_style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Correct => AnsiColor::Green.on_default(),
        Verdict::Wrong => AnsiColor::Red.on_default().bold(),
        Verdict::BreaksRules => AnsiColor::Yellow.on_default().bold(),
        Verdict::Missing => DIM,
        Verdict::Invalid | Verdict::Undecided => AnsiColor::Magenta.on_default().bold(),
    }
}

/// For the start of a line of the story.
pub(super) fn kind_style(kind: Kind) -> Style {
    match kind {
        Kind::Mistake => BOLD,
        Kind::Error => AnsiColor::Red.on_default(),
        Kind::Warning => AnsiColor::Yellow.on_default(),
        Kind::Hint | Kind::Repair | Kind::Comment => AnsiColor::Cyan.on_default(),
        Kind::Path | Kind::Note | Kind::Score => DIM,
    }
}
