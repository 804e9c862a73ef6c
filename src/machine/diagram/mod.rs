//! State diagrams: where states, arrows and labels go, and the SVG of that.
//!
//! Layout uses only arithmetic and square roots, which give the same bits on every
//! machine.

mod arrange;
mod drawings;
mod geometry;
mod ink;
mod layout;
mod parts;
mod place;
mod route;
mod svg;

pub(crate) use drawings::Drawings;
#[cfg(any(test, feature = "cli", feature = "engine"))]
pub(crate) use layout::grid;
pub(crate) use layout::{lay_out, merged_edges, positions};
pub(crate) use parts::Route;
pub(crate) use svg::{STYLE, standalone_svg};
