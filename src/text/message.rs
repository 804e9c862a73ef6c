//! A sentence that knows which of its parts are words, states and typed text.
//!
//! A report can then set each part in its own way without parsing the sentence, and
//! nothing that a user typed can pass for markup.

use std::fmt::{Display, Write};
use std::ops::Range;

use schemars::JsonSchema;
use serde::{Serialize, Serializer};

/// What a part of a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Text,
    /// Something that is typed in a file: a key, a label, a sign.
    Code,
    /// A word over an alphabet.
    Word,
    /// The name of a state, or of a set of states.
    State,
}

impl Role {
    /// Whether plain text has backticks round such a part.
    pub fn is_quoted(self) -> bool {
        matches!(self, Self::Code | Self::Word)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Part<'a> {
    pub role: Role,
    pub text: &'a str,
}

/// It has no `Display`, so that `format!` cannot flatten it by
/// accident: use [`message!`].
#[derive(Clone, Debug, Default, PartialEq, Eq, JsonSchema)]
#[schemars(inline, with = "String", description = "")]
pub(crate) struct Message {
    /// The sentence as plain text.
    text: String,
    /// The parts that are more than text, in order and without their backticks.
    marks: Vec<(Role, Range<usize>)>,
}

/// Like `format!`, for a [`Message`]. Each `{}` takes a [`Phrase`], and backticks in the
/// template mark code. Any other brace is text.
macro_rules! message {
    ($template:literal $(, $filler:expr)+ $(,)?) => {{
        const {
            let fillers = [$(stringify!($filler)),+].len();
            let holes = $crate::text::holes_in($template);
            assert!(holes == fillers, "wrong number of fillers");
        }
        $crate::text::Message::fill($template, &[$(&$filler),+])
    }};
}
pub(crate) use message;

/// How often `{}` occurs, so that [`message!`] can check its
/// arguments while it is compiled.
pub(crate) const fn holes_in(template: &str) -> usize {
    let mut rest = template.as_bytes();
    let mut holes = 0;
    while let [first, after @ ..] = rest {
        if let (b'{', [b'}', ..]) = (*first, after) {
            holes += 1;
        }
        rest = after;
    }
    holes
}

/// What can stand in a message: another message with its parts, or
/// anything else as plain text.
pub(crate) trait Phrase {
    fn append_to(&self, message: &mut Message);
}

impl<T: Display + ?Sized> Phrase for T {
    fn append_to(&self, message: &mut Message) {
        let _ = write!(message.text, "{self}");
    }
}

impl Phrase for Message {
    fn append_to(&self, message: &mut Message) {
        let shift = message.text.len();
        for (role, range) in &self.marks {
            let shifted = range.start + shift..range.end + shift;
            message.marks.push((*role, shifted));
        }
        message.text += &self.text;
    }
}

impl Phrase for &Message {
    fn append_to(&self, message: &mut Message) {
        (**self).append_to(message);
    }
}

impl Message {
    /// A message of one part.
    pub fn part(role: Role, text: &str) -> Self {
        let quote = if role.is_quoted() { "`" } else { "" };
        Self {
            text: [quote, text, quote].concat(),
            marks: vec![(role, quote.len()..quote.len() + text.len())],
        }
    }

