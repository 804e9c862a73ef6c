//! The ways in with no disk: `nerode::check`, and the student's page with its engine.

mod checked;
#[cfg(any(feature = "engine", feature = "cli"))]
mod engine;
mod key;
#[cfg(feature = "cli")]
mod view;

pub use checked::{Checked, check};
pub use key::KeyError;
#[cfg(feature = "cli")]
pub(crate) use {
    engine::Session,
    view::{Page, editor_page, editor_script},
};
