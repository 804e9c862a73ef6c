//! Iterative deepening, guided by counterexamples.
//!
//! Any repair must change the verdict on a counterexample, so it holds an edit on that word's path.
//! Only those edits are tried. Counterexamples are remembered, and most candidates fail on one of
//! them long before a full comparison is needed.

use super::edit::chooses_a_machine;
use super::goal::Demands;
use super::sketch::Sketch;
use super::{Edit, RepairRules};
use crate::automata::sets::{bit_set, bits};
use crate::automata::{Budget, Edge, Nfa, Spent, StateId, SymbolId};

pub(super) fn fewest_edits(
    nfa: &Nfa,
    demands: &Demands,
    rules: RepairRules,
    budget: Budget,
) -> Option<Vec<Edit>> {
    let new_state = StateId::new(nfa.state_count());
    let mut search = Search {
        sketch: Sketch::new(nfa),
        original: Sketch::new(nfa),
        nfa,
        demands,
        rules,
        editable: bit_set(
            StateId::range(rules.named_states).chain(rules.may_add_state.then_some(new_state)),
        ),
        new_state,
        examples: Vec::new(),
        edits: Vec::new(),
        ruled_out: Vec::new(),
        budget,
    };
    for allowed in 1..=rules.most_edits {
        if search.extend(allowed).ok()? {
            return Some(search.edits);
        }
    }
    None
}

/// A word and whether it must be accepted.
type Example = (Vec<SymbolId>, bool);

struct Search<'a> {
    sketch: Sketch,
    original: Sketch,
    nfa: &'a Nfa,
    demands: &'a Demands,
    rules: RepairRules,
    editable: u64,
    new_state: StateId,
    examples: Vec<Example>,
    edits: Vec<Edit>,
    /// Edits whose every continuation has failed higher up. Their order does not matter, so they
    /// need no second try further down.
    ruled_out: Vec<Edit>,
    budget: Budget,
}

