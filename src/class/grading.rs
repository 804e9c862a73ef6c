//! The class, graded in parallel and collected in a fixed order.

use std::path::Path;

use super::gradebook::Gradebook;
use super::groups::{doubt, groups};
use super::look_alikes::same_layouts;
use super::overrides;
use crate::assignment::{Overrides, Problem};
use crate::grade::{Grader, Verdict};
use crate::intake::Class;
use crate::parallel;
use crate::text::{FileError, Message, message};

impl Gradebook {
    /// Grades everyone. `student_done` is called from the workers.
    pub fn of_class(
        grader: &Grader,
        class: Class,
        overrides: &Overrides,
        student_done: &(dyn Fn() + Sync),
    ) -> Self {
        let assignment = grader.assignment;
        let graded = parallel::map(class.hand_ins, |hand_in| {
            let open = || hand_in.open(&assignment.limits);
            let graded = grader.grade(&hand_in.student.name, open);
            student_done();
            (hand_in.student, graded)
        });
        let mut book = Self::new(assignment, graded);
        book.layout = Some(class.layout);
        book.unmatched.extend(class.strays);

        book.warnings = class.warnings;
        for warning in &assignment.warnings {
            book.warnings.push(about_reference(warning));
        }
        overrides::apply(overrides, &mut book);

        for (number, problem) in assignment.problems.iter().enumerate() {
            book.group_answers(number, problem);
        }
        book.same_layouts = same_layouts(&assignment.problems, &book.results);
        book.add_up();
        book
    }

    fn group_answers(&mut self, number: usize, problem: &Problem) {
        let groups = groups(self.column(number));
        // A reference that the students were given is not in doubt.
        if !problem.reference_is_given() {
            let verdicts = self.column(number).map(|(_, outcome)| outcome.verdict);
            let right = verdicts.filter(has_right_language).count();
            self.problems[number].doubt = doubt(&groups, right, &self.results);
        }
        self.problems[number].groups = groups;
    }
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
