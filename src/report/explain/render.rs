//! An explanation as aligned text, Markdown or LaTeX.

use super::block::{Block, Cell};
use super::latex;
use crate::text::columns::aligned;
use crate::text::escape::visible;
use crate::text::{Choice, Message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    Text,
    Markdown,
    Latex,
}

impl Choice for Markup {
    fn all() -> impl Iterator<Item = Self> {
        [Self::Text, Self::Markdown, Self::Latex].into_iter()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Latex => "latex",
        }
    }

    fn alias(self) -> Option<&'static str> {
        match self {
            Self::Text => None,
            Self::Markdown => Some("md"),
            Self::Latex => Some("tex"),
        }
    }

    fn about(self) -> Option<&'static str> {
        match self {
            Self::Text | Self::Markdown => None,
            Self::Latex => Some("To paste into a document; it needs no package"),
        }
    }
}

/// The blocks in this markup, with a blank line between each two.
pub(crate) fn render(blocks: &[Block], markup: Markup) -> String {
    let mut rendered = Vec::new();
    for block in blocks {
        rendered.push(match block {
            Block::Paragraph(text) => sentence(text, markup),
            Block::Table(rows) => table(rows, markup),
            Block::Answer(text) => format!("Answer: {}", expression(text, markup)),
        });
    }
    rendered.join("\n\n") + "\n"
}

fn sentence(text: &Message, markup: Markup) -> String {
    match markup {
        Markup::Text => visible(text.as_str()).into_owned(),
        Markup::Markdown => markdown_sentence(text),
        Markup::Latex => latex::sentence(text),
    }
}

fn expression(text: &str, markup: Markup) -> String {
    let text = visible(text);
    match markup {
        Markup::Text => text.into_owned(),
        // Code cannot hold a backtick, nor a bar within a table.
        Markup::Markdown if text.contains(['`', '|']) => markdown_sentence(&Message::plain(text)),
        Markup::Markdown => format!("`{text}`"),
        Markup::Latex => latex::expression(&text),
    }
}

fn cell_text(cell: &Cell, markup: Markup) -> String {
    match cell {
        Cell::Text(text) => sentence(text, markup),
        Cell::Expression(text) => expression(text, markup),
        Cell::Relation(round) if markup == Markup::Latex => latex::relation(*round),
        Cell::Relation(round) => format!("≡{round}"),
    }
}

fn table(cells: &[Vec<Cell>], markup: Markup) -> String {
    let mut rows = Vec::new();
    for row in cells {
        rows.push(row.iter().map(|cell| cell_text(cell, markup)).collect());
    }
    match markup {
        Markup::Text => each_after("  ", &aligned(&rows, "   ")),
        Markup::Markdown => markdown_table(rows),
        Markup::Latex => latex::table(&rows),
    }
}

fn markdown_sentence(text: &Message) -> String {
    // To many renderers `\[` opens a formula, so brackets are escaped only where they make a link.
    let has_link = ["](", "][", "]:"]
        .iter()
        .any(|sign| text.as_str().contains(sign));
    let mut markdown = String::new();
    for part in text.parts() {
        for c in visible(part.text).chars() {
            if "\\`*_<>|&#~$!".contains(c) || has_link && "[]".contains(c) {
                markdown.push('\\');
            }
            markdown.push(c);
        }
    }
    markdown
}

fn markdown_table(mut rows: Vec<Vec<String>>) -> String {
    let rule = vec!["---".to_owned(); rows[0].len()];
    rows.insert(1, rule);
    // An empty last cell gives each row its closing bar.
    for row in &mut rows {
        row.push(String::new());
    }
    each_after("| ", &aligned(&rows, " | "))
}

fn each_after(prefix: &str, lines: &[String]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| format!("{prefix}{line}")).collect();
    lines.join("\n")
}
