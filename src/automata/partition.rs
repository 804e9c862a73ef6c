//! Valmari and Lehtinen's refinable partition: marking is O(1), a split costs the smaller half.

use super::StateId;
use super::nfa::group_by_row;

/// A block is `members[first..end]`, with its marked members in `first..marked`.
#[derive(Clone, Copy)]
struct Block {
    first: u32,
    marked: u32,
    end: u32,
}

pub(super) struct Partition {
    members: Vec<StateId>,
    position: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// `block_of` numbers the blocks from 0 up to `count`.
    pub fn new(block_of: Vec<u32>, count: usize) -> Self {
        let rows = block_of
            .iter()
            .enumerate()
            .map(|(state, &block)| (block as usize, StateId::new(state)));
        let (offsets, members) = group_by_row(count, rows);
        let mut position = vec![0; members.len()];
        for (at, state) in members.iter().enumerate() {
            position[state.index()] = at as u32;
        }
        let blocks = offsets
            .windows(2)
            .map(|two| Block {
                first: two[0],
                marked: two[0],
                end: two[1],
            })
            .collect();
        Self {
            members,
            position,
            block_of,
            blocks,
            touched: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, state: StateId) -> u32 {
        self.block_of[state.index()]
    }

    pub fn members(&self, block: usize) -> &[StateId] {
        &self.members[self.blocks[block].first as usize..self.blocks[block].end as usize]
    }

    /// A state may be marked only once between two splits.
    pub fn mark(&mut self, state: StateId) {
        let number = self.block_of[state.index()];
        let block = &mut self.blocks[number as usize];
        if block.marked == block.first {
            self.touched.push(number);
        }
        let (from, to) = (self.position[state.index()], block.marked);
        block.marked += 1;
        self.position[self.members[to as usize].index()] = from;
        self.position[state.index()] = to;
        self.members.swap(from as usize, to as usize);
    }

    /// Parts marked from unmarked members. The smaller part of each block gets the next number.
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { first, marked, end } = self.blocks[number as usize];
            let front = Block {
                first,
                marked: first,
                end: marked,
            };
            let back = Block {
                first: marked,
                marked,
                end,
            };
            let (small, large) = if marked - first <= end - marked {
                (front, back)
            } else {
                (back, front)
            };
            self.blocks[number as usize] = large;
            if small.first < small.end {
                for state in &self.members[small.first as usize..small.end as usize] {
                    self.block_of[state.index()] = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }

    /// Each state's block, renumbered in the order in which the blocks first appear.
    pub fn into_classes(self) -> Vec<StateId> {
        let mut ids = vec![None; self.blocks.len()];
        let mut fresh = StateId::range(self.blocks.len());
        let mut class = |block: u32| {
            *ids[block as usize].get_or_insert_with(|| fresh.next().unwrap_or_default())
        };
        self.block_of.into_iter().map(&mut class).collect()
    }
}
