//! One student's files, sorted by the problem that they answer.

use super::matching::Match;
use super::source::{Source, Unpacker, is_archive, is_zip};
use super::{File, HandIn, Matcher, pictures};
use crate::formats::phrase::listed;
use crate::formats::{Diagnostic, Limits, extension, has_machine_extension};

/// A file, or one picture of a LaTeX file.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub file: File,
    /// The picture's number from 0, and its line.
    pub picture: Option<(usize, usize)>,
}

impl Candidate {
    fn whole(file: File) -> Self {
        Self {
            file,
            picture: None,
        }
    }

    pub fn is_a_guess(&self, matcher: &Matcher) -> bool {
        self.picture.is_none()
            && self.file.problem.is_none()
            && matcher.is_a_guess(self.file.name())
    }

    pub fn describe(&self) -> String {
        match self.picture {
            Some((_, line)) => format!("{} (the picture at line {line})", self.file.path),
            None => self.file.path.clone(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Sorted {
    /// For each problem.
    pub answers: Vec<Vec<Candidate>>,
    /// With the reason.
    pub unmatched: Vec<(Candidate, String)>,
    /// Zips, folders and links that were not opened. They may hold any answer.
    pub closed: Vec<(Candidate, Diagnostic)>,
    /// Files for problems that are not graded in this run, with the reason.
    pub elsewhere: Vec<(Candidate, String)>,
    /// The latest attempt, whatever it holds.
    pub latest: u64,
}

impl HandIn {
    pub fn sort(&self, matcher: &Matcher, limits: &Limits) -> Sorted {
        let latest = self
            .files
            .iter()
            .map(|file| file.attempt)
            .max()
            .unwrap_or(0);
        let mut sorted = Sorted {
            answers: vec![Vec::new(); matcher.graded()],
            latest,
            ..Sorted::default()
        };
        let mut unpacker = Unpacker::new(limits);
        for file in &self.files {
            if !is_zip(file.name()) {
                sorted.add(file.clone(), matcher, limits);
                continue;
            }
            match unpacker.unpack(file) {
                Ok(files) if files.is_empty() => sorted.unmatched.push((
                    Candidate::whole(file.clone()),
                    "the zip is empty".to_owned(),
                )),
                Ok(files) => files
                    .into_iter()
                    .for_each(|file| sorted.add(file, matcher, limits)),
                Err(why) => sorted.closed.push((Candidate::whole(file.clone()), why)),
            }
        }
        // With one problem any name will do, though a name that fits goes first.
        if let [answers] = &mut sorted.answers[..] {
            let latest_named = answers
                .iter()
                .filter(|named| has_machine_extension(named.file.name()))
                .map(|named| named.file.attempt)
                .max();
            answers.extend(
                sorted
                    .unmatched
                    .extract_if(.., |(other, _)| Some(other.file.attempt) > latest_named)
                    .map(|entry| entry.0),
            );
        }
        sorted
    }
}

impl Sorted {
    fn add(&mut self, file: File, matcher: &Matcher, limits: &Limits) {
        let by_name = file
            .problem
            .ok_or(())
            .or_else(|()| only(&matcher.in_path(&file.own_name), "its name", matcher));
        if extension(file.name()).eq_ignore_ascii_case("tex")
            && let Some(pictures) =
                pictures::assign(&file, by_name.as_ref().ok().copied(), matcher, limits)
        {
            for (picture, problem) in pictures {
                self.place(
                    Candidate {
                        file: file.clone(),
                        picture: Some(picture),
                    },
                    problem,
                    matcher,
                );
            }
        } else if by_name.is_err() && is_archive(file.name()) {
            let why =
                Diagnostic::error("archive", "this archive is not a zip, so it is not opened")
                    .advice("hand in a zip, or the files themselves");
            self.closed.push((Candidate::whole(file), why));
        } else if by_name.is_err()
            && !file.name().contains('.')
            && let Source::Refused(why) = file.source.clone()
        {
            self.closed.push((Candidate::whole(file), *why));
        } else {
            self.place(Candidate::whole(file), by_name, matcher);
        }
    }

    fn place(&mut self, candidate: Candidate, problem: Result<usize, String>, matcher: &Matcher) {
        match problem {
            Ok(problem) if problem >= matcher.graded() => self.elsewhere.push((
                candidate,
                format!(
                    "it answers {}, which is not graded in this run",
                    matcher.id(problem)
                ),
            )),
            Ok(problem) => self.answers[problem].push(candidate),
            Err(reason) => self.unmatched.push((candidate, reason)),
        }
    }
}

/// The one problem that `what` names, or why there is none.
pub(super) fn only(matches: &[Match], what: &str, matcher: &Matcher) -> Result<usize, String> {
    match matches {
        [only] => Ok(only.problem),
        [] => Err(format!("{what} matches no problem")),
        several => Err(format!(
            "{what} matches {}",
            listed(several.iter().map(|found| matcher.id(found.problem)))
        )),
    }
}
