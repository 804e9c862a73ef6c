//! Changing some entries of a file that its owner also edits by hand.
//!
//! Other lines stay as they are. Nothing is returned that does not read back as was meant.

use std::collections::BTreeMap;

use super::entry::Override;
use super::items::{Items, remarks};
use super::read::OverrideFile;
use crate::assignment::Assignment;
use crate::text::decode::to_unicode;
use crate::text::{Code, FileError, Finding, yaml};

/// An entry that says nothing is taken out, or not put in.
#[derive(Default)]
pub(crate) struct Edit {
    /// By their numbers in the file.
    pub changed: BTreeMap<usize, Override>,
    pub added: Vec<Override>,
}

impl Edit {
    /// Takes the entry with this number out.
    pub fn remove(&mut self, number: usize) {
        self.changed.insert(number, Override::default());
    }

    /// What takes it back, once it has been made on this file.
    pub fn inverse(&self, file: &OverrideFile) -> Inverse {
        let changed = self
            .changed
            .iter()
            .map(|(&number, new)| (new.clone(), file.entries[number].clone()));
        let added = self
            .added
            .iter()
            .map(|new| (new.clone(), Override::default()));
        Inverse(changed.chain(added).collect())
    }

    fn applied_to(&self, entries: &[Override]) -> Vec<Override> {
        let numbered = entries.iter().enumerate();
        let kept = numbered.map(|(number, entry)| self.changed.get(&number).unwrap_or(entry));
        let all = kept.chain(&self.added);
        all.filter(|entry| !entry.says_nothing()).cloned().collect()
    }
}

/// Each entry that an edit has made, with what stood in its place. Either may say nothing.
pub(crate) struct Inverse(Vec<(Override, Override)>);

impl Inverse {
    /// For the file as it is now. `None` if what was made is no longer there.
    pub fn edit(&self, file: &OverrideFile) -> Option<Edit> {
        let mut edit = Edit::default();
        for (made, old) in &self.0 {
            if made.says_nothing() {
                edit.added.push(old.clone());
            } else {
                edit.changed.insert(
                    file.entries.iter().position(|own| own == made)?,
                    old.clone(),
                );
            }
        }
        Some(edit)
    }
}

/// The file after an edit.
pub(crate) fn rewritten(
    overrides: &OverrideFile,
    edit: &Edit,
    assignment: &Assignment,
) -> Result<OverrideFile, FileError> {
    let wanted = edit.applied_to(&overrides.entries);
    let text = to_unicode(overrides.bytes.clone()).text;
    let lines: Vec<_> = text.trim_start_matches('\u{feff}').lines().collect();
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let checked = |lines: Vec<String>| {
        let bytes = (lines.join(line_end) + line_end).into_bytes();
        let file = OverrideFile::read(&overrides.path, bytes, assignment)?;
        if file.entries != wanted {
            let message = "the decision cannot be written so that it reads back the same";
            return Err(Finding::error(Code::BadOverride, message).in_file(&overrides.path));
        }
        Ok(file)
    };
    let is_json = overrides.path.extension() == Some("json".as_ref());
    if is_json && remarks(&lines).is_empty() {
        return checked(as_json(&wanted));
    }
    let items = Items::among(&lines).filter(|list| list.items.len() == overrides.entries.len());
    let edited = |items| with_version(in_place(&lines, &items, edit), version(&wanted));
    match items.map(edited).map(checked) {
        Some(Ok(file)) => Ok(file),
        _ => checked(afresh(&lines, &wanted)),
    }
}

/// The oldest that can hold the entries, so that older programs open all they can.
fn version(entries: &[Override]) -> u8 {
    1 + u8::from(entries.iter().any(Override::needs_version_2))
}

fn with_version(mut lines: Vec<String>, version: u8) -> Vec<String> {
    if let Some(line) = lines.iter_mut().find(|line| line.starts_with("version:")) {
        *line = line.replacen(['1', '2'], &version.to_string(), 1);
    }
    lines
}

/// The remarks inside a changed entry come to stand above it.
fn in_place(lines: &[&str], list: &Items, edit: &Edit) -> Vec<String> {
    let owned = |lines: &[&str]| lines.iter().map(ToString::to_string).collect::<Vec<_>>();
    let indent = &list.indent;
    let mut written = Vec::new();
    let mut done = 0;
    for (&number, entry) in &edit.changed {
        let item = &list.items[number];
        written.extend(owned(&lines[done..item.start]));
        for remark in remarks(&lines[item.clone()]) {
            written.push(format!("{indent}{remark}"));
        }
        written.extend(as_item(entry, indent));
        done = item.end;
    }
    written.extend(owned(&lines[done..list.end]));
    written.extend(edit.added.iter().filter_map(|entry| as_item(entry, indent)));
    written.extend(owned(&lines[list.end..]));
    written
}

/// For a file that is empty, or whose entries lean on each other or share lines.
fn afresh(lines: &[&str], entries: &[Override]) -> Vec<String> {
    let mut written: Vec<_> = remarks(lines).into_iter().map(str::to_owned).collect();
    written.push(format!("version: {}", version(entries)));
    written.push("overrides:".to_owned());
    written.extend(entries.iter().filter_map(|entry| as_item(entry, "  ")));
    written
}

fn as_item(entry: &Override, indent: &str) -> Option<String> {
    let field = |(key, value): (&str, String)| match &entry.problem {
        Some(id) if key == "problem" => format!("{key}: {}", yaml::scalar(id)),
        _ => format!("{key}: {value}"),
    };
    let fields: Vec<_> = entry.fields().into_iter().map(field).collect();
    (!entry.says_nothing()).then(|| format!("{indent}- {{{}}}", fields.join(", ")))
}

fn as_json(entries: &[Override]) -> Vec<String> {
    let mut written = vec![format!(
        "{{\"version\": {}, \"overrides\": [",
        version(entries)
    )];
    for (number, entry) in (1..).zip(entries) {
        let field = |(key, value)| format!("\"{key}\": {value}");
        let fields: Vec<_> = entry.fields().into_iter().map(field).collect();
        let comma = if number < entries.len() { "," } else { "" };
        written.push(format!("  {{{}}}{comma}", fields.join(", ")));
    }
    written.push("]}".to_owned());
    written
}
