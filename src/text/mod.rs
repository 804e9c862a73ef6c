//! Text and what is said about it: sources, pieces, findings, limits and phrases.
//!
//! YAML, XML, LaTeX and Typst are here as plain syntax, without any knowledge of automata.

mod caveat;
mod choice;
mod code;
pub(crate) mod columns;
pub(crate) mod decode;
pub(crate) mod digest;
pub(crate) mod escape;
pub(crate) mod file_name;
mod finding;
pub(crate) mod graph;
pub(crate) mod latex;
mod limits;
mod message;
pub(crate) mod name_words;
pub(crate) mod numbering;
mod order;
pub(crate) mod phrase;
mod piece;
mod source;
mod span;
pub(crate) mod typst;
pub(crate) mod xml;
pub(crate) mod yaml;

/// The one scanner: a cursor in a text, whose position is a byte offset for a [`Span`].
pub(crate) use unscanny::Scanner;

pub(crate) use caveat::Caveat;
pub(crate) use choice::Choice;
pub(crate) use code::Code;
pub(crate) use finding::{Feedback, FileError, Finding, Severity};
pub(crate) use limits::{Limit, Limits};
pub(crate) use message::{Message, Phrase, Role, holes_in, message};
pub(crate) use order::natural_order;
pub(crate) use piece::Piece;
pub(crate) use source::{LINES_ON_A_PAGE, Position, Source};
pub(crate) use span::{Span, offset_of};
