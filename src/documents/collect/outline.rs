//! The headings and list items that are in force at a place in a document.

use foldhash::HashSet;

use super::title::{Lead, Numbering, Opening};
use crate::text::numbering::{counts_homework, counts_other_things, is_among, is_number};
use crate::text::phrase::clipped;

const LONGEST_TITLE: usize = 200;
/// These number the stages of one answer.
const STAGE_WORDS: &str = "step case stage round iteration proof claim lemma example table";

/// Where a heading's number comes from, from the least telling to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Naming {
    /// It only has this place among its like.
    #[default]
    Counted,
    Typed,
    /// It says "Problem 2", or the like.
    Problem,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Heading {
    pub title: String,
    /// The name by which the text refers to it.
    pub label: Option<String>,
    /// `1` and `3` for "1.3". Empty if it has no number.
    pub numbers: Vec<String>,
    pub naming: Naming,
}

/// How a heading is set. One takes the place of another that is set in the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Style {
    /// By its level, the outermost being 0. Among sections, "(a)" is below "Problem 1".
    Section {
        level: usize,
        is_part: bool,
    },
    /// By the number of lists that are open.
    Item(usize),
    Problem,
    Number,
    Letter,
    Roman,
}

/// A heading that is in force.
struct Open {
    style: Style,
    lead: Lead,
    heading: Heading,
}

impl Open {
    fn new(style: Style, lead: Lead, title: &str, numbers: Vec<String>, naming: Naming) -> Self {
        let heading = Heading {
            title: clipped(title, LONGEST_TITLE).into_owned(),
            label: None,
            numbers,
            naming,
        };
        Self {
            style,
            lead,
            heading,
        }
    }
}

/// What a line or a heading turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Nothing,
    /// It opens the solution of the problem in force.
    Solution,
    /// It may be a step of the answer above it.
    Part,
    Problem,
}

#[derive(Default)]
pub(super) struct Outline {
    /// The outermost first. An item stays when its list ends, since what follows is
    /// most likely about it.
    open: Vec<Open>,
    /// How many lists are open.
    pub lists: usize,
    problems_seen: HashSet<String>,
}

impl Outline {
    /// The headings in force, the outermost first.
    pub fn headings(&self) -> Vec<Heading> {
        self.open.iter().map(|open| open.heading.clone()).collect()
    }

    /// Takes in a section. `counted` is the number that is printed before its title.
    pub fn section(&mut self, level: usize, counted: Option<&str>, title: &str) -> Change {
        let title = title.trim();
        if Opening::at_start_of(title).is_some_and(|(_, length)| length == title.len()) {
            return Change::Solution;
        }
        // "3 states are enough" has a number of its own only where none is printed.
        let is_own = |typed: &Numbering| {
            let is_plain =
                typed.is_closed || typed.numbers.len() > 1 || typed.length == title.len();
            counted.is_none() || is_plain || typed.lead != Lead::Nothing
        };
        let (numbering, naming) = match Numbering::of_heading(title).filter(is_own) {
            Some(typed) => (Some(typed), Naming::Typed),
            None => (number_by_count(counted, title), Naming::Counted),
        };
        let is_part = naming == Naming::Typed && numbering.as_ref().is_some_and(Numbering::is_part);
        self.push(Style::Section { level, is_part }, numbering, naming, title)
    }

    /// Takes in an item of the innermost list, by what is printed before it.
    pub fn item(&mut self, label: &str, naming: Naming) -> Change {
        let label = label.trim();
        match Numbering::of_heading(label) {
            // A problem's environment is often a list of one item.
            Some(numbering) if matches!(numbering.lead, Lead::Problem(_) | Lead::Solution) => {
                self.push(Style::Problem, Some(numbering), naming, label)
            }
            Some(numbering) => self.push(Style::Item(self.lists), Some(numbering), naming, label),
            None if Opening::at_start_of(label).is_some() => Change::Solution,
            None => Change::Nothing,
        }
    }

    /// Takes in a number that is typed at the start of a line, which has this `title`.
    pub fn typed(&mut self, numbering: Numbering, title: &str, opens_item: bool) -> Change {
        let style = match &numbering.lead {
            Lead::Problem(_) | Lead::Solution => Style::Problem,
            _ if !numbering.is_part() => Style::Number,
            _ if self.is_roman(&numbering.numbers[0]) => Style::Roman,
            _ => Style::Letter,
        };
        if opens_item
            && matches!(style, Style::Problem | Style::Number)
            && let Some(item) = self.open.last_mut()
            && item.heading.naming == Naming::Counted
        {
            item.heading.numbers.clear();
        }
        self.push(style, Some(numbering), Naming::Typed, title)
    }

