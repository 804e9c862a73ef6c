//! The students who have been met so far, each with their files.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::hand_in::HandIn;
use super::listed::{Location, OwnFile};
use super::people::squashed;
use super::place::Place;
use super::student::Student;
use crate::text::Message;

/// What the name of a file or folder at the top says.
#[derive(Clone)]
pub(super) struct Claim {
    pub student: Student,
    /// Tells students apart where the name and id may not.
    pub email: Option<String>,
    /// 0 where the layout has no dates, and `None` if the date could not be read.
    pub attempt: Option<u64>,
    /// What is left of the name for the student's own file.
    pub rest: String,
    /// Where the layout settles it.
    pub problem: Option<usize>,
    /// The platform wrote the file, so it only shows that the student exists.
    pub is_receipt: bool,
    /// Why the file does not count, where the platform says so.
    pub skipped: Option<Message>,
}

impl Claim {
    /// One with no date.
    pub fn new(name: &str, id: Option<&str>, rest: &str) -> Self {
        let student = Student {
            name: name.trim().to_owned(),
            id: id.map(str::to_owned),
            ..Student::default()
        };
        Self {
            student,
            email: None,
            attempt: Some(0),
            rest: rest.to_owned(),
            problem: None,
            is_receipt: false,
            skipped: None,
        }
    }

    fn identity(&self) -> Identity {
        // A student can be renamed between two attempts, but where there is a date
        // the id is sure.
        let id_is_sure = self.student.id.is_some() && self.attempt != Some(0);
        let name = if id_is_sure { "" } else { &self.student.name };
        Identity {
            name: name.to_owned(),
            id: self.student.id.clone(),
            email: self.email.clone(),
        }
    }
}

/// What two claims share if they are one student's.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Identity {
    name: String,
    id: Option<String>,
    email: Option<String>,
}

struct Record {
    hand_in: HandIn,
    has_unread_date: bool,
}

#[derive(Default)]
pub(super) struct Register {
    records: BTreeMap<Identity, Record>,
    /// The first spelling of each name that came from a file's name.
    spellings: HashMap<String, String>,
}

impl Register {
    /// Whether nobody has been met yet.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// Notes that a student exists, and gives what they have handed in so far.
    pub fn enrol(&mut self, claim: &Claim) -> &mut HandIn {
        let new_record = || Record {
            hand_in: HandIn::new(claim.student.clone()),
            has_unread_date: false,
        };
        let record = self
            .records
            .entry(claim.identity())
            .or_insert_with(new_record);
        record.has_unread_date |= claim.attempt.is_none();
        record.hand_in.student.late |= claim.student.late;
        &mut record.hand_in
    }

    /// Gives the file at a place to the student who claims it.
    pub fn add(&mut self, claim: Claim, place: &Place) {
        let hand_in = self.enrol(&claim);
        if claim.is_receipt || place.file.is_folder() {
            return;
        }
        let own_name = match place.below {
            Some(below) if claim.rest.is_empty() => below.to_owned(),
            Some(below) => format!("{}/{below}", claim.rest),
            None => claim.rest,
        };
        let mut listed = place.file.clone();
        if let Some(why) = claim.skipped {
            listed.location = Location::Skipped(why);
        }
        hand_in.files.push(OwnFile {
            listed,
            own_name,
            attempt: claim.attempt.unwrap_or(0),
            problem: claim.problem,
        });
    }

    /// The first spelling of a name: `Sample One` and `sample_one` are one student.
    pub fn spelt(&mut self, name: &str) -> String {
        let mut words: Vec<_> = name.split([' ', '_', '-', '.']).collect();
        words.retain(|word| !word.is_empty());
        let spelling = self.spellings.entry(words.join(" ").to_lowercase());
        spelling.or_insert_with(|| name.to_owned()).clone()
    }

    /// Lets the names known so far count as first spellings.
    pub fn keep_spellings(&mut self) {
        let names: Vec<_> = self.names().map(str::to_owned).collect();
        for name in names {
            self.spelt(&name);
        }
    }

    /// A claim on the latest attempt of the student with this name, if there is just one.
    pub fn only_namesake(&self, name: &str) -> Option<Claim> {
        let name = squashed(name);
        let has_name = |record: &Record| squashed(&record.hand_in.student.name) == name;
        let mut namesakes = self.records.iter().filter(|(_, record)| has_name(record));
        let (identity, Record { hand_in, .. }) = namesakes.next()?;
        if namesakes.next().is_some() {
            return None;
        }
        let latest = hand_in.files.iter().map(|file| file.attempt).max()?;
        Some(Claim {
            student: hand_in.student.clone(),
            email: identity.email.clone(),
            attempt: Some(latest),
            ..Claim::new("", None, "")
        })
    }

    /// The longest known name with which a file's name starts.
    pub fn name_at_start_of(&self, file_name: &str) -> Option<&str> {
        let is_start = |name: &&str| {
            let Some((start, rest)) = file_name.split_at_checked(name.len()) else {
                return false;
            };
            start.eq_ignore_ascii_case(name) && !rest.starts_with(char::is_alphanumeric)
        };
        self.names().filter(is_start).max_by_key(|name| name.len())
    }

    /// Those of the students so far.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.records.keys().map(|identity| identity.name.as_str())
    }

    /// Those with an attempt whose date could not be read, and several files.
    pub fn with_unread_dates(&self) -> impl Iterator<Item = &str> {
        let matters = |record: &&Record| record.has_unread_date && record.hand_in.files.len() > 1;
        self.records
            .values()
            .filter(matters)
            .map(|record| record.hand_in.student.name.as_str())
    }

    /// Everyone's files. Where a date could not be read, all count as one attempt.
    pub fn finish(self) -> Vec<HandIn> {
        let mut hand_ins = Vec::with_capacity(self.records.len());
        for mut record in self.records.into_values() {
            if record.has_unread_date {
                for file in &mut record.hand_in.files {
                    file.attempt = 0;
                }
            }
            hand_ins.push(record.hand_in);
        }
        hand_ins
    }
}
