//! A file or a piece as a candidate, with the claim that its content gives it.

use super::gatherer::Gatherer;
use super::items::Item;
use super::scanning::{Nature, may_be_anything};
use crate::documents::{Entry, Noun, Sort};
use crate::exercises::Kind;
use crate::formats::recognise;
use crate::grade::Reason;
use crate::grade::candidate::{Candidate, Claim, Content};
use crate::machine::{Form, Machine};
use crate::notation::Flips;
use crate::text::file_name::{has_extension, is_plain_text};
use crate::text::{Code, Finding, Piece};

impl<'a> Gatherer<'a> {
    pub(super) fn candidate(&self, &Item { place, nature, .. }: &Item<'a>) -> Candidate<'a> {
        let mut candidate = self.read(place, Flips::default(), || match (place.piece, nature) {
            (Some(piece), _) => Ok(piece.document.piece(piece.entry)),
            (None, Nature::Closed(why)) => Err(why.clone()),
            (None, _) => Ok(Piece {
                may_be_document: matches!(nature, Nature::Unscanned),
                ..Piece::of_file(place.file.source(&self.assignment.limits)?)
            }),
        });
        // The fault may lie in where nerode has cut a piece out, or in taking plain text for YAML.
        let is_guess = |error: &Finding| match place.piece {
            Some(piece) => !has_own_format(piece.entry),
            None => {
                error.code == Code::Syntax && candidate.text.as_ref().is_some_and(is_taken_for_yaml)
            }
        };
        if let Content::Malformed(error) = &candidate.content
            && is_guess(error)
        {
            candidate.content = Content::Unread(Reason::NotUnderstood, error.clone());
        }
        candidate.claim = self.claim(&candidate);
        candidate
    }

    /// Whether an entry is of the sort that the problem asks for.
    pub fn is_wanted(&self, entry: &Entry) -> bool {
        match (self.problem.question.rules.kind, entry.sort) {
            _ if !self.problem.asks_for_machine() => entry.has_passage(),
            (Kind::Any, _) => entry.is_piece(),
            (Kind::Regex, sort) => sort == Sort::Expression,
            _ => entry.is_machine(self.problem.question.writes.is_some()),
        }
    }

    pub(super) fn claim(&self, candidate: &Candidate) -> Claim {
        let name = candidate.place.file.name();
        let machine = candidate.automaton().map(|own| &own.machine);
        match (&candidate.content, candidate.place.piece, machine) {
            (Content::Unread(Reason::Scan | Reason::NoAnswerFound, _), ..) => Claim::Unread,
            (Content::Unread(Reason::Budget, _), ..) => Claim::Faulty,
            // Nearly any text has a line that is a word, or the name of a state.
            (Content::Answer(_), _, None) if candidate.caveat.is_some() => Claim::Mention,
            (Content::Answer(_), _, None) => Claim::Given,
            (_, None, Some(machine)) => self.claim_of_file(name, machine),
            (_, Some(_), Some(machine)) if self.count_symbols(machine).1 == 0 => Claim::Given,
            (_, Some(piece), _) if self.may_be_meant(piece.entry, candidate) => Claim::Faulty,
            (_, Some(_), _) => Claim::Aside,
            // The program itself, which is a zip.
            _ if has_extension(name, &["jar"]) && name.to_lowercase().contains("jflap") => {
                Claim::Aside
            }
            (Content::Malformed(why), ..)
                if why.code == Code::NotAnAutomaton || may_be_anything(name) =>
            {
                Claim::Aside
            }
            _ => Claim::Faulty,
        }
    }

    /// How many of the symbols that a machine reads are in the alphabet, and how many are not.
    fn count_symbols(&self, machine: &Machine) -> (usize, usize) {
        let nfa = machine.reading_only();
        let used = nfa.alphabet().spell(&nfa.used_symbols());
        let own = used
            .iter()
            .filter(|symbol| self.problem.question.alphabet.contains(symbol));
        let own = own.count();
        (own, used.len() - own)
    }

    /// Nearly any line reads as an expression, so one must show that it is meant as such.
    fn claim_of_file(&self, name: &str, machine: &Machine) -> Claim {
        let (Form::Regex(text), true) = (&machine.form, may_be_anything(name)) else {
            return Claim::Given;
        };
        let is_one_word = text
            .chars()
            .all(|c| c.is_alphanumeric() || c.is_whitespace());
        let has_unknown_sign = machine.findings.iter().any(|own| own.code.needs_a_person());
        let is_asked_for = matches!(self.problem.question.rules.kind, Kind::Any | Kind::Regex);
        match self.count_symbols(machine) {
            (1.., 1..) if has_unknown_sign => Claim::Faulty,
            (own, 1..) if is_one_word || own == 0 => Claim::Aside,
            _ if is_one_word || !is_asked_for => Claim::Mention,
            _ => Claim::Given,
        }
    }

    /// For a piece that does not read over the alphabet, as most formulas of a document do not.
    fn may_be_meant(&self, entry: &Entry, piece: &Candidate) -> bool {
        let text = piece.text.as_ref().map_or("", Piece::text);
        let mut symbols = self.problem.question.alphabet.symbols().iter();
        entry.stands_out()
            && (entry.sort == Sort::Machine || symbols.any(|symbol| text.contains(&**symbol)))
    }
}

/// As "Regex: [01]*" is.
fn is_taken_for_yaml(text: &Piece) -> bool {
    is_plain_text(&text.source.name) && recognise(text).is_ok_and(|format| format.name == "yaml")
}

fn has_own_format(entry: &Entry) -> bool {
    entry.sort == Sort::Machine
        && entry.is_delimited
        && entry.graph.is_none()
        && !matches!(entry.noun, Noun::Table | Noun::Definition)
}
