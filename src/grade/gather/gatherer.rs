//! Reading one text as the answer to one problem, within the hand-in's budget.

use std::cell::Cell;
use std::rc::Rc;

use super::items::HandIn;
use crate::assignment::{Assignment, Problem};
use crate::automata::{Nfa, useful};
use crate::exercises::{Answer, Question};
use crate::grade::Reason;
use crate::grade::budget::{COST_OF_CANDIDATE, COST_OF_STATE};
use crate::grade::candidate::{Candidate, Claim, Content, Place};
use crate::machine::{Form, Machine};
use crate::notation::{Context, Flips};
use crate::text::file_name::{extension, is_scan};
use crate::text::phrase::quoted;
use crate::text::{Caveat, Code, Finding, Limits, Piece, Severity};

/// Four doubts in every combination.
const MOST_READINGS: usize = 16;

/// Gathers one student's candidates for one problem.
pub(in crate::grade) struct Gatherer<'a> {
    pub hand_in: &'a HandIn<'a>,
    pub assignment: &'a Assignment,
    pub number: usize,
    pub problem: &'a Problem,
    /// The first candidate is free, so that no other file can keep a problem from being graded.
    pub(super) has_read: Cell<bool>,
}

impl<'a> Gatherer<'a> {
    pub fn new(hand_in: &'a HandIn<'a>, assignment: &'a Assignment, number: usize) -> Self {
        Self {
            hand_in,
            assignment,
            number,
            problem: &assignment.problems[number],
            has_read: Cell::new(false),
        }
    }

    /// A candidate that has no text to read.
    pub(super) fn unread(&self, place: Place<'a>, reason: Reason, why: Finding) -> Candidate<'a> {
        Candidate {
            place,
            text: None,
            flips: Flips::default(),
            content: Content::Unread(reason, why),
            claim: Claim::Unread,
            given_for: None,
            caveat: None,
            tracing: None,
            limits: &self.hand_in.budget.share,
        }
    }

    /// Reads the text that `open` gives. The claim is for the caller to weigh.
    pub(super) fn read(
        &self,
        place: Place<'a>,
        flips: Flips,
        open: impl FnOnce() -> Result<Piece, Finding>,
    ) -> Candidate<'a> {
        let budget = self.hand_in.budget;
        let is_free = !self.has_read.replace(true);
        let spend = |bytes| if is_free { Ok(()) } else { budget.spend(bytes) };
        let text = spend(COST_OF_CANDIDATE).and_then(|()| open());
        let text = text.and_then(|text| spend(text.source.text.len()).map(|()| text));
        let candidate = self.read_within(place, text, flips, &budget.share);
        if let Some(nfa) = candidate.automaton().map(|own| &own.machine.nfa) {
            // It has been read by now, so only the next candidate is refused.
            let _ = spend(COST_OF_STATE * (nfa.state_count() + nfa.edge_count()));
        }
        candidate
    }

    /// Gives the leading candidate the assignment's own limits.
    pub(super) fn promote(&self, lead: &mut Candidate<'a>) {
        lead.limits = &self.assignment.limits;
        let has_run_out = match &lead.content {
            Content::Unread(reason, _) => *reason == Reason::Budget,
            _ => lead
                .automaton()
                .is_some_and(|own| own.language.canonical.is_none()),
        };
        if let Some(text) = lead.text.clone().filter(|_| has_run_out) {
            let again = self.read_within(lead.place, Ok(text), lead.flips, lead.limits);
            lead.content = again.content;
            lead.add_caveats([again.caveat]);
        }
    }

