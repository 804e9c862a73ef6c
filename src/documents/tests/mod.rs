//! Whole files, from their bytes to a machine, in every format.

mod cases;
mod reading;
mod writing;

use super::{Pick, read_machine};
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::{Finding, Limits, Piece, Source};

fn read(bytes: impl Into<Vec<u8>>, name: &str, context: Context) -> Result<Machine, Finding> {
    let source = Source::decode(name, bytes.into(), context.limits)?;
    read_machine(&Piece::of_file(source), Pick::Only, context)
}

/// With nothing known from outside the file.
fn plainly(bytes: impl Into<Vec<u8>>, name: &str) -> Result<Machine, Finding> {
    read(bytes, name, Context::new(&Limits::SUBMISSION))
}