impl Search<'_> {
    /// Whether up to `allowed` more edits finish the repair. If so they are left in `edits`.
    fn extend(&mut self, allowed: usize) -> Result<bool, Spent> {
        let candidates = match self.failing_example(allowed)? {
            Some(_) if allowed == 0 => return Ok(false),
            Some(at) => {
                let (word, wanted) = &self.examples[at];
                if *wanted {
                    self.ways_to_accept(word)
                } else {
                    self.ways_to_reject(word)
                }
            }
            None => match self.gap_in_new_state() {
                None => {
                    return Ok(
                        self.rules.may_choose_machine || !chooses_a_machine(self.nfa, &self.edits)
                    );
                }
                Some(_) if allowed == 0 => return Ok(false),
                Some(symbol) => {
                    let add = |to| {
                        Edit::Add(Edge {
                            from: self.new_state,
                            symbol: Some(symbol),
                            to,
                        })
                    };
                    states(self.editable).map(add).collect()
                }
            },
        };
        self.budget.spend(candidates.len())?;
        let inherited = self.ruled_out.len();
        for edit in candidates {
            if !self.permits(edit) || allowed > 1 && self.ruled_out.contains(&edit) {
                continue;
            }
            let undo = self.sketch.apply(edit);
            self.edits.push(edit);
            if self.extend(allowed - 1)? {
                return Ok(true);
            }
            self.edits.pop();
            self.sketch.undo(undo);
            if allowed > 1 {
                self.budget.spend(self.ruled_out.len() / 8)?;
                self.ruled_out.push(edit);
            }
        }
        self.ruled_out.truncate(inherited);
        Ok(false)
    }

    /// Where edits will follow, the shortest failing word is chosen, since it has the fewest.
    fn failing_example(&mut self, allowed: usize) -> Result<Option<usize>, Spent> {
        let (mut found, mut steps): (Option<usize>, _) = (None, 1);
        for (at, (word, wanted)) in self.examples.iter().enumerate() {
            if found.is_some_and(|best| self.examples[best].0.len() <= word.len()) {
                continue;
            }
            steps += 1 + word.len();
            if self.sketch.accepts(word) != *wanted {
                found = Some(at);
                if allowed == 0 {
                    break;
                }
            }
        }
        self.budget.spend(steps)?;
        if let Some(at) = found {
            // A word that refuted one candidate will most likely refute the next.
            self.examples[..=at].rotate_right(1);
        } else if let Some(word) = self.sketch.counterexample(self.demands, &mut self.budget)? {
            let wanted = !self.sketch.accepts(&word);
            self.examples.insert(0, (word, wanted));
        } else {
            return Ok(None);
        }
        Ok(Some(0))
    }

    fn gap_in_new_state(&self) -> Option<SymbolId> {
        let entered = self
            .edits
            .iter()
            .any(|edit| edit.edges().1.is_some_and(|edge| edge.to == self.new_state));
        let lacks = |&symbol: &SymbolId| self.sketch.targets(self.new_state, Some(symbol)) == 0;
        self.nfa
            .alphabet()
            .ids()
            .find(lacks)
            .filter(|_| entered && self.rules.stay_complete)
    }

    /// A new accepting path leaves the old ones somewhere, or ends where one of them ends.
    fn ways_to_accept(&self, word: &[SymbolId]) -> Vec<Edit> {
        let sets = self.sketch.trace(word);
        let mut cells: Vec<_> = word
            .iter()
            .zip(&sets)
            .flat_map(|(&symbol, &set)| states(set).map(move |from| (from, Some(symbol))))
            .collect();
        if self.rules.may_add_epsilon {
            cells
                .extend(states(sets.iter().fold(0, |all, set| all | set)).map(|from| (from, None)));
        }
        cells.sort_unstable();
        cells.dedup();
        let mut edits: Vec<_> = states(sets[word.len()]).map(Edit::ToggleAccept).collect();
        for (from, symbol) in cells {
            let present = self.sketch.targets(from, symbol);
            for to in states(self.editable & !present) {
                edits.extend(states(present).map(|old| {
                    Edit::Redirect(
                        Edge {
                            from,
                            symbol,
                            to: old,
                        },
                        to,
                    )
                }));
            }
            edits.extend(
                states(self.editable & !present).map(|to| Edit::Add(Edge { from, symbol, to })),
            );
            let Some(new) = symbol else { continue };
            for old in self
                .nfa
                .alphabet()
                .ids()
                .map(Some)
                .chain([None])
                .filter(|&old| old != symbol)
            {
                let others = states(self.sketch.targets(from, old) & !present);
                edits.extend(others.map(|to| {
                    Edit::Relabel(
                        Edge {
                            from,
                            symbol: old,
                            to,
                        },
                        new,
                    )
                }));
            }
        }
        edits.extend(states(self.editable).map(Edit::SetStart));
        edits
    }

    /// Every accepting path must be cut, so it is enough to try the cuts of one.
    fn ways_to_reject(&self, word: &[SymbolId]) -> Vec<Edit> {
        let (last, path) = self.accepting_path(word);
        let mut edits = vec![Edit::ToggleAccept(last)];
        for edge in path {
            let others = self.editable & !self.sketch.targets(edge.from, edge.symbol);
            edits.push(Edit::Remove(edge));
            edits.extend(states(others).map(|to| Edit::Redirect(edge, to)));
            let unused = |&symbol: &SymbolId| {
                !self.sketch.has(Edge {
                    symbol: Some(symbol),
                    ..edge
                })
            };
            edits.extend(
                self.nfa
                    .alphabet()
                    .ids()
                    .filter(unused)
                    .map(|symbol| Edit::Relabel(edge, symbol)),
            );
        }
        edits.extend(states(self.editable).map(Edit::SetStart));
        edits
    }

    /// The last state and the edges of one accepting path, found from its end.
    fn accepting_path(&self, word: &[SymbolId]) -> (StateId, Vec<Edge>) {
        let sets = self.sketch.trace(word);
        let last = states(sets[word.len()] & self.sketch.accepting)
            .next()
            .unwrap_or_default();
        let (mut path, mut here) = (Vec::new(), last);
        for read in (0..=word.len()).rev() {
            let reading = |to| {
                let before = read.checked_sub(1)?;
                let edges = states(sets[before]).map(|from| Edge {
                    from,
                    symbol: Some(word[before]),
                    to,
                });
                edges.into_iter().find(|&edge| self.sketch.has(edge))
            };
            let entered = |state: StateId| match read {
                0 => self.sketch.starts >> state.index() & 1 == 1,
                _ => reading(state).is_some(),
            };
            if !entered(here) {
                here = self.walk_back_silently(here, sets[read], entered, &mut path);
            }
            if let Some(edge) = reading(here) {
                path.push(edge);
                here = edge.from;
            }
        }
        path.sort_unstable();
        path.dedup();
        (last, path)
    }

    /// Follows ε-moves backwards within `set`, from `end` to a state where the path `entered` it.
    fn walk_back_silently(
        &self,
        end: StateId,
        set: u64,
        entered: impl Fn(StateId) -> bool,
        path: &mut Vec<Edge>,
    ) -> StateId {
        let (mut queue, mut unseen, mut next) = (vec![(end, 0)], set & !(1 << end.index()), 0);
        while let Some(&(to, _)) = queue.get(next).filter(|(state, _)| !entered(*state)) {
            for from in states(unseen).filter(|&from| {
                self.sketch.has(Edge {
                    from,
                    symbol: None,
                    to,
                })
            }) {
                unseen &= !(1 << from.index());
                queue.push((from, next));
            }
            next += 1;
        }
        let Some(&(first, _)) = queue.get(next) else {
            return end;
        };
        while next > 0 {
            let (from, later) = queue[next];
            path.push(Edge {
                from,
                symbol: None,
                to: queue[later].0,
            });
            next = later;
        }
        first
    }

    /// Keeps the rules, and never edits what an earlier edit made or unmade.
    fn permits(&self, edit: Edit) -> bool {
        let editable = |state: StateId| self.editable >> state.index() & 1 == 1;
        match edit {
            Edit::ToggleAccept(state) => editable(state) && !self.edits.contains(&edit),
            Edit::SetStart(state) => {
                state != self.new_state
                    && self.sketch.starts == self.original.starts
                    && self.sketch.starts != 1 << state.index()
            }
            _ => {
                let (old, new) = edit.edges();
                let redirects = matches!(edit, Edit::Redirect(..));
                let alike = |edge: Edge| self.sketch.targets(edge.from, edge.symbol).count_ones();
                let may_go = |edge: Edge| {
                    let leaves_gap = || !redirects && edge.symbol.is_some() && alike(edge) == 1;
                    editable(edge.from)
                        && editable(edge.to)
                        && self.original.has(edge)
                        && !(self.rules.stay_complete && leaves_gap())
                };
                let may_come = |edge: Edge| {
                    let adds_choice = || alike(edge) > u32::from(redirects);
                    editable(edge.from)
                        && !self.original.has(edge)
                        && (edge.symbol.is_some() || self.rules.may_add_epsilon)
                        && !(self.rules.stay_deterministic && adds_choice())
                };
                old.is_none_or(may_go) && new.is_none_or(may_come)
            }
        }
    }
}

fn states(set: u64) -> impl Iterator<Item = StateId> + Clone {
    bits(set).map(StateId::new)
}
