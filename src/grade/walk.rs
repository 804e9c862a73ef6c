//! The way that a counterexample takes through the student's own states.

use crate::automata::{StateId, Word, run};
use crate::formats::phrase::quoted;
use crate::formats::{Form, Machine};

/// A longer path explains nothing, and costs its length times the machine's size.
const LONGEST_WORD: usize = 60;
const MOST_STOPS: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Walk {
    pub accepted: bool,
    /// Each state, and how many symbols have been read on reaching it.
    pub stops: Vec<(StateId, usize)>,
    /// "q0 → q1 → q0, which is accepting"
    pub text: String,
}

pub(super) fn walk(machine: &Machine, word: &Word, accepted: bool) -> Option<Walk> {
    if machine.form != Form::Automaton || word.len() > LONGEST_WORD {
        return None;
    }
    let run = run(&machine.nfa, word)?;
    let mut read = 0;
    let later = run.edges.iter().map(|edge| {
        read += usize::from(edge.symbol.is_some());
        (edge.to, read)
    });
    let stops: Vec<_> = [(run.start, 0)]
        .into_iter()
        .chain(later)
        .filter(|stop| machine.is_named(stop.0))
        .collect();
    if stops.len() > MOST_STOPS {
        return None;
    }
    let names: Vec<_> = stops
        .iter()
        .map(|stop| machine.short_name(stop.0))
        .collect();
    let last_read = stops.last()?.1;
    let ending = match word.get(last_read) {
        _ if accepted => "which is accepting".to_owned(),
        None => "which is not accepting".to_owned(),
        Some(symbol) if last_read == run.read => format!("which has no move on {}", quoted(symbol)),
        Some(_) => format!(
            "where no label fits {}",
            crate::formats::phrase::word(&word[last_read..])
        ),
    };
    let opening = if accepted || machine.nfa.is_deterministic() {
        ""
    } else {
        "no path accepts it; one is "
    };
    Some(Walk {
        accepted,
        text: format!("{opening}{}, {ending}", names.join(" → ")),
        stops,
    })
}
