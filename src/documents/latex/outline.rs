//! The headings that stand over a place in a document.

use crate::text::Scanner;
use crate::text::latex::{ScanLatex, heading, is_styling};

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
/// How many bytes of a command are read, so that unclosed braces cost little time.
const LONGEST_COMMAND: usize = 300;

/// From the outermost to the innermost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Section,
    /// A subsection ranks the same.
    Problem,
    Subsubsection,
    Paragraph,
    NumberedItem,
    LetteredItem,
}

struct Heading {
    rank: Rank,
    title: String,
}

/// The headings in force at the place up to which a document has been followed.
#[derive(Default)]
pub(super) struct Outline {
    /// The outermost first.
    headings: Vec<Heading>,
    /// LaTeX's own numbers for the latest problem and part.
    problem: usize,
    part: u8,
    /// The document sets a counter, so those numbers are not known.
    renumbered: bool,
    has_problems: bool,
    /// How many `itemize` lists are open.
    bullet_depth: usize,
}

impl Outline {
    /// The titles in force, the outermost first.
    pub fn titles(&self) -> Vec<String> {
        let headings = self.headings.iter();
        headings.map(|heading| heading.title.clone()).collect()
    }

    /// Whether a title in force is of the form that `push` gives to those of problems.
    pub fn is_under_problem(&self) -> bool {
        let mut titles = self.headings.iter().map(|heading| &heading.title);
        titles.any(|title| title.starts_with("problem"))
    }

    /// Takes in the headings of the next stretch of the document.
    pub fn follow(&mut self, text: &str) {
        let text = match text.split_once("\\begin{document}") {
            Some((_preamble, body)) => body,
            None => text,
        };
        let mut line_start = 0;
        for line in text.split_inclusive('\n') {
            for (column, _) in line.match_indices('\\') {
                self.follow_command(text, line_start + column);
            }
            // It comes second, so that it is not replaced by the bold text that it is.
            if let Some(title) = typed_heading(line) {
                self.push(Rank::Problem, title);
            }
            line_start += line.len();
        }
    }

    fn follow_command(&mut self, text: &str, start: usize) {
        let end = text.floor_char_boundary(start + LONGEST_COMMAND);
        let mut scanner = Scanner::new(&text[start..end]);
        let mut name = scanner.command().unwrap_or_default().to_ascii_lowercase();
        if name == "begin" || name == "end" {
            let environment = scanner.group().unwrap_or_default().to_ascii_lowercase();
            if environment == "itemize" {
                let change = if name == "begin" { 1 } else { -1 };
                self.bullet_depth = self.bullet_depth.saturating_add_signed(change);
            }
            if name == "end" {
                return;
            }
            name = environment;
        }
        if ["setcounter", "addtocounter", "stepcounter"].contains(&name.as_str()) {
            self.renumbered = true;
        } else if let Some(Heading { rank, mut title }) =
            self.heading_after(&name, &mut scanner, &text[..start])
        {
            if scanner.take("\\label") {
                title = format!("{title} {}", scanner.group().unwrap_or_default());
            }
            self.push(rank, title);
        }
    }

    /// The heading that a command or environment makes. `before` is the text up to it.
    fn heading_after(
        &mut self,
        name: &str,
        scanner: &mut Scanner,
        before: &str,
    ) -> Option<Heading> {
        scanner.take("*");
        let option = scanner.enclosed('[').unwrap_or_default();
        let mut argument = || heading(scanner.group().ok().or(option).unwrap_or(""));
        let (rank, title) = match name {
            "section" | "chapter" => (Rank::Section, argument()),
            "subsection" => (Rank::Problem, argument()),
            "subsubsection" => (Rank::Subsubsection, argument()),
            "paragraph" => (Rank::Paragraph, argument()),
            // In the exam class, the brackets hold points.
            "question" if option.is_some() => (Rank::Problem, self.next_problem("")),
            "problem" | "question" | "exercise" | "homeworkproblem" => {
                (Rank::Problem, self.next_problem(&argument()))
            }
            "part" => (Rank::LetteredItem, self.next_part()),
            "textbf" if is_at_line_start(before) => return bold_heading(argument()),
            "item" if option.is_some() || self.bullet_depth == 0 => {
                return Some(item_heading(option.unwrap_or_default()));
            }
            _ => return None,
        };
        Some(Heading { rank, title })
    }

