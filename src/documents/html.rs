//! What students type into a course's web page: Moodle's online text, Canvas's text entry.
//!
//! Its headings and lists are followed, and all else becomes lines of plain text.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::collect::{Collector, Naming, marker_in};
use super::entry::{Entry, Noun};
use super::files::{Files, Step};
use super::transcript::{Origin, Transcript};
use super::{code, plain};
use crate::text::numbering::is_among;

const BLOCKS: &str = "p div br table blockquote hr section dt dd";
const HIDDEN: &str = "head script style template math svg";
const HIDING_STYLES: [&str; 4] = ["line-through", "display:none", ":hidden", "color:white"];
/// What stands for the start and for the end of each element in plain text.
const MARKS: [(&str, &str, &str); 6] = [
    ("b strong", " **", "** "),
    ("del s strike", "<del>", "</del>"),
    ("code tt", "`", "`"),
    ("sup", "^{", "}"),
    ("sub", "_", ""),
    ("td th", "", " | "),
];

/// Tells the collector what a page shows.
pub(super) fn scan(text: &Transcript, files: &mut Files, collector: &mut Collector) -> Step {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let mut page = Page {
        text,
        files,
        collector,
        lines: Transcript::default(),
        lists: Vec::new(),
        hidden_in: None,
        struck_spans: Vec::new(),
        is_in_row: false,
        is_in_pre: false,
        is_in_heading: false,
    };
    for Ok(token) in Tokenizer::new_with_emitter(&*text.text, emitter) {
        page.add(token)?;
    }
    page.flush()
}

fn attribute<'t>(tag: &'t StartTag<usize>, name: &str) -> Option<&'t str> {
    str::from_utf8(tag.attributes.get(name.as_bytes())?).ok()
}

struct Page<'p, 'f> {
    text: &'p Transcript,
    files: &'p mut Files<'f>,
    collector: &'p mut Collector,
    /// The text that the collector has not been given yet.
    lines: Transcript,
    /// The latest number of each open list. `None` is for bullets.
    lists: Vec<Option<usize>>,
    /// The name of the open element whose content is no text.
    hidden_in: Option<String>,
    /// For each open `span`, whether its style strikes its text out or hides it.
    struck_spans: Vec<bool>,
    is_in_row: bool,
    is_in_pre: bool,
    is_in_heading: bool,
}

impl Page<'_, '_> {
    fn add(&mut self, token: Token<usize>) -> Step {
        let as_text = String::from_utf8_lossy;
        match &token {
            Token::EndTag(tag) if self.hidden_in.is_some() => {
                self.hidden_in
                    .take_if(|name| name.as_bytes() == &**tag.name);
            }
            _ if self.hidden_in.is_some() => {}
            Token::StartTag(tag) => self.tag(&as_text(&tag.name), Some(tag), tag.span.start)?,
            Token::EndTag(tag) => self.tag(&as_text(&tag.name), None, tag.span.start)?,
            Token::String(words) => self.words(&as_text(words), words.span.start),
            Token::Comment(comment) if let Some(problem) = marker_in(&as_text(comment)) => {
                self.flush()?;
                self.collector.marker(problem);
            }
            _ => {}
        }
        Ok(())
    }

    fn origin(&self, offset: usize) -> Origin {
        Origin::Made(self.text.origin(offset).spot())
    }

    /// Outside `<pre>`, a line break of the source is only a space.
    fn words(&mut self, words: &str, mut start: usize) {
        for line in words.split_inclusive('\n') {
            let is_at_line_start = self.lines.text.is_empty() || self.lines.text.ends_with('\n');
            let shown = match (self.is_in_pre, is_at_line_start) {
                (true, _) => line.to_owned(),
                (false, true) => line.trim_start().replace('\n', " "),
                (false, false) => line.replace('\n', " "),
            };
            self.lines
                .push(&shown.replace('\u{a0}', " "), self.origin(start));
            if line.ends_with('\n') {
                let rest = self.text.text.get(start..).unwrap_or_default();
                start += rest.find('\n').map_or(0, |end| end + 1);
            }
        }
    }

