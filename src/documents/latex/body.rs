//! The second pass: from LaTeX without macros to headings, lines, tables and pictures.

use std::ops::Range;

use super::commands::{Effect, effect_of, words_of};
use super::counters::SECTIONS;
use super::pictures;
use super::printed::{Printed, VERBATIM};
use crate::documents::collect::{Collector, Naming, Setting};
use crate::documents::entry::{Caption, Entry, Sort};
use crate::documents::files::Files;
use crate::documents::transcript::Transcript;
use crate::documents::{code, tabular};
use crate::text::latex::ScanLatex;
use crate::text::numbering::is_among;
use crate::text::{Finding, Scanner};

const FORMULAS: &str = "equation align gather multline displaymath math eqnarray flalign alignat";
const TABLES: &str = "tabular tabularx longtable array tblr";
const LISTS: &str = "enumerate compactenum inparaenum asparaenum tasks parts subparts itemize \
    description compactitem";
const FIGURES: &str = "figure table subfigure subtable wrapfigure";
const SOLUTIONS: &str = "solution answer soln sol ans solutionorbox solutionorlines";
const BOXES: &str = "fbox framebox boxed fcolorbox tcbox";
const DRAWINGS: &str = "tikzcd picture pspicture psmatrix VCPicture forest gpicture xy";
const IMAGES: &str = "includegraphics includesvg includepdf xymatrix";
/// Those that are still there name a file that was not found, or is not followed.
const OTHER_FILES: &str = "input include subfile includestandalone import subimport \
    lstinputlisting verbatiminput inputminted";
/// What has one of these in it only lays them out, and is no formula or table.
const LAID_OUT: [&str; 5] = [
    "\\begin{tikzpicture}",
    "\\begin{tabular}",
    "\\includegraphics",
    "\\digraph",
    "\\xymatrix",
];

type Step = Result<(), Finding>;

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
    };
    body.scanner.jump(printed.body_start);
    body.collector.end_paragraph();
    while !body.scanner.done() {
        body.pass_markers();
        body.step()?;
    }
    body.collector.end_paragraph();
    (body.collector.is_bold, body.collector.is_boxed) = (false, false);
    Ok(())
}

/// How text looks outside a group.
struct Look {
    is_bold: bool,
    is_boxed: bool,
}

struct Body<'b, 'f> {
    printed: &'b Printed,
    text: &'b Transcript,
    scanner: Scanner<'b>,
    files: &'b mut Files<'f>,
    collector: &'b mut Collector,
    outer_looks: Vec<Look>,
    /// Those that have not been passed.
    markers: &'b [(usize, String)],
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

    fn open_group(&mut self) {
        self.outer_looks.push(Look {
            is_bold: self.collector.is_bold,
            is_boxed: self.collector.is_boxed,
        });
    }

