//! Mata's explicit format: a line `from symbol to` for each move.

use std::borrow::Cow;

use super::draft::Draft;
use super::label::{Dialect, check_writable};
use super::phrase::quoted;
use super::{Context, Machine, Read, Unwritable, decode};

/// Moves are added so many at a time, since a large file's targets lie all over memory.
const BATCH: usize = 256;

/// With its offset.
type Token<'a> = (Cow<'a, str>, usize);

pub(super) fn read(text: &str, context: Context) -> Read<Machine> {
    let mut draft = Draft::new(text, context, Dialect::Plain);
    let mut scanner = Scanner { text, at: 0 };
    let (mut header_seen, mut moves_seen) = (false, false);
    let mut epsilons: Vec<Cow<str>> = Vec::new();
    let mut batch = Vec::new();
    while scanner.at < text.len() {
        let Some((first, offset)) = scanner.token() else {
            scanner.next_line();
            continue;
        };
        if batch.len() == BATCH || text.as_bytes()[offset] == b'%' {
            add_moves(&mut batch, &epsilons, &mut draft)?;
        }
        match text.as_bytes()[offset] {
            b'@' if !std::mem::replace(&mut header_seen, true) => {
                if !matches!(&*first, "@NFA-explicit" | "@DFA-explicit" | "@NFA" | "@DFA") {
                    return Err(draft.error(
                        "other-machine",
                        format!("{} is not read; only `@NFA-explicit` is", quoted(&first)),
                        offset,
                    ));
                }
            }
            b'@' => {
                return Err(draft.error(
                    "syntax",
                    "the file holds more than one automaton",
                    offset,
                ));
            }
            b'%' => {
                let values = std::iter::from_fn(|| scanner.token());
                match &*first {
                    "%Initial" | "%Final" | "%States-enum" => states(&first, values, &mut draft)?,
                    "%Alphabet-enum" if !moves_seen => {
                        draft.declare_alphabet(values.map(|value| value.0).collect())
                    }
                    "%Epsilon" if !moves_seen => epsilons.extend(values.map(|value| value.0)),
                    "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-marked"
                    | "%States-auto" | "%States-marked" | "%Name" => {}
                    _ => {
                        return Err(draft.error(
                            "syntax",
                            format!("{} is not understood here", quoted(&first)),
                            offset,
                        ));
                    }
                }
            }
            _ => {
                let (Some(symbol), Some(to), None) =
                    (scanner.token(), scanner.token(), scanner.token())
                else {
                    return Err(draft.error(
                        "syntax",
                        "a move has three parts: `from symbol to`",
                        offset,
                    ));
                };
                moves_seen = true;
                batch.push([(first, offset), symbol, to]);
            }
        }
        scanner.next_line();
    }
    add_moves(&mut batch, &epsilons, &mut draft)?;
    draft.finish("list the start states after `%Initial`")
}

fn add_moves(batch: &mut Vec<[Token; 3]>, epsilons: &[Cow<str>], draft: &mut Draft) -> Read<()> {
    draft.names.fetch(batch.iter().map(|[_, _, to]| &*to.0));
    for [from, symbol, to] in batch.iter() {
        let (from, to) = (draft.state(&from.0, from.1)?, draft.state(&to.0, to.1)?);
        if epsilons.contains(&symbol.0) {
            draft.word_edge(from, &[], to);
        } else {
            draft.edge(from, &symbol.0, to, symbol.1)?;
        }
    }
    batch.clear();
    Ok(())
}

fn states<'a>(key: &str, values: impl Iterator<Item = Token<'a>>, draft: &mut Draft) -> Read<()> {
    for (name, offset) in values {
        match draft.text.as_bytes()[offset] {
            b'|' if name.len() == 1 => continue,
            b'!' | b'&' | b'(' | b'\\' => {
                return Err(draft.error(
                    "syntax",
                    "a formula is not read here; list the states",
                    offset,
                ));
            }
            _ => {}
        }
        let state = draft.state(&name, offset)?;
        match key {
            "%Initial" => draft.start(state),
            "%Final" => draft.accept(state),
            _ => {}
        }
    }
    Ok(())
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    /// The next word of this line, with its offset. A backslash at the end continues the line.
    #[inline(always)]
    fn token(&mut self) -> Option<Token<'a>> {
        let bytes = self.text.as_bytes();
        loop {
            match *bytes.get(self.at)? {
                b'\n' | b'#' => return None,
                b'"' => return Some(self.quoted()),
                b'\\' if bytes.get(self.at + 1) == Some(&b'\n') => self.at += 2,
                0..=b' ' => self.at += 1,
                _ => break,
            }
        }
        let start = self.at;
        self.at += bytes[start..]
            .iter()
            .position(|&byte| byte <= b' ')
            .unwrap_or(bytes.len() - start);
        Some((Cow::Borrowed(&self.text[start..self.at]), start))
    }

    #[cold]
    fn quoted(&mut self) -> Token<'a> {
        let (start, mut word) = (self.at, String::new());
        let mut rest = self.text[start + 1..].chars();
        while let Some(c) = rest
            .clone()
            .next()
            .filter(|&c| c != '\n')
            .and_then(|_| rest.next())
            .filter(|&c| c != '"')
        {
            word.extend(if c == '\\' { rest.next() } else { Some(c) });
        }
        self.at = self.text.len() - rest.as_str().len();
        (word.into(), start)
    }

    #[inline]
    fn next_line(&mut self) {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += 1 + rest
            .iter()
            .position(|&byte| byte == b'\n')
            .unwrap_or(rest.len());
    }
}

fn is_bare(name: &str) -> bool {
    !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub(super) fn write(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Plain, decode::survives)?;
    let machine = machine.with_names_that(is_bare);
    let nfa = &machine.nfa;
    let written = |symbol: &str| {
        if is_bare(symbol) {
            format!(" {symbol} ")
        } else {
            format!(
                " \"{}\" ",
                symbol.replace('\\', "\\\\").replace('"', "\\\"")
            )
        }
    };
    let symbols: Vec<_> = nfa
        .alphabet()
        .symbols()
        .iter()
        .map(|symbol| written(symbol))
        .collect();
    let mut text = String::with_capacity(20 * nfa.edge_count() + 8 * nfa.state_count());
    text += "@NFA-explicit\n%Alphabet-auto\n";
    text += if nfa.has_epsilon() {
        "%Epsilon eps\n%Initial"
    } else {
        "%Initial"
    };
    nfa.starts()
        .iter()
        .for_each(|&state| text.extend([" ", machine.name(state)]));
    text += "\n%Final";
    nfa.states()
        .filter(|&state| nfa.is_accepting(state))
        .for_each(|state| text.extend([" ", machine.name(state)]));
    text.push('\n');
    nfa.edges().for_each(|edge| {
        text.push_str(machine.name(edge.from));
        text.push_str(edge.symbol.map_or(" eps ", |id| &symbols[id.index()]));
        machine.names.append_to(&mut text, edge.to);
        text.push('\n');
    });
    Ok(text)
}