    /// `opening` is `None` for an end tag.
    fn tag(&mut self, name: &str, opening: Option<&StartTag<usize>>, start: usize) -> Step {
        let (is_end, origin) = (opening.is_none(), self.origin(start));
        if is_among(name, HIDDEN) && opening.is_some_and(|tag| !tag.self_closing) {
            self.hidden_in = Some(name.to_owned());
        }
        match name {
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.heading(name, is_end)?,
            "ol" | "ul" | "li" => self.list(name, opening, origin)?,
            "img" | "math" | "svg" if let Some(tag) = opening => self.image(name, tag)?,
            "pre" => {
                if is_end {
                    code::add("", std::mem::take(&mut self.lines), self.collector);
                }
                self.flush()?;
                self.is_in_pre = !is_end;
            }
            "span" if let Some(tag) = opening => {
                let style = attribute(tag, "style").unwrap_or_default().replace(' ', "");
                let is_struck = HIDING_STYLES.iter().any(|own| style.contains(own));
                self.struck_spans.push(is_struck);
                self.lines
                    .push(if is_struck { "<del>" } else { "" }, origin);
            }
            "span" if self.struck_spans.pop() == Some(true) => self.lines.push("</del>", origin),
            "tr" => {
                self.is_in_row = !is_end;
                self.end_line(origin);
                self.lines.push(if is_end { "" } else { "| " }, origin);
            }
            _ if is_among(name, BLOCKS) && !self.is_in_row => self.end_line(origin),
            _ if self.is_in_pre || self.is_in_heading => {}
            _ if let Some(&(_, open, close)) = MARKS.iter().find(|row| is_among(name, row.0)) => {
                self.lines.push(if is_end { close } else { open }, origin);
            }
            _ => {}
        }
        Ok(())
    }

    fn heading(&mut self, name: &str, is_end: bool) -> Step {
        if is_end {
            let level = usize::from(name.as_bytes()[1] - b'0');
            self.collector
                .heading(level, None, &std::mem::take(&mut self.lines).text);
        }
        self.is_in_heading = !is_end;
        self.flush()
    }

    fn list(&mut self, name: &str, opening: Option<&StartTag<usize>>, origin: Origin) -> Step {
        self.end_line(origin);
        match (name, opening) {
            ("ul", Some(_)) => self.lists.push(None),
            ("ol", Some(tag)) => {
                self.flush()?;
                let first = attribute(tag, "start").and_then(|first| first.parse::<u16>().ok());
                self.lists
                    .push(Some(first.unwrap_or(1).saturating_sub(1).into()));
                let depth = self.collector.open_list();
                self.files.check_depth(depth, origin.spot())?;
            }
            ("li", Some(_)) => {
                if let Some(Some(latest)) = self.lists.last_mut() {
                    *latest += 1;
                    let label = latest.to_string();
                    self.flush()?;
                    self.collector.item(&label, Naming::Counted);
                }
            }
            ("ol" | "ul", None) if self.lists.pop().flatten().is_some() => {
                self.flush()?;
                self.collector.close_list();
            }
            _ => {}
        }
        Ok(())
    }

    /// Canvas keeps a formula as an image with its LaTeX, and then as MathML for screen readers.
    fn image(&mut self, name: &str, tag: &StartTag<usize>) -> Step {
        if let Some(latex) = attribute(tag, "data-equation-content") {
            self.lines
                .push(&format!("\\({latex}\\)"), self.origin(tag.span.start));
        } else if name != "math" || !self.lines.text.trim_end().ends_with("\\)") {
            self.flush()?;
            self.collector.add(Entry::unreadable(
                Noun::Image,
                self.text,
                tag.span.start..tag.span.end,
            ));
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
