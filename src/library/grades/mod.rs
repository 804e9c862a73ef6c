//! A folder of submissions to its grades.

mod answer;
mod student;

use std::fmt;
use std::path::Path;

use super::error::Error;
use crate::class::Gradebook;
use crate::cli::grade_quietly;
use crate::report::{in_memory, json};
pub use answer::{Answer, Verdict};
pub use student::Student;

/// Grades a folder or an archive of submissions, as `nerode grade SUBMISSIONS -r REFERENCE` does,
/// on all cores and with the overrides. It prints and writes nothing.
///
/// It is an error if the references are at fault, or if no student is found. Whatever is wrong with
/// a student's files is in the grades.
///
/// ```
/// let grades = nerode::grade_folder("submissions", "reference")?;
/// for student in grades.students() {
///     println!("{}: {:?} of {}", student.name(), student.total(), grades.max_total());
/// }
/// # Ok::<(), nerode::Error>(())
/// ```
pub fn grade_folder(
    submissions: impl AsRef<Path>,
    reference: impl AsRef<Path>,
) -> Result<Grades, Error> {
    let book = grade_quietly(submissions.as_ref(), reference.as_ref()).map_err(Error::new)?;
    Ok(Grades { book })
}

/// A result for each student and problem. The examples are about the sample homework in nerode's
/// repository.
///
/// ```
/// let grades = nerode::grade_folder("submissions", "reference")?;
/// assert_eq!(grades.student("sample-a").unwrap().total(), Some(60.0));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Grades {
    book: Gradebook,
}

impl Grades {
    /// Everyone, in the order of the reports.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert_eq!(grades.students().count(), 7);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn students(&self) -> impl Iterator<Item = Student<'_>> {
        (0..self.book.students.len()).map(|number| Student::new(&self.book, number))
    }

    /// The student with exactly this name.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert!(grades.student("sample-a").is_some());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn student(&self, name: &str) -> Option<Student<'_>> {
        Some(Student::new(&self.book, self.book.student_named(name)?))
    }

    /// The points for the whole sheet, without bonuses.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert_eq!(grades.max_total(), 60.0);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn max_total(&self) -> f64 {
        self.book.max_score.number()
    }

    /// Each file that was not graded, with the reason.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert!(grades.ungraded_files().any(|(file, _reason)| file == "sample-f/notes.txt"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn ungraded_files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.book
            .unmatched
            .iter()
            .map(|own| (own.file.as_str(), own.reason.as_str()))
    }

    /// What a person should read before the grades are used, such as that two names may be one student's.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert_eq!(grades.warnings().count(), 0);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.book.warnings.iter().map(|warning| warning.as_str())
    }

    /// What `nerode grade --json` writes, which also has the repairs, descriptions and groups.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// assert!(grades.json().contains("\"wrongly_accepted\""));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn json(&self) -> String {
        in_memory(|out| json::write(&self.book, out))
    }
}

impl fmt::Debug for Grades {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self.students()).finish()
    }
}
