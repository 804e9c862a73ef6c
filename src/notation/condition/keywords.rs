//! The words that open a part, and what to say where a part is not understood.

use crate::automata::Alphabet;
use crate::text::numbering::is_among;
use crate::text::phrase::{did_you_mean, quoted};
use crate::text::{Message, Role, message};

/// The signs with which a comparison starts.
pub(super) const COMPARING: &str = "=<>!≠≤≥";

const OPENINGS: [&str; 11] = [
    "starts", "ends", "contains", "is", "length", "count", "value", "symbol", "every", "matches",
    "not",
];
/// The first word of each, alone, is too likely to be meant as an expression's symbols.
const LONGER_OPENINGS: [&str; 6] = [
    "does not ",
    "reversed value",
    "reverse of",
    "prefix of",
    "suffix of",
    "splits into",
];

/// An example of each form, with `X` and `Y` for two symbols, and the words by which problem
/// sheets say the same.
pub(super) const FORMS: [(&str, &str); 27] = [
    (
        "starts with XY",
        "start starts starting begin begins beginning",
    ),
    ("ends with XY", "end ends ending"),
    (
        "contains XY",
        "contain contains containing has have includes substring occurs",
    ),
    (
        "does not contain XY",
        "does doesn't no not never without avoids contain",
    ),
    (
        "does not contain XY and does not contain YX",
        "contains neither nor",
    ),
    ("contains subsequence XY", "subsequence scattered"),
    (
        "length is at least 3",
        "length long size symbols |w| longer shorter",
    ),
    ("count(X) is even", "count number even odd"),
    (
        "count(X) is at least 2",
        "count number times occurrences least most exactly one two three twice once",
    ),
    (
        "count(X) = count(Y) + 1",
        "count number equal many more fewer than same",
    ),
    (
        "(count(X) - count(Y)) mod 3 = 1",
        "mod modulo remainder congruent difference sum",
    ),
    (
        "value is divisible by 5",
        "value binary number integer divisible multiple",
    ),
    (
        "reversed value is divisible by 5",
        "value reversed reverse significant",
    ),
    (
        "symbol 2 from the end is X",
        "symbol letter bit position first second third last",
    ),
    ("every X is followed by YY", "every each all followed after"),
    ("every X is preceded by Y", "every each all preceded before"),
    (
        "every run of X has (length is even)",
        "every each all run runs block blocks consecutive maximal",
    ),
    (
        "every odd symbol is X",
        "every each all odd even position positions symbol",
    ),
    (
        "matches /(ΣΣX)*/",
        "every each all third fourth symbol position positions",
    ),
    (
        "every substring of length 3 has (contains X)",
        "every each all substring substrings window block consecutive length",
    ),
    (
        "every prefix has (count(X) <= 2)",
        "every each all prefix prefixes suffix",
    ),
    ("prefix of (is XYX)", "prefix suffix reverse reversal"),
    (
        "splits into (contains X) (ends with Y)",
        "splits split concatenation into",
    ),
    (
        "if starts with X then ends with Y",
        "if then implies whenever iff unless",
    ),
    (
        "matches /(XY)*/",
        "match matches regex expression alternate alternates alternating",
    ),
    ("is X^n Y^m where n < m", "where form such"),
    ("is a palindrome", "palindrome palindromes"),
];

/// Whether a text that may also be an expression is meant as a condition, mistyped or not.
pub(crate) fn opens_like_a_condition(text: &str) -> bool {
    /// Shorter words are too near to the symbols of an expression.
    const LONG_ENOUGH_TO_MISTYPE: usize = 5;
    let text = text.trim_start_matches(|c: char| c == '(' || c.is_whitespace());
    // As in `2 <= length` and `2 * count(a)`.
    let is_arithmetic =
        |c: char| c.is_ascii_digit() || " (*+-".contains(c) || COMPARING.contains(c);
    let quantity = text.trim_start_matches(is_arithmetic);
    if text.starts_with(|c: char| c.is_ascii_digit())
        && ["length", "count(", "value"]
            .iter()
            .any(|word| quantity.starts_with(word))
    {
        return true;
    }
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &text[..text.len() - rest.len()];
    let is_opening = OPENINGS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(word));
    let is_mistyped =
        word.len() >= LONG_ENOUGH_TO_MISTYPE && did_you_mean(word, OPENINGS).is_some();
    let goes_on =
        rest.starts_with(|c: char| c.is_whitespace() || c == '(' || COMPARING.contains(c));
    let premise = text.trim_start_matches("if ");
    (is_opening || is_mistyped) && goes_on
        || LONGER_OPENINGS
            .iter()
            .any(|opening| text.starts_with(opening))
        || premise.len() < text.len()
            && !premise.starts_with('(')
            && opens_like_a_condition(premise)
        || premise.len() < text.len() && premise.contains(") then ")
}

/// The help for a text that does not open as a part does.
pub(super) fn instead_of_opening(text: &str, alphabet: &Alphabet) -> Message {
    let first_word = text.split([' ', '(']).next().unwrap_or_default();
    let is_known = FORMS.iter().any(|(_, cues)| is_among(first_word, cues));
    let misspelt = did_you_mean(first_word, OPENINGS).filter(|_| !is_known && first_word.len() > 3);
    misspelt
        .or_else(|| nearest_form(text, alphabet))
        .unwrap_or_else(|| {
            let openings = Message::joined(OPENINGS.map(quoted), ", ");
            message!("most parts open with one of {}", openings)
        })
}

/// The help that shows the form with most of the words of the text's first part. Of equally near
/// forms, the first is taken.
pub(super) fn nearest_form(text: &str, alphabet: &Alphabet) -> Option<Message> {
    let typed = text.split([' ', '(', ')', ',']).map(str::to_lowercase);
    let words: Vec<_> = typed
        .take_while(|word| word != "and" && word != "or")
        .take(30)
        .collect();
    let likeness = |cues: &str| {
        cues.split(' ')
            .filter(|cue| words.iter().any(|word| word == cue))
            .count()
    };
    let (form, cues) = FORMS.iter().rev().max_by_key(|(_, cues)| likeness(cues))?;
    let example = Message::part(Role::Code, &with_symbols(form, alphabet));
    (likeness(cues) > 0).then(|| message!("the nearest form that works is {}", example))
}

/// With two of the alphabet's symbols if those can be run together, and else with 0 and 1.
pub(super) fn with_symbols(form: &str, alphabet: &Alphabet) -> String {
    let is_plain = |symbol: &str| symbol.len() == 1 && symbol.starts_with(char::is_alphanumeric);
    let (first, second) = match alphabet.symbols() {
        [first, second, ..] if is_plain(first) && is_plain(second) => (&**first, &**second),
        _ => ("0", "1"),
    };
    let with_second: Vec<_> = form
        .split('X')
        .map(|part| part.replace('Y', second))
        .collect();
    with_second.join(first)
}
