//! The states of editors that save JSON, in which arrows know a state by its number.

use foldhash::HashMap;

use crate::automata::StateId;
use crate::machine::{Draft, Machine, Point};
use crate::text::phrase::quoted;
use crate::text::yaml::Node;
use crate::text::{Code, Finding, message};

#[derive(Default)]
pub(super) struct NumberedStates {
    by_id: HashMap<String, StateId>,
    positions: Vec<Option<Point>>,
}

impl NumberedStates {
    /// Adds the state that `node` describes, which may have `x` and `y`.
    pub fn add(
        &mut self,
        id: &str,
        name: &str,
        node: &Node,
        draft: &mut Draft,
    ) -> Result<StateId, Finding> {
        let state = draft.drawn_state(name, node.offset)?;
        if self.by_id.insert(id.to_owned(), state).is_some() {
            let message = message!("two states have the id {}", quoted(id));
            return Err(Finding::error(Code::DuplicateEntry, message).at(node.offset));
        }
        self.positions.push(position_of(node));
        Ok(state)
    }

    /// The state with this id.
    pub fn find(&self, id: &Node) -> Result<StateId, Finding> {
        let typed = id.expect_text("the id of a state")?;
        self.by_id.get(typed).copied().ok_or_else(|| {
            let message = message!("no state has the id {}", quoted(typed));
            Finding::error(Code::UnknownState, message).at(id.offset)
        })
    }

    /// The finished machine, with its states where the author put them.
    pub fn placed_in(self, mut machine: Machine) -> Machine {
        let positions: Option<Vec<_>> = self.positions.into_iter().collect();
        machine.positions = positions.unwrap_or_default();
        machine.is_placed_by_hand = true;
        machine
    }
}

fn position_of(node: &Node) -> Option<Point> {
    let coordinate = |key| Point::coordinate(node.text_under(key));
    Some(Point::new(coordinate("x")?, coordinate("y")?))
}
