//! States whose names are sets, which in a file look just like several targets.

use foldhash::HashMap;

use super::Names;
use crate::automata::StateId;
use crate::notation::sets::{is_nothing, sorted_members};

/// The states whose names are sets, found whatever the order and spacing of the members.
#[derive(Default)]
pub(crate) struct SetNames(HashMap<Vec<String>, StateId>);

impl SetNames {
    /// Picks out the names that are sets.
    pub fn among(names: &Names) -> Self {
        let mut states = HashMap::default();
        for (state, name) in StateId::range(names.len()).zip(names.iter()) {
            if name.starts_with(['{', '[']) || name.contains(',') || is_nothing(name) {
                states.insert(key_of(name), state);
            }
        }
        Self(states)
    }

    /// The state that this set names. A blank or a dash is no move, even
    /// where a state is called ∅.
    pub fn find(&self, text: &str) -> Option<StateId> {
        if self.0.is_empty() || text.trim().chars().all(|c| "-–—".contains(c)) {
            return None;
        }
        self.0.get(&key_of(text)).copied()
    }
}

fn key_of(set: &str) -> Vec<String> {
    sorted_members(set).into_iter().map(str::to_owned).collect()
}

/// Whether a text says somewhere that a name stands for something in brackets.
pub(crate) fn is_glossed(name: &str, text: &str) -> bool {
    let is_gloss = |after: &str| {
        let links = [
            "=",
            ":=",
            "≡",
            "is",
            "be",
            "for",
            "stands for",
            "denotes",
            "means",
        ];
        let mut values = links
            .iter()
            .filter_map(|link| after.trim_start().strip_prefix(link));
        values.any(|value| value.trim_start().starts_with(['{', '(', '[', '⟨', '\\']))
    };
    let mut places = text.match_indices(name).take(1000);
    places.any(|(at, _)| is_gloss(&text[at + name.len()..]))
}
