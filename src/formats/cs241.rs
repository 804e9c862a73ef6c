//! The DFA files of Waterloo's CS 241: `.ALPHABET`, `.STATES` and `.TRANSITIONS`.

use super::format::{Clues, Sureness};
use crate::automata::{StateId, Symbol};
use crate::machine::{Draft, Machine};
use crate::notation::symbols::character_range;
use crate::notation::{Context, Dialect};
use crate::text::phrase::{did_you_mean, quoted};
use crate::text::{Code, Finding, Piece, message};

/// Certain of a text that opens with one of its sections.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    match clues.first_line {
        ".ALPHABET" | ".STATES" => Sureness::Certain,
        _ => Sureness::No,
    }
}

/// The machine in such a file. The test words under `.INPUT` are passed over.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let mut reader = Reader {
        piece,
        draft: Draft::new(piece, context, Dialect::Plain),
    };
    let mut alphabet = Vec::new();
    let mut section = "";
    for line in piece.text().lines().map(str::trim) {
        let words: Vec<_> = line.split_whitespace().collect();
        match (section, line) {
            (_, ".INPUT") => break,
            (_, ".ALPHABET" | ".STATES" | ".TRANSITIONS") => section = line,
            (".ALPHABET", _) => alphabet.extend(reader.symbols(&words)?),
            (".STATES", _) => reader.add_states(&words)?,
            (".TRANSITIONS", _) => reader.add_moves(&words)?,
            _ => {}
        }
    }
    if !alphabet.is_empty() {
        let symbols = alphabet.iter().map(|symbol| &**symbol);
        reader.draft.declare_alphabet(symbols.collect());
    }
    reader.draft.finish("list the states under `.STATES`")
}

struct Reader<'a> {
    piece: &'a Piece,
    draft: Draft<'a>,
}

impl Reader<'_> {
    /// The first of all is the start state, and `!` follows each accepting one.
    fn add_states(&mut self, words: &[&str]) -> Result<(), Finding> {
        for word in words {
            let accepting_name = word.strip_suffix('!').filter(|name| !name.is_empty());
            let name = accepting_name.unwrap_or(word);
            let state = self.draft.state(name, self.piece.place_of(word))?;
            if state.index() == 0 {
                self.draft.start(state);
            }
            if accepting_name.is_some() {
                self.draft.accept(state);
            }
        }
        Ok(())
    }

    fn add_moves(&mut self, words: &[&str]) -> Result<(), Finding> {
        match words {
            [] => Ok(()),
            [from, labels @ .., to] if !labels.is_empty() => {
                let from = self.state(from)?;
                let to = self.state(to)?;
                for label in labels {
                    for symbol in self.symbols(&[label])? {
                        self.draft.word_edge(from, &[&symbol], to)?;
                    }
                }
                Ok(())
            }
            [first, ..] => {
                let message = "a move needs a state, symbols and a target, as in `p a b q`";
                Err(Finding::error(Code::Syntax, message).at(self.piece.place_of(first)))
            }
        }
    }

    fn state(&self, name: &str) -> Result<StateId, Finding> {
        let names = &self.draft.names;
        names.find(name).ok_or_else(|| {
            let message = message!("{} is not listed under `.STATES`", quoted(name));
            let error = Finding::error(Code::UnknownState, message);
            let error = error.help_if_any(did_you_mean(name, names.iter()));
            error.at(self.piece.place_of(name))
        })
    }

    fn symbols(&self, words: &[&str]) -> Result<Vec<Symbol>, Finding> {
        let mut symbols = Vec::new();
        for word in words {
            let range = match characters(word)[..] {
                [only] => character_range(only, only),
                [first, '-', last] => character_range(first, last),
                _ => None,
            };
            symbols.extend(range.ok_or_else(|| {
                let message = message!("{} is neither a character nor a range", quoted(word));
                Finding::error(Code::BadRange, message).at(self.piece.place_of(word))
            })?);
        }
        Ok(symbols)
    }
}

/// The characters of a word, with escapes such as `\s` and `\x41` carried out.
fn characters(mut word: &str) -> Vec<char> {
    let mut characters = Vec::new();
    while let Some(first) = word.chars().next() {
        let (character, length) = escape_at_start_of(word).unwrap_or((first, first.len_utf8()));
        characters.push(character);
        word = &word[length..];
    }
    characters
}

/// The character that an escape stands for, and the escape's length.
fn escape_at_start_of(text: &str) -> Option<(char, usize)> {
    let character = match text.get(..2)? {
        "\\s" => ' ',
        "\\n" => '\n',
        "\\r" => '\r',
        "\\t" => '\t',
        "\\\\" => '\\',
        "\\x" => return Some((u8::from_str_radix(text.get(2..4)?, 16).ok()?.into(), 4)),
        _ => return None,
    };
    Some((character, 2))
}
