//! Hopcroft's minimization, O(k n log n).
//!
//! On a large machine its scattered writes miss the cache, so a cheap pass goes first: about log n
//! rounds of Moore's refinement on hashes. Equivalent states always hash alike, so that pass never
//! splits too much, and whatever it leaves together (a collision too) is split exactly afterwards.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::nfa::group_by_row;
use super::partition::Partition;
use super::{Dfa, StateId};
use crate::parallel;

/// Below this many states everything fits in the cache.
const WORTH_HASHING: usize = 1 << 12;
/// So many rounds settle a random machine, and show whether more are of use.
const FIRST_ROUNDS: u32 = 8;
/// For the differences that show late, as [`rehash`] explains.
const SPARE_ROUNDS: u32 = 6;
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
    if dfa.state_count() < WORTH_HASHING {
        let blocks = dfa.accepting.iter().map(|&yes| yes.into());
        return hopcroft(dfa, Partition::new(blocks.collect(), 2));
    }
    classes_after_hashing(dfa, FIRST_ROUNDS)
}

/// The same for a large machine. `rounds` of hashing come before the first look at the result.
pub(super) fn classes_after_hashing(dfa: &Dfa, rounds: u32) -> Vec<StateId> {
    let first_hash = |&accepts: &bool| if accepts { u64::MAX } else { 0 };
    let mut hashes: Vec<_> = dfa.accepting.iter().map(first_hash).collect();
    rehash(dfa, &mut hashes, rounds);
    let mut blocks = Blocks::of(dfa, &hashes);
    // On a chain or a cycle, each round splits off no more than a few states.
    if !blocks.are_final && blocks.count > 4 * rounds as usize {
        let all_rounds = dfa.state_count().ilog2() + SPARE_ROUNDS;
        rehash(dfa, &mut hashes, all_rounds.saturating_sub(rounds));
        blocks = Blocks::of(dfa, &hashes);
    }
    drop(hashes);
    if blocks.are_final {
        let class = |block| StateId::new(block as usize);
        return blocks.of_state.into_iter().map(class).collect();
    }
    hopcroft(dfa, Partition::new(blocks.of_state, blocks.count))
}

/// The states, grouped by their hashes.
struct Blocks {
    of_state: Vec<u32>,
    count: usize,
    /// Whether no symbol parts two states of a block.
    are_final: bool,
}

impl Blocks {
    fn of(dfa: &Dfa, hashes: &[u64]) -> Self {
        let (blocks, firsts) = group_equal(hashes);
        let agrees_with_first = |state: StateId| {
            let first = firsts[blocks[state.index()] as usize];
            let blocks_of = |of| dfa.row(of).iter().map(|to| blocks[to.index()]);
            first == state || blocks_of(first).eq(blocks_of(state))
        };
        Self {
            are_final: dfa.states().all(agrees_with_first),
            count: firsts.len(),
            of_state: blocks,
        }
    }
}

/// Makes each state's hash cover words that are `rounds` longer. Bit 0 stays whether it accepts.
///
/// A state sees only the top byte of each successor's hash, since those bytes stay in the cache.
/// Where two of them agree by chance, the difference shows a round later.
fn rehash(dfa: &Dfa, hashes: &mut [u64], rounds: u32) {
    let width = dfa.alphabet().len();
    if width == 0 {
        return;
    }
    let mut top_bytes = Vec::new();
    for _ in 0..rounds {
        top_bytes.clear();
        top_bytes.extend(hashes.iter().map(|hash| (hash >> 56) as u8));
        let one_round = |(chunk, hashes): (usize, &mut [u64])| {
            let rows = dfa.table[chunk * WORTH_THREADS * width..].chunks_exact(width);
            for (hash, row) in hashes.iter_mut().zip(rows) {
                let successors = row.iter().map(|to| top_bytes[to.index()]);
                *hash = successors.fold(*hash, mix) & !1 | *hash & 1;
            }
        };
        parallel::for_each_chunk(hashes, WORTH_THREADS, one_round);
    }
}

fn mix(sum: u64, next: u8) -> u64 {
    let both = sum ^ u64::from(next) ^ 0x243f_6a88_85a3_08d3;
    let product = u128::from(both) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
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
