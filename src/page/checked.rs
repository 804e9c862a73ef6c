//! One student's files, checked against a key.

use std::io::{self, Write};

use super::key::{self, KeyError};
use crate::class::Gradebook;
use crate::grade::Grader;
use crate::intake::{Student, files_in_memory};
use crate::report::{html, json};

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
/// # Example
///
/// ```no_run
/// let key = std::fs::read("key.yaml")?;
/// let answer = ("q1.regex".to_owned(), b"(1|01*0)*".to_vec());
/// let checked = nerode::check(&key, [answer])?;
/// std::fs::write("results.html", checked.html())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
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
#[derive(Debug)]
pub struct Checked {
    book: Gradebook,
}

impl Checked {
    /// What `nerode check --json` writes. `nerode schema results` describes it.
    pub fn json(&self) -> String {
        in_memory(|out| json::write(&self.book, out))
    }

    /// What `nerode check --html` writes: a page with diagrams, which works offline.
    pub fn html(&self) -> String {
        in_memory(|out| html::write_own(&self.book, out))
    }
}

fn in_memory(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    // A report fails only where its writer does, and memory does not.
    let _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}
