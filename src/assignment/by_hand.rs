//! The part of a problem that a person marks, and its rubric.

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Serialize;

use super::{Difference, Points};
use crate::text::phrase::quoted;
use crate::text::yaml::Node;
use crate::text::{Code, Finding, message};

/// `true` if a person gives all the points, or else how many of them.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum ByHand {
    All(bool),
    Some(Points),
}

impl ByHand {
    pub(super) fn read(node: &Node) -> Result<Option<Self>, Finding> {
        match (node.expect_flag(), Points::read(node)) {
            (Ok(false), _) | (_, Ok(Points::ZERO)) => Ok(None),
            (Ok(true), _) => Ok(Some(Self::All(true))),
            (_, Ok(points)) => Ok(Some(Self::Some(points))),
            _ => Err(node.unexpected("`true`, or a number of points")),
        }
    }
}

/// Something that a marker may find in an answer.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
pub(crate) struct RubricItem {
    pub id: String,
    /// What it adds to the full marks, so mostly below zero.
    pub points: Difference,
    pub comment: String,
}

impl RubricItem {
    /// What stands under `rubric`. An item without a comment is shown by its name.
    pub(super) fn read_all(node: &Node) -> Result<Vec<Self>, Finding> {
        let mut items: Vec<Self> = Vec::new();
        let expected = "items such as `no-base-case: {points: -2, comment: …}`";
        for entry in node.expect_entries(expected)? {
            let id = entry.key.expect_text("the name of an item")?;
            if items.iter().any(|earlier| earlier.id == id) {
                let message = message!("the item {} is given twice", quoted(id));
                return Err(Finding::error(Code::DuplicateKey, message).at(entry.key.offset));
            }
            let comment = entry.value.get("comment");
            let advice = "an item has `points` and a `comment`, which needs single quotes if it holds a comma";
            entry
                .value
                .fields(&["points", "comment"])
                .map_err(|error| error.help(advice))?;
            let comment = comment.map_or(Ok(id), |text| text.expect_text("text"))?;
            items.push(Self {
                id: id.to_owned(),
                points: Difference::read(entry.value.required("points")?)?,
                comment: comment.trim().to_owned(),
            });
        }
        Ok(items)
    }

    /// The schema of that.
    pub(super) fn schema_of_all(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": "object", "additionalProperties": {
            "type": "object",
            "properties": {"points": {"type": "number"}, "comment": {"type": "string"}},
            "required": ["points"],
            "additionalProperties": false,
        }})
    }

    /// What is left of the `full` marks after these items.
    pub fn score(items: &[Self], full: Points) -> Points {
        full.changed_by(items.iter().map(|item| item.points))
            .min(full)
    }
}
