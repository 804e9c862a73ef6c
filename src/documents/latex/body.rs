//! The second pass: from LaTeX without macros to headings, lines, tables and pictures.

use std::ops::Range;

use super::counters::SECTIONS;
use super::pictures;
use super::printed::{INCLUDING, Printed};
use crate::documents::collect::{Collector, Naming, Setting};
use crate::documents::entry::{Caption, Entry, Noun};
use crate::documents::files::{Files, Step};
use crate::documents::tabular;
use crate::documents::transcript::Transcript;
use crate::text::latex::{Effect, ScanLatex, effect_of, words_of};
use crate::text::numbering::is_among;
use crate::text::{Finding, Scanner};

pub(super) const SOLUTIONS: &str = "solution answer soln sol ans solutionorbox solutionorlines";
const BOXES: &str = "fbox framebox boxed fcolorbox tcbox";
const IMAGES: &str = "includegraphics includesvg includepdf xymatrix";
/// These show a file as code, and are not followed.
const LISTINGS: &str = "lstinputlisting verbatiminput inputminted";
/// What has one of these in it only lays them out, and is no formula or table.
pub(super) const LAID_OUT: [&str; 5] = [
    "\\begin{tikzpicture}",
    "\\begin{tabular}",
    "\\includegraphics",
    "\\digraph",
    "\\xymatrix",
];

/// Tells the collector what is printed.
pub(super) fn scan(printed: &Printed, files: &mut Files, collector: &mut Collector) -> Step {
    let mut body = Body {
        printed,
        text: &printed.transcript,
        scanner: Scanner::new(&printed.transcript.text),
        files,
        collector,
        outer_looks: Vec::new(),
        markers: &printed.markers,
        wrapped_until: 0,
    };
    body.scanner.jump(printed.body_start);
    body.collector.end_paragraph();
    while !body.scanner.done() {
        body.pass_markers();
        body.collector
            .wrapper
            .take_if(|_| body.scanner.cursor() >= body.wrapped_until);
        body.step()?;
    }
    body.collector.end_paragraph();
    (body.collector.is_bold, body.collector.is_boxed) = (false, false);
    body.collector.wrapper = None;
    Ok(())
}

/// How text looks outside a group.
struct Look {
    is_bold: bool,
    is_boxed: bool,
}

pub(super) struct Body<'b, 'f> {
    pub printed: &'b Printed,
    pub text: &'b Transcript,
    pub scanner: Scanner<'b>,
    files: &'b mut Files<'f>,
    pub collector: &'b mut Collector,
    outer_looks: Vec<Look>,
    /// Those that have not been passed.
    markers: &'b [(usize, String)],
    /// Where the collector's wrapper ends.
    wrapped_until: usize,
}

