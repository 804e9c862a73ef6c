//! Word's `.docx`: its text, automatic numbering, equations and tables. Its shapes and pictures are
//! for a person.

mod body;
mod equation;
mod numbering;
mod package;
mod styles;
mod text;

pub(super) use package::{read, show};
