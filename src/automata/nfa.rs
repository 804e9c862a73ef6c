//! The general machine: several start states, several moves on a symbol, and ε-moves.

use foldhash::HashMap;

use super::{Alphabet, StateId, Symbol, SymbolId};
use crate::parallel;

/// `symbol` is `None` on an ε-move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge {
    pub from: StateId,
    pub symbol: Option<SymbolId>,
    pub to: StateId,
}

impl Edge {
    /// Such a move does nothing.
    pub fn is_epsilon_loop(&self) -> bool {
        self.symbol.is_none() && self.from == self.to
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Move {
    pub symbol: Option<SymbolId>,
    pub to: StateId,
}

impl Move {
    /// Its place in the order of moves as one number, which is quicker to compare.
    fn rank(&self) -> u64 {
        let symbol = self.symbol.map_or(0, |id| id.index() + 1);
        (symbol as u64) << 32 | self.to.index() as u64
    }
}

/// The moves of state `s` are `moves[offsets[s]..offsets[s + 1]]`, sorted, with ε-moves first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Nfa {
    alphabet: Alphabet,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    offsets: Vec<u32>,
    moves: Vec<Move>,
    has_epsilon: bool,
}

impl Nfa {
    /// There is one state for each entry of `accepting`. Edges may repeat, in any order.
    pub fn new(
        alphabet: Alphabet,
        mut starts: Vec<StateId>,
        accepting: Vec<bool>,
        edges: impl Iterator<Item = Edge> + Clone,
    ) -> Self {
        let rows = edges.map(|edge| {
            (
                edge.from.index(),
                Move {
                    symbol: edge.symbol,
                    to: edge.to,
                },
            )
        });
        let (mut offsets, mut moves) = group_by_row(accepting.len(), rows);
        let mut kept = 0;
        for state in 0..accepting.len() {
            let row = offsets[state] as usize..offsets[state + 1] as usize;
            moves[row.clone()].sort_unstable_by_key(Move::rank);
            let first = kept;
            offsets[state] = first as u32;
            for at in row {
                if kept == first || moves[kept - 1] != moves[at] {
                    moves[kept] = moves[at];
                    kept += 1;
                }
            }
        }
        offsets[accepting.len()] = kept as u32;
        moves.truncate(kept);
        starts.sort_unstable();
        starts.dedup();
        Self {
            alphabet,
            starts,
            accepting,
            offsets,
            has_epsilon: moves.iter().any(|step| step.symbol.is_none()),
            moves,
        }
    }

