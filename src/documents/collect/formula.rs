//! A formula without its layout, cut into words, and statements such as `R = a^* = …`.

use std::borrow::Cow;

use crate::notation::columns;
use crate::notation::prose::is_english_like;
use crate::notation::sets::between;
use crate::notation::signs::{arrows, has_arrow};
use crate::text::Scanner;
use crate::text::latex::{ScanLatex, is_styling};
use crate::text::numbering::{is_among, is_number};

/// No expression has one of these commands or characters.
const FOREIGN_COMMANDS: &str = "notin subset subseteq supseteq vdash le leq ge geq ne neq frac \
    dfrac choose sqrt delta Delta xrightarrow mapsto forall \
    exists times bmod pmod mod approx log";
const FOREIGN_SIGNS: [char; 10] = ['δ', '⊢', '⊆', '≤', '≥', '≠', '×', '∀', '∃', '∉'];
const OPERATOR_COMMANDS: &str = "cup bigcup mid vert vee lor ast star";
const INFIX_COMMANDS: [&str; 4] = ["\\cup", "\\mid", "\\cdot", "\\circ"];
const NAME_COMMANDS: &str = "mathcal mathscr mathbb left right";
const STEP_COMMANDS: &str = "Rightarrow Longrightarrow implies iff therefore";

pub(super) enum Segment {
    Words(String),
    /// With a line break between its rows.
    Signs {
        latex: String,
        is_boxed: bool,
    },
}

/// Cuts a formula where it has words or a box, and takes out what only lays it out.
pub(super) fn segments(formula: &str) -> Vec<Segment> {
    let mut cutter = Cutter::default();
    cutter.add(formula);
    cutter.end_signs();
    cutter.segments
}

#[derive(Default)]
struct Cutter {
    segments: Vec<Segment>,
    signs: String,
    /// How many brackets are open.
    depth: usize,
    is_boxed: bool,
    /// After one group that is not closed, no more time goes into looking for the ends.
    is_broken: bool,
}

impl Cutter {
    fn add(&mut self, formula: &str) {
        let mut scanner = Scanner::new(formula);
        while let Some(c) = scanner.peek() {
            if c == '\\' {
                self.command(&mut scanner);
                continue;
            }
            // As in `={}&`, which only mends the spacing.
            let is_at_edge = || self.signs.trim_end_matches(' ').ends_with(['=', '\n']);
            if scanner.at("{}&") || scanner.at("{}") && is_at_edge() {
                scanner.eat_if("{}");
                continue;
            }
            scanner.eat();
            match c {
                '(' | '{' | '[' => self.depth += 1,
                ')' | '}' | ']' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            self.signs.push(match c {
                '&' | '\n' => ' ',
                '≡' => '=',
                _ => c,
            });
        }
    }

    fn command(&mut self, scanner: &mut Scanner) {
        let start = scanner.cursor();
        let name = scanner.command().unwrap_or_default();
        let typed = scanner.from(start);
        match name {
            "\\" => {
                if scanner.is_at_length() {
                    self.group(scanner, '[');
                }
                self.signs.push('\n');
            }
            // A column is one symbol, and its rows are not the formula's.
            "begin" if let Some(length) = columns::length_of_matrix(&scanner.string()[start..]) => {
                scanner.jump(start + length);
                self.signs += &scanner.from(start).replace('\n', " ");
            }
            "begin" | "end" | "label" | "tag" | "hspace" | "phantom" => {
                let argument = self.group(scanner, '{').unwrap_or_default();
                let has_columns = argument.starts_with("ar") || argument.starts_with("alignat");
                if name == "begin" && has_columns {
                    self.group(scanner, '{');
                }
            }
            "qedhere" | "qed" | "nonumber" | "notag" => {}
            // An equation's number, as its author typed it.
            "quad" | "qquad" | "hfill" if is_number_in_brackets(scanner.after()) => {
                scanner.eat_until(')');
                scanner.eat();
            }
            "equiv" | "coloneqq" => self.signs.push('='),
            _ if is_among(name, STEP_COMMANDS) => self.end_signs(),
            "boxed" | "fbox" if self.depth == 0 && !self.is_boxed => {
                let inside = self.group(scanner, '{').unwrap_or_default();
                self.end_signs();
                self.is_boxed = true;
                self.add(inside.trim_matches([' ', '$']));
                self.end_signs();
                self.is_boxed = false;
            }
            "underbrace" | "overbrace" => {
                let inside = self.group(scanner, '{').unwrap_or_default();
                self.signs.extend(["{", &inside.replace('\n', " "), "}"]);
                if scanner.take("_") || scanner.take("^") {
                    self.group(scanner, '{');
                }
            }
            _ if is_styling(name) && self.depth == 0 => self.styled(typed, scanner),
            _ => {
                self.depth += usize::from(name == "{");
                self.depth = self.depth.saturating_sub(usize::from(name == "}"));
                self.signs += typed;
            }
        }
    }

    /// What is set in another font may be words, or symbols.
    fn styled(&mut self, command: &str, scanner: &mut Scanner) {
        let mut ahead = *scanner;
        let is_word =
            |word: &str| is_english_like(word.trim_matches(['(', ')', ':'])) || word == "or";
        match self.group(&mut ahead, '{') {
            Some(text) if text.split_whitespace().any(is_word) && !text.contains(['*', '|']) => {
                self.end_signs();
                self.segments.push(Segment::Words(text.to_owned()));
                *scanner = ahead;
            }
            _ => self.signs += command,
        }
    }

    fn group<'a>(&mut self, scanner: &mut Scanner<'a>, open: char) -> Option<&'a str> {
        if self.is_broken {
            return None;
        }
        let inside = scanner.enclosed(open);
        self.is_broken = inside.is_err();
        inside.ok()?
    }

    fn end_signs(&mut self) {
        let latex = std::mem::take(&mut self.signs);
        if !trimmed(&latex).is_empty() {
            let is_boxed = self.is_boxed;
            self.segments.push(Segment::Signs { latex, is_boxed });
        }
    }
}

