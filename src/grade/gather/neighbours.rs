//! The files that a document may include: those of its own attempt, and no others.

use std::cell::OnceCell;
use std::sync::Arc;

use foldhash::HashMap;

use crate::documents::Neighbours;
use crate::drawing::trace::is_picture;
use crate::grade::File;
use crate::grade::budget::HandInBudget;
use crate::text::file_name::last_component;
use crate::text::{Finding, Source};

/// One hand-in's files. Each is read when it is first asked for.
pub(super) struct Folder<'a> {
    files: &'a [File],
    budget: &'a HandInBudget,
    sources: Vec<OnceCell<Option<Arc<Source>>>>,
    /// By attempt and by path in lower case, as the student's own system may not mind case.
    numbers: OnceCell<HashMap<(u64, String), usize>>,
}

impl<'a> Folder<'a> {
    /// With nothing read yet.
    pub fn new(files: &'a [File], budget: &'a HandInBudget) -> Self {
        Self {
            files,
            budget,
            sources: vec![OnceCell::new(); files.len()],
            numbers: OnceCell::new(),
        }
    }

    /// As one of its files sees it.
    pub fn beside(&self, document: usize) -> impl Neighbours {
        Beside {
            folder: self,
            document,
        }
    }

    fn number(&self, attempt: u64, path: &str) -> Option<usize> {
        let key = |file: &File| (file.attempt, file.own_name.to_lowercase());
        let all = || self.files.iter().map(key).zip(0..).collect();
        self.numbers
            .get_or_init(all)
            .get(&(attempt, path.to_lowercase()))
            .copied()
    }
}

struct Beside<'f, 'a> {
    folder: &'f Folder<'a>,
    document: usize,
}

impl Neighbours for Beside<'_, '_> {
    fn open(&self, path: &str) -> Option<(usize, &Arc<Source>)> {
        let Folder {
            files,
            budget,
            sources,
            ..
        } = self.folder;
        let own = &files[self.document];
        let find = |path| {
            self.folder
                .number(own.attempt, &joined(&own.own_name, path)?)
        };
        // A platform that takes single files drops their folders.
        let is_below = !path.starts_with('/') && !path.contains("..");
        let number = find(path).or_else(|| find(last_component(path)).filter(|_| is_below))?;
        let source = sources[number].get_or_init(|| budget.read(&files[number]).ok().map(Arc::new));
        Some((number, source.as_ref()?)).filter(|_| number != self.document)
    }

    fn spend(&self, bytes: usize) -> Result<(), Finding> {
        self.folder.budget.spend(bytes)
    }
}

/// The picture that a document names by this path. LaTeX adds the extension itself, and it may look
/// in other folders, so the only picture with that name will do.
pub(super) fn linked_picture<'a>(
    path: &str,
    document: &File,
    files: &'a [File],
) -> Option<&'a File> {
    let is_called = |name: &str, typed: &str| {
        [name, name.rsplit_once('.').unwrap_or_default().0]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(typed))
    };
    let pictures = || {
        files
            .iter()
            .filter(|file| file.attempt == document.attempt && is_picture(file.name()))
    };
    let whole = joined(&document.own_name, path)?;
    let mut found: Vec<_> = pictures()
        .filter(|file| is_called(&file.own_name, &whole))
        .collect();
    if found.is_empty() {
        found.extend(pictures().filter(|file| is_called(file.name(), last_component(path))));
    }
    found.pop().filter(|_| found.is_empty())
}

/// A path from the folder of a file. `None` if it leads out of the hand-in.
fn joined(file: &str, path: &str) -> Option<String> {
    let mut parts: Vec<_> = file.split('/').collect();
    parts.pop();
    for part in path.split('/') {
        match part {
            "" if path.starts_with('/') => return None,
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
