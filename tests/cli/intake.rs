//! Downloads, attempts, rosters and files that compete.

use serde_json::json;

use crate::scratch::{EVEN, ODD, Scratch, verdicts, zipped};

#[test]
fn a_zip_of_zips_is_graded_without_its_litter() {
    let scratch = Scratch::with(&[]);
    let own = zipped(&[
        ("hw\\q1.yaml", EVEN),
        ("__MACOSX/._q1.yaml", ODD),
        ("hw/q1.yaml~", ODD),
        (".git/q2.yaml", ODD),
    ]);
    scratch.write(
        "download.zip",
        zipped(&[
            ("all/a_1_70_hw.zip", own),
            ("all/b_LATE_2_71_q2.yaml", ODD.into()),
        ]),
    );
    let book = scratch.json("grade download.zip");
    assert_eq!(
        verdicts(&book),
        [
            "a q1 correct",
            "a q2 missing",
            "b q1 missing",
            "b q2 correct"
        ]
    );
    assert_eq!(book["results"][0]["file"], "all/a_1_70_hw.zip/hw/q1.yaml");
    assert_eq!(
        book["students"][1],
        json!({"name": "b", "id": "2", "late": true, "score": 1})
    );
    assert_eq!(
        (&book["layout"], &book["unmatched"]),
        (&json!("canvas"), &json!([]))
    );
    scratch.write(
        "submissions/download.zip",
        std::fs::read(scratch.path("download.zip")).unwrap(),
    );
    assert_eq!(verdicts(&scratch.json("grade")), verdicts(&book));
}

#[test]
fn the_layout_can_be_named() {
    let scratch = Scratch::with(&[
        ("submissions/a/old_q1.yaml", EVEN),
        ("submissions/a/new_q2.yaml", ODD),
    ]);
    assert_eq!(
        verdicts(&scratch.json("grade --layout folders")),
        ["a q1 correct", "a q2 correct"]
    );
    assert_eq!(
        scratch.json("grade --layout flat")["students"][0]["name"],
        "new"
    );
}

#[test]
fn the_latest_attempt_counts() {
    let scratch = Scratch::with(&[
        ("submissions/1-7 - A - Sep 30, 2026 910 PM - q1.yaml", ODD),
        ("submissions/1-7 - A - Sep 30, 2026 910 PM - q2.yaml", ODD),
        ("submissions/1-7 - A - Oct 1, 2026 1005 AM - q1.yaml", EVEN),
        ("submissions/2-7 - B - 09-30-2026 2110 - q1.yaml", ODD),
        ("submissions/2-7 - B - 10-01-2026 1005 - q1.yaml", EVEN),
    ]);
    let book = scratch.json("grade");
    assert_eq!(
        verdicts(&book),
        [
            "A q1 correct",
            "A q2 correct",
            "B q1 undecided",
            "B q2 missing"
        ]
    );
    assert_eq!(
        book["results"][1]["diagnostics"][0]["code"],
        "earlier-attempt"
    );
    assert_eq!(book["unmatched"][0]["reason"], "a later attempt answers q1");
    assert_eq!(
        book["warnings"],
        json!(["a date cannot be read, so all attempts count as one for B"])
    );
}

#[test]
fn blackboards_receipt_tells_the_username_from_the_title() {
    let scratch = Scratch::with(&[
        (
            "submissions/HW_2_s_1_attempt_2026-10-01-09-00-00.txt",
            "Name: Sample One (s_1)\n",
        ),
        (
            "submissions/HW_2_s_1_attempt_2026-10-01-09-00-00_q1.yaml",
            EVEN,
        ),
    ]);
    assert_eq!(
        verdicts(&scratch.json("grade")),
        ["s_1 q1 correct", "s_1 q2 missing"]
    );
}

#[test]
fn each_member_of_a_gradescope_team_gets_the_result() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - {':name': A, ':sid': 007}\n  - {':name': B, ':sid': 008}\n...\n\
                    submission_2:\n  :submitters:\n  - :name: A\n    :sid: '009'\n  :created_at: !ruby/object:Time 2026-10-01 09:00:00\n";
    let scratch = Scratch::with(&[
        ("submissions/submission_metadata.yml", metadata),
        ("submissions/submission_1/q1.yaml", EVEN),
        ("submissions/submission_3/q1.yaml", ODD),
    ]);
    let found = verdicts(&scratch.json("grade -r reference/q1.yaml"));
    assert_eq!(
        found,
        [
            "A (007) q1 correct",
            "A (009) q1 missing",
            "B q1 correct",
            "submission_3 q1 wrong"
        ]
    );
}

