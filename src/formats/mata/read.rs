//! A Mata file to its machine.

use std::borrow::Cow;

use super::plain::{self, Move};
use crate::automata::StateId;
use crate::formats::format::{Clues, Sureness};
use crate::machine::{Draft, Machine, Name};
use crate::notation::{Context, Dialect};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Scanner, message};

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
        while let Some(name) = token(&mut self.scanner) {
            if self.first_byte(&name) == b'"' {
                let state = self.draft.state(&name.text, name.offset)?;
                mark(&mut self.draft, state);
                continue;
            }
            if name.text.starts_with(['!', '(', '\\']) || name.text.contains('&') {
                let message = "a formula is not read here; list the states";
                return Err(Finding::error(Code::NotUnderstood, message).at(name.offset));
            }
            // `q|r` is a choice, with or without spaces.
            for choice in name.text.split('|').filter(|choice| !choice.is_empty()) {
                let state = self.draft.state(choice, name.offset)?;
                mark(&mut self.draft, state);
            }
        }
        Ok(())
    }

    fn one_move(&mut self, from: Token<'a>) -> Result<(), Finding> {
        let symbol = token(&mut self.scanner);
        let to = token(&mut self.scanner);
        let surplus = token(&mut self.scanner);
        let (Some(symbol), Some(to), None) = (symbol, to, surplus) else {
            let message = "a move has three parts: `from symbol to`";
            return Err(Finding::error(Code::Syntax, message).at(from.offset));
        };
        let step = Move {
            from: Name::new(&from.text),
            symbol: &symbol.text,
            to: Name::new(&to.text),
            offsets: [from.offset, symbol.offset, to.offset],
        };
        self.add(&step, [None; 2])
    }

    /// Adds the plain lines that come next.
    fn plain_moves(&mut self) -> Result<(), Finding> {
        let mut batch = Vec::new();
        loop {
            plain::refill(&mut batch, &mut self.scanner);
            self.add_batch(&batch)?;
            if batch.len() < plain::FULL_BATCH {
                return Ok(());
            }
        }
    }

    fn add_batch(&mut self, batch: &[Move]) -> Result<(), Finding> {
        // Looking the names up first, with nothing in between, lets the cache misses overlap.
        let names = &self.draft.names;
        let look_up = |step: &Move| [names.look_up(step.from), names.look_up(step.to)];
        let known: Vec<_> = batch.iter().map(look_up).collect();
        for (step, known) in batch.iter().zip(known) {
            self.add(step, known)?;
        }
        Ok(())
    }

    /// `known` has the states at its two ends, where they have been found already.
    #[inline(always)]
    fn add(&mut self, step: &Move, known: [Option<StateId>; 2]) -> Result<(), Finding> {
        self.has_moves = true;
        let [at_from, at_symbol, at_to] = step.offsets;
        let from = match known[0] {
            Some(state) => state,
            None => self.draft.state_called(step.from, at_from)?,
        };
        let to = match known[1] {
            Some(state) => state,
            None => self.draft.state_called(step.to, at_to)?,
        };
        if self.epsilons.iter().any(|epsilon| epsilon == step.symbol) {
            self.draft.word_edge(from, &[], to)
        } else {
            self.draft.edge(from, step.symbol, to, at_symbol)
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
