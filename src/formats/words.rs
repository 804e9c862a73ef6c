//! Words as people type them, and the lists of words that answer a `classes` problem.

use super::diagnostic::offset_of;
use super::label::is_epsilon;
use super::phrase::quoted;
use super::{Diagnostic, Limits, Read, yaml};
use crate::automata::{Alphabet, Word};

/// Cuts a text into symbols of the alphabet, longer ones first. Spaces and commas only separate.
pub(crate) fn spell(text: &str, alphabet: &Alphabet) -> Option<Word> {
    let longest = alphabet
        .symbols()
        .iter()
        .map(|symbol| symbol.len())
        .max()
        .unwrap_or(0);
    // From the end backwards: where the piece that starts at each place ends, if the rest can be cut.
    let mut ends = vec![None; text.len() + 1];
    ends[text.len()] = Some(text.len());
    for (at, c) in text.char_indices().rev() {
        let is_symbol = |&end: &usize| ends[end].is_some() && alphabet.contains(&text[at..end]);
        let skipped = Some(at + c.len_utf8())
            .filter(|&end| (c.is_whitespace() || c == ',') && ends[end].is_some());
        ends[at] = (at + 1..=text.len().min(at + longest))
            .rev()
            .find(is_symbol)
            .or(skipped);
    }
    let (mut word, mut at) = (Word::new(), 0);
    while at < text.len() {
        let end = ends[at]?;
        word.extend(
            alphabet
                .find(&text[at..end])
                .map(|id| alphabet.name(id).clone()),
        );
        at = end;
    }
    Some(word)
}

/// A word over the alphabet, or any spelling of the empty word.
pub(crate) fn parse(text: &str, alphabet: &Alphabet) -> Option<Word> {
    spell(text, alphabet).or_else(|| is_epsilon(text.trim()).then(Word::new))
}

/// Words with their offsets: one to a line, or between commas, or a YAML list under `classes`.
pub(crate) fn read_list(
    text: &str,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Read<Vec<(Word, usize)>> {
    let lines = || {
        text.lines()
            .map(|line| line.split('#').next().unwrap_or_default().trim())
            .filter(|line| !line.is_empty())
    };
    let mut typed = Vec::new();
    if lines().any(|line| line.contains(':') || line.starts_with("- ")) {
        let root = yaml::parse(text, limits)?;
        let listed = root.get("classes").or(root.get("words")).unwrap_or(&root);
        for item in listed.items() {
            typed.push((
                item.text_in(text, "a word, in a list such as `classes: [ε, a, ab]`")?
                    .to_owned(),
                item.offset,
            ));
        }
    } else {
        let long_symbols = alphabet
            .symbols()
            .iter()
            .any(|symbol| symbol.chars().nth(1).is_some());
        let separates = |c: char| {
            (",;[]{}".contains(c) || c.is_whitespace() && !long_symbols)
                && !alphabet.contains(&c.to_string())
        };
        for piece in lines()
            .flat_map(|line| line.split(separates))
            .map(str::trim)
            .filter(|piece| !piece.is_empty())
        {
            typed.push((
                piece.trim_matches(['"', '\'']).to_owned(),
                offset_of(piece, text).unwrap_or(0),
            ));
        }
    }
    if typed.is_empty() {
        return Err(Diagnostic::error(
            "empty",
            "the file is empty: it lists no words",
        ));
    }
    let read = |(typed, offset): (String, usize)| match parse(&typed, alphabet) {
        Some(word) => Ok((word, offset)),
        None => Err(Diagnostic::error(
            "bad-word",
            format!("{} is not a word over the alphabet", quoted(&typed)),
        )
        .advice("list one word for each class, one to a line, with ε for the empty word")
        .at(text, offset)),
    };
    typed.into_iter().map(read).collect()
}
