//! Where the given machines are in an answer that combines them, and how they are joined.
//!
//! Names are only a first guess, since states must be renamed where the machines share names.
//! A *port* is a given start or accepting state. Textbooks differ only in the moves that they
//! add between ports and new states, and in merging ports.

use crate::automata::{
    Budget, Combined, Edge, Nfa, Places, Puzzle, Spent, StateId, epsilon_closure, useful,
    without_useless_moves,
};

/// States are the construction's, but for those of a stray move. `None` is the start.
#[derive(Clone, Copy)]
pub(super) enum Flaw {
    LostState(StateId),
    LostMove(Edge),
    StrayMove(Edge),
    Unjoined { from: Option<StateId>, to: StateId },
    Misjoined { from: Option<StateId>, to: StateId },
    Accepting { at: Option<StateId>, should: bool },
}

pub(super) struct Copies<'a> {
    combined: &'a Combined,
    answer: &'a Nfa,
    has_right_language: bool,
    /// The given states that an accepted word passes through, each soon after a neighbour.
    /// Others, such as a trap, may be left out.
    needed: Vec<StateId>,
    /// For each of those, its moves to and from earlier ones: the move and its ends' numbers.
    moves: Vec<Vec<(Edge, [usize; 2])>>,
    /// The answer's moves that an accepted word passes along.
    useful_moves: Vec<Edge>,
}

impl<'a> Copies<'a> {
    /// The answer must be over the construction's alphabet.
    pub fn new(
        combined: &'a Combined,
        answer: &'a Nfa,
        has_right_language: bool,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let parts = &combined.parts;
        budget.spend(parts.state_count() + parts.edge_count())?;
        let is_needed = useful(&combined.whole);
        let mut numbers = vec![None; parts.state_count()];
        let mut needed = Vec::new();
        let mut unseen = parts.starts().to_vec();
        unseen.reverse();
        while let Some(state) = unseen.pop() {
            if is_needed[state.index()] && numbers[state.index()].is_none() {
                numbers[state.index()] = Some(needed.len());
                needed.push(state);
                unseen.extend(parts.moves(state).iter().rev().map(|step| step.to));
            }
        }
        let mut moves = vec![Vec::new(); needed.len()];
        for edge in parts.edges().filter(|edge| !edge.is_epsilon_loop()) {
            if let (Some(from), Some(to)) = (numbers[edge.from.index()], numbers[edge.to.index()]) {
                moves[from.max(to)].push((edge, [from, to]));
            }
        }
        let useful_moves = without_useless_moves(answer);
        let useful_moves = useful_moves.edges().filter(|edge| !edge.is_epsilon_loop());
        Ok(Self {
            combined,
            answer,
            has_right_language,
            needed,
            moves,
            useful_moves: useful_moves.collect(),
        })
    }

    /// The places that names suggest.
    pub fn guess(&self, namesake: impl Fn(StateId) -> Option<StateId>) -> Vec<Option<usize>> {
        let mut is_taken = vec![false; self.answer.state_count()];
        let place = |&state: &StateId| {
            let place = namesake(state)?.index();
            (!std::mem::replace(&mut is_taken[place], true)).then_some(place)
        };
        self.needed.iter().map(place).collect()
    }

    /// How many things there are to get right: the states, the moves and the joints.
    pub fn step_count(&self) -> usize {
        let moves: usize = self.moves.iter().map(Vec::len).sum();
        self.needed.len() + moves + self.combined.joints.len()
    }

    /// The answer's state for each given state.
    pub fn images(&self, placed: &Places) -> Vec<Option<StateId>> {
        let mut images = vec![None; self.combined.parts.state_count()];
        for (state, place) in self.needed.iter().zip(placed) {
            images[state.index()] = place.map(StateId::new);
        }
        images
    }

