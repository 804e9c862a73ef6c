//! The changes that a repair may make.

use crate::automata::{Edge, Nfa, StateId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Redirect(Edge, StateId),
    Relabel(Edge, SymbolId),
    /// The state after the machine's last is a new one.
    Add(Edge),
    Remove(Edge),
    ToggleAccept(StateId),
    SetStart(StateId),
}

impl Edit {
    /// The edge that goes, and the edge that comes.
    pub(super) fn edges(self) -> (Option<Edge>, Option<Edge>) {
        match self {
            Self::Redirect(edge, to) => (Some(edge), Some(Edge { to, ..edge })),
            Self::Relabel(edge, symbol) => (
                Some(edge),
                Some(Edge {
                    symbol: Some(symbol),
                    ..edge
                }),
            ),
            Self::Add(edge) => (None, Some(edge)),
            Self::Remove(edge) => (Some(edge), None),
            Self::ToggleAccept(_) | Self::SetStart(_) => (None, None),
        }
    }
}

/// What a repair must leave intact, so that mending the language breaks no rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RepairRules {
    /// States from this one on lie inside a label, where the author cannot edit them.
    pub named_states: usize,
    pub stay_deterministic: bool,
    pub stay_complete: bool,
    pub may_add_state: bool,
}

/// The machine after the edits. It has one more state, which they may use.
pub(in crate::automata) fn edited(nfa: &Nfa, edits: &[Edit]) -> Nfa {
    let (mut starts, mut accepting) = (nfa.starts().to_vec(), nfa.accepting().to_vec());
    accepting.push(false);
    let mut edges: Vec<_> = nfa.edges().collect();
    for &edit in edits {
        let (old, new) = edit.edges();
        edges.retain(|&edge| Some(edge) != old);
        edges.extend(new);
        match edit {
            Edit::ToggleAccept(state) => accepting[state.index()] ^= true,
            Edit::SetStart(state) => starts = vec![state],
            _ => {}
        }
    }
    Nfa::new(nfa.alphabet().clone(), starts, accepting, edges.into_iter())
}
