//! A scanned document, with the place of each of its entries.

use crate::assignment::matcher::Matcher;
use crate::assignment::placing::{Name, Place, places};
use crate::automata::Fingerprint;
use crate::documents::wording::{describe, marker};
use crate::documents::{Document, Entry, Sort};
use crate::grade::{File, GradedPiece, Outcome};
use crate::text::{Message, message};

pub(in crate::grade) struct Homework<'a> {
    pub file: &'a File,
    /// All of the hand-in, some of which it may include.
    files: &'a [File],
    pub document: Document,
    /// One for each entry.
    pub places: Vec<Place>,
    /// Whether its name says that it is for one problem.
    pub is_named: bool,
    /// The entries that have been graded as the answers to their problems.
    pub graded: Vec<GradedEntry>,
}

pub(in crate::grade) struct GradedEntry {
    pub entry: usize,
    pub problem: usize,
    pub is_correct: bool,
    pub fingerprint: Option<Fingerprint>,
}

impl<'a> Homework<'a> {
    /// Places the entries. `name_of` says what a file's name says.
    pub fn new(
        file: &'a File,
        files: &'a [File],
        document: Document,
        name_of: impl Fn(&File) -> Option<Name>,
        matcher: &Matcher,
    ) -> Self {
        let own_name = name_of(file);
        let included: Vec<_> = document
            .included()
            .map(|number| (number, name_of(&files[number])))
            .collect();
        let name_of_entry = |entry: &Entry| {
            let number = document.neighbour_of(entry);
            let found = included.iter().find(|(own, _)| Some(*own) == number);
            found.and_then(|&(_, name)| name).or(own_name)
        };
        Self {
            file,
            files,
            places: places(&document, file.name(), name_of_entry, matcher),
            document,
            is_named: own_name.is_some(),
            graded: Vec::new(),
        }
    }

    /// Each entry with its number and its place.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (usize, &Entry, Place)> + Clone {
        let pairs = self.document.entries.iter().zip(&self.places).enumerate();
        pairs.map(|(number, (entry, &place))| (number, entry, place))
    }

    /// The entries that start in one file, with their numbers.
    pub fn entries_in(&self, file: &File) -> impl Iterator<Item = (usize, &Entry)> {
        let entries = self.document.entries.iter().enumerate();
        entries.filter(|(_, entry)| self.file_of(entry).path == file.path)
    }

    /// The numbers of a file's entries that are placed under a problem, or else of all.
    pub fn for_problem_in(&self, file: &File, problem: usize) -> Vec<usize> {
        let all = || self.entries_in(file).map(|(number, _)| number);
        let is_placed = |&number: &usize| self.places[number] == Place::Problem(problem);
        let is_any_placed = all().any(|number| is_placed(&number));
        all()
            .filter(|number| !is_any_placed || is_placed(number))
            .collect()
    }

    fn file_of(&self, entry: &Entry) -> &'a File {
        let included = self.document.neighbour_of(entry);
        included.map_or(self.file, |number| &self.files[number])
    }

    /// The problems that it has anything for, in order.
    pub fn problems(&self) -> Vec<usize> {
        let mut problems: Vec<_> = self
            .places
            .iter()
            .filter_map(|place| place.problem())
            .collect();
        problems.sort_unstable();
        problems.dedup();
        problems
    }

    /// Gives a problem all that has no place, unless it has a piece already.
    pub fn give_rest_to(&mut self, problem: usize) {
        let own = Place::Problem(problem);
        if self
            .entries()
            .any(|(_, entry, place)| entry.stands_out() && place == own)
        {
            return;
        }
        for place in self
            .places
            .iter_mut()
            .filter(|place| place.problem().is_none())
        {
            *place = own;
        }
    }

    /// What an entry has come to as an answer, if it has been taken for one.
    pub fn result_of(&self, entry: usize) -> Option<&GradedEntry> {
        self.graded.iter().find(|graded| graded.entry == entry)
    }

    /// Whether it has more than prose.
    pub fn may_hold_answers(&self) -> bool {
        self.document
            .entries
            .iter()
            .any(|entry| entry.sort != Sort::Text)
    }

    /// "the table at lines 3–9", for a sentence.
    pub fn describe(&self, entry: &Entry) -> Message {
        describe(&self.document, entry)
    }

    /// How the author can say which piece answers a problem.
    pub fn advice(&self, problem: &str) -> Message {
        let comment = marker(self.file.name(), problem);
        message!(
            "the comment {} on the line above a piece makes it the answer",
            comment
        )
    }

    /// A result that says that it is about an entry.
    pub fn about(&self, entry: &Entry, keeps_source: bool, outcome: Outcome) -> Outcome {
        let source = if keeps_source {
            self.document.excerpt(entry)
        } else {
            Vec::new()
        };
        Outcome {
            file: Some(self.file_of(entry).path.clone()),
            piece: Some(GradedPiece {
                kind: entry.noun.name(),
                lines: self.document.lines(entry),
                source,
            }),
            ..outcome
        }
    }
}
