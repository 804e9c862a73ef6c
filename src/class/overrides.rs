//! Applying the TA's overrides to results. They change points and add comments; verdicts stay.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::course::Course;
use super::fitting::rank;
use super::gradebook::Gradebook;
use super::lapses::{lapsed, leave_out_marked_apart};
use super::stale::{Lapse, StaleEntry};
use crate::assignment::overrides::names_file;
use crate::assignment::{Override, Overrides, Pointer};
use crate::grade::{Outcome, Verdict};
use crate::intake::Class;
use crate::text::phrase::{listed, quoted};
use crate::text::{Code, Message, message};

/// For each student, what the entries say is graded. Of two of one rank, the first counts.
pub(super) fn pointers(overrides: &Overrides, course: &Course) -> Vec<Vec<Pointer>> {
    let mut pointers = vec![Vec::<Pointer>::new(); course.class.hand_ins.len()];
    let mut entries: Vec<_> = overrides.entries.iter().collect();
    entries.sort_by_key(|entry| Reverse(rank(entry)));
    for entry in entries {
        if let (Some(who), Some(file)) = (&entry.student, &entry.file)
            && let Some(problem) = course.problem_of(entry)
            && let [student] = course.class.called(who)[..]
            && course.fits_files(entry, student, None)
            && pointers[student].iter().all(|own| own.problem != problem)
        {
            pointers[student].push(Pointer {
                problem,
                file: file.clone(),
                line: entry.line,
            });
        }
    }
    pointers
}

/// Takes back all that earlier overrides did, and applies these. Those that do not hold are listed
/// in the book. `merged` has the names whose files have been given to another student.
pub(super) fn apply(
    overrides: &Overrides,
    course: &Course,
    merged: &[String],
    book: &mut Gradebook,
) {
    take_back(book);
    let mut entries: Vec<_> = overrides.entries.iter().enumerate().collect();
    entries.sort_by_key(|(_, entry)| rank(entry));
    let mut applier = Applier {
        course,
        languages: by_language(overrides, book),
        book,
        for_any_answer: HashSet::default(),
        marked_apart: HashSet::default(),
        stale: Vec::new(),
    };
    for (number, entry) in entries {
        let applied = match (&entry.problem, &entry.file) {
            (Some(_), _) => applier.apply_to_answers(number, entry),
            (None, Some(file)) => applier.leave_ungraded(entry, file),
            (None, None) => applier.apply_to_student(entry, merged),
        };
        applier
            .stale
            .extend(applied.err().map(|warning| StaleEntry {
                number,
                entry: entry.clone(),
                lapse: Lapse::Subject,
                places: Vec::new(),
                warning,
            }));
    }
    applier.finish();
}

fn take_back(book: &mut Gradebook) {
    for Outcome { mark, .. } in &mut book.results {
        mark.restore_score();
        (mark.comment, mark.is_other_reading, mark.is_outdated) = (None, false, false);
    }
    for file in &mut book.unmatched {
        file.is_decided = false;
    }
    for row in &mut book.students {
        row.told_row = None;
    }
}

struct Applier<'a> {
    course: &'a Course,
    book: &'a mut Gradebook,
    languages: Languages<'a>,
    /// The places of the results that have had a student's entry which is tied to no answer.
    for_any_answer: HashSet<usize>,
    /// Those of the results that a student's own entry settles.
    marked_apart: HashSet<usize>,
    stale: Vec<StaleEntry>,
}

