//! The candidates that are not given for the problem. A name or a heading may have been misread.

use super::gatherer::Gatherer;
use super::items::Item;
use super::scanning::{Nature, is_note};
use crate::assignment::placing::Placing;
use crate::documents::Sort;
use crate::formats::{has_machine_extension, without_extensions};
use crate::grade::candidate::{Candidate, Claim, Reading};
use crate::grade::{File, Reason};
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
        strays.into_iter().filter_map(|item| {
            Some(Candidate {
                claim: claim_of(&item),
                given_for: item.placing.problem(),
                ..self.stray(&item)?
            })
        })
    }

    /// `None` if it cannot be an answer. Under another heading, an odd formula is about that.
    fn stray(&self, item: &Item<'a>) -> Option<Candidate<'a>> {
        let (place, name) = (item.place, item.place.file.name());
        let is_odd_formula = item.placing.problem().is_some()
            && item.entry().is_some_and(|own| own.sort == Sort::Expression);
        match (item.entry(), item.nature) {
            (Some(entry), _) if !self.is_wanted(entry) => Some(self.not_an_answer(place, entry)),
            (None, Nature::Closed(why)) => {
                Some(self.unread(place, Reason::of_unread(why), why.clone()))
            }
            (None, _) if is_scan(name) && self.is_printout(place.file) => None,
            (None, _) if is_scan(name) => {
                let why = Finding::error(Code::NotAnAutomaton, "only a person can read it");
                Some(self.unread(
                    place,
                    Reason::Scan,
                    why.help("hand in its source, or the machine itself"),
                ))
            }
            (entry, _) => {
                Some(self.candidate(item)).filter(|own| match (&own.reading, own.claim) {
                    (Reading::Unread(Reason::Budget, _), _) | (_, Claim::Given) => true,
                    (_, Claim::Faulty) if entry.is_some() => !is_odd_formula,
                    (Reading::Malformed(_), _) => false,
                    (_, Claim::Faulty) => true,
                    (_, claim) => claim == Claim::Mention && entry.is_none() && !is_note(name),
                })
            }
        }
    }

    /// Whether a scan has the name of a machine or a document that is read.
    fn is_printout(&self, scan: &File) -> bool {
        let is_source = |item: &Item| {
            let file = item.place.main_file();
            let has_answer = item
                .entry()
                .map_or(has_machine_extension(file.name()), |own| {
                    own.sort != Sort::Text
                });
            has_answer
                && file.attempt == scan.attempt
                && without_extensions(file.name()) == without_extensions(scan.name())
        };
        // Each scan is compared with every item.
        let items = &self.hand_in.items;
        self.hand_in.budget.spend(items.len()).is_ok() && items.iter().any(is_source)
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
