//! Words as people type them.

use super::is_epsilon;
use crate::automata::{Alphabet, Word};

/// Cuts a text into symbols of the alphabet, longer ones first. Spaces
/// and commas only separate.
pub(crate) fn spell(text: &str, alphabet: &Alphabet) -> Option<Word> {
    let lengths = alphabet.symbols().iter().map(|symbol| symbol.len());
    let longest = lengths.max().unwrap_or(0);
    // From the end backwards: where the cut after each place is, if
    // the rest can be cut too.
    let mut cuts = vec![None; text.len() + 1];
    cuts[text.len()] = Some(text.len());
    for (at, c) in text.char_indices().rev() {
        let ends_symbol = |&end: &usize| cuts[end].is_some() && alphabet.contains(&text[at..end]);
        let next = at + c.len_utf8();
        let can_skip = (c.is_whitespace() || c == ',') && cuts[next].is_some();
        let mut ends = at + 1..=text.len().min(at + longest);
        cuts[at] = ends.rfind(ends_symbol).or(can_skip.then_some(next));
    }
    let mut word = Word::new();
    let mut at = 0;
    while at < text.len() {
        let end = cuts[at]?;
        if let Some(id) = alphabet.find(&text[at..end]) {
            word.push(alphabet.name(id).clone());
        }
        at = end;
    }
    Some(word)
}

/// A word over the alphabet, or any spelling of the empty word.
pub(crate) fn parse(text: &str, alphabet: &Alphabet) -> Option<Word> {
    spell(text, alphabet).or_else(|| is_epsilon(text.trim()).then(Word::new))
}
