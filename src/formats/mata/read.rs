//! A Mata file to its machine.

use std::borrow::Cow;

use super::plain::{Stretch, line_after};
use crate::automata::StateId;
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::parallel;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Scanner, message};

/// In bytes. It is worth a thread, and what is made of it stays in the cache.
const LARGEST_STRETCH: usize = 1 << 16;
const LISTED_AT_ONCE: usize = 256;
const HEADERS: [&str; 4] = ["@NFA-explicit", "@DFA-explicit", "@NFA", "@DFA"];

/// Certain of a text that opens with a header such as `@NFA-explicit`.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    if clues.first_line.starts_with('@') {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// The one automaton of a Mata file.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let mut reader = Reader {
        scanner: Scanner::new(piece.text()),
        draft: Draft::new(piece, context, Dialect::Plain),
        has_header: false,
        has_moves: false,
        epsilons: Vec::new(),
    };
    let lines = memchr::memchr_iter(b'\n', piece.text().as_bytes()).count();
    let most_moves = piece.text().len() / "p a q\n".len();
    reader.draft.expect_moves(most_moves.min(lines + 1));
    while !reader.scanner.done() {
        reader.plain_moves()?;
        if let Some(first) = token(&mut reader.scanner) {
            reader.line(first)?;
        }
        skip_line(&mut reader.scanner);
    }
    reader
        .draft
        .finish("list the start states after `%Initial`")
}

struct Token<'a> {
    text: Cow<'a, str>,
    offset: usize,
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    draft: Draft<'a>,
    has_header: bool,
    has_moves: bool,
    /// The symbols that the file declares to be ε.
    epsilons: Vec<Cow<'a, str>>,
}

impl<'a> Reader<'a> {
    /// As typed, so a name in quotes is never taken for a key or an operator.
    fn first_byte(&self, token: &Token) -> u8 {
        self.scanner.string().as_bytes()[token.offset]
    }

    fn line(&mut self, first: Token<'a>) -> Result<(), Finding> {
        match self.first_byte(&first) {
            b'@' => self.header(&first),
            b'%' => self.declaration(&first),
            _ => self.one_move(first),
        }
    }

    fn header(&mut self, header: &Token) -> Result<(), Finding> {
        if self.has_header {
            let message = "the file holds more than one automaton";
            return Err(Finding::error(Code::Syntax, message).at(header.offset));
        }
        if !HEADERS.contains(&&*header.text) {
            let name = quoted(&header.text);
            let message = message!("{} is not read; only `@NFA-explicit` is", name);
            return Err(Finding::error(Code::OtherMachine, message).at(header.offset));
        }
        self.has_header = true;
        Ok(())
    }

    fn declaration(&mut self, key: &Token) -> Result<(), Finding> {
        let values = std::iter::from_fn(|| Some(token(&mut self.scanner)?.text));
        match &*key.text {
            "%Initial" => self.states(Draft::start)?,
            "%Final" => self.states(Draft::accept)?,
            "%States-enum" => self.states(|_, _| {})?,
            "%Alphabet-enum" if !self.has_moves => {
                self.draft.declare_alphabet(values.collect());
            }
            "%Epsilon" if !self.has_moves => self.epsilons.extend(values),
            "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-marked" => {}
            "%States-auto" | "%States-marked" | "%Name" => {}
            other => {
                let message = message!("{} is not understood here", quoted(other));
                return Err(Finding::error(Code::Syntax, message).at(key.offset));
            }
        }
        Ok(())
    }

    /// Calls `mark` with each state on the rest of the line.
    fn states(&mut self, mark: impl Fn(&mut Draft<'a>, StateId)) -> Result<(), Finding> {
        loop {
            let rest_of_line = std::iter::from_fn(|| token(&mut self.scanner));
            let batch: Vec<_> = rest_of_line.take(LISTED_AT_ONCE).collect();
            if batch.is_empty() {
                return Ok(());
            }
            let (names, offsets): (Vec<_>, Vec<_>) = self.names_in(&batch)?.into_iter().unzip();
            for state in self.draft.states(&names, &offsets)? {
                mark(&mut self.draft, state);
            }
        }
    }

    /// Those that a list of states has, each with its offset.
    fn names_in<'t>(&self, list: &'t [Token]) -> Result<Vec<(&'t str, usize)>, Finding> {
        let mut names = Vec::with_capacity(list.len());
        for name in list {
            if self.first_byte(name) == b'"'
                || name.text.bytes().all(|byte| byte.is_ascii_alphanumeric())
            {
                names.push((&*name.text, name.offset));
            } else if name.text.starts_with(['!', '(', '\\']) || name.text.contains('&') {
                let message = "a formula is not read here; list the states";
                return Err(Finding::error(Code::NotUnderstood, message).at(name.offset));
            } else {
                // `q|r` is a choice, with or without spaces.
                let choices = name.text.split('|').filter(|choice| !choice.is_empty());
                names.extend(choices.map(|choice| (choice, name.offset)));
            }
        }
        Ok(names)
    }

