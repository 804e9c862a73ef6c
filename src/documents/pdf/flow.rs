//! The rows of all pages as headings, paragraphs and tables.

use foldhash::HashMap;

use super::page::{Content, Item};
use super::rows::{Cell, text_of};
use super::tables::{count_rows, table_in};
use crate::documents::collect::{ends_open, goes_on, starts_with_label};
use crate::documents::printed::{Area, Block, Kind, Run, push_run};
use crate::notation::prose::is_word;
use crate::text::LINES_ON_A_PAGE;
use crate::text::numbering::is_number;

/// A heading is so much larger than the text.
const LARGER: f64 = 1.12;
const END_OF_PROOF: [&str; 4] = ["□", "∎", "■", "◻"];

pub(super) fn blocks_of(items: &[Item]) -> Vec<Block> {
    let rows = items.iter().filter(|item| !item.cells().is_empty());
    let mut flow = Flow {
        text_size: commonest_size(items),
        margin: rows.map(|row| row.bounds.x0).fold(f64::MAX, f64::min),
        blocks: Vec::new(),
    };
    let mut at = 0;
    while at < items.len() {
        let rows = &items[at..at + count_rows(&items[at..])];
        let table = table_in(rows);
        let lines = table
            .as_ref()
            .map_or(rows.len().max(1), |(titles, _)| *titles);
        (at..at + lines).for_each(|own| flow.add(items, own));
        if let Some((_, table)) = table {
            flow.push(Block::new(Kind::Gap, Vec::new()), &rows[lines]);
            table
                .into_iter()
                .zip(&rows[lines..])
                .for_each(|(row, item)| flow.push(row, item));
            flow.push(Block::new(Kind::Gap, Vec::new()), &rows[rows.len() - 1]);
        }
        at += rows.len().max(1);
    }
    flow.blocks
}

/// That of the most letters.
fn commonest_size(items: &[Item]) -> f64 {
    let mut letters: HashMap<i64, usize> = HashMap::default();
    for cell in items.iter().flat_map(Item::cells) {
        *letters.entry(half_points(cell.size)).or_default() +=
            cell.runs.iter().map(|run| run.text.len()).sum::<usize>();
    }
    letters
        .into_iter()
        .max_by_key(|&(size, count)| (count, -size))
        .map_or(0.0, |(size, _)| size as f64 / 2.0)
}

fn half_points(size: f64) -> i64 {
    (2.0 * size).round() as i64
}

struct Flow {
    text_size: f64,
    /// The left one. The right one is taken to be as wide.
    margin: f64,
    blocks: Vec<Block>,
}

impl Flow {
    fn push(&mut self, mut block: Block, item: &Item) {
        let start = LINES_ON_A_PAGE * item.page;
        let by_height =
            start + (LINES_ON_A_PAGE as f64 * item.bounds.y0 / item.page_size.height) as usize;
        let after = self
            .blocks
            .last()
            .and_then(|last| last.area)
            .map_or(0, |last| last.line + 1);
        block.area = Some(Area {
            page: item.page,
            bounds: item.bounds,
            line: by_height.max(after).min(start + LINES_ON_A_PAGE - 1),
        });
        self.blocks.push(block);
    }

    fn add(&mut self, items: &[Item], at: usize) {
        let (item, above) = (&items[at], at.checked_sub(1).map(|above| &items[above]));
        let kind = match &item.content {
            Content::Row(cells) => return self.add_row(cells, item, above),
            Content::Unreadable(noun) => Kind::Unreadable(*noun),
            Content::Drawing(graph) => Kind::Drawing {
                graph: graph.clone(),
                may_have_floated: may_have_floated(items, at),
            },
        };
        self.push(Block::new(kind, Vec::new()), item);
    }

