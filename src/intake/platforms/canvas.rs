//! Canvas: `name[_LATE]_user_attachment_file`, or `[LATE_]anon_id_attachment_file`.

use foldhash::HashMap;

use super::names::{claim_by_name, most_fit};
use crate::assignment::matcher::{Matcher, person};
use crate::formats::without_extensions;
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;
use crate::text::numbering::is_number;

/// One way to take a name apart.
struct Reading<'a> {
    claim: Claim,
    /// Empty for what was typed in.
    attachment: &'a str,
}

impl Reading<'_> {
    /// How many digits the user's id and the attachment's have.
    fn lengths(&self) -> [usize; 2] {
        let id = self.claim.student.id.as_deref().unwrap_or_default();
        [id.len(), self.attachment.len()]
    }
}

/// Whether the names are Canvas's, which makes no folders.
pub(super) fn is_download(places: &[Place]) -> bool {
    let fits = |place: &Place| place.is_loose() && !readings(place.top).is_empty();
    most_fit(places, fits) && !has_course_numbers(places)
}

/// In `CS_301_1_sample_q1`, the numbers that would be ids are everyone's.
fn has_course_numbers(places: &[Place]) -> bool {
    let mut names_by_id = HashMap::default();
    let mut people_by_attachment = HashMap::default();
    for place in places {
        let Ok([Reading { claim, attachment }]) = <[_; 1]>::try_from(readings(place.top)) else {
            continue;
        };
        let Some(id) = claim.student.id else {
            continue;
        };
        let name = claim.student.name;
        let author = person(without_extensions(&claim.rest)).map(str::to_owned);
        let is_padded = id.starts_with('0') || attachment.starts_with('0');
        let is_shared_id = *names_by_id.entry(id.clone()).or_insert(name.clone()) != name;
        let is_shared_file = author.is_some()
            && *people_by_attachment
                .entry((id, attachment))
                .or_insert(author.clone())
                != author;
        if is_padded || is_shared_id || is_shared_file {
            return true;
        }
    }
    false
}

/// Registers the files with Canvas's names, and returns the others.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    request: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let usual = usual_lengths(&places);
    Ok(claim_by_name(places, register, |name| {
        let readings = readings(name).into_iter();
        let mut claim = readings
            .min_by_key(|reading| oddness(reading, usual))?
            .claim;
        claim.rest = without_resubmission_mark(claim.rest, request.matcher);
        Some(claim)
    }))
}

/// Those of an upload whose name leaves no doubt.
fn usual_lengths(places: &[Place]) -> Option<[usize; 2]> {
    places
        .iter()
        .find_map(|place| match &readings(place.top)[..] {
            [only] => Some(only.lengths()).filter(|lengths| !lengths.contains(&0)),
            _ => None,
        })
}

/// The ids of one download are about as long as each other, and seldom short.
fn oddness(reading: &Reading, usual: Option<[usize; 2]>) -> usize {
    let own = reading.lengths().into_iter().enumerate();
    let off = |(place, length): (usize, usize)| match usual {
        _ if length == 0 => 0,
        Some(usual) => length.abs_diff(usual[place]),
        None => 4_usize.saturating_sub(length),
    };
    own.map(off).sum()
}

/// A group's name may end in a number, and a file's may start with one.
fn readings(name: &str) -> Vec<Reading<'_>> {
    let parts: Vec<_> = name.split('_').collect();
    if let Some(reading) = anonymous(&parts) {
        return vec![reading];
    }
    let Some(first) = (1..parts.len()).find(|&at| is_number(parts[at])) else {
        return Vec::new();
    };
    let mut ids_at = vec![first];
    if parts[first].len() <= 3 {
        let is_marked = parts.get(first + 1).is_some_and(|part| is_late(part));
        ids_at.push(first + 1 + usize::from(is_marked));
    }
    ids_at
        .into_iter()
        .filter_map(|at| named(&parts, at))
        .collect()
}

fn anonymous<'a>(parts: &[&'a str]) -> Option<Reading<'a>> {
    let late = is_late(parts.first()?);
    let ["anon", id, rest @ ..] = &parts[usize::from(late)..] else {
        return None;
    };
    reading(&format!("anon_{id}"), None, late, rest)
}

fn named<'a>(parts: &[&'a str], id_at: usize) -> Option<Reading<'a>> {
    let id = parts.get(id_at).filter(|id| is_number(id))?;
    let late = id_at > 1 && is_late(parts[id_at - 1]);
    let name = parts[..id_at - usize::from(late)].join("_");
    reading(&name, Some(id), late, &parts[id_at + 1..])
}

fn is_late(part: &str) -> bool {
    part.eq_ignore_ascii_case("late")
}

/// `rest` are the parts after the student's id.
fn reading<'a>(name: &str, id: Option<&str>, late: bool, rest: &[&'a str]) -> Option<Reading<'a>> {
    let (attachment, file) = match *rest {
        [typed_in @ ("text.html" | "link.html")] => ("", typed_in.to_owned()),
        [attachment, _, ..] if is_number(attachment) => (attachment, rest[1..].join("_")),
        _ => return None,
    };
    let mut claim = Claim::new(name, id, &file);
    claim.student.late = late;
    Some(Reading { claim, attachment })
}

/// Canvas adds `-1`, `-2`, … to a name that it has seen, before its first full stop.
fn without_resubmission_mark(name: String, matcher: &Matcher) -> String {
    let stem = without_extensions(&name);
    let without_mark_at = |end: usize| {
        let (bare, _) = stem[..end]
            .rsplit_once('-')
            .filter(|(_, mark)| is_number(mark))?;
        // The whole name goes first if it is a problem's, as `q1-2` may be.
        let mut spans = matcher.in_text(stem).into_iter().map(|found| found.span);
        let is_whole = spans.any(|span| span.start < bare.len() && span.end == stem.len());
        let names_problem = !matcher
            .in_text(&format!("{bare}{}", &stem[end..]))
            .is_empty();
        (!is_whole && names_problem).then(|| format!("{bare}{}", &name[end..]))
    };
    let mut ends = stem.find('.').into_iter().chain([stem.len()]);
    ends.find_map(without_mark_at).unwrap_or(name)
}
