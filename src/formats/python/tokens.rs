//! Python's tokens, as far as literals and calls need them.

use crate::text::Scanner;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name or a number.
    Word,
    /// Its text is what stands between the quotes.
    String,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
    /// It is the first of a statement: of its line, and outside all brackets.
    pub opens_statement: bool,
}

impl Token<'_> {
    /// Whether it is this sign or word, and no string.
    pub fn is(&self, text: &str) -> bool {
        self.kind != Kind::String && self.text == text
    }
}

/// All tokens, without comments.
pub(super) fn tokens(code: &str) -> Vec<Token<'_>> {
    let mut scanner = Scanner::new(code);
    let mut tokens = Vec::new();
    let mut depth = 0_usize;
    let mut is_line_start = true;
    loop {
        is_line_start |= scanner.eat_whitespace().contains('\n');
        let offset = scanner.cursor();
        let (kind, text) = match scanner.peek() {
            None => return tokens,
            Some('#') => {
                scanner.eat_until('\n');
                continue;
            }
            Some('\'' | '"') => (Kind::String, string(&mut scanner)),
            Some(c) if is_in_word(c) => (Kind::Word, scanner.eat_while(is_in_word)),
            Some(_) => {
                scanner.eat();
                (Kind::Sign, scanner.from(offset))
            }
        };
        tokens.push(Token {
            kind,
            text,
            offset,
            opens_statement: is_line_start && depth == 0,
        });
        is_line_start = false;
        match (kind, text) {
            (Kind::Sign, "(" | "[" | "{") => depth += 1,
            (Kind::Sign, ")" | "]" | "}") => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Passes a string in single or triple quotes, and returns what is inside.
fn string<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    let quotes = ["'''", "\"\"\"", "'", "\""];
    let quote = quotes.into_iter().find(|quote| scanner.eat_if(*quote));
    let quote = quote.unwrap_or_default();
    let start = scanner.cursor();
    while !scanner.done() && !scanner.at(quote) {
        if scanner.eat() == Some('\\') {
            scanner.eat();
        }
    }
    let inside = scanner.from(start);
    scanner.eat_if(quote);
    inside
}
