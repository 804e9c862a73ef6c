//! Any SVG that draws a machine with round states: from Graphviz, the Designer, nerode or a
//! drawing program. Its elements become ink, and `drawing/` does the rest.

mod elements;
mod read;
mod style;

pub(super) use read::{read, sureness, without_prolog};
