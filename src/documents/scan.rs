//! The table of the kinds of document, and whether a file is one.

use super::collect::{Collector, Naming};
use super::document::{Document, SourceFile};
use super::entry::{Entry, MOST_ENTRIES, Standing};
use super::files::{Files, Neighbours, Step};
use super::transcript::{Origin, Spot, Transcript};
use super::{html, latex, markdown, module, typst};
use crate::formats::{Recognised, has_machine_extension, recognise};
use crate::notation::{Context, Origin as TextOrigin};
use crate::text::file_name::{has_extension, is_plain_text};
use crate::text::{Code, Finding, Limits, Piece, message};

type Scan = fn(&Transcript, &mut Files, &mut Collector) -> Step;

/// The extensions of each kind, and its scan.
const KINDS: [(&[&str], Scan); 5] = [
    (&["tex", "tikz", "ltx"], latex::scan),
    (&["md", "markdown", "rmd", "qmd", "txt"], markdown::scan),
    (&["typ"], typst::scan),
    (&["html", "htm"], html::scan),
    (&["aom"], module::scan),
];

/// Whether a file of this name may answer many problems.
pub(crate) fn is_document(file_name: &str) -> bool {
    // Editors add their own extension, as in `q1.yaml.txt`.
    let (stem, _) = file_name.rsplit_once('.').unwrap_or_default();
    let is_renamed =
        is_plain_text(file_name) && has_machine_extension(stem) && scan_for(stem).is_none();
    scan_for(file_name).is_some() && !is_renamed
}

fn scan_for(file_name: &str) -> Option<Scan> {
    let kind = KINDS
        .iter()
        .find(|(extensions, _)| has_extension(file_name, extensions));
    kind.map(|&(_, scan)| scan)
}

/// What a file has turned out to be.
pub(crate) struct Scanned {
    pub document: Document,
    /// Whether it is as well a file with one machine in some format, and can be read so.
    pub is_one_machine: bool,
}

/// `None` for a file that is no document. The error is for one that is past a limit.
pub(crate) fn scan(
    whole: &Piece,
    neighbours: &dyn Neighbours,
    limits: &Limits,
) -> Result<Option<Scanned>, Finding> {
    scan_as(recognise(whole).ok(), whole, neighbours, limits)
}

/// The same where it is known which format, if any, is surest of the file.
pub(super) fn scan_as(
    format: Option<Recognised>,
    whole: &Piece,
    neighbours: &dyn Neighbours,
    limits: &Limits,
) -> Result<Option<Scanned>, Finding> {
    let name = &whole.source.name;
    let has_pictures = format.as_ref().is_some_and(Recognised::is_document);
    // Tags would pass for the signs of an expression, or be a part of a format's lines.
    let has_tags = has_extension(name, &["html", "htm"]) && whole.text().contains("</");
    let is_module = has_extension(name, &["aom"]);
    let format = format
        .filter(|format| !format.is_document() && !is_module && (!has_tags || format.is_certain()));
    let is_only_latex = has_pictures && (!is_document(name) || has_extension(name, &["txt"]));
    let scan = match scan_for(name) {
        _ if format.as_ref().is_some_and(Recognised::is_certain) && !has_markup(whole.text()) => {
            return Ok(None);
        }
        _ if is_only_latex => latex::scan,
        _ if whole.text().trim_start().starts_with("#import \"@preview/") => typst::scan,
        Some(scan) if is_document(name) => scan,
        _ => return Ok(None),
    };
    let mut files = Files::new(&whole.source, neighbours, limits);
    let mut collector = Collector::default();
    let text = Transcript::of(&whole.source.text, Origin::Copied(Spot::default()));
    scan(&text, &mut files, &mut collector)?;
    let document = finish(collector, files.into_sources())?;
    let is_one_machine =
        format.is_some_and(|format| is_one_machine(whole, &format, &document, limits));
    Ok(Some(Scanned {
        document,
        is_one_machine,
    }))
}

/// The document of what the collector has been told.
pub(super) fn finish(collector: Collector, files: Vec<SourceFile>) -> Result<Document, Finding> {
    let (entries, headings, sections) = collector.finish();
    if entries.len().max(headings.len()) > MOST_ENTRIES {
        let message = message!(
            "the document has more than {} formulas, pictures and sections",
            MOST_ENTRIES
        );
        return Err(Finding::error(Code::Budget, message));
    }
    Ok(Document {
        entries,
        headings,
        sections,
        files,
    })
}

/// Whether a text has a fence, or opens with a heading, which a format would take for a comment.
fn has_markup(text: &str) -> bool {
    let opening = text.trim_start();
    let has_fence = || memchr::memmem::find(text.as_bytes(), b"```").is_some();
    opening.starts_with("# ") || opening.starts_with("##") || has_fence()
}

/// Prose can look like a format. So where something in it is set off or numbered, the
/// whole must read without a fault.
fn is_one_machine(
    whole: &Piece,
    format: &Recognised,
    document: &Document,
    limits: &Limits,
) -> bool {
    let context = Context {
        origin: TextOrigin::Answer,
        ..Context::new(limits)
    };
    let reads_cleanly = || {
        let is_doubt = |finding: &Finding| finding.code.needs_a_person();
        let read = format.read(whole, context);
        read.is_ok_and(|machine| !machine.findings.iter().any(is_doubt))
    };
    let numbered: Vec<_> = document.numbered_headings().collect();
    let problems = numbered.iter().filter(|own| own.naming == Naming::Problem);
    // "b. 0*1" is an item of a list, though it would read as an expression.
    let is_item = !format.has_keyword() && !numbered.is_empty();
    if is_item || document.has_several_answers() || problems.count() > 1 {
        return false;
    }
    let is_marked = |entry: &Entry| entry.standing >= Standing::Marked;
    let has_marked_piece = format.name == "table" && document.entries.iter().any(is_marked);
    let may_be_prose = document.has_delimited_piece() || has_marked_piece || numbered.len() > 1;
    !may_be_prose || reads_cleanly()
}
