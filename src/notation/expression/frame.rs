//! What stands round an expression and is no part of it: dollars, quotes, `L =`, `Answer:`.

use crate::notation::Conventions;
use crate::text::Scanner;
use crate::text::latex::{ScanLatex, plain};
use crate::text::numbering::BULLETS;

/// Far more layers than anyone writes. Each is a pass over the text.
const MOST_LAYERS: usize = 8;
const LONGEST_HEADING: usize = 80;

/// Whose habits an expression follows, as far as its text shows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Habits {
    /// `\,` is a space, and a bare power has one digit.
    pub is_latex: bool,
    /// It is surely meant to go through LaTeX, where `~` is a space too.
    pub has_commands: bool,
    /// It is a programmer's, so `+` repeats.
    pub is_code: bool,
    /// It has a class with a range, so its other brackets are classes too.
    pub lists_ranges: bool,
    /// `&` only lines things up.
    pub is_aligned: bool,
}

impl Habits {
    /// What the commands and raised stars in a text show.
    pub fn of(text: &str) -> Self {
        let mut habits = Self::default();
        let mut scanner = Scanner::new(text);
        while let Some(c) = scanner.eat() {
            match c {
                '^' => habits.is_latex |= scanner.at(['*', '{']),
                '\\' => {
                    scanner.uneat();
                    let name = scanner.command().unwrap_or_default();
                    habits.has_commands |= name.len() > 2 && name.is_ascii();
                    habits.is_aligned |= matches!(name, "begin" | "\\");
                }
                _ => {}
            }
        }
        habits.is_latex |= habits.has_commands;
        habits.is_aligned &= habits.is_latex;
        habits
    }
}

/// An expression, as a slice of the text that it was in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Framed<'t> {
    /// What stands before its `=`.
    pub name: Option<&'t str>,
    pub body: &'t str,
    pub habits: Habits,
}

#[derive(Clone, Copy, PartialEq)]
enum Wrapper {
    Dollars,
    Formula,
    Code,
    Quotes,
}

const WRAPPERS: [(&str, &str, Wrapper); 11] = [
    ("$$", "$$", Wrapper::Dollars),
    ("$", "$", Wrapper::Dollars),
    ("\\(", "\\)", Wrapper::Formula),
    ("\\[", "\\]", Wrapper::Formula),
    ("/", "/", Wrapper::Code),
    ("r\"", "\"", Wrapper::Code),
    ("r'", "'", Wrapper::Code),
    ("`", "`", Wrapper::Quotes),
    ("\"", "\"", Wrapper::Quotes),
    ("'", "'", Wrapper::Quotes),
    ("**", "**", Wrapper::Quotes),
];

impl<'t> Framed<'t> {
    /// A text with nothing taken off yet.
    pub fn new(text: &'t str, habits: Habits) -> Self {
        Self {
            name: None,
            body: text.trim(),
            habits,
        }
    }

    /// Without its wrappers, its bullet, its heading and its name.
    pub fn bare(mut self, conventions: Conventions) -> Self {
        for _ in 0..MOST_LAYERS {
            let inner = self.unwrapped(conventions);
            let inner = inner.or_else(|| self.after_bullet(conventions));
            let inner = inner.or_else(|| self.after_heading(conventions));
            match inner.or_else(|| self.after_name(conventions)) {
                Some(inner) => self = inner,
                None => break,
            }
        }
        self
    }

    /// The inside of one wrapper, which a full stop may follow.
    pub fn unwrapped(self, conventions: Conventions) -> Option<Self> {
        let text = self.body.strip_suffix('.').unwrap_or(self.body);
        if let Some(body) = inside_environment(text) {
            return Some(Self { body, ..self });
        }
        WRAPPERS.into_iter().find_map(|(open, close, wrapper)| {
            let inside = text.strip_prefix(open)?.strip_suffix(close)?.trim();
            if inside.is_empty() || !self.is_wrapper(close, inside, wrapper, conventions) {
                return None;
            }
            let mut habits = self.habits;
            habits.has_commands |= matches!(wrapper, Wrapper::Dollars | Wrapper::Formula);
            habits.is_latex |= habits.has_commands;
            habits.is_code |= wrapper == Wrapper::Code;
            Some(Self {
                body: inside,
                habits,
                ..self
            })
        })
    }