    fn add_row(&mut self, mut cells: &[Cell], item: &Item, above: Option<&Item>) {
        if let [before @ .., last] = cells
            && (END_OF_PROOF.contains(&&*last.text()) || is_number_of_equation(last, before))
        {
            cells = before;
        }
        if cells.is_empty() {
            return;
        }
        let is_wrapped = above.is_some_and(|above| self.wraps(above, item));
        if let Some(heading) = self.heading(cells) {
            return self.add_heading(heading, item, above);
        }
        let starts_part = |before: &Cell, cell: &Cell| {
            let is_after_label = starts_with_label(&before.text()) && !before.text().contains(' ');
            before.is_boxed || cell.is_boxed || starts_with_label(&cell.text()) && !is_after_label
        };
        for (number, part) in cells
            .chunk_by(|before, cell| !starts_part(before, cell))
            .enumerate()
        {
            let kind = Kind::Line {
                opens_paragraph: !part[0].is_boxed && (!is_wrapped || number > 0),
                is_boxed: part[0].is_boxed,
            };
            let line = Block::new(kind, joined(part));
            if !(is_wrapped && number == 0 && self.join_to_last(&line, item)) {
                self.push(line, item);
            }
        }
    }

    /// It may be the rest of the heading above it, or the title of a drawing.
    fn add_heading(&mut self, mut heading: Block, item: &Item, above: Option<&Item>) {
        let is_near = |above: &&Item| {
            above.page == item.page && item.bounds.y0 - above.bounds.y1 < 1.5 * item.bounds.height()
        };
        let above = above
            .filter(is_near)
            .filter(|_| !starts_with_label(&item.text()) && item.cells().len() == 1);
        let level_of = |block: &Block| match block.kind {
            Kind::Heading { level, .. } => Some(level),
            _ => None,
        };
        match (above, self.blocks.last_mut()) {
            (Some(above), Some(last))
                if level_of(last) == level_of(&heading)
                    && above.bounds.width() > 0.5 * above.page_size.width =>
            {
                return push_run(&mut last.runs, &format!(" {}", heading.text()), false, None);
            }
            (
                Some(
                    above @ Item {
                        content: Content::Drawing(_),
                        ..
                    },
                ),
                _,
            ) if item.bounds.x0 > self.margin + 2.0 * item.bounds.height()
                && (item.bounds.x0..item.bounds.x1).contains(&above.bounds.center().x) =>
            {
                heading.kind = Kind::Caption
            }
            _ => {}
        }
        self.push(heading, item);
    }

    /// Larger text, unless it has the signs of a formula.
    fn heading(&self, cells: &[Cell]) -> Option<Block> {
        let first = &cells[0];
        let is_large = first.size > LARGER * self.text_size
            || first.size > 0.99 * self.text_size && is_bold_section(cells);
        let is_title = || {
            let text = text_of(cells);
            !text.contains(['*', '∪', '+', '|', '='])
                && (starts_with_label(&text) || text.split(' ').any(is_word))
        };
        if !is_large || !is_title() {
            return None;
        }
        let is_counted = cells.len() > 1 && is_counter(first);
        let kind = Kind::Heading {
            level: (400 - half_points(first.size)).max(1) as usize,
            number: is_counted.then(|| first.text()),
        };
        Some(Block::new(kind, joined(&cells[usize::from(is_counted)..])))
    }

    /// Whether a row is there only because the one above it was full.
    fn wraps(&self, above: &Item, row: &Item) -> bool {
        let (Some(last), [first, ..]) = (above.cells().last(), row.cells()) else {
            return false;
        };
        let text = row.text();
        let first_word = text.split(' ').next().unwrap_or_default().chars().count() as f64;
        let room = above.page_size.width - self.margin - above.bounds.x1;
        let is_close = row.page > above.page
            || (0.0..2.1 * first.size).contains(&(first.baseline - last.baseline));
        is_close
            && room < (0.5 * first_word.min(14.0) + 1.5) * first.size
            && (first.size - last.size).abs() < 0.1 * first.size
            && !starts_with_label(&text)
            && !text.starts_with('•')
    }

