//! Blackboard: `title_username_attempt_2026-10-01-09-00-00_file`.

use super::dates::{moment, numbers};
use super::names::{claim_by_name, most_names_fit};
use crate::grade::Storage;
use crate::intake::listed::{Listed, Location};
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::decode::to_unicode;
use crate::text::{Finding, Limit, Limits};

const STAMP_LENGTH: usize = "2026-10-01-09-00-00".len();

/// Whether the names are Blackboard's.
pub(super) fn is_download(places: &[Place]) -> bool {
    most_names_fit(places, read_name)
}

/// Registers the files with Blackboard's names, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    request: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let title_length = title_length(&places, request.limits);
    let read_name = |name: &str| {
        let mut claim = read_name(name)?;
        let student = &mut claim.student;
        if let Some(username) = student.name.get(title_length..)
            && !username.is_empty()
        {
            student.name = username.to_owned();
        }
        student.id = Some(student.name.clone());
        Some(claim)
    };
    for place in &places {
        if let Some(mut claim) = read_name(place.top).filter(|claim| claim.is_receipt)
            && let Some(text) = typed_in(place.file, request.limits)
        {
            let name = if text.contains("</") {
                "text.html"
            } else {
                "text.txt"
            };
            (claim.rest, claim.is_receipt) = (name.to_owned(), false);
            let file = Listed {
                path: place.file.path.clone(),
                location: Location::Memory(text.as_bytes().into()),
            };
            register.add(claim, &Place::loose(&file));
        }
    }
    Ok(claim_by_name(places, register, read_name))
}

/// What a receipt quotes of the form's text field, on the lines that it has there.
fn typed_in(receipt: &Listed, limits: &Limits) -> Option<String> {
    let text = text_of(receipt, limits)?;
    let (before, rest) = text.split_once("\nSubmission Field:")?;
    let field = rest
        .rsplit_once("\nComments:")
        .map_or(rest, |(field, _)| field);
    let is_empty = field.trim().is_empty() || field.contains("There is no student submission text");
    (!is_empty).then(|| "\n".repeat(before.split('\n').count()) + field)
}

fn text_of(receipt: &Listed, limits: &Limits) -> Option<String> {
    let bytes = receipt.location.bytes(limits.get(Limit::FileSize)).ok()?;
    Some(to_unicode(bytes).text)
}

/// The student's name in the claim is title and username together.
fn read_name(name: &str) -> Option<Claim> {
    name.match_indices("_attempt_").find_map(|(at, mark)| {
        let (stamp, rest) = name[at + mark.len()..].split_at_checked(STAMP_LENGTH)?;
        let date: [u64; 6] = numbers(stamp).try_into().ok()?;
        let mut claim = Claim::new(&name[..at], None, rest.trim_start_matches('_'));
        claim.attempt = Some(moment(&date));
        claim.is_receipt = claim.rest == ".txt";
        Some(claim)
    })
}

/// How many bytes of each name are the title. Both it and usernames may hold underscores.
fn title_length(places: &[Place], limits: &Limits) -> usize {
    let mut shared: Option<String> = None;
    for place in places {
        let Some(claim) = read_name(place.top) else {
            continue;
        };
        let both = claim.student.name;
        if claim.is_receipt
            && let Some(username) = username_in(place.file, limits)
            && let Some(title) = both.strip_suffix(&username)
            && title.ends_with('_')
        {
            return title.len();
        }
        shared = Some(match shared {
            Some(shared) => common_start(&shared, &both),
            None => both,
        });
    }
    // With no receipt to go by, the title is what all names share.
    let last_underscore = shared.unwrap_or_default().rfind('_');
    last_underscore.map_or(0, |at| at + 1)
}

/// A receipt's first line ends in `(username)`.
fn username_in(receipt: &Listed, limits: &Limits) -> Option<String> {
    let text = text_of(receipt, limits)?;
    let first_line = text.lines().next()?.trim();
    let (_, username) = first_line.strip_suffix(')')?.rsplit_once('(')?;
    Some(username.to_owned())
}

fn common_start(one: &str, other: &str) -> String {
    let pairs = one.chars().zip(other.chars());
    pairs.take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
}
