//! The signs that labels, words and expressions share: ε, Σ and ranges of symbols.

use crate::automata::Symbol;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, message};

/// Longer spellings come before those that they start with.
pub(super) const EPSILON: [&str; 12] = [
    "\\varepsilon",
    "\\epsilon",
    "\\lambda",
    "epsilon",
    "lambda",
    "eps",
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "λ",
    "Λ",
];
pub(super) const SIGMA: [&str; 3] = ["\\Sigma", "Σ", "∑"];
const LONGEST_RANGE: usize = 1000;

/// Whether a label or word is the empty word: nothing at all, or a name for it.
pub(crate) fn is_epsilon(text: &str) -> bool {
    text.is_empty()
        || EPSILON
            .iter()
            .any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// The symbols of a class such as `[a-c0-9_]`, from what is inside its brackets.
pub(super) fn character_class(inside: &str) -> Result<Vec<Symbol>, Finding> {
    let refuse = |why: &str| {
        let class = quoted(&format!("[{inside}]"));
        Err(Finding::error(
            Code::BadRange,
            message!("the range {} {}", class, why),
        ))
    };
    let counts = |&c: &char| !c.is_whitespace() && c != ',';
    let characters: Vec<char> = inside.chars().filter(counts).collect();
    if let ['^', _, ..] | [] = characters[..] {
        return refuse("does not list its symbols");
    }
    let mut symbols = Vec::new();
    let mut rest = &characters[..];
    loop {
        let range;
        (range, rest) = match rest {
            [first, '-', last, after @ ..] => (*first..=*last, after),
            [only, after @ ..] => (*only..=*only, after),
            [] => return Ok(symbols),
        };
        if range.is_empty() {
            return refuse("runs backwards");
        }
        for c in range {
            if symbols.len() == LONGEST_RANGE {
                return refuse("has over a thousand symbols");
            }
            symbols.push(c.to_string().into());
        }
    }
}
