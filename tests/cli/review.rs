//! The marking page's server. `tests/browser` has the page itself.

use serde_json::{Value, json};

use crate::marking::Marking;
use crate::scratch::{EVEN, ODD, Scratch, verdicts, zipped};

const OVERRIDES: &str = "reference/overrides.yaml";

/// One item of each topic.
fn class() -> Scratch {
    Scratch::with(&[
        (
            "reference/assignment.yaml",
            "defaults: {points: 10, kind: dfa}",
        ),
        ("submissions/1/q1.yaml", ODD),
        ("submissions/1/q2.yaml", "["),
        ("submissions/2/q1.yaml", ODD),
        ("submissions/2/q2.regex", "1*0(1|01*0)*"),
        ("submissions/3/q1.regex", "1*"),
        ("submissions/3/mine.yaml", ODD),
        ("submissions/four/q2.yaml", ODD),
        ("submissions/q1.png", "GIF89a"),
        (
            "export.csv",
            "Student,ID,Section,HW (9)\nA,1,,\nB,2,,\nC,3,,\nFour,4,,\n",
        ),
    ])
}

fn key_of(view: &Value) -> &str {
    view["at"]["item"].as_str().unwrap()
}

fn scores(scratch: &Scratch) -> Vec<f64> {
    let book = scratch.json("grade");
    let results = book["results"].as_array().unwrap().iter();
    results
        .map(|result| result["score"].as_f64().unwrap())
        .collect()
}

#[test]
fn the_queue_has_the_most_pressing_first_and_ends_in_what_grade_writes() {
    let scratch = class();
    let marking = Marking::start(&scratch, "review --gradebook export.csv");
    let mut view = marking.after_keys(&["Enter"]);
    let mut seen = Vec::new();
    while !key_of(&view).is_empty() {
        let key = key_of(&view);
        seen.push(format!(
            "{} {}",
            view["left"],
            key.split('/').next().unwrap()
        ));
        view = match key {
            "row/four" => marking.change(
                &view,
                "decide",
                json!({"action": {"do": "give-row", "id": "4"}}),
            ),
            "file/q1.png" => marking.press(&view, "x"),
            _ => marking.press(&view, "Enter"),
        }
        .unwrap();
    }
    let expected = "7 language, 6 answer, 5 file, 4 row, 3 language, 2 answer, 1 answer";
    assert_eq!(seen.join(", "), expected);

    let flags = "--gradebook export.csv --csv a.csv --feedback a.zip --html a.html --repair";
    let ran = scratch.run(&format!("grade {flags}"));
    assert!(ran.out.contains("Nothing needs a person.") && !ran.out.contains("warning"));
    for (path, file) in [
        ("gradebook", "export-graded.csv"),
        ("csv", "a.csv"),
        ("feedback", "a.zip"),
        ("report", "a.html"),
    ] {
        let written = std::fs::read(scratch.path(file)).unwrap();
        assert!(
            marking.get(&format!("download/{path}")).body == written,
            "{path}"
        );
    }
    assert!(
        scratch
            .read("export-graded.csv")
            .ends_with("C,3,,10\nFour,4,,10\n")
    );
}

#[test]
fn a_group_and_one_member_are_marked_and_a_kill_loses_nothing() {
    let scratch = class();
    let marking = Marking::start(&scratch, "review");
    let view = marking.after_keys(&["Enter"]);
    let mark = |view: &Value, points| marking.mark(view, points, "Odd, not even: see #2");
    assert!(mark(&view, "11").unwrap_err().contains("from 0 to 10"));
    let same = mark(&marking.only(&view, "2"), "2,5").unwrap();
    assert_eq!(key_of(&same), key_of(&view));
    mark(&same, "4").unwrap();
    drop(marking);
    assert_eq!(scores(&scratch)[..3], [4.0, 0.0, 2.5]);
    assert_eq!(
        scratch.json("grade")["results"][0]["comment"],
        "Odd, not even: see #2"
    );
}

