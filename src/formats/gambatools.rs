//! gambatools: lines that open with a keyword, and a line `from to symbol…` for each edge.

use super::format::{Clues, Sureness};
use crate::automata::StateId;
use crate::machine::{Draft, Machine, other_machine};
use crate::notation::{Context, Dialect};
use crate::text::{Code, Finding, Piece};

const USUAL_EPSILON: &str = "_";

/// Sure of a text with the lines `initial …` and `final …`, in bare words.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    let has_line = |keyword: &str| {
        clues.lines_at_ends().any(|line| {
            let rest = line.strip_prefix(keyword);
            let is_keyword = rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' '));
            is_keyword && !line.contains([':', '=']) && !line.contains(" state")
        })
    };
    if has_line("initial") && has_line("final") {
        Sureness::Sure
    } else {
        Sureness::No
    }
}

/// The DFA or NFA in such a file.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let mut reader = Reader {
        piece,
        draft: Draft::new(piece, context, Dialect::Plain),
        epsilon: USUAL_EPSILON,
    };
    // These decide what the labels mean, wherever they stand.
    for words in lines_as_words(piece.text()) {
        reader.note_symbols(&words)?;
    }
    for words in lines_as_words(piece.text()) {
        reader.line(&words)?;
    }
    reader.draft.finish("name a state after `initial`")
}

fn lines_as_words(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let is_comment = |line: &&str| line.trim_start().starts_with(['%', '#']);
    let lines = text.lines().filter(move |line| !is_comment(line));
    lines.map(|line| line.split_whitespace().collect())
}

struct Reader<'a> {
    piece: &'a Piece,
    draft: Draft<'a>,
    epsilon: &'a str,
}

impl<'a> Reader<'a> {
    fn note_symbols(&mut self, words: &[&'a str]) -> Result<(), Finding> {
        let other_kind = match words {
            ["stack_symbols", ..] => other_machine("pda"),
            ["tape_symbols", ..] => other_machine("turing"),
            _ => None,
        };
        if let Some(refusal) = other_kind {
            return Err(refusal.at(self.piece.place_of(words[0])));
        }
        match words {
            ["epsilon", sign] => self.epsilon = sign,
            ["input_symbols", symbols @ ..] => {
                if symbols.contains(&self.epsilon) {
                    self.epsilon = "";
                }
                self.draft
                    .declare_alphabet(symbols.iter().copied().collect());
            }
            _ => {}
        }
        Ok(())
    }

    fn line(&mut self, words: &[&str]) -> Result<(), Finding> {
        match words {
            [] | ["epsilon", _] | ["input_symbols", ..] => {}
            ["states", names @ ..] => self.mark(names, |_, _| {})?,
            ["initial", names @ ..] => self.mark(names, Draft::start)?,
            ["final", names @ ..] => self.mark(names, Draft::accept)?,
            [from, to, labels @ ..] if !labels.is_empty() => {
                let from = self.state(from)?;
                let to = self.state(to)?;
                for &typed in labels {
                    let label = if typed == self.epsilon { "" } else { typed };
                    self.draft
                        .edge(from, label, to, self.piece.place_of(typed))?;
                }
            }
            [first, ..] => {
                let message = "a move needs a state, its target and a symbol, as in `p q a`";
                return Err(Finding::error(Code::Syntax, message).at(self.piece.place_of(first)));
            }
        }
        Ok(())
    }

    fn state(&mut self, name: &str) -> Result<StateId, Finding> {
        self.draft.state(name, self.piece.place_of(name))
    }

    fn mark(&mut self, names: &[&str], mark: fn(&mut Draft<'a>, StateId)) -> Result<(), Finding> {
        for name in names {
            let state = self.state(name)?;
            mark(&mut self.draft, state);
        }
        Ok(())
    }
}
