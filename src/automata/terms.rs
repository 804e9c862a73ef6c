//! Expressions that are simplified as they are built, for state elimination.

use foldhash::HashMap;

use super::{Alphabet, Op, Regex, SymbolId};

/// Equal shapes share a number, so comparing numbers compares expressions.
pub(super) type Term = usize;

/// The empty sequence is ε. A choice is sorted and flat.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Symbol(SymbolId),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Star(Term),
}

#[derive(Default)]
pub(super) struct Terms {
    shapes: Vec<Shape>,
    pub sizes: Vec<usize>,
    numbers: HashMap<Shape, Term>,
    pub bytes: usize,
}

impl Terms {
    /// Factoring recurses, and rarely gains anything deeper down.
    const FACTOR_DEPTH: u8 = 4;

    pub fn intern(&mut self, shape: Shape) -> Term {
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
    pub fn sequence(&mut self, terms: &[Term]) -> Term {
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
    pub fn star(&mut self, term: Term) -> Term {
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

    pub fn either(&mut self, a: Term, b: Term) -> Term {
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

    pub fn postfix(&self, root: Term, alphabet: &Alphabet) -> Regex {
        // Each operator before its operands, the last operand first: postfix order, backwards.
        let (mut ops, mut todo) = (Vec::new(), vec![root]);
        while let Some(term) = todo.pop() {
            match &self.shapes[term] {
                Shape::Symbol(id) => ops.push(Op::Symbol(alphabet.name(*id).clone())),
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