#[test]
fn no_decision_on_a_group_undoes_a_members_own_or_its_earlier_points() {
    // One group is wrong, and the other breaks a rule.
    for answer in ["1*", "(1|01*0)*"] {
        let scratch = Scratch::with(&[(
            "reference/assignment.yaml",
            "defaults: {points: 10, kind: dfa}",
        )]);
        for student in ["a", "b", "c"] {
            scratch.write(&format!("submissions/{student}/q1.regex"), answer);
        }
        let marking = Marking::start(&scratch, "review");
        let first = marking.only(&marking.after_keys(&["Enter"]), "a");
        let rest = marking.mark(&first, "9", "Nine").unwrap();
        marking.mark(&rest, "4", "Four").unwrap();
        let comment = json!({"action": {"do": "mark", "comment": "Reworded"}});
        let again = marking.open(key_of(&rest));
        marking.change(&again, "decide", comment).unwrap();
        assert_eq!(scores(&scratch), [9.0, 0.0, 4.0, 0.0, 4.0, 0.0]);
        assert_eq!(scratch.json("grade")["results"][0]["comment"], "Nine");
    }
}

#[test]
fn a_later_answer_does_not_get_the_score_of_the_one_that_was_seen() {
    let scratch = Scratch::with(&[
        ("reference/assignment.yaml", "defaults: {kind: dfa}"),
        ("submissions/a_1_70_q1.gif", "GIF89a"),
        ("submissions/b_2_71_q2.yaml", ODD),
        ("submissions/c_3_72_mine.regex", "1*"),
        ("submissions/d_4_73_q1.regex", "(1|01*0)*"),
    ]);
    let marking = Marking::start(&scratch, "review");
    for (student, keys) in [
        ("a", &["x"][..]),
        ("b", &["x"]),
        ("c", &["o", "Enter"]),
        ("d", &["x"]),
    ] {
        let view = marking.open(&format!("answer/q1/{student}"));
        keys.iter()
            .fold(view, |view, key| marking.press(&view, key).unwrap());
    }
    let first_problem = |field: &str| {
        let book = scratch.json("grade");
        [0, 2, 4, 6].map(|place| book["results"][place][field].to_string())
    };
    assert_eq!(first_problem("decided"), ["true"; 4]);
    std::fs::remove_file(scratch.path("submissions/d_4_73_q1.regex")).unwrap();
    for student in ["a_LATE_1", "b_LATE_2", "c_LATE_3", "d_LATE_4"] {
        scratch.write(&format!("submissions/{student}_90_q1.yaml"), EVEN);
    }
    assert_eq!(first_problem("score"), ["1"; 4]);
}

#[test]
fn a_preview_shows_what_the_choice_gives_and_the_choice_can_be_taken_back() {
    let scratch = Scratch::with(&[
        ("submissions/a/q1.regex", "1*"),
        ("submissions/b/mine.regex", "1*"),
    ]);
    let book = scratch.json("grade");
    let group = book["results"][0]["fingerprint"].as_str().unwrap();
    let theirs = format!("overrides:\n  - {{problem: q1, fingerprint: {group}, points: 0.25}}\n");
    scratch.write(OVERRIDES, &theirs);
    let marking = Marking::start(&scratch, "review");
    let undecided = marking.after_keys(&["Enter"]);
    assert!(marking.press(&undecided, "Enter").is_err());
    let preview = marking.press(&undecided, "o").unwrap();
    assert!(
        preview["bar"]
            .as_str()
            .unwrap()
            .contains("wrong, 0.25 of 1")
    );
    marking.press(&preview, "Enter").unwrap();
    assert_eq!(scores(&scratch)[2], 0.25);
    marking.press(&marking.view(&undecided["at"]), "z").unwrap();
    assert_eq!(scratch.read(OVERRIDES), theirs);
}

#[test]
fn another_interpretation_is_accepted_undone_and_taken_back() {
    let scratch = class();
    let own = "# Agreed with the lecturer.\noverrides:\n  - {problem: q2, student: '2', points: 9} # asked\n";
    scratch.write(OVERRIDES, own);
    let marking = Marking::start(&scratch, "review");
    let doubted = marking.after_keys(&["Enter"]);
    let view = marking.press(&doubted, "a").unwrap();
    assert_eq!(verdicts(&scratch.json("grade"))[0], "1 q1 correct");
    assert!(scratch.read(OVERRIDES).starts_with(own));
    let undone = marking.change(&view, "undo", json!({})).unwrap();
    assert_eq!(
        (scratch.read(OVERRIDES), &undone["item"]),
        (own.to_owned(), &doubted["item"])
    );
    marking.press(&undone, "a").unwrap();
    let back = marking.press(&marking.view(&doubted["at"]), "z").unwrap();
    assert_eq!(
        (scratch.read(OVERRIDES), &back["item"]),
        (own.to_owned(), &doubted["item"])
    );
}

