//! How much a file looks like the answer to a problem. Its name and its content are weighed,
//! and never whether it is right.

use crate::assignment::Problem;
use crate::assignment::matcher::is_named_as_note;
use crate::documents::{Pick, is_document, read_machine};
use crate::exercises::{Assessment, Kind};
use crate::formats::has_machine_extension;
use crate::machine::{Form, Machine};
use crate::text::file_name::{extension, has_extension, is_plain_text, is_scan};
use crate::text::{Code, Finding, Limits, Piece};

/// From the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// It is about something else.
    Other,
    /// Its name calls it a note, a report or a test.
    Note,
    /// A scan, or text in which no answer was found.
    ForAPerson,
    /// It reads, but as a note might: a single word, an expression where a machine is asked for,
    /// or an automaton in a report.
    Mention,
    /// It is meant as an answer, and has a fault that stops the reading.
    Broken,
    /// It is meant as an answer, and is not understood.
    Unclear,
    Answer,
}

impl Likeness {
    /// Of a file, or of a piece of it. `opened` has the error if it is no text.
    pub fn of(
        name: &str,
        opened: Result<Piece, Finding>,
        problem: &Problem,
        limits: &Limits,
    ) -> Self {
        let context = problem.question.context(limits);
        let read = match opened {
            Ok(piece) if !problem.exercise.takes_machines() => {
                let assessed = problem.exercise.assess(&piece, &problem.question, limits);
                Self::of_written(assessed)
            }
            Ok(piece) => read_machine(&piece, Pick::Only, context)
                .map(|machine| Self::of_machine(name, &machine, problem)),
            Err(why) => Err(why),
        };
        match read.unwrap_or_else(|error| Self::of_unread(name, &error)) {
            Self::Answer if is_note(name) => Self::Mention,
            likeness if is_note(name) => likeness.min(Self::Note),
            likeness => likeness,
        }
    }

    /// Nearly any text has a word or the name of a state in it.
    fn of_written(assessed: Result<Assessment, Finding>) -> Result<Self, Finding> {
        match assessed.map(|own| own.judgement) {
            Ok(Ok(judgement)) if judgement.is_from_prose => Ok(Self::Mention),
            Ok(_) => Ok(Self::Answer),
            Err(why) if why.code == Code::NotUnderstood => Ok(Self::ForAPerson),
            Err(why) => Err(why),
        }
    }

    fn of_unread(name: &str, error: &Finding) -> Self {
        if is_for_a_person(name, error) {
            Self::ForAPerson
        } else if has_extension(name, &["jar"]) && name.to_lowercase().contains("jflap") {
            // The program itself, which is a zip.
            Self::Other
        } else if error.code.needs_a_person() {
            Self::Unclear
        } else if error.code == Code::NotAnAutomaton || may_be_anything(name) {
            Self::Other
        } else {
            Self::Broken
        }
    }

    /// Nearly any line reads as an expression, so one must show that it is meant as such.
    fn of_machine(name: &str, machine: &Machine, problem: &Problem) -> Self {
        let (Form::Regex(text), true) = (&machine.form, may_be_anything(name)) else {
            return Self::Answer;
        };
        let question = &problem.question;
        let used = machine.nfa.alphabet().spell(&machine.nfa.used_symbols());
        let own = used
            .iter()
            .filter(|symbol| question.alphabet.contains(symbol));
        let own = own.count();
        let is_one_word = text
            .chars()
            .all(|c| c.is_alphanumeric() || c.is_whitespace());
        let has_unknown_sign = machine
            .findings
            .iter()
            .any(|finding| finding.code.needs_a_person());
        if own < used.len() && has_unknown_sign && own > 0 {
            Self::Unclear
        } else if own < used.len() && (is_one_word || own == 0) {
            Self::Other
        } else if is_one_word || !matches!(question.rules.kind, Kind::Any | Kind::Regex) {
            Self::Mention
        } else {
            Self::Answer
        }
    }

    /// Whether it may have a language, on which several such files can disagree.
    pub fn may_read(self) -> bool {
        matches!(self, Self::Note | Self::Mention | Self::Answer)
    }
}

/// A scan may be too large, but that says nothing of what is on it.
pub(super) fn is_for_a_person(name: &str, error: &Finding) -> bool {
    match error.code {
        Code::NotAnAutomaton => is_scan(name) || extension(name).is_empty(),
        Code::Limit => is_scan(name),
        _ => false,
    }
}

/// `q1_notes.txt` is one. `q1_test.jff` is a machine, whatever else its name says.
pub(super) fn is_note(name: &str) -> bool {
    may_be_anything(name) && !is_scan(name) && is_named_as_note(name)
}

/// Whether the extension leaves open that the file is a machine.
fn may_be_anything(name: &str) -> bool {
    !has_machine_extension(name)
        || is_plain_text(name)
        || is_document(name)
        || has_extension(name, &["csv", "tsv", "json", "xml"])
}
