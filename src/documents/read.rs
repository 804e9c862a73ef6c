//! From a file, or a piece of one, to its machine.

use super::document::Document;
use super::entry::{Entry, Noun, Sort};
use super::files::Alone;
use super::scan::{Scanned, scan, scan_as};
use super::wording::describe;
use crate::formats::recognise;
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::decode::not_an_automaton;
use crate::text::phrase::{counted, listed};
use crate::text::{Code, Finding, Limits, Piece, message};

/// Which piece of a document to read.
#[derive(Clone, Copy)]
pub(crate) enum Pick {
    /// It must have just one.
    Only,
    /// Counted from 0.
    Picture(usize),
    /// The one that has this line.
    Line(usize),
}

/// The machine in a file or a piece. Of a document, it is the piece that is picked.
pub(crate) fn read_machine(
    piece: &Piece,
    pick: Pick,
    context: Context,
) -> Result<Machine, Finding> {
    let format = recognise(piece);
    let scanned = if piece.may_be_document {
        scan_as(format.as_ref().ok().copied(), piece, &Alone, context.limits)?
    } else {
        None
    };
    let Some(Scanned { document, .. }) = scanned.filter(|scanned| !scanned.is_one_machine) else {
        return format?.read(piece, context);
    };
    let piece = picked_piece(&document, pick, context.writes)?;
    recognise(&piece)?.read(&piece, context)
}

/// What a reader is given of a document.
pub(super) fn picked_piece(
    document: &Document,
    pick: Pick,
    writes: bool,
) -> Result<Piece, Finding> {
    Ok(document.piece(picked(document, pick, writes)?))
}

/// Scans a file that can include no others.
pub(crate) fn scan_alone(whole: &Piece, limits: &Limits) -> Result<Option<Scanned>, Finding> {
    scan(whole, &Alone, limits)
}

fn picked(document: &Document, pick: Pick, writes: bool) -> Result<&Entry, Finding> {
    let pieces = || {
        document
            .entries
            .iter()
            .filter(|entry| entry.is_piece() || entry.is_machine(writes))
    };
    let pictures: Vec<_> = pieces()
        .filter(|entry| entry.noun == Noun::Picture)
        .collect();
    match pick {
        Pick::Picture(number) => pictures.get(number).copied().ok_or_else(|| {
            let message = message!(
                "the file has only {} of automata",
                counted(pictures.len(), "picture")
            );
            Finding::error(Code::Tikz, message)
        }),
        Pick::Line(line) => {
            let has_line = |entry: &&Entry| {
                let lines = document.lines(entry);
                (lines.first..=lines.last).contains(&line)
            };
            let rank = |entry: &&Entry| (entry.is_machine(writes), entry.standing);
            pieces().filter(has_line).max_by_key(rank).ok_or_else(|| {
                let message = message!("there is no automaton or expression at line {}", line);
                Finding::error(Code::NoPicture, message)
                    .help("`nerode convert FILE` lists the pieces")
            })
        }
        Pick::Only => {
            // Each kind is passed over where there is one of a plainer kind.
            let machines = pieces().filter(|entry| entry.is_machine(writes)).collect();
            let apart = pieces().filter(|entry| entry.stands_out()).collect();
            let kinds: [Vec<_>; 4] = [pictures, machines, apart, pieces().collect()];
            match kinds
                .iter()
                .find(|kind| !kind.is_empty())
                .map(Vec::as_slice)
            {
                Some([only]) => Ok(only),
                Some(several) => Err(too_many(document, several)),
                None => Err(nothing_to_read(document)),
            }
        }
    }
}

fn too_many(document: &Document, pieces: &[&Entry]) -> Finding {
    let lines = listed(pieces.iter().map(|entry| document.lines(entry).first));
    let message = message!("the file has several automata, at lines {}", lines);
    Finding::error(Code::SeveralPictures, message)
        .help("choose one with `--line N`; `nerode convert FILE` lists them")
}

fn nothing_to_read(document: &Document) -> Finding {
    let mut entries = document.entries.iter();
    match entries.find(|entry| entry.sort != Sort::Text) {
        Some(entry) => {
            let message = message!(
                "{} cannot be read as an automaton",
                describe(document, entry)
            );
            let help = "if it is a Mealy or a Moore machine, give `--transducer`";
            let help = entry.is_machine(true).then(|| help.into());
            Finding::error(Code::NotUnderstood, message).help_if_any(help)
        }
        None => not_an_automaton("text in no format that nerode knows"),
    }
}
