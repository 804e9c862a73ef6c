//! The program as its users run it.

mod archives;
mod changes;
mod class;
mod conditions;
mod explain;
mod gradebooks;
mod intake;
mod limits;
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

/// Each file of `tests/cmd` is a list of commands with their output, and so are some blocks of the manual.
#[test]
fn transcripts() {
    trycmd::TestCases::new()
        .case("tests/cmd/*.trycmd")
        .case("docs/*.md");
}

#[test]
fn the_readme_shows_the_real_output() {
    let shown = include_str!("../../README.md")
        .split("```text\n")
        .nth(1)
        .unwrap()
        .split('…')
        .next()
        .unwrap();
    assert!(
        shown.lines().count() > 10
            && scratch::Scratch::sample()
                .run("grade")
                .out
                .starts_with(shown)
    );
}
