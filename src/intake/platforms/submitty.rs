//! Submitty: `user/version/…`, beside a file that says which version counts.

use foldhash::HashMap;
use serde_json::Value;

use super::dates::attempt_in;
use crate::grade::Storage;
use crate::intake::listed::Listed;
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::numbering::is_number;
use crate::text::{Finding, Limit, Limits, message};

const SETTINGS: &str = "user_assignment_settings.json";

/// Whether Submitty's own file is in a student's folder.
pub(super) fn is_download(places: &[Place]) -> bool {
    places.iter().any(|place| place.below == Some(SETTINGS))
}

/// Registers each version, and returns the files that are in no student's folder.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    request: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let mut active = HashMap::default();
    for place in places.iter().filter(|place| place.below == Some(SETTINGS)) {
        active
            .extend(active_version(place.file, request.limits).map(|version| (place.top, version)));
    }
    let mut rest = Vec::new();
    for place in places {
        let Some(below) = place.below else {
            rest.push(place);
            continue;
        };
        let mut claim = Claim::new(place.top, Some(place.top), "");
        claim.is_receipt = below == SETTINGS;
        claim.attempt = attempt_in("0");
        let (version, own_name) = match below.split_once('/') {
            Some((version, own_name)) if is_number(version) => (version, own_name),
            _ => ("", below),
        };
        match active.get(place.top) {
            // Without a word on which counts, the latest does.
            None if !version.is_empty() => claim.attempt = attempt_in(version),
            Some(0) => claim.skipped = Some("the student has cancelled the submission".into()),
            Some(&active) if version.parse().is_ok_and(|own: u64| own != active) => {
                claim.skipped = Some(message!("the student chose version {}", active));
            }
            _ => {}
        }
        register.add(claim, &place.with_below(own_name));
    }
    Ok(rest)
}

fn active_version(settings: &Listed, limits: &Limits) -> Option<u64> {
    let bytes = settings.location.bytes(limits.get(Limit::FileSize)).ok()?;
    let settings: Value = serde_json::from_slice(&bytes).ok()?;
    let version = settings.get("active_version")?;
    version.as_u64().or_else(|| version.as_str()?.parse().ok())
}
