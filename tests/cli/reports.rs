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

#[test]
fn a_canvas_export_changes_in_one_column_only() {
    let export = |grades: [&str; 3]| {
        format!(
            "\u{feff}Student,ID,Section,Quiz (7),HW (8)\r\n    Points Possible,,,5.00,10.00\r\n\"Sample, A\",1,=x,3.00,{}\r\nB,2,x,,{}\r\nC,3,x,,{}\r\nE,5,x,,4\r\n",
            grades[0], grades[1], grades[2]
        )
    };
    let scratch = Scratch::with(&[
        ("export.csv", &export(["", "7", "EX"])),
        ("submissions/a_1_70_q1.yaml", EVEN),
        ("submissions/b_2_71_q1.yaml", EVEN),
        ("submissions/b_2_72_q1-1.yaml", ODD),
        ("submissions/c_3_73_q1.yaml", EVEN),
        ("submissions/d_4_74_q1.yaml", EVEN),
    ]);
    scratch.assert_stops("grade --gradebook export.csv", "`Quiz (7)` and `HW (8)`");
    let notes = scratch
        .run("grade --gradebook export.csv --gradebook-column hw")
        .err;
    assert_eq!(scratch.read("export-graded.csv"), export(["5", "7", "EX"]));
    assert!(
        [
            "scaled",
            "not found in the export: d",
            "undecided answer: b",
            "excused: c"
        ]
        .iter()
        .all(|note| notes.contains(note)),
        "{notes}"
    );
}

#[test]
fn a_moodle_worksheet_is_filled_in_any_language() {
    let scratch = Scratch::with(&[
        (
            "en.csv",
            "Identifier,Full name,Grade,Maximum Grade\nParticipant 12,A,,2.00\n",
        ),
        (
            "fr.csv",
            "Identifiant;Nom complet;Note;Note maximale\nParticipant12;A;;20,00\n",
        ),
        ("submissions/A_12_assignsubmission_file/q1.yaml", EVEN),
    ]);
    assert!(
        scratch
            .run("grade --gradebook en.csv --gradebook-out -")
            .out
            .ends_with("Participant 12,A,1,2.00\n")
    );
    assert!(
        scratch
            .run("grade --gradebook fr.csv --gradebook-column Note --gradebook-out -")
            .out
            .ends_with("Participant12;A;10;20,00\n")
    );
}

#[test]
fn a_moodle_teams_number_is_not_taken_for_a_participants() {
    let worksheet = |grades: [&str; 3]| {
        format!(
            "Identifier,Full name,Group,Grade\nParticipant 11,Sample A,Red,{}\nParticipant 12,Sample B,Blue,{}\nParticipant 13,Sample C,Red,{}\n",
            grades[0], grades[1], grades[2]
        )
    };
    let scratch = Scratch::with(&[
        ("w.csv", &worksheet(["", "", ""])),
        ("submissions/Red_12_assignsubmission_file/q1.yaml", EVEN),
    ]);
    assert_eq!(
        scratch.run("grade --gradebook w.csv --gradebook-out -").out,
        worksheet(["1", "", "1"])
    );
    assert_eq!(
        scratch
            .run("grade --gradebook w.csv --gradebook-out - --roster w.csv")
            .out,
        worksheet(["1", "0", "1"])
    );
    scratch.assert_stops("grade --gradebook w.csv --csv w.csv", "would replace");
}

#[test]
fn nobody_gets_zero_while_some_work_has_no_row() {
    let export = "Student,ID,SIS User ID,HW (8)\n\"Sample, A\",1,2,\n\"Sample, Bé\",2,9,\n";
    let filled = |file: &str| {
        let scratch = Scratch::with(&[("e.csv", export), (&format!("submissions/{file}"), EVEN)]);
        let out = scratch
            .run("grade --gradebook e.csv --roster e.csv --gradebook-out -")
            .out;
        out.lines()
            .skip(1)
            .map(|line| line.rsplit(',').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(filled("samplebé_2_70_q1.yaml"), ["0", "1"]);
    assert_eq!(filled("sample_be/q1.yaml"), ["0", "1"]);
    assert_eq!(filled("team_2_70_q1.yaml"), ["", "1"]);
    assert_eq!(filled("anon_Xy_70_q1.yaml"), ["", ""]);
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
