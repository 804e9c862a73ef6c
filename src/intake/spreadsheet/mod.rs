//! The CSV files that platforms export, as rosters and as gradebooks.

mod ids;
mod sheet;
pub(crate) mod titles;
mod worksheet;

pub(crate) use ids::{comparable_id, participant_number, plain_id};
pub(crate) use sheet::{Sheet, cell};
pub(crate) use worksheet::{Worksheet, id_columns};
