//! YAML and JSON as a tree of text. This is the only module that knows `serde_yaml`.
//!
//! Its `Value` retypes scalars, drops repeated keys and expands aliases without bound, so the tree
//! is built by visitors of our own, under a budget.

mod depth;
mod visit;

use std::borrow::Cow;
use std::fmt::Write;

use serde::de::DeserializeSeed;

use super::phrase::{clipped, did_you_mean, quoted};
use super::{Diagnostic, Limits, Read};
use visit::{Progress, Retype, Shape};

#[derive(Debug)]
pub(crate) struct Node<'a> {
    pub value: Value<'a>,
    /// In bytes. Where the parser gives none, that of the scalar before.
    pub offset: usize,
}

#[derive(Debug)]
pub(crate) enum Value<'a> {
    /// As typed. A missing value is the empty text.
    Text(Cow<'a, str>),
    List(Vec<Node<'a>>),
    /// In the file's order, repeated keys included.
    Map(Vec<(Node<'a>, Node<'a>)>),
}

impl<'a> Node<'a> {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value {
            Some(text)
        } else {
            None
        }
    }

    pub fn is_blank(&self) -> bool {
        self.text() == Some("")
    }

    pub fn entries(&self) -> Option<&[(Node<'a>, Node<'a>)]> {
        match &self.value {
            Value::Map(entries) => Some(entries),
            _ => self.is_blank().then_some(&[]),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        let is_it = |name: &Node| {
            name.text()
                .is_some_and(|name| name.eq_ignore_ascii_case(key))
        };
        self.entries()?
            .iter()
            .find(|entry| is_it(&entry.0))
            .map(|entry| &entry.1)
    }

    /// `{a, b}`, which YAML takes for keys without values.
    pub fn is_set(&self) -> bool {
        matches!(&self.value, Value::Map(entries) if entries.iter().all(|entry| entry.1.is_blank()))
    }

    /// The items of a list or set. Anything else is a list of itself, and nothing is an empty list.
    pub fn items(&self) -> impl Iterator<Item = &Node<'a>> {
        let (list, set) = match &self.value {
            Value::List(items) => (&items[..], &[][..]),
            Value::Map(entries) if self.is_set() => (&[][..], &entries[..]),
            _ if self.is_blank() => (&[][..], &[][..]),
            _ => (std::slice::from_ref(self), &[][..]),
        };
        list.iter().chain(set.iter().map(|entry| &entry.0))
    }

    pub fn unexpected(&self, source: &str, expected: &str) -> Diagnostic {
        let found = match &self.value {
            Value::Text(text) if text.is_empty() => "nothing".to_owned(),
            Value::Text(text) => quoted(text),
            Value::List(_) => "a list".to_owned(),
            Value::Map(_) => "`key: value` entries".to_owned(),
        };
        Diagnostic::error(
            "unexpected-value",
            format!("expected {expected}, but found {found}"),
        )
        .at(source, self.offset)
    }

    pub fn text_in(&self, source: &str, expected: &str) -> Read<&str> {
        self.text().ok_or_else(|| self.unexpected(source, expected))
    }

    /// The entries of a map in one of the TA's files, where each key is `known` and given once.
    pub fn fields(
        &self,
        source: &str,
        known: &[&'static str],
    ) -> Read<Vec<(&'static str, &Node<'a>)>> {
        let mut fields: Vec<(&str, _)> = Vec::new();
        for (key, value) in self
            .entries()
            .ok_or_else(|| self.unexpected(source, "`key: value` entries"))?
        {
            let typed = key.text_in(source, "a key")?;
            let refuse = |code, message| Diagnostic::error(code, message).at(source, key.offset);
            let Some(&name) = known
                .iter()
                .find(|name| name.eq_ignore_ascii_case(&typed.replace('-', "_")))
            else {
                let help = did_you_mean(typed, known.iter().copied())
                    .unwrap_or_else(|| format!("the keys here are {}", known.join(", ")));
                return Err(
                    refuse("unknown-key", format!("unknown key {}", quoted(typed))).help(help),
                );
            };
            if fields.iter().any(|field| field.0 == name) {
                return Err(refuse(
                    "duplicate-key",
                    format!("the key `{name}` is given twice"),
                ));
            }
            fields.push((name, value));
        }
        Ok(fields)
    }
}

/// A file of one document.
pub(crate) fn parse<'a>(text: &'a str, limits: &Limits) -> Read<Node<'a>> {
    let (documents, tag) = parse_stream(text, limits)?;
    if let Some(offset) = tag {
        let error = Diagnostic::error("syntax", "a value that starts with `!` is a YAML tag")
            .advice("put the text in quotes");
        return Err(error.at(
            text,
            text[offset..]
                .find('!')
                .map_or(offset, |found| offset + found),
        ));
    }
    let mut documents = documents
        .into_iter()
        .filter(|document| !document.is_blank());
    let first = documents.next().unwrap_or(Node {
        value: Value::Text("".into()),
        offset: 0,
    });
    match documents.next() {
        Some(second) => Err(Diagnostic::error(
            "syntax",
            "the file holds more than one YAML document",
        )
        .at(text, second.offset)),
        None => Ok(first),
    }
}

