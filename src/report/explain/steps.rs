//! What each explanation says.

use super::Block::{self, Paragraph, Table};
use crate::automata::{
    Budget, Dfa, Spent, StateId, access_words, canonical, epsilon_closure, reachable,
    refinement_rounds, separating_suffix, subset_construction,
};
use crate::formats::Machine;
use crate::formats::phrase::{clipped, counted, listed, quoted, spelt};

/// Past these, output is cut with a note.
const MOST_ROWS: usize = 64;
const MOST_COLUMNS: usize = 16;
const LONGEST_CELL: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Topic {
    /// The ε-closure of each state
    Closure,
    /// The subset construction, row by row
    Subsets,
    /// The partitions ≡0, ≡1, … and the minimal DFA
    Minimize,
    /// The Myhill–Nerode classes, and a suffix for each pair
    Classes,
}

pub(crate) fn explain(
    topic: Topic,
    machine: &Machine,
    budget: Budget,
) -> Result<Vec<Block>, Spent> {
    match topic {
        Topic::Closure => Ok(closure(machine)),
        Topic::Subsets => subsets(machine, budget),
        Topic::Minimize => minimize(machine, budget),
        Topic::Classes => Ok(classes(&canonical(&machine.nfa, budget)?)),
    }
}

/// A table of the first of `count` rows, and a note if anything is left out.
fn table(header: Vec<String>, count: usize, row: impl Fn(usize) -> Vec<String>) -> Vec<Block> {
    let more_columns = header.len().saturating_sub(MOST_COLUMNS + 1);
    let cut = |row: Vec<String>| {
        row.iter()
            .take(MOST_COLUMNS + 1)
            .map(|cell| clipped(cell, LONGEST_CELL).into_owned())
            .collect()
    };
    let rows = [header]
        .into_iter()
        .chain((0..count.min(MOST_ROWS)).map(row))
        .map(cut)
        .collect();
    let left_out = [
        (count.saturating_sub(MOST_ROWS), "more row"),
        (more_columns, "more column"),
    ];
    let left_out = listed(
        left_out
            .into_iter()
            .filter(|entry| entry.0 > 0)
            .map(|(count, noun)| counted(count, noun)),
    );
    [Table(rows)]
        .into_iter()
        .chain((!left_out.is_empty()).then(|| Paragraph(format!("Cut for length: {left_out}."))))
        .collect()
}

fn transition_table(dfa: &Dfa, corner: &str, name: impl Fn(StateId) -> String) -> Vec<Block> {
    let header = [corner]
        .into_iter()
        .chain(dfa.alphabet().symbols().iter().map(|symbol| &**symbol))
        .map(str::to_owned)
        .collect();
    table(header, dfa.state_count(), |row| {
        let state = StateId::new(row);
        let marks = [
            if state == Dfa::START { "→" } else { " " },
            if dfa.is_accepting(state) { "*" } else { " " },
        ]
        .concat();
        [format!("{marks} {}", name(state))]
            .into_iter()
            .chain(dfa.row(state).iter().take(MOST_COLUMNS).map(|&to| name(to)))
            .collect()
    })
}

fn closure(machine: &Machine) -> Vec<Block> {
    let intro = Paragraph(
        "The ε-closure of a state holds every state that ε-moves alone lead to, itself included."
            .to_owned(),
    );
    let row = |row| {
        vec![
            machine.name(StateId::new(row)).to_owned(),
            machine.set_name(&epsilon_closure(&machine.nfa, &[StateId::new(row)])),
        ]
    };
    [intro]
        .into_iter()
        .chain(table(
            vec!["state".to_owned(), "ε-closure".to_owned()],
            machine.nfa.state_count(),
            row,
        ))
        .collect()
}

fn subsets(machine: &Machine, budget: Budget) -> Result<Vec<Block>, Spent> {
    let subsets = subset_construction(&machine.nfa, budget)?;
    let (start, closed) = (
        clipped(&machine.set_name(subsets.set(Dfa::START)), LONGEST_CELL).into_owned(),
        machine.nfa.has_epsilon(),
    );
    let mut blocks = vec![Paragraph(format!(
        "Start with {start}{}. Each cell holds the states that the column's symbol leads to from the row's set{}. A new set gets the next row.",
        if closed {
            ", the ε-closure of the start"
        } else {
            ""
        },
        if closed {
            ", closed under ε-moves"
        } else {
            ""
        }
    ))];
    blocks.extend(transition_table(&subsets.dfa, "set", |state| {
        machine.set_name(subsets.set(state))
    }));
    blocks.push(Paragraph(format!(
        "That makes {}. A set accepts (*) if it holds an accepting state.",
        counted(subsets.dfa.state_count(), "reachable set")
    )));
    Ok(blocks)
}

