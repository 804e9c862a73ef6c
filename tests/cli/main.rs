//! The program as its users run it.

mod archives;
mod changes;
mod class;
mod conditions;
mod explain;
mod gradebooks;
mod intake;
mod limits;
mod manual;
mod marking;
mod printed;
mod publish;
mod reports;
mod returns;
mod review;
mod scratch;
mod sheet;
mod sitting;
mod staff;
mod stored;
mod tasks;
mod walkthrough;

/// Each file of `tests/cmd` is a list of commands with their output.
#[test]
fn transcripts() {
    trycmd::TestCases::new().case("tests/cmd/*.trycmd");
}
