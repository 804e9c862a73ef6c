//! YAML and JSON as a tree of text. This is the only folder that knows `serde_yaml`.
//!
//! Its `Value` retypes scalars, drops repeated keys and expands aliases without bound, so
//! the tree is built by visitors of our own, under a budget.

mod depth;
mod merge;
mod node;
mod parse;
mod tidy;
mod visit;
mod write;

pub(crate) use node::{Entry, Node, Value};
pub(crate) use parse::{parse, parse_stream};
pub(crate) use tidy::{staff_file, tidy_answer};
pub(crate) use write::{scalar, string};
