//! From the pixels of a drawing to its states, arrows and labels.
//!
//! Each step draws back what it has found, and the next looks only at the ink that is left. What
//! is left at the end is a doubt. Only sums, products and roots are used, which every machine
//! rounds alike.

mod blobs;
mod canvas;
mod crossings;
mod doubts;
mod fittings;
mod follow;
mod frame;
mod glyphs;
mod heads;
mod labels;
mod letters;
mod line;
mod lines;
mod names;
mod oval;
mod overlay;
mod pixels;
mod plane;
mod rounds;
#[cfg(test)]
pub(crate) mod samples;
mod seeds;
mod shade;
mod sketch;
mod spelling;
mod stamp;
#[cfg(feature = "cli")]
mod steps;
mod tracing;
mod words;

pub(crate) use pixels::{Pixels, is_picture};
#[cfg(feature = "cli")]
pub(crate) use steps::pictures_of_steps;
pub(crate) use tracing::{Tracing, untraceable};
