//! Step 1: the candidates for each problem. They are read by the problem's alphabet and kind, and
//! the reference plays no part.

mod candidates;
mod claims;
mod gatherer;
mod items;
mod neighbours;
mod pictures;
mod pieces;
mod scanning;
mod strays;
mod transcribed;

pub(super) use candidates::Candidates;
pub(super) use gatherer::Gatherer;
pub(crate) use items::Tracings;
pub(super) use items::{HandIn, Item, by_file};
pub(crate) use scanning::is_note;
pub(super) use scanning::{Nature, scan_all};
