//! The label and caption that belong to a picture.

use crate::text::Scanner;
use crate::text::latex::{ScanLatex, heading};

/// How many labels, or captions, are read from one stretch of text.
const MOST_ARGUMENTS: usize = 4;

/// The labels and then the captions of a picture, from its body and the text around it.
pub(super) fn labels(before: &str, body: &str, after: &str) -> Vec<String> {
    let stretches = match open_figure(before) {
        Some(opening) => [body, opening, &after[..figure_end(after).unwrap_or(0)]],
        None => [body, "", line_of_label(after)],
    };
    let mut labels = Vec::new();
    for command in ["\\label", "\\caption"] {
        for stretch in stretches {
            labels.extend(arguments(stretch, command));
        }
    }
    labels
}

/// The text from the start of the last figure on, unless that figure has ended.
fn open_figure(text: &str) -> Option<&str> {
    let openings = ["\\begin{figure", "\\begin{subfigure"].into_iter();
    let start = openings.filter_map(|opening| text.rfind(opening)).max()?;
    let figure = &text[start..];
    figure_end(figure).is_none().then_some(figure)
}

fn figure_end(text: &str) -> Option<usize> {
    let closings = ["\\end{figure", "\\end{subfigure"].into_iter();
    closings.filter_map(|closing| text.find(closing)).min()
}

/// Outside a figure, only a label that follows at once is the picture's.
fn line_of_label(after: &str) -> &str {
    let line = after.trim_start().lines().next().unwrap_or_default();
    if line.starts_with("\\label") {
        line
    } else {
        ""
    }
}

fn arguments(text: &str, command: &str) -> Vec<String> {
    let mut arguments = Vec::new();
    for (at, _) in text.match_indices(command).take(MOST_ARGUMENTS) {
        if let Ok(latex) = Scanner::new(&text[at + command.len()..]).group() {
            // In a formula, `q_3` is a state and no problem.
            let without_formulas: String = latex.split('$').step_by(2).collect();
            arguments.push(heading(&without_formulas));
        }
    }
    arguments
}
