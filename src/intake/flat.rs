//! Files in no folder, whose names say whose they are: `alpha_q1.yaml`.

use super::evidence::Variants;
use super::place::Place;
use super::register::{Claim, Register};
use crate::assignment::matcher::{Match, Matcher, Strength, owner, person};
use crate::documents::is_document;
use crate::formats::{has_machine_extension, without_extensions};
use crate::text::file_name::{
    extension, has_extension, is_archive, is_scan, without_archive_extensions,
};

/// What the name of a loose file says.
pub(super) struct Named<'a> {
    /// Empty where the name holds no more than the problem.
    pub student: &'a str,
    pub problem: Option<usize>,
}

/// The student and problem in a file's name. `None` if it is nobody's answer.
pub(super) fn read_name<'a>(name: &'a str, matcher: &Matcher) -> Option<Named<'a>> {
    let stem = without_extensions(name);
    if is_archive(name) {
        return Some(read_archive_name(without_archive_extensions(name), matcher));
    }
    // `student_1.yaml` is a student's name where there is no other problem to tell apart.
    if let [found] = &matcher.in_text(stem)[..]
        && (!matcher.is_alone() || found.strength > Strength::Number)
    {
        return Some(Named {
            student: owner(stem, Some(found)),
            problem: Some(found.problem),
        });
    }
    let is_whole_homework = is_document(name) || is_scan(name);
    let student = match &matcher.after_letter(stem)[..] {
        [found] if !matcher.is_alone() && !is_whole_homework => owner(stem, Some(found)),
        _ if extension(name) == "tex" || matcher.is_alone() && may_be_machine(name) => {
            owner(stem, None)
        }
        _ => return None,
    };
    let problem = None;
    Some(Named { student, problem })
}

/// `grades.csv` and `notes.txt` are the TA's own, even where there is just one problem.
fn may_be_machine(name: &str) -> bool {
    let stem = without_extensions(name);
    let is_general = person(stem).is_none() && !owner(stem, None).chars().all(char::is_numeric);
    let is_only_for_machines = has_extension(name, &["jff", "regex", "dfa", "nfa", "dot"]);
    is_only_for_machines
        || !is_general && (has_machine_extension(name) || extension(name).is_empty())
}

/// Whose homework a file may be whose name has no problem, such as `sample.pdf`.
pub(super) fn author(name: &str) -> Option<&str> {
    let is_data = has_extension(name, &["csv", "tsv", "json", "xml"]);
    let may_be_homework = is_scan(name)
        || is_archive(name)
        || is_document(name)
        || has_machine_extension(name)
        || extension(name).is_empty();
    person(without_extensions(without_archive_extensions(name)))
        .filter(|_| may_be_homework && !is_data)
}

fn read_archive_name<'a>(stem: &'a str, matcher: &Matcher) -> Named<'a> {
    match matcher.in_text(stem).pop() {
        Some(found) if found.strength == Strength::Id => Named {
            student: owner(stem, Some(&found)),
            problem: Some(found.problem),
        },
        _ => Named {
            student: stem,
            problem: None,
        },
    }
}

/// Gives loose files to the students in their names, and returns those that name nobody.
pub(super) fn claim<'a>(
    loose: Vec<Place<'a>>,
    register: &mut Register,
    matcher: &Matcher,
) -> Vec<Place<'a>> {
    register.keep_spellings();
    let opening = bytes_to_skip(&loose, register, matcher);
    let is_beside_others = !register.is_empty();
    let read = |place| {
        let named = named_after(opening, place, matcher).or_else(|| linked_folder(place));
        named.filter(|named| may_be_student(named.student, register))
    };
    let names: Vec<_> = loose.iter().map(read).collect();
    let variants = Variants::among(names.iter().flatten().map(|named| named.student));
    let mut unnamed = Vec::new();
    for (place, named) in loose.iter().zip(names) {
        let Some(named) = named else {
            unnamed.push(*place);
            continue;
        };
        let student = register.spelt(variants.student(named.student));
        let mut claim = Claim::new(&student, None, "");
        claim.student.is_added = is_beside_others;
        add(claim, named.problem, place, register);
    }
    claim_for_known_students(unnamed, register)
}

/// Gives each file to a student of its own name, so that one with only a PDF is not lost.
/// Returns those that name nobody.
pub(super) fn claim_for_authors<'a>(
    unowned: Vec<Place<'a>>,
    register: &mut Register,
) -> Vec<Place<'a>> {
    let is_beside_others = !register.is_empty();
    let mut rest = Vec::new();
    for place in unowned {
        match author(place.top) {
            Some(name) => {
                let claim = namesake_or_new(name, is_beside_others, register);
                add(claim, None, &place, register);
            }
            None => rest.push(place),
        }
    }
    rest
}

