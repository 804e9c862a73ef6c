//! The parts in the zip that a Word file is.

use std::io::{Cursor, Read};

use roxmltree::Document;
use zip::ZipArchive;

use super::body::blocks_of;
use super::numbering::Numbering;
use super::styles::{Styles, value};
use crate::documents::printed::{Block, Work, unreadable};
use crate::text::decode::to_unicode;
use crate::text::{Finding, Limits, xml};

/// XML takes so many times its size to parse.
const COST_OF_XML: usize = 4;
/// An encrypted Word file is no zip, but starts as the older kind of file does.
const OLDER_KIND: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) struct Package<'w> {
    zip: ZipArchive<Cursor<Vec<u8>>>,
    work: &'w Work,
}

impl<'w> Package<'w> {
    pub fn open(bytes: Vec<u8>, work: &'w Work) -> Result<Self, Finding> {
        if bytes.starts_with(OLDER_KIND) {
            return Err(unreadable(
                "the Word file is encrypted, or is of the older kind `.doc`",
            ));
        }
        work.spend(bytes.len())?;
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
        Ok(Self { zip, work })
    }

    /// `None` if there is no such part.
    pub fn part(&mut self, name: &str) -> Result<Option<Vec<u8>>, Finding> {
        let Ok(file) = self.zip.by_name(name) else {
            return Ok(None);
        };
        let mut bytes = Vec::new();
        file.take(self.work.largest_part() as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|_| damaged())?;
        self.work.spend(COST_OF_XML * bytes.len())?;
        self.work.check_part(bytes.len()).map(|()| Some(bytes))
    }

    /// A part that is not there is as one with nothing in it.
    pub fn xml(&mut self, name: &str) -> Result<String, Finding> {
        Ok(self
            .part(name)?
            .map_or("<none/>".into(), |bytes| to_unicode(bytes).text))
    }
}

fn damaged() -> Finding {
    unreadable("the Word file is damaged or cut off")
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, Finding> {
    xml::parse(text, ">").map_err(|_| damaged())
}

/// All that its body shows. Its headers, footers and comments are left out.
pub(in crate::documents) fn read(
    bytes: Vec<u8>,
    work: &Work,
    limits: &Limits,
) -> Result<Vec<Block>, Finding> {
    let mut package = Package::open(bytes, work)?;
    let links = package.xml("_rels/.rels")?;
    let links = parse(&links)?;
    let main = links
        .descendants()
        .find(|link| value(*link, "Type").is_some_and(|own| own.ends_with("/officeDocument")));
    let main = main
        .and_then(|link| value(link, "Target"))
        .unwrap_or("word/document.xml");
    let [body, styles, numbering] = [
        main.trim_start_matches('/'),
        "word/styles.xml",
        "word/numbering.xml",
    ]
    .map(|name| package.xml(name));
    let texts = [body?, styles?, numbering?];
    let [body, styles, numbering] = [parse(&texts[0])?, parse(&texts[1])?, parse(&texts[2])?];
    let body = body
        .root_element()
        .children()
        .find(|own| own.has_tag_name("body"))
        .ok_or_else(damaged)?;
    blocks_of(
        body,
        &Styles::of(&styles),
        Numbering::of(&numbering),
        work,
        limits,
    )
}
