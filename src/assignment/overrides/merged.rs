//! The entries of all markers' files as one list.

use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::entry::Override;
use super::read::OverrideFile;
use super::rewrite::Edit;
use crate::assignment::{Assignment, Problem, RubricItem};
use crate::text::phrase::{did_you_mean, listed, quoted};
use crate::text::{Code, FileError, Finding, Message, message};

/// Who is making decisions.
#[derive(Clone, Copy)]
pub(crate) struct Author<'a> {
    /// The number of the file that they go into.
    pub file: usize,
    pub name: Option<&'a str>,
}

#[derive(Default)]
pub(crate) struct Overrides {
    pub files: Vec<Arc<OverrideFile>>,
    /// Those that count.
    pub entries: Vec<Override>,
    /// For each of those, the number of its file and its own number there.
    origins: Vec<(usize, usize)>,
    /// The digests of those that another marker has withdrawn.
    withdrawn: HashSet<String>,
    /// About what may not count as it was meant.
    pub warnings: Vec<Message>,
}

impl Overrides {
    /// What the file beside the references may be called.
    pub const FILE_NAMES: [&str; 3] = ["overrides.yaml", "overrides.yml", "overrides.json"];
    /// Beside the references, with a file for each marker.
    pub const FOLDER: &str = "overrides";

    /// The error is for a rubric's item that is not there, or is there twice.
    pub fn of(files: Vec<Arc<OverrideFile>>, assignment: &Assignment) -> Result<Self, FileError> {
        let mut all = Self::default();
        let withdrawals = files
            .iter()
            .flat_map(|file| &file.entries)
            .filter(|own| own.withdraws.is_some());
        let subjects: HashSet<_> = withdrawals
            .clone()
            .map(|own| (&own.problem, &own.student))
            .collect();
        all.withdrawn = withdrawals
            .filter_map(|own| own.withdraws.clone())
            .collect();
        for (file_number, file) in files.iter().enumerate() {
            all.warnings.extend(file.warnings.iter().cloned());
            for (number, entry) in file.entries.iter().enumerate() {
                // A digest takes a while, so it is made only where it may match.
                let is_withdrawn = subjects.contains(&(&entry.problem, &entry.student))
                    && all.withdrawn.contains(&entry.digest());
                if entry.withdraws.is_none() && !is_withdrawn {
                    all.entries.push(entry.clone());
                    all.origins.push((file_number, number));
                }
            }
        }
        all.files = files;
        all.drop_repeats();
        assignment
            .problems
            .iter()
            .try_for_each(|problem| all.check_rubric(problem))?;
        Ok(all)
    }

    /// Two markers may say the same of a student or a file, which counts once. If they say
    /// different things, neither counts.
    fn drop_repeats(&mut self) {
        let (mut firsts, mut dropped) = (HashMap::default(), HashSet::default());
        for (number, entry) in self
            .entries
            .iter()
            .enumerate()
            .filter(|(_, own)| own.problem.is_none())
        {
            let first = *firsts.entry(entry.subject()).or_insert(number);
            if first == number {
                continue;
            }
            dropped.insert(number);
            let content =
                |own: &Override| (own.row.clone(), own.same_as.clone(), own.accept, own.adjust);
            if content(entry) != content(&self.entries[first]) {
                dropped.insert(first);
                let why = message!(
                    "this disagrees with {}, so neither counts; remove one",
                    self.place_of(first)
                );
                self.warnings.push(self.about(number, why));
            }
        }
        let all = self
            .entries
            .drain(..)
            .zip(self.origins.drain(..))
            .enumerate();
        let kept = all.filter(|(number, _)| !dropped.contains(number));
        (self.entries, self.origins) = kept.map(|(_, both)| both).unzip();
    }

    /// The assignment's own items, and then those that markers have added.
    pub fn rubric(&self, problem: &Problem) -> Vec<RubricItem> {
        let mut items = problem.settings.rubric.clone();
        for item in self
            .entries
            .iter()
            .filter_map(|entry| item_of(entry, problem))
        {
            if items.iter().all(|known| known.id != item.id) {
                items.push(item);
            }
        }
        items
    }