/// Like [`claim`], for files that the TA added to a download of another layout.
///
/// Each must name its problem, and joins the latest attempt of the student of that name.
pub(super) fn claim_added<'a>(
    loose: Vec<Place<'a>>,
    register: &mut Register,
    matcher: &Matcher,
) -> Vec<Place<'a>> {
    register.keep_spellings();
    let opening = bytes_to_skip(&loose, register, matcher);
    let is_beside_others = !register.is_empty();
    let mut unnamed = Vec::new();
    for place in loose {
        let named = match named_after(opening, &place, matcher) {
            Some(named) if named.problem.is_some() => Some(named),
            _ => linked_folder(&place),
        };
        let named =
            named.filter(|named| !is_beside_others || may_be_student(named.student, register));
        let Some(Named { student, problem }) = named else {
            unnamed.push(place);
            continue;
        };
        let claim = namesake_or_new(student, is_beside_others, register);
        add(claim, problem, &place, register);
    }
    unnamed
}

/// Beside a class, the `final` of `q1_final` is nobody, and nor is the `1` of `q1 (1)` unless the
/// others go by numbers too.
fn may_be_student(name: &str, register: &Register) -> bool {
    let is_number = |name: &str| name.chars().all(|c| c.is_ascii_digit());
    register.is_empty()
        || person(name).is_some()
        || register.only_namesake(name).is_some()
        || is_number(name)
            && register
                .names()
                .any(|own| !own.is_empty() && is_number(own))
}

fn namesake_or_new(name: &str, is_beside_others: bool, register: &mut Register) -> Claim {
    register.only_namesake(name).unwrap_or_else(|| {
        let mut claim = Claim::new(&register.spelt(name), None, "");
        claim.student.is_added = is_beside_others;
        claim
    })
}

/// An opening can be the course's only where the loose files are all that there is.
fn bytes_to_skip(loose: &[Place], register: &Register, matcher: &Matcher) -> usize {
    if register.is_empty() {
        shared_opening(loose, matcher)
    } else {
        0
    }
}

fn named_after<'a>(opening: usize, place: &Place<'a>, matcher: &Matcher) -> Option<Named<'a>> {
    let named = read_name(place.top.get(opening..)?, matcher)?;
    (!named.student.is_empty()).then_some(named)
}

/// A link in place of a student's folder is not followed, but the student is not lost.
fn linked_folder<'a>(place: &Place<'a>) -> Option<Named<'a>> {
    if !place.file.is_refused() || place.top.contains('.') {
        return None;
    }
    Some(Named {
        student: place.top,
        problem: None,
    })
}

fn add(mut claim: Claim, problem: Option<usize>, place: &Place, register: &mut Register) {
    // An archive's name is the student's, and must not be searched for problems again.
    let rest = if is_archive(place.top) {
        ".zip"
    } else {
        place.top
    };
    claim.rest = rest.to_owned();
    claim.problem = problem;
    register.add(claim, place);
}

/// `alpha_notes.pdf` is alpha's, once there is a student of that name.
fn claim_for_known_students<'a>(
    unnamed: Vec<Place<'a>>,
    register: &mut Register,
) -> Vec<Place<'a>> {
    let mut unowned = Vec::new();
    for place in unnamed {
        match register.name_at_start_of(place.top) {
            Some(name) => {
                let claim = Claim::new(name, None, &place.top[name.len()..]);
                register.add(claim, &place);
            }
            None => unowned.push(place),
        }
    }
    unowned
}

/// How many bytes at the start of every name are the course's, as in `cs301_q1_sample`.
fn shared_opening(loose: &[Place], matcher: &Matcher) -> usize {
    let mut answers: Vec<(&str, Match)> = Vec::new();
    for place in loose {
        let stem = without_extensions(place.top);
        if let Some(found) = matcher.in_text(stem).pop() {
            answers.push((stem, found));
        }
    }
    let Some(((first_stem, first), others)) = answers.split_first() else {
        return 0;
    };
    let opening = &first_stem[..first.span.start];
    let is_shared = answers.iter().all(|(stem, found)| {
        let goes_on = found.span.end < stem.len();
        goes_on && stem[..found.span.start].eq_ignore_ascii_case(opening)
    });
    let problem_repeats = others
        .iter()
        .any(|(_, found)| found.problem == first.problem);
    if is_shared && problem_repeats {
        opening.len()
    } else {
        0
    }
}
