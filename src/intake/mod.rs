//! Who handed in which file.
//!
//! The submissions are listed, their layout is recognised, and each file is registered
//! under its student. What a file answers is for `grade` to say.

mod in_memory;
mod layout;
mod student;

#[cfg(feature = "archives")]
mod archive;
#[cfg(feature = "archives")]
mod code_page;
#[cfg(feature = "archives")]
mod listed;
#[cfg(feature = "archives")]
mod reading;
#[cfg(feature = "archives")]
mod unpack;

#[cfg(feature = "cli")]
mod attendance;
#[cfg(feature = "cli")]
mod by_problem;
#[cfg(feature = "cli")]
mod class;
#[cfg(feature = "cli")]
mod contents;
#[cfg(feature = "cli")]
mod disk;
#[cfg(feature = "cli")]
mod doubts;
#[cfg(feature = "cli")]
mod evidence;
#[cfg(feature = "cli")]
mod flat;
#[cfg(feature = "cli")]
mod folders;
#[cfg(feature = "cli")]
mod hand_in;
#[cfg(feature = "cli")]
mod pattern;
#[cfg(feature = "cli")]
pub(crate) mod people;
#[cfg(feature = "cli")]
mod place;
#[cfg(feature = "cli")]
mod platforms;
#[cfg(feature = "cli")]
mod recognise;
#[cfg(feature = "cli")]
mod register;
#[cfg(feature = "cli")]
mod request;
#[cfg(feature = "cli")]
mod roster;
#[cfg(feature = "cli")]
mod sections;
#[cfg(feature = "cli")]
pub(crate) mod spreadsheet;

#[cfg(all(test, feature = "cli"))]
mod tests;

pub(crate) use in_memory::files_in_memory;
pub(crate) use layout::Layout;
pub(crate) use student::Student;
#[cfg(feature = "cli")]
pub(crate) use {
    class::{Class, Told},
    hand_in::HandIn,
    pattern::Pattern,
    request::Request,
};
