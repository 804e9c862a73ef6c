//! Text to a tree of XML. No entity is ever expanded or fetched.

use roxmltree::{Document, Error, ParsingOptions, TextPos};

use super::phrase::clipped;
use super::{Code, Finding, message, offset_of};

/// The tree of a text. One that lacks its `closing_tag` has been cut off.
pub(crate) fn parse<'a>(text: &'a str, closing_tag: &str) -> Result<Document<'a>, Finding> {
    // The parser compares each attribute of an element with all the others.
    let is_crowded = |tag: &&str| tag.len() > 2000 && tag.matches('=').count() > 500;
    if let Some(tag) = text.split('<').find(is_crowded) {
        let message = "an XML element has hundreds of attributes";
        let offset = offset_of(tag, text).unwrap_or_default();
        return Err(Finding::error(Code::Limit, message).at(offset));
    }
    let options = ParsingOptions {
        allow_dtd: false,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options)
        .map_err(|error| explained(&error, text, closing_tag))
}

fn explained(error: &Error, text: &str, closing_tag: &str) -> Finding {
    if *error == Error::DtdDetected {
        let message = "the XML has a DOCTYPE, which JFLAP never writes; \
                       its entities are not expanded";
        return Finding::error(Code::Syntax, message);
    }
    let ends_early = matches!(
        error,
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream
    );
    if ends_early || !text.contains(closing_tag) {
        let message = "the XML ends too soon: the file is cut off";
        let finding = Finding::error(Code::Syntax, message).at(text.len());
        return finding.help("save it and hand it in again");
    }
    // The parser's own line and column count from the first tag, not
    // from the top of the file.
    let cause = error
        .to_string()
        .replace(&format!(" at {}", error.pos()), "");
    let message = message!("this is not valid XML: {}", clipped(&cause, 200));
    Finding::error(Code::Syntax, message).at(byte_offset(error.pos(), text))
}

/// The parser gives a line and a column, both counted from 1.
fn byte_offset(position: TextPos, text: &str) -> usize {
    let lines_before = position.row.saturating_sub(1) as usize;
    let characters_before = position.col.saturating_sub(1) as usize;
    let earlier_lines = text.split_inclusive('\n').take(lines_before);
    let line_start: usize = earlier_lines.map(str::len).sum();
    match text[line_start..].char_indices().nth(characters_before) {
        Some((within_line, _)) => line_start + within_line,
        None => text.len(),
    }
}
