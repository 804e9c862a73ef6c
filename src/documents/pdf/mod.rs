//! PDF files.
//!
//! `streams` and `survey` refuse what would cost too much, before hayro interprets it. `device`
//! collects each page's paths and glyphs. `page` parts those into drawings, pictures and rows of
//! text, and `flow` makes lines, headings and tables of the rows.

mod device;
mod flow;
mod font;
mod glyph;
mod image;
mod margins;
mod marks;
mod order;
mod page;
mod pasted;
mod read;
mod rows;
mod show;
mod streams;
mod survey;
mod tables;
mod tex_fonts;

pub(super) use pasted::pasted_pictures;
pub(super) use read::read;
pub(super) use show::show;