    /// Text from elsewhere, in which nothing is marked.
    pub fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            marks: Vec::new(),
        }
    }

    /// An author's text, in which backticks mark code if they pair up.
    pub fn with_backticks(text: &str) -> Self {
        if text.matches('`').count() % 2 == 1 {
            return Self::plain(text);
        }
        Self::fill(text, &[])
    }

    /// The work of [`message!`]. Once the fillers run out, `{}` is text.
    pub fn fill(template: &str, fillers: &[&dyn Phrase]) -> Self {
        let likely_length = template.len() + 16 * fillers.len();
        let mut message = Self::plain(String::with_capacity(likely_length));
        let mut fillers = fillers.iter();
        let mut code_start = None;
        let mut rest = template;
        while let Some(at) = rest.bytes().position(|byte| byte == b'`' || byte == b'{') {
            message.text += &rest[..at];
            rest = &rest[at..];
            if let Some(after) = rest.strip_prefix("{}")
                && let Some(filler) = fillers.next()
            {
                filler.append_to(&mut message);
                rest = after;
                continue;
            }
            if rest.starts_with('`') {
                match code_start.take() {
                    None => code_start = Some(message.text.len() + 1),
                    Some(start) => message.mark_as_code(start),
                }
            }
            message.text += &rest[..1];
            rest = &rest[1..];
        }
        message.text += rest;
        message
    }

    /// All from `start` on becomes one part, whatever parts it had.
    fn mark_as_code(&mut self, start: usize) {
        self.marks.retain(|(_, range)| range.start < start);
        self.marks.push((Role::Code, start..self.text.len()));
    }

    /// Adds a phrase at the end.
    pub fn push(&mut self, phrase: impl Phrase) {
        phrase.append_to(self);
    }

    /// The phrases with a separator between each two.
    pub fn joined(phrases: impl IntoIterator<Item = impl Phrase>, separator: &str) -> Self {
        let mut message = Self::default();
        for (number, phrase) in phrases.into_iter().enumerate() {
            if number > 0 {
                message.text += separator;
            }
            message.push(phrase);
        }
        message
    }

    /// As plain text, with backticks round words and code.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether it says nothing, as a list of no items does.
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The parts in order, without their backticks.
    pub fn parts(&self) -> Vec<Part<'_>> {
        let part = |role, range: Range<usize>| Part {
            role,
            text: &self.text[range],
        };
        let mut parts = Vec::with_capacity(2 * self.marks.len() + 1);
        let mut done = 0;
        for (role, range) in &self.marks {
            let quote = usize::from(role.is_quoted());
            parts.push(part(Role::Text, done..range.start - quote));
            parts.push(part(*role, range.clone()));
            done = range.end + quote;
        }
        parts.push(part(Role::Text, done..self.text.len()));
        parts.retain(|part| part.role != Role::Text || !part.text.is_empty());
        parts
    }

    /// The rest, if it opens with this text.
    pub fn strip_prefix(&self, opening: &str) -> Option<Self> {
        let text = self.text.strip_prefix(opening)?.to_owned();
        let shifted = |(role, range): &(Role, Range<usize>)| {
            Some((
                *role,
                range.start.checked_sub(opening.len())?..range.end - opening.len(),
            ))
        };
        let marks = self.marks.iter().map(shifted).collect::<Option<_>>()?;
        Some(Self { text, marks })
    }

    /// Cut after `most` characters. A quoted part that loses its end becomes text.
    pub fn clipped(mut self, most: usize) -> Self {
        let Some((cut, _)) = self.text.char_indices().nth(most) else {
            return self;
        };
        self.text.replace_range(cut.., "…");
        self.marks.retain_mut(|(role, range)| {
            let is_whole = range.end < cut;
            range.end = range.end.min(cut);
            is_whole || !role.is_quoted() && range.start < cut
        });
        self
    }
}

impl From<&'static str> for Message {
    /// One of nerode's own sentences, in which backticks mark code.
    fn from(sentence: &'static str) -> Self {
        Self::with_backticks(sentence)
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(message: &Message) -> Vec<(Role, &str)> {
        let parts = message.parts().into_iter();
        parts.map(|part| (part.role, part.text)).collect()
    }

    #[test]
    fn a_users_backticks_and_braces_are_not_markup() {
        let state = Message::part(Role::State, "`{}");
        let word = Message::part(Role::Word, "a`b");
        let message = message!("{} reads {} under `{}: {x}`", state, word, "ke`y");
        assert_eq!(message.as_str(), "`{} reads `a`b` under `ke`y: {x}`");
        let expected = [
            (Role::State, "`{}"),
            (Role::Text, " reads "),
            (Role::Word, "a`b"),
            (Role::Text, " under "),
            (Role::Code, "ke`y: {x}"),
        ];
        assert_eq!(parts(&message), expected);
    }

    #[test]
    fn clipping_anywhere_leaves_whole_parts() {
        let message = message!("é {} `é`", Message::part(Role::State, "qé"));
        let expected = [(Role::Text, "é "), (Role::State, "q"), (Role::Text, "…")];
        assert_eq!(parts(&message.clone().clipped(3)), expected);
        for most in 0..10 {
            let clipped = message.clone().clipped(most);
            let text: String = clipped.parts().iter().map(|part| part.text).collect();
            assert_eq!(text.replace('`', ""), clipped.as_str().replace('`', ""));
        }
    }
}
