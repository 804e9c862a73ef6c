//! A folder of references, with or without an assignment file.

use std::path::{Path, PathBuf};

use super::{Assignment, AssignmentFile, Problem, Settings, key};
use crate::documents::{Pick, read_machine};
use crate::formats::without_extensions;
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::decode::tidy;
use crate::text::file_name::{has_extension, is_litter};
use crate::text::phrase::{did_you_mean, quoted};
use crate::text::{
    Code, FileError, Finding, Limit, Limits, Piece, Source, message, natural_order, yaml,
};

/// The names of some files, and a way to get the bytes of those that are needed.
pub(crate) struct Folder<'a> {
    pub path: &'a Path,
    pub files: Vec<PathBuf>,
    pub load: &'a dyn Fn(&Path) -> Result<Vec<u8>, FileError>,
}

fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    tidy(name.to_string_lossy().into_owned())
}

fn id_of(path: &Path) -> String {
    without_extensions(&file_name(path)).to_owned()
}

/// Whether a file is named as `assignment.yaml` may be.
pub(crate) fn is_assignment_file(path: &Path) -> bool {
    id_of(path).eq_ignore_ascii_case("assignment")
        && has_extension(&file_name(path), &["yaml", "yml", "json", "txt"])
}

fn may_be_reference(path: &Path) -> bool {
    let id = id_of(path).to_lowercase();
    let is_for_people = ["overrides", "readme", "license"].contains(&id.as_str());
    !is_assignment_file(path) && !is_for_people
}

/// Like `q1` and `q2b`: the same up to a number.
fn is_alike(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|id| Some(&id[..id.find(|c: char| c.is_ascii_digit())?]));
    a.is_some() && a == b
}

/// Pictures and scripts often lie beside the references. One is itself a reference only if
/// no other file is for its problem, and it is listed or named like the others.
fn is_illustration(path: &Path, all: &[&Path], file: &AssignmentFile) -> bool {
    let may_be_one =
        |path: &Path| has_extension(&file_name(path), &["svg", "py", "mmd", "mermaid"]);
    if !may_be_one(path) {
        return false;
    }
    let id = id_of(path);
    let references: Vec<_> = all
        .iter()
        .filter(|other| !may_be_one(other))
        .map(|other| id_of(other))
        .collect();
    let is_problem = references.is_empty()
        || file.position_of(&id).is_some()
        || references.iter().any(|other| is_alike(other, &id));
    references.contains(&id) || !is_problem
}

impl Assignment {
    /// With `only`, that reference alone is read, under the rules that the folder has for
    /// it. The `raised` limits win over the assignment's own.
    pub fn from_folder(
        folder: &Folder,
        only: Option<&Path>,
        raised: &[(Limit, u64)],
    ) -> Result<Self, FileError> {
        let mut paths: Vec<&Path> = folder.files.iter().map(PathBuf::as_path).collect();
        paths.retain(|path| !is_litter(&file_name(path)));
        paths.sort_by(|a, b| natural_order(&file_name(a), &file_name(b)));
        let description = Description::among(&paths, folder)?;
        let file = &description.file;
        let limits = file.limits.clone().with_all(raised);
        let mut assignment = Self::new(file.title.clone(), Vec::new(), limits);
        paths.retain(|path| may_be_reference(path));
        if let Some(only) = only {
            assignment.others = other_problems(only, &paths, file);
            assignment.add_reference(only, (folder.load)(only)?, &description)?;
        } else {
            for &path in &paths {
                if is_illustration(path, &paths, file) {
                    let message = "passed over: it is taken for an illustration, not a reference";
                    let warning = Finding::warning(Code::NotAnAutomaton, message);
                    assignment.warnings.push(warning.in_file(path));
                    continue;
                }
                match assignment.add_reference(path, (folder.load)(path)?, &description) {
                    Err(error)
                        if matches!(error.finding.code, Code::NotAnAutomaton | Code::Archive) =>
                    {
                        let message = message!("passed over: {}", error.finding.message);
                        let warning = Finding::warning(Code::NotAnAutomaton, message);
                        assignment.warnings.push(warning.in_file(path));
                    }
                    added => added?,
                }
            }
            description.check_each_has_reference(&assignment)?;
        }
        if assignment.problems.is_empty() {
            let error = Finding::error(Code::BadProblem, "the folder holds no reference");
            let help = "add one machine for each problem, such as `q1.yaml`; \
                        a key is given by its own path";
            return Err(error.help(help).in_file(folder.path));
        }
        let place = |problem: &Problem| file.position_of(&problem.id).unwrap_or(usize::MAX);
        assignment.problems.sort_by_key(place);
        assignment
            .files
            .extend(description.path.map(Path::to_owned));
        Ok(assignment)
    }

