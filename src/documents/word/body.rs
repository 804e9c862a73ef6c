//! The paragraphs and tables of a Word file as blocks.

use roxmltree::Node;

use super::equation::{Step, steps_of};
use super::frame::picture_in;
use super::numbering::Numbering;
use super::styles::{Styles, child, setting, value};
use super::text::{Look, Paragraph};
use crate::documents::entry::Noun;
use crate::documents::printed::{Block, Kind, Run, STRUCK, Script, UNKNOWN, Work};
use crate::text::{Finding, Limit, Limits};

const COST_OF_ELEMENT: usize = 64;
/// A table with a longer cell only lays out the page.
const LONGEST_CELL: usize = 80;
const WIDEST_CELL: usize = 64;
/// What has been deleted with changes tracked, and what only holds properties.
const UNPRINTED: [&str; 7] = [
    "del", "moveFrom", "pPr", "rPr", "sdtPr", "ctrlPr", "Fallback",
];

pub(super) fn blocks_of<'a>(
    body: Node<'a, 'a>,
    styles: &Styles<'a>,
    numbering: Numbering<'a>,
    work: &Work,
    limits: &Limits,
) -> Result<Vec<Block>, Finding> {
    Body {
        styles,
        numbering,
        work,
        limits,
    }
    .blocks_in(body, 0)
}

struct Body<'b, 'a> {
    styles: &'b Styles<'a>,
    numbering: Numbering<'a>,
    work: &'b Work,
    limits: &'b Limits,
}

fn printed_children<'a>(element: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    element
        .children()
        .filter(|own| own.is_element() && !UNPRINTED.contains(&own.tag_name().name()))
}

