//! From what a document prints, line by line, to its entries.

use std::rc::Rc;

use super::definition::{Definition, Said};
use super::expressions::{Expressions, Mark};
use super::figures::Figure;
use super::heading::{Heading, Naming};
use super::line::{Line, Run, Setting};
use super::outline::{Change, Outline};
use super::passage::Passages;
use super::pasted::{pasted_machine, printed_grammar};
use super::title::Opening;
use crate::documents::entry::{Caption, Entry, Noun, Sort, Standing};
use crate::documents::transcript::{Extent, Origin, Transcript};
use crate::formats::Glance;

/// What stands under the headings in force.
#[derive(Default)]
struct Section {
    /// Its number, once it has any text.
    number: Option<usize>,
    first_entry: usize,
    extent: Option<Extent>,
    has_solution: bool,
    expressions: Expressions,
    /// Its lines as they were typed, where they may be a file's that were pasted in.
    typed: Transcript,
    passages: Passages,
    /// Its label, such as `(a)`, if that was alone on its line, and the heading above that.
    lone_label: Option<(String, Extent, Option<usize>)>,
}

#[derive(Default)]
pub(in crate::documents) struct Collector {
    /// How the text that comes next looks.
    pub is_bold: bool,
    pub is_boxed: bool,
    /// A command round the text that comes next, which may hide it or strike it out.
    pub wrapper: Option<Rc<str>>,
    entries: Vec<Entry>,
    /// The innermost heading of each.
    sections: Vec<Option<usize>>,
    outline: Outline,
    section: Section,
    line: Line,
    /// Whether the latest line had a number taken off, or started an item.
    is_labelled: bool,
    definition: Option<Definition>,
    figure: Option<Figure>,
    mark: Mark,
    marker: Option<String>,
}

impl Collector {
    /// Adds words, a formula or code to the line.
    pub fn text(&mut self, setting: Setting, text: &str, extent: Extent) {
        if setting == Setting::Display {
            self.end_line();
        }
        self.line.push(Run {
            setting,
            text: text.to_owned(),
            extent,
            is_bold: self.is_bold,
            is_boxed: self.is_boxed,
            wrapper: self
                .wrapper
                .clone()
                .or_else(|| text.contains("color{white}").then(|| "white".into())),
        });
        if setting == Setting::Display {
            self.end_paragraph();
        }
    }

    /// Whether the line has nothing in it yet.
    pub fn is_at_line_start(&self) -> bool {
        self.line.runs.is_empty()
    }

    /// Ends a line of the source, which in print may go on.
    pub fn end_line(&mut self) {
        self.end_typed_line(&Transcript::default());
    }

    /// Ends a printed line.
    pub fn end_paragraph(&mut self) {
        self.end_line();
        self.line.opens_paragraph = true;
    }

    /// Ends a line of plain text, which is `typed` so with its line break.
    pub fn end_typed_line(&mut self, typed: &Transcript) {
        let mut next = (!self.line.runs.is_empty()).then(|| std::mem::take(&mut self.line));
        while let Some(line) = next {
            next = self.add_line(line, typed);
        }
    }

    /// Returns the rest of the line, if that is another part's.
    fn add_line(&mut self, mut line: Line, typed: &Transcript) -> Option<Line> {
        if line.says_answers() {
            self.change(|outline| outline.answers(&line.plain_text()));
            return None;
        }
        let (mut is_heading, mut rest) = (false, None);
        let whole = line.extent();
        if let Some((label, title)) = line.take_label() {
            let is_lone = label.is_part() && line.runs.is_empty();
            rest = line.split_at_next_part(&label);
            let opens_item = self.is_labelled && self.section.extent.is_none();
            self.change(|outline| outline.typed(label, &title, opens_item));
            let above = self.outline.above_parts();
            self.section.lone_label = whole
                .filter(|_| is_lone)
                .map(|extent| (title, extent, above));
            is_heading = true;
        }
        if self.is_labelled {
            line.remove_points();
        }
        let mut label = "";
        if let Some(opening) = line.take_opening() {
            self.open_solution();
            if opening == Opening::Answer {
                self.mark.set();
                label = "answer: ";
            }
            is_heading = true;
        }
        if !is_heading && line.wrapper().is_none() {
            self.section.typed.append(typed);
        }
        if let Some(extent) = line.extent() {
            // In print, a row of Markdown has lost the edges of its cells.
            let is_row = typed.text.trim_start().starts_with('|');
            if is_row && !is_heading && line.wrapper().is_none() {
                self.section.passages.add_typed(typed, extent);
            }
            self.section.passages.add_line(label, &line, extent);
            // A part of a definition takes two cells: its name and its value.
            let is_wide =
                is_row && typed.text.matches('|').count() > 3 && !typed.text.contains('=');
            self.search(&line, extent, !is_wide);
        }
        rest
    }

