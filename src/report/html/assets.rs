//! The styles and scripts that a page carries within it.

pub(crate) use crate::machine::diagram::STYLE as DIAGRAM_STYLE;

pub(crate) const STYLE: &str = include_str!("page.css");
pub(crate) const WALK_SCRIPT: &str = include_str!("walk.js");
pub(super) const CLASS_SCRIPT: &str = include_str!("class.js");
