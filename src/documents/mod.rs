//! Documents, cut into pieces under their headings.

mod latex;
mod read;
pub(crate) mod wording;

#[cfg(test)]
mod tests;

pub(crate) use read::{is_document, pieces, read_machine};
