//! Mata's explicit format: a line `from symbol to` for each move.

use std::borrow::Cow;

use super::format::{Clues, Sureness};
use crate::automata::StateId;
use crate::machine::{Draft, Machine, Unwritable, check_writable};
use crate::notation::{Context, Dialect};
use crate::parallel;
use crate::text::decode::survives;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Scanner, message};

/// The moves of so many states are written by one worker.
const CHUNK: usize = 1 << 14;

const HEADERS: [&str; 4] = ["@NFA-explicit", "@DFA-explicit", "@NFA", "@DFA"];

/// Certain of a text that opens with a header such as `@NFA-explicit`.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    if clues.first_line.starts_with('@') {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// The one automaton of a Mata file.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let mut reader = Reader {
        scanner: Scanner::new(piece.text()),
        draft: Draft::new(piece, context, Dialect::Plain),
        has_header: false,
        has_moves: false,
        epsilons: Vec::new(),
    };
    let lines = memchr::memchr_iter(b'\n', piece.text().as_bytes()).count();
    reader.draft.expect_moves(lines);
    while !reader.scanner.done() {
        while let Some(step) = plain_move(&mut reader.scanner) {
            reader.add(step)?;
        }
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

/// The three parts of a move: from, symbol and to.
#[derive(Clone, Copy)]
struct Move<'a> {
    texts: [&'a str; 3],
    offsets: [usize; 3],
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
        let parts = [&from, &symbol, &to];
        self.add(Move {
            texts: parts.map(|part| &*part.text),
            offsets: parts.map(|part| part.offset),
        })
    }

    #[inline(always)]
    fn add(&mut self, Move { texts, offsets }: Move) -> Result<(), Finding> {
        self.has_moves = true;
        let [from, symbol, to] = texts;
        let from = self.draft.state(from, offsets[0])?;
        let to = self.draft.state(to, offsets[2])?;
        if self.epsilons.iter().any(|epsilon| epsilon == symbol) {
            self.draft.word_edge(from, &[], to)
        } else {
            self.draft.edge(from, symbol, to, offsets[1])
        }
    }
}

/// The next line, if it is three bare words one space apart, as nearly all of a large file are.
#[inline(always)]
fn plain_move<'a>(scanner: &mut Scanner<'a>) -> Option<Move<'a>> {
    let (text, start) = (scanner.string(), scanner.cursor());
    let second = after_bare_word(text.as_bytes(), start, b' ')?;
    let third = after_bare_word(text.as_bytes(), second, b' ')?;
    let end = after_bare_word(text.as_bytes(), third, b'\n')?;
    scanner.jump(end);
    Some(Move {
        texts: [
            &text[start..second - 1],
            &text[second..third - 1],
            &text[third..end - 1],
        ],
        offsets: [start, second, third],
    })
}

/// The offset after a word that starts with a letter or digit, and after the `separator` behind it.
#[inline(always)]
fn after_bare_word(text: &[u8], start: usize, separator: u8) -> Option<usize> {
    let rest = &text[start..];
    let length = rest.iter().position(|&byte| byte <= b' ')?;
    (rest[0].is_ascii_alphanumeric() && rest[length] == separator).then_some(start + length + 1)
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

/// The machine as a Mata file.
pub(super) fn write(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Plain, survives)?;
    let machine = machine.with_names_that(is_bare);
    let nfa = &machine.nfa;
    let mut text = String::with_capacity(20 * nfa.edge_count() + 8 * nfa.state_count());
    text += "@NFA-explicit\n%Alphabet-auto\n";
    if nfa.has_epsilon() {
        text += "%Epsilon eps\n";
    }
    text += "%Initial";
    for &state in nfa.starts() {
        text.extend([" ", machine.name(state)]);
    }
    text += "\n%Final";
    for state in nfa.accepting_states() {
        text.extend([" ", machine.name(state)]);
    }
    text.push('\n');

    let symbols = nfa.alphabet().symbols().iter();
    let symbols: Vec<_> = symbols.map(|symbol| between_spaces(symbol)).collect();
    let firsts: Vec<_> = (0..nfa.state_count()).step_by(CHUNK).collect();
    // A few chunks at a time, so that the text is not in memory twice.
    for batch in firsts.chunks(8) {
        let lines = |first| lines_of_moves(&machine, first, &symbols);
        text.extend(parallel::map(batch.to_vec(), lines));
    }
    Ok(text)
}

/// Those of a chunk of states. The `symbols` come with their spaces.
fn lines_of_moves(machine: &Machine, first: usize, symbols: &[String]) -> String {
    let mut text = String::new();
    let end = machine.nfa.state_count().min(first + CHUNK);
    for from in (first..end).map(StateId::new) {
        let name = machine.name(from);
        for step in machine.nfa.moves(from) {
            text += name;
            text += step.symbol.map_or(" eps ", |id| &symbols[id.index()]);
            machine.names.append_to(&mut text, step.to);
            text.push('\n');
        }
    }
    text
}

/// A symbol as it stands between the two states of a move.
fn between_spaces(symbol: &str) -> String {
    if is_bare(symbol) {
        return format!(" {symbol} ");
    }
    let escaped = symbol.replace('\\', "\\\\").replace('"', "\\\"");
    format!(" \"{escaped}\" ")
}

fn is_bare(name: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    !name.is_empty() && name.bytes().all(is_plain)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{Edge, Nfa, SymbolId};
    use crate::text::{Limits, Source};

    #[test]
    fn a_machine_of_several_chunks_is_read_back() {
        let size = 2 * CHUNK + 1;
        let step = |from: StateId| Edge {
            from,
            symbol: Some(SymbolId::new(0)),
            to: StateId::new((from.index() + 1) % size),
        };
        let (alphabet, starts) = (["a"].into_iter().collect(), vec![StateId::new(0)]);
        let edges = StateId::range(size).map(step);
        let cycle = Machine::numbered(Nfa::new(alphabet, starts, vec![false; size], edges));
        let piece = Piece::of_file(Source::new("", write(&cycle).unwrap()));
        let read = read(&piece, Context::new(&Limits::OWN_FILES)).unwrap();
        assert!(read.nfa == cycle.nfa);
    }
}
