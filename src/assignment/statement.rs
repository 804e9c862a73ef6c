//! A language that `assignment.yaml` gives: as a condition, an expression or a file.

use std::path::{Component, Path};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use crate::text::Finding;
use crate::text::yaml::Node;

/// A condition, or one of `language`, `regex` and `file` with its value.
#[derive(Clone, Debug, JsonSchema)]
#[schemars(with = "Written", rename = "Language")]
pub(crate) struct Statement {
    pub(super) way: Way,
    pub(super) text: String,
    /// Of the text, in the assignment file.
    pub(super) offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Condition,
    Regex,
    File,
}

#[derive(JsonSchema)]
#[schemars(inline, extend(
    "type" = ["string", "object", "null"],
    "properties" = {
        "language": {"type": "string"},
        "regex": {"type": ["string", "number"]},
        "file": {"type": "string"}
    },
    "additionalProperties" = false,
    "maxProperties" = 1,
))]
struct Written {}

impl Statement {
    /// The value of a key that names the way.
    pub(super) fn of(way: Way, value: &Node) -> Result<Self, Finding> {
        let expected = match way {
            Way::Condition => "a condition such as `contains 01`",
            Way::Regex => "a regular expression in quotes",
            Way::File => "the path of a file within the references' folder",
        };
        let mut text = value.expect_text(expected)?.to_owned();
        if way == Way::File {
            // What is typed on Windows must be found by an autograder on Linux.
            text = text.replace('\\', "/");
        }
        let is_within = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        if text.is_empty() || way == Way::File && !Path::new(&text).components().all(is_within) {
            return Err(value.unexpected(expected));
        }
        Ok(Self {
            way,
            text,
            offset: value.offset,
        })
    }

    /// A bare condition, or a map with one key that names the way.
    pub(super) fn read(node: &Node) -> Result<Self, Finding> {
        Self::read_or(Way::Condition, node)
    }

    /// What stands under `given`, where a bare text is a file.
    pub(super) fn given(node: &Node) -> Result<Vec<Self>, Finding> {
        if node.is_blank() {
            return Err(node.unexpected("a list of files, such as `[given/a.jff, given/b.jff]`"));
        }
        let items = node.items();
        items.map(|item| Self::read_or(Way::File, item)).collect()
    }

    /// The schema of that.
    pub(super) fn schema_of_given(generator: &mut SchemaGenerator) -> Schema {
        let one = generator.subschema_for::<Self>();
        json_schema!({"anyOf": [one, {"type": "array", "items": one}]})
    }

    fn read_or(bare: Way, node: &Node) -> Result<Self, Finding> {
        if node.text().is_some() {
            return Self::of(bare, node);
        }
        match node.fields(&["language", "regex", "file"])?[..] {
            [("language", value)] => Self::of(Way::Condition, value),
            [("regex", value)] => Self::of(Way::Regex, value),
            [(_, value)] => Self::of(Way::File, value),
            _ => Err(node.unexpected("just one of `language`, `regex` and `file`")),
        }
    }

    /// Its file, from the references' folder.
    pub(super) fn file(&self) -> Option<&Path> {
        let path = Path::new(&self.text);
        (self.way == Way::File).then(|| path.strip_prefix(".").unwrap_or(path))
    }
}
