//! Signs that the students may have been told apart wrongly.

use std::collections::{BTreeMap, BTreeSet};

use super::evidence::Answers;
use super::hand_in::HandIn;
use super::layout::Layout;
use super::listed::OwnFile;
use super::people::squashed;
use super::platforms;
use super::recognise::is_named_as_download;
use crate::assignment::matcher::{Matcher, is_named_as_section, without_copy_number};
use crate::documents::is_document;
use crate::formats::has_machine_extension;
use crate::grade::Unmatched;
use crate::parallel;
use crate::text::file_name::{extension, last_component};
use crate::text::phrase::{counted, listed};
use crate::text::{Choice, Message, message};

/// So many files of one kind for one problem are more than a student's drafts.
const MANY_FILES: usize = 4;
/// In a smaller class, that each answers one problem may be chance.
const FEWEST_SPLIT: usize = 4;

/// A student, with how many files of each extension they have for each problem.
struct Tally<'a> {
    name: &'a str,
    files: BTreeMap<(Answers, u64, &'a str), usize>,
    answered: BTreeSet<Answers>,
}

impl<'a> Tally<'a> {
    fn of(hand_in: &'a HandIn, matcher: &Matcher) -> Self {
        let mut files = BTreeMap::new();
        for file in &hand_in.files {
            let by_layout = file.problem.map(Answers::Problem);
            if let Some(answers) = by_layout.or_else(|| Answers::of(&file.own_name, matcher)) {
                let kind = (answers, file.attempt, extension(&file.own_name));
                *files.entry(kind).or_default() += 1;
            }
        }
        Self {
            name: &hand_in.student.name,
            answered: files.keys().map(|&(answers, ..)| answers).collect(),
            files,
        }
    }
}

/// What the TA should check about the layout that was taken.
pub(crate) struct Doubts {
    layout: Layout,
    students: usize,
    signs: Vec<Message>,
    /// The paths of answers that are nobody's.
    unowned: Vec<String>,
    /// Each group of names that may be one student's.
    alike: Vec<Vec<String>>,
    /// Those known only from a file that lay beside a platform's download.
    added: Vec<String>,
    /// Those who are not on the roster.
    strangers: Vec<String>,
}

impl Doubts {
    pub(super) fn new(
        layout: Layout,
        hand_ins: &[HandIn],
        strays: &[Unmatched],
        matcher: &Matcher,
    ) -> Self {
        let is_answer =
            |path: &&String| matches!(Answers::of(path, matcher), Some(Answers::Problem(_)));
        let paths = strays.iter().map(|stray| &stray.file);
        let added = hand_ins.iter().filter(|own| own.student.is_added);
        let mut doubts = Self {
            layout,
            students: hand_ins.len(),
            signs: Vec::new(),
            unowned: paths.filter(is_answer).cloned().collect(),
            alike: Vec::new(),
            added: added.map(|own| own.student.name.clone()).collect(),
            strangers: Vec::new(),
        };
        // A platform knows who its students are.
        if platforms::with_layout(layout).is_none() {
            let tallies: Vec<_> =
                parallel::map(hand_ins.iter().collect(), |own| Tally::of(own, matcher));
            doubts.signs.extend(merged(&tallies));
            doubts.signs.extend(all_split(&tallies));
            doubts.signs.extend(no_people(&tallies));
            doubts.signs.extend(without_problems(hand_ins, &tallies));
            doubts.alike = one_name_twice(&tallies);
            if layout != Layout::Folders {
                doubts.alike.extend(likely_splits(&tallies));
                doubts.alike.dedup();
            }
        }
        doubts
    }

    /// Whoever is on the roster is a student, wherever their files lay.
    pub(super) fn follow_roster(&mut self, strangers: Vec<String>) {
        self.added.retain(|name| strangers.contains(name));
        self.strangers = strangers;
    }

    /// The names that may not be those of students of their own. Of several that may be one
    /// student's, the first that is still open needs no answer.
    pub fn names(&self, is_open: impl Fn(&str) -> bool) -> BTreeSet<&str> {
        let of_groups = self.alike.iter().flat_map(|names| {
            let open = names.iter().filter(|name| is_open(name));
            open.skip(1)
        });
        let added = self.added.iter().filter(|name| is_open(name));
        of_groups.chain(added).map(String::as_str).collect()
    }

