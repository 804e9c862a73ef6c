//! The marking page: a server on the TA's own machine, which saves each decision as an override.
//!
//! The page is rendered here, and its script only sends keys and shows what comes back.

mod decision;
mod download;
mod editor;
mod focus;
mod forms;
mod hand_mark;
mod listing;
mod media;
mod position;
mod routes;
mod server;
mod sitting;
mod store;
mod typed;
mod view;

pub(crate) use routes::serve;
pub(crate) use server::Server;
pub(crate) use sitting::Sitting;
pub(crate) use store::{Stamp, Store};