    /// Starts a section. `counted` is the number that is printed before its title.
    pub fn heading(&mut self, level: usize, counted: Option<&str>, title: &str) {
        self.end_paragraph();
        self.change(|outline| outline.section(level, counted, title));
    }

    /// Starts a list, and returns how many are open.
    pub fn open_list(&mut self) -> usize {
        self.end_paragraph();
        self.outline.lists += 1;
        self.outline.lists
    }

    /// Ends the innermost list.
    pub fn close_list(&mut self) {
        self.end_paragraph();
        self.outline.lists = self.outline.lists.saturating_sub(1);
    }

    /// Starts an item of that list, or a problem that is labelled as items are.
    pub fn item(&mut self, label: &str, naming: Naming) {
        self.end_paragraph();
        self.change(|outline| outline.item(label, naming));
    }

    /// Says that the question ends here, and the student's work starts.
    pub fn solution(&mut self) {
        self.end_paragraph();
        self.open_solution();
    }

    /// Says that what comes next is given as the answer.
    pub fn mark_next(&mut self) {
        self.mark.set();
    }

    /// Gives the next piece to the problem that a comment names.
    pub fn marker(&mut self, problem: &str) {
        self.marker = Some(problem.to_owned());
        self.section.passages.mark(problem);
        self.mark.set();
    }

    /// Adds a picture, a block of code or an image.
    pub fn add(&mut self, mut entry: Entry) {
        self.end_paragraph();
        self.end_definition();
        if entry.content.format == Some("yaml") {
            let passages = &mut self.section.passages;
            passages.add_typed(&entry.content.transcript, entry.extent);
        } else if entry.sort == Sort::Machine {
            self.section.passages.end_marked();
        }
        entry.add_wrapper(self.wrapper.as_deref(), true);
        self.add_entry(entry);
    }

    /// Adds rows if they are a transition table, and returns whether they are.
    pub fn table(&mut self, rows: &Transcript) -> bool {
        let Some(glance) = Glance::at(&rows.text) else {
            return false;
        };
        self.end_paragraph();
        self.add_rows_to_passage(rows, rows.whole_extent());
        if self
            .definition
            .as_ref()
            .is_some_and(Definition::ends_before_table)
        {
            self.end_definition();
        }
        let wrapper = self.wrapper.clone();
        self.define(rows.whole_extent(), wrapper, |definition| {
            definition.add_table(rows, &glance)
        });
        true
    }

    /// The same for rows that are sure to be a table. If it has no moves, its text follows,
    /// which has this extent.
    pub fn any_table(&mut self, rows: &Transcript, extent: Extent) -> bool {
        let has_moves = self.table(rows);
        if !has_moves {
            self.end_line();
            self.add_rows_to_passage(rows, extent);
        }
        has_moves
    }

    /// Starts or ends a float, whose captions are for the pieces in it.
    pub fn set_in_figure(&mut self, is_inside: bool) {
        self.end_paragraph();
        self.figure = is_inside.then(Figure::default);
    }

    /// Adds a caption or a label to the figure, the picture or the heading before it.
    pub fn caption(&mut self, caption: Caption) {
        self.end_line();
        let is_at_end =
            |entry: &&mut Entry| Some(entry.extent.last) == self.section.extent.map(|all| all.last);
        if let Some(figure) = &mut self.figure {
            figure.add_caption(caption, &mut self.entries);
        } else if self.section.extent.is_none() {
            self.outline.anchor(&caption.text);
        } else if let Some(entry) = self.entries.last_mut().filter(is_at_end) {
            entry.captions = vec![caption];
        }
    }

    /// The entries, the headings, and the innermost heading of each section.
    pub fn finish(mut self) -> (Vec<Entry>, Vec<Heading>, Vec<Option<usize>>) {
        self.end_line();
        self.end_definition();
        self.end_section();
        (self.entries, self.outline.finish(), self.sections)
    }

    fn add_rows_to_passage(&mut self, rows: &Transcript, extent: Extent) {
        if self.wrapper.is_none() {
            self.section.passages.add_typed(rows, extent);
        }
    }

    /// Looks for expressions and for parts of a definition.
    fn search(&mut self, line: &Line, extent: Extent, may_define: bool) {
        let section = self.take_in(extent);
        let first_new = self.entries.len();
        let is_labelled = std::mem::take(&mut self.is_labelled);
        let expressions = &mut self.section.expressions;
        expressions.add_line(line, is_labelled, &mut self.mark, &mut self.entries);
        let said = Said::new(line.plain_text(), extent, may_define);
        for entry in &mut self.entries[first_new..] {
            entry.section = section;
            if entry.stands_out() && self.marker.is_some() {
                (entry.marker, entry.standing) = (self.marker.take(), Standing::Pinned);
            }
        }
        if self
            .definition
            .as_ref()
            .is_some_and(|open| open.ends_before(&said))
        {
            self.end_definition();
        }
        if said.defines() {
            self.define(extent, line.wrapper(), |definition| {
                definition.add_line(said)
            });
        } else if let Some(definition) = &mut self.definition {
            definition.add_line(said);
        }
    }

