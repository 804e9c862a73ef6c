use proptest::prelude::*;

use super::*;
use crate::automata::naive::{AMPLE, any_nfa, equivalent, seeded};
use crate::automata::{Nfa, canonical};

struct Case {
    file: &'static str,
    title: &'static str,
    expectation: Vec<&'static str>,
    text: &'static str,
}

fn cases() -> Vec<Case> {
    let case = |section: &'static str| {
        let (head, text) = section.split_once('\n').unwrap();
        let [file, title, expectation] = head.splitn(3, " | ").collect::<Vec<_>>()[..] else {
            panic!("{head}")
        };
        Case {
            file,
            title,
            expectation: expectation.split(' ').collect(),
            text,
        }
    };
    include_str!("../../tests/data/readers.txt")
        .split("\n=== ")
        .skip(1)
        .map(case)
        .collect()
}

impl Case {
    fn after(&self, word: &str) -> Option<&str> {
        self.expectation
            .windows(2)
            .find(|two| two[0] == word)
            .map(|two| two[1])
    }

    fn read(&self, bytes: Vec<u8>) -> Read<Machine> {
        let alphabet: Option<Alphabet> = self
            .after("over")
            .map(|symbols| symbols.chars().map(String::from).collect());
        read(
            bytes,
            self.file,
            Context {
                alphabet: alphabet.as_ref(),
                ..Context::new(&Limits::SUBMISSION)
            },
        )
    }

    fn language(&self) -> Option<Nfa> {
        Some(
            regex::parse(
                self.after("is")?,
                Context {
                    plus: Some(Plus::Repeat),
                    ..Context::new(&Limits::SUBMISSION)
                },
            )
            .unwrap()
            .to_nfa(),
        )
    }
}

fn plainly(bytes: impl Into<Vec<u8>>, file_name: &str) -> Read<Machine> {
    read(bytes.into(), file_name, Context::new(&Limits::SUBMISSION))
}

#[test]
fn each_case_is_read_or_refused_as_it_says() {
    for case in cases() {
        match (case.read(case.text.into()), case.language()) {
            (Ok(machine), Some(language)) => {
                assert!(equivalent(&machine.nfa, &language), "{}", case.title);
                assert_eq!(
                    machine.diagnostics.first().map(|warning| warning.code),
                    case.after("warns"),
                    "{}",
                    case.title
                );
            }
            (Err(error), None) => assert_eq!(
                [error.code, &error.line().unwrap_or(0).to_string()],
                case.expectation[1..3],
                "{}",
                case.title
            ),
            (found, _) => panic!("{}: {:?}", case.title, found.err()),
        }
    }
}

#[test]
fn the_way_of_saving_changes_nothing() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<_>>()
    };
    for (case, language) in cases()
        .iter()
        .filter_map(|case| Some((case, case.language()?)))
    {
        let text = case.text;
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
            let machine = case
                .read(bytes)
                .unwrap_or_else(|error| panic!("{}, way {way}: {error:?}", case.title));
            assert!(
                equivalent(&machine.nfa, &language),
                "{}, way {way}",
                case.title
            );
        }
    }
}

#[test]
fn accents_are_one_symbol_in_any_encoding() {
    let composed = plainly("é*", "a.regex").unwrap();
    assert!(equivalent(
        &plainly("e\u{301}*", "a.regex").unwrap().nfa,
        &composed.nfa
    ));
    let legacy = plainly(b"\xe9*", "a.regex").unwrap();
    assert!(equivalent(&legacy.nfa, &composed.nfa));
    assert_eq!(legacy.diagnostics[0].code, "encoding");
    let over_digits = Context {
        alphabet: Some(&Alphabet::from_iter(["0"])),
        ..Context::new(&Limits::SUBMISSION)
    };
    assert_eq!(
        read(b"0|\xe5".into(), "a.regex", over_digits)
            .unwrap_err()
            .code,
        "encoding"
    );
}

#[test]
fn other_files_are_named_as_what_they_are() {
    let files: [(&[u8], _); 4] = [
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n", "picture"),
        (b"PK\x03\x04word/", "Word"),
        (b"a\0\0\0b\0\0", "binary"),
    ];
    for (bytes, kind) in files {
        assert!(plainly(bytes, "q1.jff").unwrap_err().message.contains(kind));
    }
}

#[test]
fn each_limit_is_named_when_it_is_passed() {
    let machine = "start: a\naccept: [[[a]]]\ntransitions: {a: {0: b, 1: c}}";
    for (limit, text) in [
        ("file_size", machine),
        ("nesting", machine),
        ("states", machine),
        ("transitions", machine),
        ("regex_size", "regex: abc"),
    ] {
        let mut limits = Limits::SUBMISSION;
        limits.set(limit, "1").unwrap();
        let error = read(text.into(), "a.yaml", Context::new(&limits)).unwrap_err();
        assert!(
            error.code == "limit" && error.message.contains(limit),
            "{error:?}"
        );
    }
}

