//! The Finite State Machine Designer, by Evan Wallace, and its forks.
//!
//! Its JSON names states and links. Its LaTeX holds only circles, lines, triangles and text, which
//! go to `drawing/`. Its SVG is read as any other is.

pub(super) mod json;
pub(super) mod latex;
