//! The folder with a page for each student.

use std::path::Path;

use foldhash::HashSet;
use rayon::prelude::*;

use crate::assignment::Assignment;
use crate::class::Gradebook;
use crate::cli::destination::Destination;
use crate::cli::disk::make_folder;
use crate::report::html;
use crate::text::FileError;

const LONGEST_NAME: usize = 50;

/// Makes the folder, and fails before the work is done if no page can be written in it.
pub(super) fn prepare(folder: &Path) -> Result<(), FileError> {
    make_folder(folder)?;
    Destination::check(&folder.join("page.html"))?;
    Ok(())
}

/// Writes each student's page to a file that is named after them.
pub(super) fn write_pages(
    book: &Gradebook,
    assignment: &Assignment,
    folder: &Path,
) -> Result<(), FileError> {
    let mut taken = HashSet::default();
    let mut pages = Vec::new();
    for row in &book.students {
        let stem = unused_stem(&row.student.name, &mut taken);
        pages.push(Destination::unchecked(folder.join(stem + ".html")));
    }
    let write_page = |(student, page): (usize, &Destination)| {
        page.write(|out| html::write_student(book, student, assignment, out))
    };
    pages.par_iter().enumerate().try_for_each(write_page)
}

fn unused_stem(name: &str, taken: &mut HashSet<String>) -> String {
    let safe: String = name
        .chars()
        .take(LONGEST_NAME)
        .map(safe_character)
        .collect();
    let mut stem = safe.clone();
    let mut number = 1_usize;
    // Some file systems ignore case, and no student's page may replace another's.
    while !taken.insert(stem.to_lowercase()) {
        number += 1;
        stem = format!("{safe}~{number}");
    }
    stem
}

fn safe_character(c: char) -> char {
    if c.is_alphanumeric() || c == '-' {
        c
    } else {
        '_'
    }
}