    /// `given` is the number or title that the author wrote, if any.
    fn next_problem(&mut self, given: &str) -> String {
        let given = given.trim();
        self.problem = given.parse().unwrap_or(self.problem.saturating_add(1));
        self.part = 0;
        match given {
            "" if self.renumbered => String::new(),
            "" => format!("problem {}", self.problem),
            _ => format!("problem {given}"),
        }
    }

    fn next_part(&mut self) -> String {
        self.part = self.part.saturating_add(1);
        char::from(b'a' + (self.part - 1) % 26).to_string()
    }

    /// Puts a heading in the place of those of its rank and below.
    fn push(&mut self, rank: Rank, title: String) {
        let lowercase = title.trim().to_lowercase();
        let mut scanner = Scanner::new(&lowercase);
        let word = scanner.eat_while(char::is_alphabetic);
        let rest = scanner.after();
        let is_inner = INNER_WORDS.contains(&word);
        let is_problem = PROBLEM_WORDS.contains(&word);
        let is_numbered = rest.contains(|c: char| c.is_ascii_digit());
        self.has_problems |= is_problem && !is_inner;
        let title = match word {
            // Under "Problem 3", "Solution 2" is a second way to solve it.
            _ if is_inner && self.has_problems => return,
            _ if is_problem && is_numbered => format!("problem{rest}"),
            _ if is_inner => return,
            "part" => rest.to_owned(),
            _ => title,
        };
        self.headings.retain(|heading| heading.rank < rank);
        self.headings.push(Heading { rank, title });
    }
}

fn is_at_line_start(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t', '{']);
    before.trim_end_matches("\\noindent").ends_with('\n')
}

/// Bold text is a heading only if it numbers something, as "2." and "(b)" do.
fn bold_heading(title: String) -> Option<Heading> {
    let is_numbered = title.contains(|c: char| c.is_ascii_digit() || c == ')');
    is_numbered.then_some(Heading {
        rank: Rank::Paragraph,
        title,
    })
}

fn item_heading(label: &str) -> Heading {
    let title = heading(label);
    let rank = if title.contains(char::is_alphabetic) {
        Rank::LetteredItem
    } else {
        Rank::NumberedItem
    };
    Heading { rank, title }
}

/// "Problem 2." at the start of a line, however it is styled.
fn typed_heading(line: &str) -> Option<String> {
    let mut scanner = Scanner::new(line);
    let is_styled = skip_styling(&mut scanner)?;
    let word = scanner.word().to_ascii_lowercase();
    scanner.eat_while([' ', '~']);
    let is_in_number = |c: char| c.is_ascii_alphanumeric() || "().".contains(c);
    let number = scanner.eat_while(is_in_number);
    let after = scanner.after();
    let is_number = number.starts_with(|c: char| c.is_ascii_digit());
    // "Problem 1 shows that…" is prose.
    let is_heading = is_styled
        || number.ends_with(['.', ')'])
        || after.starts_with(':')
        || after.trim().is_empty();
    if !(PROBLEM_WORDS.contains(&word.as_str()) && is_number && is_heading) {
        return None;
    }
    let part = match after.trim_start().get(..3) {
        Some(part) if part.starts_with('(') && part.ends_with(')') => part,
        _ => "",
    };
    Some(format!("{word} {number}{part}"))
}

/// Passes over styling and spacing, and says whether any was styling. `None` at any
/// other command.
fn skip_styling(scanner: &mut Scanner) -> Option<bool> {
    let mut is_styled = false;
    loop {
        match scanner.command() {
            Some("vspace" | "hspace") => {
                scanner.take("*");
                scanner.group().ok()?;
            }
            Some(name) if is_styling(name) || name == "underline" => is_styled = true,
            Some(name) if SPACING.contains(&name) => {}
            Some(_) => return None,
            None if scanner.take("{") => {}
            None => return Some(is_styled),
        }
    }
}
