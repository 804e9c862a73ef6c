//! Answers as files to hand in. Each is graded again as it will be handed in, so that no
//! conversion can change a verdict.

use serde::{Deserialize, Serialize};

use super::answer::Marked;
use super::files::{HandIn, NamedBytes, zipped};
use crate::formats::{Writable, recognise};
use crate::grade::{Grader, Outcome, Verdict};
use crate::machine::{Form, Machine};
use crate::text::file_name::{extension, last_component};
use crate::text::{Choice, Piece, Severity, Source};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Format {
    Jff,
    Yaml,
}

impl Format {
    /// Also its name among the formats.
    fn extension(self) -> &'static str {
        match self {
            Self::Jff => "jff",
            Self::Yaml => "yaml",
        }
    }
}

#[derive(Serialize)]
pub(super) struct Download {
    /// The one file, or a zip of several.
    file: NamedBytes,
    /// What the student would not expect.
    notes: Vec<String>,
    /// Where handing it in would not get the verdict that the page shows.
    clashes: Vec<String>,
}

impl Download {
    /// Of these answers. Dropped files go in as they are where an answer cannot be cut out.
    pub fn of(
        answers: &[Marked],
        format: Format,
        grader: &Grader,
        dropped: &HandIn,
    ) -> Result<Self, String> {
        let mut files = Vec::new();
        let mut notes = Vec::new();
        let mut uncut = Vec::new();
        let mut replaced = Vec::new();
        for marked in answers {
            let outcome = &marked.outcome;
            match own_file(marked, format, grader) {
                Some(file) => {
                    replaced.extend(dropped.whole_file_for(marked.problem));
                    notes.extend(why_in_other_format(outcome, &file, format));
                    files.push(file);
                }
                None if outcome.verdict == Verdict::Missing => {}
                None => uncut.push(outcome.problem.as_str()),
            }
        }
        if !uncut.is_empty() {
            let problems = uncut.join(", ");
            notes.push(format!(
                "Your files are included as they are, for {problems}."
            ));
            let is_kept = |file: &&NamedBytes| replaced.iter().all(|old| old.name != file.name);
            for file in dropped.files.iter().filter(is_kept) {
                add_under_free_name(file.clone(), &mut files);
            }
        }
        let clashes = changed_verdicts(answers, &files, grader);
        let file = packed(files)?;
        Ok(Self {
            file,
            notes,
            clashes,
        })
    }
}

/// The first way to write an answer as a file of its own that keeps its result.
fn own_file(marked: &Marked, format: Format, grader: &Grader) -> Option<NamedBytes> {
    let Marked {
        problem, outcome, ..
    } = marked;
    let keeps_result = |(extension, bytes): (&str, Vec<u8>)| {
        let again = Marked::file(*problem, extension, bytes, grader);
        again.file.filter(|_| are_alike(&again.outcome, outcome))
    };
    let mut ways = ways_to_write(marked, format, grader).into_iter();
    ways.find_map(keeps_result)
}

/// A wrong answer's partial credit depends on the rules that it breaks, too.
fn are_alike(a: &Outcome, b: &Outcome) -> bool {
    let errors = |outcome: &Outcome| {
        let findings = outcome.findings.iter();
        let errors = findings.filter(|finding| finding.severity == Severity::Error);
        errors.map(|error| error.code).collect::<Vec<_>>()
    };
    (a.verdict, &a.answer.fingerprint, errors(a)) == (b.verdict, &b.answer.fingerprint, errors(b))
}

