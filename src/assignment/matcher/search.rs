//! Searching a name or a path for all of the assignment's problems.

use globset::{GlobBuilder, GlobSet};

use super::found::{Match, Strength};
use super::id::{Id, Occurrence};
use super::owner::owner;
use super::tokens::{Token, tokens};
use crate::formats::without_extensions;
use crate::text::file_name::last_component;
use crate::text::numbering::is_label;

pub(crate) struct Matcher {
    /// The problems that are graded in this run, and then those only known by name.
    ids: Vec<Id>,
    /// The `files` patterns of each problem that is graded.
    patterns: Vec<GlobSet>,
}

impl Matcher {
    /// Takes each problem's id and `files` patterns.
    pub fn new<'a>(problems: impl IntoIterator<Item = (&'a str, &'a [String])>) -> Self {
        let mut matcher = Self {
            ids: Vec::new(),
            patterns: Vec::new(),
        };
        for (id, patterns) in problems {
            matcher.ids.push(Id::new(id));
            matcher.patterns.push(glob_set(patterns));
        }
        matcher
    }

    /// Adds the problems that are not graded, so that their files pass for no answer.
    pub fn beside(mut self, other_ids: &[String]) -> Self {
        self.ids.extend(other_ids.iter().map(|id| Id::new(id)));
        self
    }

    /// How many problems are graded in this run. The others have higher numbers.
    pub fn graded(&self) -> usize {
        self.patterns.len()
    }

    /// Whether there is just one problem, graded or not.
    pub fn is_alone(&self) -> bool {
        self.ids.len() == 1
    }

    /// The id of the problem with this number.
    pub fn id(&self, problem: usize) -> &str {
        &self.ids[problem].text
    }

    /// For each problem, its number and those of its parts, as its id has them.
    pub fn numbers(&self) -> Vec<Vec<&str>> {
        self.ids.iter().map(Id::numbers).collect()
    }

    /// Whether a name could as well be meant for another problem.
    ///
    /// `dfa-2`, `n2` and `p1_2` could, but not `hw1_2` or `2`.
    pub fn is_a_guess(&self, path: &str) -> bool {
        if self.is_alone() {
            return false;
        }
        let stem = without_extensions(last_component(path));
        self.is_by_a_letter(path)
            || self.in_text(stem).iter().any(|found| {
                let follows_dash = stem[..found.span.start].ends_with('-');
                let is_loose = found.strength == Strength::Number && follows_dash;
                let later = self.in_text(&stem[found.span.end..]);
                is_loose || matches!(&later[..], [other] if other.problem != found.problem)
            })
    }

    /// Whether a path names its problem only as `n2` does.
    pub fn is_by_a_letter(&self, path: &str) -> bool {
        let matches = self.in_path(path);
        matches
            .iter()
            .any(|found| found.strength == Strength::Letter)
    }

    /// False if a path plainly numbers problems, and this one is not among them.
    pub fn may_answer(&self, path: &str, problem: usize) -> bool {
        let own = self.ids[problem].numbers();
        let name = tokens(without_extensions(last_component(path)));
        let numbered = plain_numbers(&name);
        // `q1` may be q1a, and `ex3.1` the first of sheet 3.
        let starts_alike = |numbers: &[&str]| numbers.iter().zip(&own).all(|(a, b)| a == b);
        let fits = |numbers: &Vec<&str>| {
            starts_alike(numbers) || numbers.len() > 1 && starts_alike(&numbers[1..])
        };
        numbered.is_empty() || numbered.iter().any(fits)
    }

    /// The problem, if the text names it and nothing else.
    pub fn exactly(&self, text: &str) -> Option<usize> {
        match &self.in_text(text)[..] {
            [only] if owner(text, Some(only)).is_empty() => Some(only.problem),
            _ => None,
        }
    }

    /// The best matches of a text. More than one means that it is ambiguous.
    pub fn in_text(&self, text: &str) -> Vec<Match> {
        if let Some(problem) = self.ids.iter().position(|id| id.text == text) {
            return vec![Match {
                problem,
                strength: Strength::Id,
                span: 0..text.len(),
            }];
        }
        self.by_rule(text, Id::best_in)
    }

    /// The matches of a text that ends as `n2` does.
    pub fn after_letter(&self, text: &str) -> Vec<Match> {
        self.by_rule(text, Id::after_letter_in)
    }

    fn by_rule(&self, text: &str, find: fn(&Id, &[Token]) -> Option<Occurrence>) -> Vec<Match> {
        let tokens = tokens(without_copy_number(text));
        let mut occurrences: Vec<(usize, Occurrence)> = Vec::new();
        for (problem, id) in self.ids.iter().enumerate() {
            if let Some(best) = find(id, &tokens) {
                occurrences.push((problem, best));
            }
        }
        let mut matches = Vec::new();
        for (problem, found) in &occurrences {
            if !occurrences.iter().any(|(_, other)| other.hides(found)) {
                let first = &tokens[found.range.start];
                let last = &tokens[found.range.end - 1];
                matches.push(Match {
                    problem: *problem,
                    strength: found.strength,
                    span: first.span.start..last.span.end,
                });
            }
        }
        let strongest = matches.iter().map(|found| found.strength).max();
        matches.retain(|found| Some(found.strength) == strongest);
        matches
    }

    /// By the file's name, or else with its folders, as in `q1/answer.jff` or `q1/a.jff`.
    pub fn in_path(&self, path: &str) -> Vec<Match> {
        let name = last_component(path);
        let stem = without_extensions(name);
        let by_name = self.in_text(stem);
        if is_clear(&by_name) {
            return by_name;
        }
        let by_pattern = self.by_pattern(&[path, name, stem]);
        if !by_pattern.is_empty() {
            return by_pattern;
        }
        let extensions = name.len() - stem.len();
        let with_folders = self.in_text(&path[..path.len() - extensions]);
        let best = with_folders.first();
        let a_folder_fits = best.is_some_and(|found| is_whole_folder(found, path));
        if is_clear(&with_folders) || by_name.is_empty() && a_folder_fits {
            with_folders
        } else if by_name.is_empty() && !self.is_alone() {
            self.after_letter(stem)
        } else {
            by_name
        }
    }

    fn by_pattern(&self, texts: &[&str]) -> Vec<Match> {
        let mut matches = Vec::new();
        for (problem, patterns) in self.patterns.iter().enumerate() {
            if texts.iter().any(|text| patterns.is_match(text)) {
                matches.push(Match {
                    problem,
                    strength: Strength::Pattern,
                    span: 0..0,
                });
            }
        }
        matches
    }
}

