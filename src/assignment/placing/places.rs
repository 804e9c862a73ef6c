//! Which problem each entry of a document answers: by its comment, its caption, its
//! headings, or the name of its file.

use super::alignment::align;
use super::doubts::{Fit, Fits};
use super::ids::Ids;
use super::mappings;
use crate::assignment::matcher::{Matcher, Strength};
use crate::documents::{Caption, Document, Entry, Heading, Naming, numbers_at_start_of};
use crate::formats::without_extensions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placing {
    Problem(usize),
    /// With the reason.
    Nowhere(&'static str),
}

pub(crate) const CONFLICT: Placing =
    Placing::Nowhere("its heading and its file's name say different problems");
pub(crate) const TIE: Placing =
    Placing::Nowhere("the document's numbers fit the problems in more than one way");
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
            _ => Self::Nowhere("its comment or caption fits several problems"),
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
    let ids = Ids::new(matcher.numbers());
    let of_file = numbers_at_start_of(&without_extensions(file_name).to_uppercase());
    let placer = Placer {
        document,
        matcher,
        fits: align(document, mappings::all(document, &of_file, &ids), &ids),
        ids,
    };
    let by_headings: Vec<_> = (0..document.sections.len())
        .map(|section| placer.section(section))
        .collect();
    let has_several_answers = document.has_several_answers();
    let has_several_problems = count_problems(document) > 1;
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
        let is_under_problem = document.headings_of(entry.section).any(is_problem);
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
    count_problems(document) <= usize::from(matcher.numbers()[0].is_empty())
}

/// How many different labels say "Problem".
fn count_problems(document: &Document) -> usize {
    let problems = document.numbered_headings().filter(|own| is_problem(own));
    let mut labels: Vec<_> = problems.map(|own| &own.numbers).collect();
    labels.dedup();
    labels.len()
}

fn is_problem(heading: &Heading) -> bool {
    heading.naming == Naming::Problem
}

struct Placer<'p> {
    document: &'p Document,
    matcher: &'p Matcher,
    ids: Ids<'p>,
    fits: Fits,
}

impl Placer<'_> {
    /// Whether "Problem 7" over an entry may be a problem of the sheet that is not graded.
    /// "Exercise 1.6" is rather a textbook's number for the file's own problem.
    fn is_numbered_as_sheet(&self, entry: &Entry, own: usize) -> bool {
        let mut headings = self.document.headings_of(entry.section);
        self.ids.count() > 1
            && !self.ids.numbers_of(own).is_empty()
            && headings.any(|heading| is_problem(heading) && heading.numbers.len() == 1)
    }

    /// An id without numbers is looked for in titles. A LaTeX `\label` comes before bare numbers.
    fn section(&self, section: usize) -> Placing {
        let headings = || self.document.headings_of(section);
        let by_anchor = headings().find_map(|heading| self.named_in(heading.anchor.as_ref()?));
        let by_title = headings().find_map(|heading| self.named_in(&heading.title));
        let is_unnumbered = |problem: &usize| self.ids.numbers_of(*problem).is_empty();
        let is_under_problem = headings().any(is_problem);
        let by_name = by_title
            .filter(is_unnumbered)
            .or(by_anchor.filter(|own| is_unnumbered(own) || !is_under_problem));
        let mut places = self.document.outwards_from(self.document.sections[section]);
        match (by_name, places.find_map(|place| self.fits.get(&place))) {
            (Some(problem), _) | (_, Some(&Fit::Problem(problem))) => Placing::Problem(problem),
            (_, Some(Fit::Tie)) => TIE,
            _ if is_under_problem => NO_SUCH_PROBLEM,
            _ if headings().any(Heading::is_numbered) => UNSAID,
            _ => by_title.map_or(UNSAID, Placing::Problem),
        }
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
            let by_numbers = Placing::among(self.ids.longest_at_start_of(&numbers)).problem();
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
