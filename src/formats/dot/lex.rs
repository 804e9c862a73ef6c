//! The tokens of DOT.

use crate::text::{Code, Finding, Scanner};

#[derive(Debug, PartialEq)]
pub(super) enum Kind {
    /// Unquoted, so it may be a keyword.
    Word(String),
    /// Quoted, or HTML with its tags dropped.
    Text(String),
    Arrow,
    /// The `--` of an undirected graph.
    Line,
    Mark(char),
}

pub(super) struct Token {
    pub kind: Kind,
    pub offset: usize,
}

/// The tokens of a file, without its comments.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Finding> {
    let mut scanner = Scanner::new(text);
    let mut tokens = Vec::new();
    loop {
        skip_space_and_comments(&mut scanner)?;
        if scanner.done() {
            return Ok(tokens);
        }
        let offset = scanner.cursor();
        let is_quoted = scanner.at('"');
        let kind = next_kind(&mut scanner)?;
        // `"a" + "b"` is one text.
        if is_quoted
            && let Kind::Text(more) = &kind
            && let [.., earlier, plus] = tokens.as_mut_slice()
            && plus.kind == Kind::Mark('+')
            && let Kind::Text(text) = &mut earlier.kind
        {
            text.push_str(more);
            tokens.pop();
        } else {
            tokens.push(Token { kind, offset });
        }
    }
}

fn skip_space_and_comments(scanner: &mut Scanner) -> Result<(), Finding> {
    loop {
        scanner.eat_whitespace();
        let start = scanner.cursor();
        if scanner.at('#') || scanner.at("//") {
            scanner.eat_until('\n');
        } else if scanner.eat_if("/*") {
            scanner.eat_until("*/");
            if !scanner.eat_if("*/") {
                let message = "this comment is not closed";
                return Err(Finding::error(Code::Syntax, message).at(start));
            }
        } else {
            return Ok(());
        }
    }
}

fn next_kind(scanner: &mut Scanner) -> Result<Kind, Finding> {
    let start = scanner.cursor();
    let error = |message: &'static str| Finding::error(Code::Syntax, message).at(start);
    match scanner.eat() {
        Some('-') if scanner.eat_if('>') => Ok(Kind::Arrow),
        Some('-') if scanner.eat_if('-') => Ok(Kind::Line),
        Some('"') => rest_of_quote(scanner)
            .map(Kind::Text)
            .ok_or_else(|| error("this quote is not closed")),
        Some('<') => rest_of_html(scanner)
            .map(Kind::Text)
            .ok_or_else(|| error("this HTML label is not closed")),
        Some(c) if c == '-' || is_in_word(c) => {
            scanner.eat_while(is_in_word);
            Ok(Kind::Word(scanner.from(start).to_owned()))
        }
        Some(c) if "{}[]=;,:+".contains(c) => Ok(Kind::Mark(c)),
        _ => Err(error(
            "this is not valid DOT: the character needs quotes around it",
        )),
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii()
}

/// Only `\"` and a line break are escapes here. Labels have more.
fn rest_of_quote(scanner: &mut Scanner) -> Option<String> {
    let mut text = String::new();
    loop {
        match scanner.eat()? {
            '"' => return Some(text),
            '\\' => match scanner.eat()? {
                '"' => text.push('"'),
                '\n' => {}
                other => text.extend(['\\', other]),
            },
            other => text.push(other),
        }
    }
}

/// The text of an HTML label, in which a break or the end of a cell starts a new line.
fn rest_of_html(scanner: &mut Scanner) -> Option<String> {
    let mut text = String::new();
    loop {
        let stretch = scanner.eat_until(['<', '>']);
        text += &stretch.replace('\\', "\\\\").replace('\n', " ");
        if scanner.eat()? == '>' {
            return Some(text);
        }
        let tag = scanner.eat_until('>').to_ascii_lowercase();
        scanner.eat()?;
        if tag.starts_with("br") || tag.starts_with("/td") {
            text.push('\n');
        }
    }
}
