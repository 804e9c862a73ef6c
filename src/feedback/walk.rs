//! The way that a counterexample takes through the student's own states.

use crate::automata::{Run, StateId, Symbol, Word, run, trace};
use crate::machine::{Form, Machine};
use crate::text::phrase::{self, clipped, quoted, spelt};
use crate::text::{Message, message};

/// A longer path explains nothing, and costs its length times the machine's size.
const LONGEST_WORD: usize = 60;
const MOST_STOPS: usize = 100;
const LARGEST_SET: usize = 8;
const LONGEST_LABEL: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct Walk {
    pub accepted: bool,
    /// Each state of one path, and how many symbols have been read on reaching it.
    pub stops: Vec<(StateId, usize)>,
    /// "q0 –1→ q1 –ε→ q0, and q0 is accepting"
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
    let mut text = one_path(machine, word, &run, &stops)?;
    // To show that a word is rejected, one path is enough only where there is no other.
    if !accepted && !machine.nfa.is_deterministic() {
        let sets: Vec<_> = trace(&machine.nfa, word).collect();
        if sets.iter().any(|set| set.len() > 1) {
            let furthest = || match stops[..] {
                [_] => text.clone(),
                _ => message!("every path fails; the one that gets furthest is {}", text),
            };
            text = all_paths(machine, word, &sets).unwrap_or_else(furthest);
        }
    }
    Some(Walk {
        accepted,
        stops,
        text,
    })
}

/// An arrow with what is read along it, which may be ε.
fn arrow(read: &[Symbol]) -> Message {
    message!(" –{}→ ", clipped(&spelt(read), LONGEST_LABEL))
}

fn one_path(
    machine: &Machine,
    word: &Word,
    run: &Run,
    stops: &[(StateId, usize)],
) -> Option<Message> {
    let (mut last, mut read) = *stops.first()?;
    let mut path = machine.mention(last);
    for &(state, read_by_then) in &stops[1..] {
        path.push(arrow(&word[read..read_by_then]));
        path.push(machine.mention(state));
        (last, read) = (state, read_by_then);
    }
    let ending = match &word[read..] {
        [] if machine.nfa.is_accepting(last) => "is accepting".into(),
        [] => "is not accepting".into(),
        [next, ..] if read == run.read => message!("has no move on {}", quoted(next)),
        unread => message!("has no label that fits {}", phrase::word(unread)),
    };
    let last = machine.mention(last);
    Some(match stops {
        [_] => message!("it starts in {}, which {}", last, ending),
        _ => message!("{}, and {} {}", path, last, ending),
    })
}

/// The states that a rejected word leads to along all paths at once, as lectures show them.
/// `sets` has those at the start and after each symbol, with all that ε-moves reach.
fn all_paths(machine: &Machine, word: &Word, sets: &[Vec<StateId>]) -> Option<Message> {
    let can_be_shown = |set: &Vec<StateId>| {
        set.len() <= LARGEST_SET && set.iter().all(|&state| machine.is_named(state))
    };
    if !sets.iter().all(can_be_shown) {
        return None;
    }
    let name = |set: &[StateId]| phrase::state(&machine.set_name(set));
    let with_closure = |reached: &[StateId], closed: &[StateId]| {
        if reached.len() < closed.len() {
            message!("{}{}{}", name(reached), arrow(&[]), name(closed))
        } else {
            name(closed)
        }
    };
    let mut text = with_closure(machine.nfa.starts(), &sets[0]);
    let mut last = &sets[0];
    let mut stuck_on = None;
    for (symbol, closed) in word.iter().zip(&sets[1..]) {
        if closed.is_empty() {
            stuck_on = Some(quoted(symbol));
            break;
        }
        text.push(arrow(std::slice::from_ref(symbol)));
        text.push(with_closure(&targets(machine, last, symbol), closed));
        last = closed;
    }
    let ending = match (&last[..], stuck_on) {
        (&[only], None) => message!("{} is not accepting", machine.mention(only)),
        (&[only], Some(symbol)) => message!("{} has no move on {}", machine.mention(only), symbol),
        (_, None) => "none in the last set is accepting".into(),
        (_, Some(symbol)) => message!("none in the last set has a move on {}", symbol),
    };
    Some(message!(
        "the states that it can be in are {}, and {}",
        text,
        ending
    ))
}

/// Where a symbol leads from a set, before any ε-move.
fn targets(machine: &Machine, set: &[StateId], symbol: &Symbol) -> Vec<StateId> {
    let id = machine.nfa.alphabet().find(symbol);
    let each = set.iter().flat_map(|&state| machine.nfa.targets(state, id));
    let mut targets: Vec<_> = each.collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}
