//! One page as its drawings, its pictures and its rows of text, in the order of reading.

use foldhash::{HashMap, HashSet};
use kurbo::{Point, Rect, Size, Vec2};

use super::device::Painting;
use super::glyph::{Glyph, as_text};
use super::marks::Marks;
use super::order::{Placed, in_reading_order};
use super::rows::{Cell, cells_of, text_of};
use crate::documents::entry::Noun;
use crate::documents::printed::{UNKNOWN, Work};
use crate::drawing::{Colour, Diagram, Figure, find_figures};
use crate::text::Finding;
use crate::text::graph::Graph;

pub(super) enum Content {
    /// From left to right. There is at least one.
    Row(Vec<Cell>),
    Drawing(Graph),
    Unreadable(Noun),
}

pub(super) struct Item {
    pub content: Content,
    pub bounds: Rect,
    /// Counted from 1.
    pub page: usize,
    pub page_size: Size,
}

impl Item {
    /// None, unless it is a row.
    pub fn cells(&self) -> &[Cell] {
        match &self.content {
            Content::Row(cells) => cells,
            _ => &[],
        }
    }

    pub fn text(&self) -> String {
        text_of(self.cells())
    }
}

pub(super) fn items_of(
    mut painting: Painting,
    page: usize,
    page_size: Size,
    work: &Work,
) -> Result<Vec<Item>, Finding> {
    // Each path may be compared with each glyph and each other path.
    let (paths, glyphs) = (painting.ink.paths.len(), painting.glyphs.len());
    work.spend(paths.min(10_000) * (paths.min(10_000) + glyphs) / 8 + glyphs * glyphs / 400)?;
    let mut all = Vec::new();
    for Figure {
        ink,
        bounds,
        offset,
    } in take_figures(&mut painting)
    {
        let shapes = ink.paths.len() + ink.texts.len();
        work.spend(shapes * shapes)?;
        let graph = ink
            .check_size(offset)
            .and_then(|()| Diagram::of(ink)?.graph());
        let failed = |error| Graph {
            doubts: vec![error],
            ..Graph::default()
        };
        all.push((
            Content::Drawing(graph.unwrap_or_else(failed)),
            bounds,
            offset,
        ));
    }
    let Painting {
        ink,
        glyphs,
        pictures,
    } = painting;
    let (mut level, turned): (Vec<_>, Vec<_>) = glyphs.into_iter().partition(Glyph::is_level);
    let mut marks = Marks::of(&ink.paths, &pictures, &mut level);
    let turned = turned.chunk_by(Glyph::is_followed_by).map(as_text);
    marks
        .unknown
        .extend(turned.map(|text| (text.bounds(), Noun::Text, text.offset)));
    for &(bounds, noun, offset) in &marks.unknown {
        match as_sign(bounds, offset, &level) {
            Some(sign) => level.push(sign),
            None => all.push((Content::Unreadable(noun), bounds, offset)),
        }
    }
    for cell in cells_of(&level, &marks) {
        let (bounds, offset) = (cell.bounds, cell.offset);
        all.push((Content::Row(vec![cell]), bounds, offset));
    }
    work.spend(all.len() * all.len() / 4)?;
    let item = |(content, bounds)| Item {
        content,
        bounds,
        page,
        page_size,
    };
    Ok(in_rows(all).into_iter().map(item).collect())
}

/// Takes the drawings of machines out of the page, with their labels.
fn take_figures(Painting { ink, glyphs, .. }: &mut Painting) -> Vec<Figure> {
    if !ink.paths.iter().any(|path| path.is_round()) {
        return Vec::new();
    }
    let phrases: Vec<_> = glyphs.chunk_by(Glyph::is_followed_by).collect();
    ink.texts = phrases.iter().map(|phrase| as_text(phrase)).collect();
    let figures = find_figures(ink);
    let left: HashSet<_> = ink.texts.iter().map(|text| text.offset).collect();
    let kept = phrases
        .into_iter()
        .filter(|phrase| left.contains(&phrase[0].offset));
    *glyphs = kept.flatten().copied().collect();
    figures
}

/// A small mark in a line of text is a sign of that line, though nobody knows which.
fn as_sign(bounds: Rect, offset: usize, glyphs: &[Glyph]) -> Option<Glyph> {
    let is_beside = |glyph: &&Glyph| {
        bounds.height() < 2.0 * glyph.size
            && (bounds.y0..bounds.y1).contains(&(glyph.origin.y - 0.3 * glyph.size))
            && bounds.inflate(glyph.size, 0.0).overlaps(glyph.bounds())
    };
    let neighbour = glyphs
        .iter()
        .filter(is_beside)
        .max_by(|a, b| a.size.total_cmp(&b.size))?;
    // Browsers draw the bullets of a list.
    let is_dot = bounds.size().max_side() < 0.5 * neighbour.size
        && (bounds.width() - bounds.height()).abs() < 0.2;
    let is_bullet = is_dot
        && glyphs
            .iter()
            .filter(is_beside)
            .all(|glyph| glyph.origin.x > bounds.x1);
    Some(Glyph {
        sign: if is_bullet { '•' } else { UNKNOWN },
        origin: Point::new(bounds.x0, neighbour.origin.y),
        direction: Vec2::new(1.0, 0.0),
        width: bounds.width(),
        colour: Colour::BLACK,
        offset,
        ..*neighbour
    })
}

/// Puts everything in order, and joins the cells of a row that then follow one another.
fn in_rows(all: Vec<(Content, Rect, usize)>) -> Vec<(Content, Rect)> {
    let mut baselines = HashMap::default();
    let mut placed = Vec::new();
    for (number, &(ref content, bounds, offset)) in all.iter().enumerate() {
        let baseline = match content {
            Content::Row(cells) => {
                Some(*baselines.entry(cells[0].row).or_insert(cells[0].baseline))
            }
            _ => None,
        };
        placed.push(Placed {
            number,
            bounds,
            baseline,
            offset,
        });
    }
    let mut waiting: Vec<_> = all.into_iter().map(Some).collect();
    let mut rows: Vec<(Content, Rect)> = Vec::new();
    for (content, bounds, _) in in_reading_order(placed)
        .into_iter()
        .filter_map(|number| waiting[number].take())
    {
        match (rows.last_mut(), content) {
            (Some((Content::Row(cells), all)), Content::Row(more))
                if cells[0].row == more[0].row =>
            {
                cells.extend(more);
                *all = all.union(bounds);
            }
            (_, content) => rows.push((content, bounds)),
        }
    }
    rows
}
