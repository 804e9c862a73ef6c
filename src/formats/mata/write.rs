//! A machine to a Mata file.

use std::ops::Range;

use crate::automata::{Nfa, StateId};
use crate::formats::format::Parts;
use crate::machine::{Machine, Unwritable, check_writable};
use crate::notation::Dialect;
use crate::parallel;
use crate::text::decode::survives;

/// The moves of so many states are written by one worker.
pub(super) const CHUNK: usize = if cfg!(test) { 1 << 8 } else { 1 << 14 };
pub(super) const CHUNKS_AT_ONCE: usize = 32;
const USUAL_LINE: usize = "q1234567 a q1234567\n".len();

/// The machine as a Mata file. Its text is made as it is taken, so it is never in memory whole.
pub(in crate::formats) fn write(machine: &Machine) -> Result<Parts<'_>, Unwritable> {
    check_writable(machine, Dialect::Plain, survives)?;
    let machine = machine.with_names_that(is_bare);
    let header = header(&machine);
    let symbols = machine.nfa.alphabet().symbols().iter();
    let symbols: Vec<_> = symbols.map(|symbol| between_spaces(symbol)).collect();
    let count = machine.nfa.state_count();
    let chunks_from = move |start: usize| {
        let firsts = (start..count).step_by(CHUNK).take(CHUNKS_AT_ONCE);
        let chunks = firsts.map(|first| Chunk::new(&machine.nfa, first));
        parallel::map(chunks.collect(), |chunk| chunk.lines(&machine, &symbols))
    };
    let starts = (0..count).step_by(CHUNKS_AT_ONCE * CHUNK);
    let moves = starts.flat_map(chunks_from);
    Ok(Box::new(std::iter::once(header).chain(moves)))
}

fn header(machine: &Machine) -> String {
    let mut text = "@NFA-explicit\n%Alphabet-auto\n".to_owned();
    if machine.nfa.has_epsilon() {
        text += "%Epsilon eps\n";
    }
    text += "%Initial";
    for &state in machine.nfa.starts() {
        text.push(' ');
        machine.names.append_to(&mut text, state);
    }
    text += "\n%Final";
    let accepting: Vec<_> = machine.nfa.accepting_states().collect();
    let list = |states: &[StateId]| {
        let mut names = String::new();
        for &state in states {
            names.push(' ');
            machine.names.append_to(&mut names, state);
        }
        names
    };
    text.extend(parallel::map(accepting.chunks(CHUNK).collect(), list));
    text + "\n"
}

/// Some states, and room for the lines of their moves.
struct Chunk {
    states: Range<usize>,
    /// It is made by the thread that will free it, since only then is its memory soon used again.
    text: String,
}

impl Chunk {
    fn new(nfa: &Nfa, first: usize) -> Self {
        let states = first..nfa.state_count().min(first + CHUNK);
        let moves_of = |from| nfa.moves(StateId::new(from)).len();
        let moves: usize = states.clone().map(moves_of).sum();
        let text = String::with_capacity(USUAL_LINE * moves);
        Self { states, text }
    }

    /// The `symbols` come with their spaces.
    fn lines(self, machine: &Machine, symbols: &[String]) -> String {
        let mut text = self.text;
        let mut name = String::new();
        for from in self.states.map(StateId::new) {
            name.clear();
            machine.names.append_to(&mut name, from);
            for step in machine.nfa.moves(from) {
                text += &name;
                text += step.symbol.map_or(" eps ", |id| &symbols[id.index()]);
                machine.names.append_to(&mut text, step.to);
                text.push('\n');
            }
        }
        text
    }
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
