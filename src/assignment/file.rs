//! `assignment.yaml`.

use std::collections::BTreeMap;

use schemars::JsonSchema;

use super::Settings;
use crate::formats::phrase::quoted;
use crate::formats::yaml::{self, Node};
use crate::formats::{Diagnostic, Limits, Read};

/// What an assignment asks beyond the languages of its references.
#[derive(JsonSchema)]
#[schemars(deny_unknown_fields, title = "nerode assignment", transform = nothing_is_required)]
pub(crate) struct AssignmentFile {
    pub(super) title: Option<String>,
    /// Keys for every problem that does not set them.
    pub(super) defaults: Settings,
    #[schemars(with = "BTreeMap<String, Option<Settings>>")]
    pub(super) problems: Vec<Entry>,
    pub(super) limits: Limits,
}

fn nothing_is_required(schema: &mut schemars::Schema) {
    schema.remove("required");
}

pub(super) struct Entry {
    pub id: String,
    pub offset: usize,
    pub settings: Settings,
}

impl AssignmentFile {
    pub(super) fn parse(source: &str) -> Read<Self> {
        let root = yaml::parse(source, &Limits::OWN_FILES)?;
        let mut file = Self {
            title: None,
            defaults: Settings::default(),
            problems: Vec::new(),
            limits: Limits::SUBMISSION,
        };
        let mut fields = root.fields(source, &["title", "defaults", "problems", "limits"])?;
        fields.sort_by_key(|field| field.0 != "defaults");
        for (key, value) in fields {
            match key {
                "title" => file.title = Some(value.text_in(source, "text")?.to_owned()),
                "defaults" => file.defaults = Settings::default().with(value, source)?,
                "limits" => file.limits = read_limits(value, source)?,
                _ => {
                    for (id, offset, keys) in by_problem(value, source)? {
                        file.problems.push(Entry {
                            id,
                            offset,
                            settings: file.defaults.clone().with(keys, source)?,
                        });
                    }
                }
            }
        }
        Ok(file)
    }
}

/// The id, its offset and the keys of each entry under `problems`.
pub(super) fn by_problem<'n, 'a>(
    node: &'n Node<'a>,
    source: &str,
) -> Read<Vec<(String, usize, &'n Node<'a>)>> {
    let mut problems: Vec<(String, _, _)> = Vec::new();
    for (key, value) in node
        .entries()
        .ok_or_else(|| node.unexpected(source, "an entry such as `q1:` for each problem"))?
    {
        let id = key.text_in(source, "the id of a problem")?;
        if problems
            .iter()
            .any(|known| known.0.eq_ignore_ascii_case(id))
        {
            return Err(Diagnostic::error(
                "duplicate-key",
                format!("the problem {} is given twice", quoted(id)),
            )
            .at(source, key.offset));
        }
        problems.push((id.to_owned(), key.offset, value));
    }
    Ok(problems)
}

pub(super) fn read_limits(node: &Node, source: &str) -> Read<Limits> {
    let mut limits = Limits::SUBMISSION;
    for (name, value) in node.fields(source, &limits.entries().map(|entry| entry.0))? {
        let refuse =
            |message| Diagnostic::error("unexpected-value", message).at(source, value.offset);
        limits
            .set(name, value.text_in(source, "a number")?)
            .map_err(refuse)?;
    }
    Ok(limits)
}
