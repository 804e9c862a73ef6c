//! Plain text, with Markdown's marks inside its lines and LaTeX's formulas.
//!
//! A single star is never taken for italics, since `0*10*` is an expression.

use std::ops::Range;

use super::blocks::Blocks;
use super::collect::{Collector, Setting, marker_in};
use super::entry::{Entry, Noun};
use super::files::{Files, Step};
use super::tabular;
use super::transcript::Transcript;
use crate::text::numbering::BULLETS;
use crate::text::{Finding, Scanner};

/// How each kind of run opens and closes. The longer of two openings comes first.
const RUNS: [(&str, &str, Setting); 7] = [
    ("$$", "$$", Setting::Display),
    ("$`", "`$", Setting::Formula),
    ("$", "$", Setting::Formula),
    ("\\(", "\\)", Setting::Formula),
    ("\\[", "\\]", Setting::Display),
    ("``", "``", Setting::Code),
    ("`", "`", Setting::Code),
];

/// Tells the collector what lines of text print.
pub(super) fn scan(text: &Transcript, files: &mut Files, collector: &mut Collector) -> Step {
    let mut plain = Plain {
        text,
        scanner: Scanner::new(&text.text),
        files,
        collector,
    };
    let mut blocks = Blocks::default();
    while !plain.scanner.done() {
        let start = plain.scanner.cursor();
        if let Some(end) = blocks.take(text, start, plain.collector) {
            plain.scanner.jump(end);
        } else {
            plain.line()?;
        }
    }
    collector.wrapper = None;
    Ok(())
}

struct Plain<'p, 'f> {
    text: &'p Transcript,
    scanner: Scanner<'p>,
    files: &'p mut Files<'f>,
    collector: &'p mut Collector,
}

