//! What is the same in every kind of document. A scanner tells a [`Collector`] what is
//! printed, and that finds the headings and the pieces.

mod collector;
mod definition;
mod expressions;
mod figures;
mod formula;
mod formula_label;
mod heading;
mod label;
mod line;
mod named_parts;
mod open_heading;
mod outline;
mod passage;
mod pasted;
mod sentence;
mod sequence;
mod stretches;
mod title;
mod vocabulary;

pub(super) use collector::Collector;
pub(super) use formula::{ends_open, goes_on};
pub(super) use formula_label::starts_of_parts;
pub(crate) use heading::{Heading, Naming};
pub(crate) use label::numbers_at_start_of;
pub(super) use label::{names_problem, starts_with_label};
pub(super) use line::Setting;
pub(crate) use passage::BOX;
pub(super) use pasted::pasted_format;
pub(super) use title::marker_in;
