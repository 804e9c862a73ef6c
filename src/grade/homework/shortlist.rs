//! The entries that a document has for one problem, and the likeliest answer among them.

use std::cmp::Reverse;

use super::model::Homework;
use super::trial::{MOST_TRIED, Reading, Trial};
use crate::assignment::placing::Place;
use crate::documents::{Entry, Sort, Standing};
use crate::text::{Code, Finding, Message};

/// The entries of a document among which a problem's answer is looked for.
pub(in crate::grade) enum Scope {
    /// Those under its headings.
    Placed,
    /// Those with these numbers, in a file that the staff chose.
    Among(Vec<usize>),
    /// The staff's choice counts as a `nerode:` comment does.
    Only(usize),
}

impl Scope {
    /// Those for the problem with this number, in the document's order.
    pub(super) fn entries<'h>(&self, homework: &'h Homework, problem: usize) -> Vec<Numbered<'h>> {
        let mut own = Vec::new();
        for (number, entry, place) in homework.entries() {
            let (is_own, standing) = match self {
                Self::Placed => (place == Place::Problem(problem), entry.standing),
                Self::Among(numbers) => (numbers.binary_search(&number).is_ok(), entry.standing),
                Self::Only(only) => (number == *only, Standing::Pinned),
            };
            if is_own {
                own.push(Numbered {
                    number,
                    entry,
                    standing,
                });
            }
        }
        own
    }
}

/// An entry with its number in the document.
#[derive(Clone, Copy)]
pub(super) struct Numbered<'h> {
    pub number: usize,
    pub entry: &'h Entry,
    /// The entry's own, unless the staff chose it.
    pub standing: Standing,
}

pub(super) struct Shortlist<'h> {
    pub trial: Trial<'h>,
    /// The problem's entries: the plainest first, and of those the last.
    pub own: Vec<Numbered<'h>>,
}

impl<'h> Shortlist<'h> {
    /// Puts the entries in that order.
    pub fn new(mut own: Vec<Numbered<'h>>, trial: Trial<'h>) -> Self {
        own.sort_by_key(|own| Reverse((own.standing, own.number)));
        Self { trial, own }
    }

    /// Those that are pinned, or are of the sort that the problem asks for.
    pub fn candidates(&self) -> impl Iterator<Item = Numbered<'h>> {
        let is_candidate = |own: &Numbered| {
            let is_pinned = own.standing == Standing::Pinned && own.entry.is_piece();
            is_pinned || self.trial.is_wanted(own.entry)
        };
        self.own.iter().copied().filter(is_candidate)
    }

    /// The first candidate that is meant as an answer, whether or not it is right.
    pub fn best(&self) -> Option<Numbered<'h>> {
        let mut tried = self.candidates().take(MOST_TRIED);
        tried.find(|&own| self.is_meant(own))
    }

    fn is_meant(&self, own: Numbered) -> bool {
        let is_machine = own.entry.sort == Sort::Machine && own.entry.is_delimited;
        if is_machine || own.standing == Standing::Pinned {
            return true;
        }
        match self.trial.reading(own.entry) {
            Reading::Clean => true,
            Reading::Unclear(_) => own.standing == Standing::Marked,
            Reading::Foreign => false,
        }
    }

    /// "the table at lines 3–9", for a sentence.
    pub fn describe(&self, own: Numbered) -> Message {
        self.trial.homework.describe(own.entry)
    }

    /// The error that leaves the problem to a person, with how to say which piece is meant.
    pub fn finding(&self, why: Message) -> Finding {
        let advice = self.trial.homework.advice(&self.trial.problem.id);
        Finding::error(Code::UnclearPiece, why).help(advice)
    }
}
