//! Files that have no source text: PDF and Word. Each is read to blocks, and the blocks are told
//! to the same collector as the lines of any other document.

mod block;
mod sight;
mod tell;
mod work;

pub(super) use block::{
    Area, Block, Kind, Pasted, Run, STRUCK, Script, UNKNOWN, push_run, usual_sign,
};
pub(super) use sight::data_address;
pub(crate) use sight::{PastedPictures, Shot, Sight};
pub(super) use tell::{as_text, tell};
pub(crate) use work::Work;
pub(super) use work::unreadable;
