//! Sentences and tables as LaTeX that needs no package.

use crate::text::columns::aligned;
use crate::text::escape::visible;
use crate::text::latex::{escaped, with_subscripts};
use crate::text::{Message, Role};

/// The message, with subscripts in the names of states.
pub(in crate::report) fn sentence(message: &Message) -> String {
    let mut latex = String::new();
    for part in message.parts() {
        let escape = match part.role {
            Role::State => with_subscripts,
            Role::Text | Role::Code | Role::Word => escaped,
        };
        latex += &with_signs(&visible(part.text), escape);
    }
    // Two formulas in a row would open display mathematics.
    latex.replace("$$", "${}$")
}

/// Each sign as its command, and what lies between the signs through `escape`.
fn with_signs(text: &str, escape: fn(&str) -> String) -> String {
    let mut latex = String::new();
    let mut done = 0;
    for (at, c) in text.char_indices() {
        if let Some(command) = command_for_sign(c) {
            latex += &escape(&text[done..at]);
            latex += command;
            done = at + c.len_utf8();
        }
    }
    latex + &escape(&text[done..])
}

fn command_for_sign(sign: char) -> Option<&'static str> {
    match sign {
        '→' => Some("$\\rightarrow$"),
        '∅' => Some("$\\emptyset$"),
        '…' => Some("\\dots{}"),
        '–' => Some("--"),
        '—' => Some("---"),
        '“' => Some("``"),
        '”' => Some("''"),
        '‘' => Some("`"),
        '’' => Some("'"),
        '≡' => Some("$\\equiv$"),
        _ => None,
    }
}

/// An expression's text as a formula.
pub(in crate::report) fn expression(text: &str) -> String {
    let mut latex = String::new();
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' => {
                let symbol: String = characters.next().into_iter().collect();
                latex += &format!("\\mbox{{{}}}", escaped(&symbol));
            }
            '*' => latex += "^*",
            '∪' => latex += "\\cup",
            'ε' => latex += "\\varepsilon ",
            '∅' => latex += "\\emptyset ",
            '…' => latex += "\\dots",
            _ => latex.push(c),
        }
    }
    format!("${}$", latex.trim_end())
}

/// ≡ with the round as its index.
pub(super) fn relation(round: usize) -> String {
    format!("$\\equiv_{{{round}}}$")
}

/// A centred table, with rules under the first row and beside the first column.
pub(in crate::report) fn table(rows: &[Vec<String>]) -> String {
    let columns = "l".repeat(rows[0].len() - 1);
    let mut latex = format!("\\begin{{center}}\n\\begin{{tabular}}{{r|{columns}}}\n");
    for (number, line) in aligned(rows, " & ").iter().enumerate() {
        latex += &format!("  {line} \\\\\n");
        if number == 0 {
            latex += "  \\hline\n";
        }
    }
    latex + "\\end{tabular}\n\\end{center}"
}