    /// Without the students and files about which the TA has decided.
    pub fn warnings(
        &self,
        is_open_name: impl Fn(&str) -> bool,
        is_open_file: impl Fn(&str) -> bool,
    ) -> Vec<Message> {
        let mut warnings = Vec::new();
        for names in &self.alike {
            let open: Vec<_> = names.iter().filter(|name| is_open_name(name)).collect();
            if open.len() > 1 {
                let names = listed(open);
                warnings.push(message!(
                    "{} are graded apart, but may be one student",
                    names
                ));
            }
        }
        let paths = listed(self.unowned.iter().filter(|path| is_open_file(path)));
        let unowned = (!paths.is_empty()).then(|| message!("no student was found for {}", paths));
        let signs: Vec<_> = unowned.iter().chain(&self.signs).collect();
        if !signs.is_empty() {
            warnings.push(message!(
                "the layout `{}` gives {}, and may be wrong: {}; \
                 `--layout` or `--pattern` sets another",
                self.layout.name(),
                counted(self.students, "student"),
                Message::joined(signs, ", and ")
            ));
        }
        let strangers = listed(self.strangers.iter().filter(|name| is_open_name(name)));
        if !strangers.is_empty() {
            warnings.push(message!("not on the roster: {}", strangers));
        }
        warnings
    }
}

fn merged(tallies: &[Tally]) -> Option<Message> {
    let many = if tallies.len() == 1 { 2 } else { MANY_FILES };
    let has_many = |tally: &&Tally| {
        let mut for_one_problem = tally
            .files
            .iter()
            .filter(|((answers, ..), _)| *answers != Answers::Everything || tallies.len() == 1);
        for_one_problem.any(|(_, &count)| count >= many)
    };
    let names = listed(tallies.iter().filter(has_many).map(|tally| tally.name));
    (!names.is_empty())
        .then(|| message!("there are several answers to one problem under {}", names))
}

fn all_split(tallies: &[Tally]) -> Option<Message> {
    let has_one = |tally: &&Tally| {
        tally.answered.len() == 1 && !tally.answered.contains(&Answers::Everything)
    };
    let with_one: Vec<_> = tallies.iter().filter(has_one).collect();
    let problems: BTreeSet<_> = with_one.iter().flat_map(|tally| &tally.answered).collect();
    let are_most = with_one.len() >= FEWEST_SPLIT && 4 * with_one.len() >= 3 * tallies.len();
    (are_most && problems.len() > 1)
        .then(|| message!("{} of them answer just one problem each", with_one.len()))
}

/// Such as the zips of two sections' downloads.
fn no_people(tallies: &[Tally]) -> Option<Message> {
    let is_no_person = |name: &&str| is_named_as_section(name) || is_named_as_download(name);
    let names = listed(tallies.iter().map(|tally| tally.name).filter(is_no_person));
    (tallies.len() > 1 && !names.is_empty()).then(|| message!("no person is called {}", names))
}

fn without_problems(hand_ins: &[HandIn], tallies: &[Tally]) -> Option<Message> {
    let is_unclear = |(hand_in, tally): &(&HandIn, &Tally)| {
        let is_machine =
            |file: &OwnFile| has_machine_extension(&file.own_name) && !is_document(&file.own_name);
        tally.answered.is_empty() && hand_in.files.iter().any(is_machine)
    };
    let count = hand_ins.iter().zip(tallies).filter(is_unclear).count();
    let are_most = count >= FEWEST_SPLIT && 2 * count > tallies.len();
    are_most.then(|| message!("{} of them have no file that is named for a problem", count))
}

/// Names with the same words, such as `A_Sample`, `Sample A` and `Sample A (1)`.
fn one_name_twice(tallies: &[Tally]) -> Vec<Vec<String>> {
    let sorted_words = |name: &str| {
        let mut words: Vec<_> = words(without_copy_number(last_component(name))).collect();
        words.sort();
        words.join(" ")
    };
    alike(tallies, sorted_words)
        .map(|alike| names_of(&alike))
        .collect()
}

/// Names such as `sample_even` and `sample_odd`, which start with one word and never answer
/// the same problem.
fn likely_splits(tallies: &[Tally]) -> Vec<Vec<String>> {
    let complete_each_other = |alike: &Vec<&Tally>| {
        let answered = || alike.iter().flat_map(|tally| &tally.answered);
        answered().collect::<BTreeSet<_>>().len() == answered().count()
    };
    let first_word = |name: &str| words(name).next().unwrap_or_default();
    let groups = alike(tallies, first_word).filter(complete_each_other);
    groups.map(|alike| names_of(&alike)).collect()
}

fn words(name: &str) -> impl Iterator<Item = String> {
    let words = name.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(squashed)
}

/// Each group of several students whose names have one key.
fn alike<'t, 'a>(
    tallies: &'t [Tally<'a>],
    key: impl Fn(&str) -> String,
) -> impl Iterator<Item = Vec<&'t Tally<'a>>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for tally in tallies {
        groups.entry(key(tally.name)).or_default().push(tally);
    }
    groups.into_values().filter(|group| group.len() > 1)
}

fn names_of(alike: &[&Tally]) -> Vec<String> {
    alike.iter().map(|tally| tally.name.to_owned()).collect()
}