#[test]
fn a_second_tab_or_an_editor_is_noticed_and_not_overwritten() {
    let scratch = class();
    let marking = Marking::start(&scratch, "review");
    let (first, second) = (
        marking.after_keys(&["Enter"]),
        marking.after_keys(&["Enter"]),
    );
    let next = marking.press(&first, "f").unwrap();
    assert!(
        marking
            .press(&second, "x")
            .unwrap_err()
            .contains("meanwhile")
    );
    assert_eq!(scores(&scratch)[0], 10.0);

    let edited = scratch.read(OVERRIDES).replace("points: 10", "points: 3");
    scratch.write(OVERRIDES, &edited);
    assert!(marking.change(&next, "undo", json!({})).is_err());
    let fresh = marking.view(&next["at"]);
    assert!(marking.change(&fresh, "undo", json!({})).is_err());
    marking.press(&fresh, "Enter").unwrap();
    assert!(scratch.read(OVERRIDES).starts_with(&edited));

    scratch.write(OVERRIDES, "overrides: [");
    let broken = marking.after_keys(&["Enter"]);
    assert!(
        broken["notice"]
            .as_str()
            .unwrap()
            .contains("Nothing can be saved")
    );
    assert!(marking.press(&broken, "Enter").is_err());
    assert_eq!(scratch.read(OVERRIDES), "overrides: [");
}

#[test]
fn a_mended_reference_and_a_late_hand_in_are_taken_in() {
    let scratch = class();
    let marking = Marking::start(&scratch, "review");
    let doubted = marking.after_keys(&["Enter"]);
    scratch.write("reference/q1.yaml", format!("# mended\n{ODD}"));
    assert!(marking.press(&doubted, "Enter").is_err());
    assert_eq!(key_of(&marking.view(&doubted["at"])), "");
    scratch.write("submissions/late/q1.yaml", ODD);
    assert!(marking.get("download/csv").text().contains("late,,,10,"));
}

#[test]
fn nothing_is_served_without_the_secret_or_under_another_name() {
    let scratch = class();
    let marking = Marking::start(&scratch, "review");
    let Marking { host, root, .. } = &marking;
    assert!(host.starts_with("127.0.0.1:") && root.len() == 34);
    assert_ne!(root, &Marking::start(&scratch, "review").root);
    let status = |start: &str, host: &str| marking.send(start, host, "").status;
    assert_eq!(status(&format!("GET {root}"), host), 200);
    assert_eq!(status(&format!("GET {root}"), "other.example"), 403);
    for path in [
        "/",
        "/file/0/0",
        &root[..20],
        &format!("/{}/", "0".repeat(32)),
    ] {
        assert_eq!(status(&format!("GET {path}"), host), 403);
    }
    assert_eq!(status("POST /decide", host), 403);
    for path in [
        "file/0/9",
        "file/9/0",
        "file/../reference/q1.yaml",
        "../reference/q1.yaml",
    ] {
        assert_eq!(marking.get(path).status, 404);
    }
    assert_eq!(marking.post("decide", &json!([1])).status, 409);
}

#[test]
fn files_are_inert_and_a_scan_in_a_zip_is_whole() {
    let scratch = Scratch::with(&[("submissions/a/q1.html", "<script>x()</script>")]);
    let pdf = [&b"%PDF-1.4"[..], &vec![b' '; 3 << 20]].concat();
    scratch.write("submissions/a/work.zip", zipped(&[("scan.pdf", &pdf)]));
    let marking = Marking::start(&scratch, "review");
    let page = marking.get("file/0/0").head;
    assert!(
        ["octet-stream", "sandbox", "attachment", "nosniff"]
            .iter()
            .all(|part| page.contains(part))
    );
    assert!(marking.get("file/0/1").body == pdf);
}

#[cfg(unix)]
#[test]
fn a_link_is_not_followed_even_if_it_comes_later() {
    let scratch = Scratch::with(&[("submissions/a/q1.yaml", ODD), ("private.txt", "private")]);
    let link = |name| std::os::unix::fs::symlink(scratch.path("private.txt"), scratch.path(name));
    link("submissions/a/q2.yaml").unwrap();
    let marking = Marking::start(&scratch, "review");
    assert_eq!(marking.get("file/0/0").text(), ODD);
    std::fs::remove_file(scratch.path("submissions/a/q1.yaml")).unwrap();
    link("submissions/a/q1.yaml").unwrap();
    assert_eq!(
        [0, 1].map(|file| marking.get(&format!("file/0/{file}")).status),
        [409, 409]
    );
}