impl<'p> Plain<'p, '_> {
    fn line(&mut self) -> Step {
        let start = self.scanner.cursor();
        self.collector.end_paragraph();
        self.scanner.eat_while([' ', '\t']);
        let mut ahead = self.scanner;
        if let Some(problem) = marker_in(ahead.eat_until('\n')) {
            self.collector.marker(problem);
            self.scanner = ahead;
        }
        // Before an expression, `+` may be its union with the line above.
        let is_union = self.scanner.at("+ ") && ahead.from(start).contains('*');
        while !is_union && BULLETS.iter().any(|bullet| self.scanner.eat_if(*bullet)) {}
        let is_row = self.scanner.at('|') && ahead.from(start).trim_end().ends_with('|');
        while !self.scanner.done() && !self.scanner.eat_if('\n') {
            self.run(is_row)?;
        }
        self.collector.is_bold = false;
        self.collector
            .end_typed_line(&self.text.slice(start..self.scanner.cursor()));
        Ok(())
    }

    fn run(&mut self, is_row: bool) -> Step {
        let start = self.scanner.cursor();
        if !self
            .scanner
            .eat_until(['\n', '$', '`', '\\', '*', '_', '!', '<', '|', '~'])
            .is_empty()
        {
            self.print(Setting::Words, start..self.scanner.cursor());
            return Ok(());
        }
        for (open, close, setting) in RUNS {
            if let Some(inside) = self.between(open, close)? {
                self.formula_or_code(setting, inside);
                return Ok(());
            }
        }
        if self.take_strike()? {
            return Ok(());
        }
        if let Some(comment) = self.comment() {
            if let Some(problem) = marker_in(comment) {
                self.collector.marker(problem);
            }
        } else if self.between("![", ")")?.is_some()
            || self.between("![[", "]]")?.is_some()
            || self.between("<img", ">")?.is_some()
        {
            self.collector.add(Entry::unreadable(
                Noun::Image,
                self.text,
                start..self.scanner.cursor(),
            ));
        } else if self.is_at_bold() {
            self.collector.is_bold ^= true;
            self.scanner.jump(start + 2);
        } else if let Some(printed) = self.markup(is_row) {
            self.collector
                .text(Setting::Words, printed, self.text.extent(start..start));
        } else {
            let is_escape = self.scanner.at('\\')
                && self
                    .scanner
                    .scout(1)
                    .is_some_and(|c| "*_|\\$#+.-".contains(c));
            self.scanner.jump(start + usize::from(is_escape));
            let start = self.scanner.cursor();
            self.scanner.eat();
            self.print(Setting::Words, start..self.scanner.cursor());
        }
        Ok(())
    }

    /// Takes what starts or ends struck-out text.
    fn take_strike(&mut self) -> Result<bool, Finding> {
        const TAGS: [&str; 3] = ["del", "s", "strike"];
        let is_struck = self.collector.wrapper.is_some();
        let before = self.scanner;
        let is_pair = !is_struck && self.between("~~", "~~")?.is_some();
        self.scanner = before;
        let slash = if is_struck { "/" } else { "" };
        let is_taken = (is_pair || is_struck) && self.scanner.eat_if("~~")
            || self.scanner.at('<')
                && TAGS
                    .iter()
                    .any(|tag| self.scanner.eat_if(&*format!("<{slash}{tag}>")));
        if is_taken {
            self.collector.wrapper =
                (!is_struck).then(|| self.scanner.from(before.cursor()).into());
        }
        Ok(is_taken)
    }

    fn formula_or_code(&mut self, setting: Setting, inside: Range<usize>) {
        if setting == Setting::Code {
            return self.print(setting, inside);
        }
        tabular::add_formula(self.text, inside, setting, self.collector);
    }

    fn print(&mut self, setting: Setting, range: Range<usize>) {
        let extent = self.text.extent(range.clone());
        self.collector.text(setting, &self.text.text[range], extent);
    }

    /// Takes what comes next if it has this opening, and the closing in the same paragraph.
    fn between(&mut self, open: &str, close: &str) -> Result<Option<Range<usize>>, Finding> {
        let mut ahead = self.scanner;
        if !ahead.eat_if(open) {
            return Ok(None);
        }
        let start = ahead.cursor();
        let is_code = close.starts_with('`');
        while !ahead.done() && !ahead.at(close) && (open == "$$" || !ahead.at("\n\n")) {
            if ahead.eat() == Some('\\') && !is_code {
                ahead.eat_if(['$', '\\']);
            }
        }
        let end = ahead.cursor();
        self.files
            .spend(end - start, self.text.origin(start).spot())?;
        if !ahead.eat_if(close) {
            return Ok(None);
        }
        self.scanner = ahead;
        Ok(Some(start..end))
    }

    fn comment(&mut self) -> Option<&'p str> {
        let comment = self
            .scanner
            .eat_if("<!--")
            .then(|| self.scanner.eat_until("-->"))?;
        self.scanner.eat_if("-->");
        Some(comment)
    }

    /// Whether two stars or underscores come next that open or close bold type.
    fn is_at_bold(&self) -> bool {
        if !self.scanner.at("**") && !self.scanner.at("__") {
            return false;
        }
        let before = self.scanner.before().chars().next_back();
        // In `**a***`, the first star is the expression's.
        let is_last_pair = self.scanner.scout(2) != Some('*');
        let opens_word = before.is_none_or(char::is_whitespace);
        if self.collector.is_bold {
            is_last_pair
        } else {
            opens_word
        }
    }

    /// What a tag of HTML or the edge of a cell prints.
    fn markup(&mut self, is_row: bool) -> Option<&'static str> {
        const TAGS: [(&str, &str); 8] = [
            ("<sup>", "^{"),
            ("</sup>", "}"),
            ("<sub>", "_"),
            ("</sub>", ""),
            ("<br>", " "),
            ("<br/>", " "),
            ("<br />", " "),
            ("\\\n", ""),
        ];
        if is_row && self.scanner.eat_if('|') {
            return Some(if self.collector.is_at_line_start() {
                ""
            } else {
                ": "
            });
        }
        let (tag, printed) = TAGS.into_iter().find(|(tag, _)| self.scanner.at(*tag))?;
        self.scanner.eat_if(tag.trim_end_matches('\n'));
        Some(printed)
    }
}
