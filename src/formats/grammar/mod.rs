//! Right-linear and left-linear grammars: as text, and the machine for any format's rules.

mod linear;
mod read;
mod rules;
mod write;

pub(super) use linear::{Production, Rule, machine_of};
pub(super) use read::{read, sureness};
pub(super) use rules::as_plain_rules;
pub(crate) use rules::is_numbered_grammar;
pub(crate) use write::write as write_grammar;
