//! What each report promises.

use std::process::Stdio;

use serde_json::json;

use crate::scratch::{EVEN, ODD, Scratch, project};

const STATE: &str =
    "]]><script>x()</script>\u{1b}[2J\u{ffff}\n::error::y ##[error] [[ATTACHMENT|a]]";

fn hostile() -> Scratch {
    let answer = json!({"start": STATE, "accept": [], "transitions": {STATE: {"0": STATE}}})
        .to_string()
        .replace('\u{ffff}', "\\uffff");
    let files = [
        ("submissions/=1+1/q1.json", &*answer),
        ("submissions/a.b/q1.yaml", EVEN),
        ("submissions/a_b/q1.yaml", "["),
    ];
    Scratch::with(&files)
}

#[test]
fn junit_is_well_formed_with_unique_names_and_full_bodies() {
    let xml = hostile().run("grade --junit -").out;
    let document = roxmltree::Document::parse(&xml).unwrap();
    let tagged = |tag| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let classes: Vec<_> = tagged("testcase")
        .filter(|case| case.attribute("name") == Some("q1"))
        .map(|case| case.attribute("classname").unwrap())
        .collect();
    assert_eq!(classes, ["=1+1", "a_b", "a_b'"]);
    assert_eq!((tagged("failure").count(), tagged("error").count()), (4, 1));
    let body = tagged("failure").next().unwrap().text().unwrap();
    assert!(
        body.contains("rejects the empty word, but should accept it")
            && body.contains("]]><script>x()</script>\\u{1b}")
    );
    assert!(!xml.contains("[[ATTACHMENT"));
}

#[test]
fn users_text_stays_text() {
    let scratch = hostile();
    let terminal = scratch.run("grade").out;
    assert!(
        terminal.contains("\\u{1b}[2J")
            && !terminal.contains('\u{1b}')
            && !terminal.contains("##[")
    );
    assert!(
        !terminal
            .lines()
            .any(|line| line.trim_start().starts_with("::"))
    );
    assert!(
        scratch
            .run("grade --csv -")
            .out
            .contains("\n'=1+1,,,0,2,0,0,wrong,missing\n")
    );
    let page = scratch.run("grade --html -").out;
    assert!(page.contains("x()") && !page.contains("<script>x()"));
}

#[test]
fn colour_needs_asking_for_and_no_color_wins() {
    let scratch = Scratch::sample();
    let has_colour = |variables: &[(&str, &str)]| {
        scratch
            .command("grade")
            .envs(variables.iter().copied())
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert!(
        !has_colour(&[])
            && has_colour(&[("CLICOLOR_FORCE", "1")])
            && !has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])
    );
}

#[test]
fn a_closed_pipe_is_no_crash_and_loses_no_report() {
    let scratch = Scratch::sample();
    for arguments in [
        "grade --csv a.csv",
        "grade --json -",
        "grade --junit -",
        "grade --html -",
        "grade --csv -",
        "completions bash",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = scratch
            .command(&format!("{arguments} --exit-zero"))
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (
                output.status.code(),
                String::from_utf8(output.stderr).unwrap()
            ),
            (Some(0), String::new()),
            "{arguments}"
        );
    }
    assert!(scratch.read("a.csv").contains("sample-f"));
}

#[test]
fn an_unwritable_report_stops_the_run_before_anything_is_written() {
    let scratch = Scratch::sample();
    scratch.assert_stops(
        "grade --json a.json --html nowhere/a.html",
        "its folder does not exist",
    );
    scratch.assert_stops("grade --json - --csv -", "two reports");
    assert!(!scratch.path("a.json").exists());
}

#[test]
fn twenty_five_problems_fit_in_eighty_columns() {
    let scratch = Scratch::with(&[("submissions/sample-student/q1.yaml", EVEN)]);
    (3..=25).for_each(|number| scratch.write(&format!("reference/q{number}.yaml"), ODD));
    assert!(
        scratch
            .run("grade")
            .out
            .lines()
            .all(|line| line.chars().count() <= 80)
    );
}

#[test]
fn a_students_page_holds_neither_the_reference_nor_a_namesakes_work() {
    let secret = EVEN.replace("o:", "secret:").replace(": o", ": secret");
    let scratch = Scratch::with(&[
        ("reference/q1.yaml", &secret),
        ("submissions/a b/q1.regex", "0000"),
        ("submissions/A_B/q1.regex", "1111"),
    ]);
    scratch.run("grade --feedback pages --html class.html");
    let (first, second) = (
        scratch.read("pages/a_b.html"),
        scratch.read("pages/A_B~2.html"),
    );
    assert!(first.contains(">0000<") && !first.contains(">1111<") && second.contains(">1111<"));
    assert!(scratch.read("class.html").contains("secret") && !first.contains("secret"));
}

/// `tests/schemas.sh` checks that they hold for real files.
#[test]
fn the_schemas_of_the_manual_are_current() {
    let scratch = Scratch::sample();
    for name in ["machine", "assignment", "results"] {
        let path = format!("docs/schemas/{name}.json");
        let stored = std::fs::read_to_string(project(&path)).unwrap();
        let printed = scratch.run(&format!("schema {name}")).out;
        assert!(printed == stored, "run `nerode schema {name} > {path}`");
    }
}
