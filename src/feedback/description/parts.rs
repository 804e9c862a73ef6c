//! The parts that descriptions are made of, and how hard each is to take in.

use crate::automata::{Alphabet, Symbol, Word};
use crate::notation::condition::{Order, Part, Place, Quantity, Test, digits_of};
use crate::notation::words;
use crate::text::phrase::spelt;

/// Words are as long as leaves at most so many of that length.
const MOST_WORDS: usize = 32;
const LONGEST_WORD: usize = 5;

/// The parts that homework usually has. Negation gives `!=` and `<=`.
pub(super) fn usual(alphabet: &Alphabet) -> Vec<Part> {
    let words = short_words(alphabet);
    let up_to = |length| words.iter().filter(move |word| word.len() <= length);
    let mut parts = vec![Part::Is(Word::new())];
    for word in &words {
        parts.extend(with_word(word));
    }
    parts
        .retain(|part| !matches!(part, Part::Is(word) | Part::Subsequence(word) if word.len() > 3));
    parts.extend(numbers(&Quantity::Length, 8, 5));
    for word in up_to(2) {
        let (most, modulus) = if word.len() == 1 { (5, 4) } else { (2, 2) };
        parts.extend(numbers(&Quantity::Count(word.clone()), most, modulus));
    }
    let are_numerals = alphabet
        .symbols()
        .iter()
        .all(|symbol| symbol.parse::<u64>().is_ok());
    if are_numerals && digits_of(alphabet).is_some() {
        parts.extend(numbers(&Quantity::Value, 0, 7));
    }
    for word in up_to(1) {
        for number in 2..=5 {
            let places = [Place::FromStart(number), Place::FromEnd(number)];
            parts.extend(places.map(|place| Part::Symbol(place, word[0].clone())));
        }
    }
    for every in up_to(2) {
        parts.extend(
            up_to(if every.len() == 1 { 2 } else { 1 }).map(|by| Part::Followed {
                every: every.clone(),
                by: by.clone(),
            }),
        );
    }
    parts
}

/// What a part of the reference becomes when it is misread.
pub(super) fn near(part: &Part, alphabet: &Alphabet) -> Vec<Part> {
    let mut parts = Vec::new();
    let around = |number: u64| number.saturating_sub(1)..=number + 1;
    match part {
        Part::StartsWith(word)
        | Part::EndsWith(word)
        | Part::Contains(word)
        | Part::Subsequence(word)
        | Part::Is(word) => {
            let backwards = word.iter().rev().cloned().collect();
            let shorter = word.windows(word.len().max(2) - 1).map(<[_]>::to_vec);
            let variants = [word.clone(), backwards].into_iter().chain(shorter);
            parts.extend(
                variants
                    .filter(|word| is_written_back(word, alphabet))
                    .flat_map(|word| with_word(&word)),
            );
        }
        Part::Number(quantity, Test::Compare(_, bound)) => {
            for bound in around(*bound).chain([bound + 2]) {
                let tests = [Order::Equal, Order::AtLeast].map(|order| Test::Compare(order, bound));
                parts.extend(tests.map(|test| Part::Number(quantity.clone(), test)));
            }
        }
        Part::Number(quantity, Test::Remainder { modulus, remainder }) => {
            for modulus in around(*modulus).filter(|&modulus| modulus > 1) {
                let tests = around(*remainder)
                    .chain([0])
                    .map(|other| Test::remainder(modulus, other % modulus));
                parts.extend(tests.map(|test| Part::Number(quantity.clone(), test)));
            }
        }
        Part::Symbol(Place::FromStart(number) | Place::FromEnd(number), symbol) => {
            for number in around(*number).filter(|&number| number > 0) {
                let places = [Place::FromStart(number), Place::FromEnd(number)];
                parts.extend(places.map(|place| Part::Symbol(place, symbol.clone())));
            }
        }
        Part::Followed { .. } | Part::Compound(_) => {}
    }
    parts
}

