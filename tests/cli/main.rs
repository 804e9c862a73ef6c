//! The program as its users run it.

mod class;
mod explain;
mod intake;
mod limits;
mod publish;
mod reports;
mod scratch;
mod stored;

/// Each file of `tests/cmd` is a list of commands with their output, and so are some blocks of the manual.
#[test]
fn transcripts() {
    trycmd::TestCases::new()
        .case("tests/cmd/*.trycmd")
        .case("docs/*.md");
}

#[test]
fn imports_run_one_way() {
    let layers = [
        &["cli"][..],
        &["report"],
        &["grade"],
        &["assignment", "intake"],
        &["formats"],
        &["automata"],
    ];
    for (depth, layer) in layers.iter().enumerate() {
        for folder in *layer {
            let files = walkdir::WalkDir::new(scratch::project("src").join(folder))
                .into_iter()
                .map(Result::unwrap);
            for file in files.filter(|entry| entry.file_type().is_file()) {
                let text = std::fs::read_to_string(file.path()).unwrap();
                let above = layers[..=depth]
                    .concat()
                    .into_iter()
                    .filter(|other| other != folder)
                    .find(|other| text.contains(&format!("crate::{other}")));
                assert_eq!(above, None, "{}", file.path().display());
            }
        }
    }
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
