//! Slips of the staff's that would cost a file or a grade.

use crate::scratch::{EVEN, ODD, Scratch};

#[test]
fn no_output_replaces_a_submission_or_a_reference() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", EVEN),
        ("reference/overrides.yaml", "overrides: []"),
        ("e.csv", "Student,ID,HW (8)\na,a,\n"),
    ]);
    let commands = [
        "grade --json",
        "grade --gradebook e.csv --gradebook-out",
        "check submissions/a --html",
        "check submissions/a -r reference/q1.yaml --gradescope",
    ];
    for victim in [
        "submissions/a/q1.yaml",
        "reference/q2.yaml",
        "reference/overrides.yaml",
    ] {
        let before = scratch.read(victim);
        for command in commands {
            scratch.assert_stops(&format!("{command} {victim}"), "would replace");
        }
        assert_eq!(scratch.read(victim), before);
    }
    scratch.assert_stops("publish key -o reference/overrides.yaml", "would replace");
    scratch.assert_stops(
        "equiv reference/q1.yaml -e 0 --json reference/q1.yaml",
        "would replace",
    );
    scratch.assert_stops("grade --feedback submissions/a", "a folder of their own");
    scratch.assert_stops("grade --feedback -", "needs a folder or a zip");
}

#[test]
fn earlier_reports_may_be_replaced_wherever_they_are() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", EVEN),
        ("e.csv", "Student,ID,HW (8)\na,a,\n"),
    ]);
    let commands = [
        "grade --json submissions/r.json --junit submissions/r.xml --csv submissions/r.csv \
         --html submissions/r.html --feedback submissions/pages \
         --gradebook e.csv --gradebook-out submissions/g.csv",
        "check submissions/a --gradescope submissions/a/g.json --prairielearn submissions/a/p.json",
        "grade --since submissions/r.json --json submissions/r.json",
    ];
    for command in commands {
        assert_eq!(
            [scratch.run(command).status, scratch.run(command).status],
            [1, 1],
            "{command}"
        );
    }
    scratch.assert_stops(
        "grade --since submissions/r.json --csv submissions/r.json",
        "would replace",
    );
    assert_eq!(
        scratch
            .run("convert reference/q1.yaml --to json -o reference/q1.yaml")
            .status,
        0
    );
}

#[test]
fn a_file_one_folder_too_high_is_pointed_out() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", EVEN),
        ("assignment.yaml", "defaults: {points: 5}"),
        ("overrides.yaml", "overrides: []"),
    ]);
    let warning = |file| format!("{file} is not used; to take effect, it must be in reference");
    let both = serde_json::json!([warning("assignment.yaml"), warning("overrides.yaml")]);
    assert_eq!(scratch.json("grade")["warnings"], both);
    assert!(
        scratch
            .run("publish key -o key.yaml")
            .err
            .contains(&warning("assignment.yaml"))
    );
    scratch.write("reference/assignment.yaml", "");
    assert_eq!(
        scratch.json("grade --overrides overrides.yaml")["warnings"],
        serde_json::json!([])
    );
}

#[test]
fn a_groups_override_leaves_correct_answers_alone() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", EVEN),
        ("submissions/b/q1.regex", "(1|01*0)*"),
        ("reference/assignment.yaml", "defaults: {kind: dfa}"),
    ]);
    let fingerprint = &scratch.json("grade")["results"][0]["fingerprint"];
    let entry = format!("overrides: [{{problem: q1, fingerprint: {fingerprint}, points: 0.5}}]");
    scratch.write("reference/overrides.yaml", entry);
    let students = &scratch.json("grade")["students"];
    assert_eq!([&students[0]["score"], &students[1]["score"]], [1.0, 0.5]);
}

#[test]
fn a_misspelt_state_of_a_reference_is_pointed_out() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", EVEN),
        ("reference/q2.yaml", &ODD.replace("start: e", "start: E")),
    ]);
    let warning = scratch.json("grade")["warnings"][0].to_string();
    assert!(
        warning.contains("q2.yaml:1") && warning.contains("did you mean `e`?"),
        "{warning}"
    );
}