fn is_number_in_brackets(rest_of_formula: &str) -> bool {
    let rest = rest_of_formula.trim_matches([' ', '\n', '.']);
    between(rest, '(', ')').is_some_and(|inside| is_number(inside) && !inside.starts_with('0'))
}

/// An expression, or a chain of them with `=` between.
pub(super) struct Statement {
    /// What stands before the first `=`, if that is no expression.
    pub name: Option<String>,
    /// There is at least one.
    pub sides: Vec<String>,
    /// If not, it may be several things that were run together.
    pub is_whole: bool,
    /// Whether its left side does something to a language, as `\overline{L}` and `L^R` do.
    pub is_of_other_language: bool,
}

/// The statements in rows of signs, but for those that are about other things.
pub(super) fn statements(signs: &str) -> Vec<Statement> {
    let mut texts: Vec<(String, bool)> = Vec::new();
    for row in signs.lines().map(trimmed).filter(|row| !row.is_empty()) {
        let row = &*as_equation(row);
        let has_left_side = row
            .split_once('=')
            .is_some_and(|(left, _)| !left.trim().is_empty());
        match texts.last_mut() {
            Some((text, is_whole)) if !has_left_side => {
                *is_whole &= ends_open(text) || goes_on(row);
                text.extend([" ", row]);
            }
            _ => texts.push((row.to_owned(), true)),
        }
    }
    let about_words = texts.into_iter().filter(|(text, _)| !is_foreign(text));
    about_words
        .filter_map(|(text, is_whole)| statement(&text, is_whole))
        .collect()
}

/// Books on compilers name expressions as in `digits -> (0|1)+`. A grammar's variables are capitals.
fn as_equation(row: &str) -> Cow<'_, str> {
    let Some((at, length)) = arrows(row).next() else {
        return row.into();
    };
    let (name, body) = (row[..at].trim(), &row[at + length..]);
    let is_name = name.len() > 2 && name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
    if is_name && !body.contains(name) {
        format!("{name} = {body}").into()
    } else {
        row.into()
    }
}

