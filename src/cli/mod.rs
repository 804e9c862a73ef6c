//! Arguments, a file for each command, and the exit status.
//!
//! This is the only place that prints, and the only one that reads the staff's files.

mod check;
mod choice;
mod class;
mod command;
mod convert;
mod destination;
mod disk;
mod equiv;
mod explain;
mod generate;
mod grade;
mod guard;
mod init;
mod input;
mod limits;
mod misplaced;
mod output;
mod preview;
mod publish;
mod reading;
mod reference;
mod reports;
mod review;
mod run;
mod schema;
mod status;
mod watch;

pub(crate) use class::grade_quietly;
pub use command::run;
