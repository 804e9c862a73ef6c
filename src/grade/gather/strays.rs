//! The candidates that are not given for the problem. A name or a heading may have been misread.

use foldhash::HashSet;

use super::gatherer::Gatherer;
use super::items::{Item, by_file};
use super::scanning::{Nature, is_note};
use crate::assignment::placing::Placing;
use crate::documents::{Document, Sort};
use crate::exercises::Offered;
use crate::formats::has_machine_extension;
use crate::grade::Reason;
use crate::grade::candidate::{Candidate, Claim, Content, Place};
use crate::text::file_name::is_scan;
use crate::text::{Code, Finding};

impl<'a> Gatherer<'a> {
    /// Those for no problem come first, and of those the machines. What a sentence mentions is no
    /// rival to an answer that was found.
    pub(super) fn strays(&self, has_answer: bool) -> impl Iterator<Item = Candidate<'a>> {
        let mut strays = self.hand_in.items_where(|item| {
            let is_unplaced = item.placing.problem().is_none();
            let may_answer = match item.entry() {
                Some(entry) if self.is_wanted(entry) => !(has_answer && is_mention(item)),
                Some(entry) => {
                    entry.stands_out() && (is_unplaced || entry.sort == Sort::Unreadable)
                }
                None => {
                    !is_unplaced
                        || item
                            .place
                            .file
                            .may_answer(self.number, self.hand_in.matcher)
                }
            };
            may_answer
                && item.placing != Placing::Problem(self.number)
                && (is_unplaced || !item.is_firmly_placed)
        });
        strays.sort_by_key(|item| {
            (
                claim_of(item) != Claim::Unplaced,
                !has_machine_extension(item.place.file.name()),
            )
        });
        let strays = strays.into_iter().filter_map(|item| {
            Some(Candidate {
                claim: claim_of(&item),
                given_for: item.placing.problem(),
                ..self.stray(&item)?
            })
        });
        let documents = by_file(&self.hand_in.items).filter(move |_| !has_answer);
        strays.chain(self.unseen_in(documents))
    }

    /// On a page, a heading may have been overlooked. So no answer is missing from a PDF, nor a choice
    /// from a document with an empty item that is labelled as an option is.
    fn unseen_in(
        &self,
        documents: impl Iterator<Item = &'a [Item<'a>]>,
    ) -> impl Iterator<Item = Candidate<'a>> {
        let is_option =
            |label: &String| Offered::position(&self.problem.question.options, label).is_some();
        let may_hide_it = move |document: &Document| {
            let mut headings = document.headings.iter().enumerate();
            let with_text: HashSet<_> = document.sections.iter().flatten().collect();
            document.is_printed()
                || headings.any(|(place, own)| {
                    own.parent.is_some()
                        && own.numbers.last().is_some_and(is_option)
                        && !with_text.contains(&place)
                })
        };
        let may_hold_it = move |items: &&[Item]| {
            items[0]
                .place
                .piece
                .is_some_and(|own| may_hide_it(own.document))
                && items.iter().all(|item| {
                    !item.is_firmly_placed && item.placing != Placing::Problem(self.number)
                })
                && !items[0].is_printout
        };
        documents.filter(may_hold_it).map(|items| {
            let why = Finding::error(
                Code::NoAnswerFound,
                "no heading for this problem was found in it",
            );
            let place = Place {
                piece: None,
                ..items[0].place
            };
            Candidate {
                claim: Claim::Unplaced,
                ..self.unread(
                    place,
                    Reason::NoAnswerFound,
                    why.help("head each answer with its problem's number"),
                )
            }
        })
    }

    /// `None` if it cannot be an answer. Under another heading, an odd formula is about that.
    fn stray(&self, item: &Item<'a>) -> Option<Candidate<'a>> {
        let (place, name) = (item.place, item.place.file.name());
        let is_odd_formula = item.placing.problem().is_some()
            && item.entry().is_some_and(|own| own.sort == Sort::Expression);
        match (item.entry(), item.nature) {
            (entry, _) if item.is_printout && !entry.is_some_and(|own| self.is_wanted(own)) => None,
            (Some(entry), _) if !self.is_wanted(entry) => Some(self.not_an_answer(place, entry)),
            (None, Nature::Closed(why)) => {
                Some(self.unread(place, Reason::of_unread(why), why.clone()))
            }
            (None, _) if is_scan(name) => {
                let why = Finding::error(Code::NotAnAutomaton, "only a person can read it");
                Some(self.unread(
                    place,
                    Reason::Scan,
                    why.help("hand in its source, or the machine itself"),
                ))
            }
            (entry, _) => {
                Some(self.candidate(item)).filter(|own| match (&own.content, own.claim) {
                    (Content::Unread(Reason::Budget, _), _) | (_, Claim::Given) => true,
                    (_, Claim::Faulty) if entry.is_some() => !is_odd_formula,
                    (Content::Malformed(_), _) => false,
                    (_, Claim::Faulty) => true,
                    (_, claim) => claim == Claim::Mention && entry.is_none() && !is_note(name),
                })
            }
        }
    }
}

fn claim_of(stray: &Item) -> Claim {
    match stray.placing {
        Placing::Problem(_) => Claim::Elsewhere,
        Placing::Nowhere(_) if is_mention(stray) => Claim::Aside,
        Placing::Nowhere(_) => Claim::Unplaced,
    }
}

fn is_mention(item: &Item) -> bool {
    item.entry()
        .is_some_and(|entry| entry.is_piece() && !entry.stands_out())
}
