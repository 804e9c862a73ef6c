//! Which of a student's files are documents, and which are only included by those.

use super::neighbours::Folder;
use crate::assignment::key;
use crate::assignment::matcher::{Matcher, is_named_as_note};
use crate::assignment::placing::{Name, Placing};
use crate::documents::{Neighbours, Printout, Scanned, is_document, scan, scan_alone};
use crate::formats::{has_machine_extension, recognise};
use crate::grade::budget::{COST_OF_ENTRY, HandInBudget, contained};
use crate::grade::{Cause, Content, File};
use crate::text::file_name::{extension, has_extension, is_plain_text, is_scan};
use crate::text::{Code, Finding, Limit, Message, Piece, Source};

/// Of a larger file that is not named for a problem, only the opening is looked at first.
const LARGE: usize = 1 << 16;
const OPENING: usize = 1 << 12;

/// What a file turns out to be.
pub(in crate::grade) enum Nature {
    /// Its content will show its format.
    Unscanned,
    /// It has been scanned, and is no document.
    OneMachine,
    Document(Scanned),
    /// It is a part of another file's document.
    Included,
    /// An archive, a folder or a document that was not opened, and why. It may hold any answer.
    Closed(Finding),
    /// It holds no answer, for this reason.
    NoAnswer(Cause, Message),
}

/// For each file, what its name says and what it is. This is the only scan of each document. The
/// files that are plainly named come first, so that no other can use up their budget.
pub(in crate::grade) fn scan_all(
    files: &[File],
    matcher: &Matcher,
    budget: &HandInBudget,
) -> Vec<(Result<Name, Placing>, Nature)> {
    let folder = Folder::new(files, budget);
    let mut all: Vec<_> = files
        .iter()
        .map(|file| (file.name_says(matcher), Nature::Unscanned))
        .collect();
    let is_plain = |(name, _): &(Result<Name, _>, _)| name.is_ok_and(|name| name.is_plain);
    let mut order: Vec<_> = (0..files.len()).collect();
    order.sort_by_key(|&number| !is_plain(&all[number]));
    for number in order {
        let (file, (name, nature)) = (&files[number], &all[number]);
        let is_bare = extension(file.name()).is_empty() && !is_note(file.name());
        let nature = match &file.content {
            _ if matches!(nature, Nature::Included) => continue,
            Content::Skipped(why) => Nature::NoAnswer(Cause::NoAnswer, why.clone()),
            Content::ClosedArchive(why) => Nature::Closed(why.clone()),
            // A link, or what the system does not give up, may be a folder.
            Content::Refused(why) if name.is_err() && !file.name().contains('.') => {
                Nature::Closed(why.clone())
            }
            _ if !is_plain(&all[number]) && is_key(file) => {
                Nature::NoAnswer(Cause::NoAnswer, "it is the course's key".into())
            }
            _ if !is_plain(&all[number]) && file.problem.is_none() && is_data(file, budget) => {
                Nature::NoAnswer(
                    Cause::NoProblem,
                    "it is large, and does not open as an answer does".into(),
                )
            }
            Content::Stored(_) if let Some(printout) = Printout::named(file.name()) => {
                printed(file, printout, budget).map_or_else(Nature::Closed, Nature::Document)
            }
            _ if is_document(file.name()) && !is_scan(file.name()) || is_bare => {
                scanned(file, &folder.beside(number), budget)
            }
            _ => continue,
        };
        if let Nature::Document(Scanned { document, .. }) = &nature {
            document
                .included()
                .for_each(|included| all[included].1 = Nature::Included);
        }
        all[number].1 = nature;
    }
    all
}

fn scanned(file: &File, neighbours: &dyn Neighbours, budget: &HandInBudget) -> Nature {
    let whole = budget.read(file).map(with_extension).map(Piece::of_file);
    match whole.and_then(|whole| scan(&whole, neighbours, &budget.share)) {
        Ok(Some(scanned)) => match budget.spend(COST_OF_ENTRY * scanned.document.entries.len()) {
            Ok(()) => Nature::Document(scanned),
            Err(why) => Nature::Closed(why),
        },
        Ok(None) => Nature::OneMachine,
        Err(why) => match why.code {
            Code::Archive | Code::Budget | Code::Limit | Code::NotAnAutomaton => {
                Nature::Closed(why)
            }
            _ => Nature::Unscanned,
        },
    }
}

fn printed(file: &File, printout: Printout, budget: &HandInBudget) -> Result<Scanned, Finding> {
    budget.printing.spend(0)?;
    let bytes = file.bytes(budget.share.get(Limit::DocumentSize))?;
    let scan = || printout.scan(file.name(), bytes, &budget.printing, &budget.share);
    let scanned = contained(scan)
        .unwrap_or_else(|| Err(Finding::error(Code::NotAnAutomaton, "the file is damaged")))?;
    budget
        .spend(COST_OF_ENTRY * scanned.document.entries.len())
        .map(|()| scanned)
}

/// Students keep it beside their answers, to check them.
fn is_key(file: &File) -> bool {
    let opening = || file.bytes(OPENING as u64).unwrap_or_default();
    has_extension(file.name(), &["yaml", "yml", "txt"]) && key::is_key(&opening())
}

/// LaTeX, Typst and HTML may open with a long preamble, so their opening says nothing.
fn is_data(file: &File, budget: &HandInBudget) -> bool {
    let name = file.name();
    if is_scan(name) || is_document(name) && !is_plain_text(name) || budget.spend(0).is_err() {
        return false;
    }
    let Some(bytes) = file
        .bytes(LARGE as u64)
        .ok()
        .filter(|bytes| bytes.len() > LARGE)
    else {
        return false;
    };
    let Ok(opening) = Source::decode("opening.md", bytes[..OPENING].to_vec(), &budget.share) else {
        return false;
    };
    let opening = Piece::new(opening);
    let has_answers = |Scanned { document, .. }| {
        document.entries.iter().any(|entry| entry.stands_out()) || !document.headings.is_empty()
    };
    let scanned = budget
        .spend(OPENING)
        .and_then(|()| scan_alone(&opening, &budget.share));
    recognise(&opening).is_err() && scanned.is_ok_and(|own| !own.is_some_and(has_answers))
}

/// A text without an extension is scanned as the kind of document that it looks like.
fn with_extension(mut source: Source) -> Source {
    if extension(&source.name).is_empty() {
        let is_latex = source.text.contains("\\begin{document}");
        source.name += if is_latex { ".tex" } else { ".txt" };
    }
    source
}

/// `q1_notes.txt` is a note. `q1_test.jff` is a machine, whatever else its name says.
pub(crate) fn is_note(name: &str) -> bool {
    may_be_anything(name) && !is_scan(name) && is_named_as_note(name)
}

/// Whether the extension leaves open that the file is a machine.
pub(super) fn may_be_anything(name: &str) -> bool {
    !has_machine_extension(name)
        || is_plain_text(name)
        || is_document(name)
        || has_extension(name, &["csv", "tsv", "json", "xml"])
}
