//! A document's headings as a tree, and those that are in force at a place in it.

use foldhash::HashSet;

use super::heading::{Heading, Labels, Naming};
use super::label::{Brackets, Label, Lead};
use super::open_heading::{Open, Style};
use super::sequence::Sequences;
use super::title::Opening;
use crate::text::numbering::is_number;

/// Deeper headings take each other's place.
const DEEPEST: usize = 24;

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
    /// In the order in which they are printed.
    pub headings: Vec<Heading>,
    /// The outermost first. An item stays when its list ends, since what follows is
    /// most likely about it.
    open: Vec<Open>,
    /// How many lists are open.
    pub lists: usize,
    sequences: Sequences,
    problems_seen: HashSet<String>,
    /// The places of each typed `(i)` under a letter that looks like it, while no `(ii)` has come.
    lone_ones: Vec<usize>,
}

impl Outline {
    /// The innermost heading in force, by its place among all.
    pub fn current(&self) -> Option<usize> {
        self.open.last().map(|open| open.place)
    }

    /// The same, but for the letters that were typed under it.
    pub fn above_parts(&self) -> Option<usize> {
        let is_typed_part = |open: &&Open| matches!(open.style, Style::Letter | Style::Roman);
        self.open
            .iter()
            .rfind(|open| !is_typed_part(open))
            .map(|open| open.place)
    }

    /// Takes in a section. `counted` is the number that is printed before its title.
    pub fn section(&mut self, level: usize, counted: Option<&str>, title: &str) -> Change {
        let title = title.trim();
        if Opening::at_start_of(title).is_some_and(|(_, length)| length == title.len()) {
            return Change::Solution;
        }
        let is_outer =
            |own: &Open| matches!(own.style, Style::Section { level: outer, .. } if outer < level);
        let is_inside = self
            .open
            .iter()
            .any(|own| is_outer(own) && !own.numbers.is_empty());
        let Labels {
            first,
            naming,
            other_numbers,
        } = Labels::of_section(counted, title, is_inside);
        let is_part = naming == Naming::Typed && first.as_ref().is_some_and(Label::is_part);
        let heading = Heading {
            other_numbers,
            is_section: true,
            ..Heading::new(title, naming)
        };
        self.push(Style::Section { level, is_part }, first, heading)
    }

    /// Takes in an item of the innermost list, by what is printed before it.
    pub fn item(&mut self, printed: &str, naming: Naming) -> Change {
        let printed = printed.trim();
        let heading = Heading::new(printed, naming);
        match Label::of_heading(printed) {
            Some(Label {
                lead: Lead::Stage | Lead::Sheet,
                ..
            }) => Change::Nothing,
            // A problem's environment is often a list of one item.
            Some(label) if label.lead.names_problem() || matches!(label.lead, Lead::Unknown(_)) => {
                self.push(Style::Named, Some(label), heading)
            }
            Some(label) => self.push(Style::Item(self.lists), Some(label), heading),
            None if Opening::at_start_of(printed).is_some() => Change::Solution,
            None => Change::Nothing,
        }
    }

    /// Takes in a label that is typed at the start of a line, which has this `title`.
    pub fn typed(&mut self, label: Label, title: &str, opens_item: bool) -> Change {
        let style = match &label.lead {
            Lead::Problem(_) | Lead::Solution | Lead::Unknown(_) => Style::Named,
            _ if !label.is_part() => Style::Number,
            _ if self.is_roman(&label.numbers[0]) => Style::Roman,
            _ => Style::Letter,
        };
        // An item that opens with a number of its own is called by that.
        if opens_item
            && matches!(style, Style::Named | Style::Number)
            && label.brackets != Brackets::Both
            && let Some(
                item @ Open {
                    style: Style::Item(_),
                    ..
                },
            ) = self.open.last_mut()
            && self.headings[item.place].naming == Naming::Counted
        {
            self.headings[item.place].numbers.clear();
            item.numbers.clear();
        }
        let is_like_letter = |own: &Open| {
            own.is_letter() && own.numbers[0].as_str() < "i" && own.brackets == label.brackets
        };
        match (&style, label.numbers[0].as_str()) {
            (Style::Roman, "i")
                if self
                    .open
                    .last()
                    .is_some_and(|own| own.style == Style::Letter && is_like_letter(own)) =>
            {
                self.lone_ones.push(self.headings.len());
            }
            (Style::Roman, "ii") => {
                _ = self
                    .lone_ones
                    .pop_if(|place| self.open.iter().any(|own| own.place == *place))
            }
            _ => {}
        }
        self.push(style, Some(label), Heading::new(title, Naming::Typed))
    }

    /// All headings. No list has just one item, so after `(g)` a lone `(i)` is the letter.
    pub fn finish(mut self) -> Vec<Heading> {
        for place in self.lone_ones {
            self.headings[place].parent = self.headings[place]
                .parent
                .and_then(|letter| self.headings[letter].parent);
        }
        self.headings
    }

