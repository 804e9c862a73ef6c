//! What the staff could choose as a student's answer to a problem.

use std::cmp::Reverse;

use super::candidate::Candidate;
use super::homework::{self, Homework};
use super::sorting::sort;
use super::trying::contained;
use super::{File, Grader, Pointer, answer};
use crate::documents::Lines;
use crate::text::Limit;

/// So that a heap of files cannot hold up the page that lists them.
const MOST_LISTED: usize = 200;
const SHARE_OF_BUDGET: u64 = 64;

pub(crate) struct Alternative {
    pub pointer: Pointer,
    /// What people call it, and where it is, if it is a piece of a document.
    pub piece: Option<(&'static str, Lines)>,
    /// Whether it would lose no points, in some ordinary reading of it.
    pub may_be_right: bool,
}

impl Grader<'_> {
    /// Each file of a hand-in or else its pieces, those of the latest attempt first.
    pub fn alternatives(&self, files: &[File], problem: usize) -> Vec<Alternative> {
        let list = || {
            let documents = sort(files, &self.matcher, &self.assignment.limits).documents;
            let mut files: Vec<_> = files.iter().collect();
            files.sort_by_key(|file| Reverse(file.attempt));
            let each = files.into_iter();
            let all = each.flat_map(|file| self.alternatives_in(file, &documents, problem));
            all.take(MOST_LISTED).collect()
        };
        contained(list).unwrap_or_default()
    }

    fn alternatives_in(
        &self,
        file: &File,
        documents: &[Homework],
        number: usize,
    ) -> Vec<Alternative> {
        let problem = &self.assignment.problems[number];
        let limits = &self.assignment.limits;
        let limits = limits
            .clone()
            .with(Limit::Steps, limits.get(Limit::Steps) / SHARE_OF_BUDGET);
        let pointer = |line| Pointer {
            problem: number,
            file: file.path.clone(),
            line,
        };
        let mut found = Vec::new();
        for homework in documents {
            let pieces = homework::pieces_in(file, homework, problem, self);
            for (line, entry) in pieces.into_iter().take(MOST_LISTED) {
                let piece = homework.document.piece(entry);
                found.push(Alternative {
                    pointer: pointer(Some(line)),
                    piece: Some((entry.noun.name(), homework.document.lines(entry))),
                    may_be_right: answer::may_be_right(&piece, problem, &limits),
                });
            }
        }
        if found.is_empty() {
            let opened = Candidate::whole(file).open(&limits);
            let is_right = |piece| answer::may_be_right(&piece, problem, &limits);
            found.push(Alternative {
                pointer: pointer(None),
                piece: None,
                may_be_right: opened.is_ok_and(is_right),
            });
        }
        found
    }
}
