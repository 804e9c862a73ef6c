//! The Myhill–Nerode classes, and a suffix for each pair.

use super::block::{Block, Cell, MOST_COLUMNS, table, transition_table};
use crate::automata::{Dfa, StateId, access_words, separating_suffix};
use crate::text::phrase::{counted, spelt};
use crate::text::{Message, message};

/// The table of classes, and the table of suffixes. The DFA must be minimal.
pub(super) fn explain(dfa: &Dfa) -> Vec<Block> {
    let least_word = access_words(dfa);
    let name = |class| message!("[{}]", spelt(&least_word(class)));
    let mut blocks = vec![Block::Paragraph(message!(
        "The language has {}. Each is named by its least word; the table shows where \
         one more symbol leads, and * marks the classes inside the language.",
        counted(dfa.state_count(), "Myhill–Nerode class")
    ))];
    blocks.extend(transition_table(dfa, "class", name));
    let shown = dfa.state_count().min(MOST_COLUMNS + 1);
    if shown > 1 {
        let meaning = "For each two classes, this suffix makes exactly one of their \
            words a word of the language.";
        blocks.push(Block::Paragraph(meaning.into()));
        blocks.extend(suffix_table(dfa, shown, name));
    }
    if shown < dfa.state_count() {
        blocks.push(Block::Paragraph(message!(
            "Cut for length: the suffixes are those of the first {} classes.",
            shown
        )));
    }
    blocks
}

/// A triangle, in which each of the first `shown` classes meets those before it.
fn suffix_table(dfa: &Dfa, shown: usize, name: impl Fn(StateId) -> Message) -> Vec<Block> {
    let mut header = vec![Cell::plain("")];
    for class in StateId::range(shown - 1) {
        header.push(Cell::new(name(class)));
    }
    table(header, shown - 1, |row| {
        let class = StateId::new(row + 1);
        let mut cells = vec![Cell::new(name(class))];
        for other in StateId::range(shown - 1) {
            if other < class
                && let Some(suffix) = separating_suffix(dfa, class, other)
            {
                cells.push(Cell::plain(&spelt(&suffix)));
            } else {
                cells.push(Cell::plain(""));
            }
        }
        cells
    })
}
