//! What students type into a course's web page: Moodle's online text, Canvas's text entry.
//!
//! Its headings and lists are followed, and all else becomes lines of plain text.

use html_escape::decode_html_entities;

use super::collect::{Collector, Naming, marker_in};
use super::entry::{Entry, Noun, Sort};
use super::files::{Files, Step};
use super::transcript::{Origin, Transcript};
use super::{code, plain};
use crate::text::Scanner;
use crate::text::numbering::is_among;

const BLOCKS: &str = "p div br table blockquote hr section dt dd";
const HIDDEN: &str = "head script style template";
/// What stands for the start and for the end of each element in plain text.
const MARKS: [(&str, &str, &str); 5] = [
    ("b strong", " **", "** "),
    ("code tt", "`", "`"),
    ("sup", "^{", "}"),
    ("sub", "_", ""),
    ("td th", "", " | "),
];

/// Tells the collector what a page shows.
pub(super) fn scan(text: &Transcript, files: &mut Files, collector: &mut Collector) -> Step {
    let mut page = Page {
        text,
        scanner: Scanner::new(&text.text),
        files,
        collector,
        lines: Transcript::default(),
        lists: Vec::new(),
        is_in_row: false,
        is_in_pre: false,
        is_in_heading: false,
    };
    while !page.scanner.done() {
        page.step()?;
    }
    page.flush()
}

struct Tag<'t> {
    /// In lower case.
    name: String,
    is_end: bool,
    attributes: &'t str,
}

impl<'t> Tag<'t> {
    /// The one that comes next. A `<` without a name after it is text.
    fn read(scanner: &mut Scanner<'t>) -> Option<Self> {
        let mut ahead = *scanner;
        if !ahead.eat_if('<') {
            return None;
        }
        let is_end = ahead.eat_if('/');
        if !ahead.at(|c: char| c.is_ascii_alphabetic() || "!?".contains(c)) {
            return None;
        }
        let name = ahead
            .eat_until([' ', '\n', '\t', '/', '>'])
            .to_ascii_lowercase();
        let start = ahead.cursor();
        ahead.eat_until(['"', '>']);
        while ahead.eat_if('"') {
            ahead.eat_until('"');
            ahead.eat();
            ahead.eat_until(['"', '>']);
        }
        let attributes = ahead.from(start);
        ahead.eat();
        *scanner = ahead;
        Some(Self {
            name,
            is_end,
            attributes,
        })
    }

    fn attribute(&self, name: &str) -> Option<&'t str> {
        let (_, rest) = self.attributes.split_once(&format!("{name}=\""))?;
        rest.split('"').next()
    }
}

struct Page<'p, 'f> {
    text: &'p Transcript,
    scanner: Scanner<'p>,
    files: &'p mut Files<'f>,
    collector: &'p mut Collector,
    /// The text that the collector has not been given yet.
    lines: Transcript,
    /// The latest number of each open list. `None` is for bullets.
    lists: Vec<Option<usize>>,
    is_in_row: bool,
    is_in_pre: bool,
    is_in_heading: bool,
}

impl Page<'_, '_> {
    fn step(&mut self) -> Step {
        let start = self.scanner.cursor();
        let origin = Origin::Made(self.text.origin(start).spot());
        if self.scanner.eat_if("<!--") {
            let comment = self.scanner.eat_until("-->");
            self.scanner.eat_if("-->");
            if let Some(problem) = marker_in(comment) {
                self.flush()?;
                self.collector.marker(problem);
            }
        } else if let Some(tag) = Tag::read(&mut self.scanner) {
            return self.tag(&tag, start, origin);
        } else {
            self.scanner.eat();
            self.scanner.eat_until(['<', '\n']);
            self.words(self.scanner.from(start), start);
        }
        Ok(())
    }

