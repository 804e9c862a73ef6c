//! A layout that the TA describes, as in `{student}_{attempt}_{file}`.

use std::str::FromStr;

use foldhash::{HashMap, HashSet};

use super::listed::Listed;
use super::place::Place;
use super::platforms::attempt_in;
use super::register::{Claim, Register};
use crate::assignment::matcher::Matcher;
use crate::formats::without_extensions;
use crate::text::file_name::{is_archive, last_component, without_archive_extensions};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Field {
    Student,
    Id,
    Attempt,
    Problem,
    File,
    Anything,
}

const FIELDS: [(&str, Field); 6] = [
    ("{student}", Field::Student),
    ("{id}", Field::Id),
    ("{attempt}", Field::Attempt),
    ("{problem}", Field::Problem),
    ("{file}", Field::File),
    ("*", Field::Anything),
];

#[derive(Clone, PartialEq)]
enum Part {
    Character(char),
    Field(Field),
}

#[derive(Clone)]
pub(crate) struct Pattern {
    pub typed: String,
    parts: Vec<Part>,
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let mut text = typed;
        let mut parts = Vec::new();
        while let Some(first) = text.chars().next() {
            let (part, length) = match FIELDS.iter().find(|(name, _)| text.starts_with(name)) {
                Some(&(name, field))
                    if field != Field::Anything && parts.contains(&Part::Field(field)) =>
                {
                    return Err(format!("{name} can stand only once; write * for the other"));
                }
                Some(&(name, field)) => (Part::Field(field), name.len()),
                None if first == '{' => {
                    let names = FIELDS.map(|(name, _)| name).join(" ");
                    return Err(format!("the fields are {names}"));
                }
                None if first == '\\' => (Part::Character('/'), 1),
                None => (Part::Character(first), first.len_utf8()),
            };
            parts.push(part);
            text = &text[length..];
        }
        if ![Field::Student, Field::Id]
            .iter()
            .any(|&field| parts.contains(&Part::Field(field)))
        {
            return Err("it needs {student} or {id}".to_owned());
        }
        Ok(Self {
            typed: typed.to_owned(),
            parts,
        })
    }
}

impl Pattern {
    /// Gives the files that fit to their students, and returns the others.
    pub(super) fn claim<'a>(
        &self,
        files: &'a [Listed],
        wrappers: &[String],
        register: &mut Register,
        matcher: &Matcher,
    ) -> Vec<&'a Listed> {
        let files: Vec<_> = files.iter().filter(|file| !file.is_folder()).collect();
        let claims_in = |wrapper: &String| -> Vec<_> {
            let read = |file: &&Listed| self.read(file.path.strip_prefix(wrapper)?, matcher);
            files.iter().map(read).collect()
        };
        // Of equals, `max_by_key` takes the last.
        let attempts = wrappers.iter().rev().map(claims_in);
        let claims = attempts.max_by_key(|claims| fit(claims));
        let mut rest = Vec::new();
        for (&file, claim) in files.iter().zip(claims.unwrap_or_default()) {
            match claim {
                Some(claim) => register.add(claim, &Place::loose(file)),
                None => rest.push(file),
            }
        }
        rest
    }

    /// Names may hold the separators, so first each field must look like what it is.
    fn read(&self, path: &str, matcher: &Matcher) -> Option<Claim> {
        [true, false].into_iter().find_map(|is_strict| {
            let mut search = Search {
                path,
                matcher,
                is_strict,
                found: HashMap::default(),
                dead_ends: HashSet::default(),
            };
            let rest = search.rest_after(&self.parts, path)?;
            Some(search.claim(rest))
        })
    }
}

/// How many files fit, and whether they are of several students.
fn fit(claims: &[Option<Claim>]) -> (usize, bool) {
    let students: Vec<_> = claims
        .iter()
        .flatten()
        .map(|claim| &claim.student)
        .collect();
    let are_several = students.iter().any(|student| *student != students[0]);
    (students.len(), are_several)
}

struct Search<'a> {
    path: &'a str,
    matcher: &'a Matcher,
    is_strict: bool,
    found: HashMap<Field, &'a str>,
    /// By how much is left of the pattern and of the path.
    dead_ends: HashSet<(usize, usize)>,
}

impl<'a> Search<'a> {
    /// What is left of a text that the parts fit: nothing, extensions, or a folder's files.
    fn rest_after(&mut self, parts: &[Part], text: &'a str) -> Option<&'a str> {
        match parts.split_first() {
            None => self.may_end_before(text).then_some(text),
            Some((Part::Character(wanted), parts)) => {
                let mut characters = text.chars();
                characters
                    .next()
                    .filter(|own| own.eq_ignore_ascii_case(wanted))?;
                self.rest_after(parts, characters.as_str())
            }
            Some((&Part::Field(field), parts)) => self.rest_after_field(field, parts, text),
        }
    }

    /// Each field takes as little as it can.
    fn rest_after_field(&mut self, field: Field, parts: &[Part], text: &'a str) -> Option<&'a str> {
        if field == Field::File && parts.is_empty() {
            self.found.insert(field, text);
            return Some("");
        }
        if !self.dead_ends.insert((parts.len(), text.len())) {
            return None;
        }
        let longest = text.find('/').unwrap_or(text.len());
        let shortest = usize::from(field != Field::Anything);
        for end in (shortest..=longest).filter(|&end| text.is_char_boundary(end)) {
            let (own, after) = text.split_at(end);
            if self.may_be(field, own)
                && let Some(rest) = self.rest_after(parts, after)
            {
                self.found.insert(field, own);
                return Some(rest);
            }
        }
        None
    }

    fn may_be(&self, field: Field, text: &str) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        match field {
            Field::Attempt if self.is_strict => attempt_in(text).is_some(),
            Field::Attempt => text.contains(is_digit),
            Field::Id if self.is_strict => {
                text.split(['_', ' ']).all(|word| word.contains(is_digit))
            }
            Field::Problem if self.is_strict => self.matcher.exactly(text).is_some(),
            _ => true,
        }
    }

    fn may_end_before(&self, rest: &str) -> bool {
        let name = last_component(self.path);
        let stem = without_extensions(without_archive_extensions(name));
        let follows_folder = self.path[..self.path.len() - rest.len()].ends_with('/');
        rest.is_empty() || rest.starts_with('/') || follows_folder || rest == &name[stem.len()..]
    }

    fn claim(&self, rest: &str) -> Claim {
        let found = |field| self.found.get(&field).copied();
        let id = found(Field::Id);
        let name = found(Field::Student).or(id).unwrap_or_default();
        let mut claim = Claim::new(name, id, &self.own_name(rest));
        claim.attempt = found(Field::Attempt).map_or(Some(0), attempt_in);
        claim.problem = found(Field::Problem).and_then(|problem| self.matcher.exactly(problem));
        claim
    }

    /// What the student chose of the path, with the file's extension.
    fn own_name(&self, rest: &str) -> String {
        let chosen = [Field::Problem, Field::File].map(|field| self.found.get(&field).copied());
        let mut own_name = chosen.into_iter().flatten().collect::<Vec<_>>().join("_") + rest;
        let name = last_component(self.path);
        let extensions = &name[without_extensions(name).len()..];
        if own_name.is_empty() || own_name == extensions {
            own_name = if is_archive(name) { ".zip" } else { name }.to_owned();
        } else if !own_name.ends_with(extensions) {
            own_name += extensions;
        }
        own_name.trim_start_matches('/').to_owned()
    }
}
