//! What the staff could choose as a student's answer to a problem.

use std::cmp::Reverse;

use super::budget::{HandInBudget, contained};
use super::candidate::{Candidate, Claim, PiecePlace};
use super::check::{Check, check};
use super::gather::{Gatherer, HandIn, scan_all};
use super::{File, Grader};
use crate::assignment::Pointer;
use crate::documents::{Lines, Noun, Shot, Sort};

/// So that a heap of files cannot hold up the page that lists them.
const MOST_LISTED: usize = 200;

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
            let budget = HandInBudget::new(&self.assignment.limits);
            let scans = scan_all(files, &self.matcher, &budget);
            let hand_in = HandIn::new(files, &scans, &[], &self.matcher, &budget, &self.tracings);
            let gatherer = Gatherer::new(&hand_in, self.assignment, problem);
            let mut files: Vec<_> = files.iter().collect();
            files.sort_by_key(|file| Reverse(file.attempt));
            let all = files
                .into_iter()
                .flat_map(|file| alternatives_in(file, &gatherer));
            all.take(MOST_LISTED).collect()
        };
        contained(list).unwrap_or_default()
    }

    /// The tracing of the picture that a pointer names, drawn over it.
    pub fn overlay(&self, files: &[File], pointer: &Pointer) -> Option<Shot> {
        let draw = || {
            let budget = HandInBudget::new(&self.assignment.limits);
            let scans = scan_all(files, &self.matcher, &budget);
            let hand_in = HandIn::new(files, &scans, &[], &self.matcher, &budget, &self.tracings);
            let gatherer = Gatherer::new(&hand_in, self.assignment, pointer.problem);
            gatherer.overlay(gatherer.chosen(pointer).ok()?.first()?)
        };
        contained(draw).flatten()
    }
}

fn alternatives_in(file: &File, gatherer: &Gatherer) -> Vec<Alternative> {
    let is_right = |own: &Candidate| {
        own.ruled_out_by().is_none() && matches!(check(own, gatherer.problem), Check::Right(_))
    };
    let alternative = |line: Option<usize>| {
        let pointer = Pointer {
            problem: gatherer.number,
            file: file.path.clone(),
            line,
            answer: None,
        };
        let chosen = gatherer.chosen(&pointer).ok()?.into_iter().next()?;
        let piece = chosen.place.piece.filter(|_| line.is_some());
        if piece.is_some_and(|own| {
            Some(own.lines.first) != line
                || own.entry.sort == Sort::Expression && chosen.claim == Claim::Aside
        }) {
            return None;
        }
        Some(Alternative {
            pointer,
            piece: piece.map(|own| (own.entry.noun.name(), own.lines)),
            may_be_right: is_right(&chosen)
                || gatherer.other_readings(&chosen).iter().any(is_right),
        })
    };
    let is_piece = |piece: &PiecePlace| {
        gatherer.is_wanted(piece.entry)
            || piece.entry.sort == Sort::Machine
            || piece.entry.noun == Noun::Image && piece.document.is_printed()
    };
    let items = gatherer
        .hand_in
        .items_where(|item| item.place.is_at(file, None));
    let pieces = items
        .iter()
        .filter_map(|item| item.place.piece)
        .filter(is_piece);
    let mut lines: Vec<_> = pieces.map(|piece| piece.lines.first).collect();
    lines.dedup();
    let pieces: Vec<_> = lines
        .into_iter()
        .take(MOST_LISTED)
        .filter_map(|line| alternative(Some(line)))
        .collect();
    if pieces.is_empty() {
        Vec::from_iter(alternative(None))
    } else {
        pieces
    }
}
