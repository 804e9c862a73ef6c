//! The machines of later weeks, which are named and refused.

use crate::text::{Code, Finding, message};

/// The error for a file that says that it is of this type, if the type
/// is known and not finite.
pub(crate) fn other_machine(kind: &str) -> Option<Finding> {
    let name = match kind {
        "pda" | "dpda" | "npda" => "a pushdown automaton",
        "turing" | "turingbb" | "tm" | "dtm" | "ntm" | "block_tm" => "a Turing machine",
        "mealy" | "mealy_machine" => "a Mealy machine",
        "moore" | "moore_machine" => "a Moore machine",
        "lsystem" | "l-system" => "an L-system",
        _ => return None,
    };
    let message = message!("this is {}, not a finite automaton", name);
    Some(Finding::error(Code::OtherMachine, message))
}
