//! Which of a problem's pieces a document offers as the answer, and with what caveats.

use std::cmp::Reverse;

use super::gatherer::Gatherer;
use super::items::Item;
use crate::documents::wording::describe;
use crate::documents::{Document, Entry, Noun, Sort, Standing};
use crate::exercises::Offered;
use crate::grade::Reason;
use crate::grade::candidate::{Candidate, Claim, Content, PiecePlace, Place};
use crate::notation::Flips;
use crate::text::file_name::{extension, is_plain_text};
use crate::text::phrase::quoted;
use crate::text::{Caveat, Code, Finding, Message, message};

impl<'a> Gatherer<'a> {
    /// What the items of one file offer: one answer, and then any drafts of it.
    pub(super) fn offer(&self, items: &[Item<'a>]) -> Vec<Candidate<'a>> {
        let entries: Vec<_> = items.iter().filter_map(Item::entry).collect();
        let mut offered = match entries[..] {
            [] => items.iter().map(|whole| self.candidate(whole)).collect(),
            _ if self.problem.asks_for_machine() => self.machines(items, &entries),
            _ => Vec::from_iter(self.written(items, &entries)),
        };
        if offered.is_empty() {
            // Whatever is likeliest to be the answer that was not read.
            let rank = |&(at, entry): &(usize, &&Entry)| {
                let is_telling = entry.stands_out() && !self.is_wanted(entry);
                (is_telling, !entry.is_piece(), at)
            };
            let likeliest = entries.iter().enumerate().max_by_key(rank);
            offered.extend(likeliest.map(|(at, entry)| self.not_an_answer(items[at].place, entry)));
        }
        offered
    }

    /// The plainest piece is the answer, and of those the last. A formula that is not over the
    /// alphabet is the answer only if it is marked as that, or there is no other.
    fn machines(&self, items: &[Item<'a>], entries: &[&Entry]) -> Vec<Candidate<'a>> {
        let is_pinned =
            |at: usize| entries[at].standing == Standing::Pinned && entries[at].is_piece();
        let mut wanted: Vec<_> = (0..items.len())
            .filter(|&at| is_pinned(at) || self.is_wanted(entries[at]))
            .collect();
        wanted.sort_by_key(|&at| Reverse((entries[at].standing, at)));
        let mut pieces = Vec::new();
        for at in wanted {
            let (piece, entry) = (self.candidate(&items[at]), entries[at]);
            let is_meant = match piece.claim {
                _ if is_pinned(at) || entry.sort == Sort::Machine && entry.is_delimited => true,
                Claim::Faulty => entry.standing == Standing::Marked || piece.text.is_none(),
                Claim::Given => true,
                _ => continue,
            };
            // A pinned piece has no rival in its document, and without a budget no more are read.
            let is_last = is_pinned(at) || piece.text.is_none();
            pieces.push((is_meant, at, piece));
            if is_last {
                break;
            }
        }
        pieces.sort_by_key(|&(is_meant, ..)| !is_meant);
        let claimed = |(number, (_, at, piece))| match number {
            0 => as_the_answer(piece, entries[at], &items[at + 1..]),
            _ => Candidate {
                claim: Claim::Draft,
                ..piece
            },
        };
        pieces.into_iter().enumerate().map(claimed).collect()
    }

    /// An answer in words is all the text that a document has for its problem.
    fn written(&self, items: &[Item<'a>], entries: &[&Entry]) -> Option<Candidate<'a>> {
        let PiecePlace {
            main_file: file,
            document,
            ..
        } = items[0].place.piece?;
        // A plain file has no format to show that it is no document, and its lines may be YAML.
        let is_plain = is_plain_text(file.name()) || extension(file.name()).is_empty();
        if is_plain && items.len() == document.entries.len() {
            let place = Place { file, piece: None };
            let whole = self.candidate(&Item { place, ..items[0] });
            if whole.claim == Claim::Given {
                return Some(whole);
            }
        }
        let has_marker = entries
            .iter()
            .any(|own| own.has_passage() && own.marker.is_some());
        let is_text = |own: &&Entry| own.has_passage() && own.marker.is_some() == has_marker;
        let joined = Entry::joined(entries.iter().copied().filter(is_text))?;
        let mut place = items[entries.iter().position(is_text)?].place;
        place.piece.as_mut()?.lines = document.lines(&joined);
        let mut answer = self.read(place, Flips::default(), || Ok(document.piece(&joined)));
        answer.claim = self.claim(&answer);
        let unread = entries
            .iter()
            .find(|own| own.sort == Sort::Unreadable || own.noun == Noun::Picture);
        answer.add_caveats([
            joined.caveat,
            entries
                .iter()
                .find_map(|own| self.option_as_label(document, own)),
            unread.map(|own| Caveat::new(describe(document, own), false)),
        ]);
        Some(answer)
    }

    /// The `(c)` of "(c) and (d)" has been taken for the label of a part.
    fn option_as_label(&self, document: &Document, entry: &Entry) -> Option<Caveat> {
        let label = document.headings_of(entry.section).next()?.numbers.last()?;
        Offered::position(&self.problem.question.options, label)?;
        let is_problems_own =
            self.hand_in.matcher.numbers()[self.number].last() == Some(&label.as_str());
        (!is_problems_own).then(|| Caveat::new(message!("the label {}", quoted(label)), true))
    }

    /// An entry that cannot be graded for the problem.
    pub(super) fn not_an_answer(&self, place: Place<'a>, entry: &Entry) -> Candidate<'a> {
        let (reason, why) = match entry.sort {
            Sort::Unreadable => (Reason::Scan, "only a person can read it"),
            Sort::Moves => (Reason::NotUnderstood, "it does not say which states accept"),
            Sort::Text => (Reason::NoAnswerFound, "nothing in it can be graded"),
            _ => (Reason::NoAnswerFound, "it is not what the problem asks for"),
        };
        let message = message!("the answer may be {}, but {}", place.in_words(), why);
        self.unread(place, reason, Finding::error(Code::UnclearPiece, message))
    }
}

/// Adds what the document says of the piece that is its answer. `later` are the problem's items
/// after that piece.
pub(super) fn as_the_answer<'a>(
    mut piece: Candidate<'a>,
    entry: &Entry,
    later: &[Item],
) -> Candidate<'a> {
    let (is_mention, is_pinned) = (
        entry.standing <= Standing::InSentence,
        entry.standing == Standing::Pinned,
    );
    let may_be_answer = |item: &&Item| match item.entry().map(|own| own.sort) {
        Some(Sort::Unreadable) => !is_pinned,
        Some(Sort::Moves) => !is_pinned && (entry.sort == Sort::Machine || is_mention),
        _ => false,
    };
    let is_foreign = piece.claim != Claim::Given && entry.sort == Sort::Expression;
    let beside = |what: Message| Caveat::new(what, false);
    piece.add_caveats([
        entry.caveat.clone().map(|own| Caveat {
            may_deny: own.may_deny && !is_pinned,
            ..own
        }),
        (entry.standing == Standing::InQuestion).then(Caveat::before_solution),
        later
            .iter()
            .find(may_be_answer)
            .map(|own| Caveat::new(own.place.in_words(), is_mention)),
        is_mention.then(|| beside("the text round the piece".into())),
        is_foreign.then(|| beside("a sign that is not in the alphabet".into())),
    ]);
    piece.claim = match piece.content {
        Content::Answer(_) if is_mention && entry.sort == Sort::Expression => Claim::Mention,
        Content::Answer(_) if !is_foreign => Claim::Given,
        _ => Claim::Faulty,
    };
    piece
}
