//! Brightspace: `user-assignment - Name - date[ - file]`.

use super::dates::{numbers, written_moment};
use crate::intake::register::Claim;
use crate::text::numbering::is_number;

const SEPARATOR: &str = " - ";

/// What the name of a file or folder at the top says, if it is Brightspace's.
pub(super) fn read_name(name: &str) -> Option<Claim> {
    let parts: Vec<_> = name.split(SEPARATOR).collect();
    let (user, assignment) = parts[0].split_once('-')?;
    if !is_number(user) || !is_number(assignment) {
        return None;
    }
    // The names of both student and file may hold the separator.
    let date_at = (2..parts.len()).find(|&at| has_year(parts[at]))?;
    let student = parts[1..date_at].join(SEPARATOR);
    let file = parts[date_at + 1..].join(SEPARATOR);
    let mut claim = Claim::new(&student, Some(user), &file);
    claim.attempt = written_moment(parts[date_at]);
    Some(claim)
}

fn has_year(text: &str) -> bool {
    numbers(text)
        .iter()
        .any(|number| (1900..3000).contains(number))
}
