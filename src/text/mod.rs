//! Text and what is said about it: sources, pieces, findings, limits and phrases.
//!
//! YAML, XML and LaTeX are here as plain syntax, without any knowledge of automata.

mod choice;
mod code;
pub(crate) mod columns;
pub(crate) mod decode;
pub(crate) mod escape;
pub(crate) mod file_name;
mod finding;
pub(crate) mod latex;
mod limits;
mod message;
mod order;
pub(crate) mod phrase;
mod piece;
mod source;
mod span;
pub(crate) mod xml;
pub(crate) mod yaml;

/// The one scanner: a cursor in a text, whose position is a byte offset for a [`Span`].
pub(crate) use unscanny::Scanner;

pub(crate) use choice::Choice;
pub(crate) use code::Code;
pub(crate) use finding::{Feedback, FileError, Finding, Severity};
pub(crate) use limits::{Limit, Limits};
pub(crate) use message::{Message, Phrase, Role, holes_in, message};
pub(crate) use order::natural_order;
pub(crate) use piece::{Headings, Piece};
pub(crate) use source::Source;
pub(crate) use span::{Span, offset_of};
