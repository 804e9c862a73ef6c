//! What there is to say about problems without an answer, and about files that are not graded.
//! No reason says whether a file is right, since students see it.

use super::candidate::Claim;
use super::gather::{Candidates, HandIn, Item, Nature, by_file, is_note};
use super::{Cause, File, why_open};
use crate::assignment::placing::Placing;
use crate::documents::{Sort, Standing};
use crate::formats::recognise;
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Message, Piece, message};

/// So many pieces of one document are listed as not graded.
const MOST_LISTED: usize = 20;

/// A file, or the document of a piece, and why that is not graded.
pub(super) type Ungraded<'a> = (&'a File, Cause, Message);

/// For a student who has handed in something, but nothing that could answer this problem.
pub(super) fn advice(candidates: &Candidates) -> Option<Finding> {
    let (items, id) = (&candidates.hand_in().items, &candidates.problem().id);
    let is_placed = |item: &Item| item.placing.problem().is_some();
    let is_under_heading =
        |item: &&Item| item.entry().is_some() && is_placed(item) && !item.is_firmly_placed;
    if let Some(Item { place, .. }) = items.iter().find(is_under_heading) {
        let message = message!(
            "{} has nothing under a heading for this problem",
            place.main_file().name()
        );
        return Some(Finding::note(Code::NoPicture, message).help(why_open::advice(*place, id)));
    }
    let unplaced = by_file(items).filter(|items| !items.iter().any(is_placed));
    let names = listed(unplaced.map(|items| items[0].place.main_file().name()));
    let note = Finding::note(
        Code::UnmatchedFiles,
        message!("no problem was found in the name of {}", names),
    );
    (!names.is_empty()).then(|| note.help(message!("name the answer `{}`, with any extension", id)))
}

/// The files for a problem other than its lead's.
pub(super) fn passed_over<'a>(candidates: &Candidates<'a>) -> impl Iterator<Item = Ungraded<'a>> {
    by_file(&candidates.items).filter_map(|items| {
        let (file, graded) = (
            items[0].place.main_file(),
            candidates.lead()?.place.main_file(),
        );
        let id = &candidates.problem().id;
        // A marker is shown every file for the problem.
        let is_shown = candidates.problem().settings.by_hand.is_some() && !candidates.is_chosen;
        let is_in_use = items[0].is_chosen
            || candidates.is_chosen && items[0].entry().is_some() && !items[0].is_firmly_placed;
        let offered = candidates
            .offered
            .iter()
            .find(|own| std::ptr::eq(own.place.main_file(), file));
        let is_linked = candidates
            .items
            .iter()
            .any(|own| own.is_linked && std::ptr::eq(own.place.file, graded));
        let instead = |what: &str| message!("{}, and {} stands for {}", what, graded.path, id);
        let why = match offered.map(|own| own.claim) {
            _ if std::ptr::eq(file, graded) || is_in_use => return None,
            _ if candidates.is_chosen => {
                message!("the course staff chose {} for {}", graded.path, id)
            }
            None => {
                let why = message!("a later attempt answers {}", id);
                return Some((file, Cause::EarlierAttempt, why));
            }
            Some(_) if is_shown => return None,
            Some(Claim::Unread) if is_linked => return None,
            Some(Claim::Given | Claim::Traced) => message!("{} answers {} too", graded.path, id),
            Some(Claim::Faulty) => instead("it cannot be read"),
            Some(Claim::Mention) => instead("it may be only a note or a draft"),
            Some(Claim::Unread) => instead("only a person can read it"),
            Some(_) if is_note(file.name()) => instead("it is taken for a note"),
            Some(_) => instead("it is no answer"),
        };
        Some((file, Cause::OtherFile, why))
    })
}

/// The files and pieces that are for no problem of this run.
pub(super) fn for_no_problem<'a>(hand_in: &HandIn<'a>) -> Vec<Ungraded<'a>> {
    let matcher = hand_in.matcher;
    let why_not = |item: &Item| match item.placing {
        _ if item.is_chosen => None,
        Placing::Problem(problem) if problem < matcher.graded() => None,
        Placing::Problem(other) => {
            let reason = message!(
                "it answers {}, which is not graded in this run",
                matcher.id(other)
            );
            Some((Cause::OtherProblem, reason))
        }
        Placing::Nowhere(why) if is_note(item.place.file.name()) => {
            Some((Cause::NoAnswer, why.into()))
        }
        Placing::Nowhere(why) => Some((Cause::NoProblem, why.into())),
    };
    let mut ungraded = Vec::new();
    for items in by_file(&hand_in.items) {
        let file = items[0].place.main_file();
        let is_unused = items.iter().all(|item| why_not(item).is_some());
        let of_file = match (items[0].nature, why_not(&items[0]).filter(|_| is_unused)) {
            (Nature::NoAnswer(cause, why), _) if !items[0].is_chosen => Some((*cause, why.clone())),
            (Nature::Closed(why), Some(_)) => Some((Cause::NotOpened, why.message.clone())),
            (Nature::Unscanned, Some((cause, why))) => {
                Some((cause, with_what_it_is(why, file, hand_in)))
            }
            (Nature::Document(_), Some((cause @ (Cause::NoProblem | Cause::NoAnswer), _))) => {
                Some((
                    cause,
                    "neither its name nor its headings match a problem".into(),
                ))
            }
            (_, why) => why,
        };
        let of_piece = |item: &Item| {
            let entry = item.entry()?;
            let is_answer = entry.sort == Sort::Machine && entry.stands_out()
                || entry.standing >= Standing::Marked;
            let (cause, why) = why_not(item).filter(|_| is_answer)?;
            Some((cause, message!("{}: {}", item.place.in_words(), why)))
        };
        let all = of_file
            .into_iter()
            .chain(items.iter().filter_map(of_piece).take(MOST_LISTED));
        ungraded.extend(all.map(|(cause, why)| (file, cause, why)));
    }
    ungraded
}

/// Adds what a file is, if that is plainly no automaton.
fn with_what_it_is(reason: Message, file: &File, hand_in: &HandIn) -> Message {
    let text = hand_in.budget.read(file).map(Piece::of_file);
    match text.and_then(|text| recognise(&text)) {
        Err(why)
            if matches!(
                why.code,
                Code::Archive | Code::NotAnAutomaton | Code::Link | Code::SpecialFile
            ) =>
        {
            message!("{}; {}", reason, why.message)
        }
        _ => reason,
    }
}
