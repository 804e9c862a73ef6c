//! Which problem a name answers. Names are compared as words and numbers, so `Q_01 a` is `q1a`.

use std::ops::Range;

use globset::{GlobBuilder, GlobSet};

use crate::formats::without_extensions;

const PROBLEM_WORDS: [&str; 21] = [
    "q",
    "qn",
    "que",
    "ques",
    "question",
    "p",
    "pb",
    "prob",
    "problem",
    "e",
    "ex",
    "exercise",
    "task",
    "no",
    "nr",
    "aufgabe",
    "exercice",
    "ejercicio",
    "exercicio",
    "questao",
    "problema",
];
const HOMEWORK_WORDS: [&str; 11] = [
    "hw",
    "homework",
    "assignment",
    "asg",
    "ps",
    "pset",
    "lab",
    "sheet",
    "set",
    "week",
    "blatt",
];
/// A number after one of these counts something else than problems.
const COUNTING_WORDS: [&str; 14] = [
    "v", "version", "copy", "draft", "try", "attempt", "untitled", "page", "scan", "img", "image",
    "fig", "figure", "part",
];

#[derive(Clone, Debug)]
struct Token {
    /// In lower case; a number without leading zeros.
    text: String,
    span: Range<usize>,
}

impl Token {
    fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    fn is_in(&self, words: &[&str]) -> bool {
        words.contains(&self.text.as_str())
    }
}

fn tokens(name: &str) -> Vec<Token> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let mut previous = ' ';
    for (at, c) in name.char_indices() {
        let continues = previous.is_alphanumeric()
            && previous.is_ascii_digit() == c.is_ascii_digit()
            && !(previous.is_lowercase() && c.is_uppercase());
        match spans.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(span) if continues => span.end = at + c.len_utf8(),
            _ => spans.push(at..at + c.len_utf8()),
        }
        previous = c;
    }
    let token = |span: Range<usize>| {
        let text = name[span.clone()].trim_start_matches('0');
        Token {
            text: if text.is_empty() {
                "0".to_owned()
            } else {
                text.to_lowercase()
            },
            span,
        }
    };
    spans.into_iter().map(token).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// `1a`, alone or among words.
    Number,
    /// `problem 1a` for `q1a`.
    OtherWord,
    Id,
    Pattern,
}

#[derive(Clone, Debug)]
pub(super) struct Match {
    pub problem: usize,
    pub strength: Strength,
    /// The part of the name that names the problem.
    pub span: Range<usize>,
}

struct Names {
    id: String,
    tokens: Vec<Token>,
    /// Where the problem's number starts among the tokens.
    number_at: Option<usize>,
    patterns: GlobSet,
}

pub(crate) struct Matcher {
    names: Vec<Names>,
    /// The problems after these are known by name, but not graded in this run.
    graded: usize,
}