    fn one_move(&mut self, from: Token<'a>) -> Result<(), Finding> {
        let symbol = token(&mut self.scanner);
        let to = token(&mut self.scanner);
        let surplus = token(&mut self.scanner);
        let (Some(symbol), Some(to), None) = (symbol, to, surplus) else {
            let message = "a move has three parts: `from symbol to`";
            return Err(Finding::error(Code::Syntax, message).at(from.offset));
        };
        let from = self.draft.state(&from.text, from.offset)?;
        let to = self.draft.state(&to.text, to.offset)?;
        self.add_edge(from, (&symbol.text, symbol.offset), to)
    }

    /// Adds the plain lines that come next, two stretches at a time. The second is lost if the
    /// first stops short, so they start small, and grow while all lines are plain.
    fn plain_moves(&mut self) -> Result<(), Finding> {
        let (text, mut size) = (self.scanner.string(), 0);
        while !self.scanner.done() {
            let start = self.scanner.cursor();
            let middle = line_after(text, start + size);
            let end = line_after(text, middle + size);
            let stretch = |start, end| Stretch::of(&text[..end], start, &self.draft.names);
            let is_large = size == LARGEST_STRETCH;
            let (first, second) =
                parallel::both(is_large, || stretch(start, middle), || stretch(middle, end));
            for (stretch, whole_end) in [(first, middle), (second, end)] {
                self.add_stretch(stretch)?;
                if self.scanner.cursor() < whole_end {
                    return Ok(());
                }
            }
            size = (2 * size + 64).min(LARGEST_STRETCH);
        }
        Ok(())
    }

    fn add_stretch(&mut self, mut stretch: Stretch) -> Result<(), Finding> {
        let with_offset = |&at: &usize| (stretch.names[at], stretch.offsets[at]);
        let (names, offsets): (Vec<_>, Vec<_>) = stretch.unknown.iter().map(with_offset).unzip();
        let added = self.draft.states(&names, &offsets)?;
        for (&at, state) in stretch.unknown.iter().zip(added) {
            stretch.states[at] = Some(state);
        }
        let state_at = |place: u32| stretch.states[place as usize].unwrap_or_default();
        for step in &stretch.moves {
            self.add_edge(
                state_at(step.from),
                (step.symbol, step.offset),
                state_at(step.to),
            )?;
        }
        self.scanner.jump(stretch.end);
        Ok(())
    }

    #[inline(always)]
    fn add_edge(
        &mut self,
        from: StateId,
        (symbol, offset): (&str, usize),
        to: StateId,
    ) -> Result<(), Finding> {
        self.has_moves = true;
        if self.epsilons.iter().any(|epsilon| epsilon == symbol) {
            self.draft.word_edge(from, &[], to)
        } else {
            self.draft.edge(from, symbol, to, offset)
        }
    }
}

/// The next word of this line. A backslash at the end continues the line.
#[inline]
fn token<'a>(scanner: &mut Scanner<'a>) -> Option<Token<'a>> {
    loop {
        let offset = scanner.cursor();
        match scanner.after().as_bytes() {
            [] | [b'\n' | b'#', ..] => return None,
            [b'"', ..] => return Some(quoted_token(scanner)),
            [b'\\', b'\n', ..] => scanner.jump(offset + 2),
            [0..=b' ', ..] => scanner.jump(offset + 1),
            _ => {
                let text = eat_until_byte(scanner, |byte| byte <= b' ').into();
                return Some(Token { text, offset });
            }
        }
    }
}

/// A quote that is left open ends with its line.
#[cold]
fn quoted_token<'a>(scanner: &mut Scanner<'a>) -> Token<'a> {
    let offset = scanner.cursor();
    let mut text = String::new();
    scanner.eat();
    while !scanner.at('\n') {
        match scanner.eat() {
            None | Some('"') => break,
            Some('\\') => text.extend(scanner.eat()),
            Some(c) => text.push(c),
        }
    }
    Token {
        text: text.into(),
        offset,
    }
}

#[inline]
fn skip_line(scanner: &mut Scanner) {
    eat_until_byte(scanner, |byte| byte == b'\n');
    scanner.jump(scanner.cursor() + 1);
}

/// Like `eat_until`, without decoding characters. `is_end` may hold only of ASCII.
#[inline(always)]
fn eat_until_byte<'a>(scanner: &mut Scanner<'a>, is_end: impl Fn(u8) -> bool) -> &'a str {
    let rest = scanner.after();
    let length = rest.bytes().position(is_end).unwrap_or(rest.len());
    scanner.jump(scanner.cursor() + length);
    &rest[..length]
}
