//! Documents, cut into pieces under their headings.
//!
//! Each language has a scan, which tells the collector what is printed. Which problem a
//! piece answers, and which piece counts, is for the grader to say.

mod blocks;
mod code;
mod collect;
mod document;
mod entry;
mod files;
mod html;
mod latex;
mod link;
mod loose_file;
mod markdown;
mod module;
mod pdf;
mod plain;
mod printed;
mod printouts;
mod read;
mod scan;
mod tabular;
mod transcript;
mod typst;
#[cfg(feature = "archives")]
mod word;
pub(crate) mod wording;

#[cfg(test)]
pub(crate) mod mutations;
#[cfg(test)]
mod tests;

pub(crate) use collect::{BOX, Heading, Naming, numbers_at_start_of};
pub(crate) use document::{Document, Lines};
pub(crate) use entry::{Caption, Entry, Noun, Sort, Standing};
pub(crate) use files::Neighbours;
pub(crate) use loose_file::LooseFile;
pub(crate) use printed::{PastedPictures, Shot, Sight, Work};
pub(crate) use printouts::Printout;
pub(crate) use read::{Pick, read_machine, scan_alone};
pub(crate) use scan::{Scanned, is_document, scan};
