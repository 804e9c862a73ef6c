//! Decisions and feedback on their way back: what is graded, other interpretations, `best`, the zip.

use std::io::Cursor;

use serde_json::{Value, json};

use crate::scratch::{EVEN, ODD, Scratch, verdicts};

fn decide(scratch: &Scratch, entries: &[&str]) -> Value {
    let items: Vec<_> = entries
        .iter()
        .map(|keys| format!("- {{{keys}}}\n"))
        .collect();
    scratch.write(
        "reference/overrides.yaml",
        format!("overrides:\n{}", items.concat()),
    );
    scratch.json("grade")
}

fn group(book: &Value) -> String {
    book["problems"][0]["groups"][0]["fingerprint"]
        .as_str()
        .unwrap()[..8]
        .to_owned()
}

#[test]
fn a_chosen_file_is_graded_and_the_other_is_listed() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", ODD),
        ("submissions/a/final.yaml", EVEN),
        ("submissions/b/q1.yaml", EVEN),
        ("submissions/q1.yaml", ODD),
    ]);
    assert_eq!(
        verdicts(&scratch.json("grade"))[..2],
        ["a q1 undecided", "a q2 undecided"]
    );
    let book = decide(
        &scratch,
        &[
            "problem: q1, student: a, file: final.yaml",
            "problem: q2, student: b, file: q1.yaml",
        ],
    );
    assert_eq!(
        verdicts(&book),
        [
            "a q1 correct",
            "a q2 missing",
            "b q1 correct",
            "b q2 correct"
        ]
    );
    let only = json!([{"file": "a/q1.yaml", "student": "a", "code": "other-file", "reason": "the course staff chose a/final.yaml for q1"}]);
    assert_eq!(book["unmatched"], only);
}

#[test]
fn a_file_may_be_named_with_backslashes() {
    let scratch = Scratch::with(&[
        ("submissions/hw1/a/q1.yaml", ODD),
        ("submissions/hw1/a/final.yaml", EVEN),
        ("submissions/hw1/b/q1.yaml", EVEN),
        ("submissions/hw1/scan 1.yaml", ODD),
    ]);
    let entries = [
        r"problem: q1, student: a, file: hw1\a\final.yaml",
        r"problem: q2, student: b, file: hw1\scan 1.yaml",
        r"file: hw1\a\q1.yaml, accept: true",
    ];
    let book = decide(&scratch, &entries);
    let found = verdicts(&book);
    assert_eq!([&found[0], &found[3]], ["a q1 correct", "b q2 correct"]);
    assert_eq!(book["warnings"], json!([]));
    assert_eq!(book["unmatched"].as_array().unwrap().len(), 1);
    assert_eq!(book["unmatched"][0]["decided"], true);
}

/// Some programs unpack a zip from Windows so.
#[cfg(unix)]
#[test]
fn a_file_with_a_backslash_in_its_name_can_be_chosen() {
    let scratch = Scratch::with(&[(r"submissions/a/work\mine.yaml", EVEN)]);
    let book = decide(
        &scratch,
        &[r"problem: q1, student: a, file: a/work\mine.yaml"],
    );
    assert_eq!(verdicts(&book)[0], "a q1 correct");
}

#[test]
fn a_file_that_is_chosen_by_a_slip_may_still_be_the_answer_that_it_is() {
    let scratch = Scratch::with(&[("submissions/a/mine.yaml", ODD)]);
    let book = decide(&scratch, &["problem: q1, student: a, file: mine.yaml"]);
    assert_eq!(verdicts(&book), ["a q1 wrong", "a q2 undecided"]);
}

#[test]
fn a_choice_that_leads_nowhere_costs_no_points_and_gives_none() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", ODD),
        ("submissions/b/q1.yaml", EVEN),
    ]);
    let book = decide(
        &scratch,
        &[
            "problem: q1, student: a, file: ../reference/q1.yaml, points: 1",
            "problem: q1, student: b, file: a/q1.yaml",
        ],
    );
    assert_eq!(
        verdicts(&book),
        [
            "a q1 undecided",
            "a q2 missing",
            "b q1 correct",
            "b q2 missing"
        ]
    );
    assert_eq!(book["students"][0]["score"], 0);
    assert_eq!(book["warnings"].as_array().unwrap().len(), 2);
}

