//! GitHub Actions' workflow commands, which put each finding on its file and line.

use std::io::{self, Write};

use super::story::{self, Kind};
use crate::formats::Diagnostic;
use crate::formats::phrase::visible;
use crate::grade::{Gradebook, Verdict};

fn message(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn property(text: &str) -> String {
    message(&visible(text))
        .replace(':', "%3A")
        .replace(',', "%2C")
}

/// One for each problem with something to say, since a step shows only ten of a kind.
pub(crate) fn write(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    for outcome in &book.results {
        let lines = story::lines(outcome);
        let (command, kind) = match outcome.verdict {
            Verdict::Correct if lines.is_empty() => continue,
            Verdict::Correct => ("warning", Kind::Warning),
            _ => ("error", Kind::Error),
        };
        let file = outcome
            .file
            .as_ref()
            .map(|file| format!("file={},", property(file)))
            .unwrap_or_default();
        let line = lines
            .iter()
            .filter(|line| line.kind == kind)
            .find_map(|line| line.diagnostic.and_then(Diagnostic::line));
        let line = line.map(|line| format!("line={line},")).unwrap_or_default();
        let title = property(&format!("{} {}", outcome.problem, outcome.verdict.name()));
        writeln!(
            out,
            "::{command} {file}{line}title={title}::{}",
            message(story::plain_text(outcome).trim_end())
        )?;
    }
    Ok(())
}