#[test]
fn deep_nesting_does_not_reach_the_stack() {
    let deep = |open: &str| open.repeat(50_000);
    let files = [
        ("a.yaml", format!("start: {}", deep("["))),
        ("a.yaml", format!("start:\n{}", deep("- "))),
        ("a.regex", deep("(")),
        ("a.jff", format!("<structure>{}", deep("<a>"))),
        ("a.dot", format!("digraph {}", deep("{"))),
        (
            "a.tex",
            format!(
                "\\begin{{tikzpicture}}\\node[state](a){{}};{}\\end{{tikzpicture}}",
                deep("{")
            ),
        ),
    ];
    for (name, text) in files {
        assert!(plainly(text, name).is_err(), "{name}");
    }
}

const WRITTEN: [(Format, &str); 8] = [
    (Format::Yaml, "a.yaml"),
    (Format::Json, "a.json"),
    (Format::Table, "a.txt"),
    (Format::Jff, "a.jff"),
    (Format::Dot, "a.dot"),
    (Format::Tikz, "a.tex"),
    (Format::Regex, "a.regex"),
    (Format::Mata, "a.mata"),
];

const ODD_TEXTS: [&str; 36] = [
    "", " ", "0", "01", "no", "~", "null", "-", "*", "->", "a b", "a,b", "{a,b}", "{b,a}", "[a]",
    "∅", "ε", "Σ", "δ", "start", "node", "#", "%", "\"", "'", "\\", "<&>", "$", "a: b", "é", "“",
    "\n", "|", "+", "state", "a;b",
];

fn odd_texts(count: usize) -> impl Strategy<Value = Vec<&'static str>> {
    Just(ODD_TEXTS.to_vec())
        .prop_shuffle()
        .prop_map(move |texts| texts[..count].to_vec())
}

fn named(nfa: Nfa, texts: &[&str]) -> Machine {
    let mut names = names::Names::default();
    texts
        .iter()
        .take(nfa.state_count())
        .for_each(|name| _ = names.push(name));
    Machine::new(nfa, names)
}

fn assert_read_back(machine: &Machine, text: &str, file_name: &str) {
    let again = plainly(text, file_name).unwrap_or_else(|error| panic!("{error:?} in\n{text}"));
    assert!(
        equivalent(&again.nfa, &machine.nfa),
        "another language in\n{text}"
    );
}

const SPLINTERS: [&str; 24] = [
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "<",
    ">",
    "\"",
    "\\",
    "\n",
    ",",
    ";",
    ":",
    "*",
    "->",
    "é",
    "𝜀",
    "%",
    "#",
    "&",
    "99999999999999999999",
    "$",
    " ",
];

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_format_is_read_back_whatever_the_states_are_called(nfa in any_nfa(5), texts in odd_texts(5)) {
        let machine = named(nfa, &texts);
        for (format, file_name) in WRITTEN {
            assert_read_back(&machine, &write(&machine, format, AMPLE).unwrap(), file_name);
        }
        roxmltree::Document::parse(&write(&machine, Format::Svg, AMPLE).unwrap()).unwrap();
    }

    #[test]
    fn an_odd_symbol_is_read_back_or_refused(nfa in any_nfa(3), texts in odd_texts(3)) {
        prop_assume!(!texts.contains(&""));
        let alphabet: Alphabet = texts.into_iter().collect();
        let machine = Machine::numbered(nfa.renamed(&alphabet, &alphabet.ids().map(Some).collect::<Vec<_>>()));
        for (format, file_name) in WRITTEN {
            match write(&machine, format, AMPLE) {
                Ok(text) => assert_read_back(&machine, &text, file_name),
                Err(_) => prop_assert!(format != Format::Yaml && format != Format::Json),
            }
        }
    }

    #[test]
    fn a_mutated_file_is_a_machine_or_an_error_with_a_place_in_it(
        mutations in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, 0..SPLINTERS.len() + 8), 1..5),
    ) {
        for case in cases() {
            let mut bytes = case.text.as_bytes().to_vec();
            for (place, length, splinter) in &mutations {
                let at = place.index(bytes.len() + 1);
                let piece = bytes[at..bytes.len().min(at + length)].to_vec();
                let new = SPLINTERS.get(*splinter).map_or(piece.repeat(splinter % 4), |splinter| splinter.as_bytes().to_vec());
                bytes.splice(at..at + piece.len(), new);
            }
            let lines = 1 + bytes.iter().filter(|&&byte| byte == b'\n').count();
            match case.read(bytes) {
                Ok(machine) => drop((machine.warnings(), canonical(&machine.nfa, AMPLE.at_most(10_000)))),
                Err(error) => prop_assert!(!error.message.is_empty() && error.line().is_none_or(|line| line <= lines)),
            }
        }
    }
}
