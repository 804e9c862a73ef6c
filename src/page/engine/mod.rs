//! What the student's page asks of the core. Requests and replies are JSON.

mod answer;
mod download;
mod drawing;
#[cfg(feature = "engine")]
mod entry;
mod files;
mod session;
mod shown;
mod steps;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
pub(crate) use session::Session;
