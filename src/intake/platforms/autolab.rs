//! Autolab: `email_version_file`, for each version.

use super::dates::attempt_in;
use super::names::{claim_by_name, is_number, most_fit};
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;

/// Whether the names are Autolab's.
pub(super) fn is_download(places: &[Place]) -> bool {
    most_fit(places, |place| read_name(place.top).is_some())
}

/// Registers the files with Autolab's names, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    _: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    Ok(claim_by_name(places, register, read_name))
}

fn read_name(name: &str) -> Option<Claim> {
    // The login may hold underscores, but the host does not.
    let at = name.find('@')?;
    let (email, rest) = name.split_at(at + name[at..].find('_')?);
    let (version, file) = rest[1..].split_once('_')?;
    // A student's number is longer than any version.
    if !is_number(version) || version.len() > 3 {
        return None;
    }
    let mut claim = Claim::new(email, Some(email), file);
    claim.attempt = attempt_in(version);
    Some(claim)
}
