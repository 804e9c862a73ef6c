//! Applying the TA's overrides to results. They change points and add comments; verdicts stay.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::course::Course;
use super::disputes::Disputes;
use super::fitting::rank;
use super::gradebook::{Adjustment, Gradebook};
use super::lapses::{lapsed, leave_out_marked_apart};
use super::marks;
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
        if let Some(who) = entry.student.as_ref().filter(|_| entry.chooses())
            && let Some(problem) = course.problem_of(entry)
            && let [student] = course.class.called(who)[..]
            && course.fits_files(entry, student, None)
            && pointers[student].iter().all(|own| own.problem != problem)
        {
            pointers[student].push(Pointer {
                problem,
                file: entry.file.clone().unwrap_or_default(),
                line: entry.line,
                answer: entry.answer.clone(),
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
    for (column, problem) in book.problems.iter_mut().zip(&course.assignment.problems) {
        column.rubric = overrides.rubric(problem);
    }
    let mut entries: Vec<_> = overrides.entries.iter().enumerate().collect();
    entries.retain(|(_, entry)| entry.item.is_none());
    entries.sort_by_key(|(_, entry)| rank(entry));
    let mut applier = Applier {
        course,
        overrides,
        students: HashMap::default(),
        disputes: Disputes::default(),
        for_everyone: Vec::new(),
        languages: by_language(overrides, book),
        book,
        for_any_answer: HashMap::default(),
        marked_apart: HashSet::default(),
        stale: Vec::new(),
    };
    for (number, entry) in entries {
        let applied = match (&entry.problem, &entry.file) {
            (Some(_), _) if entry.everyone => applier.keep_for_everyone(number, entry),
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
                rival: None,
                places: Vec::new(),
                warning,
            }));
    }
    applier.finish();
}

fn take_back(book: &mut Gradebook) {
    for Outcome { mark, .. } in &mut book.results {
        mark.take_back();
    }
    for file in &mut book.unmatched {
        file.is_decided = false;
    }
    for row in &mut book.students {
        row.told_row = None;
        row.adjustments.clear();
    }
}

struct Applier<'a> {
    course: &'a Course,
    overrides: &'a Overrides,
    book: &'a mut Gradebook,
    /// The student whom each name has been found to mean. Finding one takes a while.
    students: HashMap<&'a str, Option<usize>>,
    disputes: Disputes,
    /// The numbers of such entries and of their problems. They come after all others.
    for_everyone: Vec<(usize, usize)>,
    languages: Languages<'a>,
    /// The entry that is tied to no answer, by its result's place and whether it is a mark by hand.
    for_any_answer: HashMap<(usize, bool), usize>,
    /// Those of the results that a student's own entry settles.
    marked_apart: HashSet<usize>,
    stale: Vec<StaleEntry>,
}

impl<'a> Applier<'a> {
    fn keep_for_everyone(&mut self, number: usize, entry: &Override) -> Result<(), Message> {
        let problem = self
            .course
            .problem_of(entry)
            .filter(|_| self.course.fits_problem(entry));
        let id = quoted(entry.problem.as_deref().unwrap_or_default());
        let problem = problem
            .ok_or_else(|| message!("stale override: {} is not there, or has changed", id))?;
        self.for_everyone.push((number, problem));
        Ok(())
    }

    fn apply_to_answers(&mut self, number: usize, entry: &'a Override) -> Result<(), Message> {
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
        if !entry.is_tied()
            && let Some(earlier) = self
                .for_any_answer
                .insert((first, entry.is_hand_mark()), number)
            && self.overrides.have_one_author(earlier, number)
        {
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
        if entry.student.is_some() && entry.rules_on_checked_part() {
            self.marked_apart.insert(first);
        }
        for place in places {
            let rubric = &self.book.problems[self.book.student_and_problem(place).1].rubric;
            let outcome = &mut self.book.results[place];
            let before = outcome.mark.score;
            marks::set(number, self.overrides, rubric, outcome);
            self.disputes
                .note(number, place, outcome.mark.score != before, self.overrides);
        }
        Ok(())
    }

    /// Those of the results for the entry's problem that are its student's, or have its language.
    fn places_named_by(&mut self, entry: &'a Override) -> Result<Vec<usize>, Message> {
        let mut places = match (&entry.student, &entry.fingerprint) {
            (Some(who), _) => match self.student_called(who)? {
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

    fn student_called(&mut self, who: &'a str) -> Result<Option<usize>, Message> {
        if !self.students.contains_key(who) {
            self.students
                .insert(who, only_student(who, &self.course.class)?);
        }
        Ok(self.students[who])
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
        let comment = entry.comment.clone();
        let adjustment = entry.adjust.map(|points| Adjustment { points, comment });
        self.book.students[student].adjustments.extend(adjustment);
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
        // Points that are given by hand wait for a person anyway.
        let is_outdated =
            |own: &&StaleEntry| own.lapse == Lapse::Problem && !own.entry.is_hand_mark();
        for stale in self.stale.iter().filter(is_outdated) {
            for &place in &stale.places {
                results[place].mark.is_outdated = !self.marked_apart.contains(&place);
            }
        }
        self.stale
            .extend(self.disputes.set_aside(self.overrides, self.book));
        for (number, problem) in self.for_everyone {
            let Gradebook {
                problems, results, ..
            } = &mut *self.book;
            for outcome in results.iter_mut().skip(problem).step_by(problems.len()) {
                marks::set_for_everyone(number, self.overrides, &problems[problem].rubric, outcome);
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
        let mut entries = overrides.entries.iter();
        if let Some(number) = entries.position(|own| own.everyone && own.is_for(&outcome.problem)) {
            let doubt = (
                number,
                message!(
                    "this takes points from correct answers to {}",
                    outcome.problem
                ),
            );
            doubts.extend((!doubts.contains(&doubt)).then_some(doubt));
            continue;
        }
        let (student, _) = book.student_and_problem(place);
        let about = course.entries_about(student, outcome, overrides);
        let last = about
            .into_iter()
            .rfind(|&number| overrides.entries[number].rules_on_checked_part());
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
