//! A name as words and numbers.

use std::ops::Range;

use crate::text::Scanner;
use crate::text::numbering::{counts_homework, counts_other_things, counts_problems};

/// A word or a number.
#[derive(Clone, Debug)]
pub(super) struct Token {
    /// In lower case; a number without leading zeros.
    pub text: String,
    pub span: Range<usize>,
}

impl Token {
    /// Whether it is digits rather than letters.
    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether a number after it counts problems.
    pub fn is_problem_word(&self) -> bool {
        counts_problems(&self.text)
    }

    /// Whether a number after it counts assignments.
    pub fn is_homework_word(&self) -> bool {
        counts_homework(&self.text)
    }

    /// Whether a number after it counts something else, such as drafts.
    pub fn is_counting_word(&self) -> bool {
        counts_other_things(&self.text)
    }

    /// Whether nothing stands between it and the next.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }
}

/// `SampleQ01_a` is `sample`, `q`, `1` and `a`.
pub(super) fn tokens(name: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut scanner = Scanner::new(name);
    loop {
        scanner.eat_until(char::is_alphanumeric);
        let start = scanner.cursor();
        let Some(mut last) = scanner.eat() else {
            return tokens;
        };
        while let Some(next) = scanner.peek()
            && are_in_one_token(last, next)
        {
            scanner.eat();
            last = next;
        }
        let text = match scanner.from(start).trim_start_matches('0') {
            "" => "0".to_owned(),
            text => text.to_lowercase(),
        };
        tokens.push(Token {
            text,
            span: start..scanner.cursor(),
        });
    }
}

fn are_in_one_token(last: char, next: char) -> bool {
    let starts_a_word = last.is_lowercase() && next.is_uppercase();
    let is_same_sort = last.is_ascii_digit() == next.is_ascii_digit();
    next.is_alphanumeric() && is_same_sort && !starts_a_word
}