    fn read_within(
        &self,
        place: Place<'a>,
        text: Result<Piece, Finding>,
        flips: Flips,
        limits: &'a Limits,
    ) -> Candidate<'a> {
        let Problem {
            question, exercise, ..
        } = self.problem;
        let context = Context {
            flips,
            ..question.context(limits)
        };
        let answer = text
            .clone()
            .and_then(|text| exercise.read(&text, question, context));
        Candidate {
            place,
            text: text.ok(),
            flips,
            caveat: answer
                .as_ref()
                .ok()
                .and_then(|answer| caveat_of(answer, question)),
            content: match answer {
                Ok(answer) => Content::Answer(Rc::new(answer)),
                Err(why) if is_for_a_person(place.file.name(), &why) => {
                    Content::Unread(Reason::Scan, why)
                }
                Err(why) if why.code.needs_a_person() => {
                    Content::Unread(Reason::of_unread(&why), why)
                }
                Err(why) => Content::Malformed(why),
            },
            claim: Claim::Given,
            given_for: None,
            tracing: None,
            limits,
        }
    }

    /// A candidate's text with its doubts decided in other ways, the fewest first. They include
    /// the readings that the assignment or the format rules out.
    pub fn other_readings(&self, plain: &Candidate<'a>) -> Vec<Candidate<'a>> {
        let mut all_flips = vec![plain.flips];
        add_neighbours(plain, &mut all_flips);
        let mut readings = Vec::new();
        while let Some(&flips) = all_flips.get(readings.len() + 1)
            && let Some(text) = plain
                .text
                .clone()
                .filter(|_| readings.len() < MOST_READINGS)
        {
            let reading = Candidate {
                tracing: plain.tracing.clone(),
                ..self.read(plain.place, flips, || Ok(text))
            };
            add_neighbours(&reading, &mut all_flips);
            readings.push(reading);
        }
        readings.extend(self.with_label(plain));
        readings.retain(|own| {
            matches!(
                own.content,
                Content::Answer(_) | Content::Unread(Reason::Budget, _)
            )
        });
        readings
            .iter_mut()
            .for_each(|own| own.claim = Claim::OtherReading);
        readings
    }

    /// All of a bare expression's line, since the `(a)` of `(a) b*` may be a part of it.
    fn with_label(&self, plain: &Candidate<'a>) -> Option<Candidate<'a>> {
        let piece = plain
            .place
            .piece
            .filter(|piece| piece.entry.is_bare_expression())?;
        let typed = piece.document.as_typed(piece.entry);
        let has_more = typed.text().trim() != plain.text.as_ref()?.text().trim();
        has_more.then(|| self.read(plain.place, Flips::default(), || Ok(typed)))
    }
}

/// Adds the readings that differ from a candidate's in one more of its doubts.
fn add_neighbours(candidate: &Candidate, all_flips: &mut Vec<Flips>) {
    for fork in candidate
        .automaton()
        .iter()
        .flat_map(|own| &own.machine.forks)
    {
        let neighbour = candidate.flips.toggled(fork.doubt);
        if !all_flips.contains(&neighbour) {
            all_flips.push(neighbour);
        }
    }
}

/// A scan may be too large, but that says nothing of what is on it.
fn is_for_a_person(file_name: &str, error: &Finding) -> bool {
    match error.code {
        Code::NotAnAutomaton => is_scan(file_name) || extension(file_name).is_empty(),
        Code::Limit => is_scan(file_name),
        _ => false,
    }
}

/// What the reader did not understand in the answer itself.
fn caveat_of(answer: &Answer, question: &Question) -> Option<Caveat> {
    let Some(machine) = answer.automaton.as_ref().map(|own| &own.machine) else {
        return answer.caveat.clone();
    };
    let may_matter = |finding: &&Finding| match finding.code {
        Code::UnclearLabel => has_useful_foreign_move(&machine.nfa, question),
        code => code.needs_a_person(),
    };
    let Some(finding) = machine.findings.iter().find(may_matter) else {
        return foreign_word(machine, question).map(|word| Caveat::new(quoted(word), false));
    };
    Some(Caveat {
        finding: finding.clone().with_severity(Severity::Error),
        may_deny: false,
    })
}

/// The `ok` of `0*1 ok`, whose letters have been read as symbols.
fn foreign_word<'m>(machine: &'m Machine, question: &Question) -> Option<&'m str> {
    let Form::Regex(text) = &machine.form else {
        return None;
    };
    let is_foreign = |letter: &char| {
        let name = letter.to_string();
        machine.nfa.alphabet().contains(&name) && !question.alphabet.contains(&name)
    };
    let is_word = |word: &&str| {
        word.chars().all(char::is_alphanumeric) && word.chars().filter(is_foreign).count() > 1
    };
    let mut words = text
        .split_whitespace()
        .map(|word| word.trim_matches(['(', ')']));
    words.find(is_word).filter(|word| *word != text.trim())
}

/// A label that is not understood is read as a foreign symbol. If no accepted word passes along
/// such a move, then what the label means cannot change the language.
fn has_useful_foreign_move(nfa: &Nfa, question: &Question) -> bool {
    let is_useful = useful(nfa);
    let is_foreign = |symbol| !question.alphabet.contains(nfa.alphabet().name(symbol));
    let mut moves = nfa
        .edges()
        .filter(|edge| edge.symbol.is_some_and(is_foreign));
    moves.any(|edge| is_useful[edge.from.index()] && is_useful[edge.to.index()])
}
