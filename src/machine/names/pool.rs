//! The names of states, one after another in one string.

use crate::automata::StateId;

const USUAL_LENGTH: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Pool {
    pub text: String,
    /// Where each name starts in the text, and last where the next one will.
    pub starts: Vec<usize>,
}

impl Pool {
    /// q0, q1, …
    pub fn numbered(count: usize) -> Self {
        let (mut text, mut starts) = (String::new(), vec![0]);
        for state in StateId::range(count) {
            append_numbered(&mut text, state);
            starts.push(text.len());
        }
        Self { text, starts }
    }

    pub fn reserve(&mut self, count: usize) {
        self.starts.reserve(count + 1);
        self.text.reserve(USUAL_LENGTH * count);
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn get(&self, state: StateId) -> &str {
        &self.text[self.starts[state.index()]..self.starts[state.index() + 1]]
    }

    #[inline]
    pub fn push(&mut self, name: &str) -> StateId {
        self.text.push_str(name);
        self.starts.push(self.text.len());
        StateId::new(self.len() - 1)
    }
}

/// Adds `q7` for state 7.
pub(super) fn append_numbered(text: &mut String, state: StateId) {
    text.push('q');
    // So few bytes are pushed faster than they are copied. The mask shows that each is ASCII.
    for digit in itoa::Buffer::new().format(state.index()).bytes() {
        text.push(char::from(digit & 0x7f));
    }
}