impl<'a> Body<'_, 'a> {
    fn enter(&self, depth: usize) -> Result<(), Finding> {
        self.work.spend(COST_OF_ELEMENT)?;
        self.limits.check(
            Limit::Nesting,
            depth,
            "tables or equations are nested too deeply",
        )
    }

    fn blocks_in(&mut self, holder: Node<'a, 'a>, depth: usize) -> Result<Vec<Block>, Finding> {
        self.enter(depth)?;
        let mut blocks = Vec::new();
        for element in printed_children(holder) {
            blocks.extend(match element.tag_name().name() {
                "p" => self.paragraph(element, depth)?,
                "tbl" => self.table(element, depth)?,
                "altChunk" => vec![Block::new(Kind::Unreadable(Noun::Inclusion), Vec::new())],
                _ => self.blocks_in(element, depth + 1)?,
            });
        }
        Ok(blocks)
    }

    fn paragraph(&mut self, element: Node<'a, 'a>, depth: usize) -> Result<Vec<Block>, Finding> {
        let is_deleted = child(element, "pPr")
            .and_then(|own| child(child(own, "rPr")?, "del"))
            .is_some();
        let numbered = self
            .styles
            .paragraph_property(element, "numPr")
            .filter(|_| !is_deleted);
        let mut number = numbered.and_then(|own| self.numbering.next(own));
        let mut text = Paragraph::default();
        self.add_inside(element, element, Look::PLAIN, &mut text, depth)?;
        let mut level = self.styles.heading_level(element);
        let mut lines = text.lines();
        if lines.is_empty() && number.is_some() {
            lines.push(Vec::new());
        }
        let mut blocks = Vec::new();
        for mut runs in lines {
            let is_formula = runs.iter().any(|run| run.text.contains(['*', '∪', '|']));
            if let Some(level) = level.take().filter(|_| !is_formula) {
                blocks.push(Block::new(
                    Kind::Heading {
                        level,
                        number: number.take(),
                    },
                    runs,
                ));
                continue;
            }
            let label = number.take().map(|label| Run {
                text: label + " ",
                is_bold: runs.first().is_some_and(|run| run.is_bold),
                wrapper: None,
            });
            runs.splice(..0, label);
            blocks.push(Block::new(
                Kind::Line {
                    opens_paragraph: true,
                    is_boxed: false,
                },
                runs,
            ));
        }
        blocks.extend(text.pictures.into_iter().map(|picture| {
            let noun = if picture.is_some() {
                Noun::Image
            } else {
                Noun::Drawing
            };
            Block {
                picture,
                ..Block::new(Kind::Unreadable(noun), Vec::new())
            }
        }));
        Ok(blocks)
    }

    fn table(&mut self, table: Node<'a, 'a>, depth: usize) -> Result<Vec<Block>, Finding> {
        let count = |holder: Option<Node<'a, 'a>>, key| {
            holder
                .and_then(|own| setting(own, key)?.parse::<usize>().ok())
                .unwrap_or(0)
                .min(WIDEST_CELL)
        };
        let mut rows = Vec::new();
        for row in printed_children(table).filter(|own| own.has_tag_name("tr")) {
            let properties = child(row, "trPr");
            let mut cells = Vec::new();
            cells.resize_with(count(properties, "gridBefore"), Vec::new);
            for cell in printed_children(row).filter(|own| !own.tag_name().name().contains("Pr")) {
                cells.push(self.blocks_in(cell, depth + 1)?);
                let spanned = count(child(cell, "tcPr"), "gridSpan").saturating_sub(1);
                cells.resize_with(cells.len() + spanned, Vec::new);
            }
            self.work.spend(COST_OF_ELEMENT * cells.len())?;
            if properties.is_none_or(|own| child(own, "del").is_none()) {
                rows.push(cells);
            }
        }
        let is_short = |block: &Block| {
            matches!(block.kind, Kind::Line { .. }) && block.text().len() <= LONGEST_CELL
        };
        if !rows
            .iter()
            .flatten()
            .all(|cell| cell.len() <= 2 && cell.iter().all(is_short))
            || rows.iter().all(|row| row.len() < 2)
        {
            return Ok(rows.into_iter().flatten().flatten().collect());
        }
        // As where "Next state" spans the columns, and the symbols stand below it.
        let has_title = matches!(&rows[..], [first, second, ..]
            if first.last().is_some_and(Vec::is_empty) && matches!(&second[..], [corner, next, ..] if corner.is_empty() && !next.is_empty()));
        let in_one_line = |cell: Vec<Block>| {
            let space = Run {
                text: " ".into(),
                ..Run::default()
            };
            cell.into_iter()
                .map(|line| line.runs)
                .collect::<Vec<_>>()
                .join(&space)
        };
        let rows = rows
            .into_iter()
            .skip(has_title.into())
            .map(|row| Block::row(row.into_iter().map(in_one_line)));
        let gap = || Block::new(Kind::Gap, Vec::new());
        Ok([gap()].into_iter().chain(rows).chain([gap()]).collect())
    }

    /// Adds what the children of an element in a paragraph print.
    fn add_inside(
        &self,
        holder: Node<'a, 'a>,
        paragraph: Node<'a, 'a>,
        look: Look,
        text: &mut Paragraph,
        depth: usize,
    ) -> Result<(), Finding> {
        self.enter(depth)?;
        for element in printed_children(holder) {
            let steps = match element.tag_name().name() {
                "r" => Vec::from_iter(
                    self.look_of(element, paragraph, look)
                        .map(|own| Step::Inside(element, own)),
                ),
                "t" => vec![Step::Sign(element.text().unwrap_or_default())],
                "tab" => vec![Step::Sign("  ")],
                "noBreakHyphen" => vec![Step::Sign("-")],
                "br" | "cr" => vec![Step::BreakLine],
                "sym" => {
                    let code =
                        value(element, "char").and_then(|own| u32::from_str_radix(own, 16).ok());
                    text.push(
                        &code.and_then(char::from_u32).unwrap_or(UNKNOWN).to_string(),
                        look,
                    );
                    continue;
                }
                name @ ("drawing" | "pict" | "object" | "contentPart") => {
                    // An older equation is a picture in its line.
                    text.push(if name == "object" { "\u{fffd}" } else { "" }, look);
                    text.pictures.push(picture_in(element));
                    continue;
                }
                _ => steps_of(element, look).unwrap_or_else(|| vec![Step::Inside(element, look)]),
            };
            for step in steps {
                match step {
                    Step::Inside(part, look) => {
                        self.add_inside(part, paragraph, look, text, depth + 1)?
                    }
                    Step::Sign(sign) => text.push(sign, look),
                    Step::BreakLine => text.break_line(),
                }
            }
        }
        Ok(())
    }

    /// `None` for a run that cannot be seen.
    fn look_of(&self, run: Node<'a, 'a>, paragraph: Node<'a, 'a>, outer: Look) -> Option<Look> {
        let properties = self.styles.run_properties(run, paragraph);
        let get = |name| {
            properties
                .iter()
                .find(|own| own.tag_name().name() == name)
                .map(|&own| value(own, "val").unwrap_or("on"))
        };
        let is_on =
            |name| get(name).is_some_and(|own| !matches!(own, "0" | "false" | "off" | "none"));
        let is_shaded =
            || is_on("highlight") || paragraph.ancestors().any(|own| own.has_tag_name("tc"));
        if is_on("vanish")
            || get("color") == Some("FFFFFF") && !is_shaded()
            || matches!(get("sz"), Some("1" | "2"))
        {
            return None;
        }
        Some(Look {
            script: match (
                get("vertAlign"),
                get("position").and_then(|own| own.parse::<i32>().ok()),
            ) {
                (Some("superscript"), _) | (_, Some(6..)) => Script::Raised,
                (Some("subscript"), _) => Script::Lowered,
                _ => outer.script,
            },
            is_bold: is_on("b"),
            wrapper: (is_on("strike") || is_on("dstrike"))
                .then_some(STRUCK)
                .or(outer.wrapper),
        })
    }
}