fn statement(text: &str, is_whole: bool) -> Option<Statement> {
    let mut sides: Vec<_> = text.split('=').map(trimmed).collect();
    let is_list = sides.len() > 2 && sides.iter().any(|side| side.contains(','));
    let has_name = sides.len() > 1 && !has_operator(sides[0]);
    let is_unknown = |(_, command)| !is_styling(command) && !is_among(command, NAME_COMMANDS);
    let is_of_other_language = match sides[..] {
        [left, _, ..] if has_name => left.contains("{L") && commands(left).any(is_unknown),
        [left, _, ..] => left.starts_with('L') && left.contains('^') && !left.contains('('),
        _ => false,
    };
    let name = has_name.then(|| sides.remove(0).to_owned());
    if sides.last()?.is_empty() || matches!(name.as_deref(), Some("Σ" | "∑" | "\\Sigma" | "\\sum"))
    {
        return None;
    }
    sides.retain(|side| !side.is_empty());
    Some(Statement {
        name: name.filter(|name| !name.is_empty()),
        sides: sides.into_iter().map(str::to_owned).collect(),
        is_whole: is_whole && !is_list,
        is_of_other_language,
    })
}

/// Without the spaces and the punctuation at its ends.
fn trimmed(mut latex: &str) -> &str {
    const SPACES: [&str; 8] = [
        "\\quad", "\\qquad", "\\ ", "\\,", "\\;", "\\:", "\\space", "~",
    ];
    loop {
        let before = latex.len();
        for space in SPACES {
            latex = latex.strip_prefix(space).unwrap_or(latex);
            latex = latex.strip_suffix(space).unwrap_or(latex);
        }
        latex = latex.trim_start_matches([' ', '\t', '\n', ':', ',']);
        if !latex.ends_with("..") && !latex.ends_with("\\right.") {
            latex = latex
                .strip_suffix([' ', '\t', '\n', ':', ',', '.', ';'])
                .unwrap_or(latex);
        }
        if latex.len() == before {
            return latex;
        }
    }
}

/// The names of its commands, each with what stands before it.
fn commands(latex: &str) -> impl Iterator<Item = (&str, &str)> {
    latex.match_indices('\\').map(|(at, _)| {
        let name = Scanner::new(&latex[at + 1..]).eat_while(char::is_ascii_alphabetic);
        (&latex[..at], name)
    })
}

/// Whether it repeats or unites something, as nearly every expression does.
pub(super) fn has_operator(latex: &str) -> bool {
    latex.contains(['*', '∗', '⋆', '|', '∪', '+', '⁺', '^'])
        || commands(latex).any(|(_, name)| is_among(name, OPERATOR_COMMANDS))
}

/// Whether it says something about sets, numbers or moves.
fn is_foreign(latex: &str) -> bool {
    // Where an operand must come, the sign for "is in" is a student's ε.
    let is_relation = |before: &str| {
        let before = before.trim_end();
        !before.is_empty() && !ends_open(before)
    };
    let is_foreign_command = |(before, name)| match name {
        "in" => is_relation(before),
        _ => is_among(name, FOREIGN_COMMANDS),
    };
    latex.contains(FOREIGN_SIGNS)
        || has_arrow(latex)
        || commands(latex).any(is_foreign_command)
        || latex
            .match_indices('∈')
            .any(|(at, _)| is_relation(&latex[..at]))
        || builds_set(latex)
}

/// Whether it has a set such as `{w | …}`.
fn builds_set(latex: &str) -> bool {
    latex.match_indices('{').any(|(at, _)| {
        let mut scanner = Scanner::new(&latex[at + 1..]);
        scanner.eat_while([' ', '\\', ',']);
        scanner.eat_if(['w', 's', 'u', 'x', 'ω'])
            && ["|", ":", "\\mid", "\\colon", "\\ ", "\\,", "\\;"]
                .iter()
                .any(|bar| scanner.take(bar))
    })
}

/// Whether it ends where an operand must follow.
pub(in crate::documents) fn ends_open(latex: &str) -> bool {
    let latex = latex.trim_end();
    let is_raised = latex.ends_with("^+");
    !is_raised && latex.ends_with(['+', '|', '∪', '(', '[', '=', '·', '∘'])
        || INFIX_COMMANDS.iter().any(|sign| latex.ends_with(sign))
}

/// Whether it starts with what must follow an operand.
pub(in crate::documents) fn goes_on(latex: &str) -> bool {
    let latex = latex.trim_start();
    latex.starts_with(['+', '|', '∪', ')', ']', '=', '·', '∘', '*', '^'])
        || INFIX_COMMANDS.iter().any(|sign| latex.starts_with(sign))
}
