//! The reports that people read in a terminal.

mod class;
mod grid;
mod own;

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstyle::{AnsiColor, Style};

pub(crate) use class::write as write_class;
pub(crate) use own::write as write_own;

use super::story::{self, Kind, Line};
use crate::formats::phrase::visible;
use crate::formats::{Diagnostic, Severity};
use crate::grade::{Gradebook, Outcome, Verdict};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const PLAIN: Style = Style::new();

fn verdict_style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Correct => AnsiColor::Green.on_default(),
        Verdict::Wrong => AnsiColor::Red.on_default().bold(),
        Verdict::BreaksRules => AnsiColor::Yellow.on_default().bold(),
        Verdict::Missing => DIM,
        Verdict::Invalid | Verdict::Undecided => AnsiColor::Magenta.on_default().bold(),
    }
}

/// Writes lines in which users' text can neither move the cursor nor be a command to a CI runner.
pub(crate) struct Screen<'a> {
    out: &'a mut dyn Write,
    colour: bool,
    buffer: String,
}

impl<'a> Screen<'a> {
    pub fn new(out: &'a mut dyn Write, colour: bool) -> Self {
        Self {
            out,
            colour,
            buffer: String::new(),
        }
    }

    fn styled(&mut self, pieces: &[(Style, &str)]) -> io::Result<()> {
        self.buffer.clear();
        for &(style, text) in pieces {
            if self.colour && style != PLAIN {
                self.buffer += &format!("{style}{}{style:#}", visible(text));
            } else {
                self.buffer += &visible(text);
            }
        }
        let line = std::mem::take(&mut self.buffer);
        let written = self.raw(&line);
        self.buffer = line;
        written
    }

    /// GitHub's runner obeys a line that starts with `::`, and `##[` anywhere.
    fn raw(&mut self, line: &str) -> io::Result<()> {
        let line = line.trim_end();
        if line.trim_start().starts_with("::") || line.contains('#') {
            return writeln!(
                self.out,
                "{}",
                line.replacen("::", "\\::", 1).replace("##[", "##\\[")
            );
        }
        self.out.write_all(line.as_bytes())?;
        self.out.write_all(b"\n")
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.styled(&[(PLAIN, text)])
    }

    fn heading(&mut self, title: &str, rest: &str) -> io::Result<()> {
        self.line("")?;
        self.styled(&[(BOLD, title), (PLAIN, "  "), (DIM, rest)])
    }

    /// As rustc shows it: the cause, the place and the source line.
    pub fn diagnostic(
        &mut self,
        indent: &str,
        diagnostic: &Diagnostic,
        file: &str,
    ) -> io::Result<()> {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(visible(&diagnostic.message)));
        if let Some(place) = &diagnostic.place {
            let [before, word, after] = place
                .excerpt
                .each_ref()
                .map(|part| visible(&part.replace('\t', " ")).into_owned());
            let span = before.len()..before.len() + word.len();
            group = group.element(
                Snippet::source(before + &word + &after)
                    .line_start(place.line)
                    .path(visible(file))
                    .annotation(AnnotationKind::Primary.span(span)),
            );
        } else if !file.is_empty() {
            group = group.element(Origin::path(visible(file)));
        }
        let group = group.elements(
            diagnostic
                .help
                .iter()
                .map(|help| Level::HELP.message(visible(help))),
        );
        let renderer = if self.colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer
            .render(&[group])
            .lines()
            .try_for_each(|line| self.raw(&format!("{indent}{line}")))
    }

    fn story_line(&mut self, indent: &str, line: &Line, outcome: &Outcome) -> io::Result<()> {
        let style = match line.kind {
            Kind::Mistake => return self.styled(&[(PLAIN, indent), (BOLD, &line.text)]),
            Kind::Error => match line.diagnostic.filter(|_| line.shows_source) {
                Some(diagnostic) => {
                    return self.diagnostic(
                        indent,
                        diagnostic,
                        outcome.file.as_deref().unwrap_or_default(),
                    );
                }
                None => AnsiColor::Red.on_default(),
            },
            Kind::Warning => AnsiColor::Yellow.on_default(),
            Kind::Hint | Kind::Repair | Kind::Comment => AnsiColor::Cyan.on_default(),
            Kind::Path | Kind::Note | Kind::Score => DIM,
        };
        let separator = if line.kind == Kind::Path { " " } else { ": " };
        self.styled(&[
            (PLAIN, indent),
            (style, line.kind.name()),
            (style, separator),
            (PLAIN, &line.in_full()),
        ])
    }

    /// The mark, who or what it is about, the score and the file.
    fn outcome_head(&mut self, indent: &str, subject: &str, outcome: &Outcome) -> io::Result<()> {
        let style = verdict_style(outcome.verdict);
        let score = format!("  {}/{}  ", outcome.score, outcome.max_score);
        let (mark, verdict, file) = (
            story::mark(outcome.verdict),
            outcome.verdict.name(),
            outcome.file.as_deref().unwrap_or_default(),
        );
        self.styled(&[
            (PLAIN, indent),
            (style, mark),
            (PLAIN, " "),
            (PLAIN, subject),
            (PLAIN, "  "),
            (style, verdict),
            (PLAIN, &score),
            (DIM, file),
        ])
    }

    fn unmatched(&mut self, book: &Gradebook) -> io::Result<()> {
        if !book.unmatched.is_empty() {
            self.heading("Not graded", "")?;
        }
        book.unmatched
            .iter()
            .try_for_each(|entry| self.line(&format!("  {}: {}", entry.file, entry.reason)))
    }
}
