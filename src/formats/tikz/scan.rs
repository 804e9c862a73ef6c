//! A cursor over LaTeX source. Everything it returns is a slice of the source, so it has a place.

use crate::formats::diagnostic::offset_of;
use crate::formats::{Diagnostic, Read};

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    pub source: &'a str,
    pub rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn offset(&self) -> usize {
        offset_of(self.rest.trim_start(), self.source).unwrap_or(0)
    }

    pub fn refuse(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error("tikz", message).at(self.source, self.offset())
    }

    pub fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    pub fn take(&mut self, expected: &str) -> bool {
        self.rest
            .trim_start()
            .strip_prefix(expected)
            .inspect(|rest| self.rest = rest)
            .is_some()
    }

    /// A run of letters, such as `edge`.
    pub fn word(&mut self) -> &'a str {
        self.peek();
        let (word, rest) = self.rest.split_at(
            self.rest
                .find(|c: char| !c.is_ascii_alphabetic())
                .unwrap_or(self.rest.len()),
        );
        self.rest = rest;
        word
    }

    /// The name of `\name`, or the one character of `\,`.
    pub fn command(&mut self) -> Option<&'a str> {
        if !self.take("\\") {
            return None;
        }
        let first = self.rest.chars().next()?;
        if first.is_ascii_alphabetic() {
            return Some(self.word());
        }
        let (name, rest) = self.rest.split_at(first.len_utf8());
        self.rest = rest;
        Some(name)
    }

    /// What stands between `open` and its partner, if `open` comes next. Braces protect their inside.
    pub fn enclosed(&mut self, open: char) -> Read<Option<&'a str>> {
        if self.peek() != Some(open) {
            return Ok(None);
        }
        let close = match open {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        let (mut depth, mut braces, mut characters) = (0, 0_usize, self.rest.char_indices());
        while let Some((at, c)) = characters.next() {
            match c {
                '\\' => drop(characters.next()),
                _ if c == open && braces == 0 => depth += 1,
                _ if c == close && braces == 0 => depth -= 1,
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                let inner = &self.rest[1..at];
                self.rest = &self.rest[at + 1..];
                return Ok(Some(inner));
            }
        }
        Err(self.refuse(format!("this `{open}` is not closed")))
    }

    pub fn group(&mut self) -> Read<&'a str> {
        self.enclosed('{')?
            .ok_or_else(|| self.refuse("expected `{` here"))
    }
}

/// Cuts at each `separator` outside braces and quotes.
pub(super) fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let (mut parts, mut start, mut depth, mut quoted) = (Vec::new(), 0, 0_usize, false);
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => drop(characters.next()),
            '"' if depth == 0 => quoted ^= true,
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if c == separator && depth == 0 && !quoted => {
                parts.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

pub(super) fn unbraced(text: &str) -> &str {
    let mut scanner = Scanner {
        source: text,
        rest: text,
    };
    match scanner.enclosed('{') {
        Ok(Some(inner)) if scanner.peek().is_none() => inner,
        _ => text,
    }
}