impl Matcher {
    /// Takes each problem's id and `files` patterns.
    pub fn new<'a>(problems: impl IntoIterator<Item = (&'a str, &'a [String])>) -> Self {
        let names = |(id, patterns): (&str, &[String])| {
            let tokens = tokens(id);
            let is_problem_number = |&at: &usize| {
                tokens[at].is_number() && (at == 0 || tokens[at - 1].is_in(&PROBLEM_WORDS))
            };
            let globs = patterns.iter().filter_map(|pattern| {
                GlobBuilder::new(pattern)
                    .case_insensitive(true)
                    .build()
                    .ok()
            });
            Names {
                id: id.to_owned(),
                number_at: (0..tokens.len()).find(is_problem_number),
                tokens,
                patterns: GlobSet::new(globs).unwrap_or_default(),
            }
        };
        let names: Vec<_> = problems.into_iter().map(names).collect();
        Self {
            graded: names.len(),
            names,
        }
    }

    /// So that a file for one of the assignment's other problems is not taken for an answer.
    pub fn beside(mut self, other_ids: &[String]) -> Self {
        self.names
            .extend(Self::new(other_ids.iter().map(|id| (id.as_str(), &[][..]))).names);
        self
    }

    pub(super) fn graded(&self) -> usize {
        self.graded
    }

    pub(super) fn is_alone(&self) -> bool {
        self.names.len() == 1
    }

    /// Whether a name could as well have been meant for another problem: `dfa-2` or `p1_2`, but not `hw1_2` or `2`.
    pub(super) fn is_a_guess(&self, file_name: &str) -> bool {
        let stem = without_extensions(file_name);
        let names_another = |found: &Match| matches!(&self.in_text(&stem[found.span.end..])[..], [other] if other.problem != found.problem);
        let is_loose = |found: &Match| {
            found.strength == Strength::Number && stem[..found.span.start].ends_with('-')
        };
        !self.is_alone()
            && self
                .in_text(stem)
                .iter()
                .any(|found| is_loose(found) || names_another(found))
    }

    pub(super) fn id(&self, problem: usize) -> &str {
        &self.names[problem].id
    }

    /// The best matches of a text. More than one means that it is ambiguous.
    pub(super) fn in_text(&self, text: &str) -> Vec<Match> {
        if let Some(problem) = self.names.iter().position(|names| names.id == text) {
            return vec![Match {
                problem,
                strength: Strength::Id,
                span: 0..text.len(),
            }];
        }
        // Browsers add ` (1)` to a second download.
        let copy_number = text
            .strip_suffix(')')
            .and_then(|rest| rest.rsplit_once('('))
            .filter(|parts| parts.1.bytes().all(|byte| byte.is_ascii_digit()));
        let tokens = tokens(copy_number.map_or(text, |parts| parts.0));
        let mut found = Vec::new();
        for (problem, names) in self.names.iter().enumerate() {
            let best = names
                .occurrences(&tokens)
                .into_iter()
                .max_by_key(|found| (found.0, found.1.len()));
            found.extend(best.map(|(strength, range)| (problem, strength, range)));
        }
        // A longer match hides those inside it: `q1_a` is q1a rather than q1.
        let hides = |long: &Range<usize>, short: &Range<usize>| {
            long.len() > short.len() && long.start <= short.start && short.end <= long.end
        };
        let all = found.clone();
        found.retain(|short| !all.iter().any(|long| hides(&long.2, &short.2)));
        let strongest = found.iter().map(|found| found.1).max();
        let as_match = |(problem, strength, range): (_, _, Range<usize>)| Match {
            problem,
            strength,
            span: tokens[range.start].span.start..tokens[range.end - 1].span.end,
        };
        found
            .into_iter()
            .filter(|found| Some(found.1) == strongest)
            .map(as_match)
            .collect()
    }

    /// By the file's name, or else with its folders, as in `q1/answer.jff` and `q1/a.jff`.
    pub(super) fn in_path(&self, path: &str) -> Vec<Match> {
        let name = path.rsplit('/').next().unwrap_or_default();
        let stem = without_extensions(name);
        let by_name = self.in_text(stem);
        let is_clear = |matches: &[Match]| {
            matches
                .first()
                .is_some_and(|found| found.strength > Strength::Number)
        };
        if is_clear(&by_name) {
            return by_name;
        }
        let fits = |names: &Names| {
            [path, name, stem]
                .iter()
                .any(|text| names.patterns.is_match(text))
        };
        let fitting = self
            .names
            .iter()
            .enumerate()
            .filter(|(_, names)| fits(names));
        let by_pattern: Vec<_> = fitting
            .map(|(problem, _)| Match {
                problem,
                strength: Strength::Pattern,
                span: 0..0,
            })
            .collect();
        if !by_pattern.is_empty() {
            return by_pattern;
        }
        let with_folders = self.in_text(&path[..path.len() - name.len() + stem.len()]);
        let is_whole_folder = |found: &Match| {
            path[found.span.end..].starts_with('/')
                && (found.span.start == 0 || path[..found.span.start].ends_with('/'))
        };
        if is_clear(&with_folders)
            || by_name.is_empty() && with_folders.first().is_some_and(is_whole_folder)
        {
            with_folders
        } else {
            by_name
        }
    }

    /// The problem, if the text names it and nothing else.
    pub(super) fn exactly(&self, text: &str) -> Option<usize> {
        match &self.in_text(text)[..] {
            [only] if owner(text, Some(only)).is_empty() => Some(only.problem),
            _ => None,
        }
    }
}

