//! A file that is read by itself, outside any hand-in: a text, a PDF, a Word file or a picture.

use std::iter::repeat;

use super::printed::Work;
use super::printouts::Printout;
use super::read::{Pick, picked_piece};
use super::scan::Scanned;
use crate::automata::Alphabet;
use crate::drawing::trace::{Pixels, Tracing, is_picture, untraceable};
use crate::text::{Code, Finding, Limit, Limits, Message, Piece, Source, message};

/// The labels of a picture are read as these, if no alphabet is given.
const USUAL_SYMBOLS: [&str; 6] = ["0", "1", "2", "a", "b", "c"];

pub(crate) struct LooseFile<'a> {
    pub name: &'a str,
    pub bytes: Vec<u8>,
    pub pick: Pick,
    pub alphabet: Option<&'a Alphabet>,
    pub limits: &'a Limits,
}

impl LooseFile<'_> {
    /// The limit on the bytes of a file with this name.
    pub fn size_limit(name: &str) -> Limit {
        if is_picture(name) || Printout::named(name).is_some() {
            Limit::DocumentSize
        } else {
            Limit::FileSize
        }
    }

    /// What a reader is given. `writes` says whether a transducer is looked for.
    pub fn into_piece(self, writes: bool) -> Result<Piece, Finding> {
        if let Some(pixels) = self.picture()? {
            return self.traced(&pixels);
        }
        match self.printed()? {
            Some(scanned) => picked_piece(&scanned.document, self.pick, writes),
            None => Source::decode(self.name, self.bytes, self.limits).map(Piece::of_file),
        }
    }

    /// `None` unless it is a PDF or a Word file.
    pub fn printed(&self) -> Result<Option<Scanned>, Finding> {
        let work = Work::new(self.limits);
        let scan = |own: Printout| own.scan(self.name, self.bytes.clone(), &work, self.limits);
        Printout::named(self.name).map(scan).transpose()
    }

    /// `None` unless it is a PNG or a JPEG, or the line that is picked has a pasted one.
    pub fn picture(&self) -> Result<Option<Pixels>, Finding> {
        if is_picture(self.name) {
            return Pixels::decode(&self.bytes, self.limits).map(Some);
        }
        let (Some(printout), Pick::Line(line)) = (Printout::named(self.name), self.pick) else {
            return Ok(None);
        };
        let sight = self.printed()?.and_then(|own| own.document.pasted_at(line));
        let work = Work::for_pictures(self.limits);
        Ok(sight.and_then(|sight| {
            let pixels_in = printout.pasted_pictures(self.bytes.clone(), &work, self.limits)?;
            pixels_in(&sight, &work, self.limits)
        }))
    }

    pub fn tracing(&self, pixels: &Pixels) -> Option<Tracing> {
        let usual = Alphabet::from_iter(USUAL_SYMBOLS);
        Tracing::of(pixels, self.alphabet.unwrap_or(&usual), &mut 0)
    }

    /// The error says what is not accounted for.
    fn traced(&self, pixels: &Pixels) -> Result<Piece, Finding> {
        let error = match self.tracing(pixels) {
            Some(tracing) if tracing.doubts.is_empty() => return Ok(tracing.piece()),
            Some(tracing) => {
                let mut message = Message::from("the tracing is not sure");
                let separators = [": "].into_iter().chain(repeat("; "));
                for (doubt, separator) in tracing.doubts.iter().zip(separators) {
                    message.push(message!("{}{}", separator, doubt.message));
                }
                Finding::error(Code::UnclearTracing, message)
            }
            None => untraceable(),
        };
        Err(error.help(match self.alphabet {
            Some(_) => "`nerode convert PICTURE --steps FOLDER` shows what was found",
            None => "give its symbols, as in `--alphabet a,b`",
        }))
    }
}
