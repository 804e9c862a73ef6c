//! Proofs, several markers, the course's own decisions, and the printed sheet.

use serde_json::{Value, json};

use crate::marking::{Marking, html_of};
use crate::scratch::{Scratch, project, verdicts};

const PROOF: &str = "hand/answer/q1/sample-1";
const OTHER_PROOF: &str = "hand/answer/q1/sample-2";

/// Nothing is marked yet.
fn sheet() -> Scratch {
    let scratch = Scratch::copy_of(&project("tests/stored/sheet"), &[""]);
    std::fs::remove_dir_all(scratch.path("reference/overrides")).ok();
    scratch.write("reference/overrides.yaml", "");
    scratch
}

fn only(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::empty();
    files
        .iter()
        .for_each(|(name, text)| scratch.write(name, text));
    scratch
}

fn with_overrides(entries: &str) -> Scratch {
    let scratch = sheet();
    scratch.write(
        "reference/overrides.yaml",
        format!("overrides: [{entries}]"),
    );
    scratch
}

fn by_hand(
    marking: &Marking,
    view: &Value,
    rubric: &[&str],
    points: Option<&str>,
) -> Result<Value, String> {
    let action = json!({"do": "by-hand", "rubric": rubric, "points": points});
    marking.change(
        view,
        "decide",
        json!({"action": action, "standing": view["standing"]}),
    )
}

/// The score of sample-1's proof, and the points that still wait.
fn proof(scratch: &Scratch) -> Value {
    let result = &scratch.json("grade")["results"][0];
    json!([result["score"], result["by_hand"]])
}

#[test]
fn a_proof_waits_and_fails_no_test() {
    let scratch = only(&[
        (
            "reference/assignment.yaml",
            "problems: {q1: {regex: a*, alphabet: [a], points: 3, by_hand: 2}, q2: {by_hand: true}}",
        ),
        ("submissions/a/q1.regex", "a*"),
        ("submissions/a/q2.txt", "By induction."),
        ("submissions/b/q1.regex", "a*"),
    ]);
    let ran = scratch.run("grade --junit junit.xml --csv grades.csv");
    assert_eq!(ran.status, 0, "{}", ran.out);
    assert_eq!(scratch.read("junit.xml").matches("<skipped").count(), 2);
    assert!(
        scratch
            .read("grades.csv")
            .contains("a,,,1,4,,,correct,undecided")
    );
    assert_eq!(verdicts(&scratch.json("grade"))[3], "b q2 missing");
    scratch.run("check submissions/a --gradescope results.json");
    let results: Value = serde_json::from_str(&scratch.read("results.json")).unwrap();
    assert_eq!(
        json!([
            results["score"],
            results["tests"][0]["max_score"],
            results["tests"][1]
        ]),
        json!([1, 1, null])
    );
}

#[test]
fn the_two_parts_of_a_problem_are_marked_apart() {
    let own = "problem: q2, student: sample-2";
    let cases = [
        (
            format!("{{{own}, by_hand: 3}}, {{{own}, checked: 5}}"),
            json!([8, 0]),
        ),
        (format!("{{{own}, checked: 5}}"), json!([5, 4])),
        (
            format!("{{{own}, points: 9}}, {{{own}, by_hand: 1}}"),
            json!([9, 0]),
        ),
        (
            format!("{{{own}, points: 2}}, {{problem: q2, everyone: true, points: 10}}"),
            json!([10, 0]),
        ),
        (
            format!("{{{own}, points: 9}}, {{problem: q2, everyone: true, points: 7}}"),
            json!([9, 0]),
        ),
    ];
    for (entries, expected) in cases {
        let result = &with_overrides(&entries).json("grade")["results"][9];
        assert_eq!(
            json!([result["score"], result["by_hand"]]),
            expected,
            "{entries}"
        );
    }
}

#[test]
fn slips_in_the_staffs_files_stop_the_run_with_their_place() {
    let misspelt = with_overrides("{problem: q1, student: sample-1, rubric: [no-convers]}");
    misspelt.assert_stops("grade", "did you mean `no-converse`");
    misspelt.assert_stops("grade", "overrides.yaml:1:");
    with_overrides("{problem: q2, student: sample-1, by_hand: 5}")
        .assert_stops("grade", "more than the 4 points");
    with_overrides("{problem: q3, student: sample-1, by_hand: 1}")
        .assert_stops("grade", "has no points that are given");
    for (problem, cause) in [
        ("{by_hand: 2}", "assignment.yaml:2:17"),
        (
            "{task: choice, options: [a, b], answer: c}",
            "assignment.yaml:2:47",
        ),
        ("{task: choice, options: [a, b]}", "`answer`"),
        (
            "{task: convert, alphabet: [a], regex: a*}",
            "an answer already",
        ),
    ] {
        let text = format!("problems:\n  q1: {problem}");
        only(&[("reference/assignment.yaml", &text)]).assert_stops("preview", cause);
    }
}

#[test]
fn a_new_item_is_everyones_and_a_change_of_it_moves_every_mark() {
    let scratch = sheet();
    let [first, second] = ["first", "second"]
        .map(|name| Marking::start(&scratch, &format!("review --marker {name}")));
    let item = json!({"action": {"do": "add-item", "points": "2", "comment": "No <start>."}});
    first.change(&first.open(PROOF), "decide", item).unwrap();
    let name = scratch.json("grade")["problems"][0]["rubric"][1]["id"].clone();
    let view = second.open(PROOF);
    assert!(html_of(&view).contains("No &#60;start&#62;."));
    by_hand(
        &second,
        &view,
        &["no-converse", name.as_str().unwrap()],
        None,
    )
    .unwrap();
    assert_eq!(proof(&scratch), json!([3, 0]));
    let changed = scratch
        .read("reference/assignment.yaml")
        .replace("points: -3", "points: -1");
    scratch.write("reference/assignment.yaml", changed);
    assert_eq!(proof(&scratch), json!([5, 0]));
    scratch.run("grade --feedback pages");
    assert!(
        scratch
            .read("pages/sample-1.html")
            .contains("−1 Only one direction")
    );
    // The mark was for the proof that the marker saw.
    scratch.write(
        "submissions/sample-1/homework.md",
        "# Problem 1\n\nAnother proof.",
    );
    assert_eq!(proof(&scratch), json!([0, 8]));
}