    /// Adds the problem that a file is the reference for. A key among the
    /// references is passed over.
    fn add_reference(
        &mut self,
        path: &Path,
        bytes: Vec<u8>,
        description: &Description,
    ) -> Result<(), FileError> {
        if key::is_key(&bytes) {
            return Ok(());
        }
        let id = id_of(path);
        let file = &description.file;
        let entry = file.position_of(&id).map(|place| &file.problems[place]);
        let settings = entry.map_or(&file.defaults, |entry| &entry.settings);
        let machine = read_reference(path, bytes, settings, &self.limits)
            .map_err(|error| error.in_file(path))?;
        if self.find(&id).is_ok() {
            let message = message!("{} has two references; keep one", id);
            return Err(Finding::error(Code::BadProblem, message).in_file(path));
        }
        for warning in machine
            .findings
            .iter()
            .cloned()
            .chain(machine.misspellings())
        {
            self.warnings.push(warning.in_file(path));
        }
        let problem = Problem::new(&id, settings.clone(), machine, &self.limits);
        self.problems.push(problem.map_err(|error| match entry {
            Some(entry) => description.error_at(entry.offset, error),
            None => error.in_file(path),
        })?);
        self.files.push(path.to_owned());
        Ok(())
    }
}

fn read_reference(
    path: &Path,
    bytes: Vec<u8>,
    settings: &Settings,
    limits: &Limits,
) -> Result<Machine, Finding> {
    let alphabet = settings.declared_alphabet();
    let context = Context {
        alphabet: alphabet.as_ref(),
        plus: settings.plus,
        ..Context::new(limits)
    };
    let source = Source::decode(&file_name(path), bytes, limits)?;
    read_machine(&Piece::of_file(source), Pick::Only, context)
}

/// Only a folder of references has other problems; a lone machine may lie among anything.
fn other_problems(only: &Path, beside: &[&Path], file: &AssignmentFile) -> Vec<String> {
    let own = id_of(only);
    let is_problem = |id: &String| file.position_of(id).is_some() || is_alike(id, &own);
    let ids = beside.iter().map(|path| id_of(path));
    ids.filter(|id| *id != own && is_problem(id)).collect()
}

/// The folder's assignment file, or the defaults where it has none.
struct Description<'a> {
    path: Option<&'a Path>,
    source: Source,
    file: AssignmentFile,
}

impl<'a> Description<'a> {
    fn among(paths: &[&'a Path], folder: &Folder) -> Result<Self, FileError> {
        let mut found = paths
            .iter()
            .copied()
            .filter(|path| is_assignment_file(path));
        let path = found.next();
        if found.next().is_some() {
            let message = "there are two assignment files; keep one";
            return Err(Finding::error(Code::BadProblem, message).in_file(folder.path));
        }
        let bytes = path.map(folder.load).transpose()?.unwrap_or_default();
        let in_file = |error: Finding| error.in_file(path.unwrap_or(folder.path));
        let source = yaml::staff_file(bytes).map_err(in_file)?;
        let parsed = AssignmentFile::parse(&source.text);
        let file = parsed.map_err(|error| in_file(source.locate(error)))?;
        Ok(Self { path, source, file })
    }

    fn error_at(&self, offset: usize, error: Finding) -> FileError {
        let path = self.path.unwrap_or(Path::new(""));
        self.source.locate(error.at(offset)).in_file(path)
    }

    fn check_each_has_reference(&self, assignment: &Assignment) -> Result<(), FileError> {
        let mut entries = self.file.problems.iter();
        let Some(entry) = entries.find(|entry| assignment.find(&entry.id).is_err()) else {
            return Ok(());
        };
        let ids = assignment
            .problems
            .iter()
            .map(|problem| problem.id.as_str());
        let undescribed = ids.filter(|id| self.file.position_of(id).is_none());
        let add_one = || message!("add a machine such as `{}.yaml` beside this file", entry.id);
        let help = did_you_mean(&entry.id, undescribed).unwrap_or_else(add_one);
        let message = message!("the problem {} has no reference", quoted(&entry.id));
        let error = Finding::error(Code::BadProblem, message).help(help);
        Err(self.error_at(entry.offset, error))
    }
}
