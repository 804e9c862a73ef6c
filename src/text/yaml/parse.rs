//! Text to a tree, with the parser's errors put into a student's words.

use serde::de::DeserializeSeed;

use super::depth::too_deep;
use super::merge::apply_merges;
use super::visit::{Progress, Retype, Shape, TOO_LARGE};
use super::{Node, Value};
use crate::text::phrase::clipped;
use crate::text::{Code, Finding, Limit, Limits, message};

/// What the parser's errors say, and what to do about each. It has no kinds of error.
const ADVICE: [(&str, &str); 7] = [
    ("unknown anchor", "text that starts with `*` needs quotes"),
    (
        "mapping values",
        "check the indentation, and put text that holds `: ` in quotes",
    ),
    (
        "expected ','",
        "a bracket may be left open, or a comma missing",
    ),
    (
        "expected key",
        "check the indentation, and put text that starts with a bracket in quotes",
    ),
    (
        "expected ':'",
        "each name needs a colon and a space after it",
    ),
    ("end of stream", "a quote may be left open"),
    (
        "cannot start any token",
        "indent with spaces only, and put odd characters in quotes",
    ),
];

/// The documents of a file.
pub(crate) struct Stream<'a> {
    pub documents: Vec<Node<'a>>,
    /// An offset just before the first tag. Tags are otherwise ignored.
    first_tag: Option<usize>,
}

/// A file of one document.
pub(crate) fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Node<'a>, Finding> {
    let Stream {
        mut documents,
        first_tag,
    } = parse_stream(text, limits).or_else(|error| as_json(text, error))?;
    if text.contains("<<") {
        documents.iter_mut().for_each(apply_merges);
    }
    if let Some(before) = first_tag {
        let offset = before + text[before..].find('!').unwrap_or(0);
        let message = "a value that starts with `!` is a YAML tag";
        let error = Finding::error(Code::Syntax, message);
        return Err(error.help("put the text in quotes").at(offset));
    }
    documents.retain(|document| !document.is_blank());
    if let Some(second) = documents.get(1) {
        let message = "the file holds more than one YAML document";
        return Err(Finding::error(Code::Syntax, message).at(second.offset));
    }
    Ok(documents.pop().unwrap_or(Node {
        value: Value::Text("".into()),
        offset: 0,
    }))
}

/// JSON is YAML, but for surrogate pairs and very long keys. If the text is no JSON
/// either, YAML's `error` stands.
fn as_json(text: &str, error: Finding) -> Result<Stream<'_>, Finding> {
    let mut progress = Progress::new(text);
    progress.is_json = true;
    let mut json = serde_json::Deserializer::from_str(text);
    match Shape(&mut progress).deserialize(&mut json) {
        Ok(document) if error.code == Code::Syntax && json.end().is_ok() => Ok(Stream {
            documents: vec![document],
            first_tag: None,
        }),
        _ => Err(error),
    }
}

/// A file of any number of documents.
pub(crate) fn parse_stream<'a>(text: &'a str, limits: &Limits) -> Result<Stream<'a>, Finding> {
    let deepest = limits.get(Limit::Nesting);
    if let Some(offset) = too_deep(text, deepest) {
        let error = Limit::Nesting.exceeded(deepest, "brackets are nested too deeply");
        return Err(error.at(offset));
    }
    let mut progress = Progress::new(text);
    let mut documents = Vec::new();
    for document in serde_yaml::Deserializer::from_str(text) {
        let shape = Shape(&mut progress).deserialize(document);
        documents.push(shape.map_err(explained)?);
    }
    if progress.retyped {
        let mut again = Progress::new(text);
        let stream = serde_yaml::Deserializer::from_str(text);
        for (document, node) in stream.zip(&mut documents) {
            Retype(&mut again, node)
                .deserialize(document)
                .map_err(explained)?;
        }
    }
    Ok(Stream {
        documents,
        first_tag: progress.tag,
    })
}

fn explained(error: serde_yaml::Error) -> Finding {
    let full = error.to_string();
    if full.contains(TOO_LARGE) || full.contains("repetition limit") {
        let message = "the file's YAML aliases expand to far more than the file holds";
        return Finding::error(Code::Limit, message);
    }
    let cause = full.split(" at line ").next().unwrap_or_default();
    let advice = ADVICE.iter().find(|(sign, _)| cause.contains(sign));
    let help = advice.map(|&(_, help)| help.into());
    let message = message!("this is not valid YAML: {}", clipped(cause, 200));
    let finding = Finding::error(Code::Syntax, message).help_if_any(help);
    match error.location() {
        Some(location) => finding.at(location.index()),
        None => finding,
    }
}
