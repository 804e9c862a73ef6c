//! Mermaid's state diagrams and flowcharts.

mod chart;
mod flowchart;
mod read;
mod state_diagram;
mod write;

pub(super) use read::{read, sureness};
pub(super) use write::write;
