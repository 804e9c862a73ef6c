//! Which lines of a file hold its list of entries, and which of their text is the TA's remarks.

use std::ops::Range;

use crate::text::Limits;
use crate::text::yaml::{self, Node};

/// A list under `overrides:` in which each item starts a line with a dash.
pub(super) struct Items {
    /// The spaces before each dash.
    pub indent: String,
    /// The lines of each, less the remarks and blank lines after it.
    pub items: Vec<Range<usize>>,
    /// The line before which another item goes.
    pub end: usize,
}

impl Items {
    /// `None` if the list is written in another way.
    pub fn among(lines: &[&str]) -> Option<Self> {
        let is_heading = |line: &&str| {
            let rest = line.strip_prefix("overrides:");
            rest.is_some_and(|rest| !has_content(rest))
        };
        let heading = lines.iter().position(is_heading)?;
        let mut indent = None;
        let mut items: Vec<Range<usize>> = Vec::new();
        let mut end = heading + 1;
        for (number, line) in lines.iter().enumerate().skip(end) {
            let own_indent = &line[..line.len() - line.trim_start().len()];
            let is_dash = line.split_whitespace().next() == Some("-");
            if is_dash && own_indent == *indent.get_or_insert(own_indent) {
                items.push(number..number + 1);
            } else if has_content(line) && own_indent.is_empty() {
                break;
            } else if has_content(line) {
                items.last_mut()?.end = number + 1;
            } else if let Some(item) = items.last_mut()
                && own_indent.len() > indent?.len() + 2
                && !line.trim().is_empty()
            {
                // So far in, a line that starts with `#` may be part of a comment's text.
                item.end = number + 1;
            }
            if !line.trim().is_empty() {
                end = number + 1;
            }
        }
        let indent = indent.unwrap_or("  ").to_owned();
        Some(Self { indent, items, end })
    }
}

fn has_content(line: &str) -> bool {
    line.trim_start().starts_with(|c| c != '#')
}

/// Each remark in some lines, from its `#` on. The parser tells them from a `#` in a text:
/// without a remark, the lines mean the same.
pub(super) fn remarks<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let whole = meaning(lines);
    let mut remarks = Vec::new();
    for (number, line) in lines.iter().enumerate() {
        let starts_remark = |&at: &usize| {
            let mut without = lines.to_vec();
            without[number] = &line[..at];
            meaning(&without) == whole
        };
        let mut signs = line.match_indices('#').map(|(at, _)| at);
        remarks.extend(signs.find(starts_remark).map(|at| &line[at..]));
    }
    remarks
}

/// The texts of a tree in order. `None` if the lines are no YAML.
fn meaning(lines: &[&str]) -> Option<Vec<String>> {
    let source = yaml::staff_file(lines.join("\n").into_bytes()).ok()?;
    let root = yaml::parse(&source.text, &Limits::OWN_FILES).ok()?;
    let mut texts = Vec::new();
    add_texts(&root, &mut texts);
    Some(texts)
}

fn add_texts(node: &Node, texts: &mut Vec<String>) {
    if let Some(text) = node.text() {
        texts.push(text.trim().to_owned());
    } else if let Some(entries) = node.entries() {
        for entry in entries {
            add_texts(&entry.key, texts);
            add_texts(&entry.value, texts);
        }
    } else {
        node.items().for_each(|item| add_texts(item, texts));
    }
}
