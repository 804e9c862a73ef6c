//! Marks, when their problem or their student's files change under them.

use serde_json::{Value, json};

use crate::marking::{Marking, html_of};
use crate::scratch::{EVEN, ODD, Scratch, verdicts};

const ASSIGNMENT: &str = "reference/assignment.yaml";
const SCAN: &str = "GIF89a";

fn class(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::with(&[(ASSIGNMENT, "defaults: {points: 10}")]);
    for (name, text) in files {
        scratch.write(&format!("submissions/{name}"), text);
    }
    scratch
}

/// Each student's score for q1, with its comment.
fn marks(scratch: &Scratch) -> Vec<String> {
    let book = scratch.json("grade");
    let results = book["results"].as_array().unwrap().iter();
    let mark = |result: &Value| match result["comment"].as_str() {
        Some(comment) => format!("{} {comment}", result["score"]),
        None => result["score"].to_string(),
    };
    let of_first = results.filter(|result| result["problem"] == "q1");
    of_first.map(mark).collect()
}

fn warnings(scratch: &Scratch) -> String {
    scratch.json("grade")["warnings"].to_string()
}

#[test]
fn after_a_mended_reference_a_mark_comes_back_and_one_key_keeps_either() {
    for (key, expected) in [("y", "3 No 0s"), ("Enter", "10")] {
        let scratch = class(&[("a/q1.regex", "1*"), ("b/q1.regex", "1*")]);
        let marking = Marking::start(&scratch, "review");
        let group = marking.after_keys(&["Enter"]);
        marking.mark(&group, "3", "No 0s").unwrap();
        let mended = "alphabet: [0, 1]\nstart: s\naccept: [s]\ntransitions: {s: {1: s}}";
        scratch.write("reference/q1.yaml", mended);
        assert!(warnings(&scratch).contains("q1 has changed since a and b got 3"));
        assert!(!scratch.run("grade").out.contains("Nothing needs a person"));

        let returned = marking.after_keys(&["Enter"]);
        let shown = html_of(&returned);
        assert!(shown.contains("old mark: 3 of 10") && shown.contains("new score: 10 of 10"));
        assert_eq!(marking.press(&returned, key).unwrap()["left"], 0);
        assert_eq!(marks(&scratch), [expected; 2]);
        assert!(!warnings(&scratch).contains("changed"));
    }
}

#[test]
fn new_points_hold_a_mark_back_from_the_gradebook_and_a_new_prompt_does_not() {
    let scratch = class(&[("a_1_70_q1.gif", SCAN), ("a_1_71_q2.yaml", ODD)]);
    scratch.write("e.csv", "Student,ID,HW (8)\nA,1,\n");
    let grade = || scratch.run("grade --gradebook e.csv --gradebook-out -").out;
    let marking = Marking::start(&scratch, "review");
    let scan = marking.after_keys(&["Enter"]);
    marking.mark(&scan, "7", "Nearly").unwrap();
    scratch.write(
        ASSIGNMENT,
        "defaults: {points: 10}\nproblems: {q1: {prompt: Even}}",
    );
    assert!(grade().ends_with("A,1,17\n"));
    scratch.write(ASSIGNMENT, "defaults: {points: 20}");
    assert!(grade().ends_with("A,1,\n"));
    marking.after_keys(&["Enter", "y"]);
    assert!(grade().ends_with("A,1,34\n"));
}

#[test]
fn a_mark_goes_to_the_student_who_was_shown_though_another_came_before() {
    let scratch = class(&[("b/q1.gif", SCAN)]);
    let marking = Marking::start(&scratch, "review");
    let shown = marking.after_keys(&["Enter"]);
    scratch.write("submissions/a/q1.gif", "GIF87a");
    marking.get("download/csv");
    assert!(marking.mark(&shown, "7", "For b").is_err());
    let again = marking.view(&shown["at"]);
    marking.mark(&again, "7", "For b").unwrap();
    assert_eq!(marks(&scratch), ["0", "7 For b"]);
}

