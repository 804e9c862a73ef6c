//! From a machine to a short regular expression, by state elimination.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::trim::trim;
use super::{Budget, Nfa, Op, Regex, Spent, SymbolId, canonical};

/// The shortest of the expressions for the machine, its minimal DFA, and that of its mirror image.
pub(crate) fn to_regex(nfa: &Nfa, budget: Budget) -> Result<Regex, Spent> {
    let mut best = eliminate(nfa, budget);
    let quick = budget.at_most(1 << 20);
    let forwards = canonical(nfa, quick).map(|dfa| dfa.to_nfa());
    let backwards = canonical(&nfa.reversed(), quick).map(|dfa| dfa.to_nfa().reversed());
    for other in [forwards, backwards].into_iter().flatten() {
        if let Ok(regex) = eliminate(&other, quick)
            && !best
                .as_ref()
                .is_ok_and(|best| best.0.len() <= regex.0.len())
        {
            best = Ok(regex);
        }
    }
    best
}

/// Removes next the state that adds least to the total size (Delgado and Morais).
fn eliminate(nfa: &Nfa, mut budget: Budget) -> Result<Regex, Spent> {
    let nfa = trim(nfa);
    let (source, sink) = (nfa.state_count(), nfa.state_count() + 1);
    let mut graph = Graph {
        terms: Terms::default(),
        out: vec![BTreeMap::new(); sink + 1],
        into: vec![BTreeSet::new(); sink + 1],
    };
    let epsilon = graph.terms.sequence(&[]);
    for edge in nfa.edges() {
        let term = edge
            .symbol
            .map_or(epsilon, |symbol| graph.terms.intern(Shape::Symbol(symbol)));
        graph.add(edge.from.index(), term, edge.to.index());
    }
    nfa.starts()
        .iter()
        .for_each(|start| graph.add(source, epsilon, start.index()));
    nfa.states()
        .filter(|&s| nfa.is_accepting(s))
        .for_each(|state| graph.add(state.index(), epsilon, sink));
    let mut left: BTreeSet<usize> = (0..source).collect();
    while let Some(&state) = left.iter().min_by_key(|&&state| graph.growth(state)) {
        budget.spend(
            left.iter()
                .map(|&s| 16 * (graph.into[s].len() + graph.out[s].len()))
                .sum(),
        )?;
        left.remove(&state);
        graph.bypass(state, &mut budget)?;
    }
    Ok(graph.out[source]
        .get(&sink)
        .map_or(Regex(vec![Op::Nothing]), |&term| {
            graph.terms.postfix(term, &nfa)
        }))
}

struct Graph {
    terms: Terms,
    out: Vec<BTreeMap<usize, Term>>,
    into: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn add(&mut self, from: usize, term: Term, to: usize) {
        let term = self.out[from]
            .get(&to)
            .map_or(term, |&old| self.terms.either(old, term));
        self.out[from].insert(to, term);
        self.into[to].insert(from);
    }

    fn growth(&self, state: usize) -> usize {
        let size = |from: usize, to: usize| {
            self.out[from]
                .get(&to)
                .map_or(0, |&term| self.terms.sizes[term])
        };
        let total = |(count, sum), size| (count + 1_usize, sum + size);
        let (ins, size_in) = self.into[state]
            .iter()
            .filter(|&&s| s != state)
            .map(|&s| size(s, state))
            .fold((0, 0), total);
        let (outs, size_out) = self.out[state]
            .keys()
            .filter(|&&s| s != state)
            .map(|&s| size(state, s))
            .fold((0, 0), total);
        size_in * outs.saturating_sub(1)
            + size_out * ins.saturating_sub(1)
            + size(state, state) * (ins * outs).saturating_sub(1)
    }

    fn bypass(&mut self, state: usize, budget: &mut Budget) -> Result<(), Spent> {
        let mut outgoing = std::mem::take(&mut self.out[state]);
        let repeated = outgoing.remove(&state).map(|term| self.terms.star(term));
        for &to in outgoing.keys() {
            self.into[to].remove(&state);
        }
        for from in std::mem::take(&mut self.into[state]) {
            let Some(before) = self.out[from].remove(&state) else {
                continue;
            };
            for (&to, &after) in &outgoing {
                let parts: Vec<_> = [Some(before), repeated, Some(after)]
                    .into_iter()
                    .flatten()
                    .collect();
                let path = self.terms.sequence(&parts);
                self.add(from, path, to);
                budget.spend(self.terms.sizes[path])?;
                budget.hold(256 * self.terms.sizes[self.out[from][&to]] + self.terms.bytes)?;
            }
        }
        Ok(())
    }
}

/// Equal shapes share a number, so comparing numbers compares expressions.
type Term = usize;

/// The empty sequence is ε. A choice is sorted and flat.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Symbol(SymbolId),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Star(Term),
}

#[derive(Default)]
struct Terms {
    shapes: Vec<Shape>,
    sizes: Vec<usize>,
    numbers: HashMap<Shape, Term>,
    bytes: usize,
}

impl Terms {
    /// Factoring recurses, and rarely gains anything deeper down.
    const FACTOR_DEPTH: u8 = 4;

    fn intern(&mut self, shape: Shape) -> Term {
        *self.numbers.entry(shape).or_insert_with_key(|shape| {
            let parts = match shape {
                Shape::Symbol(_) => &[][..],
                Shape::Sequence(parts) | Shape::Choice(parts) => parts,
                Shape::Star(inner) => std::slice::from_ref(inner),
            };
            let own = usize::from(!matches!(shape, Shape::Sequence(_)));
            self.sizes
                .push(own + parts.iter().map(|&part| self.sizes[part]).sum::<usize>());
            self.bytes += 96 + 16 * parts.len();
            self.shapes.push(shape.clone());
            self.shapes.len() - 1
        })
    }

