//! Sets of states in a file, which may be several targets or the name of one state.

use foldhash::HashMap;

use super::names::Names;
use crate::automata::StateId;

/// The ways to write that there is no move.
pub(crate) fn is_nothing(text: &str) -> bool {
    matches!(
        text.trim(),
        "" | "∅"
            | "Ø"
            | "ø"
            | "⌀"
            | "ϕ"
            | "φ"
            | "Φ"
            | "{}"
            | "{ }"
            | "[]"
            | "-"
            | "--"
            | "–"
            | "—"
            | "\\emptyset"
    )
}

/// The members of `{q0, q1}`, `[q0 q1]` or `q0,q1`. Any other text is its own only member.
pub(crate) fn members(text: &str) -> Vec<&str> {
    let text = text.trim();
    let inner = ["{}", "[]", "()"]
        .iter()
        .find_map(|ends| text.strip_prefix(&ends[..1])?.strip_suffix(&ends[1..]));
    let inner = inner.unwrap_or(text);
    let separator = if inner.contains(',') { ',' } else { ' ' };
    inner
        .split(separator)
        .map(str::trim)
        .filter(|member| !is_nothing(member))
        .collect()
}

/// The states whose names are sets, found whatever the order and spacing of the members.
#[derive(Default)]
pub(super) struct SetNames(HashMap<Vec<String>, StateId>);

impl SetNames {
    pub fn among(names: &Names) -> Self {
        let is_set =
            |name: &str| name.starts_with(['{', '[']) || name.contains(',') || is_nothing(name);
        let named = StateId::range(names.len())
            .zip(names.iter())
            .filter(|(_, name)| is_set(name));
        Self(
            named
                .map(|(state, name)| (Self::key(name), state))
                .collect(),
        )
    }

    fn key(text: &str) -> Vec<String> {
        let mut members: Vec<_> = members(text).into_iter().map(str::to_owned).collect();
        members.sort_unstable();
        members
    }

    /// A blank or a dash is no move, even where a state is called ∅.
    pub fn find(&self, text: &str) -> Option<StateId> {
        if self.0.is_empty() || text.trim().chars().all(|c| "-–—".contains(c)) {
            return None;
        }
        self.0.get(&Self::key(text)).copied()
    }
}
