//! The one way from geometry to a machine.
//!
//! [`Ink`] is paths and texts. They are sorted into shapes, the shapes are joined to a graph, and
//! the graph fills a draft. Tolerances are shares of a state's radius, which is called the unit.

mod arrows;
mod assemble;
mod disc;
mod doubt;
mod figures;
mod ink;
mod labels;
mod layers;
mod machine;
mod shapes;
pub(crate) mod trace;

pub(crate) use arrows::Arrow;
pub(crate) use assemble::{Diagram, check_start_label};
pub(crate) use disc::{Disc, discs_of};
pub(crate) use figures::{Figure, find_figures};
pub(crate) use ink::{Colour, Ink, Paint, Path, Text};
pub(crate) use layers::Layers;
pub(crate) use machine::machine_of;