#[test]
fn a_line_chooses_a_piece_of_a_document() {
    let text = "# Problem 1\n\n`(1|01*0)*`\n\nOr rather:\n\n`1*`\n\n# Problem 2\n\nNone.\n";
    let scratch = Scratch::with(&[("submissions/a/hw.md", text)]);
    let at = |line: usize| {
        let book = decide(
            &scratch,
            &[&format!(
                "problem: q1, student: a, file: a/hw.md, line: {line}"
            )],
        );
        verdicts(&book).remove(0)
    };
    assert_eq!(
        [3, 7, 5].map(at),
        ["a q1 correct", "a q1 wrong", "a q1 undecided"]
    );
}

#[test]
fn another_interpretation_keeps_the_rules_and_judges_its_neighbours() {
    let scratch = Scratch::with(&[
        ("reference/assignment.yaml", "problems: {q1: {kind: dfa}}"),
        ("submissions/a/q1.yaml", ODD),
        ("submissions/b/q1.regex", "1*0(1|01*0)*"),
        ("submissions/c/q1.regex", "1*0(1|01*0)*|11"),
        ("submissions/d/q1.yaml", EVEN),
    ]);
    let group = group(&scratch.json("grade"));
    let book = decide(
        &scratch,
        &[&format!(
            "problem: q1, fingerprint: {group}, also: true, comment: Fair."
        )],
    );
    let first: Vec<_> = verdicts(&book).into_iter().step_by(2).collect();
    assert_eq!(
        first,
        [
            "a q1 correct",
            "b q1 breaks-rules",
            "c q1 wrong",
            "d q1 correct"
        ]
    );
    assert_eq!(book["results"][4]["wrongly_accepted"], json!([["1", "1"]]));
    assert_eq!(
        [0, 6].map(|at| book["results"][at]["comment"].as_str()),
        [Some("Fair."), None]
    );
    assert_eq!(book["warnings"], json!([]));
}

#[test]
fn a_language_with_foreign_symbols_is_no_interpretation() {
    let scratch = Scratch::with(&[("submissions/a/q1.regex", "2*")]);
    let group = group(&scratch.json("grade"));
    let book = decide(
        &scratch,
        &[&format!("problem: q1, fingerprint: {group}, also: true")],
    );
    assert_eq!(verdicts(&book)[0], "a q1 wrong");
    assert!(
        book["warnings"][0]
            .as_str()
            .unwrap()
            .contains("outside the problem's alphabet")
    );
}

#[test]
fn a_decided_answer_passes_or_fails_by_its_points() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.pdf", "%PDF-1.4"),
        ("submissions/a/q2.pdf", "%PDF-1.4"),
        ("submissions/b/q1.yaml", EVEN),
        ("submissions/b/q2.yaml", "["),
    ]);
    let junit = || {
        let xml = scratch.run("grade --junit -").out;
        let document = roxmltree::Document::parse(&xml).unwrap();
        let cases = document
            .descendants()
            .filter(|node| node.has_tag_name("testcase"));
        let child = |case: roxmltree::Node| {
            case.first_element_child()
                .map_or("", |child| child.tag_name().name())
                .to_owned()
        };
        cases.map(child).collect::<Vec<_>>()
    };
    assert_eq!(junit(), ["error", "error", "", "error"]);
    assert!(
        scratch
            .run("grade")
            .out
            .contains("Needs a person: 2 undecided")
    );
    let book = decide(
        &scratch,
        &[
            "problem: q1, student: a, points: 1",
            "problem: q2, student: a, points: 0.5",
            "problem: q1, student: b, points: 0",
            "problem: q2, student: b, accept: true",
        ],
    );
    assert_eq!(junit(), ["system-out", "failure", "failure", "failure"]);
    assert_eq!(verdicts(&book)[0], "a q1 undecided");
    assert!(
        book["warnings"][0]
            .as_str()
            .unwrap()
            .contains("takes points from b's correct answer")
    );
    let ran = scratch.run("grade --feedback pages");
    assert!(ran.status == 1 && ran.out.contains("Nothing needs a person."));
    assert!(!scratch.read("pages/a.html").contains("a person"));
}

