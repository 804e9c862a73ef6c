//! One of the options of a choice.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Serialize, Serializer};

use crate::text::phrase::quoted;
use crate::text::yaml::Node;
use crate::text::{Code, Finding, message};

const MOST_OPTIONS: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Offered {
    /// What students write.
    pub name: String,
    /// What it stands for, unless the prompt or the name says that.
    pub text: Option<String>,
}

impl Offered {
    /// From `[a, b]`, `{a: text, b: text}`, or a list of such entries.
    pub fn read_all(node: &Node) -> Result<Vec<Self>, Finding> {
        let groups: Vec<_> = match node.entries() {
            Some(_) => vec![node],
            None => node.items().collect(),
        };
        let mut options = Vec::new();
        for group in groups {
            match group.entries().filter(|_| !group.is_blank()) {
                Some(entries) => {
                    for entry in entries {
                        Self::add(&entry.key, entry.value.expect_text("text")?, &mut options)?;
                    }
                }
                None => Self::add(group, "", &mut options)?,
            }
        }
        Ok(options)
    }

    fn add(node: &Node, text: &str, options: &mut Vec<Self>) -> Result<(), Finding> {
        let name = node.expect_text("the name of an option")?.trim();
        if name.is_empty() || options.len() == MOST_OPTIONS {
            return Err(
                node.unexpected(message!("up to {} options, each with a name", MOST_OPTIONS))
            );
        }
        if Self::position(options, name).is_some() {
            let message = message!("the option {} is given twice", quoted(name));
            return Err(Finding::error(Code::DuplicateKey, message).at(node.offset));
        }
        options.push(Self {
            name: name.to_owned(),
            text: (!text.is_empty()).then(|| text.trim().to_owned()),
        });
        Ok(())
    }

    /// The number of the option with this name, in any letter case.
    pub fn position(options: &[Self], name: &str) -> Option<usize> {
        let name = name.trim().to_lowercase();
        options
            .iter()
            .position(|own| own.name.to_lowercase() == name)
    }
}

impl Serialize for Offered {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.text {
            Some(text) => serializer.collect_map([(&self.name, text)]),
            None => serializer.serialize_str(&self.name),
        }
    }
}

impl JsonSchema for Offered {
    fn schema_name() -> Cow<'static, str> {
        "Option".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": ["string", "number", "boolean", "object"]})
    }
}
