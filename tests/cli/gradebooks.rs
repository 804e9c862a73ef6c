//! Canvas's and Moodle's exports, as gradebooks and as rosters.

use crate::scratch::{EVEN, ODD, Ran, Scratch, verdicts};

/// The export with the grades, and the notes on it.
fn filled(export: &str, files: &[(&str, &str)], flags: &str) -> Ran {
    let scratch = Scratch::with(&[("e.csv", export)]);
    for (name, text) in files {
        scratch.write(&format!("submissions/{name}"), text);
    }
    scratch.run(&format!("grade --gradebook e.csv --gradebook-out -{flags}"))
}

#[track_caller]
fn assert_notes(ran: &Ran, notes: &[&str]) {
    assert!(
        notes.iter().all(|note| ran.err.contains(note)),
        "{}",
        ran.err
    );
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
            "outdated mark: b",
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

#[test]
fn marks_are_replaced_only_in_a_column_that_is_sure_and_each_is_listed() {
    let export = "Student,ID,Midterm (7)\nA,1,93\nB,2,1.00\n";
    let files = [("a_1_70_q1.yaml", EVEN), ("b_2_71_q1.yaml", EVEN)];
    let refused = filled(export, &files, "");
    assert_eq!((refused.status, refused.out.as_str()), (2, ""));
    assert_notes(&refused, &["`Midterm (7)`, holds marks already"]);
    let named = filled(export, &files, " --gradebook-column 7");
    assert_notes(&named, &["replaced: a 93 → 1\n", "no `Points Possible`"]);
}

#[test]
fn a_copy_with_only_our_column_holds_no_other_grade() {
    let export = "Student,ID,Section,Quiz (7),HW (8),Final Score\n  Points Possible,,,5,2,\nA,1,x,3,,60\nB,2,x,4,2,80\n";
    let files = [("a_1_70_q1.yaml", EVEN)];
    assert_notes(
        &filled(export, &files, " --gradebook-column HW"),
        &["`--gradebook-only-column`"],
    );
    assert_eq!(
        filled(
            export,
            &files,
            " --gradebook-column HW --gradebook-only-column"
        )
        .out,
        "Student,ID,Section,HW (8)\n  Points Possible,,,2\nA,1,x,1\n"
    );
}

#[test]
fn a_key_and_a_class_without_rows_are_remarked_on() {
    let scratch = Scratch::with(&[
        ("e.csv", "Student,ID,HW (8)\nSample A,1,\n"),
        ("submissions/sample a/q1.yaml", EVEN),
    ]);
    scratch.run("publish key -o key.yaml");
    assert_notes(
        &scratch.run("grade -r key.yaml --gradebook e.csv"),
        &["no partial credit", "`--roster`"],
    );
}

#[test]
fn what_a_spreadsheet_does_to_an_export_is_seen_through() {
    for above in [
        "sep=;\r\n",
        "Automata, autumn term;;\r\n;;\r\n",
        "\u{feff}\"sep=;\"\r\nName: Automata\r\n",
    ] {
        let table =
            |grade| format!("Student;ID;HW (8)\r\nSample, A;101.0;{grade}\r\nSample, B;102.0;");
        let export = format!("{above}{}\r\n", table(""));
        let ran = filled(
            &export,
            &[("samplea_101_70_q1.yaml", EVEN)],
            " --roster e.csv",
        );
        assert_eq!(ran.out.trim_start_matches('\u{feff}'), table("1") + "0\r\n");
    }
}

#[test]
fn rows_that_are_no_people_are_told_from_those_that_are() {
    let export = "ID,Student,HW (8)\n,Points\u{a0}Possible,２０\n1,A,\n,Total,\n";
    let ran = filled(export, &[("a_1_70_q1.yaml", EVEN)], " --roster e.csv");
    assert!(
        ran.out.contains("1,A,10\n") && !ran.err.contains("Total"),
        "{}",
        ran.err
    );
    assert_notes(
        &filled(
            "ID,Student,HW (8)\n",
            &[("a/q1.yaml", EVEN)],
            " --roster e.csv",
        ),
        &["nobody"],
    );
}

#[test]
fn another_platforms_id_needs_the_name_to_fit() {
    let export = "Student,ID,HW (8)\n\"Sample, A\",1,\n\"Sample, B\",2,\n";
    let files = [("A Sample_2_assignsubmission_file/q1.yaml", EVEN)];
    assert_eq!(filled(export, &files, "").out, export);
}

const GERMAN: &str = "ID,Vollständiger Name,Gruppe,Bewertung,Bestwertung,Bewertung kann geändert werden,\
    Zuletzt geändert (Bewertung),Feedback als Kommentar\n\
    Teilnehmer/in11,Sample A,Rot's <1>,,\"10,00\",Ja,-,\n\
    Teilnehmer/in12,Sample B,Rot's <1>,,\"10,00\",Ja,-,Gut.\n\
    Teilnehmer/in13,Sample C,Rot's <1>,2,\"10,00\",Nein,-,\n\
    Teilnehmer/in14,Sample D,Blau,,\"10,00\",Ja,-,\n";

#[test]
fn a_german_worksheet_gets_grades_and_feedback_but_for_locked_rows() {
    let wrong = "start: <b>\naccept: [<b>]\ntransitions: {<b>: {0: <b>}}";
    let files = [
        ("Rots 1_14_assignsubmission_file/q1.yaml", EVEN),
        ("Rots 1_14_assignsubmission_file/q2.yaml", wrong),
    ];
    let ran = filled(GERMAN, &files, "");
    let rows: Vec<_> = ran.out.lines().collect();
    assert!(
        rows[1].contains(",5,")
            && rows[1].contains("<b>q2: wrong, 0 of 1</b><br>it accepts the empty word")
    );
    assert!(rows[1].contains("&lt;b&gt;") && rows[2].ends_with(",5,\"10,00\",Ja,-,Gut."));
    assert!(GERMAN.ends_with(&format!("{}\n{}\n", rows[3], rows[4])));
    assert_notes(&ran, &["are locked", "the feedback that was there"]);
    assert_eq!(filled(&ran.out, &files, "").out, ran.out);

    let scratch = Scratch::with(&[
        ("e.csv", GERMAN),
        (
            "submissions/Sample D_14_assignsubmission_file/q1.yaml",
            EVEN,
        ),
    ]);
    let found = verdicts(&scratch.json("grade -r reference/q1.yaml --roster e.csv"));
    assert_eq!((found.len(), found[3].as_str()), (4, "Sample D q1 correct"));
}

#[test]
fn a_scale_gets_a_step_only_where_that_is_sure() {
    let grade = |scale: &str, q1, q2| {
        let export = format!("Identifier,Full name,Grade,Scale\nParticipant 12,A,,\"{scale}\"\n");
        let files = [
            ("A_12_assignsubmission_file/q1.yaml", q1),
            ("A_12_assignsubmission_file/q2.yaml", q2),
        ];
        filled(&export, &files, "")
            .out
            .split(',')
            .nth(5)
            .unwrap()
            .to_owned()
    };
    assert_eq!(grade("0\n1\n2\n3\n4\n5", EVEN, EVEN), "3");
    assert_eq!(grade("5\n4\n3\n2\n1", EVEN, EVEN), "");
    assert_eq!(
        [
            grade("no\nyes", ODD, EVEN),
            grade("no\nyes", EVEN, EVEN),
            grade("no\nyes", EVEN, ODD)
        ],
        ["no", "", "yes"]
    );
}

#[test]
fn a_scale_on_one_line_and_a_blind_worksheet_are_filled() {
    let export = "Identifier,Status,Grade,Scale\nParticipant 12,Submitted,,0   1   2\n";
    let files = [("Participant_12_assignsubmission_file/q1.yaml", EVEN)];
    let ran = filled(export, &files, "");
    assert!(ran.out.ends_with("Submitted,1,0   1   2\n"), "{}", ran.out);
}

#[test]
fn a_typed_comment_is_never_cut() {
    let comment = "Look again. ".repeat(600);
    let entry = format!("overrides: [{{problem: q1, student: A, points: 0, comment: {comment}}}]");
    let scratch = Scratch::with(&[
        ("reference/overrides.yaml", &entry),
        ("submissions/A_12_assignsubmission_file/q1.yaml", ODD),
        (
            "w.csv",
            "Identifier,Full name,Grade,Feedback comments\nParticipant 12,A,,\n",
        ),
    ]);
    let ran = scratch.run("grade --gradebook w.csv --gradebook-out -");
    assert!(ran.out.contains(comment.trim()));
}

#[test]
fn canvas_gets_what_its_importer_takes() {
    let export = "Student\tID\tFinal Grade Quiz (8)\nA\t1\t\nB\t2\tN/A\n";
    let ran = filled(export, &[("a_1_70_q1.yaml", EVEN)], "");
    assert_eq!(ran.out, "Student,ID,Final-Grade Quiz (8)\nA,1,1\nB,2,N/A\n");
}

#[test]
fn a_second_upload_to_canvas_has_its_mark_before_the_first_full_stop() {
    let scratch = Scratch::empty();
    scratch.write("reference/q1.2.yaml", EVEN);
    scratch.write("submissions/a_1_70_q1-1.2.yaml", EVEN);
    assert_eq!(verdicts(&scratch.json("grade")), ["a q1.2 correct"]);
}

#[test]
fn a_mark_that_was_typed_into_the_copy_is_named_and_kept() {
    let scratch = Scratch::with(&[
        ("e.csv", "Student,ID,HW (8)\nA,1,\n"),
        ("submissions/a_1_70_q1.yaml", EVEN),
    ]);
    scratch.run("grade --gradebook e.csv");
    assert!(
        !scratch
            .run("grade --gradebook e.csv")
            .err
            .contains("differs")
    );
    let typed = scratch.read("e-graded.csv").replace("A,1,1", "A,1,1.5");
    scratch.write("e-graded.csv", &typed);
    assert_notes(&scratch.run("grade --gradebook e.csv"), &["A 1.5 → 1"]);
    assert_eq!(scratch.read("e-graded.previous.csv"), typed);
}