    fn close_group(&mut self) {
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
                let body = self.enclosed('{')?.unwrap_or_default();
                self.add(pictures::digraph(
                    self.text,
                    start..self.scanner.cursor(),
                    body,
                ));
            }
            "tikzstyle" => _ = self.scanner.eat_until('\n'),
            "bf" | "bfseries" => self.collector.is_bold = true,
            "textbf" | "underline" | "textsc" | "emph" if self.scanner.take("{") => {
                self.open_group();
                self.collector.is_bold = true;
            }
            _ if is_among(name, BOXES) => self.open_box(name)?,
            _ if is_among(name, SOLUTIONS) => self.collector.solution(),
            _ if is_among(name, IMAGES) => self.unreadable("image", start)?,
            _ if is_among(name, OTHER_FILES) => {
                self.unreadable("reference to another file", start)?
            }
            _ => self.ordinary(name, start)?,
        }
        Ok(())
    }

    fn ordinary(&mut self, name: &str, start: usize) -> Step {
        match effect_of(name) {
            Effect::Prints(text) => self.words(&text, start),
            Effect::Hides(arguments) => self.skip_arguments(arguments)?,
            Effect::BreaksLine => {
                if self.scanner.at('[')
                    && self
                        .scanner
                        .scout(1)
                        .is_some_and(|c| c.is_ascii_digit() || "-.".contains(c))
                {
                    self.enclosed('[')?;
                }
                self.collector.end_paragraph();
            }
            // It may be a sign, so an expression that has it must not be read without it.
            Effect::Unknown if !self.scanner.at(['{', '[']) => {
                self.words(self.scanner.from(start), start)
            }
            Effect::Unknown => {}
        }
        Ok(())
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
    fn problem(&mut self, number: &str) -> Step {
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
        self.scanner.eat_if('*');
        let close = self
            .scanner
            .eat()
            .map_or('}', |open| if open == '{' { '}' } else { open });
        let code = self.scanner.eat_until([close, '\n']);
        self.scanner.eat_if(close);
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

    fn unreadable(&mut self, noun: &'static str, start: usize) -> Step {
        self.skip_arguments(1)?;
        self.add(Entry::new(
            Sort::Unreadable,
            noun,
            self.text.extent(start..self.scanner.cursor()),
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
    fn add(&mut self, entry: Entry) {
        self.collector.end_line();
        self.pass_markers();
        self.collector.add(entry);
    }

    fn begin(&mut self, number: Option<&str>, start: usize) -> Step {
        let full_name = &self.text.text[self.enclosed('{')?.unwrap_or_default()];
        let name = full_name.trim_end_matches('*');
        let closing = format!("\\end{{{full_name}}}");
        if is_among(name, FORMULAS) {
            self.skip_arguments(usize::from(name == "alignat"))?;
            return self.formula(&closing, Setting::Display);
        }
        if name == "tikzpicture" || is_among(name, DRAWINGS) || is_among(name, VERBATIM) {
            return self.block(name, &closing, start);
        }
        if is_among(name, TABLES) && self.table(full_name, &closing)? {
            return Ok(());
        }
        self.collector.end_paragraph();
        self.open_group();
        if let Some(number) = number {
            return self.problem(number);
        }
        if is_among(name, LISTS) {
            self.collector.open_list();
        } else if is_among(name, FIGURES) {
            self.collector.set_in_figure(true);
        } else if is_among(&name.to_lowercase(), SOLUTIONS) {
            self.collector.solution();
        }
        if self.scanner.at('[') {
            // `\begin{proof}[Solution]`, or a box with `title=Problem 1`.
            let options = self.words_in('[')?.unwrap_or_default();
            let title = options.split_once("title=").map(|(_, title)| title);
            if let Some(title) = title.or((name == "proof").then_some(&options)) {
                self.collector.item(title, Naming::Typed);
            }
        }
        match effect_of(full_name) {
            Effect::Hides(arguments) => self.skip_arguments(arguments),
            _ => Ok(()),
        }
    }

    fn end(&mut self) -> Step {
        let name = self.text.text[self.enclosed('{')?.unwrap_or_default()].trim_end_matches('*');
        self.collector.end_paragraph();
        self.close_group();
        if is_among(name, LISTS) {
            self.collector.close_list();
        } else if is_among(name, FIGURES) {
            self.collector.set_in_figure(name.starts_with("sub"));
        }
        Ok(())
    }

    /// An environment whose inside is not text.
    fn block(&mut self, name: &str, closing: &str, start: usize) -> Step {
        let mut language = if name == "dot2tex" { "dot" } else { "" }.to_owned();
        if is_among(name, VERBATIM) && self.scanner.at('[') {
            let options = self.words_in('[')?.unwrap_or_default();
            if let Some((_, rest)) = options.split_once("language=") {
                language = rest.split(',').next().unwrap_or_default().to_owned();
            }
        }
        if name == "minted" {
            language = self.words_in('{')?.unwrap_or_default();
        }
        let body_start = self.scanner.cursor();
        let body = body_start..body_start + self.scanner.eat_until(closing).len();
        let is_ended = self.scanner.eat_if(closing);
        let whole = start..self.scanner.cursor();
        if name == "tikzpicture" {
            self.add(pictures::picture(self.printed, whole, &[body], is_ended));
        } else if is_among(name, VERBATIM) {
            let blank_start = self.text.text[body.clone()].starts_with('\n');
            code::add(
                &language,
                self.text
                    .slice(body.start + usize::from(blank_start)..body.end),
                self.collector,
            );
        } else {
            self.add(Entry::new(
                Sort::Unreadable,
                "drawing",
                self.text.extent(whole),
            ));
        }
        Ok(())
    }

    /// Takes the rest of a table if it has moves, and returns whether it has.
    fn table(&mut self, name: &str, closing: &str) -> Result<bool, Finding> {
        let mut ahead = self.scanner;
        let start = ahead.cursor();
        let body = ahead.eat_until(closing);
        self.spend(body.len())?;
        let settings = if matches!(name, "tabularx" | "tabular*") {
            2
        } else {
            1
        };
        let is_table = !LAID_OUT.iter().any(|inner| body.contains(inner))
            && tabular::rows(self.text, start..ahead.cursor(), settings)
                .is_some_and(|rows| self.collector.table(&rows));
        if is_table {
            ahead.eat_if(closing);
            self.scanner = ahead;
        }
        Ok(is_table)
    }

    /// Takes a formula up to its closing. One that is not closed ends with its paragraph.
    fn formula(&mut self, closing: &str, setting: Setting) -> Step {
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

    fn skip_arguments(&mut self, count: usize) -> Step {
        for _ in 0..count {
            self.scanner.eat_if('*');
            while self.enclosed('[')?.is_some() {}
            self.enclosed('{')?;
        }
        Ok(())
    }

    fn words_in(&mut self, open: char) -> Result<Option<String>, Finding> {
        Ok(self
            .enclosed(open)?
            .map(|inside| words_of(&self.text.text[inside])))
    }

    /// Takes a pair of brackets if it comes next, and returns where its inside is.
    fn enclosed(&mut self, open: char) -> Result<Option<Range<usize>>, Finding> {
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

    fn spend(&mut self, bytes: usize) -> Step {
        self.files
            .spend(bytes, self.text.origin(self.scanner.cursor()).spot())
    }
}

fn is_blank_line(mut scanner: Scanner) -> bool {
    scanner.eat_while([' ', '\t']);
    scanner.at('\n')
}
