//! What the text on an edge means. `docs/reference/notation.md` has the table.

mod exclusion;
mod jflap;
mod list;
mod moves;
mod outputs;
mod read;
mod reader;
mod start;

pub(crate) use list::{fits_in_a_list, is_plain_list};
pub(crate) use moves::{Move, word_regex};
pub(crate) use outputs::{is_one_token, read_with_outputs};
pub(crate) use read::read;
pub(crate) use reader::symbol_that_may_be_epsilon;
pub(crate) use start::means_start;
