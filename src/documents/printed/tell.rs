//! Telling the collector what the blocks of a printed document are.

use std::ops::Range;
use std::sync::Arc;

use super::block::{Block, Kind, UNKNOWN};
use crate::documents::blocks::Blocks;
use crate::documents::collect::{Collector, Setting, marker_in};
use crate::documents::entry::{Caption, Content, Entry, Noun, Sort};
use crate::documents::transcript::{Extent, Origin, Transcript};
use crate::notation::prose::is_prose;
use crate::text::graph::Graph;
use crate::text::numbering::{BULLETS, is_among};

const OTHER_BULLETS: [&str; 9] = ["– ", "◦ ", "▪ ", "● ", "■ ", "○ ", "➢ ", "▶ ", "∴ "];
const CAPTION_WORDS: &str =
    "figure fig table abbildung abb tabelle figura tabla cuadro tabela рис рисунок таблица 图";

/// The document as it was read, with a line for each block. It stands in for its source.
pub(in crate::documents) fn as_text(blocks: &[Block]) -> String {
    let line = |block: &Block| match block.kind {
        Kind::Drawing { .. } => "[picture]\n".to_owned(),
        Kind::Unreadable(noun) => format!("[{}]\n", noun.name()),
        Kind::Heading {
            number: Some(ref number),
            ..
        } => format!("{number} {}\n", block.text()),
        _ => block.text() + "\n",
    };
    blocks.iter().map(line).collect()
}

/// `text` is what [`as_text`] gives.
pub(in crate::documents) fn tell(blocks: &[Block], text: &Transcript, collector: &mut Collector) {
    let (mut tables, wrappers) = (Blocks::default(), wrappers_of_tables(blocks));
    let (mut start, mut done) = (0, 0);
    for (number, (block, typed)) in blocks
        .iter()
        .zip(text.text.split_inclusive('\n'))
        .enumerate()
    {
        let line = start..start + typed.len();
        start = line.end;
        if line.start < done {
            continue;
        }
        let extent = text.extent(line.start..line.end - 1);
        let before = number.checked_sub(1).map(|before| &blocks[before].kind);
        match &block.kind {
            Kind::Heading { level, number } => {
                collector.heading(*level, number.as_deref(), &block.text())
            }
            Kind::Drawing {
                graph,
                may_have_floated,
            } => {
                let mut entry = drawing(graph, extent);
                if *may_have_floated {
                    entry.add_caveat("the place of a figure that may have floated", false);
                } else if matches!(before, Some(Kind::Drawing { .. })) {
                    entry.add_caveat("the drawing next to it", false);
                }
                collector.add(entry);
            }
            Kind::Unreadable(noun) => collector.add(Entry::new(Sort::Unreadable, *noun, extent)),
            Kind::Gap => collector.end_paragraph(),
            Kind::Caption => collector.caption(Caption {
                text: block.text(),
                is_printed: true,
            }),
            Kind::Line { .. }
                if matches!(
                    before,
                    Some(Kind::Drawing { .. } | Kind::Unreadable(_) | Kind::Gap)
                ) && let Some(caption) = caption_in(typed) =>
            {
                collector.caption(caption)
            }
            Kind::Line { .. } | Kind::Row => {
                collector.wrapper = wrappers[number].map(Into::into);
                match tables.take(text, line.start, collector) {
                    Some(end) => done = end,
                    None => tell_line(block, text, line, collector),
                }
                collector.wrapper = None;
            }
        }
    }
}

/// For each block, what is drawn through any row of the table that it may be in.
fn wrappers_of_tables(blocks: &[Block]) -> Vec<Option<&'static str>> {
    let has_cells = |block: &Block| {
        block
            .runs
            .iter()
            .any(|run| run.text.contains(['|', '\t']) || run.text.contains("  "))
    };
    let of_table = |rows: &[Block]| {
        let wrapper = rows
            .iter()
            .flat_map(|row| &row.runs)
            .find_map(|run| run.wrapper);
        std::iter::repeat_n(wrapper, rows.len())
    };
    blocks
        .chunk_by(|a, b| has_cells(a) && has_cells(b))
        .flat_map(of_table)
        .collect()
}

fn drawing(graph: &Graph, extent: Extent) -> Entry {
    let mut graph = graph.clone();
    let words = graph.write_out();
    let has_ring = graph.states.iter().any(|state| state.accepts);
    let content = Content {
        transcript: Transcript::of(&words, Origin::Made(extent.first)),
        start: 0,
        format: Some("drawn"),
    };
    let mut entry = Entry::machine(Noun::Picture, content);
    if !has_ring {
        entry.add_caveat("how the accepting states are marked", false);
    }
    if graph.states.iter().filter(|state| state.is_start).count() > 1 {
        entry.add_caveat(
            "the second start state, which may be another drawing's,",
            false,
        );
    }
    entry.graph = Some(Arc::new(graph));
    entry
}

/// The title in a line such as "Figure 2: The NFA".
fn caption_in(line: &str) -> Option<Caption> {
    let (word, rest) = line.trim().split_once(' ')?;
    let title = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_caption = is_among(word.to_lowercase().trim_end_matches('.'), CAPTION_WORDS)
        && title.len() < rest.len();
    let title = title
        .strip_prefix(':')
        .or(title.is_empty().then_some(title))
        .or(rest.split_once(". ").map(|own| own.1))?;
    is_caption.then(|| Caption {
        text: title.trim().to_owned(),
        is_printed: true,
    })
}

fn tell_line(block: &Block, text: &Transcript, line: Range<usize>, collector: &mut Collector) {
    let (typed, extent) = (
        &text.text[line.clone()],
        text.extent(line.start..line.end - 1),
    );
    if let Some(problem) = marker_in(typed) {
        return collector.marker(problem);
    }
    let is_row = matches!(block.kind, Kind::Row);
    if !matches!(
        block.kind,
        Kind::Line {
            opens_paragraph: false,
            ..
        }
    ) {
        collector.end_paragraph();
    }
    collector.is_boxed = matches!(block.kind, Kind::Line { is_boxed: true, .. });
    for (number, run) in block.runs.iter().enumerate() {
        let words = match number {
            0 => without_bullet(run.text.trim_start_matches(if is_row { '|' } else { ' ' })),
            _ => &run.text,
        };
        (collector.is_bold, collector.wrapper) = (run.is_bold, run.wrapper.map(Into::into));
        let words = if is_row {
            &words.replace('|', ": ")
        } else {
            words
        };
        collector.text(Setting::Words, words, extent);
    }
    collector.end_typed_line(&text.slice(line));
    (collector.is_bold, collector.is_boxed, collector.wrapper) = (false, false, None);
    // The signs that are not known may be all that makes the line an expression.
    if typed.contains(UNKNOWN) && !is_prose(typed) {
        collector.add(Entry::new(Sort::Unreadable, Noun::Text, extent));
    }
}

/// A line that opens with `+` goes on from the one above.
fn without_bullet(line: &str) -> &str {
    let mut bullets = BULLETS
        .iter()
        .chain(&OTHER_BULLETS)
        .filter(|own| !own.starts_with(['+', '>']));
    bullets
        .find_map(|bullet| line.strip_prefix(bullet))
        .unwrap_or(line)
}
