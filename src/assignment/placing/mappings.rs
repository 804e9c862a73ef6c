//! Every way in which a heading's label, with some of those above it, spells a problem's id.

use super::ids::{Ids, Prefix};
use crate::documents::{Document, Heading, Naming};
use crate::text::numbering::is_number;

/// So many spellings are followed down from one heading. Homework has two or three.
const MOST_SPELLINGS: usize = 16;

/// Where the ids of some problems start, and so how their labels are read.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Frame {
    /// The heading that they all stand under, whose number is no part of the ids.
    pub above: Option<usize>,
    pub start: Start,
    /// Whether one of the labels says "Problem".
    pub says_problem: bool,
    /// That of such a label.
    pub series: String,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Start {
    Label,
    /// "Homework 3" and "1." are q3.1.
    Sheet,
    /// The number in the file's name comes first: "(a)" in `q1.tex` is q1a.
    FileName,
    /// The number that all ids share is left out: "(a)" is q3a where there are only q3a and q3b.
    SharedNumber,
    /// With the sheet's number: "Exercise 3.1" is the first problem of sheet 3.
    AfterSheet(String),
    OtherLabel,
}

/// A heading that may be a problem's.
#[derive(Clone, Debug)]
pub(super) struct Mapping {
    pub heading: usize,
    pub problem: usize,
    pub spelling: Spelling,
}

/// The start of an id, as the headings down to some heading spell it.
#[derive(Clone, Debug)]
pub(super) struct Spelling {
    pub frame: Frame,
    /// The heading that it starts at.
    pub first: usize,
    /// The last heading whose numbers it has.
    latest: usize,
    prefix: Prefix,
    /// A numbered heading on the way that is passed over, such as a remark's.
    pub passed: Option<usize>,
    /// Where a number was taken for one of another kind, as 2 for b.
    pub converted_after: Option<Prefix>,
}

/// In the order of the headings. `of_file` are the numbers in the file's name.
pub(super) fn all(document: &Document, of_file: &[String], ids: &Ids) -> Vec<Mapping> {
    let by_name = of_file
        .iter()
        .try_fold(Prefix::EMPTY, |prefix, number| ids.after(prefix, number));
    let by_name = by_name
        .filter(|_| !of_file.is_empty())
        .map(|prefix| Spelling::new(None, Start::FileName, 0, prefix));
    let mut speller = Speller {
        headings: &document.headings,
        ids,
        mappings: Vec::new(),
    };
    let mut under: Vec<Vec<Spelling>> = Vec::new();
    for (place, heading) in document.headings.iter().enumerate() {
        let above = heading
            .parent
            .map_or(by_name.as_slice(), |parent| &under[parent]);
        let mut spellings = speller.through(place, above);
        let as_remark = |own: &Spelling| Spelling {
            passed: Some(place),
            ..own.clone()
        };
        spellings.extend(
            heading
                .other_parent
                .iter()
                .flat_map(|&other| &under[other])
                .map(as_remark),
        );
        spellings.truncate(MOST_SPELLINGS);
        under.push(spellings);
    }
    speller.mappings
}

impl Spelling {
    fn new(above: Option<usize>, start: Start, first: usize, prefix: Prefix) -> Self {
        let frame = Frame {
            above,
            start,
            says_problem: false,
            series: String::new(),
        };
        Self {
            frame,
            first,
            latest: first,
            prefix,
            passed: None,
            converted_after: None,
        }
    }
}

struct Speller<'s> {
    headings: &'s [Heading],
    ids: &'s Ids<'s>,
    mappings: Vec<Mapping>,
}

impl Speller<'_> {
    /// Notes the mappings of a heading, and returns the spellings that go on under it.
    fn through(&mut self, place: usize, above: &[Spelling]) -> Vec<Spelling> {
        let heading = &self.headings[place];
        let numbers = &heading.numbers[..];
        let mut spellings = Vec::new();
        for spelling in above {
            let repeated = heading.count_repeated(self.ids.numbers(spelling.prefix));
            if numbers.len() == repeated || heading.naming == Naming::Sheet {
                spellings.push(spelling.clone());
                continue;
            }
            spellings.extend(self.spell(place, spelling.clone(), &numbers[repeated..]));
            if heading.naming != Naming::Problem && !heading.has_part && spelling.passed.is_none() {
                spellings.push(Spelling {
                    passed: Some(place),
                    ..spelling.clone()
                });
            }
        }
        let fresh = |start| Spelling::new(heading.parent, start, place, Prefix::EMPTY);
        let start = if heading.naming == Naming::Sheet {
            Start::Sheet
        } else {
            Start::Label
        };
        spellings.extend(self.spell(place, fresh(start), numbers));
        spellings.extend(self.spell(place, fresh(Start::OtherLabel), &heading.other_numbers));
        if let Some(shared) = self
            .ids
            .shared_number()
            .filter(|_| !numbers.iter().any(|own| is_number(own)))
        {
            let spelling = Spelling::new(heading.parent, Start::SharedNumber, place, shared);
            spellings.extend(self.spell(place, spelling, numbers));
        }
        if let [sheet, own @ ..] = numbers
            && own.first().is_some_and(|first| is_number(first))
        {
            spellings.extend(self.spell(place, fresh(Start::AfterSheet(sheet.clone())), own));
        }
        spellings
    }

    /// Adds a heading's numbers to a spelling. Those past the longest id are parts of its problem.
    fn spell(
        &mut self,
        place: usize,
        mut spelling: Spelling,
        numbers: &[String],
    ) -> Option<Spelling> {
        let (ids, heading) = (self.ids, &self.headings[place]);
        let first = numbers.first()?;
        // Under "1.1", a 2 is a step of that part, and not the next part.
        let is_like_first =
            |passed: usize| is_number(&self.headings[passed].numbers[0]) == is_number(first);
        let is_just_passed =
            |&passed: &usize| passed >= spelling.latest && heading.naming != Naming::Problem;
        if spelling
            .passed
            .filter(is_just_passed)
            .is_some_and(is_like_first)
        {
            return None;
        }
        spelling.frame.says_problem |= heading.naming == Naming::Problem;
        spelling.frame.series += &heading.series;
        spelling.latest = place;
        let may_convert = !heading.has_part && spelling.passed.is_none();
        let mut longest = None;
        let mut is_whole = true;
        for number in numbers {
            let prefix = spelling.prefix;
            let converted = || {
                ids.after_like(prefix, number).filter(|_| {
                    may_convert && (prefix != Prefix::EMPTY || heading.naming == Naming::Problem)
                })
            };
            let Some(longer) = ids.after(prefix, number).or_else(converted) else {
                is_whole = false;
                break;
            };
            if ids.numbers(longer).last() != Some(&number.as_str()) {
                spelling.converted_after.get_or_insert(prefix);
            }
            spelling.prefix = longer;
            longest = Some(spelling.clone())
                .filter(|_| !ids.problems(longer).is_empty())
                .or(longest);
        }
        if let Some(spelling) = longest.filter(|_| heading.naming != Naming::Sheet) {
            let mapping = |&problem| Mapping {
                heading: place,
                problem,
                spelling: spelling.clone(),
            };
            self.mappings
                .extend(ids.problems(spelling.prefix).iter().map(mapping));
        }
        is_whole.then_some(spelling)
    }
}
