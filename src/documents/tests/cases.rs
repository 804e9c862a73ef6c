//! The small files of `tests/data`: as they are, saved in
//! other ways, and mutated.

use proptest::prelude::*;

use super::read;
use crate::automata::naive::{AMPLE, equivalent, seeded};
use crate::automata::{Alphabet, Nfa, canonical};
use crate::documents::mutations::{any_mutations, mutated};
use crate::machine::Machine;
use crate::notation::{Context, Conventions, Origin, Plus, expression};
use crate::text::{Code, Finding, Limits};

struct Case {
    file: &'static str,
    title: &'static str,
    expectation: Vec<&'static str>,
    text: &'static str,
}

fn cases() -> Vec<Case> {
    let case = |section: &'static str| {
        let (head, text) = section.split_once('\n').unwrap();
        let parts: Vec<_> = head.splitn(3, " | ").collect();
        Case {
            file: parts[0],
            title: parts[1],
            expectation: parts[2].split(' ').collect(),
            text,
        }
    };
    let lists = [
        include_str!("../../../tests/data/readers.txt"),
        include_str!("../../../tests/data/notation.txt"),
        include_str!("../../../tests/data/definitions.txt"),
        include_str!("../../../tests/data/tools.txt"),
    ];
    let sections = lists.iter().flat_map(|list| list.split("\n=== ").skip(1));
    sections.map(case).collect()
}

impl Case {
    /// What the expectation says after this word.
    fn after(&self, word: &str) -> Option<&str> {
        let at = self.expectation.iter().position(|own| *own == word)?;
        Some(self.expectation[at + 1])
    }

    fn read(&self, bytes: impl Into<Vec<u8>>) -> Result<Machine, Finding> {
        let alphabet_of = |symbols: &str| symbols.chars().map(String::from).collect();
        let alphabet: Option<Alphabet> = self.after("over").map(alphabet_of);
        let mut context = Context::new(&Limits::SUBMISSION);
        context.alphabet = alphabet.as_ref();
        if alphabet.is_some() {
            context.origin = Origin::Answer;
        }
        read(bytes, self.file, context)
    }

    fn language(&self) -> Option<Nfa> {
        let mut context = Context::new(&Limits::SUBMISSION);
        context.plus = Some(Plus::Repeat);
        let reading = expression::read(self.after("is")?, Conventions::plain(context));
        Some(reading.unwrap().regex.to_nfa())
    }
}

/// As the JSON has it.
fn code_of(finding: &Finding) -> String {
    serde_json::json!(finding.code).as_str().unwrap().to_owned()
}

/// How the reading of a case differs from its expectation, if it does.
fn fault_of(case: &Case) -> Option<String> {
    match (case.read(case.text), case.language()) {
        (Ok(machine), Some(language)) if !equivalent(&machine.nfa, &language) => {
            Some(format!("another language; {:?}", machine.findings))
        }
        (Ok(machine), Some(_)) => {
            let warning = machine.findings.first();
            let is_expected = warning.map(code_of).as_deref() == case.after("warns");
            (!is_expected).then(|| format!("{warning:?}"))
        }
        (Err(error), None) => {
            let found = [code_of(&error), error.line().unwrap_or(0).to_string()];
            (found != case.expectation[1..3])
                .then(|| format!("{found:?} {}", error.message.as_str()))
        }
        (found, _) => Some(format!("{:?}", found.err())),
    }
}

#[test]
fn each_case_is_read_or_refused_as_it_says() {
    let titled = |case: &Case| Some(format!("{}: {}", case.title, fault_of(case)?));
    let faults: Vec<_> = cases().iter().filter_map(titled).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(order)
        .collect()
}

#[test]
fn the_way_of_saving_changes_nothing() {
    for case in cases() {
        let Some(language) = case.language() else {
            continue;
        };
        let Case { text, title, .. } = case;
        let saved = [
            format!("\u{feff}{text}").into_bytes(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            format!("```text\n{text}\n```\n").into_bytes(),
            format!("\n{}  \n\n", text.replace('\n', " \n")).into_bytes(),
        ];
        for (way, bytes) in saved.into_iter().enumerate() {
            let machine = case.read(bytes);
            let machine = machine.unwrap_or_else(|error| panic!("{title}, {way}: {error:?}"));
            assert!(equivalent(&machine.nfa, &language), "{title}, {way}");
        }
    }
}

/// The line and column of each finding that has a place, and of each state.
fn places(read: Result<Machine, Finding>) -> Vec<(usize, usize)> {
    let findings = match read {
        Err(error) => vec![error],
        Ok(machine) => {
            let at_state = |state| machine.locate(state, Finding::note(Code::LookAt, ""));
            machine
                .named()
                .map(at_state)
                .chain(machine.warnings())
                .collect()
        }
    };
    let places = findings.into_iter().filter_map(|finding| finding.place);
    places.map(|place| (place.line, place.column)).collect()
}

/// Each finding of `text` must move down by just the lines that are put before it.
fn assert_places_follow(case: &Case, text: &str) {
    let alone = places(case.read(text));
    for (before, after) in [
        ("\n", ""),
        ("\u{feff}\r\n \n\n", "\n"),
        ("\n```text\n\n", "\n```"),
    ] {
        let lines = before.matches('\n').count();
        let moved: Vec<_> = alone
            .iter()
            .map(|&(line, column)| (line + lines, column))
            .collect();
        let padded = format!("{before}{text}{after}");
        assert_eq!(
            places(case.read(&*padded)),
            moved,
            "{}:\n{padded}",
            case.title
        );
    }
}

#[test]
fn lines_are_right_whatever_comes_before_the_content() {
    for case in cases() {
        assert_places_follow(&case, case.text);
        // A file that is cut off gives many other findings.
        for (end, _) in case.text.match_indices(['\n', ';', '>']) {
            assert_places_follow(&case, &case.text[..end]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_mutated_file_is_a_machine_or_an_error_in_it(mutations in any_mutations()) {
        for case in cases() {
            let bytes = mutated(case.text, &mutations);
            let lines = 1 + bytes.iter().filter(|&&byte| byte == b'\n').count();
            let findings = match case.read(bytes) {
                Ok(machine) => {
                    let _ = canonical(&machine.nfa, AMPLE.at_most(10_000));
                    machine.warnings()
                }
                Err(error) => vec![error],
            };
            for finding in findings {
                prop_assert!(!finding.message.is_empty());
                prop_assert!(finding.span.is_none(), "not located: {finding:?}");
                prop_assert!(finding.line().is_none_or(|line| line <= lines));
            }
        }
    }
}
