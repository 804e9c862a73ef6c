//! A machine on a page: a diagram where one can be drawn, and otherwise text.

use askama::Template;

use crate::machine::diagram::Drawings;
use crate::machine::{Form, Machine, table_rows};
use crate::text::escape::visible;
use crate::text::phrase::clipped;

const LONGEST_EXPRESSION: usize = 2000;
const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 200;
const LONGEST_CELL: usize = 70;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "picture.html")]
pub(crate) enum Picture {
    Svg(String),
    Table(Vec<Vec<String>>),
    Expression(String),
    Nothing,
}

impl Picture {
    /// The best way to show this machine.
    pub fn of(machine: &Machine) -> Self {
        Self::among(&Drawings::default(), machine)
    }

    /// The same for one of the staff's. A grammar stays one, since its diagram may be the answer.
    pub fn as_written(machine: &Machine) -> Self {
        match &machine.form {
            Form::Grammar(rules) => Self::lines(rules),
            _ => Self::of(machine),
        }
    }

    /// Any text, line by line.
    pub(super) fn lines(text: &str) -> Self {
        let lines = text
            .lines()
            .take(MOST_ROWS)
            .map(|line| shown(line, LONGEST_EXPRESSION));
        Self::Expression(Vec::from_iter(lines).join("\n"))
    }

    /// The same for one of many machines, which may be drawn already.
    pub(super) fn among(drawings: &Drawings, machine: &Machine) -> Self {
        if let Form::Regex(expression) = &machine.form {
            return Self::Expression(shown(expression, LONGEST_EXPRESSION));
        }
        match drawings.svg(machine) {
            Some(svg) => Self::Svg(svg),
            None => Self::table(machine),
        }
    }

    /// Its transition table.
    pub fn table(machine: &Machine) -> Self {
        Self::Table(first_rows(machine))
    }

    /// Whether there is no machine to show.
    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Nothing)
    }
}

/// The header of the transition table, and as many rows as are worth showing.
fn first_rows(machine: &Machine) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for row in table_rows(machine).take(1 + MOST_ROWS) {
        let cells = row.iter().take(MOST_COLUMNS);
        rows.push(cells.map(|cell| shown(cell, LONGEST_CELL)).collect());
    }
    let states = machine.nfa.state_count();
    if states > MOST_ROWS {
        rows.push(vec![format!("and {} more", states - MOST_ROWS)]);
    }
    rows
}

/// A user's text, with no control characters and cut after `most` characters.
pub(super) fn shown(text: &str, most: usize) -> String {
    clipped(&visible(text), most).into_owned()
}