    /// Takes in a line that only says "Answers". After several problems it starts a list for them all.
    pub fn answers(&mut self, title: &str) -> Change {
        let is_after_problems = self.problems_seen.len() > 1
            || self.open.first().is_some_and(|own| own.value() > Some(1));
        if !is_after_problems || self.sequences.has_had_solution() {
            return Change::Solution;
        }
        self.open.clear();
        self.section(0, None, title)
    }

    /// Notes that a solution starts here.
    pub fn solution(&mut self) {
        self.sequences.solution_before(self.headings.len());
    }

    /// Adds the name by which the text refers to the innermost heading.
    pub fn anchor(&mut self, name: &str) {
        if let Some(place) = self.current() {
            self.headings[place].anchor = Some(name.to_owned());
        }
    }

    /// The innermost heading above both of two others.
    pub fn above_both(&self, mut one: Option<usize>, mut other: Option<usize>) -> Option<usize> {
        while one != other {
            let later = if one > other { &mut one } else { &mut other };
            *later = self.headings[(*later)?].parent;
        }
        one
    }

    fn push(&mut self, style: Style, label: Option<Label>, mut heading: Heading) -> Change {
        let is_part = label.as_ref().is_none_or(Label::is_part);
        let (lead, mut numbers, brackets) = match label {
            Some(label) => {
                heading.series = label.series;
                (label.lead, label.numbers, label.brackets)
            }
            None => (Lead::Nothing, Vec::new(), Brackets::None),
        };
        if lead == Lead::Solution && self.is_solution_of_problem_in_force(&numbers) {
            return Change::Solution;
        }
        if lead.names_problem() && !is_part {
            heading.naming = Naming::Problem;
            self.problems_seen.insert(numbers[0].clone());
        } else if lead == Lead::Sheet {
            heading.naming = Naming::Sheet;
        } else if lead == Lead::Part && heading.is_section {
            // "Part 2" may as well be a half of the sheet.
            heading.naming = Naming::Counted;
        }
        let is_step = is_part || matches!(style, Style::Item(_) | Style::Number);
        // After "2 (a)", a bare "(b)" must find the "(a)".
        let digits = numbers.iter().take_while(|number| is_number(number));
        let part = numbers.split_off(digits.count().max(1).min(numbers.len()));
        (heading.numbers, heading.has_part) = (numbers.clone(), !part.is_empty());
        let place = self.headings.len();
        self.headings.push(heading);
        let new = Open {
            place,
            style,
            lead,
            numbers,
            brackets,
        };
        let kept = self.count_kept_above(&new, is_part);
        self.open.truncate(kept.min(DEEPEST));
        self.enter(new);
        if !part.is_empty() {
            self.headings.push(Heading {
                numbers: part.clone(),
                ..Heading::new("", Naming::Typed)
            });
            self.enter(Open {
                place: place + 1,
                style: Style::Letter,
                lead: Lead::Nothing,
                numbers: part,
                brackets,
            });
        }
        if is_step {
            Change::Part
        } else {
            Change::Problem
        }
    }

    fn enter(&mut self, new: Open) {
        self.headings[new.place].parent = self.current();
        self.open.push(new);
    }

    /// How many of the headings in force stay so above a new one.
    fn count_kept_above(&mut self, new: &Open, is_part: bool) -> usize {
        let (open, lists) = (&self.open, self.lists);
        let may_be_in_list = !self.headings[new.place].has_part;
        let in_list =
            may_be_in_list.then(|| self.sequences.place(new, open, lists, &mut self.headings));
        let is_letter = new.is_letter() && !self.is_roman(&new.numbers[0]);
        let is_closed = |own: &Open| {
            own.is_closed_by(new, is_part, lists)
                || is_letter && own.is_letter() && own.style != Style::Named
        };
        // A problem that comes out of order has parts of its own.
        let beside = open
            .iter()
            .rposition(|own| self.headings[own.place].may_be_outermost);
        let has_own_parts = |&at: &usize| {
            new.numbers == ["a"] || new.is_letter() && open[at..].iter().any(Open::is_letter)
        };
        let first = beside.filter(has_own_parts).map_or(0, |at| at + 1);
        let closed = || (first..open.len()).find(|&at| is_closed(&open[at]));
        in_list.flatten().or_else(closed).unwrap_or(open.len())
    }

    /// Under "Problem 3", "Solution 2" is a second way to solve it, unless there was a
    /// problem 2.
    fn is_solution_of_problem_in_force(&self, numbers: &[String]) -> bool {
        let mut innermost_first = self.open.iter().rev();
        let problem = innermost_first.find(|open| matches!(open.lead, Lead::Problem(_)));
        problem.is_some_and(|problem| {
            let is_new = is_number(&numbers[0]) && !self.problems_seen.contains(&numbers[0]);
            problem.numbers == numbers || is_new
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
        !self.open.iter().any(|open| open.numbers == [letter_before])
    }
}
