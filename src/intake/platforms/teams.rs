//! Microsoft Teams: `student/assignment/Version 2/…`.

use std::collections::BTreeSet;

use super::dates::attempt_in;
use crate::intake::place::{Place, top_folders};
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;
use crate::text::numbering::is_number;

/// Drafts that nobody has handed in. They lie beside `Submitted files`.
pub(in crate::intake) const DRAFTS: &str = "Working files";

struct Upload<'a> {
    assignment: &'a str,
    version: &'a str,
    own_name: &'a str,
}

/// Whether most folders at the top have versions of an assignment that they share.
pub(super) fn is_download(places: &[Place]) -> bool {
    let with_upload = |place: &Place<'_>| {
        Some((
            place.top.to_owned(),
            read_path(place)?.assignment.to_owned(),
        ))
    };
    let pairs: BTreeSet<_> = places.iter().filter_map(with_upload).collect();
    let (students, assignments): (BTreeSet<_>, BTreeSet<_>) = pairs.iter().cloned().unzip();
    // In `class/student/Version 1`, what would be the assignments never repeat.
    let are_shared = assignments.len() == 1 || assignments.len() < pairs.len();
    are_shared && 2 * students.len() > top_folders(places).len()
}

/// Registers each version, and returns the files that are in no student's folder.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    _: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let uploads = places.iter().filter_map(read_path);
    let assignments: BTreeSet<_> = uploads.map(|upload| upload.assignment).collect();
    let mut rest = Vec::new();
    for place in places {
        let Some(upload) = read_path(&place) else {
            rest.push(place);
            continue;
        };
        // A title such as `Exercise 1` is no problem's, unless each has its own.
        let title = if assignments.len() > 1 {
            upload.assignment
        } else {
            ""
        };
        let mut claim = Claim::new(place.top, None, title);
        claim.attempt = attempt_in(upload.version);
        register.add(claim, &place.with_below(upload.own_name));
    }
    Ok(rest)
}

fn read_path<'a>(place: &Place<'a>) -> Option<Upload<'a>> {
    let (first, rest) = place.below?.split_once('/')?;
    let (assignment, folder, own_name) = match version_in(first) {
        Some(_) => ("", first, rest),
        None => rest
            .split_once('/')
            .map(|(second, own_name)| (first, second, own_name))?,
    };
    Some(Upload {
        assignment,
        version: version_in(folder)?,
        own_name,
    })
}

/// The word starts alike in many languages.
fn version_in(folder: &str) -> Option<&str> {
    let (word, number) = folder.split_once(' ')?;
    (word.starts_with("Vers") && is_number(number)).then_some(number)
}
