//! From YAML or JSON to the tokens that the same answer has as plain text.

use super::scan::Scan;
use super::token::{MOST_TOKENS, Sign, Token};
use crate::notation::words;
use crate::text::file_name::has_extension;
use crate::text::yaml::{self, Node, Value};
use crate::text::{Limits, Piece};

/// Whether a piece is given as YAML or JSON. Plain text often parses as YAML by chance.
pub(super) fn is_meant(piece: &Piece) -> bool {
    let opening = piece.text().trim_start().strip_prefix('{');
    has_extension(&piece.source.name, &["yaml", "yml", "json"])
        || opening.is_some_and(|rest| rest.trim_start().starts_with('"'))
        || piece.text().contains("- - ")
}

/// `None` unless it is meant as YAML, and is a map or a list.
pub(super) fn tokens(piece: &Piece, scan: &Scan, limits: &Limits) -> Option<Vec<Token>> {
    let text = piece.text();
    let hides_word =
        scan.alphabet.contains("#") && [" #", "[#", ",#"].iter().any(|own| text.contains(own));
    if !is_meant(piece) || hides_word {
        return None;
    }
    let root = yaml::parse(text, limits)
        .ok()
        .filter(|root| root.text().is_none())?;
    let mut flat = Flat {
        text,
        scan,
        tokens: Vec::new(),
    };
    flat.add(&root);
    Some(flat.tokens)
}

struct Flat<'a> {
    text: &'a str,
    scan: &'a Scan<'a>,
    tokens: Vec<Token>,
}

impl Flat<'_> {
    /// The limit `nesting` bounds the depth.
    fn add(&mut self, node: &Node) {
        match &node.value {
            Value::Text(text) => self.add_text(text, node.offset),
            Value::List(_) => self.add_list('[', node),
            Value::Map(_) if node.is_set() && !self.has_colon(node) => self.add_list('{', node),
            Value::Map(entries) => {
                for yaml::Entry { key, value } in entries {
                    self.add(key);
                    self.push(Sign::Colon, ":", key.offset);
                    let is_nothing = matches!(value.text(), Some("" | "null" | "~"));
                    if !is_nothing || self.is_before_empty_quotes(key) {
                        self.add(value);
                    }
                    self.push(Sign::Stop, "\n", value.offset);
                }
            }
        }
    }

    fn add_list(&mut self, bracket: char, list: &Node) {
        self.push(Sign::Open(bracket), "[", list.offset);
        for (number, item) in list.items().enumerate() {
            if number > 0 {
                self.push(Sign::Comma, ",", item.offset);
            }
            match item.text() {
                Some(text) if !text.contains(',') && self.is_word(text) => {
                    self.push(Sign::Quoted, text, item.offset);
                }
                _ => self.add(item),
            }
        }
        self.push(Sign::Close, "]", list.offset);
    }

    fn add_text(&mut self, text: &str, offset: usize) {
        let is_quoted = self
            .text
            .get(..offset)
            .is_some_and(|before| before.ends_with(['"', '\'']));
        if text.is_empty() || is_quoted && !text.contains(',') && self.is_word(text) {
            return self.push(Sign::Quoted, text, offset);
        }
        let room = MOST_TOKENS.saturating_sub(self.tokens.len());
        let tokens = self.scan.tokens(text, room).into_iter();
        self.tokens
            .extend(tokens.map(|token| Token { offset, ..token }));
    }

    fn is_word(&self, text: &str) -> bool {
        words::parse(text, self.scan.alphabet).is_some()
    }

    /// The parser gives `word: ""` and a bare `word:` alike.
    fn is_before_empty_quotes(&self, key: &Node) -> bool {
        let value = self.after_colon(key).unwrap_or_default().trim_start();
        value.starts_with("\"\"") || value.starts_with("''")
    }

    /// It gives the set `{equal}` and a blank `equal:` alike, too.
    fn has_colon(&self, map: &Node) -> bool {
        map.items().any(|key| self.after_colon(key).is_some())
    }

    fn after_colon(&self, key: &Node) -> Option<&str> {
        let after = self.text.get(key.offset + key.text()?.len()..)?;
        after.trim_start_matches(['"', '\'', ' ']).strip_prefix(':')
    }

    fn push(&mut self, sign: Sign, text: &str, offset: usize) {
        self.tokens.push(Token::new(sign, text, offset));
    }
}
