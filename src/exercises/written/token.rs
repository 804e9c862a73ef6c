//! The words and signs of a written answer.

use crate::text::Message;
use crate::text::phrase::quoted;

/// So many words and signs are read. An answer has dozens.
pub(super) const MOST_TOKENS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::exercises) enum Sign {
    /// A word of English, a word over the alphabet, or a name.
    Text,
    /// One that is surely no English.
    Quoted,
    /// With the bracket: `(`, `[` or `{`.
    Open(char),
    Close,
    Comma,
    Colon,
    /// Between two columns.
    Cell,
    Equals,
    /// With its label, if it has one.
    Arrow,
    Union,
    /// The end of a line or a sentence.
    Stop,
    Query,
    /// It stands in no text, and says what is in doubt there.
    Doubt,
}

#[derive(Clone, Debug)]
pub(in crate::exercises) struct Token {
    pub sign: Sign,
    pub text: String,
    pub offset: usize,
    /// Whether it follows the one before without a space.
    pub is_attached: bool,
}

impl Token {
    pub(super) fn new(sign: Sign, text: &str, offset: usize) -> Self {
        Self {
            sign,
            text: text.to_owned(),
            offset,
            is_attached: false,
        }
    }

    /// For a sentence.
    pub(super) fn mention(&self) -> Message {
        match self.sign {
            Sign::Doubt => Message::plain(&self.text),
            Sign::Cell => "its layout in columns".into(),
            Sign::Open(_) => "what stands in brackets".into(),
            _ => quoted(&self.text),
        }
    }

    pub(super) fn has_text(&self) -> bool {
        matches!(self.sign, Sign::Text | Sign::Quoted)
    }
}
