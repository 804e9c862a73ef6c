//! The sheet as a LaTeX document, which is also the students' template.

use std::io::{self, Write};

use super::task::{Model, Sheet, Task};
use crate::formats::{TIKZ_LIBRARIES, write_tikz_picture};
use crate::machine::{Form, Machine, table_rows};
use crate::notation::expression;
use crate::report::explain::latex::{self, sentence};
use crate::report::prompt::{Stretch, stretches};
use crate::text::Message;
use crate::text::escape::visible;
use crate::text::latex::{command_for, escaped};

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath, amssymb, tikz}
";
const LAYOUT: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
";
/// In states. A larger machine is a table.
const LARGEST_PICTURE: usize = 12;

pub(crate) fn write(sheet: &Sheet, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "% Made by nerode publish sheet.\n{PREAMBLE}{TIKZ_LIBRARIES}\n{LAYOUT}\n\\begin{{document}}\n"
    )?;
    let (title, points) = (plain(&sheet.title), plain(&sheet.points));
    writeln!(
        out,
        "\\begin{{center}}\n{{\\LARGE {title}}}\n\n{points}\n\\end{{center}}\n"
    )?;
    for task in &sheet.tasks {
        write_question(task, out)?;
        writeln!(out, "\\textbf{{Solution.}}\n")?;
        if sheet.has_solutions {
            write_solution(task, out)?;
        } else {
            writeln!(
                out,
                "% Your answer goes here. {}\n\n",
                task.how_to_type
                    .replace('ε', "$\\varepsilon$")
                    .replace('∅', "$\\emptyset$")
            )?;
        }
    }
    writeln!(out, "\\end{{document}}")
}

fn write_question(task: &Task, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\section*{{{}}}\n", plain(&task.heading))?;
    writeln!(
        out,
        "\\textit{{Worth {}.}} {}\n",
        plain(&task.worth),
        typeset(task.prompt.unwrap_or_default())
    )?;
    for option in &task.options {
        let text = typeset(option.text.as_deref().unwrap_or_default());
        writeln!(
            out,
            "\\quad Option \\textbf{{{}}}: {text}\n",
            plain(&option.name)
        )?;
    }
    for (title, machine) in &task.given {
        writeln!(out, "{title}:\n\n{}\n", shown(machine))?;
    }
    task.asked
        .iter()
        .try_for_each(|asked| writeln!(out, "{}\n", sentence(asked)))
}

fn write_solution(task: &Task, out: &mut dyn Write) -> io::Result<()> {
    let solution = task.solution.iter().map(|model| match model {
        Model::Machine(machine) => shown(machine),
        Model::Expression(text) => displayed(text),
        Model::Lines(text) => lines(text),
    });
    let mut parts = solution.chain(task.written_solution.map(typeset));
    parts.try_for_each(|part| writeln!(out, "{part}\n"))
}

fn shown(machine: &Machine) -> String {
    let as_expression = machine
        .regex
        .clone()
        .and_then(|regex| expression::write(regex).ok());
    let picture = || {
        write_tikz_picture(machine)
            .ok()
            .filter(|_| machine.nfa.state_count() <= LARGEST_PICTURE)
    };
    match (&machine.form, as_expression) {
        (Form::Grammar(rules), _) => lines(rules),
        (_, Some(text)) => displayed(&text),
        (Form::Regex(typed), None) => lines(typed),
        _ if let Some(picture) = picture() => {
            format!("\\begin{{center}}\n{picture}\\end{{center}}")
        }
        _ => {
            let cells = |row: Vec<String>| {
                row.iter()
                    .map(|cell| plain(&cell.replace("->", "→")))
                    .collect()
            };
            latex::table(&table_rows(machine).map(cells).collect::<Vec<_>>())
        }
    }
}

fn displayed(expression: &str) -> String {
    format!(
        "\\begin{{center}}\n{}\n\\end{{center}}",
        latex::expression(expression)
    )
}

/// The quotes that YAML needs round a word are of no use on paper.
fn lines(text: &str) -> String {
    let text = text.replace("\"\"", "ε").replace('"', "");
    let lines: Vec<_> = text.lines().map(|line| plain(line.trim())).collect();
    lines.join("\\newline\n")
}

fn plain(text: &str) -> String {
    sentence(&Message::plain(text))
}

/// The staff's text. Only its formulas are LaTeX.
fn typeset(text: &str) -> String {
    let written = |stretch| match stretch {
        Stretch::Words(words) => Vec::from_iter(words.split('\n').map(plain)).join("\n"),
        Stretch::Code(code) => format!("\\texttt{{{}}}", escaped(&visible(code))),
        Stretch::Formula {
            latex,
            is_apart: true,
            ..
        } => format!("\\[{}\\]", in_ascii(latex)),
        Stretch::Formula { latex, .. } => format!("\\({}\\)", in_ascii(latex)),
    };
    stretches(text).into_iter().map(written).collect()
}

/// pdfLaTeX has no `ε` in a formula, and ends one at a blank line.
fn in_ascii(formula: &str) -> String {
    let written = |c: char| match command_for(c) {
        _ if c.is_control() => " ".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        Some(command) => format!("\\ensuremath{{\\{command}}}"),
        None => format!("\\mbox{{{}}}", plain(&c.to_string())),
    };
    formula.chars().map(written).collect()
}
