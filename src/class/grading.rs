//! The class, graded in parallel and collected in a fixed order, and kept up with the overrides.

use std::path::Path;

use foldhash::HashSet;

use super::course::Course;
use super::gradebook::Gradebook;
use super::groups::{doubt, groups};
use super::look_alikes::same_layouts;
use super::{identities, interpretations, marks, overrides};
use crate::assignment::{Override, Overrides, Pointer};
use crate::grade::{Outcome, Unmatched, Verdict};
use crate::machine::diagram::Drawings;
use crate::parallel;
use crate::text::{FileError, Message, message};

pub(crate) struct GradedClass {
    pub course: Course,
    pub overrides: Overrides,
    pub book: Gradebook,
    /// Of the answers, as pages come to need them.
    pub drawings: Drawings,
    /// For each student, what the overrides say is graded.
    pub pointers: Vec<Vec<Pointer>>,
    /// For each student.
    unmatched: Vec<Vec<Unmatched>>,
    /// The names whose files the overrides have given to another student.
    merged: Vec<String>,
    /// Those that no change of points can end.
    lasting_warnings: Vec<Message>,
}

impl Course {
    /// Grades everyone. `student_done` is called from the workers.
    pub fn grade(mut self, overrides: Overrides, student_done: &(dyn Fn() + Sync)) -> GradedClass {
        let merged = identities::merge(&overrides, &mut self.class);
        let pointers = overrides::pointers(&overrides, &self);
        let class = &self.class;
        let refused =
            interpretations::add_accepted(&mut self.assignment, class, &overrides, &pointers);
        let mut lasting_warnings = class.warnings.clone();
        lasting_warnings.extend(self.assignment.warnings.iter().map(about_reference));
        lasting_warnings.extend(refused);
        if self.assignment.is_from_key() {
            let warning =
                "these results are from a key, which gives no partial credit and few hints";
            lasting_warnings.push(warning.into());
        }

        let grader = self.grader();
        let mut graded = parallel::map((0..pointers.len()).collect(), |student| {
            let graded = class.grade(student, &pointers[student], &grader);
            student_done();
            (class.hand_ins[student].student.clone(), graded)
        });
        let each = graded.iter_mut().map(|(_, graded)| &mut graded.unmatched);
        let unmatched = each.map(std::mem::take).collect();
        let mut book = Gradebook::new(&self.assignment, graded);
        book.layout = Some(class.layout);
        let mut graded = GradedClass {
            course: self,
            overrides,
            book,
            drawings: Drawings::default(),
            pointers,
            unmatched,
            merged,
            lasting_warnings,
        };
        graded.survey_files();
        graded.settle();
        graded
    }
}

impl GradedClass {
    /// Brings the results up to new overrides, by grading again only those whom they point
    /// elsewhere. False, with nothing done, if the students or a question's interpretations may change.
    pub fn update(&mut self, overrides: Overrides) -> bool {
        let class = &self.course.class;
        let pointers = overrides::pointers(&overrides, &self.course);
        if readings_in(&overrides).ne(readings_in(&self.overrides))
            || identities::merges_in(&overrides).ne(identities::merges_in(&self.overrides))
        {
            return false;
        }
        let is_moved = |&student: &usize| pointers[student] != self.pointers[student];
        let moved: Vec<_> = (0..pointers.len()).filter(is_moved).collect();
        let grader = self.course.grader();
        let grade = |student| (student, class.grade(student, &pointers[student], &grader));
        let regraded = parallel::map(moved, grade);
        // An interpretation lasts only while some answer has its language.
        let touches_interpretation = regraded.iter().any(|(student, graded)| {
            let mut outcomes = self
                .book
                .results_of(*student)
                .iter()
                .chain(&graded.outcomes);
            outcomes.any(|outcome| {
                let fingerprint = outcome.answer.fingerprint.as_deref();
                readings_in(&overrides).any(|entry| entry.fits_language(fingerprint))
            })
        });
        if touches_interpretation {
            return false;
        }

        (self.overrides, self.pointers) = (overrides, pointers);
        let has_moved = !regraded.is_empty();
        for (student, graded) in regraded {
            let places = self.book.places_of(student);
            self.book.results.splice(places, graded.outcomes);
            self.unmatched[student] = graded.unmatched;
        }
        if has_moved {
            self.survey_files();
        }
        self.settle();
        true
    }