    /// A complete deterministic machine that starts in state 0. `targets` come row by row.
    pub(super) fn of_table(
        alphabet: Alphabet,
        accepting: Vec<bool>,
        targets: impl Iterator<Item = StateId>,
    ) -> Self {
        let symbols = alphabet.ids().map(Some).cycle();
        let moves = targets.zip(symbols).map(|(to, symbol)| Move { symbol, to });
        let offsets = (0..=accepting.len()).map(|state| (state * alphabet.len()) as u32);
        Self {
            starts: vec![StateId::new(0)],
            offsets: offsets.collect(),
            moves: moves.collect(),
            has_epsilon: false,
            alphabet,
            accepting,
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn edge_count(&self) -> usize {
        self.moves.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::range(self.state_count())
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    pub fn accepting(&self) -> &[bool] {
        &self.accepting
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    pub fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    pub fn moves(&self, state: StateId) -> &[Move] {
        &self.moves[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }

    pub fn targets(
        &self,
        state: StateId,
        symbol: Option<SymbolId>,
    ) -> impl Iterator<Item = StateId> + Clone {
        let moves = self.moves(state);
        let first = moves.partition_point(|step| step.symbol < symbol);
        moves[first..]
            .iter()
            .take_while(move |step| step.symbol == symbol)
            .map(|step| step.to)
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.states().flat_map(|from| {
            self.moves(from).iter().map(move |step| Edge {
                from,
                symbol: step.symbol,
                to: step.to,
            })
        })
    }

    /// The moves by their targets, which is quicker to make than the reversed machine.
    pub(super) fn entries(&self) -> Entries {
        let backwards = self
            .edges()
            .map(|Edge { from, symbol, to }| (to.index(), Move { symbol, to: from }));
        let (offsets, moves) = group_by_row(self.state_count(), backwards);
        Entries { offsets, moves }
    }

    pub fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }

    /// One start state, no ε-move and no choice. Moves may be missing.
    pub fn is_deterministic(&self) -> bool {
        let no_choice = |state| {
            self.moves(state)
                .windows(2)
                .all(|two| two[0].symbol != two[1].symbol)
        };
        self.starts.len() == 1 && !self.has_epsilon() && self.states().all(no_choice)
    }

    /// The symbols that some move reads.
    pub fn used_symbols(&self) -> Vec<SymbolId> {
        let mut used = vec![false; self.alphabet.len()];
        for symbol in self.moves.iter().filter_map(|step| step.symbol) {
            used[symbol.index()] = true;
        }
        self.alphabet.ids().filter(|id| used[id.index()]).collect()
    }

    pub fn with_starts(&self, starts: Vec<StateId>) -> Self {
        Self::new(
            self.alphabet.clone(),
            starts,
            self.accepting.clone(),
            self.edges(),
        )
    }

    pub fn with_accepting(&self, accepting: Vec<bool>) -> Self {
        Self {
            accepting,
            ..self.clone()
        }
    }

    /// The machine over `alphabet`. Moves on other symbols are dropped.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        if &self.alphabet == alphabet {
            return self.clone();
        }
        self.renamed(alphabet, &self.alphabet.ids_in(alphabet))
    }

    /// Symbol `i` becomes `new_ids[i]` of `alphabet`; where that is `None` its moves are dropped.
    pub fn renamed(&self, alphabet: &Alphabet, new_ids: &[Option<SymbolId>]) -> Self {
        let edges = self.edges().filter_map(|edge| match edge.symbol {
            None => Some(edge),
            Some(old) => new_ids[old.index()].map(|new| Edge {
                symbol: Some(new),
                ..edge
            }),
        });
        Self::new(
            alphabet.clone(),
            self.starts.clone(),
            self.accepting.clone(),
            edges,
        )
    }

    /// Both machines as one, over both alphabets. The states of `other` come after these.
    pub(super) fn beside(mut self, other: &Self) -> Self {
        if self.alphabet != other.alphabet {
            let alphabet = self.alphabet.union(&other.alphabet);
            return self.over(&alphabet).beside(&other.over(&alphabet));
        }
        let (states, moves) = (self.state_count(), self.moves.len() as u32);
        let shifted = |state: StateId| StateId::new(state.index() + states);
        self.starts
            .extend(other.starts.iter().copied().map(shifted));
        self.has_epsilon |= other.has_epsilon;
        self.accepting.extend(&other.accepting);
        self.offsets
            .extend(other.offsets[1..].iter().map(|offset| offset + moves));
        self.moves.extend(other.moves.iter().map(|&step| Move {
            to: shifted(step.to),
            ..step
        }));
        self
    }

    /// Accepts the mirror image of each word.
    pub fn reversed(&self) -> Self {
        let starts = self.accepting_states().collect();
        let accepting = self.states().map(|state| self.is_start(state)).collect();
        let edges = self.edges().map(|edge| Edge {
            from: edge.to,
            to: edge.from,
            ..edge
        });
        Self::new(self.alphabet.clone(), starts, accepting, edges)
    }
}

/// For each state, the moves into it.
pub(super) struct Entries {
    offsets: Vec<u32>,
    moves: Vec<Move>,
}

impl Entries {
    /// Each is turned round, so its `to` is where it comes from. They are in no order of symbols.
    pub fn of(&self, state: StateId) -> &[Move] {
        &self.moves[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }
}

/// A counting sort: the values of row `r` end up in `values[offsets[r]..offsets[r + 1]]`.
pub(super) fn group_by_row<T: Copy + Default + Send>(
    rows: usize,
    entries: impl Iterator<Item = (usize, T)> + Clone,
) -> (Vec<u32>, Vec<T>) {
    let mut offsets = parallel::filled(0_u32, rows + 2);
    entries.clone().for_each(|(row, _)| offsets[row + 2] += 1);
    for row in 2..offsets.len() {
        offsets[row] += offsets[row - 1];
    }
    let mut values = parallel::filled(T::default(), offsets[rows + 1] as usize);
    entries.for_each(|(row, value)| {
        values[offsets[row + 1] as usize] = value;
        offsets[row + 1] += 1;
    });
    offsets.pop();
    (offsets, values)
}

/// Collects a machine whose alphabet is not known in advance.
#[derive(Default)]
pub(crate) struct NfaBuilder {
    symbols: HashMap<Symbol, SymbolId>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
    pub edges: Vec<Edge>,
}

impl NfaBuilder {
    pub fn add_state(&mut self) -> StateId {
        self.accepting.push(false);
        StateId::new(self.accepting.len() - 1)
    }

    /// The id holds until `build`, which sorts the alphabet.
    pub fn symbol(&mut self, name: &str) -> SymbolId {
        if let Some(&id) = self.symbols.get(name) {
            return id;
        }
        let id = SymbolId::new(self.symbols.len());
        self.symbols.insert(name.into(), id);
        id
    }

    pub fn add_edge(&mut self, from: StateId, symbol: Option<SymbolId>, to: StateId) {
        self.edges.push(Edge { from, symbol, to });
    }

    pub fn build(self) -> Nfa {
        let alphabet: Alphabet = self.symbols.keys().cloned().collect();
        let mut sorted = vec![None; alphabet.len()];
        for (name, id) in &self.symbols {
            sorted[id.index()] = alphabet.find(name);
        }
        let edges = self.edges.iter().map(|&edge| Edge {
            symbol: edge.symbol.and_then(|id| sorted[id.index()]),
            ..edge
        });
        Nfa::new(alphabet, self.starts, self.accepting, edges)
    }
}
