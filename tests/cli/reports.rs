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
        "grade --json out/a.json --html reference/assignment.yaml/a.html",
        "not a directory",
    );
    scratch.assert_stops("grade --json - --csv -", "two reports");
    assert!(!scratch.path("out").exists());
    scratch.run("grade --junit out/ci/j.xml");
    assert!(scratch.read("out/ci/j.xml").contains("<testsuites"));
}

#[test]
fn a_large_class_gets_a_summary_of_one_screen_and_details_when_asked() {
    let scratch = Scratch::with(&[]);
    (3..=40).for_each(|number| scratch.write(&format!("reference/q{number}.yaml"), ODD));
    for number in 0..40 {
        scratch.write(&format!("my class/sample-{number}/q1.yaml"), ODD);
        scratch.write(&format!("my class/sample-{number}/q2.pdf"), "%PDF-1.4");
        scratch.write(&format!("my class/sample-{number}/README.md"), "Enjoy.");
    }
    let grade = |flags: &[&str]| {
        let output = scratch
            .command("grade")
            .arg("my class")
            .args(flags)
            .output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let short = grade(&[]);
    assert!(short.lines().count() <= 24, "{short}");
    for part in [
        "40 undecided answers",
        "Not graded: 40 with no answer",
        "Next: nerode review \"my class\"\n",
    ] {
        assert!(short.contains(part), "{short}");
    }
    assert!(!short.contains("sample-39") && grade(&["--details"]).contains("sample-39/README.md"));
}

#[test]
fn each_finding_is_annotated_on_its_own_line() {
    let answer = "start: a\naccept: [a]\ntransitions:\n  a: {0: b}\n  b: {0: a}\n";
    let scratch = Scratch::with(&[
        ("reference/assignment.yaml", "defaults: {kind: dfa}"),
        (
            "submissions/s/q1.yaml",
            &format!("{answer}  c: {{0: c, 1: c}}\n"),
        ),
        ("submissions/s/q2.yaml", ODD),
    ]);
    for command in ["grade --github", "check submissions/s --github"] {
        let out = scratch.run(command).out;
        let commands = out.lines().filter(|line| line.starts_with("::"));
        let places: Vec<_> = commands
            .filter_map(|line| line.split(",title").next())
            .collect();
        let file = "file=submissions/s/q1.yaml";
        let expected = [
            format!("::error {file}"),
            format!("::error {file},line=4"),
            format!("::error {file},line=5"),
            format!("::warning {file},line=6"),
        ];
        assert_eq!(places, expected);
    }
}

#[test]
fn a_student_needs_no_flag_for_the_key_and_no_exact_id() {
    let scratch = Scratch::with(&[("reference/q01b.yaml", EVEN), ("mine/draft.yaml", EVEN)]);
    scratch.run("publish key -o mine/key.yaml");
    let check = |id: &str| {
        let mut command = scratch.command(&format!("check draft.yaml --problem {id}"));
        command
            .current_dir(scratch.path("mine"))
            .output()
            .unwrap()
            .status
            .code()
            .unwrap()
    };
    assert_eq!(["1b", "Q1B", "2", "1c", "3"].map(check), [0, 0, 1, 2, 2]);
}

#[test]
fn run_takes_its_words_from_a_file() {
    let scratch = Scratch::with(&[("words.txt", "00\r\n\r\n0 \r\n\r\n")]);
    let expected = "accepts `00`\naccepts the empty word\nrejects `0`\n";
    assert_eq!(
        scratch.run("run reference/q1.yaml --words words.txt").out,
        expected
    );
    assert_eq!(scratch.run("run -e (00)* --words words.txt").out, expected);
    scratch.assert_stops("run - --words -", "cannot hold both");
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

#[test]
fn a_feedback_page_is_replaced_only_if_it_has_changed() {
    let scratch = Scratch::sample();
    scratch.run("grade --feedback pages");
    let [kept, spoilt] = ["pages/sample-a.html", "pages/sample-b.html"];
    let page = scratch.read(spoilt);
    scratch.write(spoilt, page.replace("sample-b", "sample-x"));
    let file = std::fs::File::options()
        .append(true)
        .open(scratch.path(kept));
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    file.unwrap().set_modified(long_ago).unwrap();
    scratch.run("grade --feedback pages");
    assert_eq!(scratch.read(spoilt), page);
    let modified = scratch.path(kept).metadata().unwrap().modified();
    assert_eq!(modified.unwrap(), long_ago);
}

#[test]
fn outputs_that_meet_are_written_in_turn() {
    let scratch = Scratch::sample();
    scratch.run("grade --html both.zip --feedback both.zip");
    let bytes = std::fs::read(scratch.path("both.zip")).unwrap();
    assert!(bytes.starts_with(b"PK"));
    scratch.run("grade --csv pages/sample-a.html --feedback pages");
    assert!(scratch.read("pages/sample-a.html").starts_with("<!doctype"));
}
