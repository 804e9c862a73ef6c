//! LaTeX as its author typed it, with its comments, and taking arguments from it.

use std::rc::Rc;

use crate::documents::transcript::{Origin, Spot};
use crate::text::{Scanner, offset_of};

/// A part of a file, or the body of a macro that has been called.
#[derive(Clone)]
pub(super) struct Text<'a> {
    pub latex: &'a str,
    pub origin: Origin,
    /// What `#1` and the others stand for.
    pub arguments: Rc<[Text<'a>]>,
}

impl<'a> Text<'a> {
    /// Outside any macro.
    pub fn new(latex: &'a str, origin: Origin) -> Self {
        Self {
            latex,
            origin,
            arguments: Rc::default(),
        }
    }

    /// A slice of its LaTeX as a text of its own.
    pub fn part(&self, latex: &'a str) -> Self {
        Self {
            latex,
            origin: self.origin_of(latex),
            arguments: Rc::clone(&self.arguments),
        }
    }

    /// That of a slice of its LaTeX.
    fn origin_of(&self, slice: &str) -> Origin {
        self.origin.plus(offset_of(slice, self.latex).unwrap_or(0))
    }
}

/// A text while it is being read.
#[derive(Clone)]
pub(super) struct Input<'a> {
    pub text: Text<'a>,
    pub scanner: Scanner<'a>,
    /// The bytes that were searched in vain for a closing bracket.
    pub wasted: usize,
}

impl<'a> Input<'a> {
    /// At the start of a text.
    pub fn new(text: Text<'a>) -> Self {
        Self {
            scanner: Scanner::new(text.latex),
            text,
            wasted: 0,
        }
    }

    /// Where it has come to.
    pub fn spot(&self) -> Spot {
        self.text.origin.plus(self.scanner.cursor()).spot()
    }

    /// All that was taken from this offset on.
    pub fn since(&self, start: usize) -> Text<'a> {
        self.text.part(self.scanner.from(start))
    }

    /// What stands in braces, if they come next.
    pub fn group(&mut self) -> Option<Text<'a>> {
        self.enclosed('{', '}')
    }

    /// What stands in square brackets, if they come next.
    pub fn optional(&mut self) -> Option<Text<'a>> {
        self.enclosed('[', ']')
    }

    /// A group, a command or one character.
    pub fn argument(&mut self) -> Option<Text<'a>> {
        self.skip_blanks();
        let start = self.scanner.cursor();
        match self.scanner.peek()? {
            '{' => return self.group(),
            '}' => return None,
            '\\' => _ = self.command(),
            '#' => _ = (self.scanner.eat(), self.scanner.eat()),
            _ => _ = self.scanner.eat(),
        }
        Some(self.since(start))
    }

    /// The name of `\name`, or the one character of `\,`, if such comes next.
    pub fn command(&mut self) -> Option<&'a str> {
        if !self.scanner.eat_if('\\') {
            return None;
        }
        let start = self.scanner.cursor();
        if self
            .scanner
            .eat_while(|c: char| c.is_ascii_alphabetic() || c == '@')
            .is_empty()
        {
            self.scanner.eat();
        }
        Some(self.scanner.from(start))
    }

    /// Passes over white space and comments.
    pub fn skip_blanks(&mut self) {
        self.scanner.eat_whitespace();
        while self.scanner.at('%') {
            self.scanner.eat_until('\n');
            self.scanner.eat_whitespace();
        }
    }

    /// What comes before the next `end` outside braces and comments. The `end` is taken too.
    pub fn up_to(&mut self, end: char) -> Option<Text<'a>> {
        let mut ahead = self.scanner;
        let start = ahead.cursor();
        let mut braces = 0_usize;
        while let Some(c) = ahead.eat() {
            match c {
                _ if c == end && braces == 0 => {
                    self.scanner = ahead;
                    return Some(self.text.part(ahead.get(start..ahead.cursor() - 1)));
                }
                '\\' => _ = ahead.eat(),
                '%' => _ = ahead.eat_until('\n'),
                '{' => braces += 1,
                '}' if braces == 0 => break,
                '}' => braces -= 1,
                _ => {}
            }
        }
        self.wasted += ahead.cursor() - start;
        None
    }

    fn enclosed(&mut self, open: char, close: char) -> Option<Text<'a>> {
        let before = self.scanner;
        self.skip_blanks();
        let inside = self
            .scanner
            .eat_if(open)
            .then(|| self.up_to(close))
            .flatten();
        if inside.is_none() {
            self.wasted += self.scanner.cursor() - before.cursor();
            self.scanner = before;
        }
        inside
    }
}