#[test]
fn the_roster_adds_the_right_namesake() {
    let roster = "Student,ID,Section\n  Points Possible,,\n\"Sample, One\",1,x\n\"Sample, One\",2,x\n\"Sample, Two\",3,x\n";
    let scratch = Scratch::with(&[
        ("submissions/sampleone_2_70_q1.yaml", EVEN),
        ("roster.csv", roster),
        ("names.csv", "sampleone\nsample-three\n"),
    ]);
    let found = verdicts(&scratch.json("grade -r reference/q1.yaml --roster roster.csv"));
    assert_eq!(
        found,
        [
            "Sample, One q1 missing",
            "Sample, Two q1 missing",
            "sampleone q1 correct"
        ]
    );
    assert_eq!(
        verdicts(&scratch.json("grade -r reference/q1.yaml --roster names.csv")),
        ["sample-three q1 missing", "sampleone q1 correct"]
    );
}

#[test]
fn several_files_count_only_if_they_agree() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.yaml", EVEN),
        ("submissions/a/q1.regex", "(1|01*0)*"),
        ("submissions/a/q1.pdf", "%PDF-1.4"),
        ("submissions/a/q2.yaml", ODD),
        ("submissions/a/q2 old.yaml", EVEN),
        ("submissions/b/q1.pdf", "%PDF-1.4"),
        ("submissions/b/mine.yaml", ODD),
    ]);
    let book = scratch.json("grade");
    assert_eq!(
        verdicts(&book),
        [
            "a q1 correct",
            "a q2 undecided",
            "b q1 undecided",
            "b q2 undecided"
        ]
    );
    assert!(
        book["results"][1]["diagnostics"][0]["message"]
            .as_str()
            .unwrap()
            .ends_with("a/q2 old.yaml (wrong), a/q2.yaml (correct)")
    );
    assert_eq!(book["unmatched"].as_array().unwrap().len(), 4);
    assert!(
        book["results"][3]["diagnostics"][1]["message"]
            .as_str()
            .unwrap()
            .contains("the language of q2")
    );
}

#[test]
fn pictures_go_by_comment_label_or_heading() {
    let picture = |accepting: &str| {
        let nodes = format!(
            "\\node[state, initial{}] (e) {{e}}; \\node[state{}] (o) {{o}};",
            if accepting == "e" { ", accepting" } else { "" },
            if accepting == "o" { ", accepting" } else { "" }
        );
        format!(
            "\\begin{{tikzpicture}} {nodes} \\path (e) edge node {{0}} (o) edge[loop] node {{1}} () (o) edge node {{0}} (e) edge[loop] node {{1}} (); \\end{{tikzpicture}}\n"
        )
    };
    let (even, odd) = (picture("e"), picture("o"));
    let headed = [
        ("\\question[2] ", "\\question[1] "),
        (
            "\\begin{homeworkProblem}",
            "\\end{homeworkProblem}\\begin{homeworkProblem}",
        ),
        (
            "\\textbf{Problem 1.}\n\\paragraph{Solution.}",
            "\\bigskip\\noindent{\\bf Problem 2.} Odd.\n",
        ),
        (
            "\\subsection*{Answer 1}\\subsection*{Solution}",
            "\\section*{Problem 2}\\begin{enumerate}\\item[1.]",
        ),
    ];
    for (first, second) in headed {
        let scratch = Scratch::with(&[(
            "hw.tex",
            &format!("\\begin{{document}}\n{first}{even}{second}{odd}"),
        )]);
        assert_eq!(
            verdicts(&scratch.json("check hw.tex")),
            ["you q1 correct", "you q2 correct"],
            "{first}"
        );
    }
    let scratch = Scratch::with(&[
        (
            "submissions/a/hw.tex",
            &format!("\\section{{Problem 1}}\n% nerode: q2\n{odd}{even}"),
        ),
        (
            "submissions/b/hw.tex",
            &format!(
                "\\begin{{figure}}{odd}\\label{{fig:q2}}\\end{{figure}}\\section*{{1. Parity}}{even}"
            ),
        ),
        (
            "submissions/c/hw.tex",
            &format!(
                "\\section{{Question 1}}{even}\\section{{With 2 states}}{odd}\\section{{Problem 4}}\\subsection{{Part 2}}{odd}"
            ),
        ),
    ]);
    assert_eq!(
        verdicts(&scratch.json("grade")),
        [
            "a q1 correct",
            "a q2 correct",
            "b q1 correct",
            "b q2 correct",
            "c q1 correct",
            "c q2 undecided"
        ]
    );
}

