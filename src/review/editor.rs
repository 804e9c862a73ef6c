//! Finding the entry of the overrides that says something, or adding one.
//!
//! Each entry is tied to what the TA saw: the answer, and the problem as it stood.

use super::position::Choice;
use crate::assignment::overrides::{Author, Edit, names_file};
use crate::assignment::{Override, Problem};
use crate::class::{Course, GradedClass};
use crate::grade::{Outcome, Verdict};

/// So many digits of a fingerprint or a digest are written. No class has two that share them.
const DIGITS: usize = 12;

pub(super) struct Editor<'a> {
    graded: &'a GradedClass,
    author: Author<'a>,
    pub edit: Edit,
}

impl<'a> Editor<'a> {
    /// With nothing changed yet.
    pub fn new(graded: &'a GradedClass, author: Author<'a>) -> Self {
        let edit = Edit::default();
        Self {
            graded,
            author,
            edit,
        }
    }

    fn entries(&self) -> &'a [Override] {
        &self.graded.overrides.entries
    }

    fn entry_or(&mut self, number: Option<usize>, blank: Override) -> &mut Override {
        let Some(number) = number else {
            return self.edit.added.push_mut(blank);
        };
        let original = &self.entries()[number];
        let changed = self.edit.changed.entry(number);
        changed.or_insert_with(|| original.clone())
    }

    /// The numbers of those entries about a student's result that are `wanted`. The last wins.
    fn about(
        &self,
        student: usize,
        outcome: &Outcome,
        wanted: impl Fn(&Override) -> bool,
    ) -> Vec<usize> {
        let mut numbers = self.graded.entries_about(student, outcome);
        let is_removed = |number| {
            self.edit
                .changed
                .get(&number)
                .is_some_and(Override::says_nothing)
        };
        numbers.retain(|&number| wanted(&self.entries()[number]) && !is_removed(number));
        numbers
    }

    /// Takes the scores out of other markers' entries, which a new one would otherwise disagree with.
    fn overrule(&mut self, mut numbers: Vec<usize>, kept: Option<usize>) {
        numbers.retain(|&own| Some(own) != kept && !self.graded.overrides.is_by(own, self.author));
        for number in numbers {
            let entry = self.entry_or(Some(number), Override::default());
            (entry.points, entry.checked, entry.comment) = (None, None, None);
            (entry.accept, entry.also) = (false, false);
        }
    }

    /// A name or an id that means no other student.
    pub fn name_of(&self, student: usize) -> String {
        let own = &self.graded.book.students[student].student;
        let is_clear = self.graded.course.class.called(&own.name) == [student];
        let id = own.id.as_ref().filter(|_| !is_clear);
        id.unwrap_or(&own.name).clone()
    }

    fn problem(&self, place: usize) -> &'a Problem {
        let (_, problem) = self.graded.book.student_and_problem(place);
        &self.graded.course.assignment.problems[problem]
    }

    fn files(&self, place: usize, shown: Option<&str>) -> String {
        let (student, problem) = self.graded.book.student_and_problem(place);
        shortened(&self.graded.course.files_for(student, problem, shown))
    }

    /// That for all with the language of the result at this place.
    pub fn group_entry(&mut self, place: usize) -> &mut Override {
        let (student, outcome) = self.graded.answer(place);
        let last = self
            .about(student, outcome, |entry| entry.student.is_none())
            .pop();
        let rulings = self.about(student, outcome, |own| {
            own.student.is_none() && own.rules_on_checked_part()
        });
        self.overrule(rulings, last);
        let blank = Override {
            problem: Some(outcome.problem.clone()),
            fingerprint: outcome.answer.fingerprint.as_deref().map(shortened),
            ..Override::default()
        };
        let problem = self.problem(place);
        tied_to(problem, self.entry_or(last, blank))
    }

    /// That for one student, whose result at this place is `outcome` or is about to be.
    pub fn own_entry(&mut self, place: usize, outcome: &Outcome) -> &mut Override {
        let (student, _) = self.graded.answer(place);
        let last = self
            .about(student, outcome, |entry| entry.verdict.is_some())
            .pop();
        let rulings = self.about(student, outcome, |own| {
            own.student.is_some() && own.rules_on_checked_part()
        });
        self.overrule(rulings, last);
        let answer = &outcome.answer;
        let is_known_by_files =
            answer.fingerprint.is_none() || outcome.verdict == Verdict::Undecided;
        let files = is_known_by_files.then(|| self.files(place, answer.file.as_deref()));
        let blank = Override {
            problem: Some(outcome.problem.clone()),
            student: Some(self.name_of(student)),
            fingerprint: answer.fingerprint.as_deref().map(shortened),
            verdict: Some(outcome.verdict.name().to_owned()),
            ..Override::default()
        };
        let problem = self.problem(place);
        let entry = self.entry_or(last, blank);
        (entry.hand_in, entry.files) = (None, files);
        tied_to(problem, entry)
    }

    /// That for the points that a person gives to the result at this place. It says nothing yet,
    /// and takes the place of every other that gives them.
    pub fn hand_entry(&mut self, place: usize) -> &mut Override {
        let (student, outcome) = self.graded.answer(place);
        let gives_them =
            |own: &Override| own.student.is_some() && (own.is_hand_mark() || own.points.is_some());
        let mut numbers = self.about(student, outcome, gives_them);
        let last = numbers.pop_if(|&mut own| self.entries()[own].points.is_none());
        for number in numbers {
            let checked = outcome.mark.checked_score();
            let entry = self.entry_or(Some(number), Override::default());
            let is_whole = entry.points.take().is_some() && !outcome.mark.is_all_by_hand();
            (entry.by_hand, entry.rubric) = (None, None);
            entry.checked = entry.checked.or(is_whole.then_some(checked));
            entry.comment.take_if(|_| !is_whole);
        }
        let blank = Override {
            problem: Some(outcome.problem.clone()),
            student: Some(self.name_of(student)),
            files: Some(self.files(place, outcome.answer.file.as_deref())),
            ..Override::default()
        };
        let problem = self.problem(place);
        let entry = self.entry_or(last, Override::default());
        *entry = blank;
        tied_to(problem, entry)
    }

    /// Has something else graded in place of a result, whose own mark goes unless it holds for the
    /// `new` one.
    pub fn choose(&mut self, place: usize, new: &Outcome, choice: &Choice) {
        let (student, old) = self.graded.answer(place);
        let still_hold = self.graded.entries_about(student, new);
        for number in self.about(student, old, |entry| entry.verdict.is_some()) {
            if !still_hold.contains(&number) {
                self.edit.remove(number);
            }
        }
        let last = self.about(student, old, Override::chooses).pop();
        let blank = Override {
            problem: Some(old.problem.clone()),
            student: Some(self.name_of(student)),
            ..Override::default()
        };
        let files = self.files(place, Some(&choice.file));
        let entry = self.entry_or(last, blank);
        (entry.hand_in, entry.files) = (None, Some(files));
        (entry.file, entry.line) = (Some(choice.file.clone()), choice.line);
        entry.answer.clone_from(&choice.answer);
    }

    /// Removes the student's own entries about the result at this place, or else its group's.
    pub fn take_back(&mut self, place: usize, are_own: bool) {
        let (student, outcome) = self.graded.answer(place);
        for number in self.about(student, outcome, |entry| {
            entry.student.is_some() == are_own && !entry.is_hand_mark()
        }) {
            self.edit.remove(number);
        }
    }

    /// That for the file at this place among the unmatched.
    pub fn file_entry(&mut self, place: usize) -> &mut Override {
        let GradedClass { book, course, .. } = self.graded;
        let Course {
            class, assignment, ..
        } = course;
        let path = &book.unmatched[place].file;
        let owner = book.unmatched[place].student.as_deref();
        let digest = class.digest_of_file(
            owner.and_then(|own| book.student_named(own)),
            path,
            assignment,
        );
        let is_its = |entry: &Override| {
            let typed = entry.file.as_deref();
            entry.problem.is_none() && typed.is_some_and(|typed| names_file(typed, path))
        };
        let number = self.entries().iter().position(is_its);
        let entry = self.entry_or(number, Override::default());
        (entry.file, entry.files) = (Some(path.clone()), digest.map(shortened));
        entry
    }

    /// That for a student's row in the export.
    pub fn row_entry(&mut self, student: usize) -> &mut Override {
        let own = &self.graded.book.students[student].student;
        let is_theirs = |entry: &Override| {
            let who = entry.student.as_deref();
            entry.row.is_some() && who.is_some_and(|who| own.is_called(who))
        };
        let number = self.entries().iter().rposition(is_theirs);
        let blank = Override {
            student: Some(self.name_of(student)),
            ..Override::default()
        };
        self.entry_or(number, blank)
    }

    /// That which says whose name this is. It says nothing yet.
    pub fn name_entry(&mut self, name: &str) -> &mut Override {
        let blank = Override {
            student: Some(name.to_owned()),
            ..Override::default()
        };
        let is_its = |entry: &Override| entry.subject() == blank.subject();
        let number = self.entries().iter().position(is_its);
        let entry = self.entry_or(number, blank);
        (entry.same_as, entry.accept) = (None, false);
        entry
    }
}

fn tied_to<'e>(problem: &Problem, entry: &'e mut Override) -> &'e mut Override {
    entry.against = Some(shortened(&problem.standard));
    entry.out_of = Some(problem.settings.points);
    entry
}

fn shortened(digest: &str) -> String {
    digest[..DIGITS].to_owned()
}