    /// Adds text that stands at `start`, and has a line break there or nowhere.
    fn words(&mut self, mut html: &str, mut start: usize) {
        let is_at_line_start = self.lines.text.is_empty() || self.lines.text.ends_with('\n');
        if html.starts_with('\n') && (self.is_in_pre || !is_at_line_start) {
            self.lines.push(
                if self.is_in_pre { "\n" } else { " " },
                self.text.origin(start),
            );
        }
        let rest = if self.is_in_pre || !is_at_line_start {
            html.trim_start_matches('\n')
        } else {
            html.trim_start()
        };
        start += html.len() - rest.len();
        html = rest;
        let words = decode_html_entities(html).replace('\u{a0}', " ");
        self.lines
            .push(&words, Origin::Made(self.text.origin(start).spot()));
    }

    fn tag(&mut self, tag: &Tag, start: usize, origin: Origin) -> Step {
        let name = tag.name.as_str();
        match name {
            _ if is_among(name, HIDDEN) && !tag.is_end => {
                _ = self.scanner.eat_until(&*format!("</{name}"))
            }
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.heading(tag)?,
            "ol" | "ul" | "li" => self.list(tag, origin)?,
            "img" | "math" | "svg" if !tag.is_end => self.image(tag, start, origin)?,
            "pre" => {
                if tag.is_end {
                    code::add("", std::mem::take(&mut self.lines), self.collector);
                }
                self.flush()?;
                self.is_in_pre = !tag.is_end;
            }
            "tr" => {
                self.is_in_row = !tag.is_end;
                self.end_line(origin);
                self.lines.push(if tag.is_end { "" } else { "| " }, origin);
            }
            _ if is_among(name, BLOCKS) && !self.is_in_row => self.end_line(origin),
            _ if self.is_in_pre || self.is_in_heading => {}
            _ => {
                if let Some(&(_, open, close)) =
                    MARKS.iter().find(|(names, ..)| is_among(name, names))
                {
                    self.lines
                        .push(if tag.is_end { close } else { open }, origin);
                }
            }
        }
        Ok(())
    }

    fn heading(&mut self, tag: &Tag) -> Step {
        if tag.is_end {
            let level = usize::from(tag.name.as_bytes()[1] - b'0');
            self.collector
                .heading(level, None, &std::mem::take(&mut self.lines).text);
        }
        self.is_in_heading = !tag.is_end;
        self.flush()
    }

    fn list(&mut self, tag: &Tag, origin: Origin) -> Step {
        self.end_line(origin);
        match (tag.name.as_str(), tag.is_end) {
            ("ul", false) => self.lists.push(None),
            ("ol", false) => {
                self.flush()?;
                let first = tag
                    .attribute("start")
                    .and_then(|first| first.parse::<u16>().ok());
                self.lists
                    .push(Some(first.unwrap_or(1).saturating_sub(1).into()));
                let depth = self.collector.open_list();
                self.files.check_depth(depth, origin.spot())?;
            }
            ("li", false) => {
                if let Some(Some(latest)) = self.lists.last_mut() {
                    *latest += 1;
                    let label = latest.to_string();
                    self.flush()?;
                    self.collector.item(&label, Naming::Counted);
                }
            }
            ("ol" | "ul", true) if self.lists.pop().flatten().is_some() => {
                self.flush()?;
                self.collector.close_list();
            }
            _ => {}
        }
        Ok(())
    }

    /// Canvas keeps a formula as an image with its LaTeX, and then as MathML for screen readers.
    fn image(&mut self, tag: &Tag, start: usize, origin: Origin) -> Step {
        if let Some(latex) = tag.attribute("data-equation-content") {
            self.lines
                .push(&format!("\\({}\\)", decode_html_entities(latex)), origin);
            return Ok(());
        }
        if tag.name != "img" {
            self.scanner.eat_until(&*format!("</{}", tag.name));
        }
        if tag.name != "math" || !self.lines.text.trim_end().ends_with("\\)") {
            self.flush()?;
            let extent = self.text.extent(start..self.scanner.cursor());
            self.collector
                .add(Entry::new(Sort::Unreadable, Noun::Image, extent));
        }
        Ok(())
    }

    fn end_line(&mut self, origin: Origin) {
        if !self.lines.text.is_empty() && !self.lines.text.ends_with('\n') {
            self.lines.push("\n", origin);
        }
    }

    fn flush(&mut self) -> Step {
        plain::scan(&std::mem::take(&mut self.lines), self.files, self.collector)
    }
}
