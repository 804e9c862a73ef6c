//! One rule that is broken, in one or more places.

use crate::automata::StateId;
use crate::machine::Machine;
use crate::text::{Code, Finding, Message, message};

/// Further places are only mentioned.
const NAMED_PLACES: usize = 5;

/// What is wrong in one place.
pub(crate) struct Fault {
    pub state: Option<StateId>,
    pub message: Message,
}

impl Fault {
    /// A fault that is shown where this state is defined.
    pub fn at(state: StateId, message: Message) -> Self {
        Self {
            state: Some(state),
            message,
        }
    }
}

/// However many findings it has, it costs one penalty.
pub(crate) struct Breach(pub Vec<Finding>);

impl Breach {
    /// A breach by the answer as a whole.
    pub fn of_whole(code: Code, message: Message) -> Self {
        Self(vec![Finding::error(code, message)])
    }

    /// `None` if there is no fault.
    pub fn of(
        code: Code,
        machine: &Machine,
        faults: impl IntoIterator<Item = Fault>,
    ) -> Option<Self> {
        let mut findings = Vec::new();
        for Fault { state, message } in faults {
            if findings.len() == NAMED_PLACES {
                findings.push(Finding::error(code, "there are more places like these"));
                break;
            }
            let error = Finding::error(code, message);
            findings.push(match state {
                Some(state) => machine.locate(state, error),
                None => error,
            });
        }
        (!findings.is_empty()).then_some(Self(findings))
    }

    /// Puts these words before what its first finding says.
    pub fn opening_with(mut self, opening: &str) -> Self {
        if let Some(first) = self.0.first_mut() {
            first.message = message!("{}{}", opening, first.message);
        }
        self
    }
}
