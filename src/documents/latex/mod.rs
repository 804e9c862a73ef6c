//! A LaTeX document: what it prints, what it defines, and its pictures.

mod environment;
mod figure;
mod outline;
mod pictures;
mod preamble;
mod printed;

pub(super) use pictures::pictures;
pub(super) use printed::prepared;
