use proptest::prelude::*;

use super::english::in_english;
use super::*;
use crate::automata::naive::{self, all_words, seeded};
use crate::automata::{Alphabet, Dfa, Symbol};
use crate::notation::{Context, Conventions, Notes};
use crate::text::{Finding, Limits};

fn read_over(symbols: &str, text: &str) -> Result<(Condition, Dfa), Finding> {
    let alphabet: Alphabet = symbols.split(' ').collect();
    let context = Context {
        alphabet: Some(&alphabet),
        ..Context::new(&Limits::SUBMISSION)
    };
    read(text, Conventions::plain(context), &mut Notes::default())
}

/// The minimal DFA of a condition over `a` and `b`.
pub(crate) fn dfa_of(text: &str) -> Dfa {
    read_over("a b", text).unwrap().1
}

/// The text of one part over `a` and `b`, perhaps negated.
pub(crate) fn any_part() -> impl Strategy<Value = String> {
    let word = "[ab]{1,3}";
    let test = "(=|!=|<|<=|>|>=) [0-4]|is (even|odd|divisible by 3)|mod 3 = [12]";
    let part = format!(
        "(not )?((starts with|ends with|contains|contains subsequence|is) ({word}|ε)\
         |(length|value|count\\({word}\\)) ({test})|symbol [1-3]( from the end)? is [ab]\
         |every {word} is followed by {word})"
    );
    proptest::string::string_regex(&part).unwrap()
}

fn any_condition() -> impl Strategy<Value = String> {
    let joined = |(a, join, b, around): (String, &str, String, &str)| {
        around.replace('_', &format!("{a} {join} {b}"))
    };
    let part = prop_oneof![9 => any_part(), 1 => Just("matches /(ab|b)*a?/".to_owned())];
    part.prop_recursive(3, 6, 2, move |inner| {
        let join = prop::sample::select(&["and", "or"][..]);
        let around = prop::sample::select(&["_", "(_)", "not (_)"][..]);
        (inner.clone(), join, inner, around).prop_map(joined)
    })
}

/// The table of `docs/conditions.md`, word by word.
fn holds(condition: &Condition, word: &[Symbol]) -> bool {
    let ends_of = |inner: &[Symbol]| {
        let ends = (0..=word.len()).filter(|&end| word[..end].ends_with(inner));
        ends.collect::<Vec<_>>()
    };
    let part = match condition {
        Condition::Not(inner) => return !holds(inner, word),
        Condition::All(members) => return members.iter().all(|member| holds(member, word)),
        Condition::Any(members) => return members.iter().any(|member| holds(member, word)),
        Condition::Part(part) => part,
    };
    match part {
        Part::StartsWith(start) => word.starts_with(start),
        Part::EndsWith(end) => word.ends_with(end),
        Part::Contains(inner) => !ends_of(inner).is_empty(),
        Part::Subsequence(inner) => {
            let mut rest = word.iter();
            inner
                .iter()
                .all(|wanted| rest.any(|symbol| symbol == wanted))
        }
        Part::Is(whole) => word == whole,
        Part::Symbol(Place::FromStart(n), symbol) => word.get(*n as usize - 1) == Some(symbol),
        Part::Symbol(Place::FromEnd(n), symbol) => {
            word.iter().nth_back(*n as usize - 1) == Some(symbol)
        }
        Part::Followed { every, by } => ends_of(every)
            .iter()
            .all(|&end| word[end..].starts_with(by)),
        Part::Matches { regex, .. } => naive::accepts(&regex.to_nfa(), &word.to_vec()),
        Part::Number(quantity, test) => {
            let number = match quantity {
                Quantity::Length => word.len() as u64,
                Quantity::Count(inner) => ends_of(inner).len() as u64,
                Quantity::Value => word
                    .iter()
                    .fold(0, |n, digit| 2 * n + u64::from(&**digit == "b")),
            };
            match *test {
                Test::Remainder { modulus, remainder } => number % modulus == remainder,
                Test::Compare(Order::Equal, bound) => number == bound,
                Test::Compare(Order::Unequal, bound) => number != bound,
                Test::Compare(Order::Less, bound) => number < bound,
                Test::Compare(Order::AtMost, bound) => number <= bound,
                Test::Compare(Order::More, bound) => number > bound,
                Test::Compare(Order::AtLeast, bound) => number >= bound,
            }
        }
    }
}

fn accepts(dfa: &Dfa, word: &[Symbol]) -> bool {
    dfa.is_accepting(dfa.state_after(word).unwrap())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_dfa_accepts_the_words_of_which_the_condition_holds(text in any_condition()) {
        let (condition, dfa) = read_over("a b", &text).unwrap();
        let negated = condition.negated();
        for word in all_words(dfa.alphabet(), 7) {
            prop_assert_eq!(accepts(&dfa, &word), holds(&condition, &word), "{:?}", word);
            prop_assert_ne!(accepts(&dfa, &word), holds(&negated, &word));
        }
    }

    #[test]
    fn what_is_written_is_read_back(text in any_condition()) {
        let (condition, _) = read_over("a b", &text).unwrap();
        prop_assert!(opens_like_a_condition(&write(&condition)));
        prop_assert_eq!(read_over("a b", &write(&condition)).unwrap().0, condition);
    }

    #[test]
    fn a_damaged_condition_is_read_or_has_a_place(
        text in any_condition(),
        at: prop::sample::Index,
        stray in "[ ()\"/=<!0-9aε≥]{0,2}",
    ) {
        let mut characters: Vec<char> = text.chars().collect();
        let at = at.index(characters.len());
        characters.splice(at..=at, stray.chars());
        let text = String::from_iter(characters);
        if let Err(error) = read_over("a b", &text) {
            let is_placed = error.span.is_some_and(|span| text.get(span.range()).is_some());
            prop_assert!(is_placed || error.message.as_str().contains("too large"));
        }
    }
}

