//! Opening a PDF, once it is known that none of its streams unpacks to too much.
//!
//! hayro unpacks a stream whole, and some as soon as the file is opened. So every object is first
//! found in the bytes, whether or not the file's index lists it.

use std::io::{self, Read};

use flate2::bufread::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::{Dict, FromBytes, Name, Object, Stream};
use hayro_interpret::hayro_syntax::reader::{Reader, ReaderExt};
use hayro_interpret::hayro_syntax::{Filter, Pdf};
use memchr::memmem;

use crate::documents::printed::{Work, unreadable};
use crate::text::{Finding, Limit, Limits};

const COST_OF_OBJECT: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// No picture's pixels are needed.
    Reading,
    Showing,
}

pub(super) fn open(
    mut bytes: Vec<u8>,
    purpose: Purpose,
    work: &Work,
    limits: &Limits,
) -> Result<Pdf, Finding> {
    let keywords =
        ["trailer", "obj"].map(|word| memmem::find_iter(&bytes, word).map(|at| at + word.len()));
    let mut spoilt = Vec::new();
    for start in keywords.into_iter().flatten() {
        work.spend(COST_OF_OBJECT / 8)?;
        spoilt.extend(check_object(&bytes, start, purpose, work)?);
    }
    // No method of packing starts so, and the picture cannot be passed off as a font or a page.
    for start in spoilt {
        bytes
            .iter_mut()
            .skip(start)
            .take(2)
            .for_each(|byte| *byte = 0xff);
    }
    let pdf = Pdf::new(bytes).map_err(|_| damaged())?;
    limits.check(
        Limit::Pages,
        pdf.pages().len(),
        "the PDF has too many pages",
    )?;
    Ok(pdf)
}

pub(super) fn damaged() -> Finding {
    unreadable("the PDF is damaged or cut off")
}

pub(super) fn is_picture(stream: &Dict) -> bool {
    let kind = stream.get::<Name>("Subtype");
    kind.is_some_and(|kind| &*kind == b"Image")
}

/// Gives the start of a picture's data, if that has not been weighed and must not be unpacked.
fn check_object(
    bytes: &[u8],
    start: usize,
    purpose: Purpose,
    work: &Work,
) -> Result<Option<usize>, Finding> {
    let mut reader = Reader::new_with(bytes, start);
    reader.skip_white_spaces_and_comments();
    let dict = reader
        .peek_tag(b"<<")
        .and_then(|()| reader.read_without_context::<Dict>());
    let Some(dict) = dict else {
        // What does not parse may have been followed to the end of the file.
        let is_broken = bytes[reader.offset().min(bytes.len())..].starts_with(b"<<");
        return work
            .spend(
                if is_broken {
                    bytes.len()
                } else {
                    reader.offset()
                } - start,
            )
            .map(|()| None);
    };
    reader.skip_white_spaces_and_comments();
    work.spend(COST_OF_OBJECT + reader.offset() - start)?;
    if dict.contains_key("Encrypt") {
        return Err(unreadable("the PDF is encrypted"));
    }
    if reader.forward_tag(b"stream").is_none() {
        return Ok(None);
    }
    let _ = reader.forward_tag(b"\r\n").or_else(|| reader.read_eol());
    let stream = Stream::from_bytes(bytes[start..].trim_ascii_start()).ok_or_else(damaged)?;
    work.spend(stream.raw_data().len() / 4)?;
    let data = reader.tail().unwrap_or_default();
    let is_picture = is_picture(&dict);
    let is_deflated = stream.filters()[..] == [Filter::FlateDecode];
    match weigh(
        &stream,
        data,
        is_picture && is_deflated && purpose == Purpose::Reading,
        work,
    ) {
        Ok(true) => Ok(None),
        Err(why) if !is_picture => Err(why),
        _ if is_deflated => Ok(Some(reader.offset())),
        result => result.map(|_| None),
    }
}

/// Pays for what a stream unpacks to, and returns whether it has. `data` starts as the stream's
/// does, and may go on past its end.
pub(super) fn weigh(
    stream: &Stream,
    data: &[u8],
    is_skipped: bool,
    work: &Work,
) -> Result<bool, Finding> {
    // A filter that is given by reference cannot be looked up yet.
    let is_known = |key: &str| match stream.dict().get::<Object>(key) {
        Some(Object::Array(names)) => names.raw_iter().count() == stream.filters().len(),
        Some(Object::Name(_)) => true,
        _ => !stream.dict().contains_key(key),
    };
    if !is_known("Filter") || !is_known("F") {
        return Err(unreadable("the PDF is packed in an unusual way"));
    }
    let filters = stream.filters();
    let size = match filters[..] {
        _ if is_skipped => return Ok(false),
        [] => 0,
        [Filter::FlateDecode] if stream.raw_data().is_empty() => 0,
        [Filter::FlateDecode] => {
            let mut unpacked = ZlibDecoder::new(data).take(work.largest_part() as u64 + 1);
            io::copy(&mut unpacked, &mut io::sink()).map_err(|_| damaged())? as usize
        }
        // hayro unpacks these only when it is asked for a picture's pixels.
        _ if filters.iter().any(|filter| most_growth(filter).is_none()) => 0,
        _ => {
            let growths = filters.iter().filter_map(most_growth);
            work.check_part(growths.fold(stream.raw_data().len(), usize::saturating_mul) / 4)?;
            stream.decoded_data().map_err(|_| damaged())?.len()
        }
    };
    work.spend(size)?;
    work.check_part(size).map(|()| true)
}

/// By what factor unpacking can make data grow. `None` for a method that is only for pictures.
fn most_growth(filter: &Filter) -> Option<usize> {
    match filter {
        Filter::AsciiHexDecode | Filter::Ascii85Decode | Filter::Crypt => Some(1),
        Filter::RunLengthDecode => Some(64),
        Filter::FlateDecode => Some(1032),
        Filter::LzwDecode => Some(2800),
        _ => None,
    }
}
