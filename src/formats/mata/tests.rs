use super::write::{CHUNK, CHUNKS_AT_ONCE};
use super::{read, write};
use crate::automata::{Edge, Nfa, StateId, SymbolId};
use crate::machine::Machine;
use crate::notation::Context;
use crate::text::{Finding, Limit, Limits, Piece, Source};

fn machine_in(text: &str, limits: &Limits) -> Result<Machine, Finding> {
    let piece = Piece::of_file(Source::new("", text.to_owned()));
    read(&piece, Context::new(limits)).map_err(|error| piece.source.locate(error))
}

/// Lines whose states come in no order, and are met again in later stretches.
fn scattered_moves(count: usize, letter: char) -> String {
    let line = |at: usize| format!("{letter}{} a {letter}{}\n", at / 2, at * 7919 % count);
    let moves: String = (0..count).map(line).collect();
    format!("@NFA-explicit\n%Initial {letter}0\n{moves}")
}

#[test]
fn a_machine_of_several_chunks_is_read_back() {
    let size = CHUNKS_AT_ONCE * CHUNK + 1;
    let step = |from: StateId| Edge {
        from,
        symbol: Some(SymbolId::new(0)),
        to: StateId::new((from.index() + 1) % size),
    };
    let (alphabet, starts) = (["a"].into_iter().collect(), vec![StateId::new(0)]);
    let edges = StateId::range(size).map(step);
    let cycle = Machine::numbered(Nfa::new(alphabet, starts, vec![false; size], edges));
    let text: String = write(&cycle).unwrap().collect();
    assert!(machine_in(&text, &Limits::OWN_FILES).unwrap().nfa == cycle.nfa);
}

#[test]
fn stretches_give_what_single_lines_do() {
    for (count, letter) in [(3, 'q'), (50_001, 's')] {
        let text = scattered_moves(count, letter).replace("\ns20000 ", "\n s20000 ")
            + "# the end\nq1 b other";
        let in_stretches = machine_in(&text, &Limits::OWN_FILES).unwrap();
        let by_line = machine_in(&text.replace(' ', "\t"), &Limits::OWN_FILES).unwrap();
        assert_eq!(in_stretches.nfa.edge_count(), count + 1);
        assert!(in_stretches.nfa == by_line.nfa);
        assert!(in_stretches.names.iter().eq(by_line.names.iter()));
    }
}

#[test]
fn a_fault_in_a_stretch_ends_the_reading() {
    let limits = Limits::OWN_FILES.with(Limit::States, 256);
    let error = machine_in(&scattered_moves(1000, 'q'), &limits).unwrap_err();
    assert!(error.message.as_str().contains("too many states"));
}