#[test]
fn not_binds_tightest_and_or_loosest() {
    let loose = dfa_of("not contains a and ends with b or is aa");
    assert_eq!(loose, dfa_of("((not contains a) and ends with b) or is aa"));
    assert_ne!(loose, dfa_of("not contains a and (ends with b or is aa)"));
}

#[test]
fn numerals_stand_for_themselves_and_large_bounds_are_cheap() {
    let (_, dfa) = read_over("0 1 2 3 4 5 6 7 8 9 10", "value = 21").unwrap();
    assert!(accepts(&dfa, &["1".into(), "10".into()]));
    let (_, dfa) = read_over("0 1", "value <= 4000000000").unwrap();
    assert!(dfa.state_count() < 100);
    assert!(read_over("1 2", "value is even").is_err());
}

#[test]
fn long_and_odd_symbols_are_quoted() {
    for (symbols, text) in [
        ("go stop", "contains \"go stop\""),
        ("( )", "count(\"()\") = 1"),
    ] {
        assert_eq!(write(&read_over(symbols, text).unwrap().0), text);
    }
}

#[test]
fn a_mistake_gets_its_place_and_a_way_out() {
    for (text, marked, said) in [
        ("contians 01", "contians", "did you mean `contains`?"),
        ("begins with 0", "begins", "did you mean `starts with`?"),
        ("ends in 01", "in", "expected `with`"),
        ("contains 0 adn is 1", "adn", "did you mean `and`?"),
        ("contains 0 and 1", "1", "as in `contains 1`"),
        ("contains 012", "012", "the symbols are `0` and `1`"),
        (
            "contains subsequnce 01",
            "subsequnce",
            "did you mean `subsequence`?",
        ),
        ("length is evn", "evn", "did you mean `even`?"),
        ("length is at least 3", "at", "compare with"),
        ("length mod 3 = 3", "3", "less than 3"),
        ("length is divisible by 0", "0", "from 1"),
        ("count(ε) = 1", "ε", "occurs everywhere"),
        ("symbol 1 is 01", "01", "one symbol"),
        ("(is 0 or is 1", "(", "not closed"),
        ("matches /(0|1/", "(", "not closed"),
        ("matches /02/", "/02/", "`2` is not a word"),
        ("contains 0 and", "", "missing at the end"),
    ] {
        let error = read_over("0 1", text).unwrap_err();
        let help = error.help.as_deref().cloned().unwrap_or_default();
        let whole = format!("{}; {}", error.message.as_str(), help.as_str());
        assert!(whole.contains(said), "{text}: {whole}");
        assert_eq!(&text[error.span.unwrap().range()], marked, "{text}");
    }
}

#[test]
fn what_is_too_large_is_named_and_refused() {
    let deep = format!("{}is 0{}", "(".repeat(500), ")".repeat(500));
    for (text, said) in [
        (
            "is 0 or symbol 70 from the end is 1",
            "`symbol 70 from the end is 1` is too large",
        ),
        ("length = 4000000000", "the limit `states`"),
        (
            "count(0) mod 999 = 1 and count(1) mod 998 = 1",
            "is too large",
        ),
        (&deep, "nested too deeply"),
    ] {
        let error = read_over("0 1", text).unwrap_err();
        assert!(error.message.as_str().contains(said), "{error:?}");
    }
}

#[test]
fn conditions_read_as_english() {
    for (text, english) in [
        (
            "count(0) >= 2 and ends with 1",
            "have at least two `0`s and end with `1`",
        ),
        (
            "not (is ε or count(01) = 1)",
            "are not empty and do not contain `01` exactly one time",
        ),
        (
            "not length mod 3 = 1",
            "do not have a length that is 1 more than a multiple of 3",
        ),
        ("contains 00 or contains 11", "contain `00` or `11`"),
        ("count(1) != 0", "contain `1`"),
        ("not count(01) = 0", "contain `01`"),
        ("not count(1) is even", "have an odd number of `1`s"),
        (
            "not every 0 is followed by 11",
            "have some `0` without `11` right after it",
        ),
        ("value is divisible by 5", "spell a multiple of 5"),
        (
            "symbol 3 from the end is 1",
            "have `1` as their third symbol from the end",
        ),
        (
            "is 1 or length < 12 and starts with 0 and not contains 00",
            "equal `1` or (have fewer than 12 symbols, start with `0`, and do not contain `00`)",
        ),
    ] {
        let (condition, _) = read_over("0 1", text).unwrap();
        assert_eq!(in_english(&condition).as_str(), english);
    }
}

#[test]
fn expressions_are_not_taken_for_conditions() {
    for text in [
        "(0|1)*01",
        "a b*",
        "(ab) c",
        "eps | a",
        "is",
        "lambda + a",
        "abcde f",
    ] {
        assert!(!opens_like_a_condition(text), "{text}");
    }
    assert!(opens_like_a_condition("contians 010"));
}
