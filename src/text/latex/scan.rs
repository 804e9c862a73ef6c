//! Scanning LaTeX. All that is returned is a slice of the source, so it has a place.

use crate::text::{Code, Finding, Message, Scanner, message};

/// LaTeX's tokens. White space before each is passed over.
pub(crate) trait ScanLatex<'a> {
    /// The offset of the next token.
    fn next_offset(&self) -> usize;

    /// An error that points at the next token.
    fn refuse(&self, message: impl Into<Message>) -> Finding;

    /// The first character of the next token.
    fn next_character(&mut self) -> Option<char>;

    /// Takes `expected` if it comes next.
    fn take(&mut self, expected: &str) -> bool;

    /// A run of letters, such as `edge`.
    fn word(&mut self) -> &'a str;

    /// The name of `\name`, or the one character of `\,`.
    fn command(&mut self) -> Option<&'a str>;

    /// What stands between `open` and its partner, if `open` comes next.
    /// Braces protect their inside.
    fn enclosed(&mut self, open: char) -> Result<Option<&'a str>, Finding>;

    /// What stands in the braces that must come next.
    fn group(&mut self) -> Result<&'a str, Finding>;

    /// The argument of `\verb` or the like, in which `%` and braces are characters.
    fn verbatim(&mut self) -> &'a str;

    /// Whether a length in square brackets comes at once, as in `\\[2pt]`.
    fn is_at_length(&self) -> bool;
}

impl<'a> ScanLatex<'a> for Scanner<'a> {
    fn next_offset(&self) -> usize {
        self.string().len() - self.after().trim_start().len()
    }

    fn refuse(&self, message: impl Into<Message>) -> Finding {
        Finding::error(Code::Tikz, message).at(self.next_offset())
    }

    fn next_character(&mut self) -> Option<char> {
        self.eat_whitespace();
        self.peek()
    }

    fn take(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        ahead.eat_whitespace();
        let is_next = ahead.eat_if(expected);
        if is_next {
            *self = ahead;
        }
        is_next
    }

    fn verbatim(&mut self) -> &'a str {
        self.eat_if('*');
        let close = self.eat().filter(|&open| open != '{').unwrap_or('}');
        let text = self.eat_until([close, '\n']);
        self.eat_if(close);
        text
    }

    fn is_at_length(&self) -> bool {
        let starts_number = |c: char| c.is_ascii_digit() || "-.".contains(c);
        self.at('[') && self.scout(1).is_some_and(starts_number)
    }

    fn word(&mut self) -> &'a str {
        self.eat_whitespace();
        self.eat_while(char::is_ascii_alphabetic)
    }

    fn command(&mut self) -> Option<&'a str> {
        if !self.take("\\") {
            return None;
        }
        let start = self.cursor();
        if self.eat()?.is_ascii_alphabetic() {
            self.eat_while(char::is_ascii_alphabetic);
        }
        Some(self.from(start))
    }

    fn enclosed(&mut self, open: char) -> Result<Option<&'a str>, Finding> {
        if self.next_character() != Some(open) {
            return Ok(None);
        }
        let close = match open {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        let mut ahead = *self;
        let mut depth = 0;
        let mut braces = 0_usize;
        while let Some(c) = ahead.eat() {
            match c {
                '\\' => _ = ahead.eat(),
                _ if c == open && braces == 0 => depth += 1,
                _ if c == close && braces == 0 => depth -= 1,
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                let inside = self.get(self.cursor() + 1..ahead.cursor() - 1);
                *self = ahead;
                return Ok(Some(inside));
            }
        }
        Err(self.refuse(message!("this `{}` is not closed", open)))
    }

    fn group(&mut self) -> Result<&'a str, Finding> {
        let inside = self.enclosed('{')?;
        inside.ok_or_else(|| self.refuse("expected `{` here"))
    }
}

/// Cuts at each `separator` outside braces and quotes, and trims the parts.
pub(crate) fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let mut scanner = Scanner::new(text);
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut in_quotes = false;
    while let Some(c) = scanner.eat() {
        match c {
            '\\' => _ = scanner.eat(),
            '"' if depth == 0 => in_quotes = !in_quotes,
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if c == separator && depth == 0 && !in_quotes => {
                parts.push(text[start..scanner.cursor() - 1].trim());
                start = scanner.cursor();
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// The inside of a text that is one group; any other text as it is.
pub(crate) fn unbraced(text: &str) -> &str {
    let mut scanner = Scanner::new(text);
    match scanner.enclosed('{') {
        Ok(Some(inside)) if scanner.next_character().is_none() => inside,
        _ => text,
    }
}
