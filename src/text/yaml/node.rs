//! The tree of a YAML file, and errors that point into it.

use std::borrow::Cow;

use crate::text::phrase::{did_you_mean, quoted};
use crate::text::{Choice, Code, Finding, Message, message};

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
    Map(Vec<Entry<'a>>),
}

#[derive(Debug)]
pub(crate) struct Entry<'a> {
    pub key: Node<'a>,
    pub value: Node<'a>,
}

impl<'a> Node<'a> {
    /// `None` for a list or a map.
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Whether it is missing, or the empty text.
    pub fn is_blank(&self) -> bool {
        self.text() == Some("")
    }

    /// The entries of a map. Nothing at all is an empty map.
    pub fn entries(&self) -> Option<&[Entry<'a>]> {
        match &self.value {
            Value::Map(entries) => Some(entries),
            _ if self.is_blank() => Some(&[]),
            _ => None,
        }
    }

    /// The first value under this key, in any letter case.
    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        let is_key = |typed: &str| typed.eq_ignore_ascii_case(key);
        let mut entries = self.entries()?.iter();
        let entry = entries.find(|entry| entry.key.text().is_some_and(is_key))?;
        Some(&entry.value)
    }

    /// The value under a key that must be there.
    pub fn required(&self, key: &'static str) -> Result<&Node<'a>, Finding> {
        self.get(key).ok_or_else(|| {
            Finding::error(Code::MissingKey, message!("`{}` is missing here", key)).at(self.offset)
        })
    }

    /// The text under a key that must be there.
    pub fn required_text(&self, key: &'static str) -> Result<&str, Finding> {
        self.required(key)?.expect_text("a name or a number")
    }

    /// The text under a key, which is empty if there is none.
    pub fn text_under(&self, key: &str) -> &str {
        self.get(key).and_then(Node::text).unwrap_or_default()
    }

    /// Whether `true` stands under a key.
    pub fn is_true(&self, key: &str) -> bool {
        self.text_under(key) == "true"
    }

    /// `{a, b}`, which YAML takes for keys without values.
    pub fn is_set(&self) -> bool {
        match &self.value {
            Value::Map(entries) => entries.iter().all(|entry| entry.value.is_blank()),
            _ => false,
        }
    }

    /// The items of a list or set. Anything else is a list of itself, and
    /// nothing is an empty list.
    pub fn items(&self) -> impl Iterator<Item = &Node<'a>> {
        let (list, set): (&[Node], &[Entry]) = match &self.value {
            Value::List(items) => (items, &[]),
            Value::Map(entries) if self.is_set() => (&[], entries),
            _ if self.is_blank() => (&[], &[]),
            _ => (std::slice::from_ref(self), &[]),
        };
        list.iter().chain(set.iter().map(|entry| &entry.key))
    }

    /// The error for finding this node where something else was `expected`.
    pub fn unexpected(&self, expected: impl Into<Message>) -> Finding {
        let found = match &self.value {
            Value::Text(text) if text.is_empty() => "nothing".into(),
            Value::Text(text) => quoted(text),
            Value::List(_) => "a list".into(),
            Value::Map(_) => "`key: value` entries".into(),
        };
        let message = message!("expected {}, but found {}", expected.into(), found);
        Finding::error(Code::UnexpectedValue, message).at(self.offset)
    }

    /// Its text, or an error that says what was `expected`.
    pub fn expect_text(&self, expected: &'static str) -> Result<&str, Finding> {
        self.text().ok_or_else(|| self.unexpected(expected))
    }

    /// Yes or no.
    pub fn expect_flag(&self) -> Result<bool, Finding> {
        match self.text().map(str::to_ascii_lowercase).as_deref() {
            Some("true" | "yes") => Ok(true),
            Some("false" | "no") => Ok(false),
            _ => Err(self.unexpected("`true` or `false`")),
        }
    }

    /// Its entries, or an error that says what was `expected`.
    pub fn expect_entries(&self, expected: &'static str) -> Result<&[Entry<'a>], Finding> {
        self.entries().ok_or_else(|| self.unexpected(expected))
    }

    /// The value that its text names, or an error that lists the names.
    pub fn expect_choice<T: Choice>(&self) -> Result<T, Finding> {
        self.text().and_then(T::named).ok_or_else(|| {
            let names = T::all().map(|value| quoted(value.name()));
            self.unexpected(message!("one of {}", Message::joined(names, ", ")))
        })
    }

    /// The entries of a map in one of the staff's files, where each key is
    /// `known` and given once.
    pub fn fields(
        &self,
        known: &[&'static str],
    ) -> Result<Vec<(&'static str, &Node<'a>)>, Finding> {
        let mut fields = Vec::new();
        for Entry { key, value } in self.expect_entries("`key: value` entries")? {
            let name = key.one_of(known)?;
            if fields.iter().any(|&(earlier, _)| earlier == name) {
                let message = message!("the setting `{}` is given twice", name);
                return Err(Finding::error(Code::DuplicateKey, message).at(key.offset));
            }
            fields.push((name, value));
        }
        Ok(fields)
    }

    fn one_of(&self, keys: &[&'static str]) -> Result<&'static str, Finding> {
        let typed = self.expect_text("the name of a setting")?;
        let wanted = typed.replace('-', "_");
        if let Some(key) = keys.iter().find(|key| key.eq_ignore_ascii_case(&wanted)) {
            return Ok(key);
        }
        let all = || message!("the settings here are {}", keys.join(", "));
        let help = did_you_mean(typed, keys.iter().copied()).unwrap_or_else(all);
        let message = message!("unknown setting {}", quoted(typed));
        let error = Finding::error(Code::UnknownKey, message);
        Err(error.help(help).at(self.offset))
    }
}
