//! The styles and macros in force, and what options and labels mean under them.

use super::options::Options;
use super::styles::Styles;
use crate::text::latex::{Definition, Macros, ScanLatex, plain};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Scanner, message, offset_of};

#[derive(Default)]
pub(in crate::formats) struct Definitions<'a> {
    pub(super) styles: Styles<'a>,
    pub macros: Macros<'a>,
}

impl<'a> Definitions<'a> {
    /// What a document has defined by the time that it comes to a piece.
    pub fn before(piece: &'a Piece) -> Result<Self, Finding> {
        let printed = piece.source.printed();
        let start = piece.span.start;
        let mut definitions = Self::default();
        for span in piece.preamble.iter().take_while(|span| span.start < start) {
            let mut scanner = Scanner::new(&printed[..span.end.min(start)]);
            scanner.jump(span.start);
            let command = scanner.command().unwrap_or_default();
            if let Some(definition) = Definition::after(command, &mut scanner)? {
                definitions.add(definition);
            }
        }
        Ok(definitions)
    }

    /// Puts a definition in force.
    pub fn add(&mut self, definition: Definition<'a>) {
        match definition {
            Definition::Options(list) => self.styles.set(list),
            Definition::Style { name, body, append } => {
                self.styles.define(name, body, append);
            }
            Definition::Macro(name, meaning) => _ = self.macros.insert(name, meaning),
            Definition::Ignored => {}
        }
    }

    /// The options in force for what was just scanned, which has `lists` of its own.
    pub(super) fn options(
        &self,
        lists: &[&'a str],
        scanner: &Scanner,
    ) -> Result<Options<'a>, Finding> {
        let Some(options) = self.styles.expand(lists) else {
            return Err(scanner.refuse("the styles used before here expand without end"));
        };
        match options.opaque() {
            Some(key) => Err(not_understood(key).at(place_of(key, scanner))),
            None => Ok(options),
        }
    }

    /// What the label of an edge prints.
    pub fn label(&self, latex: &str, scanner: &Scanner) -> Result<String, Finding> {
        plain(latex, &self.macros).map_err(|what| {
            let message = message!("this label holds {}, which is not understood", what);
            Finding::error(Code::Tikz, message).at(place_of(latex, scanner))
        })
    }
}

/// Where a slice of the document starts. For any other text, where the scanner is.
fn place_of(slice: &str, scanner: &Scanner) -> usize {
    offset_of(slice.trim_start(), scanner.string()).unwrap_or(scanner.cursor())
}

/// The error for a command or an option whose effect is not known.
pub(super) fn not_understood(what: &str) -> Finding {
    let what = quoted(what);
    let message = message!("{} could change the machine, and is not understood", what);
    Finding::error(Code::Tikz, message).help(
        "write each state as `\\node[state] (q0) {…};` \
         and each move as `\\path (q0) edge node {a} (q1);`",
    )
}
