//! States by their names, however each mention spells the index or orders a set.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::clauses::{items_between, outside_brackets};
use crate::automata::StateId;
use crate::machine::Draft;
use crate::notation::sets::is_nothing;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, message};

pub(super) struct States<'a> {
    pub draft: Draft<'a>,
    piece: &'a Piece,
    by_key: HashMap<String, StateId>,
}

impl<'a> States<'a> {
    /// With those that the draft has already.
    pub fn new(draft: Draft<'a>, piece: &'a Piece) -> Self {
        let keys = draft.names.iter().map(key_of);
        let by_key = keys.zip(StateId::range(draft.names.len())).collect();
        Self {
            draft,
            piece,
            by_key,
        }
    }

    /// The state of this name, if there is one.
    pub fn find(&self, name: &str) -> Option<StateId> {
        self.by_key.get(&key_of(name)).copied()
    }

    /// The state of this name, which is added if it is new.
    pub fn one(&mut self, name: &str) -> Result<StateId, Finding> {
        if let Some(state) = self.find(name) {
            return Ok(state);
        }
        let offset = self.piece.place_of(name);
        if !is_name(name) {
            let message = message!("{} is not understood as the name of a state", quoted(name));
            let error = Finding::error(Code::NotUnderstood, message).at(offset);
            return Err(error.help("write each state and each move out, as in `δ(q0, a) = q1`"));
        }
        let state = self.draft.state(name, offset)?;
        self.by_key.insert(key_of(name), state);
        Ok(state)
    }

    /// The states that some texts name. A set is one state if a state is called so.
    pub fn all(&mut self, texts: &[&str]) -> Result<Vec<StateId>, Finding> {
        let mut states = Vec::new();
        for text in texts {
            match self.find(text) {
                Some(state) => states.push(state),
                None => {
                    for name in members_of(text) {
                        states.push(self.one(name)?);
                    }
                }
            }
        }
        Ok(states)
    }
}

/// The members of a set. Any other text is its own only member.
pub(super) fn members_of(text: &str) -> Vec<&str> {
    if is_nothing(text) || matches!(text, "none" | "None") {
        return Vec::new();
    }
    items_between(text, &['{']).unwrap_or(vec![text])
}

/// A formula, such as `q for all q` or `Q − F`, is no name.
fn is_name(text: &str) -> bool {
    let is_operator = |c: char| c.is_whitespace() || "×∪∩∖\\|…".contains(c);
    let has_operator = outside_brackets(text).any(|(_, c)| is_operator(c));
    !text.is_empty()
        && !has_operator
        && !text.contains(['δ', '∈', '|', '+', '='])
        && !text.contains("..")
}

/// The same for `q_0`, `q0` and `q₀`, and for `{p,q}` and `{q, p}`.
fn key_of(name: &str) -> String {
    let plain = |text: &str| -> String { text.nfkc().filter(|c| !" _".contains(*c)).collect() };
    if is_nothing(name) && !name.contains(['-', '–', '—']) {
        return "{}".to_owned();
    }
    let Some(members) = items_between(name, &['{']) else {
        return plain(name);
    };
    let mut members: Vec<_> = members.into_iter().map(plain).collect();
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}