#[test]
fn a_late_file_voids_only_the_mark_on_its_own_problem() {
    let scratch = class(&[("a/q1.gif", SCAN), ("a/q2.gif", "GIF87a")]);
    let marking = Marking::start(&scratch, "review");
    marking.after_keys(&["Enter", "f", "f"]);
    scratch.write("submissions/a/q2.gif", "GIF87a, again");
    let book = scratch.json("grade");
    assert_eq!([0, 1].map(|at| &book["results"][at]["score"]), [10, 0]);
}

#[test]
fn a_member_who_was_marked_apart_stays_apart() {
    let answer = "1*";
    let scratch = class(&[
        ("a/q1.regex", answer),
        ("b/q1.regex", answer),
        ("c/q1.regex", answer),
    ]);
    let marking = Marking::start(&scratch, "review");
    let group = marking.after_keys(&["Enter"]);
    marking.mark(&group, "2", "All").unwrap();
    marking.press(&marking.only(&group, "b"), "a").unwrap();
    assert_eq!(marks(&scratch), ["2 All", "10", "2 All"]);
    let member = marking.view(&json!({"item": group["at"]["item"], "member": "b"}));
    let points = json!({"action": {"do": "mark", "points": "6"}});
    marking.change(&member, "decide", points).unwrap();
    assert_eq!(marks(&scratch), ["2 All", "6", "2 All"]);
}

#[test]
fn a_loose_file_makes_no_student_and_shows_what_it_would_replace() {
    let scratch = class(&[
        ("A_11_assignsubmission_file/q1.yaml", EVEN),
        ("B_12_assignsubmission_file/q1.yaml", EVEN),
        ("q1_final.yaml", ODD),
        ("q1 (1).yaml", ODD),
    ]);
    assert_eq!(marks(&scratch), ["10", "10"]);
    let marking = Marking::start(&scratch, "review");
    let preview = json!({"item": "answer/q1/A", "preview": {"file": "q1_final.yaml"}});
    let shown = marking.view(&preview);
    assert!(html_of(&shown).contains("which is correct and has 10 of 10"));
    assert!(marking.press(&shown, "Enter").is_err());
    marking.press(&shown, "G").unwrap();
    assert_eq!(marks(&scratch), ["0", "10"]);
}

#[test]
fn a_name_is_merged_into_a_student_and_its_warning_goes() {
    let scratch = class(&[
        ("A_11_assignsubmission_file/q1.yaml", EVEN),
        ("B_12_assignsubmission_file/q1.yaml", EVEN),
        ("nick_q2.yaml", ODD),
    ]);
    let is_doubted = || scratch.run("grade").out.contains("another student's: nick");
    assert!(is_doubted());
    let marking = Marking::start(&scratch, "review");
    let name = marking.after_keys(&["Enter"]);
    let merge = json!({"action": {"do": "identify", "student": "B"}});
    marking.change(&name, "decide", merge).unwrap();
    let expected = [
        "A q1 correct",
        "A q2 missing",
        "B q1 correct",
        "B q2 correct",
    ];
    assert_eq!(verdicts(&scratch.json("grade")), expected);
    assert!(!is_doubted());
    marking.press(&marking.open("name/nick"), "z").unwrap();
    assert_eq!(marks(&scratch).len(), 3);
}

#[test]
fn a_lone_scan_with_one_problems_name_may_hold_the_others() {
    let scratch = class(&[("a/Exercise 1.gif", SCAN)]);
    let expected = ["a q1 undecided", "a q2 undecided"];
    assert_eq!(verdicts(&scratch.json("grade")), expected);
}

#[test]
fn a_stale_entry_names_its_student_and_points_and_can_be_cleared() {
    let scratch = class(&[("a/q1.yaml", EVEN)]);
    let entry = "overrides:\n  - {problem: q1, student: gone, points: 7}\n";
    scratch.write("reference/overrides.yaml", entry);
    assert!(warnings(&scratch).contains("no result for `gone` on q1; it gave a score of 7"));
    let marking = Marking::start(&scratch, "review");
    assert_eq!(marking.after_keys(&["Enter", "z"])["left"], 0);
    assert_eq!(warnings(&scratch), "[]");
}
