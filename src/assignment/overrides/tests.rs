//! Whatever way the file is written, an edit changes its entries as asked and loses no remark.

use std::path::Path;

use proptest::prelude::*;

use super::{Edit, Override, OverrideFile, rewritten};
use crate::assignment::{Assignment, Points};
use crate::text::Limits;

fn no_problems() -> Assignment {
    Assignment::new(None, Vec::new(), Limits::SUBMISSION)
}

fn read(name: &str, bytes: &[u8]) -> OverrideFile {
    OverrideFile::read(Path::new(name), bytes.to_vec(), &no_problems()).unwrap()
}

fn refusal(text: &str) -> String {
    let read = OverrideFile::read(Path::new("o.yaml"), text.into(), &no_problems());
    let finding = read.err().unwrap().finding;
    let help = finding.help.unwrap_or_default();
    format!("{}; {}", finding.message.as_str(), help.as_str())
}

fn entry(student: &str, comment: &str) -> Override {
    Override {
        problem: Some("q1".into()),
        student: Some(student.into()),
        points: Some(Points::ONE),
        comment: Some(comment.into()),
        ..Override::default()
    }
}

/// The first entry is replaced, if there is one, and another is added.
fn edited(name: &str, bytes: &[u8], comment: &str) -> String {
    let before = read(name, bytes);
    let mut wanted = before.entries.clone();
    let mut edit = Edit::default();
    if let Some(first) = wanted.first_mut() {
        *first = entry("a", "Changed.");
        edit.changed.insert(0, first.clone());
    }
    edit.added.push(entry("new", comment));
    wanted.push(entry("new", comment));
    let after = rewritten(&before, &edit, &no_problems()).unwrap().bytes;
    assert_eq!(read(name, &after).entries, wanted);
    String::from_utf8(after).unwrap()
}

const WAYS: [&str; 10] = [
    "# one\n# two\n",
    "version: 1 # one\noverrides:\n  # two\n",
    "overrides: [] # one\n# two",
    "# one\noverrides:\n- problem: q1 # two\n  student: a\n  comment: |\n    Not # this\n    # nor this\n",
    "overrides:\n  - {problem: q1, student: a, comment: 'Not # this'} # one\n\n# two\nversion: 1\n",
    "\u{feff}overrides:\r\n  # one\r\n  - {problem: q1, student: a, points: 1}\r\n  # two\r\n",
    "overrides: [ # one\n  {problem: q1, student: a, points: 1}, {problem: q2, student: b, points: 0} # two\n]",
    "overrides:\n  - &same {problem: q1, student: a, points: 1} # one\n  - {<<: *same, student: b} # two\n",
    "overrides:\n\t# one\n\t- {problem: q1, student: a, points: 1}\n\t# two\n",
    "# one\n# two\n{\"overrides\": [{\"problem\": \"q1\", \"student\": \"a\", \"points\": 1}]}",
];

#[test]
fn every_way_of_writing_keeps_its_remarks() {
    for text in WAYS {
        let after = edited("overrides.yaml", text.as_bytes(), "Good.");
        let remarks: Vec<_> = after.split('#').skip(1).map(|rest| &rest[..4]).collect();
        assert_eq!(remarks, [" one", " two"], "{after}");
        assert_eq!(text.contains('\r'), after.contains("\r\n"));
    }
}

#[test]
fn other_entries_keep_their_very_lines() {
    let theirs = "  - problem: q2   # asked in class\n    student: b\n    comment: >\n      Two\n      lines\n";
    let text = format!("overrides:\n  - {{problem: q1, student: a, points: 0}}\n{theirs}");
    assert!(edited("overrides.yaml", text.as_bytes(), "Good.").contains(theirs));
}

#[test]
fn json_stays_json_and_other_encodings_are_read() {
    let json = br#"{"overrides": [{"problem": "q1", "student": "a", "points": 1}]}"#;
    let after = edited("overrides.json", json, "a\n\"b\"");
    assert!(serde_json::from_str::<serde_json::Value>(&after).is_ok());
    assert!(edited("overrides.yaml", b"# caf\xe9\noverrides:\n", "Good.").contains("# café"));
    let wide = "\u{feff}# café\noverrides:\n".encode_utf16();
    let wide: Vec<_> = wide.flat_map(u16::to_le_bytes).collect();
    assert!(edited("overrides.yaml", &wide, "Good.").starts_with("# café"));
}

#[test]
fn an_entry_that_says_nothing_goes() {
    let text = b"overrides:\n  - {problem: q1, student: a, points: 1} # why\n";
    let mut edit = Edit::default();
    edit.changed.insert(0, Override::default());
    let after = rewritten(&read("o.yaml", text), &edit, &no_problems()).map(|file| file.bytes);
    assert_eq!(after.unwrap(), b"overrides:\n  # why\n");
}

#[test]
fn keys_that_do_not_go_together_are_refused() {
    for (keys, why) in [
        ("student: a, points: 1", "names no `problem`"),
        ("problem: q1, student: a", "needs `points`"),
        ("problem: q1, student: a, also: true", "takes no `student`"),
        ("problem: q1, student: a, line: 3, points: 1", "its `file`"),
        ("problem: q1, student: a, file: b, line: 0", "of a line"),
        ("problem: q1, fingerprint: 0123abcd, file: b", "a `student`"),
        ("problem: q1, student: a, row: 7", "names none"),
        ("problem: q1, student: a, points: 1, accept: true", "one of"),
        (
            "problem: q1, student: a, comment: Close, but no",
            "double quotes",
        ),
        ("problem: q1, student: a, comment: See #2", "double quotes"),
    ] {
        let refusal = refusal(&format!("overrides:\n  - {{{keys}}}\n"));
        assert!(refusal.contains(why), "{keys}: {refusal}");
    }
}

#[test]
fn a_comment_that_yaml_cuts_short_is_warned_of() {
    let warnings = |comment: &str| {
        let text = format!("overrides:\n- problem: q1\n  student: a\n  comment: {comment}\n");
        read("o.yaml", text.as_bytes()).warnings.len()
    };
    let comments = ["See state #2", "Good. # asked in class", "\"See #2\""];
    assert_eq!(comments.map(warnings), [1, 0, 0]);
}

proptest! {
    #![proptest_config(crate::automata::naive::seeded(200))]

    #[test]
    fn any_comment_reads_back(way in 0..WAYS.len(), text in "([ #:,{}'\"\\\\\n\t“”‘`*&!-]|\\PC|\\p{Cc}){0,12}") {
        edited("overrides.yaml", WAYS[way].as_bytes(), text.trim());
    }
}
