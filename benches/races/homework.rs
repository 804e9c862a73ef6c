//! A class in which each student hands in one LaTeX document.

use std::fmt::Write;
use std::path::Path;

use crate::inputs::{Dice, Machine, answer, references, save};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath, tikz}
\usetikzlibrary{automata, positioning}
\newcommand{\problem}[1]{\section*{Problem #1}}
\newcommand{\set}[1]{\left\{#1\right\}}
\tikzset{every picture/.style={->, auto, node distance=2cm}}
\begin{document}
";

/// With a formula in every line, as a proof has.
const PARAGRAPH: &str = r"We show by induction on $|w|$ that the run on $w \in \Sigma^*$ ends where it should.
For $w = \varepsilon$ there is nothing to prove. Otherwise $w = ua$ or $w = ub$ for a shorter word $u$,
and \emph{each} of the two cases leads into $\set{q_1, q_2}$, since no word of $(ab)^*$ does. % check
So the claim holds for all words, and the automaton below accepts exactly the language $L$.

";

/// Each document has ten answers, as pictures and tables, and prose up to about `size` bytes.
pub fn class(folder: &Path, students: usize, size: usize) {
    let mut dice = Dice(1);
    let references = references(folder);
    for student in 0..students {
        let mut text = String::from(PREAMBLE);
        for (number, reference) in (1..).zip(&references) {
            let machine = answer(reference, &mut dice);
            let written = if number % 3 == 0 {
                table(&machine)
            } else {
                picture(&machine)
            };
            let _ = writeln!(text, "\\problem{{{number}}}");
            while text.len() + written.len() < size * number / references.len() {
                text += PARAGRAPH;
            }
            text += &written;
        }
        let path = folder.join(format!("submissions/sample-{student}/homework.tex"));
        save(&path, &(text + "\\end{document}\n"));
    }
}

fn picture(machine: &Machine) -> String {
    let mut text = String::from("\\begin{tikzpicture}\n");
    for state in 0..machine.edges.len() / 2 {
        let initial = if state == 0 { ", initial" } else { "" };
        let accepts = machine.accepting.contains(&state);
        let accepting = if accepts { ", accepting" } else { "" };
        let _ = writeln!(
            text,
            "  \\node[state{initial}{accepting}] (q{state}) at ({state}, 0) {{$q_{{{state}}}$}};"
        );
    }
    for (from, symbol, to) in &machine.edges {
        let _ = writeln!(
            text,
            "  \\path (q{from}) edge[bend left] node {{${symbol}$}} (q{to});"
        );
    }
    text + "\\end{tikzpicture}\n"
}

fn table(machine: &Machine) -> String {
    let mut text = String::from("\\begin{tabular}{r|cc}\n  & $a$ & $b$ \\\\ \\hline\n");
    for (state, row) in machine.edges.chunks(2).enumerate() {
        let arrow = if state == 0 { "\\to " } else { "" };
        let accepts = machine.accepting.contains(&state);
        let star = if accepts { "*" } else { "" };
        let _ = writeln!(
            text,
            "  ${arrow}{star}q_{{{state}}}$ & $q_{{{}}}$ & $q_{{{}}}$ \\\\",
            row[0].2, row[1].2
        );
    }
    text + "\\end{tabular}\n"
}
