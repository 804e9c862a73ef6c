//! The Finite State Machine Designer, by Evan Wallace, and its forks.
//!
//! Its JSON names states and links. Its LaTeX and SVG exports hold only circles, lines,
//! triangles and text, so each is read to shapes, and the machine recovered from those.

mod arrows;
pub(super) mod json;
pub(super) mod latex;
mod recover;
mod shapes;
pub(super) mod svg;
