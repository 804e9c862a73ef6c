//! A file for each kind of exercise, and the table that lists them.

mod automaton;
mod breach;
mod classes;
mod exercise;
mod judgement;
mod language;
mod list;
mod minimality;
mod minimize;
mod question;
mod reference;
mod remove_epsilon;
mod rules;
mod set_names;
mod subset_construction;

pub(crate) use automaton::Automaton;
pub(crate) use breach::{Breach, Fault};
pub(crate) use exercise::{Assessment, KeyHolds, Posed};
pub(crate) use judgement::{Judgement, Share, Shortfall};
pub(crate) use list::Task;
pub(crate) use minimality::Minimality;
pub(crate) use question::{ListedWord, Question, Target};
pub(crate) use reference::{Fraction, Misjudged, Reference};
pub(crate) use rules::{Kind, Rules};
