//! Names for the students' pages that every file system takes, and keeps apart.

use foldhash::HashSet;
use unicode_normalization::UnicodeNormalization;

use crate::class::Gradebook;

const LONGEST_NAME: usize = 50;

/// For each student, the name of a file for their page.
pub(crate) fn page_names(book: &Gradebook) -> Vec<String> {
    names_for(book.students.iter().map(|row| row.student.name.as_str()))
}

fn names_for<'a>(students: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken = HashSet::default();
    students
        .map(|name| unused_stem(name, &mut taken) + ".html")
        .collect()
}

/// The start of a name, with `filler` for all but letters, digits and `-`.
pub(super) fn safe_name(name: &str, filler: char) -> String {
    let safe = |c: char| {
        if c.is_alphanumeric() || c == '-' {
            c
        } else {
            filler
        }
    };
    name.chars().take(LONGEST_NAME).map(safe).collect()
}

fn unused_stem(name: &str, taken: &mut HashSet<String>) -> String {
    let mut safe = safe_name(name, '_');
    if safe.is_empty() || is_device_on_windows(&safe) {
        safe.push('_');
    }
    let mut stem = safe.clone();
    let mut number = 1_usize;
    // No student's page may replace another's.
    while !taken.insert(caseless(&stem)) {
        number += 1;
        stem = format!("{safe}~{number}");
    }
    stem
}

/// The same for any two names that Windows or macOS takes for one. Windows compares capitals, so
/// `ı` is `i`. macOS folds case, so `ẞ` is `ss`, and also takes a letter for its decomposition.
pub(crate) fn caseless(name: &str) -> String {
    name.to_lowercase().to_uppercase().nfd().collect()
}

/// There `con.html` is the console, and `nul.html` is nothing.
fn is_device_on_windows(stem: &str) -> bool {
    let stem = stem.to_ascii_lowercase();
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    let is_digit = |text: &str| text.chars().count() == 1 && "0123456789¹²³".contains(text);
    ["con", "prn", "aux", "nul"].contains(&stem.as_str()) || port.is_some_and(is_digit)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stems(students: &[&str]) -> String {
        names_for(students.iter().copied())
            .join(" ")
            .replace(".html", "")
    }

    #[test]
    fn no_page_is_named_like_a_device() {
        let students = ["Con", "con_", "NUL", "com1", "LPT²", "Conrad", "com10", ""];
        assert_eq!(
            stems(&students),
            "Con_ con_~2 NUL_ com1_ LPT²_ Conrad com10 _"
        );
    }

    #[test]
    fn names_that_differ_only_in_case_are_kept_apart() {
        let students = ["a", "A", "ı", "i", "ẞ", "ss", "σ", "ς", "a:b", "a?b"];
        assert_eq!(stems(&students), "a A~2 ı i~2 ẞ ss~2 σ ς~2 a_b a_b~2");
    }
}
