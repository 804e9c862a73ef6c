//! One student among the grades.

use std::fmt;

use super::answer::Answer;
use crate::class::{Gradebook, Row};
use crate::grade::Outcome;

/// One student's results.
///
/// ```
/// # let grades = nerode::grade_folder("submissions", "reference")?;
/// let student = grades.student("sample-b").unwrap();
/// assert_eq!(student.total(), Some(57.5));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Student<'a> {
    book: &'a Gradebook,
    row: &'a Row,
    outcomes: &'a [Outcome],
}

impl<'a> Student<'a> {
    pub(super) fn new(book: &'a Gradebook, number: usize) -> Self {
        let (row, outcomes) = (&book.students[number], book.results_of(number));
        Self {
            book,
            row,
            outcomes,
        }
    }

    /// As the reports have it. No two students have the same.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert_eq!(grades.students().next().unwrap().name(), "sample-a");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn name(&self) -> &'a str {
        &self.row.student.name
    }

    /// The course platform's id, if the submissions have one.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let student = grades.student("sample-a").unwrap();
    /// assert_eq!(student.id(), None);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn id(&self) -> Option<&'a str> {
        self.row.student.id.as_deref()
    }

    /// `None` while it may still rise, because an answer waits for a person.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let student = grades.student("sample-e").unwrap();
    /// assert_eq!(student.total(), None);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn total(&self) -> Option<f64> {
        (!self.book.may_rise(self.row, self.outcomes)).then(|| self.row.score.number())
    }

    /// One for each problem, in the order of the assignment.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let student = grades.student("sample-a").unwrap();
    /// assert_eq!(student.answers().count(), 6);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn answers(&self) -> impl Iterator<Item = Answer<'a>> + use<'a> {
        self.outcomes.iter().map(Answer::new)
    }

    /// That to the problem with this id.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let student = grades.student("sample-a").unwrap();
    /// assert!(student.answer("q1").is_some() && student.answer("q7").is_none());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn answer(&self, problem: &str) -> Option<Answer<'a>> {
        self.answers().find(|answer| answer.problem() == problem)
    }
}

impl fmt::Debug for Student<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut own = formatter.debug_struct("Student");
        own.field("name", &self.name())
            .field("total", &self.total());
        own.finish_non_exhaustive()
    }
}