    /// Adds to the open definition, or to a new one.
    fn define(
        &mut self,
        extent: Extent,
        wrapper: Option<Rc<str>>,
        add: impl FnOnce(&mut Definition),
    ) {
        let section = self.take_in(extent);
        let open = self.definition.take();
        let mut definition = open.unwrap_or_else(|| Definition::in_section(section));
        definition.last_section = section;
        definition.wrapper = definition.wrapper.or(wrapper);
        add(&mut definition);
        if definition.entry.is_none() && definition.has_moves() {
            definition.entry = Some(self.entries.len());
            self.add_entry(Entry::new(Sort::Moves, Noun::Definition, extent));
        }
        self.definition = Some(definition);
    }

    fn end_definition(&mut self) {
        let Some(definition) = self.definition.take() else {
            return;
        };
        let Some(number) = definition.entry else {
            return;
        };
        let (first, last) = (definition.first_section, definition.last_section);
        if first != last {
            // Items that give the parts of one machine are not parts of the problem.
            let shared = self
                .outline
                .above_both(self.sections[first], self.sections[last]);
            self.entries[number].section = self.sections.len();
            self.sections.push(shared);
        }
        definition.finish(&mut self.entries[number]);
    }

    fn add_entry(&mut self, mut entry: Entry) {
        entry.section = self.take_in(entry.extent);
        self.is_labelled = false;
        if self.mark.take() || self.is_boxed {
            entry.standing = Standing::Marked;
        }
        if self.marker.is_some() {
            (entry.marker, entry.standing) = (self.marker.take(), Standing::Pinned);
        }
        self.entries.push(entry);
        if let Some(figure) = &mut self.figure {
            figure.add_piece(self.entries.len() - 1, &mut self.entries);
        }
    }

    /// Notes that the section has text there, and returns its number.
    fn take_in(&mut self, extent: Extent) -> usize {
        let section = &mut self.section;
        section.extent = Some(section.extent.map_or(extent, |so_far| so_far.to(extent)));
        *section.number.get_or_insert_with(|| {
            self.sections.push(self.outline.current());
            self.sections.len() - 1
        })
    }

    fn change(&mut self, follow: impl FnOnce(&mut Outline) -> Change) {
        match follow(&mut self.outline) {
            Change::Nothing => return,
            Change::Solution => return self.open_solution(),
            Change::Problem => {
                self.end_definition();
                // The comment was for an answer in words, and not for the next machine.
                if self.section.passages.has_marked_text() {
                    self.marker = None;
                }
            }
            Change::Part => {
                if let Some(definition) = &mut self.definition {
                    definition.is_at_item = true;
                }
            }
        }
        let is_marker_used = self.section.passages.has_marked_text();
        self.end_section();
        self.is_labelled = true;
        match &self.marker {
            Some(problem) if !is_marker_used => self.section.passages.mark(problem),
            Some(_) => {}
            None => _ = self.mark.take(),
        }
    }

    fn open_solution(&mut self) {
        self.outline.solution();
        self.end_definition();
        self.section.typed = Transcript::default();
        self.is_labelled = true;
        if std::mem::replace(&mut self.section.has_solution, true) {
            return;
        }
        self.section.passages.drop_question();
        let entries = self.entries[self.section.first_entry..].iter_mut();
        for entry in entries.filter(|entry| entry.standing < Standing::Marked) {
            entry.standing = Standing::InQuestion;
        }
    }

    fn end_section(&mut self) {
        let section = std::mem::take(&mut self.section);
        section.expressions.finish(&mut self.entries);
        if let (Some(number), Some(extent)) = (section.number, section.extent) {
            let own = &self.entries[section.first_entry..];
            let has_machine = own
                .iter()
                .any(|entry| matches!(entry.sort, Sort::Machine | Sort::Moves));
            let pasted = if has_machine {
                None
            } else {
                pasted_machine(section.typed).or_else(|| printed_grammar(section.passages.own()))
            };
            let passages = section.passages.into_entries(extent);
            for mut entry in pasted.into_iter().chain(passages) {
                entry.section = number;
                self.entries.push(entry);
            }
        } else if let Some((label, extent, above)) = section.lone_label {
            // With nothing under it, `(b)` may be the answer to a multiple choice.
            let mut entry =
                Passages::entry(Transcript::of(&label, Origin::Made(extent.first)), extent);
            entry.section = self.sections.len();
            self.sections.push(above);
            self.entries.push(entry);
        }
        self.section.first_entry = self.entries.len();
    }
}
