//! GitHub Actions' workflow commands, which put each finding on its file and line.

use std::io::{self, Write};

use super::story::{self, Kind};
use crate::class::Gradebook;
use crate::grade::Verdict;
use crate::text::escape::visible;

/// One for each problem with something to say, since a step shows only ten of a kind.
pub(crate) fn write(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    for outcome in &book.results {
        let lines = story::lines(outcome);
        let kind = match outcome.verdict {
            Verdict::Correct if lines.is_empty() => continue,
            Verdict::Correct => Kind::Warning,
            _ => Kind::Error,
        };
        let mut command = format!("::{} ", kind.name());
        if let Some(file) = &outcome.file {
            command += &format!("file={},", escaped_property(file));
        }
        let mut of_this_kind = lines.iter().filter(|line| line.kind == kind);
        let of_piece = outcome.piece.as_ref().map(|piece| piece.lines.first);
        if let Some(number) = of_this_kind
            .find_map(|line| line.finding?.line())
            .or(of_piece)
        {
            command += &format!("line={number},");
        }
        let title = format!("{} {}", outcome.problem, outcome.verdict.name());
        let text = escaped(story::plain_text(outcome).trim_end());
        writeln!(out, "{command}title={}::{text}", escaped_property(&title))?;
    }
    Ok(())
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
