//! Assignments that state their languages.

use crate::scratch::{EVEN, ODD, Scratch, verdicts};

fn with_problem(keys: &str) -> Scratch {
    let assignment = format!("problems:\n  q3: {{{keys}}}\n");
    Scratch::with(&[
        ("reference/assignment.yaml", &assignment),
        ("submissions/sample/q3.yaml", ODD),
    ])
}

#[test]
fn a_faulty_problem_stops_the_run_with_its_cause_and_place() {
    for (keys, cause) in [
        ("language: contains 0", "has no `alphabet`"),
        (
            "alphabet: [0, 1], language: contians 0",
            "assignment.yaml:2:36",
        ),
        (
            "alphabet: [0, 1], language: symbol 30 from the end is 1",
            "too large",
        ),
        (
            "alphabet: [0, 1], regex: '(0|2)*'",
            "`2`, outside the problem's alphabet",
        ),
        ("alphabet: [0, 1], language: is 0, regex: '0'", "keep one"),
        (
            "alphabet: [0, 1], language: is 0, accepts: ['1']",
            "listed under `accepts`",
        ),
        (
            "alphabet: [0, 1], language: is 0, ignore: length >= 0",
            "any answer would be right",
        ),
        (
            "alphabet: [0, 1], language: is 0, also: [{file: ../q1.yaml}]",
            "within the references' folder",
        ),
        (
            "alphabet: [0, 1], language: is 0, also: [{file: lost.yaml}]",
            "lost.yaml",
        ),
        (
            "alphabet: [0, 1], language: is 0, also: [{regex: '2'}]",
            "`also` uses `2`",
        ),
        (
            "alphabet: [0, 1], language: is 0, task: classes, ignore: is 1",
            "takes no `ignore`",
        ),
        (
            "alphabet: [0, 1], language: is 0, step: 0",
            "a step above 0",
        ),
    ] {
        with_problem(keys).assert_stops("preview", cause);
    }
    let twice = with_problem("alphabet: [0, 1], language: is 0");
    twice.write("reference/q3.yaml", EVEN);
    twice.assert_stops("grade", "two references");
}

#[test]
fn a_file_under_also_is_no_problem_and_is_not_overwritten() {
    let scratch = with_problem("alphabet: [0, 1], language: is 0, also: [{file: odd.yaml}]");
    scratch.write("reference/odd.yaml", ODD);
    let expected = [
        "sample q3 correct",
        "sample q1 missing",
        "sample q2 missing",
    ];
    assert_eq!(verdicts(&scratch.json("grade")), expected);
    scratch.assert_stops("preview --html reference/odd.yaml", "which this run reads");
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn an_autograder_takes_the_files_under_also_along() {
    let scratch = with_problem("alphabet: [0, 1], language: is 0, also: [{file: other/odd.yaml}]");
    scratch.write("reference/other/odd.yaml", ODD);
    for _ in 0..2 {
        assert_eq!(scratch.run("publish prairielearn -o tests").status, 0);
    }
    let found = verdicts(&scratch.json("grade -r tests/reference"));
    assert_eq!(found[0], "sample q3 correct");
}

#[test]
fn a_path_that_is_typed_on_windows_is_found_everywhere() {
    let scratch = with_problem(r"alphabet: [0, 1], language: is 0, also: [{file: other\odd.yaml}]");
    scratch.write("reference/other/odd.yaml", ODD);
    assert_eq!(scratch.run("preview").status, 0);
}

#[test]
fn a_preview_warns_of_a_likely_slip_and_keeps_a_prompt_as_text() {
    let scratch = with_problem("alphabet: [0, 1], language: is 0 and is 1, prompt: <b>bold</b>");
    let ran = scratch.run("preview --html preview.html");
    assert!(ran.status == 0 && ran.err.contains("holds of no word"));
    let page = scratch.read("preview.html");
    assert!(page.contains("<svg") && page.contains("bold") && !page.contains("<b>bold"));
}

#[test]
fn a_machine_that_names_its_language_in_prose_is_still_that_machine() {
    let answer = format!(
        "language: an even number of zeros\n{EVEN}means: {{e: count(0) is even, o: count(0) is even}}\n"
    );
    let scratch = Scratch::with(&[("q1.yaml", &answer)]);
    let out = scratch.run("check q1.yaml").out;
    assert!(out.contains("1 correct") && out.contains("`language` is ignored"));
    assert!(out.contains("o does not mean") && !out.contains("e does not mean"));
}

#[test]
fn every_line_of_the_manual_is_a_condition() {
    let rows = include_str!("../../docs/reference/conditions.md")
        .lines()
        .filter_map(|line| line.strip_prefix("| "));
    let lines: Vec<_> = rows
        .flat_map(|row| row.split('`').skip(1).step_by(2))
        .collect();
    let problem = |(number, line)| format!("  q{number}: {{language: '{line}'}}\n");
    let problems = String::from_iter(lines.iter().enumerate().map(problem));
    let scratch = Scratch::empty();
    scratch.write(
        "reference/assignment.yaml",
        format!(
            "defaults: {{alphabet: [0, 1], task: membership, words: ['01']}}\nproblems:\n{problems}"
        ),
    );
    let ran = scratch.run("preview");
    assert!(lines.len() > 30 && ran.status == 0, "{}", ran.err);
}