fn minimize(machine: &Machine, budget: Budget) -> Result<Vec<Block>, Spent> {
    let subsets = subset_construction(&machine.nfa, budget)?;
    let (dfa, deterministic) = (&subsets.dfa, machine.nfa.is_deterministic());
    let name = |state| match subsets.set(state) {
        [only] if deterministic => machine.name(*only).to_owned(),
        set => machine.set_name(set),
    };
    let block_name = |block: &Vec<StateId>| {
        let mut members = block.clone();
        members.sort_by_key(|&state| (subsets.set(state).is_empty(), subsets.set(state)));
        let more = if members.len() > MOST_ROWS {
            ",…"
        } else {
            ""
        };
        format!(
            "{{{}{more}}}",
            members
                .into_iter()
                .take(MOST_ROWS)
                .map(name)
                .collect::<Vec<_>>()
                .join(",")
        )
    };
    let reached = reachable(&machine.nfa);
    let lost = listed(
        machine
            .nfa
            .states()
            .filter(|state| !reached[state.index()])
            .map(|state| machine.short_name(state)),
    );
    let mut opening = match &*lost {
        _ if !deterministic => {
            "The machine is not deterministic, so the subset construction comes first; the states below are its sets."
                .to_owned()
        }
        "" => "Every state is reachable.".to_owned(),
        lost => format!("Drop what is unreachable: {lost}."),
    };
    if deterministic && dfa.states().any(|state| subsets.set(state).is_empty()) {
        opening += " Missing moves go to a dead state, ∅.";
    }
    let rounds = refinement_rounds(dfa, budget)?;
    let row = |number: usize| {
        let split = |(block, symbols): &(usize, Vec<_>)| {
            format!(
                "{} splits {}",
                listed(
                    symbols
                        .iter()
                        .take(1)
                        .map(|&id| quoted(dfa.alphabet().name(id)))
                ),
                block_name(&rounds[number - 1].blocks[*block])
            )
        };
        let why = match &rounds[number].splits[..] {
            _ if number == 0 => "accepting or not".to_owned(),
            [] => "nothing splits".to_owned(),
            splits => splits
                .iter()
                .take(MOST_COLUMNS)
                .map(split)
                .collect::<Vec<_>>()
                .join("; "),
        };
        let blocks: Vec<_> = rounds[number]
            .blocks
            .iter()
            .take(MOST_ROWS)
            .map(block_name)
            .collect();
        vec![format!("≡{number}"), blocks.join(" "), why]
    };
    let mut blocks = vec![Paragraph(
        opening
            + " Two states stay together while each symbol takes them to one block of the partition before.",
    )];
    blocks.extend(table(
        ["round", "partition", "why"].map(str::to_owned).to_vec(),
        rounds.len(),
        row,
    ));
    let (classes, minimal) = (
        &rounds[rounds.len() - 1].blocks,
        canonical(&machine.nfa, budget)?,
    );
    blocks.push(Paragraph(format!(
        "The minimal DFA has {}, one for each block.",
        counted(classes.len(), "state")
    )));
    // Both number the classes in the order of their least words.
    blocks.extend(transition_table(&minimal, "state", |state| {
        block_name(&classes[state.index()])
    }));
    Ok(blocks)
}

fn classes(dfa: &Dfa) -> Vec<Block> {
    let least_word = access_words(dfa);
    let name = |state| format!("[{}]", spelt(&least_word(state)));
    let mut blocks = vec![Paragraph(format!(
        "The language has {}. Each is named by its least word; the table shows where one more symbol leads, and * marks the classes inside the language.",
        counted(dfa.state_count(), "Myhill–Nerode class")
    ))];
    blocks.extend(transition_table(dfa, "class", name));
    let shown = dfa.state_count().min(MOST_COLUMNS + 1);
    if shown > 1 {
        blocks.push(Paragraph(
            "For each two classes, this suffix makes exactly one of their words a word of the language.".to_owned(),
        ));
        let header = [String::new()]
            .into_iter()
            .chain(StateId::range(shown - 1).map(name))
            .collect();
        blocks.extend(table(header, shown - 1, |row| {
            let state = StateId::new(row + 1);
            let suffix = |other| {
                (other < state)
                    .then(|| separating_suffix(dfa, state, other))
                    .flatten()
                    .map(|suffix| spelt(&suffix))
                    .unwrap_or_default()
            };
            [name(state)]
                .into_iter()
                .chain(StateId::range(shown - 1).map(suffix))
                .collect()
        }));
    }
    blocks.extend((shown < dfa.state_count()).then(|| {
        Paragraph(format!(
            "Cut for length: the suffixes are those of the first {shown} classes."
        ))
    }));
    blocks
}
