//! Gradescope: a folder for each submission, and a file that says whose each is.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Read};

use super::dates::{moment, numbers};
use crate::intake::listed::Listed;
use crate::intake::place::Place;
use crate::intake::reading::{bounded, unreadable};
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::decode::decode;
use crate::text::yaml::{self, Entry, Node};
use crate::text::{Code, Finding, Limits, Source, message};

const METADATA: &str = "submission_metadata.yml";
/// Parsing takes some twenty times as much memory as the text.
const LARGEST_PARSED: usize = 8 << 20;
const LONGEST_LINE: u64 = 1 << 16;
const WANTED: [&[u8]; 2] = [b":submitters:", b":created_at:"];

/// Who handed in each file or folder at the top.
type Submitters = BTreeMap<String, Vec<Claim>>;

/// Whether Gradescope's own file is there.
pub(super) fn is_download(places: &[Place]) -> bool {
    places.iter().any(|place| place.top == METADATA)
}

/// Gives each submission to all of its submitters, and returns the other files.
pub(super) fn claim<'a>(
    mut places: Vec<Place<'a>>,
    register: &mut Register,
    _: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let Some(at) = places.iter().position(|place| place.top == METADATA) else {
        return Ok(places);
    };
    let submitters = read_metadata(places.remove(at).file)?;
    for claim in submitters.values().flatten() {
        register.enrol(claim);
    }
    let mut rest = Vec::new();
    for place in places {
        let claims = submitters.get(place.top).cloned().unwrap_or_default();
        if claims.is_empty() {
            rest.push(place);
        }
        for mut claim in claims {
            if place.is_loose() {
                claim.rest = place.top.to_owned();
            }
            register.add(claim, &place);
        }
    }
    Ok(rest)
}

fn read_metadata(file: &Listed) -> Result<Submitters, Finding> {
    let limits = &Limits::OWN_FILES;
    let bytes = small_enough(file).map_err(in_metadata)?;
    let text = decode(bytes, limits).map_err(in_metadata)?.text;
    // Exports may have `...` between two submissions, after which YAML wants `---`.
    let source = Source::new(METADATA, text.replace("\n...\n", "\n---\n"));
    let stream = yaml::parse_stream(&source.text, limits)
        .map_err(|error| in_metadata(source.locate(error)))?;

    let mut submitters = Submitters::new();
    let submissions = stream.documents.iter().filter_map(Node::entries).flatten();
    for Entry { key, value } in submissions {
        if let Some(folder) = key.text() {
            submitters.insert(folder.to_owned(), claims_on(folder, value));
        }
    }
    Ok(submitters)
}

/// The file, or of a large one what says whose each submission is.
fn small_enough(file: &Listed) -> Result<Vec<u8>, Finding> {
    let whole = |bytes: &mut dyn Read| bounded(bytes, LARGEST_PARSED as u64);
    let mut bytes = file.location.read(whole).map_err(unreadable)?;
    if bytes.len() > LARGEST_PARSED {
        bytes = file.location.read(without_results).map_err(unreadable)?;
    }
    if bytes.len() > LARGEST_PARSED {
        let message = message!(
            "it has over {} MB, even without the autograder's results",
            LARGEST_PARSED >> 20
        );
        let help = "remove it, and the folders are graded under their own names";
        return Err(Finding::error(Code::Limit, message).help(help));
    }
    Ok(bytes)
}

/// Gradescope writes each submission's key at the margin, and its fields two spaces in.
fn without_results(file: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut lines = BufReader::new(file);
    let mut kept = Vec::new();
    let mut line = Vec::new();
    let mut is_wanted = true;
    while kept.len() <= LARGEST_PARSED
        && lines
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut line)?
            > 0
    {
        match &line[..] {
            [b' ', b' ', field @ ..] if field.starts_with(b":") => {
                is_wanted = WANTED.iter().any(|key| field.starts_with(key));
            }
            // A quoted text may go on at the margin with its closing quote.
            [first, ..] if !b" \r\n".contains(first) && line.trim_ascii().len() > 1 => {
                is_wanted = true
            }
            _ => {}
        }
        if is_wanted {
            kept.extend(&line);
        }
        if is_wanted && !line.ends_with(b"\n") {
            lines
                .by_ref()
                .take(LARGEST_PARSED as u64)
                .read_until(b'\n', &mut kept)?;
        } else if !line.ends_with(b"\n") {
            lines.skip_until(b'\n')?;
        }
        line.clear();
    }
    Ok(kept)
}

fn in_metadata(error: Finding) -> Finding {
    error.reworded(|what| message!("{}: {}", METADATA, what))
}

fn claims_on(folder: &str, submission: &Node) -> Vec<Claim> {
    let Some(people) = submission.get(":submitters") else {
        return Vec::new();
    };
    let attempt = field(submission, ":created_at").map(|date| moment(&numbers(date)));
    let mut claims = Vec::new();
    for person in people.items() {
        let email = field(person, ":email");
        let id = field(person, ":sid");
        let name = field(person, ":name").or(email).unwrap_or(folder);
        let mut claim = Claim::new(name, id, "");
        claim.attempt = attempt.or(Some(1));
        // With nothing else to go by, namesakes stay apart.
        claim.email = Some(email.or(id).unwrap_or(folder).to_owned());
        claims.push(claim);
    }
    claims
}

fn field<'a>(node: &'a Node, key: &str) -> Option<&'a str> {
    match node.get(key)?.text()? {
        "" | "null" | "~" => None,
        text => Some(text),
    }
}
