//! Where a document defines its macros and styles.

use super::environment::{BEGIN_PICTURE, Environment};
use crate::text::latex::{Definition, ScanLatex};
use crate::text::{Scanner, Span};

/// The definitions outside pictures. A picture keeps its own to itself.
pub(super) fn definitions(printed: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut scanner = Scanner::new(printed);
    while let Some(distance) = scanner.after().find('\\') {
        let start = scanner.cursor() + distance;
        scanner.jump(start);
        if scanner.at(BEGIN_PICTURE)
            && let Some(picture) = Environment::first_from(start, printed)
        {
            scanner.jump(picture.whole.end);
            continue;
        }
        let command = scanner.command().unwrap_or_default();
        match Definition::after(command, &mut scanner) {
            Ok(None) => {}
            Ok(Some(_)) => spans.push(Span::new(start, scanner.cursor())),
            Err(_) => {
                // The reader of each later picture meets the same error, and reports it.
                spans.push(Span::new(start, printed.len()));
                break;
            }
        }
    }
    spans
}
