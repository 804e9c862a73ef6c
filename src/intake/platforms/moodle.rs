//! Moodle: `Name_participant_assignsubmission_file[_[file]]`.

use super::names::{claim_by_name, is_number, most_fit};
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;

/// Whether the names are Moodle's.
pub(super) fn is_download(places: &[Place]) -> bool {
    most_fit(places, |place| read_name(place.top).is_some())
}

/// Registers the files with Moodle's names, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    _: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    Ok(claim_by_name(places, register, read_name))
}

fn read_name(name: &str) -> Option<Claim> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let file = rest.split_once('_').map_or("", |(_plugin, file)| file);
    Some(match who.rsplit_once('_') {
        Some((name, id)) if is_number(id) => Claim::new(name, Some(id), file),
        _ => Claim::new(who.trim_end_matches('_'), None, file),
    })
}