    fn is_wrapper(
        self,
        close: &str,
        inside: &str,
        wrapper: Wrapper,
        conventions: Conventions,
    ) -> bool {
        if close.contains(|c| c != '\\' && conventions.has_character(c)) {
            return false;
        }
        if wrapper != Wrapper::Dollars {
            return conventions.knows_its_symbols() && !inside.contains(close);
        }
        // In `$|a|$` they are ε.
        let are_operands = inside.starts_with(['|', '+', '∪']) || inside.ends_with('\\');
        let may_be_formula = conventions.is_whole_file() || self.habits.is_latex;
        !are_operands && (conventions.knows_its_symbols() || may_be_formula)
    }

    /// What follows the bullet of a list of one item. A `+` may be a union that lacks a side.
    fn after_bullet(self, conventions: Conventions) -> Option<Self> {
        let is_bullet = |own: &&str| *own != "+ " && !conventions.has_symbol(own.trim_end());
        let mut bullets = BULLETS.into_iter().filter(is_bullet);
        let body = bullets.find_map(|own| self.body.strip_prefix(own))?.trim();
        let is_item = conventions.is_whole_file() && conventions.sigma().is_some();
        (is_item && !body.contains('\n')).then_some(Self { body, ..self })
    }

    /// What follows words such as `Answer:`.
    fn after_heading(self, conventions: Conventions) -> Option<Self> {
        let (heading, rest) = self.split_at(':', conventions)?;
        // The colon may be inside the heading's bold type.
        let is_bold = heading.starts_with("**") && rest.starts_with("**");
        let body = if is_bold { &rest[2..] } else { rest };
        let body = body.trim_start_matches('}').trim_start_matches("\\ ");
        let is_apart = body.starts_with(char::is_whitespace) || body.len() < rest.len();
        let is_heading = is_heading(heading) && (is_apart || conventions.knows_its_symbols());
        (is_heading && !rest.starts_with([':', '='])).then(|| Self {
            body: body.trim(),
            ..self
        })
    }

    /// What follows a name such as `L =` or `L(M) =`.
    fn after_name(self, conventions: Conventions) -> Option<Self> {
        let (left, body) = self.split_at('=', conventions)?;
        let is_apart = left.ends_with(' ') || conventions.is_whole_file();
        let name = name_in(left).filter(|_| is_apart || conventions.knows_its_symbols())?;
        self.name.is_none().then(|| Self {
            name: Some(name),
            body: body.trim(),
            ..self
        })
    }

    /// At the first `sign`, if it is near the start and is no symbol.
    fn split_at(self, sign: char, conventions: Conventions) -> Option<(&'t str, &'t str)> {
        let near_start = &self.body[..self.body.floor_char_boundary(LONGEST_HEADING)];
        let at = near_start.find(sign)?;
        let before = &self.body[..at];
        let is_symbol = conventions.has_character(sign) || before.ends_with('\\');
        (!is_symbol && !before.contains('\n')).then(|| (before, &self.body[at + 1..]))
    }
}

/// The body of a text that is one environment, such as `align*`.
fn inside_environment(text: &str) -> Option<&str> {
    let (name, rest) = text.strip_prefix("\\begin{")?.split_once('}')?;
    let up_to_name = rest.strip_suffix('}')?.strip_suffix(name)?;
    Some(up_to_name.strip_suffix("\\end{")?.trim())
}

/// What a heading or name prints, without Markdown's bold type.
fn printed(text: &str) -> String {
    plain(&text.replace("**", "")).unwrap_or_default()
}

fn is_heading(text: &str) -> bool {
    let words = printed(text);
    let is_in_heading = |c: char| c.is_alphanumeric() || " .()-'".contains(c);
    words.starts_with(char::is_alphanumeric)
        && words.contains(char::is_alphabetic)
        && words.chars().all(is_in_heading)
}

/// The name in what stands before `=`, as it is typed where it is used.
fn name_in(left: &str) -> Option<&str> {
    let mut name = left.trim_end_matches([' ', ':', '&']);
    for opening in ["let ", "Let ", "where ", "and "] {
        name = name.strip_prefix(opening).unwrap_or(name).trim_start();
    }
    let words = printed(name);
    let (head, argument) = match words.strip_suffix(')') {
        Some(rest) => rest.split_once('(')?,
        None => (words.as_str(), ""),
    };
    let is_in_name = |c: char| c.is_alphanumeric() || c == '\'';
    let is_name = head.starts_with(char::is_alphabetic)
        && head.chars().chain(argument.chars()).all(is_in_name);
    (is_name && !name.starts_with('$')).then_some(name)
}
