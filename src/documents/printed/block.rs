//! One line of a printed document, or one picture.

use unicode_normalization::UnicodeNormalization;

use crate::documents::entry::Noun;
use crate::text::graph::Graph;

/// It stands for a sign that cannot be known, and no reader understands it.
pub(in crate::documents) const UNKNOWN: char = '\u{fffd}';
pub(in crate::documents) const STRUCK: &str = "strike-through";

/// A part of a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::documents) struct Area {
    /// Counted from 1.
    pub page: usize,
    /// In points from the top left corner.
    pub bounds: kurbo::Rect,
    /// What stands for its line's number: 2345 is 345 thousandths down page 2.
    pub line: usize,
}

/// A picture in a Word file.
#[derive(Clone, Debug)]
pub(in crate::documents) struct Pasted {
    pub id: String,
    /// The part that is shown, in shares of its sides. `None` if it is turned or mirrored.
    pub shown: Option<kurbo::Rect>,
}

/// Text of one look.
#[derive(Clone, Debug, Default)]
pub(in crate::documents) struct Run {
    pub text: String,
    pub is_bold: bool,
    /// What is drawn through or over it.
    pub wrapper: Option<&'static str>,
}

/// Adds text to the last run, if that looks the same.
pub(in crate::documents) fn push_run(
    runs: &mut Vec<Run>,
    text: &str,
    is_bold: bool,
    wrapper: Option<&'static str>,
) {
    match runs.last_mut() {
        Some(last) if text == " " || (last.is_bold, last.wrapper) == (is_bold, wrapper) => {
            last.text += text
        }
        _ => runs.push(Run {
            text: text.to_owned(),
            is_bold,
            wrapper,
        }),
    }
}

#[derive(Debug)]
pub(in crate::documents) enum Kind {
    /// With the number that is printed apart from its title.
    Heading {
        level: usize,
        number: Option<String>,
    },
    Line {
        opens_paragraph: bool,
        is_boxed: bool,
    },
    /// A title that is centred under a drawing.
    Caption,
    /// Its text has a `|` round each cell.
    Row,
    /// With whether it stands where it may have floated to.
    Drawing {
        graph: Graph,
        may_have_floated: bool,
    },
    Unreadable(Noun),
    /// It parts a table from what is beside it.
    Gap,
}

#[derive(Debug)]
pub(in crate::documents) struct Block {
    pub kind: Kind,
    pub runs: Vec<Run>,
    /// A Word file has no pages.
    pub area: Option<Area>,
    pub picture: Option<Pasted>,
}

impl Block {
    pub fn new(kind: Kind, runs: Vec<Run>) -> Self {
        Self {
            kind,
            runs,
            area: None,
            picture: None,
        }
    }

    /// A row of a table. A bar inside a cell would end it.
    pub fn row(cells: impl IntoIterator<Item = Vec<Run>>) -> Self {
        let mut runs = Vec::new();
        push_run(&mut runs, "|", false, None);
        for cell in cells {
            push_run(&mut runs, " ", false, None);
            for run in cell {
                push_run(&mut runs, &run.text.replace('|', "/"), false, run.wrapper);
            }
            push_run(&mut runs, " |", false, None);
        }
        Self::new(Kind::Row, runs)
    }

    pub fn text(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect()
    }
}

/// Where letters stand in their line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::documents) enum Script {
    Level,
    Raised,
    Lowered,
}

impl Script {
    /// Such letters as people type them: `q_0`, `a*` and `a^{+}`.
    pub fn typed(self, letters: &str) -> String {
        match (self, letters.trim()) {
            (Self::Level, _) | (_, "") => letters.to_owned(),
            (Self::Raised, marks) if marks.chars().all(|c| "*⋆'".contains(c)) => {
                marks.replace('⋆', "*")
            }
            (Self::Raised, power) => format!("^{{{power}}}"),
            (Self::Lowered, index) if index.contains(',') => {
                format!("_{{{}}}", index.replace(' ', ""))
            }
            (Self::Lowered, index) => format!("_{}", index.replace(' ', "")),
        }
    }
}

/// What people would type for a sign of a font: `a` for an italic 𝑎, and two letters for a ligature.
pub(in crate::documents) fn usual_sign(sign: char, typed: &mut String) {
    match sign {
        '∗' => typed.push('*'),
        '∣' => typed.push('|'),
        '′' => typed.push('\''),
        '−' => typed.push('-'),
        'ϵ' | '𝜖' | 'ɛ' => typed.push('ε'),
        '∆' => typed.push('Δ'),
        '∑' => typed.push('Σ'),
        '\u{f0b7}' | '\u{f0a7}' | '\u{f0d8}' => typed.push('•'),
        // The font Symbol has these where ASCII has them, and a few of its own.
        '\u{f020}' | '\u{f028}'..='\u{f03f}' | '\u{f07b}'..='\u{f07d}' => {
            typed.push((sign as u32 as u8).into())
        }
        '\u{f05c}' => typed.push('∴'),
        '\u{f0ce}' => typed.push('∈'),
        '\u{f0d7}' => typed.push('·'),
        '\u{1d400}'..='\u{1d7ff}' | '\u{fb00}'..='\u{fb06}' | 'ℎ' => typed.extend(sign.nfkc()),
        _ if sign.is_whitespace() => typed.push(' '),
        _ if sign.is_control() => typed.push(UNKNOWN),
        '\u{200b}'..='\u{200f}'
        | '\u{2060}'..='\u{2064}'
        | '\u{feff}'
        | '\u{fe00}'..='\u{fe0f}'
        | '\u{ad}' => {}
        _ => typed.push(sign),
    }
}
