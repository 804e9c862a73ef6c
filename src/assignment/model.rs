//! The problems of one homework.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::matcher::Matcher;
use super::{Points, Problem, Settings};
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, FileError, Finding, Limits, message};

pub(crate) struct Assignment {
    pub title: Option<String>,
    pub problems: Vec<Problem>,
    /// How many of each student's problems count, if not all.
    pub best: Option<NonZeroUsize>,
    /// The ids of the folder's other problems, where one reference was named alone.
    pub others: Vec<String>,
    pub limits: Limits,
    /// About the references. They are for the TA alone.
    pub warnings: Vec<FileError>,
    /// The references and the assignment file, as a platform needs them. Empty for a key.
    pub files: Vec<PathBuf>,
}

impl Assignment {
    /// One that is from no files of its own.
    pub fn new(title: Option<String>, problems: Vec<Problem>, limits: Limits) -> Self {
        Self {
            title,
            problems,
            best: None,
            others: Vec::new(),
            limits,
            warnings: Vec::new(),
            files: Vec::new(),
        }
    }

    /// Whether it was read from a key, and not from references.
    pub fn is_from_key(&self) -> bool {
        self.files.is_empty()
    }

    /// The files under `given`, `ignore` and `also`, each once, from the references' folder.
    pub fn named_files(&self) -> BTreeSet<&Path> {
        let problems = self.problems.iter();
        problems
            .flat_map(|problem| problem.settings.named_files())
            .collect()
    }

    /// Its own files and those that it names, as they are found on the disk.
    pub fn all_files(&self) -> Vec<PathBuf> {
        let mut files = self.files.clone();
        if let Some(first) = self.files.first() {
            files.extend(
                self.named_files()
                    .iter()
                    .map(|file| first.with_file_name(file)),
            );
        }
        files
    }

    /// What finds its problems in names.
    pub fn matcher(&self) -> Matcher {
        let problems = self.problems.iter();
        let names = problems.map(|own| (own.id.as_str(), own.settings.files.as_slice()));
        Matcher::new(names).beside(&self.others)
    }

    /// The most that a student can earn.
    pub fn max_score(&self) -> Points {
        self.most(|settings| settings.points)
    }

    /// The most that an autograder gives.
    pub fn max_checked_score(&self) -> Points {
        self.most(Settings::checked_points)
    }

    fn most(&self, points: fn(&Settings) -> Points) -> Points {
        let all = self.problems.iter().map(|problem| &problem.settings);
        Points::sum_of_best(all.filter(|own| !own.bonus).map(points), self.best)
    }

    /// The number of the problem with this id, in any letter case.
    pub fn find(&self, id: &str) -> Result<usize, Finding> {
        let ids = || self.problems.iter().map(|problem| problem.id.as_str());
        let exactly = ids().position(|known| known == id);
        let in_any_case = || ids().position(|known| known.eq_ignore_ascii_case(id));
        let found = exactly.or_else(in_any_case);
        found.ok_or_else(|| {
            let message = message!("there is no problem {}", quoted(id));
            let help = message!("the problems are {}", listed(ids()));
            Finding::error(Code::UnknownProblem, message).help(help)
        })
    }
}
