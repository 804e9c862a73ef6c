//! The mappings that share a frame, and how much speaks for each such group.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::ids::{Ids, Prefix};
use super::layout::Layout;
use super::mappings::{Frame, Mapping, Start};
use crate::documents::{Document, Naming};

pub(super) struct Group {
    pub found: BTreeMap<usize, Found>,
    pub start: Start,
    pub says_problem: bool,
    /// Whether its list may stand beside the heading that it is under.
    pub is_beside: bool,
    /// Whether it may be the steps of one problem, as it stands under that problem's number.
    pub may_be_steps: bool,
    /// Whether its labels are only the numbers that sections get in print.
    pub is_of_counted_sections: bool,
    is_under_answers: bool,
    /// How much of what is printed it has to ignore.
    liberties: usize,
}

/// The headings that one problem has in a group.
pub(super) struct Found {
    /// There is at least one. A sheet's question and its answer may each have one.
    pub headings: Vec<usize>,
    pub has_piece: bool,
    /// They stand under different remarks or steps.
    pub is_tie: bool,
}

/// The greater is the better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merit {
    /// It has pieces under "Answers", so any other list of the same numbers is the questions.
    pub is_under_answers: bool,
    /// How many problems it finds by labels that say "Problem", in any language.
    pub saying_problem: usize,
    pub problems: usize,
    /// How many printed numbers it leaves out.
    pub liberties: Reverse<usize>,
    /// How many of its problems have a piece.
    pub with_piece: usize,
}

impl Group {
    pub fn merit(&self) -> Merit {
        Merit {
            is_under_answers: self.is_under_answers,
            saying_problem: if self.says_problem {
                self.found.len()
            } else {
                0
            },
            problems: self.found.len(),
            liberties: Reverse(self.liberties),
            with_piece: self.found.values().filter(|own| own.has_piece).count(),
        }
    }
}

/// Those that a document can have been meant to have.
pub(super) fn groups(
    document: &Document,
    layout: &Layout,
    mappings: Vec<Mapping>,
    ids: &Ids,
) -> Vec<Group> {
    let mut by_frame = BTreeMap::<Frame, Vec<Mapping>>::new();
    for mapping in mappings {
        by_frame
            .entry(mapping.spelling.frame.clone())
            .or_default()
            .push(mapping);
    }
    let grouper = Grouper {
        document,
        layout,
        ids,
    };
    by_frame
        .into_iter()
        .filter_map(|(frame, mappings)| grouper.group(&frame, mappings))
        .collect()
}

struct Grouper<'g> {
    document: &'g Document,
    ids: &'g Ids<'g>,
    layout: &'g Layout<'g>,
}

