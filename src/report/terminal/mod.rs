//! The reports that people read in a terminal.

mod class;
mod grid;
mod outcome;
mod own;
mod preview;
mod screen;
mod style;
mod summary;

pub(crate) use class::write as write_class;
pub(crate) use own::write as write_own;
pub(crate) use preview::write as write_preview;
pub(crate) use screen::Screen;
pub(crate) use summary::Framing;