impl Applier<'_> {
    fn apply_to_answers(&mut self, number: usize, entry: &Override) -> Result<(), Message> {
        let named = self.places_named_by(entry)?;
        let fits = |&place: &usize| {
            let (student, _) = self.book.student_and_problem(place);
            self.course.fits(entry, student, &self.book.results[place])
        };
        let places: Vec<_> = named.iter().copied().filter(fits).collect();
        let Some(&first) = places.first() else {
            let stale = lapsed(number, entry, named, self.course, self.book);
            self.stale.push(stale);
            return Ok(());
        };
        let outcome = &self.book.results[first];
        if !entry.is_tied() && !self.for_any_answer.insert(first) {
            return Err(message!(
                "override not applied: an earlier entry is for {} on {} too",
                outcome.student,
                outcome.problem
            ));
        }
        // Its points were for the file that is gone.
        if let Some(stale) = outcome.finding(Code::StaleChoice)
            && entry.file.is_some()
        {
            return Err(message!("stale override: {}", stale.message));
        }
        if entry.student.is_some() && entry.is_ruling() {
            self.marked_apart.insert(first);
        }
        for place in places {
            set(entry, &mut self.book.results[place]);
        }
        Ok(())
    }

    /// Those of the results for the entry's problem that are its student's, or have its language.
    fn places_named_by(&self, entry: &Override) -> Result<Vec<usize>, Message> {
        let mut places = match (&entry.student, &entry.fingerprint) {
            (Some(who), _) => match only_student(who, &self.course.class)? {
                Some(student) => self.book.places_of(student).collect(),
                None => Vec::new(),
            },
            (None, Some(digits)) => self.languages[&digits[..Override::FEWEST_DIGITS]].clone(),
            (None, None) => Vec::new(),
        };
        places.retain(|&place| {
            let Outcome {
                problem, answer, ..
            } = &self.book.results[place];
            entry.is_for(problem)
                && (entry.student.is_some() || entry.fits_language(answer.fingerprint.as_deref()))
        });
        Ok(places)
    }

    fn leave_ungraded(&mut self, entry: &Override, path: &str) -> Result<(), Message> {
        let Course {
            class, assignment, ..
        } = self.course;
        let book = &mut *self.book;
        let Some(listed) = book
            .unmatched
            .iter()
            .find(|own| names_file(path, &own.file))
        else {
            // One that has come to be graded after all needs no word.
            let mut graded = book.results.iter().flat_map(|outcome| &outcome.answer.file);
            if graded.any(|file| names_file(path, file)) {
                return Ok(());
            }
            return Err(message!(
                "stale override: there is no file {}",
                quoted(path)
            ));
        };
        if let Some(start) = &entry.files {
            let owner = listed
                .student
                .as_deref()
                .and_then(|name| book.student_named(name));
            let digest = class.digest_of_file(owner, path, assignment);
            // With other contents it is back in the queue, and that is word enough.
            if digest.is_some_and(|digest| !digest.starts_with(start)) {
                return Ok(());
            }
        }
        for file in &mut book.unmatched {
            file.is_decided |= names_file(path, &file.file);
        }
        Ok(())
    }

    fn apply_to_student(&mut self, entry: &Override, merged: &[String]) -> Result<(), Message> {
        let who = entry.student.clone().unwrap_or_default();
        if entry.same_as.is_some() && merged.contains(&who) {
            return Ok(());
        }
        let Some(student) = only_student(&who, &self.course.class)? else {
            return Err(message!("stale override: there is no {}", quoted(&who)));
        };
        if let Some(other) = &entry.same_as {
            let other = quoted(other);
            return Err(message!(
                "override not applied: {} is not one other student",
                other
            ));
        }
        if entry.row.is_some() {
            self.book.students[student].told_row = entry.row.clone();
        }
        Ok(())
    }

    fn finish(mut self) {
        let results = &mut self.book.results;
        // `review` removes the entries that it replaces, but those without `against` it did not.
        let is_replaced = |StaleEntry { entry, places, .. }: &StaleEntry| {
            let is_decided = |&place: &usize| results[place].mark.is_decided;
            let is_of_version_1 = entry.against.is_none() && entry.files.is_none();
            is_of_version_1 && entry.student.is_some() && places.iter().any(is_decided)
        };
        self.stale.retain(|stale| !is_replaced(stale));
        leave_out_marked_apart(&mut self.stale, &self.marked_apart);
        for stale in self.stale.iter().filter(|own| own.lapse == Lapse::Problem) {
            for &place in &stale.places {
                results[place].mark.is_outdated = !self.marked_apart.contains(&place);
            }
        }
        self.stale.sort_by_key(|stale| stale.number);
        self.book.stale = self.stale;
    }
}

/// Points that are for any answer may have been meant for an earlier one. Each doubt comes with
/// its entry's number.
pub(super) fn costs_of_right_answers(
    overrides: &Overrides,
    course: &Course,
    book: &Gradebook,
) -> Vec<(usize, Message)> {
    let mut doubts = Vec::new();
    for (place, outcome) in book.results.iter().enumerate() {
        if outcome.verdict != Verdict::Correct || outcome.passes() {
            continue;
        }
        let (student, _) = book.student_and_problem(place);
        let about = course.entries_about(student, outcome, overrides);
        let last = about
            .into_iter()
            .rfind(|&number| overrides.entries[number].points.is_some());
        if let Some(number) = last.filter(|&number| overrides.entries[number].verdict.is_none()) {
            let doubt = message!(
                "this takes points from {}'s correct answer to {}; \
                 add `verdict: correct` if that is meant",
                outcome.student,
                outcome.problem
            );
            doubts.push((number, doubt));
        }
    }
    doubts
}

/// The number of the student with this name or id. The error is for several.
fn only_student(who: &str, class: &Class) -> Result<Option<usize>, Message> {
    let called = class.called(who);
    if called.len() > 1 {
        let names = listed(
            called
                .into_iter()
                .map(|at| &class.hand_ins[at].student.name),
        );
        return Err(message!(
            "override not applied: {} fits {}",
            quoted(who),
            names
        ));
    }
    Ok(called.first().copied())
}

/// The places of the results, under the first digits of each fingerprint that an entry has.
type Languages<'a> = HashMap<&'a str, Vec<usize>>;

fn by_language<'a>(overrides: &'a Overrides, book: &Gradebook) -> Languages<'a> {
    let fingerprints = overrides
        .entries
        .iter()
        .filter_map(|entry| entry.fingerprint.as_ref());
    let mut languages: Languages = fingerprints
        .map(|digits| (&digits[..Override::FEWEST_DIGITS], Vec::new()))
        .collect();
    for (place, outcome) in book.results.iter().enumerate() {
        if let Some(digits) = &outcome.answer.fingerprint
            && let Some(places) = languages.get_mut(&digits[..Override::FEWEST_DIGITS])
        {
            places.push(place);
        }
    }
    languages
}

/// Gives a result what an entry that is about it says.
pub(super) fn set(entry: &Override, outcome: &mut Outcome) {
    if let Some(points) = entry.points {
        outcome.mark.set_score(points);
    }
    // An undecided answer has no score that could stand.
    if entry.accept && outcome.verdict != Verdict::Undecided {
        outcome.mark.restore_score();
        outcome.mark.is_decided = true;
    }
    if entry.also && outcome.verdict != Verdict::Wrong {
        outcome.mark.is_other_reading = true;
    }
    // Whoever `review` has marked apart does not get the group's comment.
    let is_apart = entry.student.is_some() && entry.against.is_some() && entry.is_ruling();
    if entry.comment.is_some() || is_apart {
        outcome.mark.comment = entry.comment.clone().filter(|comment| !comment.is_empty());
    }
}
