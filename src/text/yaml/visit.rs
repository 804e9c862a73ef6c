//! The two passes over a document: one for its shape, and one for
//! scalars as they were typed.

use std::borrow::Cow;
use std::fmt;

use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::{Entry, Node, Value};
use crate::text::offset_of;

/// The error when the allowance is spent. The parser passes on nothing but its text.
pub(super) const TOO_LARGE: &str = "too many nodes";
const NODE_COST: usize = 8;

/// How far one pass has come.
pub(super) struct Progress<'a> {
    source: &'a str,
    /// Aliases can repeat nodes without end, so each node and each byte is paid for.
    allowance: usize,
    offset: usize,
    /// Whether a scalar came as a number, a Boolean or null, and so
    /// needs the second pass.
    pub retyped: bool,
    /// JSON has no second pass, and hardly two ways to write a number.
    pub is_json: bool,
    /// An offset just before the first tag.
    pub tag: Option<usize>,
}

impl<'a> Progress<'a> {
    /// At the start of a file, with an allowance in proportion to it.
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            allowance: (NODE_COST + 1) * source.len() + (1 << 20),
            offset: source.len() - source.trim_start().len(),
            retyped: false,
            is_json: false,
            tag: None,
        }
    }

    fn node<E: Error>(&mut self, value: Value<'a>) -> Result<Node<'a>, E> {
        let (mut cost, mut offset) = (NODE_COST, self.offset);
        match &value {
            Value::Text(text) => {
                cost += text.len();
                offset = offset_of(text, self.source)
                    .filter(|_| !text.is_empty())
                    .unwrap_or(offset);
                self.offset = offset;
            }
            Value::List(items) => offset = items.first().map_or(offset, |item| item.offset),
            Value::Map(entries) => {
                offset = entries.first().map_or(offset, |entry| entry.key.offset)
            }
        }
        self.allowance = self
            .allowance
            .checked_sub(cost)
            .ok_or_else(|| E::custom(TOO_LARGE))?;
        Ok(Node { value, offset })
    }
}

/// The first pass, which builds the tree.
pub(super) struct Shape<'p, 'a>(pub &'p mut Progress<'a>);

impl<'a> Shape<'_, 'a> {
    fn retyped<E: Error>(self, value: impl fmt::Display) -> Result<Node<'a>, E> {
        if self.0.is_json {
            return self.0.node(Value::Text(value.to_string().into()));
        }
        self.0.retyped = true;
        self.0.node(Value::Text("".into()))
    }
}

impl<'a> DeserializeSeed<'a> for Shape<'_, 'a> {
    type Value = Node<'a>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Node<'a>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! leave_to_second_pass {
    ($($method:ident($kind:ty)),*) => {
        $(fn $method<E: Error>(self, value: $kind) -> Result<Node<'a>, E> {
            self.retyped(value)
        })*
    };
}

impl<'a> Visitor<'a> for Shape<'_, 'a> {
    type Value = Node<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("text, a list or a map")
    }

    leave_to_second_pass!(
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128),
        visit_f64(f64)
    );

    fn visit_unit<E: Error>(self) -> Result<Node<'a>, E> {
        self.retyped("null")
    }

    fn visit_none<E: Error>(self) -> Result<Node<'a>, E> {
        self.0.node(Value::Text("".into()))
    }

    fn visit_borrowed_str<E: Error>(self, text: &'a str) -> Result<Node<'a>, E> {
        self.0.node(Value::Text(Cow::Borrowed(text)))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Node<'a>, E> {
        self.0.node(Value::Text(Cow::Owned(text.to_owned())))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Node<'a>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(Shape(self.0))? {
            items.push(item);
        }
        self.0.node(Value::List(items))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Node<'a>, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = map.next_key_seed(Shape(self.0))? {
            let value = map.next_value_seed(Shape(self.0))?;
            entries.push(Entry { key, value });
        }
        self.0.node(Value::Map(entries))
    }

    fn visit_enum<A: EnumAccess<'a>>(self, tagged: A) -> Result<Node<'a>, A::Error> {
        self.0.tag.get_or_insert(self.0.offset);
        tagged.variant::<IgnoredAny>()?.1.newtype_variant_seed(self)
    }
}

/// Knows from the first pass where the scalars are, so it can ask for each as a string.
pub(super) struct Retype<'p, 'a>(pub &'p mut Progress<'a>, pub &'p mut Node<'a>);

impl<'a> DeserializeSeed<'a> for Retype<'_, 'a> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.1.value {
            Value::Text(_) => *self.1 = deserializer.deserialize_str(Shape(self.0))?,
            Value::List(_) => deserializer.deserialize_seq(self)?,
            Value::Map(_) => deserializer.deserialize_map(self)?,
        }
        Ok(())
    }
}

impl<'a> Visitor<'a> for Retype<'_, 'a> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<(), A::Error> {
        if let Value::List(items) = &mut self.1.value {
            for item in items.iter_mut() {
                list.next_element_seed(Retype(self.0, item))?;
            }
            self.1.offset = items.first().map_or(self.0.offset, |item| item.offset);
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        if let Value::Map(entries) = &mut self.1.value {
            for Entry { key, value } in entries.iter_mut() {
                map.next_key_seed(Retype(self.0, key))?;
                map.next_value_seed(Retype(self.0, value))?;
            }
            self.1.offset = entries
                .first()
                .map_or(self.0.offset, |entry| entry.key.offset);
        }
        Ok(())
    }
}