    /// The student's number and the result, for a place among the results.
    pub fn answer(&self, place: usize) -> (usize, &Outcome) {
        let (student, _) = self.book.student_and_problem(place);
        (student, &self.book.results[place])
    }

    /// The numbers of the entries that are about a result of this student's. The last wins.
    pub fn entries_about(&self, student: usize, outcome: &Outcome) -> Vec<usize> {
        self.course.entries_about(student, outcome, &self.overrides)
    }

    /// What a student would get if the overrides had this pointer too.
    pub fn with_choice(&self, student: usize, pointer: Pointer) -> Outcome {
        let problem = pointer.problem;
        let mut pointers = self.pointers[student].clone();
        pointers.retain(|other| other.problem != problem);
        pointers.push(pointer);
        let mut graded = self
            .course
            .class
            .grade(student, &pointers, &self.course.grader());
        let mut outcome = graded.outcomes.swap_remove(problem);
        for number in self.entries_about(student, &outcome) {
            marks::set(
                number,
                &self.overrides,
                &self.book.problems[problem].rubric,
                &mut outcome,
            );
        }
        outcome
    }

    /// Notes which files were not graded, and which look alike.
    fn survey_files(&mut self) {
        let is_claimed = |stray: &Unmatched| {
            let mut pointers = self.pointers.iter().flatten();
            pointers.any(|pointer| pointer.names(&stray.file))
        };
        let strays = self.course.class.strays.iter();
        let unclaimed = strays.filter(|stray| !is_claimed(stray));
        let all = self.unmatched.iter().flatten().chain(unclaimed);
        self.book.unmatched = all.cloned().collect();
        self.book.same_layouts = same_layouts(&self.course.assignment.problems, &self.book.results);
    }

    /// Works out all that follows from the results and the overrides.
    fn settle(&mut self) {
        let book = &mut self.book;
        overrides::apply(&self.overrides, &self.course, &self.merged, book);
        book.doubted_names =
            identities::doubted_names(&self.overrides, &self.course.class, &self.merged);
        for (number, problem) in self.course.assignment.problems.iter().enumerate() {
            let groups = groups(book.column(number));
            // A reference that the students were given is not in doubt.
            if !problem.is_task() {
                let verdicts = book.column(number).map(|(_, outcome)| outcome.verdict);
                let right = verdicts.filter(has_right_language).count();
                book.problems[number].doubt = doubt(&groups, right, &book.results);
            }
            book.problems[number].groups = groups;
        }
        book.add_up();
        if let Some(export) = &self.course.export {
            book.without_row = export.students_without_row(book);
        }
        self.book.warnings = self.warnings();
    }

    /// Those that have not been dealt with.
    fn warnings(&self) -> Vec<Message> {
        let book = &self.book;
        let is_open_name = |name: &str| book.doubted_names.get(name) != Some(&true);
        let open_files = book.unmatched.iter().filter(|own| !own.is_decided);
        let open_files: HashSet<_> = open_files.map(|own| own.file.as_str()).collect();
        let doubts = &self.course.class.doubts;
        let mut warnings = doubts.warnings(is_open_name, |path| open_files.contains(path));
        warnings.extend(self.lasting_warnings.iter().cloned());
        warnings.extend(self.overrides.warnings.iter().cloned());
        let stale = book
            .stale
            .iter()
            .map(|own| (own.number, own.warning.clone()));
        let costs = overrides::costs_of_right_answers(&self.overrides, &self.course, book);
        let about_entry = |(number, why)| self.overrides.about(number, why);
        warnings.extend(stale.chain(costs).map(about_entry));
        warnings
    }
}

impl AsRef<Gradebook> for GradedClass {
    fn as_ref(&self) -> &Gradebook {
        &self.book
    }
}

fn readings_in(overrides: &Overrides) -> impl Iterator<Item = &Override> {
    overrides.entries.iter().filter(|entry| entry.also)
}

fn has_right_language(verdict: &Verdict) -> bool {
    matches!(verdict, Verdict::Correct | Verdict::BreaksRules)
}

fn about_reference(FileError { file, finding }: &FileError) -> Message {
    let name = Path::new(file).file_name().unwrap_or_default().display();
    let line = finding
        .line()
        .map(|line| format!(":{line}"))
        .unwrap_or_default();
    let mut warning = message!("the reference {}{}: {}", name, line, finding.message);
    if let Some(help) = &finding.help {
        warning.push(message!("; {}", **help));
    }
    warning
}
