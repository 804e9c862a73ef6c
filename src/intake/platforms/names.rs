//! What platforms share that write the student into each name at the top.

use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};

/// A list of the download that some platforms add to it.
const INDEX: &str = "index.html";

/// Whether at least half of the files and folders at the top fit, and at least one.
pub(super) fn most_fit(places: &[Place], fits: impl Fn(&Place) -> bool) -> bool {
    let tops = places.chunk_by(|a, b| a.top == b.top).map(|run| run[0]);
    let tops: Vec<_> = tops.filter(|place| place.top != INDEX).collect();
    let fitting = tops.iter().filter(|place| fits(place)).count();
    2 * fitting >= tops.len().max(1)
}

/// The same, where the name at the top is all that matters.
pub(super) fn most_names_fit(places: &[Place], read_name: fn(&str) -> Option<Claim>) -> bool {
    most_fit(places, |place| read_name(place.top).is_some())
}

/// Registers each file whose name at the top can be read, and returns the others.
pub(super) fn claim_by_name<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    read_name: impl Fn(&str) -> Option<Claim>,
) -> Vec<Place<'a>> {
    let mut rest = Vec::new();
    for place in places {
        if let Some(claim) = read_name(place.top) {
            register.add(claim, &place);
        } else if place.top != INDEX {
            rest.push(place);
        }
    }
    rest
}