/// Every document, and the place before the first tag. Tags are otherwise ignored.
pub(crate) fn parse_stream<'a>(
    text: &'a str,
    limits: &Limits,
) -> Read<(Vec<Node<'a>>, Option<usize>)> {
    if let Some(offset) = depth::too_deep(text, limits.nesting) {
        return Err(
            Limits::exceeded("nesting", limits.nesting, "brackets are nested too deeply")
                .at(text, offset),
        );
    }
    let mut progress = Progress::new(text);
    let mut documents = Vec::new();
    for document in serde_yaml::Deserializer::from_str(text) {
        documents.push(
            Shape(&mut progress)
                .deserialize(document)
                .map_err(|error| explain(&error, text))?,
        );
    }
    if progress.retyped {
        let mut again = Progress::new(text);
        for (document, node) in serde_yaml::Deserializer::from_str(text).zip(&mut documents) {
            Retype(&mut again, node)
                .deserialize(document)
                .map_err(|error| explain(&error, text))?;
        }
    }
    Ok((documents, progress.tag))
}

fn explain(error: &serde_yaml::Error, text: &str) -> Diagnostic {
    let full = error.to_string();
    if full.contains(visit::TOO_LARGE) || full.contains("repetition limit") {
        return Diagnostic::error(
            "limit",
            "the file's YAML aliases expand to far more than the file holds",
        );
    }
    let cause = full.split(" at line ").next().unwrap_or_default();
    let help = [
        ("unknown anchor", "text that starts with `*` needs quotes"),
        (
            "mapping values",
            "check the indentation, and put text that holds `: ` in quotes",
        ),
        (
            "expected ','",
            "a bracket may be left open, or a comma missing",
        ),
        (
            "expected key",
            "check the indentation, and put text that starts with a bracket in quotes",
        ),
        (
            "expected ':'",
            "each key needs a colon and a space after it",
        ),
        ("end of stream", "a quote may be left open"),
        (
            "cannot start any token",
            "indent with spaces only, and put odd characters in quotes",
        ),
    ];
    let help = help
        .iter()
        .find(|(sign, _)| cause.contains(sign))
        .map(|found| found.1.to_owned());
    let diagnostic = Diagnostic::error(
        "syntax",
        format!("this is not valid YAML: {}", clipped(cause, 200)),
    )
    .help(help);
    match error.location() {
        Some(location) => diagnostic.at(text, location.index()),
        None => diagnostic,
    }
}

/// YAML forbids tabs in indentation. Where a file also indents with spaces, the width of a tab
/// would be a guess, so it is left for the parser to refuse.
pub(crate) fn indent_with_spaces(text: String) -> String {
    if memchr::memchr(b'\t', text.as_bytes()).is_none() {
        return text;
    }
    let meaningful = |line: &&str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
    let mixed = text
        .lines()
        .filter(meaningful)
        .any(|line| line.starts_with(' '));
    let mut spaced = String::with_capacity(text.len());
    for line in text.lines() {
        let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
        spaced.extend([
            &if mixed && meaningful(&line) {
                indent.to_owned()
            } else {
                indent.replace('\t', "    ")
            },
            rest,
            "\n",
        ]);
    }
    spaced
}

/// JSON has no comments, but people write `//` at the start of a line.
pub(super) fn with_hash_comments(text: String) -> String {
    if memchr::memchr(b'/', text.as_bytes()).is_none() {
        return text;
    }
    let commented = |line: &str| {
        if line.trim_start().starts_with("// ") {
            line.replacen("//", "##", 1)
        } else {
            line.to_owned()
        }
    };
    text.split_inclusive('\n').map(commented).collect()
}

/// Text from one of the TA's files, ready for `parse`.
pub(crate) fn decode(bytes: Vec<u8>) -> Read<String> {
    let text = super::decode::decode(bytes, &Limits::OWN_FILES)?.text;
    // Quotes inside a prompt or a comment are the author's own, where the file is valid with them.
    let opens_value = |line: &str| {
        line.split([':', '[', ','])
            .skip(1)
            .any(|rest| rest.trim_start().starts_with(['“', '‘']))
    };
    let straightened = |line: &str| {
        if opens_value(line) && !line.contains('"') {
            super::decode::straighten_quotes(line.to_owned())
        } else {
            line.to_owned()
        }
    };
    Ok(indent_with_spaces(
        text.split_inclusive('\n').map(straightened).collect(),
    ))
}

/// A JSON string that YAML reads alike, and that `decode` leaves as it is.
pub(crate) fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    let fragile = !super::decode::survives(text);
    for c in text.chars() {
        let _ = match c {
            '"' | '\\' => write!(quoted, "\\{c}"),
            '\u{10000}'.. | ' '..='~' => quoted.write_char(c),
            _ if fragile => write!(quoted, "\\u{:04x}", u32::from(c)),
            _ => quoted.write_char(c),
        };
    }
    quoted + "\""
}

/// Without quotes where that is safe.
pub(crate) fn scalar(text: &str) -> Cow<'_, str> {
    let plain = !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_ε".contains(c));
    if plain {
        text.into()
    } else {
        string(text).into()
    }
}
