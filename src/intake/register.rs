//! Giving each file to its student.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::layout::{
    PLATFORMS, Place, flat_owner, folders, owner_below, places, recognise, without_sections,
    wrapper,
};
use super::matching::Matcher;
use super::platforms::{self, Claim, GRADESCOPE_METADATA};
use super::source::is_zip;
use super::{Class, File, HandIn, Layout, Request, Unmatched};
use crate::formats::people::squashed;
use crate::formats::phrase::listed;
use crate::formats::{Read, without_extensions};

/// Collects each student's files.
#[derive(Default)]
struct Register {
    /// The first spelling of each name that came from a file's name.
    spellings: HashMap<String, String>,
    /// With whether all dates could be read.
    students: BTreeMap<(String, Option<String>, String), (HandIn, bool)>,
}

impl Register {
    fn add(&mut self, claim: Claim, place: Option<&Place>, problem: Option<usize>) {
        // A student can be renamed between two attempts, but where there is a date the id is sure.
        let by_id_alone = claim.student.id.is_some() && claim.attempt != Some(0);
        let key = (
            if by_id_alone {
                String::new()
            } else {
                claim.student.name.clone()
            },
            claim.student.id.clone(),
            claim.email,
        );
        let late = claim.student.late;
        let (hand_in, dated) = self.students.entry(key).or_insert_with(|| {
            (
                HandIn {
                    student: claim.student,
                    files: Vec::new(),
                },
                true,
            )
        });
        hand_in.student.late |= late;
        *dated &= claim.attempt.is_some();
        if let Some(Place { below, file, .. }) = place.filter(|place| !place.file.is_folder()) {
            let own_name = match below {
                Some(below) if claim.rest.is_empty() => (*below).to_owned(),
                Some(below) => format!("{}/{below}", claim.rest),
                None => claim.rest,
            };
            hand_in.files.push(File {
                path: file.path.clone(),
                own_name,
                attempt: claim.attempt.unwrap_or(0),
                problem,
                source: file.source.clone(),
            });
        }
    }

    /// `Sample One` and `sample_one` in the names of files are one student.
    fn spelt(&mut self, name: &str) -> String {
        let words: Vec<_> = name
            .split([' ', '_', '-', '.'])
            .filter(|word| !word.is_empty())
            .collect();
        self.spellings
            .entry(words.join(" ").to_lowercase())
            .or_insert_with(|| name.to_owned())
            .clone()
    }

    /// A file that the TA added to a download belongs to the only student of that name, as the latest attempt.
    fn namesake(&self, name: &str) -> Option<Claim> {
        let mut alike = self
            .students
            .iter()
            .filter(|(_, (hand_in, _))| squashed(&hand_in.student.name) == squashed(name));
        let ((key, (hand_in, _)), None) = (alike.next()?, alike.next()) else {
            return None;
        };
        let attempt = hand_in.files.iter().map(|file| file.attempt).max();
        attempt.map(|attempt| Claim {
            student: hand_in.student.clone(),
            email: key.2.clone(),
            attempt: Some(attempt),
            rest: String::new(),
        })
    }

    /// The known student whose name the file's name starts with.
    fn named_in(&self, name: &str) -> Option<String> {
        let is_start = |known: &&String| {
            name.split_at_checked(known.len())
                .is_some_and(|(start, rest)| {
                    start.eq_ignore_ascii_case(known) && !rest.starts_with(char::is_alphanumeric)
                })
        };
        self.students
            .keys()
            .map(|key| &key.0)
            .filter(is_start)
            .max_by_key(|known| known.len())
            .cloned()
    }

    fn finish(self) -> Vec<HandIn> {
        let undated_alike = |(mut hand_in, dated): (HandIn, bool)| {
            hand_in
                .files
                .iter_mut()
                .filter(|_| !dated)
                .for_each(|file| file.attempt = 0);
            hand_in
        };
        self.students.into_values().map(undated_alike).collect()
    }
}

