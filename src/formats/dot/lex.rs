//! The tokens of DOT.

use crate::formats::{Diagnostic, Read};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// Unquoted, so it may be a keyword.
    Word(String),
    /// Quoted, or HTML with its tags dropped.
    Text(String),
    Arrow,
    Line,
    Mark(char),
}

pub(super) fn tokens(text: &str) -> Read<Vec<(Token, usize)>> {
    let mut tokens: Vec<(Token, usize)> = Vec::new();
    let mut rest = text.trim_start();
    while let Some(c) = rest.chars().next() {
        let at = text.len() - rest.len();
        let refuse = |message: &str| Diagnostic::error("syntax", message).at(text, at);
        let in_word = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c) || !c.is_ascii();
        let (token, after) = if c == '#' || rest.starts_with("//") {
            (None, rest.split_once('\n').map_or("", |parts| parts.1))
        } else if let Some(comment) = rest.strip_prefix("/*") {
            (
                None,
                comment
                    .split_once("*/")
                    .ok_or_else(|| refuse("this comment is not closed"))?
                    .1,
            )
        } else if let Some(after) = rest.strip_prefix("->") {
            (Some(Token::Arrow), after)
        } else if let Some(after) = rest.strip_prefix("--") {
            (Some(Token::Line), after)
        } else if c == '"' {
            let (inner, after) =
                quoted(&rest[1..]).ok_or_else(|| refuse("this quote is not closed"))?;
            match &mut tokens[..] {
                [.., (Token::Text(before), _), (Token::Mark('+'), _)] => {
                    before.push_str(&inner);
                    tokens.pop();
                    (None, after)
                }
                _ => (Some(Token::Text(inner)), after),
            }
        } else if c == '<' {
            let (inner, after) =
                html(&rest[1..]).ok_or_else(|| refuse("this HTML label is not closed"))?;
            (Some(Token::Text(inner)), after)
        } else if in_word(c) || c == '-' {
            let length = rest
                .char_indices()
                .skip(1)
                .find(|found| !in_word(found.1))
                .map_or(rest.len(), |found| found.0);
            (
                Some(Token::Word(rest[..length].to_owned())),
                &rest[length..],
            )
        } else if "{}[]=;,:+".contains(c) {
            (Some(Token::Mark(c)), &rest[1..])
        } else {
            return Err(refuse(
                "this is not valid DOT: the character needs quotes around it",
            ));
        };
        tokens.extend(token.map(|token| (token, at)));
        rest = after.trim_start();
    }
    Ok(tokens)
}

/// Only `\"` and a line break are escapes here. Labels have more.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut inner, mut rest) = (String::new(), text.chars());
    loop {
        match rest.next()? {
            '"' => return Some((inner, rest.as_str())),
            '\\' => match rest.next()? {
                '"' => inner.push('"'),
                '\n' => {}
                other => inner.extend(['\\', other]),
            },
            other => inner.push(other),
        }
    }
}

fn html(mut text: &str) -> Option<(String, &str)> {
    let mut inner = String::new();
    loop {
        let at = text.find(['<', '>'])?;
        inner.push_str(&text[..at].replace('\\', "\\\\").replace('\n', " "));
        if text[at..].starts_with('>') {
            return Some((inner, &text[at + 1..]));
        }
        let (tag, after) = text[at + 1..].split_once('>')?;
        let tag = tag.to_ascii_lowercase();
        if tag.starts_with("br") || tag.starts_with("/td") {
            inner.push('\n');
        }
        text = after;
    }
}

/// The lines of a label, with its escapes and entities resolved. `\N` is the node's name.
pub(super) fn label_lines(label: &str, name: &str) -> Vec<String> {
    let (mut text, mut rest) = (String::new(), label);
    while let Some(c) = rest.chars().next() {
        let command = ["\\epsilon", "\\varepsilon", "\\lambda", "\\Sigma"]
            .into_iter()
            .find(|command| rest.starts_with(command));
        let entity = rest
            .strip_prefix('&')
            .and_then(|after| after[..after.floor_char_boundary(12)].split_once(';'));
        let entity = entity.and_then(|(entity, _)| Some((character(entity)?, entity.len() + 2)));
        let mut length = c.len_utf8();
        match (c, rest[length..].chars().next()) {
            _ if let Some(command) = command => {
                text.push_str(command);
                length = command.len();
            }
            _ if let Some((c, own)) = entity => {
                text.push(c);
                length = own;
            }
            ('\\', Some(escaped)) => {
                length += escaped.len_utf8();
                match escaped {
                    'n' | 'l' | 'r' => text.push('\n'),
                    'N' if text.len() < 1 << 12 => text.push_str(name),
                    other => text.push(other),
                }
            }
            _ => text.push(c),
        }
        rest = &rest[length..];
    }
    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .map(str::to_owned)
        .collect()
}

fn character(entity: &str) -> Option<char> {
    match entity {
        "epsilon" | "varepsilon" | "epsi" => Some('ε'),
        "lambda" | "Lambda" => Some('λ'),
        "Sigma" => Some('Σ'),
        "empty" | "Oslash" => Some('∅'),
        "minus" | "ndash" => Some('-'),
        "nbsp" | "thinsp" | "ensp" => Some(' '),
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let number = entity.strip_prefix('#')?;
            char::from_u32(
                number
                    .strip_prefix(['x', 'X'])
                    .map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16))
                    .ok()?,
            )
        }
    }
}
