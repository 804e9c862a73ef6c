//! The styles and scripts that a page carries within it.

pub(super) use crate::machine::diagram::STYLE as DIAGRAM_STYLE;

pub(super) const STYLE: &str = include_str!("page.css");
pub(super) const WALK_SCRIPT: &str = include_str!("walk.js");
pub(super) const CLASS_SCRIPT: &str = include_str!("class.js");