#[test]
fn only_the_best_problems_count_from_references_and_from_a_key() {
    let scratch = Scratch::with(&[
        (
            "reference/assignment.yaml",
            "best: 2\nproblems: {q1: {points: 2}, q2: {points: 3}, q3: {points: 5}}",
        ),
        ("reference/q3.regex", "0*"),
        ("submissions/1/q1.yaml", EVEN),
        ("submissions/1/q2.yaml", ODD),
        ("submissions/1/q3.regex", "0*"),
        ("submissions/2/q1.pdf", "%PDF-1.4"),
        ("submissions/2/q2.yaml", ODD),
        ("submissions/2/q3.regex", "0*"),
        ("submissions/3/q1.yaml", EVEN),
        ("submissions/3/q2.pdf", "%PDF-1.4"),
        (
            "export.csv",
            "Student,ID,Section,HW (9)\nA,1,,\nB,2,,\nC,3,,\n",
        ),
    ]);
    scratch.run("publish key -o key.yaml");
    for reference in ["reference", "key.yaml"] {
        let book = scratch.json(&format!("grade -r {reference}"));
        let totals = [0, 1, 2].map(|at| book["students"][at]["score"].as_u64().unwrap());
        assert_eq!((&book["max_score"], totals), (&json!(8), [8, 8, 2]));
        assert_eq!(book["results"][0]["dropped"], true);
    }
    // An undecided answer holds a grade back only if it could raise it.
    scratch.run("grade --gradebook export.csv");
    assert!(
        scratch
            .read("export-graded.csv")
            .ends_with("B,2,,8\nC,3,,\n")
    );
    scratch.write("reference/assignment.yaml", "best: 4");
    scratch.assert_stops("grade", "only 3 problems");
}

#[test]
fn an_override_gives_a_student_their_row() {
    let scratch = Scratch::with(&[
        ("submissions/nickname/q1.yaml", EVEN),
        (
            "export.csv",
            "Student,ID,Section,HW (9)\n\"A, Sample\",7,,\n",
        ),
    ]);
    let grade = || {
        scratch
            .run("grade --gradebook export.csv --roster export.csv")
            .out
    };
    assert!(grade().contains("1 student without a row"));
    decide(&scratch, &["student: nickname, row: 7"]);
    assert!(!grade().contains("without a row"));
    assert!(scratch.read("export-graded.csv").ends_with(",7,,1\n"));
}

#[test]
fn moodle_gets_a_zip_by_its_own_numbers_alone() {
    let scratch = Scratch::with(&[
        (
            "submissions/Sample A_12_assignsubmission_file/q1.yaml",
            EVEN,
        ),
        (
            "submissions/~Sample B_13_assignsubmission_file/q1.yaml",
            ODD,
        ),
        ("roster.csv", "name,id\nSample C,14\n"),
    ]);
    let names = || {
        scratch.run("grade --roster roster.csv --feedback out/back.zip");
        let bytes = std::fs::read(scratch.path("out/back.zip")).unwrap();
        let zip = zip::ZipArchive::new(Cursor::new(bytes.clone())).unwrap();
        let mut names: Vec<_> = zip
            .file_names()
            .map(|name| name.unwrap().to_string())
            .collect();
        names.sort();
        (names, bytes)
    };
    let expected = [
        "Sample A_12_assignsubmission_file_/feedback.html",
        "Sample B_13_assignsubmission_file_/feedback.html",
        "Sample_C.html",
    ];
    assert_eq!(names().0, expected);
    assert!(names() == names());
}
