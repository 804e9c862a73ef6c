//! What a file's name says beside the problem: whose it is, and what it is.

use super::found::Match;
use super::tokens::{Token, tokens};
use crate::text::name_words::{names_nobody, says_note, says_section, says_variant};

/// No course has so many assignments, so `hw42` by itself is somebody's login.
const LEAST_LOGIN: u64 = 20;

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

/// The part of a name from its first word to its last that may be a person's. `None` for
/// such as `hw1 scan 2`.
pub(crate) fn person(stem: &str) -> Option<&str> {
    let tokens = tokens(stem);
    let mut rest = &tokens[..];
    let is_general = |word: &Token| names_nobody(&word.text);
    loop {
        rest = match rest {
            [word, number] if is_login(word, number) => break,
            [rest @ .., word, number] if is_general(word) && number.is_number() => rest,
            [rest @ .., word] if is_general(word) => rest,
            [word, number, rest @ ..] if is_general(word) && number.is_number() => rest,
            _ => break,
        };
    }
    // Numbers alone are a date or a page, unless one is as long as a student's number.
    let is_student_number = matches!(rest, [only] if only.span.len() >= 5) && tokens.len() == 1;
    let has_name = rest
        .iter()
        .any(|token| !token.is_number() && !is_general(token));
    let is_login = matches!(rest, [word, number] if is_login(word, number));
    (has_name || is_login || is_student_number).then(|| text_of(rest, stem))
}

/// `sample_dfa_final` is `sample`.
pub(crate) fn without_variant(name: &str) -> &str {
    let tokens = tokens(name);
    let mut rest = &tokens[..];
    loop {
        rest = match rest {
            [rest @ .., word, number] if says_variant(&word.text) && number.is_number() => rest,
            [rest @ .., word] if says_variant(&word.text) => rest,
            _ => return text_of(rest, name),
        };
    }
}

/// Whether a file's name has a word such as `notes` or `tests`.
pub(crate) fn is_named_as_note(file_name: &str) -> bool {
    tokens(file_name).iter().any(|word| says_note(&word.text))
}

/// Whether a folder is called as `late`, `sec2` and `Section B` are.
pub(crate) fn is_named_as_section(folder: &str) -> bool {
    let tokens = tokens(folder);
    let is_general =
        |word: &Token| word.is_number() || word.text.len() == 1 || names_nobody(&word.text);
    tokens.iter().any(|word| says_section(&word.text)) && tokens.iter().all(is_general)
}

fn text_of<'a>(tokens: &[Token], text: &'a str) -> &'a str {
    match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => &text[first.span.start..last.span.end],
        _ => "",
    }
}

fn is_login(word: &Token, number: &Token) -> bool {
    let is_large = number
        .text
        .parse()
        .is_ok_and(|number: u64| number >= LEAST_LOGIN);
    word.is_homework_word() && word.touches(number) && is_large
}

fn is_homework(word: &Token, number: &Token) -> bool {
    word.is_homework_word() && number.is_number()
}

fn without_homework(text: &str) -> &str {
    let tokens = tokens(text);
    let mut rest = &tokens[..];
    loop {
        rest = match rest {
            [word, number] if is_login(word, number) => return text_of(rest, text),
            [word, number, rest @ ..] if is_homework(word, number) && !is_login(word, number) => {
                rest
            }
            [rest @ .., word, number] if is_homework(word, number) => rest,
            [word, number, rest @ ..] if is_homework(word, number) => rest,
            [rest @ .., word] if matches!(&*word.text, "hw" | "homework") => rest,
            _ => return text_of(rest, text),
        };
    }
}
