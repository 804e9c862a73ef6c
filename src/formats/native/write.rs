//! A machine as YAML or JSON. Both declare the alphabet and the states, so any name is read back.

use std::borrow::Cow;

use crate::automata::StateId;
use crate::formats::Machine;
use crate::formats::yaml::{scalar, string};

struct Style {
    quote: for<'a> fn(&'a str) -> Cow<'a, str>,
    epsilon: &'static str,
}

pub(in crate::formats) fn write_yaml(machine: &Machine) -> String {
    let epsilon = if machine.nfa.alphabet().contains("ε") {
        ""
    } else {
        "ε"
    };
    let mut text = String::new();
    for (key, value) in sections(
        machine,
        &Style {
            quote: scalar,
            epsilon,
        },
    ) {
        match value {
            Section::Line(line) => text.extend([key, ": ", &line, "\n"]),
            Section::Rows(rows) => text.extend([key, ":\n  ", &rows.join("\n  "), "\n"]),
        }
    }
    text
}

pub(in crate::formats) fn write_json(machine: &Machine) -> String {
    let entry = |(key, value)| match value {
        Section::Line(line) => format!("  \"{key}\": {line}"),
        Section::Rows(rows) => format!("  \"{key}\": {{\n    {}\n  }}", rows.join(",\n    ")),
    };
    let entries: Vec<_> = sections(
        machine,
        &Style {
            quote: |text| string(text).into(),
            epsilon: "",
        },
    )
    .into_iter()
    .map(entry)
    .collect();
    format!("{{\n{}\n}}\n", entries.join(",\n"))
}

enum Section {
    Line(String),
    Rows(Vec<String>),
}

fn sections(machine: &Machine, style: &Style) -> Vec<(&'static str, Section)> {
    // YAML allows a key 1,024 characters, and an escape takes six.
    let machine = machine.with_names_that(|name| {
        !name.is_empty() && (name.len() < 160 || string(name).len() < 1000)
    });
    let (nfa, quote) = (&machine.nfa, style.quote);
    let name = |state| quote(machine.name(state));
    let list = |items: Vec<Cow<str>>| format!("[{}]", items.join(", "));
    let one_or_list = |states: &[StateId]| match states {
        [only] => name(*only).into_owned(),
        _ => list(states.iter().copied().map(name).collect()),
    };
    let row = |state| {
        let cells = nfa
            .moves(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
            .map(|moves| {
                let symbol = moves[0]
                    .symbol
                    .map_or(style.epsilon, |id| nfa.alphabet().name(id));
                format!(
                    "{}: {}",
                    quote(symbol),
                    one_or_list(&moves.iter().map(|step| step.to).collect::<Vec<_>>())
                )
            });
        format!(
            "{}: {{{}}}",
            name(state),
            cells.collect::<Vec<_>>().join(", ")
        )
    };
    let mut sections = vec![
        (
            "alphabet",
            Section::Line(list(
                nfa.alphabet()
                    .symbols()
                    .iter()
                    .map(|symbol| quote(symbol))
                    .collect(),
            )),
        ),
        (
            "states",
            Section::Line(list(nfa.states().map(name).collect())),
        ),
        ("start", Section::Line(one_or_list(nfa.starts()))),
        (
            "accept",
            Section::Line(list(
                nfa.states()
                    .filter(|&state| nfa.is_accepting(state))
                    .map(name)
                    .collect(),
            )),
        ),
        (
            "transitions",
            Section::Rows(nfa.states().map(row).collect()),
        ),
    ];
    if !machine.meanings.is_empty() {
        let rows = machine
            .meanings
            .iter()
            .map(|meaning| format!("{}: {}", name(meaning.state), quote(&meaning.regex)));
        sections.push(("means", Section::Rows(rows.collect())));
    }
    sections
}
