//! An explanation as aligned text, Markdown or LaTeX.

use super::Block;
use crate::formats::phrase::{aligned, visible};
use crate::formats::tikz::text::with_subscripts;
use crate::report::story::spans;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Markup {
    Text,
    #[value(alias = "md")]
    Markdown,
    /// To paste into a document; it needs no package
    #[value(alias = "tex")]
    Latex,
}

pub(crate) fn render(blocks: &[Block], markup: Markup) -> String {
    let escaped = |text: &str| match markup {
        Markup::Text => visible(text).into_owned(),
        Markup::Markdown => markdown(&visible(text)),
        Markup::Latex => latex(&visible(text)),
    };
    let block = |block: &Block| match block {
        Block::Paragraph(text) => escaped(text),
        Block::Table(rows) => table(
            rows.iter()
                .map(|row| row.iter().map(|cell| escaped(cell)).collect())
                .collect(),
            markup,
        ),
    };
    blocks.iter().map(block).collect::<Vec<_>>().join("\n\n") + "\n"
}

fn table(mut rows: Vec<Vec<String>>, markup: Markup) -> String {
    let columns = rows[0].len();
    match markup {
        Markup::Text => aligned(&rows, "   ")
            .iter()
            .map(|line| format!("  {line}"))
            .collect::<Vec<_>>()
            .join("\n"),
        Markup::Markdown => {
            rows.insert(1, vec!["---".to_owned(); columns]);
            rows.iter_mut().for_each(|row| row.push(String::new()));
            aligned(&rows, " | ")
                .iter()
                .map(|line| format!("| {line}"))
                .collect::<Vec<_>>()
                .join("\n")
        }
        Markup::Latex => {
            let lines: Vec<_> = aligned(&rows, " & ")
                .iter()
                .map(|line| format!("  {line} \\\\\n"))
                .collect();
            format!(
                "\\begin{{center}}\n\\begin{{tabular}}{{r|{}}}\n{}  \\hline\n{}\\end{{tabular}}\n\\end{{center}}",
                "l".repeat(columns - 1),
                lines[0],
                lines[1..].concat()
            )
        }
    }
}

fn markdown(text: &str) -> String {
    let plain: String = spans(text).into_iter().map(|span| span.0).collect();
    plain
        .chars()
        .flat_map(|c| {
            "\\`*_[]<>|&#~$!"
                .contains(c)
                .then_some('\\')
                .into_iter()
                .chain([c])
        })
        .collect()
}

fn latex(text: &str) -> String {
    const SIGNS: [(char, &str); 5] = [
        ('→', "$\\rightarrow$"),
        ('∅', "$\\emptyset$"),
        ('…', "\\dots{}"),
        ('–', "--"),
        ('≡', "$\\equiv$"),
    ];
    let plain: String = spans(text).into_iter().map(|span| span.0).collect();
    let (mut latex, mut rest) = (String::new(), plain.as_str());
    while let Some((at, sign, command)) = rest.char_indices().find_map(|(at, c)| {
        SIGNS
            .iter()
            .find(|sign| sign.0 == c)
            .map(|sign| (at, c, sign.1))
    }) {
        latex += &with_subscripts(&rest[..at]);
        rest = &rest[at + sign.len_utf8()..];
        let (index, after) = rest.split_at(if sign == '≡' {
            rest.find(|c: char| !c.is_ascii_digit())
                .unwrap_or(rest.len())
        } else {
            0
        });
        latex += &if index.is_empty() {
            command.to_owned()
        } else {
            format!("$\\equiv_{{{index}}}$")
        };
        rest = after;
    }
    (latex + &with_subscripts(rest)).replace("$$", "${}$")
}
