//! Which parts of a document are printed.

use crate::text::decode::straighten_quotes;
use crate::text::{Piece, Scanner};

/// How each kind of unprinted text opens and closes, but for `\iffalse`.
const UNPRINTED: [(&str, &str); 5] = [
    ("%", "\n"),
    ("\\begin{comment}", "\\end{comment}"),
    ("\\begin{verbatim}", "\\end{verbatim}"),
    ("\\begin{lstlisting}", "\\end{lstlisting}"),
    ("\\end{document}", "\0"),
];

/// The document as a source of its own, with straight quotes, that knows what it prints.
pub(crate) fn prepared(whole: &Piece) -> Piece {
    let text = straighten_quotes(whole.text()).into_owned();
    let printed = printed(&text);
    let source = whole.source.cut_out(whole.span.start, text);
    Piece::new(source.with_printed(printed))
}

/// Unprinted parts are blanked and not removed, so that offsets stay as they are.
fn printed(text: &str) -> String {
    let mut printed = String::with_capacity(text.len());
    let mut scanner = Scanner::new(text);
    while !scanner.done() {
        printed += scanner.eat_until(['%', '\\']);
        let start = scanner.cursor();
        if let Some(length) = unprinted_length(scanner.after()) {
            scanner.jump(start + length);
            let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
            printed.extend(scanner.from(start).bytes().map(blank));
        } else {
            // A backslash takes the next character with it, so `\%` is no comment.
            scanner.eat();
            scanner.eat();
            printed += scanner.from(start);
        }
    }
    printed
}

/// The length of the unprinted part that `text` starts with, if it starts with one.
fn unprinted_length(text: &str) -> Option<usize> {
    if text.starts_with("\\iffalse") {
        return Some(false_branch_length(text));
    }
    let (_, close) = UNPRINTED.iter().find(|(open, _)| text.starts_with(open))?;
    Some(text.find(close).map_or(text.len(), |at| at + close.len()))
}

fn false_branch_length(text: &str) -> usize {
    let mut ends = text.match_indices("\\fi").map(|(at, fi)| at + fi.len());
    let ends_command = |&end: &usize| !text[end..].starts_with(char::is_alphabetic);
    let end = ends.find(ends_command).unwrap_or(text.len());
    // What follows `\else` is printed. The bare `\else` stays, so a picture that holds
    // it is refused.
    text[..end].find("\\else").unwrap_or(end)
}