/// Each with its extension, the best first.
fn ways_to_write<'a>(
    marked: &'a Marked,
    format: Format,
    grader: &Grader,
) -> Vec<(&'a str, Vec<u8>)> {
    let Marked { outcome, file, .. } = marked;
    let mut ways = Vec::new();
    // What its author wrote in the right format keeps its comments and its layout.
    if let Some(file) = file.as_ref().filter(|_| !marked.is_drawn) {
        let own_format = format_of(file, grader);
        let is_expression = outcome.answer.machine.as_deref().is_some_and(is_expression);
        let wanted = if is_expression {
            "regex"
        } else {
            format.extension()
        };
        if own_format == Some(wanted) {
            ways.push((wanted, file.bytes.clone()));
        }
    }
    if let Some(machine) = outcome.answer.machine.as_deref() {
        if let Form::Regex(expression) = &machine.form {
            ways.push(("regex", format!("{expression}\n").into()));
        }
        for format in [format, Format::Yaml] {
            let text = converted(machine, format, grader);
            ways.extend(text.map(|text| (format.extension(), text.into())));
        }
    }
    if let Some(file) = file {
        ways.push((extension(&file.name), file.bytes.clone()));
    }
    // A person who must look at a piece needs its whole document.
    if let Some(piece) = outcome.answer.piece.as_ref().filter(|_| !outcome.is_open()) {
        let document = outcome.answer.file.as_deref().unwrap_or_default();
        for extension in ["txt", extension(document)] {
            ways.push((extension, piece.source.join("\n").into()));
        }
    }
    ways
}

fn is_expression(machine: &Machine) -> bool {
    matches!(machine.form, Form::Regex(_))
}

fn format_of(file: &NamedBytes, grader: &Grader) -> Option<&'static str> {
    let source = Source::decode(&file.name, file.bytes.clone(), &grader.assignment.limits);
    let recognised = recognise(&Piece::of_file(source.ok()?));
    Some(recognised.ok()?.name)
}

/// `None` if the writer would add states or moves, or lose what the states mean.
fn converted(machine: &Machine, format: Format, grader: &Grader) -> Option<String> {
    let fits_jflap = machine.nfa.starts().len() == 1 && machine.meanings.is_empty();
    if !machine.is_plain_automaton() || format == Format::Jff && !fits_jflap {
        return None;
    }
    let budget = grader.assignment.limits.budget();
    let parts = Writable::named(format.extension())?.write(machine, budget);
    Some(parts.ok()?.collect())
}

fn why_in_other_format(outcome: &Outcome, file: &NamedBytes, format: Format) -> Option<String> {
    let wanted = format.extension();
    let is_automaton = outcome.answer.machine.as_ref()?.form == Form::Automaton;
    (is_automaton && extension(&file.name) != wanted).then(|| {
        let (problem, name) = (&outcome.problem, &file.name);
        format!("{problem} is saved as {name}, since a .{wanted} file would not hold it as it is.")
    })
}

fn add_under_free_name(mut file: NamedBytes, files: &mut Vec<NamedBytes>) {
    while files.iter().any(|other| other.name == file.name) {
        file.name.insert_str(0, "dropped/");
    }
    files.push(file);
}

/// Files can bear on each other, as when two of them answer one problem.
fn changed_verdicts(answers: &[Marked], files: &[NamedBytes], grader: &Grader) -> Vec<String> {
    let together = HandIn::check(files, grader);
    let mut notes = Vec::new();
    for marked in answers {
        let (shown, handed_in) = (&marked.outcome, &together.outcomes[marked.problem]);
        if shown.verdict != handed_in.verdict {
            notes.push(format!(
                "{} would be {}, and not {}, since a file that you dropped bears on it too. \
                 Mend or remove that file.",
                shown.problem,
                handed_in.verdict.name(),
                shown.verdict.name()
            ));
        }
    }
    notes
}

fn packed(mut files: Vec<NamedBytes>) -> Result<NamedBytes, String> {
    if files.len() > 1 {
        let bytes = zipped(&files).map_err(|error| error.to_string())?;
        // The assignment's title may have a number, which would be taken for a problem's.
        let name = "answers.zip".to_owned();
        return Ok(NamedBytes { name, bytes });
    }
    let mut file = files.pop().ok_or("there is no answer yet")?;
    file.name = last_component(&file.name).to_owned();
    Ok(file)
}
