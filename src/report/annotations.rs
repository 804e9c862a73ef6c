//! GitHub Actions' workflow commands, which put each finding on its file and line.

use std::io::{self, Write};

use super::story::{self, Kind};
use super::verdicts::Label;
use crate::class::Gradebook;
use crate::grade::Outcome;
use crate::text::escape::visible;

struct Annotation {
    /// `Error`, `Warning` or `Note`.
    kind: Kind,
    line: Option<usize>,
    text: String,
}

/// `folder` leads from the repository to where the results' paths start, and ends in a slash
/// unless it is empty.
pub(crate) fn write(book: &Gradebook, folder: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut all = Vec::new();
    for outcome in book.results.iter().filter(|own| !own.is_unchecked()) {
        let ranked = annotations(outcome).into_iter().enumerate();
        all.extend(ranked.map(|(rank, annotation)| (rank, outcome, annotation)));
    }
    // A step shows only ten of a kind, so each result has its first before any has a second.
    all.sort_by_key(|&(rank, ..)| rank);
    for (_, outcome, Annotation { kind, line, text }) in all {
        let command = match kind {
            Kind::Error => "error",
            Kind::Warning => "warning",
            _ => "notice",
        };
        write!(out, "::{command} ")?;
        if let Some(file) = &outcome.answer.file {
            write!(
                out,
                "file={},",
                escaped_property(&format!("{folder}{file}"))
            )?;
        }
        if let Some(line) = line.or(outcome.answer.piece.as_ref().map(|piece| piece.lines.first)) {
            write!(out, "line={line},")?;
        }
        let mut title = format!("{} {}", outcome.problem, Label::of(outcome).name());
        if book.layout.is_some() {
            title = format!("{} {title}", outcome.student);
        }
        let (title, text) = (escaped_property(&title), escaped(text.trim_end()));
        writeln!(out, "title={title}::{text}")?;
    }
    Ok(())
}

/// One for each finding that has a line, after one for all that is said of the answer as a whole.
fn annotations(outcome: &Outcome) -> Vec<Annotation> {
    let worst = if outcome.passes() {
        Kind::Warning
    } else {
        Kind::Error
    };
    let mut annotations = Vec::new();
    let mut of_whole = String::new();
    for line in story::lines(outcome) {
        let Some(number) = line.finding.and_then(|finding| finding.line()) else {
            of_whole += &story::plain_line(&line);
            continue;
        };
        annotations.push(Annotation {
            kind: if line.kind == Kind::Error {
                worst
            } else {
                line.kind
            },
            line: Some(number),
            text: visible(line.in_full().as_str()).into_owned(),
        });
    }
    let tells_of_failure = annotations.iter().any(|own| own.kind == Kind::Error);
    if !of_whole.is_empty() || !outcome.passes() && !tells_of_failure {
        let whole = Annotation {
            kind: if outcome.passes() {
                Kind::Note
            } else {
                Kind::Error
            },
            line: None,
            text: format!("{}\n{of_whole}", Label::of(outcome).meaning()),
        };
        annotations.insert(0, whole);
    }
    annotations
}

fn escaped(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn escaped_property(text: &str) -> String {
    escaped(&visible(text))
        .replace(':', "%3A")
        .replace(',', "%2C")
}