    fn factors(&self, term: Term) -> Vec<Term> {
        if let Shape::Sequence(parts) = &self.shapes[term] {
            parts.clone()
        } else {
            vec![term]
        }
    }

    fn options(&self, term: Term) -> Vec<Term> {
        if let Shape::Choice(parts) = &self.shapes[term] {
            parts.clone()
        } else {
            vec![term]
        }
    }

    fn is_epsilon(&self, term: Term) -> bool {
        self.sizes[term] == 0
    }

    /// Drops `r*` and `r?` beside `r*`.
    fn sequence(&mut self, terms: &[Term]) -> Term {
        let mut parts: Vec<Term> = Vec::new();
        for part in terms
            .iter()
            .flat_map(|&term| self.factors(term))
            .collect::<Vec<_>>()
        {
            match parts.last().copied() {
                Some(last) if self.absorbs(last, part) => {}
                Some(last) if self.absorbs(part, last) => {
                    *parts.last_mut().unwrap_or(&mut 0) = part
                }
                _ => parts.push(part),
            }
        }
        if let [only] = parts[..] {
            only
        } else {
            self.intern(Shape::Sequence(parts))
        }
    }

    fn absorbs(&self, star: Term, other: Term) -> bool {
        let Shape::Star(inner) = self.shapes[star] else {
            return false;
        };
        let (empty, rest): (Vec<_>, Vec<_>) = self
            .options(other)
            .into_iter()
            .partition(|&o| self.is_epsilon(o));
        star == other || !empty.is_empty() && rest == self.options(inner)
    }

    fn choice(&mut self, mut options: Vec<Term>) -> Term {
        options.sort_unstable();
        options.dedup();
        if let [only] = options[..] {
            only
        } else {
            self.intern(Shape::Choice(options))
        }
    }

    /// Inside a star, ε and further stars add nothing.
    fn star(&mut self, term: Term) -> Term {
        let bare = |option: Term| {
            if let Shape::Star(inner) = self.shapes[option] {
                inner
            } else {
                option
            }
        };
        let options = self
            .options(term)
            .into_iter()
            .filter(|&option| !self.is_epsilon(option));
        let options: Vec<_> = options
            .flat_map(|option| self.options(bare(option)))
            .collect();
        if options.is_empty() {
            return term;
        }
        let inner = self.choice(options);
        self.intern(Shape::Star(inner))
    }

    fn either(&mut self, a: Term, b: Term) -> Term {
        self.either_within(a, b, Self::FACTOR_DEPTH)
    }

    fn either_within(&mut self, a: Term, b: Term, depth: u8) -> Term {
        let mut options = self.options(a);
        for mut new in self.options(b) {
            let merged =
                (0..options.len()).find_map(|at| Some((at, self.merge(options[at], new, depth)?)));
            if let Some((at, merged)) = merged {
                options.swap_remove(at);
                new = merged;
            }
            options.extend(self.options(new));
        }
        self.choice(options)
    }

    /// `ε | r r*` is `r*`, and `xyz | xwz` is `x(y|w)z`.
    fn merge(&mut self, a: Term, b: Term, depth: u8) -> Option<Term> {
        if a == b {
            return Some(a);
        }
        let (xs, ys) = (self.factors(a), self.factors(b));
        if xs.is_empty() || ys.is_empty() {
            let parts = if xs.is_empty() { ys } else { xs };
            return [parts.split_first(), parts.split_last()]
                .into_iter()
                .flatten()
                .find_map(|(&end, rest)| {
                    let Shape::Star(inner) = self.shapes[end] else {
                        return None;
                    };
                    (rest.is_empty() || self.factors(inner) == rest).then_some(end)
                });
        }
        let front = xs.iter().zip(&ys).take_while(|(x, y)| x == y).count();
        let back = xs[front..]
            .iter()
            .rev()
            .zip(ys[front..].iter().rev())
            .take_while(|(x, y)| x == y)
            .count();
        if front + back == 0 || depth == 0 {
            return None;
        }
        let (x, y) = (
            self.sequence(&xs[front..xs.len() - back]),
            self.sequence(&ys[front..ys.len() - back]),
        );
        let middle = self.either_within(x, y, depth - 1);
        Some(self.sequence(&[&xs[..front], &[middle], &xs[xs.len() - back..]].concat()))
    }

    fn postfix(&self, root: Term, nfa: &Nfa) -> Regex {
        // Each operator before its operands, the last operand first: postfix order, backwards.
        let (mut ops, mut todo) = (Vec::new(), vec![root]);
        while let Some(term) = todo.pop() {
            match &self.shapes[term] {
                Shape::Symbol(id) => ops.push(Op::Symbol(nfa.alphabet().name(*id).clone())),
                Shape::Sequence(parts) if parts.is_empty() => ops.push(Op::Epsilon),
                Shape::Sequence(parts) => {
                    ops.extend(std::iter::repeat_n(Op::Concat, parts.len() - 1));
                    todo.extend(parts);
                }
                Shape::Choice(options) => {
                    let rest: Vec<_> = options
                        .iter()
                        .filter(|&&option| !self.is_epsilon(option))
                        .collect();
                    ops.extend((rest.len() < options.len()).then_some(Op::Optional));
                    ops.extend(std::iter::repeat_n(Op::Union, rest.len() - 1));
                    todo.extend(rest);
                }
                Shape::Star(inner) => {
                    ops.push(Op::Star);
                    todo.push(*inner);
                }
            }
        }
        ops.reverse();
        Regex(ops)
    }
}
