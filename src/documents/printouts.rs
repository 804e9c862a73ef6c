//! The table of the printed kinds of document, which are read from bytes.

use std::sync::Arc;

use super::collect::Collector;
use super::document::SourceFile;
use super::pdf;
use super::printed::{Block, PastedPictures, Shot, Sight, Work, as_text, tell, unreadable};
use super::scan::{Scanned, finish};
use super::transcript::{Origin, Spot, Transcript};
use crate::text::file_name::has_extension;
use crate::text::{Finding, Limit, Limits, Source};

type Read = fn(Vec<u8>, &Work, &Limits) -> Result<Vec<Block>, Finding>;

struct Kind {
    extension: &'static str,
    read: Read,
    show: fn(Vec<u8>, &Sight, &Limits) -> Option<Vec<Shot>>,
    pasted_pictures: fn(Vec<u8>, &Work, &Limits) -> Option<PastedPictures>,
}

const KINDS: &[Kind] = &[
    Kind {
        extension: "pdf",
        read: pdf::read,
        show: |bytes, sight, limits| pdf::show(bytes, &sight.areas, limits),
        pasted_pictures: pdf::pasted_pictures,
    },
    #[cfg(feature = "archives")]
    Kind {
        extension: "docx",
        read: super::word::read,
        show: |bytes, sight, limits| super::word::show(bytes, &sight.pictures, limits),
        pasted_pictures: |bytes, _, _| Some(super::word::pasted_pictures(bytes)),
    },
];

/// What a line costs, and each of its bytes, when the collector looks through it.
const COST_OF_BLOCK: usize = 1 << 9;
const COST_OF_BYTE: usize = 32;

/// A file whose name says that it is a PDF or a Word file.
#[derive(Clone, Copy)]
pub(crate) struct Printout(&'static Kind);

impl Printout {
    pub fn named(file_name: &str) -> Option<Self> {
        KINDS
            .iter()
            .find(|kind| has_extension(file_name, &[kind.extension]))
            .map(Self)
    }

    /// The error says why only a person can read it.
    pub fn scan(
        self,
        name: &str,
        bytes: Vec<u8>,
        work: &Work,
        limits: &Limits,
    ) -> Result<Scanned, Finding> {
        limits.check(Limit::DocumentSize, bytes.len(), "the file is too large")?;
        let blocks = (self.0.read)(bytes, work, limits)?;
        let source = Arc::new(Source::new(name, as_text(&blocks)));
        work.spend(COST_OF_BLOCK * blocks.len() + COST_OF_BYTE * source.text.len())?;
        let mut collector = Collector::default();
        tell(
            &blocks,
            &Transcript::of(&source.text, Origin::Copied(Spot::default())),
            &mut collector,
        );
        let document = finish(collector, vec![SourceFile::printed(source, blocks)])?;
        if document.entries.is_empty() {
            return Err(unreadable("the file has no text under its headings"));
        }
        Ok(Scanned {
            document,
            is_one_machine: false,
        })
    }

    /// For a file that has been scanned.
    pub fn pasted_pictures(
        self,
        bytes: Vec<u8>,
        work: &Work,
        limits: &Limits,
    ) -> Option<PastedPictures> {
        (self.0.pasted_pictures)(bytes, work, limits)
    }

    /// `None` if the file cannot be shown within the limits.
    pub fn show(self, bytes: Vec<u8>, sight: &Sight, limits: &Limits) -> Option<Vec<Shot>> {
        (self.0.show)(bytes, sight, limits)
    }
}
