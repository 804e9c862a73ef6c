//! Which problem each entry of a document answers: by its comment, its caption, its
//! headings, or the name of its file.

use super::numbers::fit;
use crate::assignment::matcher::{Matcher, Strength};
use crate::documents::{Caption, Document, Entry, Heading, Naming, numbers_at_start_of};
use crate::formats::without_extensions;

/// So many numbered headings may stand above those that number the problems.
const MOST_OUTER_HEADINGS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placing {
    Problem(usize),
    /// With the reason.
    Nowhere(&'static str),
}

pub(crate) const CONFLICT: Placing =
    Placing::Nowhere("its heading and its file's name say different problems");
const NO_SUCH_PROBLEM: Placing = Placing::Nowhere("its heading matches no problem");
const UNSAID: Placing = Placing::Nowhere("no heading or caption says which problem it answers");

impl Placing {
    /// `None` if it has none.
    pub fn problem(self) -> Option<usize> {
        match self {
            Self::Problem(problem) => Some(problem),
            Self::Nowhere(_) => None,
        }
    }

    fn among(problems: &[usize]) -> Self {
        match *problems {
            [] => UNSAID,
            [only] => Self::Problem(only),
            _ => Self::Nowhere("its heading or caption fits several problems"),
        }
    }
}

/// What the name of a file says of its problem.
#[derive(Clone, Copy)]
pub(crate) struct Name {
    pub problem: usize,
    /// As `q1.tex` is, but not `1.tex`, which may be the first homework.
    pub is_plain: bool,
}

/// The place of each entry. `name_of` says what the name of an entry's file says.
pub(crate) fn place_all(
    document: &Document,
    file_name: &str,
    name_of: impl Fn(&Entry) -> Option<Name>,
    matcher: &Matcher,
) -> Vec<Placing> {
    let placer = Placer {
        document,
        matcher,
        ids: matcher.numbers(),
        // In `q1.tex`, "(a)" is q1a.
        of_file: heading_of(numbers_at_start_of(
            &without_extensions(file_name).to_uppercase(),
        )),
        has_problems: document.sections.iter().flatten().any(is_problem),
    };
    let by_headings = placer.sections();
    let has_several_answers = document.has_several_answers();
    let mut problems = document
        .sections
        .iter()
        .flatten()
        .filter(|own| is_problem(own));
    let first_problem = problems.next();
    let has_several_problems = problems.any(|other| Some(other) != first_problem);
    let place = |entry: &Entry| {
        if let Some(marker) = &entry.marker {
            let problems: Vec<_> = matcher
                .in_text(marker)
                .iter()
                .map(|found| found.problem)
                .collect();
            let place = Placing::among(&problems).problem().map(Placing::Problem);
            return place.unwrap_or(Placing::Nowhere(
                "its `nerode:` comment names no one problem",
            ));
        }
        let placed = placer.with_captions(by_headings[entry.section], &entry.captions);
        let Some(name) = name_of(entry) else {
            return placed;
        };
        let is_under_problem = document.sections[entry.section].iter().any(is_problem);
        let named = Placing::Problem(name.problem);
        let has_caption = !entry.captions.is_empty();
        match placed {
            _ if placed == named => named,
            // The file may be one problem's, with the heading of a template.
            Placing::Problem(_)
                if is_under_problem && !has_several_problems && !has_several_answers =>
            {
                CONFLICT
            }
            Placing::Problem(_) if is_under_problem => placed,
            Placing::Problem(_) if has_several_answers && (has_caption || !name.is_plain) => placed,
            Placing::Nowhere(_) if is_under_problem && by_headings.contains(&named) => placed,
            NO_SUCH_PROBLEM if placer.is_numbered_as_sheet(entry, name.problem) => CONFLICT,
            _ => named,
        }
    };
    document.entries.iter().map(place).collect()
}

/// Whether a document in which no heading names the assignment's only problem may be all for
/// that. What stands under "Problem 2" is no answer to q1.
pub(crate) fn may_answer_only_problem(document: &Document, matcher: &Matcher) -> bool {
    let mut problems: Vec<_> = document
        .sections
        .iter()
        .flatten()
        .filter(|own| is_problem(own))
        .collect();
    problems.dedup();
    problems.len() <= usize::from(matcher.numbers()[0].is_empty())
}

fn is_problem(heading: &Heading) -> bool {
    heading.naming == Naming::Problem
}

fn heading_of(numbers: Vec<String>) -> Heading {
    Heading {
        numbers,
        naming: Naming::Typed,
        ..Heading::default()
    }
}

struct Placer<'p> {
    document: &'p Document,
    matcher: &'p Matcher,
    ids: Vec<Vec<&'p str>>,
    /// With the numbers in the file's name, if it has any.
    of_file: Heading,
    /// Whether some heading says "Problem". Places in a list then say nothing by themselves.
    has_problems: bool,
}

