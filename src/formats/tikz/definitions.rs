//! The styles in force, and what options and labels mean under them.

use super::options::Options;
use super::styles::Styles;
use crate::text::latex::{ScanLatex, StyleDefinition, plain};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Scanner, message, offset_of};

impl<'a> Styles<'a> {
    /// What a document has defined by the time that it comes to a picture.
    pub fn before(piece: &'a Piece) -> Result<Self, Finding> {
        let mut scanner = Scanner::new(&piece.source.text[..piece.span.start]);
        let mut styles = Self::default();
        while let Some(command) = scanner.command() {
            if let Some(definition) = StyleDefinition::after(command, &mut scanner)? {
                styles.add(definition);
            }
        }
        Ok(styles)
    }

    /// Puts a definition in force.
    pub fn add(&mut self, definition: StyleDefinition<'a>) {
        match definition {
            StyleDefinition::Options(list) => self.set(list),
            StyleDefinition::One { name, body, append } => self.define(name, body, append),
        }
    }

    /// The options in force for what was just scanned, which has `lists` of its own.
    pub fn options(&self, lists: &[&'a str], scanner: &Scanner) -> Result<Options<'a>, Finding> {
        let Some(options) = self.expand(lists) else {
            return Err(scanner.refuse("the styles used before here expand without end"));
        };
        match options.opaque() {
            Some(key) => Err(not_understood(key).at(place_of(key, scanner))),
            None => Ok(options),
        }
    }
}

/// What the label of an edge prints.
pub(super) fn printed_label(latex: &str, scanner: &Scanner) -> Result<String, Finding> {
    plain(latex).map_err(|what| {
        let message = message!("this label holds {}, which is not understood", what);
        Finding::error(Code::Tikz, message).at(place_of(latex, scanner))
    })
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
