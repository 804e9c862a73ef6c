//! A machine of up to 64 states as bit sets: quick to edit, to run and to put back.

use foldhash::HashSet;

use super::Edit;
use super::goal::Demands;
use crate::automata::sets::{bit_set, bits};
use crate::automata::words::WordTree;
use crate::automata::{Budget, Dfa, Edge, Nfa, Spent, StateId, SymbolId};

pub(super) struct Sketch {
    pub starts: u64,
    pub accepting: u64,
    /// One column for ε and one for each symbol, each with a set of targets for every state.
    columns: Vec<[u64; 64]>,
    /// The states that have an ε-move.
    silent: u64,
}

/// What an edit overwrote.
pub(super) struct Undo {
    starts: u64,
    accepting: u64,
    cells: [Option<(Edge, bool)>; 2],
}

impl Sketch {
    pub fn new(nfa: &Nfa) -> Self {
        let mut sketch = Self {
            starts: bit_set(nfa.starts().iter().copied()),
            accepting: bit_set(nfa.accepting_states()),
            columns: vec![[0; 64]; nfa.alphabet().len() + 1],
            silent: 0,
        };
        nfa.edges().for_each(|edge| sketch.set(edge, true));
        sketch
    }

    fn column(symbol: Option<SymbolId>) -> usize {
        symbol.map_or(0, |id| id.index() + 1)
    }

    pub fn targets(&self, from: StateId, symbol: Option<SymbolId>) -> u64 {
        self.columns[Self::column(symbol)][from.index()]
    }

    pub fn has(&self, edge: Edge) -> bool {
        self.targets(edge.from, edge.symbol) >> edge.to.index() & 1 == 1
    }

    fn set(&mut self, edge: Edge, present: bool) {
        let cell = &mut self.columns[Self::column(edge.symbol)][edge.from.index()];
        *cell = *cell & !(1 << edge.to.index()) | u64::from(present) << edge.to.index();
        if edge.symbol.is_none() {
            self.silent = self.silent & !(1 << edge.from.index())
                | u64::from(*cell != 0) << edge.from.index();
        }
    }

    #[inline]
    pub fn apply(&mut self, edit: Edit) -> Undo {
        let (old, new) = edit.edges();
        let cell = |edge| (edge, self.has(edge));
        let undo = Undo {
            starts: self.starts,
            accepting: self.accepting,
            cells: [old.map(cell), new.map(cell)],
        };
        old.into_iter().for_each(|edge| self.set(edge, false));
        new.into_iter().for_each(|edge| self.set(edge, true));
        match edit {
            Edit::ToggleAccept(state) => self.accepting ^= 1 << state.index(),
            Edit::SetStart(state) => self.starts = 1 << state.index(),
            _ => {}
        }
        undo
    }

    #[inline]
    pub fn undo(&mut self, undo: Undo) {
        (self.starts, self.accepting) = (undo.starts, undo.accepting);
        undo.cells
            .into_iter()
            .flatten()
            .for_each(|(edge, present)| self.set(edge, present));
    }

    pub fn close(&self, mut set: u64) -> u64 {
        let mut todo = set & self.silent;
        while todo != 0 {
            let new = bits(todo).fold(0, |all, state| all | self.columns[0][state]) & !set;
            set |= new;
            todo = new & self.silent;
        }
        set
    }

    pub fn step(&self, set: u64, symbol: SymbolId) -> u64 {
        let column = &self.columns[symbol.index() + 1];
        self.close(bits(set).fold(0, |all, state| all | column[state % 64]))
    }

    #[inline]
    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        word.iter().fold(self.close(self.starts), |set, &symbol| {
            self.step(set, symbol)
        }) & self.accepting
            != 0
    }

    /// The set of states before the first symbol and after each one.
    pub fn trace(&self, word: &[SymbolId]) -> Vec<u64> {
        let mut sets = Vec::with_capacity(word.len() + 1);
        sets.push(self.close(self.starts));
        for (at, &symbol) in word.iter().enumerate() {
            sets.push(self.step(sets[at], symbol));
        }
        sets
    }

    /// The least word on which this machine fails the demands.
    pub fn counterexample(
        &self,
        Demands {
            dfa: target,
            verdicts,
        }: &Demands,
        budget: &mut Budget,
    ) -> Result<Option<Vec<SymbolId>>, Spent> {
        let mut queue = vec![(self.close(self.starts), Dfa::START)];
        let mut seen: HashSet<_> = queue.iter().copied().collect();
        let (mut words, mut next) = (WordTree::default(), 0);
        while let Some(&(set, state)) = queue.get(next) {
            if verdicts[state.index()] == Some(set & self.accepting == 0) {
                return Ok(Some(words.word(next)));
            }
            budget.spend(16 * self.columns.len())?;
            for symbol in target.alphabet().ids() {
                let pair = (self.step(set, symbol), target.next(state, symbol));
                if seen.insert(pair) {
                    words.push(next, symbol);
                    queue.push(pair);
                }
            }
            next += 1;
        }
        Ok(None)
    }
}
