//! Mathematics among plain text, as it would be typed without LaTeX.

use std::borrow::Cow;

use super::{ScanLatex, character_of, is_styling};
use crate::text::Scanner;
use crate::text::decode::straighten_quotes;

/// The text with the same lines, and characters in place of the commands that are known.
/// Others stay as they are.
pub(crate) fn as_plain_lines(text: &str) -> Cow<'_, str> {
    if !text.contains(['\\', '$', '`']) && !text.contains("_{") && !text.contains("**") {
        return straighten_quotes(text);
    }
    let text = straighten_quotes(text);
    let mut printer = Printer {
        scanner: Scanner::new(&text),
        printed: String::with_capacity(text.len()),
        // Where sets have `\{`, a bare brace only groups.
        has_printed_braces: text.contains("\\{"),
        is_group_printed: Vec::new(),
    };
    while let Some(c) = printer.scanner.eat() {
        printer.character(c);
    }
    printer.printed.into()
}

struct Printer<'a> {
    scanner: Scanner<'a>,
    printed: String,
    has_printed_braces: bool,
    /// For each open brace.
    is_group_printed: Vec<bool>,
}

impl Printer<'_> {
    fn character(&mut self, c: char) {
        match c {
            '\\' => self.command(),
            '$' if !self.stands_alone() => {}
            '`' => {}
            '*' if self.scanner.eat_if('*') => {}
            '&' if self.is_alignment_mark() => self.printed.push(' '),
            '{' if self.printed.ends_with(['_', '^']) => self.open_group(self.is_list()),
            '{' => self.open_group(!self.has_printed_braces),
            '}' if self.is_group_printed.pop() == Some(false) => {}
            _ => self.printed.push(c),
        }
    }

    /// Whether the `$` just read is a member of a list or a cell, and so a symbol.
    fn stands_alone(&self) -> bool {
        let before = visible_end(self.scanner.get(0..self.scanner.cursor() - 1));
        let after = visible_start(self.scanner.after());
        let ends_item = after.starts_with([',', ')', '}', '|']);
        let ends_alternative = after.starts_with('\n') || after.is_empty();
        before.ends_with([',', '(', '{', '|']) && ends_item
            || before.ends_with(['|', '>', '→']) && (ends_item || ends_alternative)
    }

    fn is_alignment_mark(&self) -> bool {
        let is_relation = |c: char| "=→".contains(c);
        let after = visible_start(self.scanner.after());
        let before = visible_end(&self.printed);
        let opens_line = before.is_empty() || before.ends_with('\n');
        opens_line
            || after.starts_with(is_relation)
            || after.starts_with('\\')
            || before.ends_with(is_relation)
            || after.starts_with(char::is_alphabetic)
    }

    /// Whether the group just opened is an index such as `i,j`, whose braces must stay.
    fn is_list(&self) -> bool {
        let mut inside = self
            .scanner
            .after()
            .chars()
            .take_while(|c| !"{}\n".contains(*c));
        inside.any(|c| c == ',')
    }

    fn open_group(&mut self, is_printed: bool) {
        self.is_group_printed.push(is_printed);
        if is_printed {
            self.printed.push('{');
        }
    }

    fn command(&mut self) {
        self.scanner.uneat();
        let name = self.scanner.command().unwrap_or_default();
        match name {
            "\\" if visible_start(self.scanner.after()).starts_with('\n') => {}
            "\\" => self.printed.push(';'),
            "(" | ")" | "[" | "]" | "!" | "item" | "bullet" | "noindent" => {}
            "," | ";" | ":" | " " => self.printed.push(' '),
            "quad" | "qquad" => self.printed += "  ",
            "{" | "}" | "#" | "$" | "%" | "&" | "_" | "*" | "|" | "\n" => self.printed += name,
            "colon" => self.printed.push(':'),
            "begin" | "end" => {
                self.scanner.eat_until(['}', '\n']);
                self.scanner.eat_if('}');
            }
            _ if is_styling(name) => {
                if self.scanner.eat_if('{') {
                    self.open_group(false);
                }
            }
            _ => match character_of(name) {
                Some(character) => self.printed.push(character),
                None => self.printed.extend(["\\", name]),
            },
        }
    }
}

/// So that a long run of spaces is not passed again and again.
const NEAR: usize = 40;

/// What comes next, past a few spaces.
fn visible_start(text: &str) -> &str {
    text[..text.floor_char_boundary(NEAR)].trim_start_matches(' ')
}

/// What came last, before a few spaces.
fn visible_end(text: &str) -> &str {
    text[text.floor_char_boundary(text.len().saturating_sub(NEAR))..].trim_end_matches(' ')
}
