//! All candidates for one problem, in the order of their claims.

use std::cmp::Reverse;

use super::gatherer::Gatherer;
use super::items::{HandIn, Item, by_file};
use super::scanning::is_note;
use crate::assignment::placing::Placing;
use crate::assignment::{Pointer, Problem};
use crate::documents::{Entry, Shot, Sort};
use crate::grade::candidate::{Candidate, Claim, Content};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, message};

pub(in crate::grade) struct Candidates<'a> {
    gatherer: Gatherer<'a>,
    /// The items that are named or headed for the problem, of any attempt.
    pub items: Vec<Item<'a>>,
    /// What those offer: the strongest claim first, and then the latest attempt.
    pub offered: Vec<Candidate<'a>>,
    /// The attempts before this one are replaced by it.
    first_attempt: u64,
    /// Whether the staff chose what is offered, so that there is no other candidate.
    pub is_chosen: bool,
    /// Whether they have typed it too.
    pub is_transcribed: bool,
    /// Why what the staff chose cannot be graded.
    pub stale_choice: Option<Finding>,
}

impl<'a> Gatherer<'a> {
    pub fn gather(self) -> Candidates<'a> {
        let mut items = self
            .hand_in
            .items_where(|item| item.placing == Placing::Problem(self.number));
        items.sort_by_key(|item| Reverse((item.place.file.attempt, item.is_firmly_placed)));
        let pointer = self
            .hand_in
            .pointers
            .iter()
            .find(|own| own.problem == self.number);
        let chosen = pointer.filter(|own| !own.file.is_empty());
        let chosen = chosen.map(|pointer| self.chosen(pointer)).transpose();
        let stale_choice = chosen.as_ref().err().map(|why| {
            Finding::error(
                Code::StaleChoice,
                message!("what the course staff chose cannot be graded: {}", why),
            )
        });
        let answer = pointer
            .and_then(|own| own.answer.as_deref())
            .filter(|_| chosen.is_ok());
        let is_chosen = matches!(chosen, Ok(Some(_))) || answer.is_some();
        let (mut offered, first_attempt) = match chosen {
            Ok(Some(chosen)) => (chosen, 0),
            _ => self.named(&items),
        };
        if let Some(answer) = answer {
            offered = vec![self.transcribed(answer, offered.first())];
        }
        if let Some(lead) = offered.first_mut() {
            self.promote(lead);
        }
        Candidates {
            gatherer: self,
            items,
            offered,
            first_attempt,
            is_chosen,
            is_transcribed: answer.is_some(),
            stale_choice,
        }
    }

    /// What the files offer, from the latest attempt back to the first that has an answer.
    fn named(&self, items: &[Item<'a>]) -> (Vec<Candidate<'a>>, u64) {
        let (mut offered, mut first_attempt) = (Vec::new(), 0);
        for items in by_file(items) {
            let file = items[0].place.main_file();
            if file.attempt < first_attempt {
                break;
            }
            let mut found = self.offer(items);
            let answer = &mut found[0];
            // Weighing a name takes a while, so it is done only where it can matter.
            let has_rivals = self.hand_in.files.len() > self.assignment.problems.len()
                || !items[0].is_firmly_placed;
            let is_guess = || {
                has_rivals
                    && answer.place.piece.is_none()
                    && file.is_named_by_a_guess(self.hand_in.matcher)
            };
            answer.claim = match answer.claim {
                Claim::Given if is_note(file.name()) => Claim::Mention,
                _ if is_note(file.name()) => Claim::Aside,
                claim if is_guess() => claim.min(Claim::Mention),
                claim => claim,
            };
            if answer.claim >= Claim::Faulty {
                first_attempt = file.attempt;
            }
            offered.extend(found);
        }
        self.add_tracings(items, &mut offered);
        defer_to_twins(&mut offered);
        offered.sort_by_key(|own| Reverse((own.claim, own.attempt())));
        (offered, first_attempt)
    }

    fn offer_with_tracings(&self, items: &[Item<'a>]) -> Vec<Candidate<'a>> {
        let mut offered = self.offer(items);
        self.add_tracings(items, &mut offered);
        offered.sort_by_key(|own| own.claim != Claim::Traced);
        offered
    }

    /// What a pointer names. The error says why that is not there.
    pub fn chosen(&self, pointer: &Pointer) -> Result<Vec<Candidate<'a>>, Message> {
        let name = quoted(&pointer.file);
        let file = self
            .hand_in
            .file_named_by(pointer)
            .ok_or_else(|| message!("there is no file {}", name))?;
        let is_at = |item: &&Item| item.place.is_at(file, pointer.line);
        let mut items: Vec<_> = self.hand_in.items.iter().filter(is_at).copied().collect();
        let Some(line) = pointer.line else {
            let is_own = |item: &Item| item.placing == Placing::Problem(self.number);
            if items.iter().any(is_own) {
                items.retain(is_own);
            }
            let offered =
                Some(self.offer_with_tracings(&items)).filter(|offered| !offered.is_empty());
            return offered.ok_or_else(|| message!("{} has no text of its own", name));
        };
        // Of several pieces in the line, it is the likeliest answer, whether or not it is right.
        let asks_for_machine = self.problem.asks_for_machine();
        let has_piece = items
            .iter()
            .any(|item| item.entry().is_some_and(Entry::is_piece));
        let mut pictures = items.clone();
        pictures.retain(|item| item.entry().is_some_and(|own| own.sort == Sort::Unreadable));
        if asks_for_machine && !has_piece && !pictures.is_empty() {
            return Ok(self.offer_with_tracings(&pictures));
        }
        items.retain(|item| {
            item.entry()
                .is_none_or(|own| self.is_wanted(own) || asks_for_machine && own.is_piece())
        });
        let rank = |own: &Candidate| {
            let entry = own.place.piece.map(|piece| piece.entry);
            (
                own.claim > Claim::Aside,
                entry.map(|entry| (self.is_wanted(entry), entry.standing)),
            )
        };
        let likeliest = items
            .iter()
            .map(|item| self.candidate(item))
            .max_by_key(rank);
        likeliest
            .map(|piece| vec![piece])
            .ok_or_else(|| message!("{} has no machine or expression at line {}", name, line))
    }
}

/// Of a source and its PDF, either settles what the other leaves open.
fn defer_to_twins(offered: &mut [Candidate]) {
    let is_clear = |own: &Candidate| own.claim == Claim::Given && own.caveat.is_none();
    let clear: Vec<_> = offered
        .iter()
        .filter(|own| is_clear(own))
        .map(|own| own.place.main_file())
        .collect();
    for own in offered.iter_mut().filter(|own| !is_clear(own)) {
        if clear
            .iter()
            .any(|file| file.is_twin_of(own.place.main_file()))
        {
            let is_read = matches!(own.content, Content::Answer(_));
            own.claim = own
                .claim
                .min(if is_read { Claim::Draft } else { Claim::Aside });
        }
    }
}

impl<'a> Candidates<'a> {
    pub fn problem(&self) -> &'a Problem {
        self.gatherer.problem
    }

    pub fn hand_in(&self) -> &'a HandIn<'a> {
        self.gatherer.hand_in
    }

    /// The likeliest answer, whether or not it is right.
    pub fn lead(&self) -> Option<&Candidate<'a>> {
        self.offered.first()
    }

    /// The other answers that are as likely as the lead.
    pub fn peers(&self) -> impl Iterator<Item = &Candidate<'a>> {
        let rank = |own: &Candidate| (own.claim, own.attempt());
        let is_answer = |own: &&Candidate| {
            own.claim >= Claim::Mention && matches!(own.content, Content::Answer(_))
        };
        let lead = self.lead().filter(is_answer).map(rank);
        self.offered
            .iter()
            .skip(1)
            .filter(move |own| Some(rank(own)) == lead)
    }

    /// The lead's tracing, drawn over its picture.
    pub fn overlay(&self) -> Option<Shot> {
        self.gatherer.overlay(self.lead()?)
    }

    pub fn other_readings(&self, candidate: &Candidate<'a>) -> Vec<Candidate<'a>> {
        self.gatherer.other_readings(candidate)
    }

    /// Every candidate but the lead, the likeliest first. Each is read only when it is reached.
    pub fn rivals(&self) -> impl Iterator<Item = Candidate<'a>> {
        let with_readings = self.offered.iter().enumerate().flat_map(|(at, own)| {
            let readings = self
                .other_readings(own)
                .into_iter()
                .filter(|own| own.ruled_out_by().is_none());
            (at > 0).then(|| own.clone()).into_iter().chain(readings)
        });
        let has_answer = self.lead().is_some_and(|lead| lead.claim > Claim::Unread);
        let strays = (!self.is_chosen).then(|| self.gatherer.strays(has_answer));
        let strays = strays.into_iter().flatten();
        with_readings.chain(strays.filter(|own| own.attempt() >= self.first_attempt))
    }

    /// A candidate that is given for another problem, read as the answer to that.
    pub fn for_its_own_problem(
        &self,
        stray: &Candidate<'a>,
    ) -> Option<(Candidate<'a>, &'a Problem)> {
        let Gatherer {
            hand_in,
            assignment,
            ..
        } = self.gatherer;
        let number = stray
            .given_for
            .filter(|&own| own < assignment.problems.len())?;
        let (other, text) = (
            Gatherer::new(hand_in, assignment, number),
            stray.text.clone()?,
        );
        other.has_read.set(true);
        Some((
            other.read(stray.place, stray.flips, || Ok(text)),
            other.problem,
        ))
    }
}
