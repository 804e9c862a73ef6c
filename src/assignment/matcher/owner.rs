//! The student in a file's name.

use super::found::Match;
use super::tokens::{Token, tokens};

/// Whose file this is: what its name holds beside the problem and the homework's number.
pub(crate) fn owner<'a>(stem: &'a str, found: Option<&Match>) -> &'a str {
    let Some(found) = found else {
        return without_homework(stem);
    };
    match without_homework(&stem[..found.span.start]) {
        "" => without_homework(&stem[found.span.end..]),
        before => before,
    }
}

fn is_homework(word: &Token, number: &Token) -> bool {
    word.is_homework_word() && number.is_number()
}

fn without_homework(text: &str) -> &str {
    let tokens = tokens(text);
    let mut rest = &tokens[..];
    loop {
        rest = match rest {
            [rest @ .., word, number] if is_homework(word, number) => rest,
            [word, number, rest @ ..] if is_homework(word, number) => rest,
            [rest @ .., word] if matches!(&*word.text, "hw" | "homework") => rest,
            [first, .., last] => return &text[first.span.start..last.span.end],
            [only] => return &text[only.span.clone()],
            [] => return "",
        };
    }
}