impl Placer<'_> {
    /// Whether "Problem 7" over an entry may be a problem of the sheet that is not graded.
    /// "Exercise 1.6" is rather a textbook's number for the file's own problem.
    fn is_numbered_as_sheet(&self, entry: &Entry, own: usize) -> bool {
        let mut headings = self.document.sections[entry.section].iter();
        self.ids.len() > 1
            && !self.ids[own].is_empty()
            && headings.any(|heading| is_problem(heading) && heading.numbers.len() == 1)
    }

    /// The place of each section. Where no heading says "Problem", the problems are
    /// numbered at the depth that answers most of them.
    fn sections(&self) -> Vec<Placing> {
        let at_depth = |depth| -> Vec<_> {
            let sections = self.document.sections.iter();
            sections
                .map(|headings| self.section(headings, depth))
                .collect()
        };
        let answered = |places: &Vec<Placing>| {
            let entries = self
                .document
                .entries
                .iter()
                .filter(|entry| entry.stands_out());
            let mut problems: Vec<_> = entries
                .filter_map(|entry| places[entry.section].problem())
                .collect();
            problems.sort_unstable();
            problems.dedup();
            problems.len()
        };
        let deepest = if self.has_problems {
            0
        } else {
            MOST_OUTER_HEADINGS
        };
        // Of those that answer as many, the last is taken.
        let at_depths = (0..=deepest).rev().map(at_depth);
        self.on_numbered_sheet()
            .into_iter()
            .chain(at_depths)
            .max_by_key(answered)
            .unwrap_or_default()
    }

    /// The places if "Exercise 3.1" is the first of sheet 3. `None` if it cannot be.
    fn on_numbered_sheet(&self) -> Option<Vec<Placing>> {
        let headings = self.document.sections.iter().flatten();
        let mut problems = headings.filter(|heading| is_problem(heading));
        let sheet = problems.clone().next()?.numbers.first()?;
        let is_on_sheet = |heading: &Heading| match &heading.numbers[..] {
            [first, second, ..] => first == sheet && second.parse::<u16>().is_ok(),
            _ => false,
        };
        let without_sheet = |headings: &Vec<Heading>| {
            let mut headings = headings.clone();
            for heading in headings.iter_mut().filter(|heading| is_problem(heading)) {
                heading.numbers.remove(0);
            }
            self.section(&headings, 0)
        };
        let sections = self.document.sections.iter();
        problems
            .all(is_on_sheet)
            .then(|| sections.map(without_sheet).collect())
    }

    fn section(&self, headings: &[Heading], depth: usize) -> Placing {
        let is_unnumbered = |problem: &usize| self.ids[*problem].is_empty();
        let innermost_first = || headings.iter().rev();
        let by_label = innermost_first().find_map(|heading| self.named_in(heading.label.as_ref()?));
        let by_title = innermost_first().find_map(|heading| self.named_in(&heading.title));
        if let Some(problem) = by_title
            .filter(is_unnumbered)
            .or(by_label.filter(is_unnumbered))
        {
            return Placing::Problem(problem);
        }
        let mut numbered: Vec<_> = headings
            .iter()
            .filter(|heading| !heading.numbers.is_empty())
            .collect();
        if numbered.iter().copied().any(is_problem) {
            return self.under_problem(&numbered);
        }
        if let Some(problem) = by_label {
            return Placing::Problem(problem);
        }
        if !self.of_file.numbers.is_empty() {
            numbered.insert(0, &self.of_file);
        }
        let counted = numbered
            .iter()
            .take_while(|heading| heading.naming == Naming::Counted);
        let outer = if self.has_problems {
            counted.count()
        } else {
            depth
        };
        match fit(numbered.get(outer..).unwrap_or_default(), &self.ids) {
            Some(fit) => Placing::among(&fit.problems),
            None if numbered.is_empty() => by_title.map_or(UNSAID, Placing::Problem),
            None => UNSAID,
        }
    }

    /// An id may start at a heading that says "Problem", or further out if it takes that in.
    fn under_problem(&self, numbered: &[&Heading]) -> Placing {
        let first = numbered.iter().copied().position(is_problem).unwrap_or(0);
        let from = |start: usize| {
            let fit = fit(&numbered[start..], &self.ids)?;
            let reach = start + fit.length;
            (is_problem(numbered[start]) || start < first && reach > first).then_some((reach, fit))
        };
        let best = (0..numbered.len())
            .rev()
            .filter_map(from)
            .max_by_key(|(reach, _)| *reach);
        best.map_or(NO_SUCH_PROBLEM, |(_, fit)| Placing::among(&fit.problems))
    }

    /// A float may stand far from its text, so its caption counts for more than its
    /// headings. Its label does not, since labels are copied and never seen.
    fn with_captions(&self, by_headings: Placing, captions: &[Caption]) -> Placing {
        let named = |caption: &Caption| {
            let numbers = numbers_at_start_of(
                caption
                    .text
                    .rsplit(':')
                    .next()
                    .filter(|_| !caption.is_printed)
                    .unwrap_or(&caption.text),
            );
            let by_numbers = fit(&[&heading_of(numbers)], &self.ids)
                .and_then(|fit| Placing::among(&fit.problems).problem());
            Some((
                caption.is_printed,
                by_numbers.or_else(|| self.named_in(&caption.text))?,
            ))
        };
        match (captions.iter().filter_map(named).max(), by_headings) {
            (None, _) => by_headings,
            (Some((false, problem)), Placing::Problem(other)) if problem != other => {
                Placing::Nowhere("its label and its heading name different problems")
            }
            (Some((_, problem)), _) => Placing::Problem(problem),
        }
    }

    /// The one problem that a text names by more than a number.
    fn named_in(&self, text: &str) -> Option<usize> {
        match &self.matcher.in_text(text)[..] {
            [only] if only.strength > Strength::Number => Some(only.problem),
            _ => None,
        }
    }
}
