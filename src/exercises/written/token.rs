//! The words and signs of a written answer.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    /// A word of English, a word over the alphabet, or a name.
    Text,
    /// Text that is surely no English.
    Quoted,
    Open(char),
    Close,
    Comma,
    /// A colon or an equals sign.
    Is,
    /// The edge between two columns.
    Cell,
    /// Its text is its label.
    Arrow,
    /// An end of what a document has in a box.
    Box,
    /// The end of a line or a sentence.
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub sign: Sign,
    pub text: String,
    /// The text as the lists of keywords have it: `non-members` for `**Non_members**`.
    pub keyword: String,
    pub offset: usize,
}

impl Token {
    pub fn new(sign: Sign, text: &str, offset: usize) -> Self {
        let bare = if sign == Sign::Text { text } else { "" };
        let keyword = bare.trim_matches(['*', '_', '^']).replace(['_', '–'], "-");
        Self {
            sign,
            text: text.to_owned(),
            keyword: keyword.to_lowercase(),
            offset,
        }
    }
}