/// For each word such as `q` or `problem` with a number after it, that and its parts.
fn plain_numbers(name: &[Token]) -> Vec<Vec<&str>> {
    let mut numbered = Vec::new();
    for (at, pair) in name.windows(2).enumerate() {
        if pair[0].is_problem_word() && pair[1].is_number() {
            let rest = name[at + 1..].iter();
            let labels = rest.take_while(|token| is_label(&token.text) && !token.is_problem_word());
            numbered.push(labels.map(|token| token.text.as_str()).collect());
        }
    }
    numbered
}

fn glob_set(patterns: &[String]) -> GlobSet {
    let globs = patterns.iter().filter_map(|pattern| {
        let glob = GlobBuilder::new(pattern).case_insensitive(true).build();
        glob.ok()
    });
    GlobSet::new(globs).unwrap_or_default()
}

/// Browsers add ` (1)` to a second download.
pub(crate) fn without_copy_number(text: &str) -> &str {
    if let Some(rest) = text.strip_suffix(')')
        && let Some((before, number)) = rest.rsplit_once('(')
        && number.bytes().all(|byte| byte.is_ascii_digit())
    {
        return before;
    }
    text
}

fn is_clear(matches: &[Match]) -> bool {
    let first = matches.first();
    first.is_some_and(|found| found.strength > Strength::Number)
}

fn is_whole_folder(found: &Match, path: &str) -> bool {
    let before = &path[..found.span.start];
    let after = &path[found.span.end..];
    (before.is_empty() || before.ends_with('/')) && after.starts_with('/')
}