    /// In the order in which the construction is done: the copies first.
    pub fn flaws(&self, placed: &Places) -> Vec<Flaw> {
        let counts = 1..=placed.len();
        let mut flaws: Vec<_> = counts
            .flat_map(|count| self.lost_with_last(&placed[..count]))
            .collect();
        flaws.sort_by_key(|flaw| !matches!(flaw, Flaw::LostState(_)));
        flaws.extend(Joining::new(self, placed).flaws());
        flaws
    }

    fn lost_with_last(&self, placed: &Places) -> impl Iterator<Item = Flaw> {
        let last = placed.len() - 1;
        let is_lost = move |&&(edge, [from, to]): &&(Edge, [usize; 2])| {
            let ends = placed[from].zip(placed[to]);
            !ends.is_some_and(|(from, to)| {
                let mut targets = self.answer.targets(StateId::new(from), edge.symbol);
                targets.any(|target| target.index() == to)
            })
        };
        let state = placed[last].is_none().then_some(self.needed[last]);
        let moves = self.moves[last].iter().filter(is_lost);
        let moves = moves.map(|&(edge, _)| Flaw::LostMove(edge));
        state.map(Flaw::LostState).into_iter().chain(moves)
    }

    fn is_port(&self, state: StateId) -> bool {
        let parts = &self.combined.parts;
        parts.is_start(state) || parts.is_accepting(state)
    }

    /// As the end of one machine and the start of the next are, in Thompson's concatenation.
    fn may_be_merged(&self, one: StateId, other: StateId) -> bool {
        let is_in_first = |state: StateId| state.index() < self.combined.border;
        self.is_port(one) && self.is_port(other) && is_in_first(one) != is_in_first(other)
    }
}

impl Puzzle for Copies<'_> {
    fn items(&self) -> usize {
        self.needed.len()
    }

    fn free_places(&self, placed: &Places) -> Vec<usize> {
        let next = self.needed[placed.len()];
        let mut is_free = vec![true; self.answer.state_count()];
        for (&state, place) in self.needed.iter().zip(placed) {
            if let Some(place) = *place {
                is_free[place] &= self.may_be_merged(state, next);
            }
        }
        (0..is_free.len()).filter(|&place| is_free[place]).collect()
    }

    fn faults_of_last(&self, placed: &Places) -> usize {
        self.lost_with_last(placed).count()
    }

    fn faults_of_whole(&self, placed: &Places, budget: &mut Budget) -> Result<usize, Spent> {
        let size = |nfa: &Nfa| nfa.state_count() + nfa.edge_count();
        let both = size(self.answer) + size(&self.combined.whole);
        budget.spend((self.needed.len() + 1).saturating_mul(both))?;
        Ok(Joining::new(self, placed).flaws().len())
    }
}

/// What an answer has beside the copies, once these are placed.
struct Joining<'a> {
    copies: &'a Copies<'a>,
    images: Vec<Option<StateId>>,
    /// The given states that each of the answer's stands for. A new state has none.
    originals: Vec<Vec<StateId>>,
}

impl<'a> Joining<'a> {
    fn new(copies: &'a Copies, placed: &Places) -> Self {
        let mut originals = vec![Vec::new(); copies.answer.state_count()];
        for (&state, place) in copies.needed.iter().zip(placed) {
            if let Some(place) = *place {
                originals[place].push(state);
            }
        }
        Self {
            copies,
            images: copies.images(placed),
            originals,
        }
    }

    fn flaws(&self) -> Vec<Flaw> {
        let mut flaws = Vec::new();
        let mut is_joined_by_symbols = false;
        for &edge in &self.copies.useful_moves {
            let originals = self.originals_of(edge);
            if let Some((_, shared)) = originals.split_first() {
                // Merged states do not share their moves.
                flaws.extend(shared.iter().copied().map(Flaw::LostMove));
            } else if self.is_joint(edge) {
                is_joined_by_symbols |= edge.symbol.is_some();
            } else {
                flaws.push(Flaw::StrayMove(edge));
            }
        }
        // Without ε-moves, only the language can tell whether the joints are all there.
        if !(is_joined_by_symbols && self.copies.has_right_language) {
            let needed = self.copies.needed.iter().copied();
            let placed = needed.filter(|state| self.images[state.index()].is_some());
            for from in [None].into_iter().chain(placed.map(Some)) {
                self.check_joints(from, &mut flaws);
            }
        }
        flaws
    }

