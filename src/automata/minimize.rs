//! Hopcroft's minimization, O(k n log n).
//!
//! On a large machine its scattered writes miss the cache, so a cheap pass goes first: log n rounds
//! of Moore's refinement on hashes. Equivalent states always hash alike, so that pass never splits
//! too much, and whatever it leaves together (a collision too) is split exactly afterwards.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::nfa::group_by_row;
use super::partition::Partition;
use super::{Dfa, StateId};
use crate::parallel;

/// Below this many states everything fits in the cache.
const WORTH_HASHING: usize = 1 << 12;
/// Only `convert` and `equiv` meet such machines, so graders never wait for one another's work.
const WORTH_THREADS: usize = 1 << 17;

pub(super) fn minimize(dfa: Dfa) -> Dfa {
    let classes = equivalence_classes(&dfa);
    let mut minimal = Dfa::without_states(dfa.alphabet());
    if classes
        .last()
        .is_some_and(|last| last.index() + 1 == classes.len())
    {
        return dfa;
    }
    // A class's least word is that of its first state, so the breadth-first order carries over.
    for state in dfa.states() {
        if classes[state.index()].index() == minimal.state_count() {
            minimal.accepting.push(dfa.is_accepting(state));
            minimal
                .table
                .extend(dfa.row(state).iter().map(|to| classes[to.index()]));
        }
    }
    minimal
}

/// For each state, its class of states that no word tells apart. Classes are numbered as they appear.
pub(crate) fn equivalence_classes(dfa: &Dfa) -> Vec<StateId> {
    let rounds = if dfa.state_count() < WORTH_HASHING {
        0
    } else {
        dfa.state_count().ilog2()
    };
    classes_after_hashing(dfa, rounds)
}

pub(super) fn classes_after_hashing(dfa: &Dfa, rounds: u32) -> Vec<StateId> {
    if rounds == 0 {
        return hopcroft(
            dfa,
            Partition::new(dfa.accepting.iter().map(|&yes| yes.into()).collect(), 2),
        );
    }
    let (blocks, firsts) = group_equal(&hashes(dfa, rounds));
    let agrees_with_first = |state: StateId| {
        let first = firsts[blocks[state.index()] as usize];
        let blocks_of = |of| dfa.row(of).iter().map(|to| blocks[to.index()]);
        first == state || blocks_of(first).eq(blocks_of(state))
    };
    if dfa.states().all(agrees_with_first) {
        return blocks
            .into_iter()
            .map(|block| StateId::new(block as usize))
            .collect();
    }
    hopcroft(dfa, Partition::new(blocks, firsts.len()))
}

/// A hash of what each state does on words of up to `rounds` symbols. Bit 0 is whether it accepts.
fn hashes(dfa: &Dfa, rounds: u32) -> Vec<u64> {
    let mut old: Vec<u64> = dfa.accepting.iter().map(|&yes| yes.into()).collect();
    let mut new = vec![0; old.len()];
    for _ in 0..rounds {
        let rehash = |(chunk, hashes): (usize, &mut [u64])| {
            for (state, hash) in (chunk * WORTH_THREADS..).zip(hashes) {
                let mixed = dfa
                    .row(StateId::new(state))
                    .iter()
                    .fold(old[state], |sum, to| {
                        let product =
                            u128::from(sum ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
                        ((product >> 64) as u64 ^ product as u64).wrapping_add(old[to.index()])
                    });
                *hash = mixed << 1 | old[state] & 1;
            }
        };
        parallel::for_each_chunk(&mut new, WORTH_THREADS, rehash);
        std::mem::swap(&mut old, &mut new);
    }
    old
}

/// The block of each state, and the first state of each block.
fn group_equal(hashes: &[u64]) -> (Vec<u32>, Vec<StateId>) {
    let spread = |hash: u64| hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32);
    let mut table = HashTable::<StateId>::with_capacity(hashes.len());
    let (mut blocks, mut firsts) = (Vec::with_capacity(hashes.len()), Vec::new());
    for (state, &hash) in StateId::range(hashes.len()).zip(hashes) {
        let hash_of = |other: &StateId| hashes[other.index()];
        match table.entry(
            spread(hash),
            |other| hash_of(other) == hash,
            |other| spread(hash_of(other)),
        ) {
            Entry::Occupied(first) => blocks.push(blocks[first.get().index()]),
            Entry::Vacant(slot) => {
                slot.insert(state);
                blocks.push(firsts.len() as u32);
                firsts.push(state);
            }
        }
    }
    (blocks, firsts)
}

fn hopcroft(dfa: &Dfa, mut partition: Partition) -> Vec<StateId> {
    let width = dfa.alphabet().len();
    let cells = dfa.states().flat_map(|from| {
        dfa.row(from)
            .iter()
            .enumerate()
            .map(move |(symbol, to)| (to.index() * width + symbol, from))
    });
    let (offsets, sources) = group_by_row(dfa.table.len(), cells);
    // Every block but one must serve as a splitter. Of a split block the smaller half is the new one.
    let mut waiting: Vec<usize> = (1..partition.len()).collect();
    let mut splitter = Vec::new();
    while let Some(block) = waiting.pop() {
        let known = partition.len();
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for symbol in 0..width {
            for cell in splitter.iter().map(|to| to.index() * width + symbol) {
                for &from in &sources[offsets[cell] as usize..offsets[cell + 1] as usize] {
                    partition.mark(from);
                }
            }
            partition.split();
        }
        waiting.extend(known..partition.len());
    }
    partition.into_classes()
}
