//! Random damage to a file, for the tests of whatever reads one.

use proptest::prelude::*;
use proptest::sample::Index;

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

/// A place, how many bytes there go, and what comes: a splinter, or
/// else those bytes repeated.
pub(crate) type Mutation = (Index, usize, usize);

/// A few of them.
pub(crate) fn any_mutations() -> impl Strategy<Value = Vec<Mutation>> {
    let mutation = (any::<Index>(), 0..12_usize, 0..SPLINTERS.len() + 8);
    prop::collection::vec(mutation, 1..5)
}

/// The text with each mutation made in turn.
pub(crate) fn mutated(text: &str, mutations: &[Mutation]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for &(place, length, splinter) in mutations {
        let at = place.index(bytes.len() + 1);
        let old = at..bytes.len().min(at + length);
        let new = match SPLINTERS.get(splinter) {
            Some(splinter) => splinter.as_bytes().to_vec(),
            None => bytes[old.clone()].repeat(splinter % 4),
        };
        bytes.splice(old, new);
    }
    bytes
}