impl<'b> Body<'b, '_> {
    fn pass_markers(&mut self) {
        while let [(offset, problem), later @ ..] = self.markers
            && *offset <= self.scanner.cursor()
        {
            self.collector.marker(problem);
            self.markers = later;
        }
    }

    fn step(&mut self) -> Step {
        let start = self.scanner.cursor();
        let words = self
            .scanner
            .eat_until(['\\', '$', '{', '}', '\n', '~', '&']);
        if !words.is_empty() {
            self.words(words, start);
        } else if self.scanner.at('\\') {
            let name = self.scanner.command().unwrap_or_default();
            return self.command(name, start);
        } else if self.scanner.eat_if("$$") {
            return self.formula("$$", Setting::Display);
        } else {
            match self.scanner.eat() {
                Some('$') => return self.formula("$", Setting::Formula),
                Some('{') => self.open_group(),
                Some('}') => self.close_group(),
                Some('\n') if is_blank_line(self.scanner) => self.collector.end_paragraph(),
                Some('\n') => self.collector.end_line(),
                _ => self.words(" ", start),
            }
        }
        Ok(())
    }

    fn words(&mut self, words: &str, start: usize) {
        let extent = self.text.extent(start..self.scanner.cursor());
        self.collector.text(Setting::Words, words, extent);
    }

    /// Saves how text looks.
    pub fn open_group(&mut self) {
        self.outer_looks.push(Look {
            is_bold: self.collector.is_bold,
            is_boxed: self.collector.is_boxed,
        });
    }

    /// Restores how text looked outside the group.
    pub fn close_group(&mut self) {
        if let Some(Look { is_bold, is_boxed }) = self.outer_looks.pop() {
            (self.collector.is_bold, self.collector.is_boxed) = (is_bold, is_boxed);
        }
    }

    fn command(&mut self, name: &'b str, start: usize) -> Step {
        let number = self.printed.numbers.get(&start).map(String::as_str);
        match name {
            "begin" => return self.begin(number, start),
            "end" => return self.end(),
            "(" => return self.formula("\\)", Setting::Formula),
            "[" => return self.formula("\\]", Setting::Display),
            "item" | "part" | "subpart" | "task" => return self.item(number),
            _ if let Some(level) = SECTIONS.iter().position(|own| *own == name) => {
                return self.section(level, number);
            }
            _ if let Some(number) = number => return self.problem(number),
            "ensuremath" | "boxed" => {
                let inside = self.enclosed('{')?.unwrap_or_default();
                self.open_group();
                self.collector.is_boxed |= name == "boxed";
                tabular::add_formula(self.text, inside, Setting::Formula, self.collector);
                self.close_group();
            }
            "caption" | "captionof" | "label" => self.caption(name)?,
            "verb" | "lstinline" => self.verbatim(start),
            "tikz" => self.small_picture(start)?,
            "digraph" => {
                self.skip_arguments(1)?;
                let body = self.enclosed('{')?;
                self.add(pictures::digraph(
                    self.text,
                    start..self.scanner.cursor(),
                    body,
                ));
            }
            "tikzstyle" => _ = self.scanner.eat_until('\n'),
            "color" | "textcolor" if self.scanner.at("{white}") => {
                self.skip_arguments(1)?;
                let rest = self.scanner.after();
                let length = rest.find('}').unwrap_or(rest.len());
                self.wrap(
                    "white",
                    self.end_of_arguments().max(self.scanner.cursor() + length),
                )?;
            }
            "bf" | "bfseries" => self.collector.is_bold = true,
            "textbf" | "underline" | "textsc" | "emph" if self.scanner.take("{") => {
                self.open_group();
                self.collector.is_bold = true;
            }
            _ if is_among(name, BOXES) => self.open_box(name)?,
            _ if is_among(name, SOLUTIONS) => self.collector.solution(),
            _ if is_among(name, IMAGES) => self.unreadable(Noun::Image, start)?,
            // An inclusion that is still there names a file that was not found.
            _ if is_among(name, INCLUDING) || is_among(name, LISTINGS) => {
                self.unreadable(Noun::Inclusion, start)?
            }
            _ => self.ordinary(name, start)?,
        }
        Ok(())
    }

    fn ordinary(&mut self, name: &str, start: usize) -> Step {
        match effect_of(name) {
            Effect::Prints(character) => self.words(&character.to_string(), start),
            Effect::Hides(arguments) => self.skip_arguments(arguments)?,
            Effect::BreaksLine => {
                if self.scanner.is_at_length() {
                    self.enclosed('[')?;
                }
                self.collector.end_paragraph();
            }
            Effect::Unknown if self.scanner.at(['{', '[']) => {
                self.wrap(self.scanner.from(start), self.end_of_arguments())?;
            }
            // The first pass leaves a condition whose value it does not know.
            Effect::Unknown if name.starts_with("if") && name != "iff" => {
                let length = self.scanner.after().find("\\fi");
                let length = length.unwrap_or(self.scanner.after().len());
                self.wrap(self.scanner.from(start), self.scanner.cursor() + length)?;
            }
            // It may be a sign, so an expression that has it must not be read without it.
            Effect::Unknown => self.words(self.scanner.from(start), start),
        }
        Ok(())
    }

    /// Tells the collector of a command that may hide the text up to `end`.
    fn wrap(&mut self, command: &str, end: usize) -> Step {
        self.collector.wrapper.get_or_insert_with(|| command.into());
        self.wrapped_until = self.wrapped_until.max(end);
        self.spend(end - self.scanner.cursor())
    }

    /// An argument that is not closed runs to the end of the text.
    fn end_of_arguments(&self) -> usize {
        let mut ahead = self.scanner;
        loop {
            let end = ahead.cursor();
            let open = if ahead.at('[') { '[' } else { '{' };
            match ahead.enclosed(open) {
                Ok(Some(_)) => {}
                Ok(None) => return end,
                Err(_) => return self.text.text.len(),
            }
        }
    }

    fn section(&mut self, level: usize, number: Option<&str>) -> Step {
        self.scanner.eat_if('*');
        self.enclosed('[')?;
        let title = self.words_in('{')?.unwrap_or_default();
        self.collector
            .heading(level, number.map(words_of).as_deref(), &title);
        Ok(())
    }

    fn item(&mut self, number: Option<&str>) -> Step {
        match (number, self.words_in('[')?) {
            (Some(number), _) => self.collector.item(&words_of(number), Naming::Counted),
            (None, label) => self
                .collector
                .item(&label.unwrap_or_default(), Naming::Typed),
        }
        Ok(())
    }

    /// Its title, or the name by which the text refers to it, may be a problem's id.
    pub fn problem(&mut self, number: &str) -> Step {
        let mut title = words_of(number);
        for open in ['[', '{'] {
            let is_short = || {
                self.scanner
                    .after()
                    .bytes()
                    .take(60)
                    .any(|byte| b"]}".contains(&byte))
            };
            if self.scanner.at(open) && is_short() {
                title = format!("{title}: {}", self.words_in(open)?.unwrap_or_default());
            }
        }
        self.collector.item(&title, Naming::Typed);
        Ok(())
    }

    fn caption(&mut self, command: &str) -> Step {
        self.scanner.eat_if('*');
        self.skip_arguments(usize::from(command == "captionof"))?;
        self.enclosed('[')?;
        let latex = &self.text.text[self.enclosed('{')?.unwrap_or_default()];
        // In a formula, `q_3` is a state and no problem.
        let without_formulas: String = latex.split('$').step_by(2).collect();
        self.collector.caption(Caption {
            text: words_of(&without_formulas),
            is_printed: command != "label",
        });
        Ok(())
    }

    fn verbatim(&mut self, start: usize) {
        let code = self.scanner.verbatim();
        self.collector.text(
            Setting::Code,
            code,
            self.text.extent(start..self.scanner.cursor()),
        );
    }

    fn open_box(&mut self, command: &str) -> Step {
        self.skip_arguments(if command == "fcolorbox" { 2 } else { 0 })?;
        while self.enclosed('[')?.is_some() {}
        if self.scanner.take("{") {
            self.open_group();
            self.collector.is_boxed = true;
        }
        Ok(())
    }

    fn unreadable(&mut self, noun: Noun, start: usize) -> Step {
        self.skip_arguments(1)?;
        self.add(Entry::unreadable(
            noun,
            self.text,
            start..self.scanner.cursor(),
        ));
        Ok(())
    }

    /// Most of these only put a ring round a word.
    fn small_picture(&mut self, start: usize) -> Step {
        let after_command = self.scanner.cursor();
        self.enclosed('[')?;
        let options = after_command..self.scanner.cursor();
        let body = self.enclosed('{')?.unwrap_or_else(|| {
            self.scanner.eat_until(';');
            self.scanner.eat();
            options.end..self.scanner.cursor()
        });
        let entry = pictures::picture(
            self.printed,
            start..self.scanner.cursor(),
            &[options, body],
            true,
        );
        if entry.is_piece() {
            self.add(entry);
        }
        Ok(())
    }

    /// A comment inside a piece is about that piece.
    pub fn add(&mut self, entry: Entry) {
        self.collector.end_line();
        self.pass_markers();
        self.collector.add(entry);
    }

    /// Takes a formula up to its closing. One that is not closed ends with its paragraph.
    pub fn formula(&mut self, closing: &str, setting: Setting) -> Step {
        let mut ahead = self.scanner;
        let start = ahead.cursor();
        let mut braces = 0_usize;
        // Inside braces, a dollar opens a formula in `\text`.
        while !ahead.done() && !(ahead.at(closing) && (braces == 0 || closing != "$")) {
            if LAID_OUT.iter().any(|inner| ahead.at(*inner)) {
                return self.spend(ahead.cursor() - start);
            }
            if ahead.at("\\item") || ahead.at("\\section") || ahead.at("\\subsection") {
                break;
            }
            match ahead.eat() {
                Some('\\') => _ = ahead.eat(),
                Some('{') => braces += 1,
                Some('}') => braces = braces.saturating_sub(1),
                Some('\n') if closing == "$" && is_blank_line(ahead) => break,
                _ => {}
            }
        }
        let inside = start..ahead.cursor();
        ahead.eat_if(closing);
        self.scanner = ahead;
        tabular::add_formula(self.text, inside, setting, self.collector);
        Ok(())
    }

    /// Passes over so many arguments, with the optional ones before them.
    pub fn skip_arguments(&mut self, count: usize) -> Step {
        for _ in 0..count {
            self.scanner.eat_if('*');
            while self.enclosed('[')?.is_some() {}
            self.enclosed('{')?;
        }
        Ok(())
    }

    /// What the brackets that come next print.
    pub fn words_in(&mut self, open: char) -> Result<Option<String>, Finding> {
        Ok(self
            .enclosed(open)?
            .map(|inside| words_of(&self.text.text[inside])))
    }

    /// Takes a pair of brackets if it comes next, and returns where its inside is.
    pub fn enclosed(&mut self, open: char) -> Result<Option<Range<usize>>, Finding> {
        let mut ahead = self.scanner;
        match ahead.enclosed(open) {
            Ok(Some(inside)) => {
                self.scanner = ahead;
                let end = ahead.cursor() - 1;
                return Ok(Some(end - inside.len()..end));
            }
            Ok(None) => self.spend(ahead.cursor() - self.scanner.cursor())?,
            Err(_) => self.spend(ahead.after().len())?,
        }
        Ok(None)
    }

    /// Counts a look ahead against the budget.
    pub fn spend(&mut self, bytes: usize) -> Step {
        self.files
            .spend(bytes, self.text.origin(self.scanner.cursor()).spot())
    }
}

fn is_blank_line(mut scanner: Scanner) -> bool {
    scanner.eat_while([' ', '\t']);
    scanner.at('\n')
}