#[test]
fn decisions_on_different_answers_never_conflict_even_in_one_file() {
    let scratch = sheet();
    let [first, second] = [(); 2].map(|()| Marking::start(&scratch, "review"));
    let (own, other, same) = (
        first.open(PROOF),
        second.open(OTHER_PROOF),
        second.open(PROOF),
    );
    let next = by_hand(&first, &own, &[], Some("7")).unwrap();
    by_hand(&second, &other, &[], Some("1")).unwrap();
    assert!(
        by_hand(&second, &same, &[], Some("2"))
            .unwrap_err()
            .contains("meanwhile")
    );
    assert_eq!(proof(&scratch), json!([7, 0]));
    first
        .change(&next, "undo", json!({"undo": next["undo"]}))
        .unwrap();
    let book = scratch.json("grade");
    assert_eq!(
        [&book["results"][0]["by_hand"], &book["results"][8]["score"]],
        [8, 1]
    );
}

#[test]
fn marks_that_disagree_wait_and_nobody_writes_in_anothers_file() {
    let scratch = sheet();
    let entry =
        |points| format!("overrides: [{{problem: q1, student: sample-1, by_hand: {points}}}]");
    scratch.write("reference/overrides/first.yaml", entry(8));
    scratch.write("reference/overrides/second.yaml", entry(8));
    assert_eq!(proof(&scratch), json!([8, 0]));
    scratch.write("reference/overrides/second.yaml", entry(2));
    assert_eq!(proof(&scratch), json!([0, 8]));
    let [third, first] = ["third", "first"]
        .map(|name| Marking::start(&scratch, &format!("review --marker {name} --problem 1")));
    third.after_keys(&["Enter", "Y"]);
    assert_eq!(
        (
            proof(&scratch),
            scratch.read("reference/overrides/first.yaml")
        ),
        (json!([2, 0]), entry(8))
    );
    // Each overrules the other, and comes back to what was withdrawn.
    for (marking, points) in [(&first, "8"), (&third, "2"), (&first, "8"), (&third, "2")] {
        by_hand(marking, &marking.open(PROOF), &[], Some(points)).unwrap();
        let book = scratch.json("grade");
        assert_eq!(
            (book["results"][0]["score"].to_string(), &book["warnings"]),
            (points.to_owned(), &json!([]))
        );
    }
    assert_eq!(
        scratch.json("grade")["results"][0]["marked_by"],
        json!(["third"])
    );
}

#[test]
fn a_scan_is_one_line_of_the_queue() {
    let scratch = sheet();
    scratch.write("submissions/sample-3/scan.gif", "GIF89a");
    let marking = Marking::start(&scratch, "review");
    let lines: Vec<_> = marking
        .items()
        .into_iter()
        .filter(|key| key.ends_with("sample-3"))
        .collect();
    assert_eq!(lines, ["hand/answer/q1/sample-3"]);
    let next = marking.press(&marking.open(&lines[0]), "f").unwrap();
    assert_eq!(next["at"]["item"], "answer/q2/sample-3");
    assert_eq!(html_of(&next).matches("<output>").count(), 9);
}

#[test]
fn the_printed_solutions_earn_full_marks_and_the_sheet_holds_none() {
    let scratch = sheet();
    for arguments in ["--solutions -o solved.tex", "-o sheet.tex", "-o sheet.html"] {
        assert_eq!(scratch.run(&format!("publish sheet {arguments}")).status, 0);
    }
    let solved = verdicts(&scratch.json("check solved.tex"));
    assert!(
        solved.len() == 8 && solved[1..].iter().all(|own| own.ends_with("correct")),
        "{solved:?}"
    );
    assert!(
        !verdicts(&scratch.json("check sheet.tex"))
            .concat()
            .contains("correct")
    );
    scratch.run("publish key -o new-key.yaml");
    for name in ["sheet.tex", "sheet.html", "new-key.yaml"] {
        let text = scratch.read(name);
        assert!(
            ["every arrow", "one direction", "answer: "]
                .iter()
                .all(|secret| !text.contains(secret)),
            "{name}"
        );
    }
}

#[test]
fn a_prompt_stays_text_but_for_its_formulas() {
    let prompt = r"<b>$5 & $6, $\text{<i>} a<b$ \input{x} $\input{y}$ 100%";
    let text = format!("problems: {{q1: {{by_hand: true, prompt: '{prompt}'}}}}");
    let scratch = only(&[("reference/assignment.yaml", &text)]);
    scratch.run("publish sheet -o sheet.html");
    scratch.run("publish sheet -o sheet.tex");
    let (html, latex) = (scratch.read("sheet.html"), scratch.read("sheet.tex"));
    assert!(
        html.matches("<math").count() == 1 && !html.contains("<b>$") && !html.contains("<i>"),
        "{html}"
    );
    assert!(
        !latex.contains(r"\input") && latex.contains(r"\$5 \& \$6") && latex.contains(r"100\%"),
        "{latex}"
    );
}
