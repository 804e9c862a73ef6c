//! Word's `.docx`: its text, automatic numbering, equations and tables. Its shapes are for a person.

mod body;
mod equation;
mod frame;
mod numbering;
mod package;
mod pictures;
mod styles;
mod text;

pub(super) use package::read;
pub(super) use pictures::{pasted_pictures, show};
