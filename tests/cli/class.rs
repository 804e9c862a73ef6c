//! Groups, doubt, overrides, changes and copied layouts.

use serde_json::{Value, json};

use crate::scratch::{EVEN, ODD, Scratch};

fn class() -> Scratch {
    Scratch::with(&[
        ("submissions/a/q1.regex", "1*"),
        ("submissions/b/q1.yaml", ODD),
        ("submissions/c/q1.regex", "1*0(1|01*0)*"),
        ("submissions/d/q1.yaml", EVEN),
    ])
}

fn scores(book: &Value) -> Vec<f64> {
    book["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["score"].as_f64().unwrap())
        .collect()
}

#[test]
fn the_largest_group_comes_first_and_can_cast_doubt() {
    let scratch = class();
    let problem = &scratch.json("grade")["problems"][0];
    assert_eq!(
        [
            &problem["groups"][0]["students"],
            &problem["groups"][1]["students"]
        ],
        [&json!(["b", "c"]), &json!(["a"])]
    );
    assert_eq!(
        [
            &problem["doubt"]["word"],
            &problem["doubt"]["reference_accepts"]
        ],
        [&json!([]), &json!(true)]
    );
    scratch.write("submissions/e/q1.yaml", EVEN);
    assert_eq!(scratch.json("grade")["problems"][0]["doubt"], Value::Null);
}

#[test]
fn a_students_override_beats_the_groups_and_a_stale_one_is_reported() {
    let scratch = class();
    let before = scratch.json("grade");
    scratch.write("before.json", before.to_string());
    let group = &before["problems"][0]["groups"][0]["fingerprint"]
        .as_str()
        .unwrap()[..8];
    scratch.write(
        "reference/overrides.yaml",
        format!(
            "overrides:\n- {{problem: q1, student: c, points: 0.25}}\n- {{problem: q1, fingerprint: {group}, points: 0.5, comment: Flipped.}}\n\
             - {{problem: q1, student: a, fingerprint: {group}, points: 1}}"
        ),
    );
    let book = scratch.json("grade --since before.json --feedback pages");
    assert_eq!(scores(&book), [0.0, 0.5, 0.25, 1.0]);
    assert!(scratch.read("pages/c.html").contains("Flipped."));
    assert!(
        book["warnings"][0]
            .as_str()
            .unwrap()
            .starts_with("overrides.yaml:4: stale override")
    );
    let change = json!({"student": "b", "problem": "q1", "before": {"verdict": "wrong", "score": 0}, "after": {"verdict": "wrong", "score": 0.5}});
    assert_eq!(
        (
            &book["changes"][0],
            book["changes"].as_array().unwrap().len()
        ),
        (&change, 2)
    );
    scratch.write(
        "reference/overrides.yaml",
        "overrides: [{problem: q1, student: a, points: 2}]",
    );
    scratch.assert_stops("grade", "more than the problem's 1 points");
}

#[test]
fn a_late_namesake_changes_nobodys_result_and_takes_no_override() {
    let scratch = Scratch::with(&[("submissions/a_1_70_q1.yaml", EVEN)]);
    scratch.run("grade --json before.json");
    scratch.write("submissions/a_2_71_q1.yaml", ODD);
    scratch.write(
        "reference/overrides.yaml",
        "overrides: [{problem: q1, student: a, points: 0.5}]",
    );
    let book = scratch.json("grade --since before.json");
    assert_eq!(
        book["changes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|change| &change["student"])
            .collect::<Vec<_>>(),
        ["a (2)", "a (2)"]
    );
    assert!(
        book["warnings"][0]
            .as_str()
            .unwrap()
            .ends_with("`a` fits a (1) and a (2)")
    );
}

#[test]
fn shared_coordinates_are_noted_unless_many_share_them() {
    let placed = |x: usize| {
        let state = |id: usize| {
            format!(
                "<state id='{id}'><x>{}</x><y>{}</y><initial/></state>",
                x + 71 * id,
                13 * id
            )
        };
        format!(
            "<structure><type>fa</type>{}</structure>",
            (0..3).map(state).collect::<String>()
        )
    };
    let scratch = Scratch::with(&[]);
    for (number, x) in [1, 1, 2, 3, 3, 3, 3, 3].into_iter().enumerate() {
        scratch.write(&format!("submissions/s{number}/q1.jff"), placed(x));
    }
    assert_eq!(
        scratch.json("grade --feedback pages")["same_layouts"],
        json!([{"students": ["s0", "s1"], "problems": ["q1"]}])
    );
    assert!(!scratch.read("pages/s0.html").contains("s1"));
}

#[test]
fn any_number_of_jobs_gives_the_same_bytes() {
    let scratch = Scratch::sample();
    let all = |jobs| {
        let terminal = scratch
            .run(&format!(
                "grade --jobs {jobs} --json a.json --csv a.csv --html a.html"
            ))
            .out;
        [
            terminal,
            scratch.read("a.json"),
            scratch.read("a.csv"),
            scratch.read("a.html"),
        ]
    };
    assert!(all(1) == all(5));
}
