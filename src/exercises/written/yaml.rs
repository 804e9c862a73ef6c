//! From YAML or JSON to the tokens that the same answer has as plain text.

use super::scan::{Lexer, MOST_TOKENS};
use super::token::{Sign, Token};
use crate::text::Limits;
use crate::text::yaml::{self, Entry, Node, Value};

/// `None` unless the text is a map or a list.
pub(super) fn tokens(text: &str, lexer: &Lexer, limits: &Limits) -> Option<Vec<Token>> {
    let is_comment = |opening: &&str| text.contains(opening);
    if lexer.alphabet.contains("#") && [" #", "[#", ",#"].iter().any(is_comment) {
        return None;
    }
    let root = yaml::parse(text, limits).ok()?;
    let mut flattener = Flattener {
        text,
        lexer,
        tokens: Vec::new(),
    };
    flattener.add(&root);
    root.text().is_none().then_some(flattener.tokens)
}

struct Flattener<'a> {
    text: &'a str,
    lexer: &'a Lexer<'a>,
    tokens: Vec<Token>,
}

impl Flattener<'_> {
    /// The limit `nesting` bounds the depth.
    fn add(&mut self, node: &Node) {
        match &node.value {
            Value::Text(text) if text.is_empty() => self.push(Sign::Quoted, node),
            Value::Text(text) => {
                let room = MOST_TOKENS.saturating_sub(self.tokens.len());
                let offset = node.offset;
                let tokens = self.lexer.tokens(text, room).into_iter();
                self.tokens
                    .extend(tokens.map(|token| Token { offset, ..token }));
            }
            // The parser gives the set `{equal}` and a blank `equal:` alike.
            Value::Map(entries)
                if entries
                    .iter()
                    .any(|own| self.after_colon(&own.key).is_some()) =>
            {
                entries.iter().for_each(|entry| self.add_entry(entry));
            }
            Value::Map(_) if node.is_set() => self.add_list('{', node),
            _ => self.add_list('[', node),
        }
    }

    /// Each entry is a sentence.
    fn add_entry(&mut self, Entry { key, value }: &Entry) {
        self.push(Sign::Stop, key);
        self.add(key);
        self.push(Sign::Is, key);
        // The parser gives `word: ""` and a bare `word:` alike.
        let typed = self
            .after_colon(key)
            .unwrap_or_default()
            .trim_start_matches(' ');
        if !matches!(value.text(), Some("" | "null" | "~")) || typed.starts_with(['"', '\'']) {
            self.add(value);
        }
    }

    fn add_list(&mut self, bracket: char, list: &Node) {
        self.push(Sign::Open(bracket), list);
        for (number, item) in list.items().enumerate() {
            if number > 0 {
                self.push(Sign::Comma, item);
            }
            self.add(item);
        }
        self.push(Sign::Close, list);
    }

    fn after_colon(&self, key: &Node) -> Option<&str> {
        let after = self.text.get(key.offset + key.text()?.len()..)?;
        after.trim_start_matches(['"', '\'', ' ']).strip_prefix(':')
    }

    fn push(&mut self, sign: Sign, at: &Node) {
        self.tokens.push(Token::new(sign, "", at.offset));
    }
}