pub(super) fn assign(
    files: Vec<File>,
    root_name: &str,
    chosen: Option<Layout>,
    request: &Request,
) -> Read<Class> {
    let matcher = request.matcher;
    let wrapper = wrapper(&files, chosen, matcher);
    let places = places(&files, &wrapper);
    let layout = chosen.unwrap_or_else(|| recognise(&places, matcher).0);
    let mut register = Register::default();
    let rest = match layout {
        Layout::Folders if chosen.is_none() => without_sections(places, matcher),
        Layout::Folders | Layout::Flat => places,
        Layout::ByProblem => by_problem(places, &mut register, matcher),
        Layout::Gradescope => from_gradescope(places, &mut register)?,
        _ => from_names(places, layout, &mut register, request),
    };
    let mut unowned = plainly(
        rest,
        &mut register,
        matcher,
        matches!(layout, Layout::Folders | Layout::Flat),
    );
    if register.students.is_empty()
        && unowned
            .iter()
            .any(|place| flat_owner(place.top, matcher).is_some())
    {
        let name = wrapper
            .trim_end_matches('/')
            .rsplit('/')
            .next()
            .filter(|name| !name.is_empty())
            .unwrap_or(root_name);
        unowned
            .drain(..)
            .for_each(|place| register.add(Claim::new(name, None, place.top), Some(&place), None));
    }
    let outside = files.iter().filter(|file| !file.path.starts_with(&wrapper));
    let stray = |file: &File| Unmatched {
        file: file.path.clone(),
        student: None,
        reason: "its name does not say whose it is".to_owned(),
    };
    let strays = outside
        .chain(unowned.iter().map(|place| place.file))
        .filter(|file| !file.is_folder())
        .map(stray)
        .collect();
    let hand_ins = register.finish();
    let warnings = if matches!(layout, Layout::Flat | Layout::ByProblem) {
        likely_splits(&hand_ins)
    } else {
        Vec::new()
    };
    Ok(Class {
        layout,
        hand_ins,
        strays,
        warnings,
    })
}

/// Names that start with one word and never answer the same problem, as `sample_dfa` and `sample_regex` would.
fn likely_splits(hand_ins: &[HandIn]) -> Vec<String> {
    let mut by_first_word = BTreeMap::<_, Vec<&HandIn>>::new();
    for hand_in in hand_ins {
        by_first_word
            .entry(
                hand_in
                    .student
                    .name
                    .split(|c: char| !c.is_alphanumeric())
                    .next()
                    .map(squashed),
            )
            .or_default()
            .push(hand_in);
    }
    let never_overlap = |alike: &Vec<&HandIn>| {
        let mut owners = HashMap::default();
        alike.iter().enumerate().all(|(number, hand_in)| {
            hand_in
                .files
                .iter()
                .all(|file| *owners.entry(file.problem).or_insert(number) == number)
        })
    };
    let warning = |alike: Vec<&HandIn>| {
        format!(
            "{} are graded apart, but may be one student",
            listed(alike.iter().map(|hand_in| &hand_in.student.name))
        )
    };
    by_first_word
        .into_values()
        .filter(|alike| alike.len() > 1 && never_overlap(alike))
        .map(warning)
        .collect()
}

/// How many bytes at the start of every name are the course's, as in `cs301_q1_sample`.
fn shared_opening(at_top: &[Place], matcher: &Matcher) -> usize {
    let found: Vec<_> = at_top
        .iter()
        .filter_map(|place| {
            Some((
                place.top,
                matcher.in_text(without_extensions(place.top)).pop()?,
            ))
        })
        .collect();
    let Some(opening) = found.first().map(|(name, first)| &name[..first.span.start]) else {
        return 0;
    };
    let is_shared = found.iter().all(|(name, own)| {
        name[..own.span.start].eq_ignore_ascii_case(opening)
            && own.span.end < without_extensions(name).len()
    });
    let repeats = found
        .iter()
        .skip(1)
        .any(|(_, own)| own.problem == found[0].1.problem);
    if is_shared && repeats {
        opening.len()
    } else {
        0
    }
}

