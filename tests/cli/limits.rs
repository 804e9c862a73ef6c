//! One bad submission never harms another.

use crate::scratch::{EVEN, Scratch, zipped};

/// The code of what is said about the other student's q1.
fn refusal(scratch: &Scratch, flags: &str) -> String {
    scratch.write("submissions/good/q1.yaml", EVEN);
    let book = scratch.json(&format!("grade -r reference/q1.yaml{flags}"));
    let diagnostic = &book["results"][1]["diagnostics"][0];
    // A right answer may be in an archive or a folder that is not opened.
    let verdict = if book["results"][1]["reason"] == "not-opened" {
        "undecided"
    } else {
        "invalid"
    };
    assert_eq!(
        [
            &book["results"][0]["verdict"],
            &book["results"][1]["verdict"]
        ],
        ["correct", verdict]
    );
    format!(
        "{}: {}",
        diagnostic["code"].as_str().unwrap(),
        diagnostic["message"].as_str().unwrap()
    )
}

#[cfg(unix)]
#[test]
fn links_are_not_followed_and_pipes_not_opened() {
    for (name, target) in [
        ("other/q1.yaml", "reference/q1.yaml"),
        ("other/hw", "reference"),
        ("other", "reference"),
    ] {
        let scratch = Scratch::with(&[]);
        let link = scratch.path("submissions").join(name);
        std::fs::create_dir_all(link.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(scratch.path(target), link).unwrap();
        assert!(refusal(&scratch, "").starts_with("link"), "{name}");
    }
    let scratch = Scratch::with(&[("submissions/other/.keep", "")]);
    assert!(
        std::process::Command::new("mkfifo")
            .arg(scratch.path("submissions/other/q1.yaml"))
            .status()
            .unwrap()
            .success()
    );
    assert!(refusal(&scratch, "").starts_with("special-file"));
}

#[test]
fn a_zip_is_bounded_in_size_entries_and_depth() {
    let large = " ".repeat(5000);
    let nested = (0..4).fold(EVEN.into(), |inner: Vec<u8>, _| {
        zipped(&[("inner.zip", inner)])
    });
    let cases = [
        (
            zipped(&[("q1.yaml", &large)]),
            " --limit file_size=4K",
            "`file_size`",
        ),
        (
            zipped(&[("a", &large), ("b", &large), ("c", &large)]),
            " --limit unpacked_size=8K",
            "`unpacked_size`",
        ),
        (
            zipped(&[("a", ""), ("b", "")]),
            " --limit zip_entries=1",
            "`zip_entries`",
        ),
        (nested, "", "nested"),
        (b"PK\x03\x04 cut off".to_vec(), "", "cannot be unpacked"),
    ];
    for (zip, flags, cause) in cases {
        let scratch = Scratch::with(&[]);
        scratch.write("submissions/other/hw.zip", zip);
        assert!(refusal(&scratch, flags).contains(cause), "{cause}");
    }
}

#[test]
fn the_assignment_and_the_flag_raise_a_limit() {
    let scratch = Scratch::with(&[(
        "submissions/other/q1.yaml",
        &format!("{EVEN}#{}", "x".repeat(1 << 20)),
    )]);
    assert!(refusal(&scratch, "").contains("`file_size` is 1048576"));
    assert_eq!(
        scratch
            .run("grade -r reference/q1.yaml --limit file_size=2M")
            .status,
        0
    );
    scratch.write("reference/assignment.yaml", "limits: {file_size: 2M}");
    assert_eq!(scratch.run("grade -r reference/q1.yaml").status, 0);
}

#[test]
fn a_spent_budget_has_its_own_status() {
    let scratch = Scratch::with(&[("big.regex", "(0|1)*0(0|1){20}")]);
    assert_eq!(
        scratch
            .run("convert big.regex --minimize --to yaml --limit memory=1M")
            .status,
        3
    );
    let ran = scratch.run("equiv big.regex big.regex --limit steps=1 --json -");
    assert!(ran.status == 3 && ran.out.contains("\"equivalent\":null"));
}

#[test]
fn a_bad_assignment_stops_the_run() {
    let cases = [
        (
            "problems: {q1: {max_state: 2}}",
            "did you mean `max_states`",
        ),
        ("problems: {q1: {kind: pda}}", "one of `any`, `dfa`"),
        (
            "problems: {q1: {accepts: ['0']}}",
            "the reference rejects `0`",
        ),
        (
            "problems: {q1: {rejects: ['2']}}",
            "not a word over the alphabet",
        ),
        ("problems: {q1: {alphabet: [0]}}", "uses `1`"),
        (
            "problems: {q1: {kind: dfa, max_states: 1}}",
            "at least 2 states",
        ),
        ("problems: {q1: {points: -1}}", "points"),
        ("problems: {q3: {}}", "`q3` has no reference"),
    ];
    for (assignment, cause) in cases {
        Scratch::with(&[
            ("submissions/a/q1.yaml", EVEN),
            ("reference/assignment.yaml", assignment),
        ])
        .assert_stops("grade", cause);
    }
    Scratch::with(&[("submissions/a/q1.yaml", EVEN), ("reference/q1.regex", "0")])
        .assert_stops("grade", "two references");
}
