//! A folder of references, with or without an assignment file.

use std::path::{Path, PathBuf};

use super::{Assignment, AssignmentFile, Problem, RaisedLimits, Settings, key, raise};
use crate::formats::decode::{FOREIGN, tidy};
use crate::formats::phrase::{did_you_mean, quoted};
use crate::formats::{self, Context, Diagnostic, FileError, Limits, Machine, natural_order, yaml};

fn file_name(path: &Path) -> String {
    tidy(
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
    )
}

fn id_of(path: &Path) -> String {
    formats::without_extensions(&file_name(path)).to_owned()
}

pub(super) fn is_assignment_file(path: &Path) -> bool {
    id_of(path).eq_ignore_ascii_case("assignment")
        && ["yaml", "yml", "json", "txt"]
            .contains(&&*formats::extension(&file_name(path)).to_lowercase())
}

fn may_be_reference(path: &Path) -> bool {
    !is_assignment_file(path)
        && !["overrides", "readme", "license"].contains(&&*id_of(path).to_lowercase())
}

/// Like `q1` and `q2b`: the same up to a number.
fn is_alike(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|id| {
        id.split_once(|c: char| c.is_ascii_digit())
            .map(|parts| parts.0)
    });
    a.is_some() && a == b
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let entries = std::fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> =
        entries.map_err(|cause| FileError::io(folder, "read the folder", cause))?;
    paths.retain(|path| !path.is_dir() && !formats::is_litter(&file_name(path)));
    paths.sort_by(|a, b| natural_order(&file_name(a), &file_name(b)));
    Ok(paths)
}

/// With `only`, that reference alone is read, under the rules that the folder has for it.
pub(super) fn load(
    folder: &Path,
    only: Option<&Path>,
    raised: RaisedLimits,
) -> Result<Assignment, FileError> {
    let paths = files_in(folder)?;
    let mut described_in = paths.iter().filter(|path| is_assignment_file(path));
    let (settings_path, None) = (described_in.next(), described_in.next()) else {
        return Err(
            Diagnostic::error("bad-problem", "there are two assignment files; keep one")
                .in_file(folder),
        );
    };
    let in_settings = |error: Diagnostic| error.in_file(settings_path.map_or(folder, |path| path));
    let source = yaml::decode(settings_path.map_or(Ok(Vec::new()), |path| formats::load(path))?)
        .map_err(in_settings)?;
    let file = AssignmentFile::parse(&source).map_err(in_settings)?;
    let limits = raise(file.limits, raised).map_err(|error| error.in_file(folder))?;
    let mut assignment = Assignment {
        title: file.title,
        problems: Vec::new(),
        others: Vec::new(),
        limits,
        warnings: Vec::new(),
        files: Vec::new(),
    };
    let entry_of = |id: &str| {
        file.problems
            .iter()
            .position(|entry| entry.id.eq_ignore_ascii_case(id))
    };
    let references = paths
        .iter()
        .map(PathBuf::as_path)
        .filter(|path| may_be_reference(path));
    if let Some(only) = only {
        // Only a folder of references has other problems; a lone machine may lie among anything.
        let is_problem = |id: &String| {
            *id != id_of(only) && (entry_of(id).is_some() || is_alike(id, &id_of(only)))
        };
        assignment.others = references.clone().map(id_of).filter(is_problem).collect();
    }
    for path in only.map_or_else(|| references.collect(), |only| vec![only]) {
        let id = id_of(path);
        let entry = entry_of(&id).map(|number| &file.problems[number]);
        let settings = entry.map_or(&file.defaults, |entry| &entry.settings);
        let bytes = formats::load(path)?;
        if key::is_key(&bytes) {
            continue;
        }
        let machine = match read_reference(bytes, path, settings, &assignment.limits) {
            Err(error) if error.code == FOREIGN && only.is_none() => {
                assignment.warnings.push(
                    Diagnostic::warning(FOREIGN, format!("passed over: {}", error.message))
                        .in_file(path),
                );
                continue;
            }
            other => other.map_err(|error| error.in_file(path))?,
        };
        if assignment.find(&id).is_ok() {
            return Err(Diagnostic::error(
                "bad-problem",
                format!("{id} has two references; keep one"),
            )
            .in_file(path));
        }
        assignment.warnings.extend(
            machine
                .diagnostics
                .iter()
                .map(|warning| warning.clone().in_file(path)),
        );
        let problem = Problem::new(&id, settings.clone(), machine, &assignment.limits);
        assignment
            .problems
            .push(problem.map_err(|error| match entry {
                Some(entry) => in_settings(error.at(&source, entry.offset)),
                None => error.in_file(path),
            })?);
        assignment.files.push(path.to_owned());
    }
    if let Some(entry) = file
        .problems
        .iter()
        .find(|entry| only.is_none() && assignment.find(&entry.id).is_err())
    {
        let undescribed = assignment
            .problems
            .iter()
            .map(|problem| problem.id.as_str())
            .filter(|id| entry_of(id).is_none());
        let help = did_you_mean(&entry.id, undescribed).unwrap_or_else(|| {
            format!("add a machine such as `{}.yaml` beside this file", entry.id)
        });
        let error = Diagnostic::error(
            "bad-problem",
            format!("the problem {} has no reference", quoted(&entry.id)),
        );
        return Err(in_settings(error.help(help).at(&source, entry.offset)));
    }
    if assignment.problems.is_empty() {
        let error = Diagnostic::error("bad-problem", "the folder holds no reference");
        return Err(error
            .advice("add one machine for each problem, such as `q1.yaml`; a key is given by its own path")
            .in_file(folder));
    }
    assignment
        .problems
        .sort_by_key(|problem| entry_of(&problem.id).unwrap_or(usize::MAX));
    assignment.files.extend(settings_path.cloned());
    Ok(assignment)
}

fn read_reference(
    bytes: Vec<u8>,
    path: &Path,
    settings: &Settings,
    limits: &Limits,
) -> formats::Read<Machine> {
    let alphabet = settings.declared_alphabet();
    formats::read(
        bytes,
        &file_name(path),
        Context {
            alphabet: alphabet.as_ref(),
            plus: settings.plus,
            ..Context::new(limits)
        },
    )
}