/// This and the next functions return what they could give to nobody.
fn plainly<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    matcher: &Matcher,
    flat_files: bool,
) -> Vec<Place<'a>> {
    let (inside, at_top): (Vec<_>, Vec<_>) =
        places.into_iter().partition(|place| place.below.is_some());
    for place in inside {
        register.add(
            Claim::new(place.top.trim_end_matches(".zip"), None, ""),
            Some(&place),
            None,
        );
    }
    for name in register
        .students
        .keys()
        .map(|key| key.0.clone())
        .collect::<Vec<_>>()
    {
        register.spelt(&name);
    }
    let opening = if register.students.is_empty() {
        shared_opening(&at_top, matcher)
    } else {
        0
    };
    let mut unowned = Vec::new();
    for place in at_top {
        let named = place
            .top
            .get(opening..)
            .and_then(|name| flat_owner(name, matcher))
            .filter(|found| !found.0.is_empty() && (flat_files || found.1.is_some()));
        // A link in place of a student's folder is not followed, but the student is not lost.
        let linked_folder =
            (place.file.is_refused() && !place.top.contains('.')).then_some((place.top, None));
        match named.or(linked_folder) {
            Some((name, problem)) => {
                let known = if flat_files {
                    None
                } else {
                    register.namesake(name)
                };
                let claim = known.unwrap_or_else(|| Claim::new(&register.spelt(name), None, ""));
                let rest = if is_zip(place.top) { ".zip" } else { place.top }.to_owned();
                register.add(Claim { rest, ..claim }, Some(&place), problem);
            }
            None => unowned.push(place),
        }
    }
    unowned.retain(
        |place| match register.named_in(place.top).filter(|_| flat_files) {
            Some(name) => {
                register.add(
                    Claim::new(&name, None, &place.top[name.len()..]),
                    Some(place),
                    None,
                );
                false
            }
            None => true,
        },
    );
    unowned
}

fn by_problem<'a>(
    mut places: Vec<Place<'a>>,
    register: &mut Register,
    matcher: &Matcher,
) -> Vec<Place<'a>> {
    let problems: HashMap<_, _> = folders(&places)
        .into_iter()
        .map(|folder| (folder, matcher.exactly(folder)))
        .collect();
    places.retain(|place| !place.file.is_folder());
    places.retain_mut(|place| {
        let Some(below) = place.below else {
            return true;
        };
        let problem = problems.get(place.top).copied().flatten();
        match problem
            .map(|problem| owner_below(below, problem, matcher))
            .filter(|name| !name.is_empty())
        {
            Some(name) => {
                let name = register.spelt(name);
                register.add(Claim::new(&name, None, place.top), Some(place), problem);
            }
            None => {
                // A folder that is no problem's is no student's either.
                *place = Place {
                    top: "",
                    below: None,
                    ..*place
                };
                return true;
            }
        }
        false
    });
    places
}

fn from_gradescope<'a>(
    mut places: Vec<Place<'a>>,
    register: &mut Register,
) -> Read<Vec<Place<'a>>> {
    let metadata = places
        .iter()
        .position(|place| place.top == GRADESCOPE_METADATA)
        .map(|at| places.remove(at));
    let submitters = metadata
        .map(|place| platforms::gradescope(place.file))
        .transpose()?
        .unwrap_or_default();
    let in_order: BTreeMap<_, _> = submitters.iter().collect();
    in_order
        .into_values()
        .flatten()
        .for_each(|claim| register.add(claim.clone(), None, None));
    places.retain(|place| {
        let claims = submitters.get(place.top).map_or(&[][..], Vec::as_slice);
        let rest = if place.below.is_none() { place.top } else { "" };
        claims.iter().for_each(|claim| {
            register.add(
                Claim {
                    rest: rest.to_owned(),
                    ..claim.clone()
                },
                Some(place),
                None,
            )
        });
        claims.is_empty()
    });
    Ok(places)
}

fn from_names<'a>(
    mut places: Vec<Place<'a>>,
    layout: Layout,
    register: &mut Register,
    request: &Request,
) -> Vec<Place<'a>> {
    let parse = PLATFORMS
        .into_iter()
        .find(|platform| platform.0 == layout)
        .map(|platform| platform.1);
    let is_blackboard = layout == Layout::Blackboard;
    let title = if is_blackboard {
        platforms::blackboard_title_length(
            places.iter().map(|place| (place.top, place.file)),
            request.limits,
        )
    } else {
        0
    };
    places.retain(|place| {
        let Some(mut claim) = parse.and_then(|parse| parse(place.top)) else {
            return place.top != "index.html";
        };
        if is_blackboard {
            claim.student.name = claim
                .student
                .name
                .get(title..)
                .filter(|name| !name.is_empty())
                .unwrap_or(&claim.student.name)
                .to_owned();
            claim.student.id = Some(claim.student.name.clone());
        }
        if layout == Layout::Canvas {
            claim.rest = platforms::without_resubmission_mark(claim.rest, request.matcher);
        }
        let is_receipt = is_blackboard && platforms::is_blackboard_receipt(&claim);
        register.add(claim, Some(place).filter(|_| !is_receipt), None);
        false
    });
    places
}
