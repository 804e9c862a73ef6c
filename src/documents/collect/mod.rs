//! What is the same in every kind of document. A scanner tells a [`Collector`] what is
//! printed, and that finds the headings and the pieces.

mod collector;
mod definition;
mod expressions;
mod figures;
mod formula;
mod line;
mod named_parts;
mod outline;
mod passage;
mod pasted;
mod sentence;
mod stretches;
mod title;

pub(super) use collector::Collector;
pub(super) use line::Setting;
pub(crate) use outline::{Heading, Naming};
pub(crate) use passage::BOX;
pub(super) use pasted::pasted_format;
pub(super) use title::marker_in;
pub(crate) use title::numbers_at_start_of;