#[test]
fn a_guess_about_a_name_is_said_aloud() {
    let scratch = Scratch::with(&[
        ("submissions/a/dfa-2.yaml", EVEN),
        ("submissions/a/p1_2.yaml", ODD),
    ]);
    assert_eq!(
        scratch
            .run("grade")
            .out
            .matches("by a number in its name")
            .count(),
        2
    );
    let scratch = Scratch::with(&[
        ("submissions/a_even_q1.yaml", EVEN),
        ("submissions/a_odd_q2.yaml", ODD),
    ]);
    assert_eq!(
        scratch.json("grade")["warnings"],
        json!(["a_even and a_odd are graded apart, but may be one student"])
    );
}

#[test]
fn one_reference_does_not_take_another_problems_file() {
    let scratch = Scratch::with(&[
        ("submissions/a/q2.yaml", ODD),
        ("submissions/b/mine.yaml", EVEN),
    ]);
    assert_eq!(
        verdicts(&scratch.json("grade -r reference/q1.yaml")),
        ["a q1 missing", "b q1 correct"]
    );
}

#[test]
fn check_asks_about_named_files_alone() {
    let scratch = Scratch::with(&[("mine/q1.yaml", EVEN), ("draft.yaml", ODD)]);
    assert_eq!(
        verdicts(&scratch.json("check mine")),
        ["mine q1 correct", "mine q2 missing"]
    );
    assert_eq!(
        verdicts(&scratch.json("check mine/q1.yaml")),
        ["you q1 correct"]
    );
    assert_eq!(
        verdicts(&scratch.json("check mine/q1.yaml --problem Q2")),
        ["you q2 wrong"]
    );
    assert_eq!(
        scratch.json("check .")["results"][1]["file"],
        "draft.yaml",
        "the references are not answers"
    );
    assert_eq!(scratch.run("check mine/q1.yaml draft.yaml").status, 1);
    scratch.assert_stops("check draft.yaml", "--problem");
}

#[test]
fn submittys_active_version_counts_and_the_others_are_listed() {
    let scratch = Scratch::with(&[
        ("submissions/a/1/q1.yaml", EVEN),
        ("submissions/a/2/q1.yaml", ODD),
        (
            "submissions/a/user_assignment_settings.json",
            r#"{"active_version": 1}"#,
        ),
        ("submissions/b/2/q1.yaml", ODD),
        ("submissions/b/10/q1.yaml", EVEN),
    ]);
    let book = scratch.json("grade -r reference/q1.yaml");
    assert_eq!(verdicts(&book), ["a q1 correct", "b q1 correct"]);
    assert_eq!(
        book["unmatched"][0]["reason"],
        "the student chose version 1"
    );
}

#[test]
fn what_is_typed_into_moodle_is_read_without_its_tags() {
    let page = "<!DOCTYPE html><html><body><p>(1|01*0)*</p></body></html>";
    let scratch = Scratch::with(&[(
        "submissions/A_1_assignsubmission_onlinetext/onlinetext.html",
        page,
    )]);
    assert_eq!(
        verdicts(&scratch.json("grade -r reference/q1.yaml")),
        ["A q1 correct"]
    );
}

#[test]
fn gradescopes_large_metadata_is_read_without_its_results() {
    let results = format!(
        "  :results:\n    output: '{}\n\n'\n  :history:\n  - :submitters: []\n",
        "x".repeat(5 << 20)
    );
    let submission =
        |number| format!("submission_{number}:\n{results}  :submitters:\n  - :name: S{number}\n");
    let scratch = Scratch::with(&[
        (
            "submissions/submission_metadata.yml",
            &format!("---\n{}{}", submission(1), submission(2)),
        ),
        ("submissions/submission_2/q1.yaml", EVEN),
    ]);
    assert_eq!(
        verdicts(&scratch.json("grade -r reference/q1.yaml")),
        ["S1 q1 missing", "S2 q1 correct"]
    );
    scratch.write("submissions/submission_metadata.yml", "x".repeat(9 << 20));
    scratch.assert_stops("grade", "over 8 MB");
}

#[test]
fn what_is_typed_into_blackboard_is_taken_from_the_receipt() {
    let receipt = |text| format!("Name: Sample\n\nSubmission Field:\n{text}\n\nComments:\n0*\n");
    let scratch = Scratch::with(&[
        (
            "submissions/HW_a_attempt_2026-10-01-09-00-00.txt",
            &receipt("Q1: (1|01*0)*\nQ2: 1*"),
        ),
        (
            "submissions/HW_b_attempt_2026-10-01-09-00-00.txt",
            &receipt("There is no student submission text data."),
        ),
    ]);
    let book = scratch.json("grade");
    assert_eq!(
        verdicts(&book),
        ["a q1 correct", "a q2 wrong", "b q1 missing", "b q2 missing"]
    );
    assert_eq!(book["results"][1]["piece"]["lines"]["first"], 5);
}
