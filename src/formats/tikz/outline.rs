//! The headings that stand over a place in a document.

use super::scan::Scanner;
use super::text::{heading, is_styling};

const PROBLEM_WORDS: [&str; 5] = ["problem", "question", "exercise", "solution", "answer"];
/// These head a part of one answer, so the problem's heading stays in force.
const INNER_WORDS: [&str; 7] = [
    "solution",
    "answer",
    "proof",
    "step",
    "construction",
    "diagram",
    "explanation",
];
const SPACING: [&str; 10] = [
    "noindent",
    "bigskip",
    "medskip",
    "smallskip",
    "newpage",
    "pagebreak",
    "clearpage",
    "par",
    "item",
    "underline",
];
const PROBLEM_RANK: u8 = 2;

#[derive(Default)]
pub(super) struct Outline {
    /// Each with its rank, the outermost first.
    headings: Vec<(u8, String)>,
    /// LaTeX's own numbers for the latest problem and part.
    problem: usize,
    part: u8,
    /// The document sets a counter, so those numbers are not known.
    renumbered: bool,
    has_problems: bool,
    open_bullet_lists: usize,
}

impl Outline {
    pub fn headings(&self) -> Vec<String> {
        self.headings
            .iter()
            .map(|heading| heading.1.clone())
            .collect()
    }

    pub fn follow(&mut self, text: &str) {
        let text = text
            .split_once("\\begin{document}")
            .map_or(text, |parts| parts.1);
        let mut at = 0;
        for line in text.split_inclusive('\n') {
            let window = |from: usize| Scanner {
                source: text,
                rest: &text[from..text.floor_char_boundary(from + 300)],
            };
            line.match_indices('\\')
                .for_each(|(command, _)| self.command(window(at + command)));
            // It comes second, so that it is not replaced by the bold text that it is.
            if let Some(title) = typed_heading(line) {
                self.push(PROBLEM_RANK, title);
            }
            at += line.len();
        }
    }

    fn command(&mut self, mut scanner: Scanner) {
        let before = &scanner.source[..scanner.offset()];
        let mut name = scanner.command().unwrap_or_default().to_ascii_lowercase();
        if name == "begin" || name == "end" {
            let environment = scanner.group().unwrap_or_default().to_ascii_lowercase();
            if environment == "itemize" {
                self.open_bullet_lists = if name == "begin" {
                    self.open_bullet_lists + 1
                } else {
                    self.open_bullet_lists.saturating_sub(1)
                };
            }
            name = if name == "begin" { environment } else { return };
        }
        scanner.take("*");
        let option = scanner.enclosed('[').ok().flatten();
        let mut argument = || {
            scanner
                .group()
                .ok()
                .or(option)
                .map(heading)
                .unwrap_or_default()
        };
        let starts_line = || {
            before
                .trim_end_matches([' ', '\t', '{'])
                .trim_end_matches("\\noindent")
                .ends_with('\n')
        };
        let (rank, mut title) = match &*name {
            "setcounter" | "addtocounter" | "stepcounter" => return self.renumbered = true,
            "section" | "chapter" => (1, argument()),
            "subsection" => (2, argument()),
            "subsubsection" => (3, argument()),
            "paragraph" => (4, argument()),
            // In the exam class, the brackets hold points.
            "question" if option.is_some() => (PROBLEM_RANK, self.next_problem("")),
            "problem" | "question" | "exercise" | "homeworkproblem" => {
                (PROBLEM_RANK, self.next_problem(&argument()))
            }
            "part" => {
                self.part = self.part.saturating_add(1);
                (6, char::from(b'a' + (self.part - 1) % 26).to_string())
            }
            "textbf" if starts_line() => match argument() {
                title if title.contains(|c: char| c.is_ascii_digit() || c == ')') => (4, title),
                _ => return,
            },
            "item" if option.is_some() || self.open_bullet_lists == 0 => {
                let title = option.map(heading).unwrap_or_default();
                (
                    if title.contains(char::is_alphabetic) {
                        6
                    } else {
                        5
                    },
                    title,
                )
            }
            _ => return,
        };
        if scanner.take("\\label") {
            title = format!("{title} {}", scanner.group().unwrap_or_default());
        }
        self.push(rank, title);
    }

    /// `given` is the number or title that the author wrote, if any.
    fn next_problem(&mut self, given: &str) -> String {
        self.problem = given
            .trim()
            .parse()
            .unwrap_or(self.problem.saturating_add(1));
        self.part = 0;
        match given.trim() {
            "" if self.renumbered => String::new(),
            "" => format!("problem {}", self.problem),
            given => format!("problem {given}"),
        }
    }

    fn push(&mut self, rank: u8, title: String) {
        let lower = title.trim().to_lowercase();
        let (word, rest) = lower.split_at(
            lower
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(lower.len()),
        );
        let is_answer = INNER_WORDS.contains(&word);
        self.has_problems |= PROBLEM_WORDS.contains(&word) && !is_answer;
        let title = match word {
            // Under "Problem 3", "Solution 2" is a second way to solve it.
            _ if is_answer && self.has_problems => return,
            _ if PROBLEM_WORDS.contains(&word) && rest.contains(|c: char| c.is_ascii_digit()) => {
                format!("problem{rest}")
            }
            _ if is_answer => return,
            "part" => rest.to_owned(),
            _ => title,
        };
        self.headings.retain(|heading| heading.0 < rank);
        self.headings.push((rank, title));
    }
}

/// "Problem 2." at the start of a line, however it is styled.
fn typed_heading(line: &str) -> Option<String> {
    let mut scanner = Scanner {
        source: line,
        rest: line,
    };
    let mut is_styled = false;
    loop {
        match scanner.command() {
            Some("vspace" | "hspace") => _ = (scanner.take("*"), scanner.group().ok()?),
            Some(command) if is_styling(command) || command == "underline" => is_styled = true,
            Some(command) if SPACING.contains(&command) => {}
            Some(_) => return None,
            None if scanner.take("{") => {}
            None => break,
        }
    }
    let word = scanner.word().to_ascii_lowercase();
    let rest = scanner.rest.trim_start_matches([' ', '~']);
    let (number, after) = rest.split_at(
        rest.find(|c: char| !c.is_ascii_alphanumeric() && !"().".contains(c))
            .unwrap_or(rest.len()),
    );
    // "Problem 1 shows that…" is prose.
    let is_heading = is_styled
        || number.ends_with(['.', ')'])
        || after.starts_with(':')
        || after.trim().is_empty();
    let is_numbered =
        PROBLEM_WORDS.contains(&&*word) && number.starts_with(|c: char| c.is_ascii_digit());
    let part = after
        .trim_start()
        .get(..3)
        .filter(|part| part.starts_with('(') && part.ends_with(')'))
        .unwrap_or_default();
    (is_numbered && is_heading).then(|| format!("{word} {number}{part}"))
}
