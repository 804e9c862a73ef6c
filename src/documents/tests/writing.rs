//! What every format writes is read back as the same language.

use proptest::prelude::*;

use super::plainly;
use crate::automata::naive::{AMPLE, any_nfa, equivalent, seeded};
use crate::automata::{Alphabet, Nfa};
use crate::formats::Writable;
use crate::machine::{Machine, Names};
use crate::text::Choice;

const ODD_TEXTS: [&str; 36] = [
    "", " ", "0", "01", "no", "~", "null", "-", "*", "->", "a b", "a,b", "{a,b}", "{b,a}", "[a]",
    "∅", "ε", "Σ", "δ", "start", "node", "#", "%", "\"", "'", "\\", "<&>", "$", "a: b", "é", "“",
    "\n", "|", "+", "state", "a;b",
];

fn odd_texts(count: usize) -> impl Strategy<Value = Vec<&'static str>> {
    let shuffled = Just(ODD_TEXTS.to_vec()).prop_shuffle();
    shuffled.prop_map(move |texts| texts[..count].to_vec())
}

fn named(nfa: Nfa, texts: &[&str]) -> Machine {
    let mut names = Names::default();
    for name in &texts[..nfa.state_count()] {
        names.push(name);
    }
    Machine::new(nfa, names)
}

fn assert_read_back(machine: &Machine, parts: impl Iterator<Item = String>, format: Writable) {
    let text: &str = &String::from_iter(parts);
    let extension = match format.name() {
        // It is only written.
        "svg" => return drop(roxmltree::Document::parse(text).unwrap()),
        "typst" => "typ",
        "table" => "txt",
        "tikz" => "tex",
        name => name,
    };
    let again = plainly(text, &format!("a.{extension}"));
    let again = again.unwrap_or_else(|error| panic!("{error:?} in\n{text}"));
    assert!(
        equivalent(&again.nfa, &machine.nfa),
        "another language in\n{text}"
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_format_is_read_back_whatever_the_states_are_called(
        nfa in any_nfa(5),
        texts in odd_texts(5),
    ) {
        let machine = named(nfa, &texts);
        for format in Writable::all() {
            assert_read_back(&machine, format.write(&machine, AMPLE).unwrap(), format);
        }
    }

    #[test]
    fn an_odd_symbol_is_read_back_or_refused(nfa in any_nfa(3), texts in odd_texts(3)) {
        prop_assume!(!texts.contains(&""));
        let alphabet: Alphabet = texts.into_iter().collect();
        let same_ids: Vec<_> = alphabet.ids().map(Some).collect();
        let machine = Machine::numbered(nfa.renamed(&alphabet, &same_ids));
        // A picture in Typst shows any symbol, also one that would be read as something else.
        let is_plain = Writable::named("tikz").unwrap().write(&machine, AMPLE).is_ok();
        for format in Writable::all().filter(|format| is_plain || format.name() != "typst") {
            match format.write(&machine, AMPLE) {
                Ok(parts) => assert_read_back(&machine, parts, format),
                Err(_) => prop_assert!(!["yaml", "json"].contains(&format.name())),
            }
        }
    }
}
