//! The public items, beyond their examples. These tests also run with `--no-default-features`.

use nerode::{Language, ReadOptions};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const FORMATS: [&str; 10] = [
    "yaml", "json", "table", "regex", "jff", "tikz", "dot", "mermaid", "typst", "mata",
];

/// Its states have names that no format takes as they are.
fn any_language() -> impl Strategy<Value = Language> {
    let state = || prop::sample::select(vec!["p", "", "a b", "<\"q\">", "\n", "1", "ε"]);
    let step = (state(), prop::sample::select(vec!["a", "b", ""]), state());
    let parts = (
        state(),
        prop::collection::vec(step, 0..12),
        prop::collection::vec(state(), 0..3),
    );
    parts.prop_map(|(start, moves, accepting)| Language::from_moves(start, moves, accepting))
}

/// All up to length 4, the least first.
fn words() -> Vec<String> {
    let mut words = vec![String::new()];
    for shorter in 0..15 {
        words.extend(["a", "b"].map(|symbol| words[shorter].clone() + symbol));
    }
    words
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn operations_agree_with_their_words(a in any_language(), b in any_language()) {
        let (both, only_a) = (a.intersection(&b).unwrap(), a.difference(&b).unwrap());
        let (minimal, others) = (a.minimize().unwrap(), a.complement().unwrap());
        let (either, joined, backwards) = (a.union(&b), a.concatenation(&b), a.reversal());
        for word in words() {
            let (in_a, in_b) = (a.accepts(&word), b.accepts(&word));
            let is_over_a = word.chars().all(|symbol| a.alphabet().concat().contains(symbol));
            let splits = (0..=word.len()).any(|at| a.accepts(&word[..at]) && b.accepts(&word[at..]));
            prop_assert_eq!(minimal.accepts(&word), in_a);
            prop_assert_eq!(both.accepts(&word), in_a && in_b);
            prop_assert_eq!(only_a.accepts(&word), in_a && !in_b);
            prop_assert_eq!(others.accepts(&word), is_over_a && !in_a);
            prop_assert_eq!(either.accepts(&word), in_a || in_b);
            prop_assert_eq!(joined.accepts(&word), splits);
            prop_assert_eq!(backwards.accepts(&word.chars().rev().collect::<String>()), in_a);
        }
        let least = words().into_iter().find(|word| a.accepts(word) != b.accepts(word));
        let found = a.compare(&b).unwrap().map(|word| word.symbols().concat());
        prop_assert_eq!(found.filter(|word| word.len() <= 4), least);
    }

    #[test]
    fn what_is_written_is_parsed_back(language in any_language()) {
        for format in FORMATS {
            let text = language.write(format).unwrap();
            let read = Language::parse(&text).map_err(|error| error.to_string());
            prop_assert_eq!(read.map(|read| read.compare(&language).unwrap()), Ok(None), "{}", text);
        }
    }
}

#[test]
fn every_condition_of_the_manual_that_has_a_dfa_is_parsed() {
    let binary = ReadOptions::new().alphabet(["0", "1"]);
    let rows = include_str!("../docs/reference/conditions.md").lines();
    let last_cells = rows.filter_map(|row| row.strip_suffix("` |")?.rsplit_once("| `"));
    let mut conditions: Vec<_> = last_cells
        .flat_map(|(_, cell)| cell.split("`; `"))
        .collect();
    assert!(conditions.len() > 30);
    // Alone, these two are expressions, as they are after `-e`.
    conditions.retain(|condition| !["true", "false"].contains(condition));
    for condition in conditions {
        match binary.parse(condition) {
            Ok(language) => assert_eq!(language.alphabet(), ["0", "1"], "{condition}"),
            Err(error) => assert!(
                error.to_string().contains("into a DFA"),
                "{condition}: {error}"
            ),
        }
    }
}

#[test]
fn a_screenshot_and_a_piece_of_a_pdf_are_read() {
    let binary = ReadOptions::new().alphabet(["0", "1"]);
    let traced = binary
        .read("even.png", *include_bytes!("pictures/even.png"))
        .unwrap();
    let even = binary.parse("count(0) is even").unwrap();
    assert_eq!(traced.compare(&even).unwrap(), None);

    let homework = &include_bytes!("../submissions/sample-g/homework.pdf")[..];
    let error = binary
        .read("homework.pdf", homework)
        .unwrap_err()
        .to_string();
    assert!(
        error.starts_with("homework.pdf: the file has several automata") && !error.contains("--")
    );
    let piece = binary.line(1509).read("homework.pdf", homework).unwrap();
    assert_eq!(
        piece
            .compare(&Language::parse("(0|1)*01").unwrap())
            .unwrap(),
        None
    );
}

#[test]
fn what_has_no_language_is_refused() {
    let mealy = "type: mealy\nstart: e\ntransitions: {e: {a/1: e}}";
    for text in ["", "(", mealy] {
        assert!(Language::parse(text).is_err(), "{text}");
    }
    assert!(Language::read("q1.png", [0; 9]).is_err());
    assert!(Language::parse("a").unwrap().write("png").is_err());
}

#[test]
fn a_language_can_go_to_another_thread() {
    let language = Language::parse("a*").unwrap();
    std::thread::scope(|scope| {
        scope
            .spawn(|| assert!(language.accepts("a")))
            .join()
            .unwrap()
    });
}
