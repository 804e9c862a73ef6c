//! Lines in which users' text can neither move the cursor nor command a CI runner.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstyle::Style;

use super::style::{BOLD, DIM, PLAIN};
use crate::report::story;
use crate::text::escape::visible;
use crate::text::{Finding, Severity};

/// Where a terminal report goes.
pub(crate) struct Screen<'a> {
    out: &'a mut dyn Write,
    colour: bool,
    /// Kept from line to line, so that it is allocated once.
    buffer: String,
}

impl<'a> Screen<'a> {
    /// Without `colour`, every style is left out.
    pub fn new(out: &'a mut dyn Write, colour: bool) -> Self {
        Self {
            out,
            colour,
            buffer: String::new(),
        }
    }

    /// Writes one line, made of pieces that each have a style.
    pub(super) fn styled(&mut self, pieces: &[(Style, &str)]) -> io::Result<()> {
        self.buffer.clear();
        for &(style, text) in pieces {
            if self.colour && style != PLAIN {
                self.buffer += &format!("{style}{}{style:#}", visible(text));
            } else {
                self.buffer += &visible(text);
            }
        }
        write_line(self.out, &self.buffer)
    }

    /// Writes one line with no style.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.styled(&[(PLAIN, text)])
    }

    /// Starts a section, with a remark beside its title.
    pub(super) fn heading(&mut self, title: &str, remark: &str) -> io::Result<()> {
        self.line("")?;
        self.styled(&[(BOLD, title), (PLAIN, "  "), (DIM, remark)])
    }

    /// Writes a finding as rustc would: the cause, the place and the source line.
    pub fn finding(&mut self, indent: &str, finding: &Finding, file: &str) -> io::Result<()> {
        let renderer = if self.colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        for line in renderer.render(&[annotated(finding, file)]).lines() {
            write_line(self.out, &format!("{indent}{line}"))?;
        }
        Ok(())
    }
}

/// GitHub's runner obeys a line that starts with `::`, and `##[` anywhere.
fn write_line(out: &mut dyn Write, line: &str) -> io::Result<()> {
    let line = line.trim_end();
    if line.trim_start().starts_with("::") || line.contains('#') {
        let harmless = line.replacen("::", "\\::", 1).replace("##[", "##\\[");
        return writeln!(out, "{harmless}");
    }
    out.write_all(line.as_bytes())?;
    out.write_all(b"\n")
}

fn annotated<'a>(finding: &'a Finding, file: &'a str) -> Group<'a> {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let title = level.primary_title(visible(finding.message.as_str()));
    let mut group = Group::with_title(title);
    if let Some(line) = finding.line()
        && let Some([before, marked, after]) = story::excerpt(finding)
    {
        let span = before.len()..before.len() + marked.len();
        let snippet = Snippet::source(before + &marked + &after)
            .line_start(line)
            .path(visible(file))
            .annotation(AnnotationKind::Primary.span(span));
        group = group.element(snippet);
    } else if !file.is_empty() {
        group = group.element(Origin::path(visible(file)));
    }
    if let Some(help) = &finding.help {
        group = group.element(Level::HELP.message(visible(help.as_str())));
    }
    group
}
