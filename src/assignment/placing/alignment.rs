//! The headings that are the problems', chosen for the document as a whole.
//!
//! An alignment starts from one group of mappings, and takes in those that fit beside it. A heading
//! is placed only where the best alignment and all its rivals agree.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::doubts::{self, Fit, Fits};
use super::groups::{Found, Group, Merit, groups};
use super::ids::Ids;
use super::layout::Layout;
use super::mappings::Mapping;
use crate::documents::Document;

/// An alignment is made from each of so many of the best groups.
const MOST_ALIGNMENTS: usize = 12;

/// For each heading that is a problem's, or may be.
pub(super) fn align(document: &Document, mappings: Vec<Mapping>, ids: &Ids) -> Fits {
    let layout = Layout::of(document);
    let mut groups = groups(document, &layout, mappings, ids);
    groups.sort_by_key(|group| (group.may_be_steps, Reverse(group.merit())));
    groups.truncate(MOST_ALIGNMENTS + 2 * ids.count());
    let of_kind = |may_be_steps| {
        groups
            .iter()
            .filter(move |own| own.may_be_steps == may_be_steps)
            .take(MOST_ALIGNMENTS)
    };
    let firsts = of_kind(false).chain(of_kind(true));
    let all: Vec<_> = firsts
        .map(|first| Alignment::from(first, &groups, document, ids))
        .collect();
    let sure = all.iter().filter(|own| !own.first.may_be_steps);
    let Some(best) = sure.max_by_key(|own| own.merit()) else {
        return Fits::new();
    };
    let rivals: Vec<_> = all
        .iter()
        .filter(|own| own.rivals(best))
        .chain([best])
        .collect();
    let mut fits = Fits::new();
    for (&heading, &fit) in rivals.iter().flat_map(|own| &own.fits) {
        let is_agreed = rivals
            .iter()
            .all(|other| other.fits.get(&heading) == Some(&fit));
        fits.insert(heading, if is_agreed { fit } else { Fit::Tie });
    }
    doubts::of_stray_numbers(&mut fits, document, &groups);
    doubts::of_repeated_numbers(&mut fits, document, ids);
    doubts::of_counted_sections(&mut fits, document, &layout);
    fits
}

struct Alignment<'g> {
    first: &'g Group,
    fits: Fits,
    /// By their problems.
    found: BTreeMap<usize, &'g Found>,
    saying_problem: usize,
}

impl<'g> Alignment<'g> {
    fn from(first: &'g Group, groups: &'g [Group], document: &Document, ids: &Ids) -> Self {
        let mut alignment = Self {
            first,
            fits: Fits::new(),
            found: BTreeMap::new(),
            saying_problem: 0,
        };
        for group in [first].into_iter().chain(groups) {
            let is_free = |&(&problem, own): &(&usize, &Found)| {
                let has_room =
                    |&heading: &usize| alignment.has_room_for(heading, problem, document, ids);
                !alignment.found.contains_key(&problem) && own.headings.iter().all(has_room)
            };
            let free: Vec<_> = group.found.iter().filter(is_free).collect();
            let is_whole = free.len() == group.found.len();
            let is_in_order = free
                .iter()
                .all(|(problem, own)| alignment.is_in_order(**problem, own.headings[0]));
            // A list counts only as a whole, and bare numbers must go on from the others.
            let fits_in = match (group.says_problem, group.is_beside) {
                _ if group.may_be_steps => false,
                (true, _) => is_whole,
                (_, true) => is_whole || is_in_order,
                _ => is_whole && (is_in_order || first.is_beside),
            };
            if std::ptr::eq(group, first) || fits_in {
                alignment.saying_problem += if group.says_problem { free.len() } else { 0 };
                free.into_iter()
                    .for_each(|(&problem, own)| alignment.add(problem, own));
            }
        }
        alignment
    }

    /// A problem's heading holds only its own parts.
    fn has_room_for(&self, heading: usize, problem: usize, document: &Document, ids: &Ids) -> bool {
        let headings = &document.headings;
        let outer = |&own: &usize| {
            headings[own]
                .parent
                .filter(|_| !headings[own].may_be_outermost)
        };
        let mut taken =
            std::iter::successors(Some(heading), outer).filter_map(|own| self.fits.get(&own));
        taken.all(|fit| matches!(*fit, Fit::Problem(outer) if ids.is_part_of(problem, outer)))
    }

    fn is_in_order(&self, problem: usize, heading: usize) -> bool {
        let before = self.found.range(..problem).next_back();
        let after = self.found.range(problem..).next();
        before.is_none_or(|(_, own)| own.headings[0] < heading)
            && after.is_none_or(|(_, own)| own.headings[0] > heading)
    }

    fn add(&mut self, problem: usize, found: &'g Found) {
        self.found.insert(problem, found);
        for &heading in &found.headings {
            let is_tie = found.is_tie || self.fits.contains_key(&heading);
            let fit = if is_tie {
                Fit::Tie
            } else {
                Fit::Problem(problem)
            };
            self.fits.insert(heading, fit);
        }
    }

    fn merit(&self) -> Merit {
        Merit {
            saying_problem: self.saying_problem,
            problems: self.found.len(),
            with_piece: self.found.values().filter(|own| own.has_piece).count(),
            ..self.first.merit()
        }
    }

    /// Whether it says something else than the best one, and a person might choose it.
    fn rivals(&self, best: &Self) -> bool {
        let (own, other) = (self.merit(), best.merit());
        let differs = self
            .fits
            .iter()
            .any(|(heading, fit)| best.fits.get(heading) != Some(fit));
        if self.first.may_be_steps {
            // A heading over steps may as well be a title over problems, unless others like it have pieces.
            let is_best_weak = other.problems == 1
                || best.first.is_of_counted_sections
                || other.with_piece < 2 && other.saying_problem == 0;
            let finds_more = own.problems > other.problems
                || own.with_piece >= other.with_piece.max(2) && own.problems == other.problems;
            return differs && is_best_weak && finds_more;
        }
        // Two lists of one kind, such as a warm-up and the homework, need not be equally long.
        let kind = |merit: Merit| {
            (
                merit.is_under_answers,
                merit.saying_problem > 0,
                merit.liberties,
            )
        };
        let is_long_enough = if self.first.is_beside {
            own.problems >= other.problems
        } else {
            2 * own.with_piece >= other.with_piece
        };
        let is_of_same_kind = kind(own) == kind(other) && self.first.start == best.first.start;
        differs && (own == other || is_of_same_kind && own.with_piece > 0 && is_long_enough)
    }
}
