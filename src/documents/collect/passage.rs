//! What a section prints, as plain lines, for the answers that are no machines.

use std::rc::Rc;

use super::line::{Line, Run, Setting};
use crate::documents::entry::{Content, Entry, Noun, Sort};
use crate::documents::transcript::{Extent, Origin, Transcript};
use crate::text::latex::as_plain_lines;

/// Stands in a passage on both sides of what the document has in a box.
pub(crate) const BOX: &str = "▣";

#[derive(Default)]
pub(super) struct Passages {
    /// All that no `nerode:` comment gives to a problem.
    own: Transcript,
    /// What follows each such comment, with the problem that it names.
    marked: Vec<(String, Transcript)>,
    is_in_marked: bool,
    /// A table that is there as rows already.
    table: Option<Extent>,
    /// A command round some text, which is left out since it may be struck out.
    wrapper: Option<Rc<str>>,
}

impl Passages {
    /// What is printed from here on is for this problem.
    pub fn mark(&mut self, problem: &str) {
        self.marked
            .push((problem.to_owned(), Transcript::default()));
        self.is_in_marked = true;
    }

    /// Says that the latest comment was for a machine.
    pub fn end_marked(&mut self) {
        if std::mem::take(&mut self.is_in_marked) {
            self.marked.pop();
        }
    }

    /// Whether the latest comment has text of its own.
    pub fn has_marked_text(&self) -> bool {
        self.marked
            .last()
            .is_some_and(|(_, text)| !text.text.is_empty())
    }

    /// All that no comment gives to a problem.
    pub fn own(&self) -> &Transcript {
        &self.own
    }

    /// Drops what has been printed so far, as it was the question.
    pub fn drop_question(&mut self) {
        *self.open() = Transcript::default();
        self.wrapper = None;
    }

    /// `label` is what has been taken off its start and bears on the answer.
    pub fn add_line(&mut self, label: &str, line: &Line, extent: Extent) {
        let table = self.table;
        let is_new = |run: &&Run| !table.is_some_and(|table| table.has(run.extent.first));
        let mut printed = label.to_owned();
        for run in line
            .runs
            .iter()
            .filter(is_new)
            .filter(|run| run.wrapper.is_none())
        {
            let (before, boxed) = match run.is_boxed {
                true => ("", run.text.as_str()),
                false => run
                    .text
                    .split_at(run.text.find("\\boxed").unwrap_or(run.text.len())),
            };
            printed += &match boxed {
                "" => run.plain_text(),
                _ => as_plain_lines(&[before, BOX, boxed, BOX].concat())
                    .into_owned()
                    .into(),
            };
        }
        self.wrapper = self.wrapper.take().or(line.wrapper());
        let is_apart = |run: &Run| matches!(run.setting, Setting::Code | Setting::Display);
        let goes_on = !line.opens_paragraph && !line.runs.iter().all(is_apart);
        self.add(&printed, goes_on, Origin::Made(extent.first));
    }

    /// Adds lines as they were typed. What is printed of them later is passed over.
    pub fn add_typed(&mut self, lines: &Transcript, extent: Extent) {
        let mut start = 0;
        for line in lines.text.split_inclusive('\n') {
            let origin = Origin::Made(lines.origin(start).spot());
            self.add(as_plain_lines(line).trim_end(), false, origin);
            start += line.len();
        }
        self.table = Some(extent);
    }

    fn add(&mut self, text: &str, goes_on: bool, origin: Origin) {
        let open = self.open();
        if text.trim().is_empty() {
            return;
        }
        if !open.text.is_empty() {
            open.push(if goes_on { " " } else { "\n" }, origin);
        }
        open.push(text, origin);
    }

    fn open(&mut self) -> &mut Transcript {
        match self.marked.last_mut() {
            Some((_, text)) if self.is_in_marked => text,
            _ => &mut self.own,
        }
    }

    /// One for this text.
    pub fn entry(transcript: Transcript, extent: Extent) -> Entry {
        Entry {
            content: Content {
                transcript,
                ..Content::default()
            },
            ..Entry::new(Sort::Text, Noun::Text, extent)
        }
    }

    /// An entry for the section, which has this extent, and one for each comment with text.
    pub fn into_entries(self, extent: Extent) -> Vec<Entry> {
        let mut entries = vec![Self::entry(self.own, extent)];
        for (problem, text) in self.marked {
            if !text.text.is_empty() {
                let extent = text.whole_extent();
                entries.push(Entry {
                    marker: Some(problem),
                    ..Self::entry(text, extent)
                });
            }
        }
        for entry in &mut entries {
            entry.add_wrapper(self.wrapper.as_deref(), false);
        }
        entries
    }
}