    fn check_rubric(&self, problem: &Problem) -> Result<(), FileError> {
        let rubric = self.rubric(problem);
        let names = || rubric.iter().map(|item| item.id.as_str());
        for (number, entry) in self
            .entries
            .iter()
            .enumerate()
            .filter(|(_, own)| own.is_for(&problem.id))
        {
            if let Some(item) = item_of(entry, problem).filter(|item| !rubric.contains(item)) {
                let message = message!(
                    "the rubric of {} has another item called {}",
                    problem.id,
                    quoted(&item.id)
                );
                return Err(self.locate(number, Finding::error(Code::DuplicateKey, message)));
            }
            let mut ticked = entry
                .rubric
                .iter()
                .flatten()
                .filter(|_| entry.fits_problem(problem));
            if let Some(name) = ticked.find(|name| names().all(|known| known != *name)) {
                let message = message!("the rubric of {} has no item {}", problem.id, quoted(name));
                let all =
                    || (!rubric.is_empty()).then(|| message!("its items are {}", listed(names())));
                let help = did_you_mean(name, names()).or_else(all);
                return Err(self.locate(
                    number,
                    Finding::error(Code::BadOverride, message).help_if_any(help),
                ));
            }
        }
        Ok(())
    }

    fn locate(&self, entry: usize, error: Finding) -> FileError {
        let (file, number) = self.origins[entry];
        let file = &self.files[file];
        file.source
            .locate(error.at(file.offsets[number]))
            .in_file(&file.path)
    }

    /// "overrides.yaml:7", for the entry with this number.
    pub fn place_of(&self, entry: usize) -> String {
        let (file, number) = self.origins[entry];
        self.files[file].place_of(number)
    }

    /// A sentence about the entry with this number, after its file and line.
    pub fn about(&self, entry: usize, sentence: Message) -> Message {
        message!("{}: {}", self.place_of(entry), sentence)
    }

    /// Whether it is in the markers' folder.
    pub fn is_markers_file(path: &Path) -> bool {
        path.parent().and_then(Path::file_name) == Some(Self::FOLDER.as_ref())
    }

    /// Who made an entry, if it says so or is in a marker's own file.
    pub fn marker_of(&self, entry: usize) -> Option<&str> {
        let path = &self.files[self.origins[entry].0].path;
        let of_file = path
            .file_stem()
            .and_then(|stem| stem.to_str())
            .filter(|_| Self::is_markers_file(path));
        self.entries[entry].by.as_deref().or(of_file)
    }

    /// Whether two entries are one marker's.
    pub fn have_one_author(&self, first: usize, second: usize) -> bool {
        self.origins[first].0 == self.origins[second].0
            && self.entries[first].by == self.entries[second].by
    }

    pub fn is_by(&self, entry: usize, author: Author) -> bool {
        self.origins[entry].0 == author.file && self.entries[entry].by.as_deref() == author.name
    }

    /// An edit of these entries as one of its author's file alone. Nobody writes in
    /// another's file, so that the files can be exchanged: an entry there is withdrawn.
    pub fn within(&self, author: Author, edit: &Edit) -> Edit {
        let signed = |entry: &Override| {
            let mut entry = Override {
                by: author.name.map(str::to_owned),
                round: None,
                ..entry.clone()
            };
            while self.withdrawn.contains(&entry.digest()) {
                entry.round = Some(entry.round.unwrap_or(1) + 1);
            }
            entry
        };
        let mut local = Edit::default();
        for (&number, new) in &edit.changed {
            let (old, (file, place)) = (&self.entries[number], self.origins[number]);
            if file == author.file {
                local.changed.insert(place, signed(new));
                continue;
            }
            local.added.push(signed(&Override {
                problem: old.problem.clone(),
                student: old.student.clone(),
                withdraws: Some(old.digest()),
                ..Override::default()
            }));
            local.added.push(signed(new));
        }
        local.added.extend(edit.added.iter().map(signed));
        // What others have withdrawn from this file gives way to what takes its place.
        let entries = self.files[author.file].entries.iter().enumerate();
        for (place, old) in entries.filter(|_| !self.withdrawn.is_empty()) {
            let is_its = |new: &Override| {
                (&new.problem, &new.student, &new.by) == (&old.problem, &old.student, &old.by)
                    && new.subject() == old.subject()
            };
            if local.added.iter().any(is_its) {
                local.remove(place);
            }
        }
        local
    }
}

fn item_of(entry: &Override, problem: &Problem) -> Option<RubricItem> {
    Some(RubricItem {
        id: entry.item.clone().filter(|_| entry.is_for(&problem.id))?,
        points: entry.adjust?,
        comment: entry.comment.clone()?,
    })
}
