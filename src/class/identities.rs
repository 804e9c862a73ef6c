//! Who is who, where the TA has said that a name is no student of its own, or that it is one.

use std::collections::BTreeMap;

use crate::assignment::{Override, Overrides};
use crate::intake::Class;

/// Gives the files of each student with `same_as` to the other. Returns the names that are gone.
pub(super) fn merge(overrides: &Overrides, class: &mut Class) -> Vec<String> {
    let mut merged = Vec::new();
    for (name, other) in merges_in(overrides) {
        let other = last_in_chain(other, overrides);
        if let ([student], [into]) = (&class.called(name)[..], &class.called(other)[..])
            && student != into
        {
            class.merge(*student, *into);
            merged.push(name.to_owned());
        }
    }
    merged
}

/// Each name with the student whose it is.
pub(super) fn merges_in(overrides: &Overrides) -> impl Iterator<Item = (&str, &str)> {
    let entries = overrides.entries.iter();
    entries.filter_map(|entry| entry.student.as_deref().zip(entry.same_as.as_deref()))
}

/// A student who is given another's files may be given away in turn. A ring ends anywhere.
fn last_in_chain<'a>(mut name: &'a str, overrides: &'a Overrides) -> &'a str {
    for _ in merges_in(overrides) {
        match merges_in(overrides).find(|&(own, _)| own == name) {
            Some((_, next)) => name = next,
            None => break,
        }
    }
    name
}

/// The names that are in doubt or were, each with whether that is settled.
pub(super) fn doubted_names(
    overrides: &Overrides,
    class: &Class,
    merged: &[String],
) -> BTreeMap<String, bool> {
    let confirms = |entry: &&Override| entry.problem.is_none() && entry.accept;
    let entries = overrides.entries.iter().filter(confirms);
    let confirmed = entries.filter_map(|entry| entry.student.as_ref());
    let confirmed = confirmed.filter(|name| !class.called(name).is_empty());
    let settled = confirmed.chain(merged).map(|name| (name.clone(), true));
    let mut names: BTreeMap<_, _> = settled.collect();
    let open = class.doubts.names(|name| !names.contains_key(name));
    names.extend(open.into_iter().map(|name| (name.to_owned(), false)));
    names
}