    /// Adds the name by which the text refers to the innermost heading.
    pub fn label(&mut self, label: &str) {
        if let Some(Open { heading, .. }) = self.open.last_mut() {
            heading.label = Some(label.to_owned());
        }
    }

    fn push(
        &mut self,
        style: Style,
        numbering: Option<Numbering>,
        mut naming: Naming,
        title: &str,
    ) -> Change {
        let is_part = numbering.as_ref().is_none_or(Numbering::is_part);
        let (lead, mut numbers) = match numbering {
            Some(numbering) => (numbering.lead, numbering.numbers),
            None => (Lead::Nothing, Vec::new()),
        };
        if lead == Lead::Solution && self.is_solution_of_problem_in_force(&numbers) {
            return Change::Solution;
        }
        if matches!(lead, Lead::Problem(_) | Lead::Solution) && !is_part {
            naming = Naming::Problem;
            self.problems_seen.insert(numbers[0].clone());
        }
        let is_item = matches!(style, Style::Item(_));
        self.make_way(&style, &lead, &numbers, is_part);
        // After "2 (a)", a bare "(b)" must find the "(a)".
        let digits = numbers.iter().take_while(|number| is_number(number));
        let part = numbers.split_off(digits.count().max(1).min(numbers.len()));
        let is_step = is_part || is_item || style == Style::Number;
        self.open
            .push(Open::new(style, lead, title, numbers, naming));
        if !part.is_empty() {
            let part = Open::new(Style::Letter, Lead::Nothing, "", part, Naming::Typed);
            self.open.push(part);
        }
        if is_step {
            Change::Part
        } else {
            Change::Problem
        }
    }

    /// Closes the headings whose place a new one takes.
    fn make_way(&mut self, style: &Style, lead: &Lead, numbers: &[String], is_part: bool) {
        let is_letter = matches!(numbers, [only] if !is_number(only) && !self.is_roman(only));
        let is_replaced = |open: &Open| match (&open.style, style) {
            (
                &Style::Section { level, is_part },
                &Style::Section {
                    level: new,
                    is_part: new_is_part,
                },
            ) => (level, is_part) >= (new, new_is_part),
            (Style::Item(depth), Style::Item(new)) => depth >= new,
            (&Style::Item(depth), _) => depth > self.lists && !is_part,
            (Style::Problem, Style::Problem) => false,
            (old, new) => old == new,
        };
        let is_same_kind = |open: &Open| match (&open.lead, lead) {
            (Lead::Problem(_) | Lead::Solution, Lead::Solution) => !is_part,
            (Lead::Solution, Lead::Problem(_)) => true,
            (Lead::Problem(old), Lead::Problem(new)) => old == new,
            _ => is_letter && matches!(&open.heading.numbers[..], [only] if is_plain_letter(only)),
        };
        let mut all = self.open.iter();
        if let Some(first) = all.position(|open| is_replaced(open) || is_same_kind(open)) {
            self.open.truncate(first);
        }
    }

    /// Under "Problem 3", "Solution 2" is a second way to solve it, unless there was a
    /// problem 2.
    fn is_solution_of_problem_in_force(&self, numbers: &[String]) -> bool {
        let mut innermost_first = self.open.iter().rev();
        let problem = innermost_first.find(|open| matches!(open.lead, Lead::Problem(_)));
        problem.is_some_and(|problem| {
            let is_new = is_number(&numbers[0]) && !self.problems_seen.contains(&numbers[0]);
            problem.heading.numbers == numbers || is_new
        })
    }

    /// `i`, `v` and `x` are letters only after the letter before them.
    fn is_roman(&self, number: &str) -> bool {
        let letter_before = match number {
            "i" => "h",
            "v" => "u",
            "x" => "w",
            _ => return number.len() > 1 && !is_number(number),
        };
        let mut headings = self.open.iter().map(|open| &open.heading);
        !headings.any(|heading| heading.numbers == [letter_before])
    }
}

fn is_plain_letter(number: &str) -> bool {
    number.len() == 1 && !is_number(number)
}

/// The number of a section whose title starts with none. "Language 2" gives its own, and
/// "Homework 2" and "Step 2" are no problems.
fn number_by_count(counted: Option<&str>, title: &str) -> Option<Numbering> {
    let (word, rest) = title.split_once(' ').unwrap_or((title, ""));
    let word = word.to_lowercase();
    if counts_homework(&word) || is_among(&word, STAGE_WORDS) {
        return None;
    }
    let is_own = |found: &Numbering| {
        let is_ended = found.is_closed || found.length == rest.len();
        is_ended && !found.is_part() && !counts_other_things(&word)
    };
    let own = Numbering::at_start_of(rest).filter(is_own);
    own.or_else(|| Numbering::at_start_of(counted?))
}