impl Grouper<'_> {
    fn group(&self, frame: &Frame, mut mappings: Vec<Mapping>) -> Option<Group> {
        let (headings, layout) = (&self.document.headings, self.layout);
        let above = || self.document.outwards_from(frame.above);
        let is_beside = mappings
            .iter()
            .all(|own| headings[own.spelling.first].may_be_outermost)
            && !above().any(|own| layout.divides(own));
        let left_out: Vec<_> = above()
            .filter(|&own| headings[own].is_numbered() && !is_beside && !layout.divides(own))
            .collect();
        let is_under_problem = left_out
            .iter()
            .any(|&own| headings[own].naming == Naming::Problem);
        // Where headings say "Problem", what other lists count is no problem.
        let is_counted = |own: &Mapping| headings[own.spelling.first].naming == Naming::Counted;
        let is_under_answers = above().any(|own| headings[own].says_answers());
        if layout.has_problems && !frame.says_problem && !is_under_problem && !is_under_answers {
            mappings.retain(|own| {
                !is_counted(own) || frame.start == Start::FileName || self.is_in_one_label(own)
            });
        }
        mappings.retain(|own| {
            !(layout.divides(own.heading) && headings[own.heading].naming == Naming::Counted)
        });
        let found = self.best_for_each_problem(&mappings);
        let are_whole_ids = mappings.iter().all(|own| self.is_in_one_label(own));
        let is_allowed = match &frame.start {
            Start::Label | Start::Sheet | Start::FileName => true,
            Start::SharedNumber => left_out.is_empty() && found.len() > 1,
            Start::AfterSheet(sheet) => layout.sheet == Some(sheet),
            Start::OtherLabel => found.len() > 1 || are_whole_ids,
        };
        let is_under_answers =
            is_under_answers && !is_under_problem && found.values().any(|own| own.has_piece);
        let telling = left_out
            .iter()
            .filter(|&&own| !self.is_wrapper(own))
            .count();
        let is_other_start = !matches!(frame.start, Start::Label | Start::FileName);
        let takes_sheet_for_problem = frame.start == Start::Label
            && layout.sheet.is_some()
            && mappings.iter().any(|own| {
                self.ids.numbers_of(own.problem).len() < headings[own.heading].numbers.len().min(2)
            });
        (is_allowed && !found.is_empty()).then(|| Group {
            found,
            start: frame.start.clone(),
            says_problem: frame.says_problem,
            is_beside,
            may_be_steps: telling > 0 && !(frame.says_problem || are_whole_ids || is_under_answers),
            is_of_counted_sections: mappings
                .iter()
                .all(|own| is_counted(own) && headings[own.heading].is_section),
            is_under_answers,
            liberties: telling + usize::from(is_other_start || takes_sheet_for_problem),
        })
    }

    /// One heading round all the answers says nothing, unless it is typed as a problem's.
    fn is_wrapper(&self, place: usize) -> bool {
        let heading = &self.document.headings[place];
        let is_problems = match heading.naming {
            Naming::Problem => true,
            Naming::Counted if heading.is_section => false,
            _ => {
                self.layout.has_siblings(place)
                    || self.ids.after(Prefix::EMPTY, &heading.numbers[0]).is_some()
            }
        };
        self.layout.has_all_pieces(place) && !is_problems
    }

    /// As 1.6 is in "1.6 (a)", which means the same wherever it stands.
    fn is_in_one_label(&self, mapping: &Mapping) -> bool {
        let first = &self.document.headings[mapping.spelling.first];
        let is_other = mapping.spelling.frame.start == Start::OtherLabel;
        let label = if is_other {
            &first.other_numbers
        } else {
            &first.numbers
        };
        let id = self.ids.numbers_of(mapping.problem);
        label.len().min(id.len()) > 1 && label[..2] == id[..2]
    }

    /// A letter is not taken for a number where the parts have the letters too. And a label that
    /// stands right under its problem's beats one under a remark.
    fn best_for_each_problem(&self, mappings: &[Mapping]) -> BTreeMap<usize, Found> {
        let mut exact: Vec<_> = mappings
            .iter()
            .filter(|own| own.spelling.converted_after.is_none())
            .map(|own| self.ids.numbers_of(own.problem))
            .collect();
        exact.sort_unstable();
        exact.dedup();
        let has_exact_sibling = |prefix: Prefix| {
            let shared = self.ids.numbers(prefix);
            exact
                .iter()
                .any(|id| id.len() > shared.len() && id.starts_with(shared))
        };
        let mut by_problem = BTreeMap::<usize, Vec<&Mapping>>::new();
        for mapping in mappings
            .iter()
            .filter(|own| !own.spelling.converted_after.is_some_and(has_exact_sibling))
        {
            by_problem.entry(mapping.problem).or_default().push(mapping);
        }
        let found = |(problem, mut mappings): (usize, Vec<&Mapping>)| {
            if mappings.iter().any(|own| own.spelling.passed.is_none()) {
                mappings.retain(|own| own.spelling.passed.is_none());
            }
            let own = Found {
                headings: mappings.iter().map(|own| own.heading).collect(),
                has_piece: mappings
                    .iter()
                    .any(|own| self.layout.has_piece(own.heading)),
                is_tie: mappings
                    .iter()
                    .any(|own| own.spelling.passed != mappings[0].spelling.passed),
            };
            (problem, own)
        };
        by_problem.into_iter().map(found).collect()
    }
}
