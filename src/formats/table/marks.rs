//! The arrows and stars that mark a state as the start or as accepting.

use super::cells::unwrapped;
use crate::automata::StateId;
use crate::machine::Draft;
use crate::notation::signs::arrow_at_start_of;

const START_SUFFIX: &str = "(start)";
const ACCEPT_MARKS: [&str; 6] = ["\\*", "*", "∗", "(accept)", "(accepting)", "(final)"];

#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub start: bool,
    pub accept: bool,
}

impl Marks {
    /// Makes a state what the marks say.
    pub fn put_on(self, state: StateId, draft: &mut Draft) {
        if self.start {
            draft.start(state);
        }
        if self.accept {
            draft.accept(state);
        }
    }

    /// Takes the marks off a cell and notes them. What is left is the name.
    pub fn take_from<'a>(&mut self, mut cell: &'a str) -> &'a str {
        loop {
            cell = unwrapped(cell);
            if let Some(rest) = without_start_mark(cell) {
                self.start = true;
                cell = rest;
            } else if let Some(rest) = without_accept_mark(cell) {
                self.accept = true;
                cell = rest;
            } else {
                return cell;
            }
        }
    }
}

fn without_start_mark(cell: &str) -> Option<&str> {
    let after_arrow = arrow_at_start_of(cell).map(|length| &cell[length..]);
    after_arrow
        .or(cell.strip_prefix('>'))
        .or(cell.strip_suffix(START_SUFFIX))
}

fn without_accept_mark(cell: &str) -> Option<&str> {
    let without = |mark: &str| cell.strip_prefix(mark).or(cell.strip_suffix(mark));
    ACCEPT_MARKS.into_iter().find_map(without)
}

/// A quick test that few files or lines of other formats pass.
pub(super) fn may_mark_start(text: &str) -> bool {
    !text.is_ascii() || memchr::memchr3(b'>', b'\\', b'(', text.as_bytes()).is_some()
}

/// Whether a line could be the row of a start state.
pub(super) fn marks_start(line: &str) -> bool {
    if !may_mark_start(line) {
        return false;
    }
    let is_padding = |c: char| c.is_whitespace() || "|,;\"`'$".contains(c);
    let mut marks = Marks::default();
    marks.take_from(line.trim_start_matches(is_padding));
    marks.start || line.contains('|') && line.contains(START_SUFFIX)
}