impl Names {
    fn occurrences(&self, name: &[Token]) -> Vec<(Strength, Range<usize>)> {
        let mut found = Vec::new();
        if self.number_at != Some(0) {
            found.extend(places(name, &self.tokens).map(|range| (Strength::Id, range)));
            let letters = |tokens: &[Token]| {
                tokens
                    .iter()
                    .flat_map(|token| token.text.chars())
                    .collect::<String>()
            };
            if self.number_at.is_none()
                && !name.is_empty()
                && !name.iter().any(Token::is_number)
                && letters(name) == letters(&self.tokens)
            {
                found.push((Strength::Id, 0..name.len()));
            }
        }
        for range in self
            .number_at
            .into_iter()
            .flat_map(|at| places(name, &self.tokens[at..]))
        {
            let before = range.start.checked_sub(1).map(|at| &name[at]);
            let counts_homework = |at: usize| at > 0 && name[at - 1].is_in(&HOMEWORK_WORDS);
            let is_only_number = || {
                (0..name.len())
                    .all(|at| range.contains(&at) || !name[at].is_number() || counts_homework(at))
            };
            let belongs_to = |word: &Token| {
                word.span.end == name[range.start].span.start || word.is_in(&COUNTING_WORDS)
            };
            if before.is_some_and(|word| word.is_in(&PROBLEM_WORDS)) {
                found.push((Strength::OtherWord, range.start - 1..range.end));
            } else if !before.is_some_and(belongs_to)
                && !counts_homework(range.start)
                && is_only_number()
            {
                found.push((Strength::Number, range));
            }
        }
        found
    }
}

/// Where `wanted` stands in `name`. `q1a` is a part of its own, so it does not hold `q1`.
fn places(name: &[Token], wanted: &[Token]) -> impl Iterator<Item = Range<usize>> {
    let is_there = move |range: &Range<usize>| {
        let last = &name[range.end - 1];
        let is_part = |next: &Token| {
            last.is_number()
                && next.span.start == last.span.end
                && next.text.len() == 1
                && next.text != "v"
                && next.text != "q"
        };
        name[range.clone()]
            .iter()
            .zip(wanted)
            .all(|(a, b)| a.text == b.text)
            && !name.get(range.end).is_some_and(is_part)
    };
    (wanted.len()..=name.len())
        .filter(move |_| !wanted.is_empty())
        .map(move |end| end - wanted.len()..end)
        .filter(is_there)
}

/// Whose file this is, from what its name holds beside the problem and the homework's number.
pub(super) fn owner<'a>(stem: &'a str, found: Option<&Match>) -> &'a str {
    let (before, after) = found.map_or((stem, ""), |found| {
        (&stem[..found.span.start], &stem[found.span.end..])
    });
    Some(without_homework(before))
        .filter(|name| !name.is_empty())
        .unwrap_or_else(|| without_homework(after))
}

fn without_homework(text: &str) -> &str {
    let tokens = tokens(text);
    let mut rest = &tokens[..];
    loop {
        rest = match rest {
            [rest @ .., word, number] | [word, number, rest @ ..]
                if word.is_in(&HOMEWORK_WORDS) && number.is_number() =>
            {
                rest
            }
            [rest @ .., word] if word.is_in(&["hw", "homework"]) => rest,
            [first, .., last] => return &text[first.span.start..last.span.end],
            [only] => return &text[only.span.clone()],
            [] => return "",
        };
    }
}
