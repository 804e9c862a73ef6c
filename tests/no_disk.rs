//! A key and named bytes to results. These tests also run with `--no-default-features`.

use nerode::{Checked, check};
use serde_json::{Value, json};

const KEY: &[u8] = include_bytes!("stored/1/key.yaml");

const EVEN_ZEROS: &str = "\
start: even
accept: [even]
transitions:
  even: {0: odd, 1: even}
  odd: {0: even, 1: odd}
means:
  even: (1|01*0)*
  odd: 1*0(1|01*0)*
";

/// A 1 makes it forget a 0. One state's name is markup.
const FORGETFUL: &str = "\
start: even
accept: [even]
transitions:
  even: {0: <img>, 1: even}
  <img>: {0: even, 1: even}
";

fn checked(files: &[(&str, &str)]) -> Checked {
    let named = |&(name, text): &(&str, &str)| (name.to_owned(), text.into());
    check(KEY, files.iter().map(named)).unwrap()
}

fn report(files: &[(&str, &str)]) -> Value {
    serde_json::from_str(&checked(files).json()).unwrap()
}

fn verdicts(report: &Value) -> Vec<&str> {
    let results = report["results"].as_array().unwrap().iter();
    results
        .map(|result| result["verdict"].as_str().unwrap())
        .collect()
}

#[test]
fn every_problem_has_a_verdict() {
    let report = report(&[("q1.yaml", EVEN_ZEROS), ("q2.regex", "go (stop")]);
    assert_eq!(verdicts(&report), ["correct", "invalid", "missing"]);
    assert_eq!(report["students"][0]["name"], "you");
    assert_eq!(report["students"][0]["score"], 2.5);
}

#[test]
fn a_wrong_answer_has_a_counterexample() {
    let report = report(&[("q2.regex", "go* stop")]);
    assert_eq!(verdicts(&report), ["missing", "wrong", "missing"]);
    assert_eq!(report["results"][1]["wrongly_accepted"], json!([["stop"]]));
}

#[test]
fn the_page_draws_the_answer_and_escapes_its_markup() {
    let html = checked(&[("q1.yaml", FORGETFUL)]).html();
    assert!(html.starts_with("<!doctype html>"));
    assert!(html.contains("<svg"));
    assert!(html.contains("accepts <code>01</code>, but should reject it"));
    assert!(html.contains("&lt;img&gt;"));
    assert!(!html.contains("<img"));
}

#[test]
fn order_litter_and_the_spelling_of_paths_do_not_matter() {
    let plain = [("a.txt", ""), ("b.txt", ""), ("hw/q1.yaml", EVEN_ZEROS)];
    let untidy = [
        (".\\hw\\q\u{200b}1.yaml", EVEN_ZEROS),
        ("__MACOSX/hw/q2.regex", "stop"),
        ("b.txt", ""),
        ("hw/q1.yaml~", FORGETFUL),
        ("./a.txt", ""),
    ];
    assert_eq!(report(&untidy), report(&plain));
}

#[test]
fn an_archive_that_is_not_opened_says_so() {
    let report = report(&[("answers.zip", "PK\x03\x04")]);
    assert_eq!(verdicts(&report), ["undecided"; 3]);
    let finding = &report["results"][0]["diagnostics"][0];
    assert_eq!(finding["code"], "archive");
}

#[test]
fn a_damaged_key_is_an_error_with_its_line() {
    let key = str::from_utf8(KEY).unwrap();
    let damaged = key.replace("kind: dfa", "kind: dfaa");
    let error = check(damaged.as_bytes(), []).unwrap_err();
    let error: &dyn std::error::Error = &error;
    let shown = error.to_string();
    assert!(shown.contains("`dfaa`"), "{shown}");
    assert!(shown.ends_with("(line 11)"), "{shown}");
}

#[test]
fn other_bytes_are_no_key() {
    for bytes in [&b""[..], b"\xff\0\xfe", EVEN_ZEROS.as_bytes()] {
        let shown = check(bytes, []).unwrap_err().to_string();
        assert!(shown.starts_with("this is not a key; "), "{shown}");
    }
}
