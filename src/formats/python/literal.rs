//! Python's literals, as the tree that a YAML file would give.

use std::borrow::Cow;

use foldhash::HashMap;

use super::tokens::{Kind, Token};
use crate::text::yaml::{Entry, Node, Value};
use crate::text::{Code, Finding, Limit, Limits};

/// A variable is read again at each use. So much work is allowed for each token of the file.
const READINGS_OF_A_TOKEN: usize = 8;

pub(super) struct Literals<'t, 'a> {
    tokens: &'t [Token<'a>],
    /// The index of the next token.
    pub next: usize,
    /// Where the value of each variable starts. `None` if a later statement may change it.
    variables: HashMap<&'a str, Option<usize>>,
    limits: &'t Limits,
    depth: usize,
    values_left: usize,
}

impl<'t, 'a> Literals<'t, 'a> {
    /// For the literals from the token `next` on, with the variables that are set before it.
    pub fn new(tokens: &'t [Token<'a>], next: usize, limits: &'t Limits) -> Self {
        let mut variables = HashMap::default();
        for (at, pair) in tokens[..next].windows(2).enumerate() {
            if pair[0].opens_statement {
                let is_first = !variables.contains_key(pair[0].text);
                variables.insert(
                    pair[0].text,
                    (is_first && pair[1].is("=")).then_some(at + 2),
                );
            }
        }
        Self {
            tokens,
            next,
            variables,
            limits,
            depth: 0,
            values_left: tokens.len() * READINGS_OF_A_TOKEN,
        }
    }

    /// Takes this sign or word if it comes next.
    pub fn take(&mut self, text: &str) -> bool {
        let is_next = self
            .tokens
            .get(self.next)
            .is_some_and(|token| token.is(text));
        self.next += usize::from(is_next);
        is_next
    }

    /// The error for the token that comes next.
    pub fn not_literal(&self) -> Finding {
        let token = self.tokens.get(self.next).or(self.tokens.last());
        not_run().at(token.map_or(0, |token| token.offset))
    }

    fn expect(&mut self, sign: &str) -> Result<(), Finding> {
        if self.take(sign) {
            Ok(())
        } else {
            Err(self.not_literal())
        }
    }

    /// The arguments `key=value` of a call, and its closing parenthesis.
    pub fn arguments(&mut self) -> Result<Vec<Entry<'a>>, Finding> {
        self.sequence(")", |this| {
            let key = *this
                .tokens
                .get(this.next)
                .ok_or_else(|| this.not_literal())?;
            this.next += 1;
            this.expect("=")?;
            Ok(Entry {
                key: text(key.text, key.offset),
                value: this.value()?,
            })
        })
    }

    /// Items between commas, and then `close`.
    fn sequence<T>(
        &mut self,
        close: &str,
        item: impl Fn(&mut Self) -> Result<T, Finding>,
    ) -> Result<Vec<T>, Finding> {
        let mut items = Vec::new();
        while !self.take(close) {
            items.push(item(self)?);
            if !self.take(",") {
                self.expect(close)?;
                break;
            }
        }
        Ok(items)
    }

    fn value(&mut self) -> Result<Node<'a>, Finding> {
        let token = self.tokens.get(self.next).filter(|_| self.values_left > 0);
        let token = *token.ok_or_else(|| self.not_literal())?;
        self.values_left -= 1;
        self.depth += 1;
        let nesting =
            self.limits
                .check(Limit::Nesting, self.depth, "brackets are nested too deeply");
        nesting.map_err(|error| error.at(token.offset))?;
        self.next += 1;
        let value = match (token.kind, token.text) {
            (Kind::String, inside) => {
                Value::Text(unescaped(inside).ok_or(not_run().at(token.offset))?)
            }
            (Kind::Sign, "{") => self.set_or_dictionary()?,
            (Kind::Sign, "[") => Value::List(self.sequence("]", Self::value)?),
            (Kind::Sign, "(") => self.tuple()?,
            (Kind::Word, _) => self.word(token)?,
            (Kind::Sign, _) => return Err(not_run().at(token.offset)),
        };
        self.depth -= 1;
        Ok(Node {
            value,
            offset: token.offset,
        })
    }

    fn set_or_dictionary(&mut self) -> Result<Value<'a>, Finding> {
        let items = self.sequence("}", |this| {
            let key = this.value()?;
            let value = if this.take(":") {
                Some(this.value()?)
            } else {
                None
            };
            Ok((key, value))
        })?;
        if items.iter().any(|(_, value)| value.is_none()) {
            return Ok(Value::List(items.into_iter().map(|(key, _)| key).collect()));
        }
        let entries = items
            .into_iter()
            .filter_map(|(key, value)| Some(Entry { key, value: value? }));
        Ok(Value::Map(entries.collect()))
    }

    /// A tuple is the name of one state, as in a product.
    fn tuple(&mut self) -> Result<Value<'a>, Finding> {
        let items = self.sequence(")", Self::value)?;
        let texts: Option<Vec<_>> = items.iter().map(Node::text).collect();
        let texts = texts.ok_or_else(|| self.not_literal())?;
        Ok(Value::Text(format!("({})", texts.join(",")).into()))
    }

    fn word(&mut self, word: Token<'a>) -> Result<Value<'a>, Finding> {
        if word.text.starts_with(char::is_numeric) || matches!(word.text, "True" | "False") {
            return Ok(Value::Text(word.text.into()));
        }
        if matches!(word.text, "set" | "frozenset") && self.take("(") {
            return self.argument_of_set();
        }
        let start = self.variables.get(word.text).copied().flatten();
        let start = start.ok_or_else(|| not_run().at(word.offset))?;
        let after_word = std::mem::replace(&mut self.next, start);
        let value = self.value()?.value;
        if !self
            .tokens
            .get(self.next)
            .is_none_or(|next| next.opens_statement)
        {
            return Err(self.not_literal());
        }
        self.next = after_word;
        Ok(value)
    }

    /// `set()`, `set([…])`, or `set("ab")`, which has the string's characters.
    fn argument_of_set(&mut self) -> Result<Value<'a>, Finding> {
        let Some(argument) = self.sequence(")", Self::value)?.pop() else {
            return Ok(Value::List(Vec::new()));
        };
        match argument.value {
            Value::Text(name) if name.starts_with('(') => Err(not_run().at(argument.offset)),
            Value::Text(string) => {
                let characters = string.chars().map(|c| text(c.to_string(), argument.offset));
                Ok(Value::List(characters.collect()))
            }
            Value::Map(entries) => Ok(Value::List(
                entries.into_iter().map(|entry| entry.key).collect(),
            )),
            list => Ok(list),
        }
    }
}

fn text<'a>(text: impl Into<Cow<'a, str>>, offset: usize) -> Node<'a> {
    Node {
        value: Value::Text(text.into()),
        offset,
    }
}

/// Python's usual escapes are JSON's, but for `\'`.
fn unescaped(inside: &str) -> Option<Cow<'_, str>> {
    if !inside.contains('\\') {
        return Some(inside.into());
    }
    let json = format!("\"{}\"", inside.replace("\\'", "'"));
    serde_json::from_str::<String>(&json).ok().map(Cow::from)
}

/// The error for code whose value only Python could tell.
pub(super) fn not_run() -> Finding {
    let message = "this is no plain literal, and nerode never runs Python";
    Finding::error(Code::NotUnderstood, message)
        .help("write the machine's sets and dictionaries out, as arguments of `DFA(…)` or `NFA(…)`")
}
