//! One student's files, checked against a key.

use super::key::{self, KeyError};
use crate::class::Gradebook;
use crate::grade::Grader;
use crate::intake::{Student, files_in_memory};
use crate::report::{html, in_memory, json};

/// Checks one student's files against a key, as `nerode check FOLDER -r KEY` does.
///
/// `key` is the file that `nerode publish key` writes. Each of `files` is a path within
/// the student's folder and that file's bytes, in any order. Hidden files and editors'
/// backups are passed over. A zip or tar is opened only with the feature `archives`, which
/// is among the default ones. The student is called "you".
///
/// # Errors
///
/// Only the key can be an error. Whatever is wrong with the files is in the results.
///
/// ```
/// # let key = &std::fs::read("tests/stored/1/key.yaml").unwrap();
/// let answer = ("q1.regex".to_owned(), b"(1|01*0)*".to_vec());
/// let checked = nerode::check(key, [answer])?;
/// assert!(checked.json().contains(r#""wrongly_accepted":[]"#));
/// # Ok::<(), nerode::KeyError>(())
/// ```
pub fn check(
    key: &[u8],
    files: impl IntoIterator<Item = (String, Vec<u8>)>,
) -> Result<Checked, KeyError> {
    let assignment = key::read(key)?;
    let files = files_in_memory(files, &assignment.limits);
    let student = Student {
        name: "you".to_owned(),
        ..Student::default()
    };
    let mut grader = Grader::new(&assignment);
    (grader.keep_machines, grader.keep_shots) = (true, true);
    let graded = grader.grade(&student.name, || files);
    let book = Gradebook::of_student(&assignment, student, graded, |_, _| true);
    Ok(Checked { book })
}

/// A result for every problem of the key, with only what its feedback level allows.
///
/// ```
/// # let key = &std::fs::read("tests/stored/1/key.yaml").unwrap();
/// let checked = nerode::check(key, [])?;
/// assert!(checked.json().contains("missing"));
/// # Ok::<(), nerode::KeyError>(())
/// ```
#[derive(Debug)]
pub struct Checked {
    book: Gradebook,
}

impl Checked {
    /// What `nerode check --json` writes. `nerode schema results` describes it.
    ///
    /// ```
    /// # let key = &std::fs::read("tests/stored/1/key.yaml").unwrap();
    /// let json = nerode::check(key, [])?.json();
    /// assert!(json.contains(r#""student":"you""#));
    /// # Ok::<(), nerode::KeyError>(())
    /// ```
    pub fn json(&self) -> String {
        in_memory(|out| json::write(&self.book, out))
    }

    /// What `nerode check --html` writes: a page with diagrams, which works offline.
    ///
    /// ```
    /// # let key = &std::fs::read("tests/stored/1/key.yaml").unwrap();
    /// let page = nerode::check(key, [])?.html();
    /// assert!(page.starts_with("<!doctype html>"));
    /// # Ok::<(), nerode::KeyError>(())
    /// ```
    pub fn html(&self) -> String {
        in_memory(|out| html::write_own(&self.book, out))
    }
}
