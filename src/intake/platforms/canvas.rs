//! Canvas: `name[_LATE]_user_attachment_file`, or `[LATE_]anon_id_attachment_file`.

use super::names::{claim_by_name, is_number, most_fit};
use crate::assignment::matcher::Matcher;
use crate::formats::without_extensions;
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;

/// Whether the names are Canvas's, which makes no folders.
pub(super) fn is_download(places: &[Place]) -> bool {
    most_fit(places, |place| {
        place.is_loose() && read_name(place.top).is_some()
    })
}

/// Registers the files with Canvas's names, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    request: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    Ok(claim_by_name(places, register, |name| {
        let mut claim = read_name(name)?;
        claim.rest = without_resubmission_mark(claim.rest, request.matcher);
        Some(claim)
    }))
}

fn read_name(name: &str) -> Option<Claim> {
    let parts: Vec<_> = name.split('_').collect();
    anonymous(&parts).or_else(|| named(&parts))
}

fn anonymous(parts: &[&str]) -> Option<Claim> {
    let late = is_late(parts.first()?);
    let ["anon", id, rest @ ..] = &parts[usize::from(late)..] else {
        return None;
    };
    let mut claim = Claim::new(&format!("anon_{id}"), None, &file_name(rest)?);
    claim.student.late = late;
    Some(claim)
}

fn named(parts: &[&str]) -> Option<Claim> {
    let id_at = (1..parts.len()).find(|&at| is_number(parts[at]))?;
    let late = id_at > 1 && is_late(parts[id_at - 1]);
    let name = parts[..id_at - usize::from(late)].join("_");
    let file = file_name(&parts[id_at + 1..])?;
    let mut claim = Claim::new(&name, Some(parts[id_at]), &file);
    claim.student.late = late;
    Some(claim)
}

fn is_late(part: &str) -> bool {
    part.eq_ignore_ascii_case("late")
}

/// From the parts after the student's id.
fn file_name(parts: &[&str]) -> Option<String> {
    match *parts {
        [typed_in @ ("text.html" | "link.html")] => Some(typed_in.to_owned()),
        [attachment, _, ..] if is_number(attachment) => Some(parts[1..].join("_")),
        _ => None,
    }
}

/// Canvas adds `-1`, `-2`, … to a name that it has seen.
fn without_resubmission_mark(name: String, matcher: &Matcher) -> String {
    let stem = without_extensions(&name);
    let bare = match stem.rsplit_once('-') {
        Some((bare, mark)) if is_number(mark) => bare,
        _ => return name,
    };
    // The whole name goes first if it is a problem's, as `q1-2` may be.
    let mut spans = matcher.in_text(stem).into_iter().map(|found| found.span);
    let is_whole = spans.any(|span| span.start < bare.len() && span.end == stem.len());
    if is_whole || matcher.in_text(bare).is_empty() {
        return name;
    }
    format!("{bare}{}", &name[stem.len()..])
}
