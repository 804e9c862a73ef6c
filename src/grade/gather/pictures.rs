//! The machines that are traced in pictures, whether those are files or are pasted into one.

use std::sync::Arc;

use super::gatherer::Gatherer;
use super::items::{Item, by_file};
use super::pieces::as_the_answer;
use crate::documents::{Entry, Noun, Printout, Shot, Sort};
use crate::drawing::trace::{Pixels, Tracing, is_picture, untraceable};
use crate::exercises::Kind;
use crate::grade::Reason;
use crate::grade::budget::contained;
use crate::grade::candidate::{Candidate, Claim, Content, PiecePlace, Place};
use crate::notation::Flips;
use crate::text::digest::digest;
use crate::text::{Caveat, Finding, Limit};

/// What tracing a picture counts as, each of its pixels, and each step. A hand-in's budget lasts for about
/// fifty screenshots.
const COST_OF_PICTURE: usize = 4 << 20;
const COST_OF_PIXEL: usize = 2;
const COST_OF_STEP: usize = 64;

impl<'a> Gatherer<'a> {
    /// Adds what the pictures among a problem's items show. Beside an answer that is typed, a
    /// picture is most likely of that answer, and is not traced.
    pub(super) fn add_tracings(&self, items: &[Item<'a>], offered: &mut Vec<Candidate<'a>>) {
        let has_typed_answer = offered.iter().any(|own| own.claim > Claim::Traced);
        if has_typed_answer
            || matches!(
                self.problem.question.rules.kind,
                Kind::Regex | Kind::Grammar
            )
            || !self.problem.asks_for_machine()
        {
            return;
        }
        for items in by_file(items) {
            // As with other pieces, the last is the answer, and those before it are steps towards it.
            let Some(traced) = (0..items.len()).rev().find_map(|at| self.traced(at, items)) else {
                continue;
            };
            offered.retain(|own| {
                own.claim > Claim::Unread || !std::ptr::eq(own.place.file, traced.place.file)
            });
            offered.push(traced);
        }
        for own in offered.iter_mut().filter(|own| own.place.piece.is_none()) {
            if let Some(Err(why)) = self.tracing_at(own.place) {
                own.content = Content::Unread(Reason::Scan, why);
            }
        }
    }

    /// The item at this place among those of one file, if it is a picture of a machine.
    fn traced(&self, at: usize, items: &[Item<'a>]) -> Option<Candidate<'a>> {
        let place = items[at].place;
        let tracing = self.tracing_at(place)?.ok()?;
        let mut candidate = self.read(place, Flips::default(), || Ok(tracing.piece()));
        if let Some(PiecePlace {
            entry,
            document,
            lines,
            ..
        }) = place.piece
        {
            candidate = as_the_answer(candidate, entry, &items[at + 1..]);
            // A Word file does not say where its shapes are. Without a heading, the pictures may answer several problems.
            let has_heading = items[at].is_firmly_placed || !document.numbers_of(entry).is_empty();
            let is_in_the_way = |other: &Entry| match other.noun {
                Noun::Drawing => !lines.is_paged,
                Noun::Image => !has_heading && !std::ptr::eq(other, entry),
                _ => false,
            };
            let other = items
                .iter()
                .find(|item| item.entry().is_some_and(is_in_the_way));
            candidate.add_caveats([other.map(|own| Caveat::new(own.place.in_words(), true))]);
        }
        Some(Candidate {
            claim: Claim::Traced,
            tracing: Some(tracing),
            ..candidate
        })
    }

    /// `None` if the place is no picture. The error says why only a person can read it.
    fn tracing_at(&self, place: Place<'a>) -> Option<Result<Arc<Tracing>, Finding>> {
        let (alphabet, work) = (
            &self.problem.question.alphabet,
            &self.hand_in.budget.tracing,
        );
        let bytes = self.bytes_of_picture(place)?;
        let line = place.piece.map(|piece| piece.entry.order());
        let key = digest(format!(
            "{:?}",
            (&place.file.path, line, digest(&bytes), alphabet.symbols())
        ));
        let trace = || {
            let pixels = self.pixels_at(place, bytes)?;
            work.spend(COST_OF_PICTURE + COST_OF_PIXEL * pixels.count())?;
            let mut steps = 0;
            let tracing = Tracing::of(&pixels, alphabet, &mut steps);
            // It has been traced by now, so only the next picture is refused.
            let _ = work.spend(COST_OF_STEP * steps);
            tracing.map(Arc::new).ok_or_else(untraceable)
        };
        Some(self.hand_in.tracings.get(key, || {
            contained(trace).unwrap_or_else(|| Err(untraceable()))
        }))
    }

    /// A candidate's tracing, drawn over its picture.
    pub fn overlay(&self, candidate: &Candidate<'a>) -> Option<Shot> {
        let (tracing, place) = (candidate.tracing.as_ref()?, candidate.place);
        let pixels = self.pixels_at(place, self.bytes_of_picture(place)?).ok()?;
        Some(Shot::of_svg(&tracing.drawn_over(&pixels), None))
    }

    /// Those of its file. `None` if the place is no picture, or the budget is spent.
    fn bytes_of_picture(&self, place: Place<'a>) -> Option<Vec<u8>> {
        let is_picture = match place.piece {
            Some(piece) => {
                piece.document.is_printed()
                    && (piece.entry.sort, piece.entry.noun) == (Sort::Unreadable, Noun::Image)
            }
            None => is_picture(place.file.name()),
        };
        let work = &self.hand_in.budget.tracing;
        (is_picture && work.spend(0).is_ok()).then_some(())?;
        let bytes = place
            .file
            .bytes(self.assignment.limits.get(Limit::DocumentSize))
            .ok()?;
        work.spend(bytes.len() / 4).ok().map(|()| bytes)
    }

    fn pixels_at(&self, place: Place<'a>, bytes: Vec<u8>) -> Result<Pixels, Finding> {
        let (work, limits) = (&self.hand_in.budget.tracing, &self.assignment.limits);
        let Some(piece) = place.piece else {
            return Pixels::decode(&bytes, limits);
        };
        let mut opened = self.hand_in.opened.borrow_mut();
        opened.take_if(|(path, _)| *path != place.file.path);
        let open = || Printout::named(place.file.name())?.pasted_pictures(bytes, work, limits);
        let (_, pictures) = opened.get_or_insert_with(|| (place.file.path.clone(), open()));
        let sight = piece.document.sight_of(piece.entry);
        pictures
            .as_ref()
            .and_then(|own| own(&sight, work, limits))
            .ok_or_else(untraceable)
    }
}