    /// The given moves that one of the answer's is a copy of.
    fn originals_of(&self, edge: Edge) -> Vec<Edge> {
        let parts = &self.copies.combined.parts;
        let mut moves = Vec::new();
        for &from in &self.originals[edge.from.index()] {
            let targets = parts.targets(from, edge.symbol);
            let targets = targets.filter(|to| self.originals[edge.to.index()].contains(to));
            moves.extend(targets.map(|to| Edge { from, to, ..edge }));
        }
        moves
    }

    /// An ε-move between ports and new states, or one that is folded into the first or the
    /// last move of a machine.
    fn is_joint(&self, edge: Edge) -> bool {
        let parts = &self.copies.combined.parts;
        let [sources, targets] = [edge.from, edge.to].map(|end| &self.originals[end.index()]);
        let is_open = |originals: &[StateId]| originals.iter().all(|&own| self.copies.is_port(own));
        if edge.symbol.is_none() && is_open(sources) && is_open(targets) {
            return true;
        }
        let after = |states: &[StateId]| -> Vec<_> {
            let targets = states
                .iter()
                .flat_map(|&own| parts.targets(own, edge.symbol));
            targets.collect()
        };
        let enters = after(parts.starts()).iter().any(|to| targets.contains(to));
        let leaves = parts.any_accepting(&after(sources));
        enters && is_open(sources) || leaves && is_open(targets)
    }

    /// Compares what ε-moves lead to, from one given state or the start.
    fn check_joints(&self, from: Option<StateId>, flaws: &mut Vec<Flaw>) {
        let Copies {
            combined, answer, ..
        } = self.copies;
        let (right, found) = match from.zip(from.and_then(|own| self.images[own.index()])) {
            Some((state, image)) => (
                epsilon_closure(&combined.whole, &[state]),
                epsilon_closure(answer, &[image]),
            ),
            None => (
                epsilon_closure(&combined.whole, combined.whole.starts()),
                epsilon_closure(answer, answer.starts()),
            ),
        };
        let is_end = from.is_none_or(|own| combined.parts.is_accepting(own));
        for &to in &self.copies.needed {
            let Some(image) = self.images[to.index()] else {
                continue;
            };
            let is_due = right.binary_search(&to).is_ok();
            let is_there =
                found.binary_search(&image).is_ok() || is_due && self.has_moves_of(to, &found);
            if is_due && !is_there && is_end && combined.parts.is_start(to) {
                flaws.push(Flaw::Unjoined { from, to });
            }
            // A further way between ports does no harm if the language is right.
            let is_surplus = is_there && !is_due && self.copies.is_port(to);
            if is_surplus && !self.copies.has_right_language {
                flaws.push(Flaw::Misjoined { from, to });
            }
        }
        let should = combined.whole.any_accepting(&right);
        if answer.any_accepting(&found) != should && !self.copies.has_right_language {
            flaws.push(Flaw::Accepting { at: from, should });
        }
    }

    /// Whether some of the answer's states have all the moves of a given one between them.
    fn has_moves_of(&self, state: StateId, among: &[StateId]) -> bool {
        let moves = self.copies.combined.parts.moves(state).iter();
        let mut kept = moves.filter_map(|step| Some((step.symbol, self.images[step.to.index()]?)));
        kept.all(|(symbol, image)| {
            let has_it = |&own: &StateId| {
                self.copies
                    .answer
                    .targets(own, symbol)
                    .any(|to| to == image)
            };
            among.iter().any(has_it)
        })
    }
}
