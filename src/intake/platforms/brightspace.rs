//! Brightspace: `user-assignment - Name - date[ - file]`.

use super::dates::{numbers, written_moment};
use super::names::{claim_by_name, is_number, most_fit};
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;

const SEPARATOR: &str = " - ";

/// Whether the names are Brightspace's.
pub(super) fn is_download(places: &[Place]) -> bool {
    most_fit(places, |place| read_name(place.top).is_some())
}

/// Registers the files with Brightspace's names, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    _: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    Ok(claim_by_name(places, register, read_name))
}

fn read_name(name: &str) -> Option<Claim> {
    let parts: Vec<_> = name.split(SEPARATOR).collect();
    let (user, assignment) = parts[0].split_once('-')?;
    if !is_number(user) || !is_number(assignment) {
        return None;
    }
    // The names of both student and file may hold the separator.
    let date_at = (2..parts.len()).find(|&at| has_year(parts[at]))?;
    let student = parts[1..date_at].join(SEPARATOR);
    let file = parts[date_at + 1..].join(SEPARATOR);
    let mut claim = Claim::new(&student, Some(user), &file);
    claim.attempt = written_moment(parts[date_at]);
    Some(claim)
}

fn has_year(text: &str) -> bool {
    numbers(text)
        .iter()
        .any(|number| (1900..3000).contains(number))
}
