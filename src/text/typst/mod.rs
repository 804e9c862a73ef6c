//! As much of Typst's syntax as documents and pictures need. Nothing is ever run.

mod mathematics;
mod tokens;
mod value;

pub(crate) use mathematics::as_latex;
pub(crate) use tokens::ScanTypst;
pub(crate) use value::{Argument, Value};
