//! A drawing on a page, whose graph the scan of its document has found.

use crate::drawing::machine_of;
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::{Finding, Piece};

pub(super) const HOW_TO_START: &str = "draw an arrow from an empty place to the start state";

/// The machine of the piece's graph.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let graph = piece.graph.clone().unwrap_or_default();
    machine_of(
        &graph,
        Draft::new(piece, context, Dialect::Plain),
        HOW_TO_START,
    )
}