/// About the number of words and symbols that a reader must hold in mind.
pub(super) fn weight(part: &Part) -> usize {
    match part {
        Part::StartsWith(word) | Part::EndsWith(word) | Part::Contains(word) | Part::Is(word) => {
            1 + word.len().max(1)
        }
        Part::Subsequence(word) => 4 + word.len(),
        Part::Symbol(..) => 5,
        Part::Followed { every, by } => 3 + every.len() + by.len(),
        Part::Compound(compound) => compound.typed.len(),
        Part::Number(quantity, test) => {
            let of_quantity = match quantity {
                Quantity::Length => 1,
                Quantity::Count(word) => 2 * word.len() - 1,
                Quantity::Value => 2,
            };
            let of_test = match *test {
                Test::EVEN | Test::ODD | Test::Compare(_, ..=3) => 2,
                Test::Compare(..) | Test::Remainder { remainder: 0, .. } => 3,
                Test::Remainder { .. } => 5,
            };
            of_quantity + of_test
        }
    }
}

/// How many symbols and numbers it takes to say.
pub(super) fn size(part: &Part) -> usize {
    match part {
        Part::StartsWith(word)
        | Part::EndsWith(word)
        | Part::Contains(word)
        | Part::Subsequence(word)
        | Part::Is(word)
        | Part::Number(Quantity::Count(word), _) => word.len().max(1),
        Part::Number(..) | Part::Symbol(..) => 1,
        Part::Followed { every, by } => every.len() + by.len(),
        Part::Compound(compound) => compound.typed.len(),
    }
}

/// Whether two parts speak of the same word or number.
pub(super) fn are_akin(a: &Part, b: &Part) -> bool {
    fn word_of(part: &Part) -> Option<&[Symbol]> {
        match part {
            Part::StartsWith(word)
            | Part::EndsWith(word)
            | Part::Contains(word)
            | Part::Subsequence(word) => Some(word),
            Part::Symbol(_, symbol) => Some(std::slice::from_ref(symbol)),
            _ => None,
        }
    }
    match (a, b) {
        (Part::Number(one, _), Part::Number(other, _)) => one == other,
        _ => word_of(a).is_some() && word_of(a) == word_of(b),
    }
}

fn with_word(word: &Word) -> [Part; 5] {
    let kinds = [
        Part::StartsWith,
        Part::EndsWith,
        Part::Contains,
        Part::Is,
        Part::Subsequence,
    ];
    kinds.map(|kind| kind(word.clone()))
}

fn numbers(quantity: &Quantity, most: u64, largest_modulus: u64) -> Vec<Part> {
    let mut tests = vec![Test::EVEN];
    for bound in 1..=most {
        tests.extend([Order::Equal, Order::AtLeast].map(|order| Test::Compare(order, bound)));
    }
    for modulus in 3..=largest_modulus {
        tests.extend((0..modulus).map(|remainder| Test::remainder(modulus, remainder)));
    }
    tests
        .into_iter()
        .map(|test| Part::Number(quantity.clone(), test))
        .collect()
}

/// The words that are not empty, the least first.
fn short_words(alphabet: &Alphabet) -> Vec<Word> {
    let mut all = Vec::new();
    let mut longest = vec![Word::new()];
    for length in 1..=LONGEST_WORD {
        if length > 1 && longest.len() * alphabet.len() > MOST_WORDS {
            break;
        }
        let extended = |word: &Word| {
            let symbols = alphabet.symbols().iter();
            symbols
                .map(|symbol| [word, std::slice::from_ref(symbol)].concat())
                .collect::<Vec<_>>()
        };
        longest = longest.iter().flat_map(extended).collect();
        all.extend_from_slice(&longest);
    }
    all.retain(|word| is_written_back(word, alphabet));
    all
}

/// Whether a condition can hold this word, which some alphabets rule out.
fn is_written_back(word: &Word, alphabet: &Alphabet) -> bool {
    let text = spelt(word);
    !text.contains('"') && words::parse(&text, alphabet).as_ref() == Some(word)
}