    /// Makes one line of two, unless they may be two formulas.
    fn join_to_last(&mut self, line: &Block, item: &Item) -> bool {
        let Some(Block {
            kind: Kind::Line {
                is_boxed: false, ..
            },
            runs,
            area: Some(area),
            ..
        }) = self.blocks.last_mut()
        else {
            return false;
        };
        let (Some(end), next) = (runs.last_mut(), line.text()) else {
            return false;
        };
        let (last_word, first_word) = (
            end.text.rsplit(' ').next().unwrap_or_default(),
            next.split(' ').next().unwrap_or_default(),
        );
        let is_in_sentence = (is_word(last_word) || is_word(first_word))
            && !last_word.ends_with(['.', ':'])
            && !first_word.ends_with(':');
        let is_tied = is_in_sentence
            || ends_open(last_word)
            || goes_on(first_word)
            || last_word.ends_with(',');
        if !is_tied
            || area.page != item.page
            || matches!(line.kind, Kind::Line { is_boxed: true, .. })
        {
            return false;
        }
        let is_hyphenated = last_word.ends_with('-')
            && first_word.starts_with(char::is_lowercase)
            && is_in_sentence;
        if is_hyphenated {
            end.text.pop();
        } else {
            end.text.push(' ');
        }
        line.runs
            .iter()
            .for_each(|run| push_run(runs, &run.text, run.is_bold, run.wrapper));
        area.bounds = area.bounds.union(item.bounds);
        true
    }
}

/// As "2" and "2.1" are.
fn is_counter(cell: &Cell) -> bool {
    cell.text().split_terminator('.').all(is_number)
}

/// LaTeX's lowest sections are as large as the text: "2.1.3", a gap, and a title in bold.
fn is_bold_section(cells: &[Cell]) -> bool {
    let is_bold = cells
        .iter()
        .flat_map(|cell| &cell.runs)
        .all(|run| run.is_bold);
    is_bold && cells.len() == 2 && is_counter(&cells[0])
}

/// A `(3)` far to the right of a formula is no part of it.
fn is_number_of_equation(last: &Cell, before: &[Cell]) -> bool {
    let text = last.text();
    let number = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    number.is_some_and(|own| own.split('.').all(is_number))
        && before
            .last()
            .is_some_and(|formula| last.bounds.x0 - formula.bounds.x1 > 2.0 * last.size)
}

/// The cells of a line as one text. Across a wide gap, two formulas are not one.
fn joined(cells: &[Cell]) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut before = String::new();
    for cell in cells {
        let text = cell.text();
        if !before.is_empty() {
            let is_sign = |word: Option<&str>| {
                word.is_some_and(|own| !is_word(own) && own.contains(char::is_alphanumeric))
            };
            let is_apart = is_sign(before.rsplit(' ').next())
                && is_sign(text.split(' ').next())
                && !before.ends_with([',', ';', ':', '.'])
                && !starts_with_label(&before)
                && !ends_open(&before)
                && !goes_on(&text);
            push_run(&mut runs, if is_apart { "; " } else { " " }, false, None);
        }
        cell.runs
            .iter()
            .for_each(|run| push_run(&mut runs, &run.text, run.is_bold, run.wrapper));
        before = text;
    }
    runs
}

/// LaTeX moves a figure with a caption to the top of a later page, if it does not fit.
fn may_have_floated(items: &[Item], at: usize) -> bool {
    let is_caption = |item: &Item| {
        item.text().split_once(':').is_some_and(|(name, _)| {
            name.len() < 16 && name.ends_with(|c: char| c.is_ascii_digit())
        })
    };
    let mut above = items[..at]
        .iter()
        .rev()
        .take_while(|item| item.page == items[at].page);
    items.get(at + 1).is_some_and(is_caption)
        && above.all(|item| item.cells().is_empty() || is_caption(item))
}
