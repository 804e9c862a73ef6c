//! The way that a counterexample takes through the student's own states.

use crate::automata::{StateId, Word, run};
use crate::machine::{Form, Machine};
use crate::text::phrase::{self, quoted};
use crate::text::{Message, message};

/// A longer path explains nothing, and costs its length times the machine's size.
const LONGEST_WORD: usize = 60;
const MOST_STOPS: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Walk {
    pub accepted: bool,
    /// Each state, and how many symbols have been read on reaching it.
    pub stops: Vec<(StateId, usize)>,
    /// "q0 → q1 → q0, which is accepting"
    pub text: Message,
}

/// A path of this word, if the machine has states of its own and the path is short.
pub(super) fn walk(machine: &Machine, word: &Word, accepted: bool) -> Option<Walk> {
    if machine.form != Form::Automaton || word.len() > LONGEST_WORD {
        return None;
    }
    let run = run(&machine.nfa, word)?;
    let mut stops = vec![(run.start, 0)];
    let mut read = 0;
    for edge in &run.edges {
        read += usize::from(edge.symbol.is_some());
        stops.push((edge.to, read));
    }
    stops.retain(|&(state, _)| machine.is_named(state));
    if stops.len() > MOST_STOPS {
        return None;
    }
    let &(_, read_at_last_stop) = stops.last()?;
    let ending = match &word[read_at_last_stop..] {
        _ if accepted => "which is accepting".into(),
        [] => "which is not accepting".into(),
        [next, ..] if read_at_last_stop == run.read => {
            message!("which has no move on {}", quoted(next))
        }
        unread => message!("where no label fits {}", phrase::word(unread)),
    };
    let is_only_path = accepted || machine.nfa.is_deterministic();
    let opening = if is_only_path {
        ""
    } else {
        "no path accepts it; one is "
    };
    let states = stops.iter().map(|&(state, _)| machine.mention(state));
    let text = message!("{}{}, {}", opening, Message::joined(states, " → "), ending);
    Some(Walk {
        accepted,
        stops,
        text,
    })
}
