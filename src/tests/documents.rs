//! The small hand-ins of `tests/data/documents.txt`, and documents past the limits.

use proptest::prelude::*;

use super::{assignment_of, messages, stored};
use crate::assignment::{Assignment, Settings};
use crate::automata::naive::seeded;
use crate::documents::mutations::{any_mutations, mutated};
use crate::exercises::Kind;
use crate::grade::{File, Grader, Outcome, Verdict};
use crate::text::Code;

/// As the head of the data file describes it.
fn sheet() -> Assignment {
    let of_kind = |kind| Settings {
        kind,
        ..Settings::default()
    };
    assignment_of([
        ("q1", "a*b", of_kind(Kind::Nfa)),
        ("q2a", "(a|b)*a", of_kind(Kind::Regex)),
        ("q2b", "(ab)*", of_kind(Kind::Regex)),
        ("q3", "b(a|b)*", of_kind(Kind::Nfa)),
    ])
}

struct Case {
    title: &'static str,
    expectation: &'static str,
    /// Names and texts.
    files: Vec<(&'static str, &'static str)>,
}

fn cases() -> Vec<Case> {
    let case = |section: &'static str| {
        let (head, text) = section.split_once('\n').unwrap();
        let parts: Vec<_> = head.splitn(3, " | ").collect();
        let mut texts = text.split("\n+++ ");
        let first = (parts[0], texts.next().unwrap());
        let others = texts.map(|other| other.split_once('\n').unwrap());
        Case {
            title: parts[1],
            expectation: parts[2],
            files: [first].into_iter().chain(others).collect(),
        }
    };
    let list = include_str!("../../tests/data/documents.txt");
    list.split("\n=== ").skip(1).map(case).collect()
}

impl Case {
    fn saved(&self, save: impl Fn(&str) -> Vec<u8>) -> Vec<File> {
        let files = self.files.iter();
        files.map(|(name, text)| stored(name, save(text))).collect()
    }
}

fn graded(sheet: &Assignment, files: Vec<File>) -> Vec<Outcome> {
    Grader::new(sheet).grade("sample", || files).outcomes
}

/// As an expectation is written: each verdict, with the first line of its piece.
fn summary(outcomes: &[Outcome]) -> String {
    let short = |outcome: &Outcome| match &outcome.answer.piece {
        Some(piece) => format!("{}@{}", outcome.verdict.name(), piece.lines.first),
        None => outcome.verdict.name().to_owned(),
    };
    outcomes.iter().map(short).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_hand_in_gets_its_verdicts_at_its_lines_however_it_is_saved() {
    let sheet = sheet();
    let ways: [fn(&str) -> Vec<u8>; 2] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', " \r\n")).into(),
    ];
    let fault_of = |case: &Case| {
        let mut results = ways.iter().map(|save| graded(&sheet, case.saved(save)));
        let outcomes = results.find(|outcomes| summary(outcomes) != case.expectation)?;
        let said: String = outcomes.iter().map(messages).collect();
        Some(format!("{}: {}\n{said}", case.title, summary(&outcomes)))
    };
    let faults: Vec<_> = cases().iter().filter_map(fault_of).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_last_of_many_pictures_is_read() {
    let sketch = "\\begin{tikzpicture} \\node[state, initial] (p) {}; \\end{tikzpicture}\n";
    let text = format!(
        "\\section*{{Problem 7}}\n{}\\section*{{Problem 2a}}\n$(a+b)^*a$",
        sketch.repeat(300)
    );
    let outcomes = graded(&sheet(), vec![stored("homework.tex", text)]);
    assert_eq!(summary(&outcomes[1..2]), "correct@303");
}

#[test]
fn a_document_past_a_limit_is_refused_with_the_reason_and_loses_no_points() {
    let doubling: String = ('a'..='y')
        .zip('b'..='z')
        .map(|(old, new)| format!("\\def\\x{new}{{\\x{old}\\x{old}}}"))
        .collect();
    let nested_loops = "\\foreach \\x in {1,...,900} {".repeat(4) + "x}}}}";
    for (name, text) in [
        ("homework.tex", "\\def\\x{\\x}\\x".to_owned()),
        ("homework.tex", format!("\\def\\xa{{word }}{doubling}\\xz")),
        ("homework.tex", nested_loops),
        ("homework.tex", "\\begin{enumerate}\\item ".repeat(5000)),
        ("homework.typ", "#box[".repeat(5000)),
        ("homework.md", "$a^*$\n".repeat(60_000)),
    ] {
        for outcome in graded(&sheet(), vec![stored(name, &*text)]) {
            let code = outcome.findings.first().map(|finding| finding.code);
            assert!(
                outcome.verdict == Verdict::Undecided
                    && matches!(code, Some(Code::Limit | Code::Budget)),
                "{:?} {code:?} for {text:.40}",
                outcome.verdict,
            );
        }
    }
}

#[test]
fn a_document_that_is_no_text_is_for_a_person() {
    let outcomes = graded(&sheet(), vec![stored("homework.tex", "%PDF-1.5")]);
    assert_eq!(summary(&outcomes[..2]), "undecided undecided");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_mutated_document_gets_results_within_its_lines(mutations in any_mutations()) {
        let sheet = sheet();
        for case in cases() {
            let files = case.saved(|text| mutated(text, &mutations));
            let length = |(_, text): &(_, &str)| {
                mutated(text, &mutations)
                    .split(|&byte| byte == b'\n')
                    .count()
            };
            let longest = case.files.iter().map(length).max().unwrap();
            for outcome in graded(&sheet, files) {
                let mut codes = outcome.findings.iter().map(|finding| finding.code);
                prop_assert!(codes.all(|code| code != Code::Internal), "{}", case.title);
                prop_assert!(outcome.answer.piece.is_none_or(|piece| piece.lines.last <= longest));
            }
        }
    }
}
