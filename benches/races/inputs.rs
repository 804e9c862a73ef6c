//! Seeded inputs, the same on every run.

use std::fmt::Write;
use std::path::{Path, PathBuf};

/// SplitMix64, which stays the same whatever a library of random numbers does.
pub struct Dice(pub u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }
}

/// State 0 starts.
#[derive(Clone)]
pub struct Machine {
    pub accepting: Vec<usize>,
    pub edges: Vec<(usize, &'static str, usize)>,
}

pub fn save(path: &Path, text: &str) {
    path.parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .and_then(|()| std::fs::write(path, text))
        .expect("room for the inputs");
}

impl Machine {
    pub fn write_mata(&self, path: &Path) {
        let mut text = String::from("@NFA-explicit\n%Alphabet-auto\n%Initial state_0\n%Final");
        self.accepting
            .iter()
            .for_each(|state| _ = write!(text, " state_{state}"));
        self.edges
            .iter()
            .for_each(|(from, symbol, to)| _ = write!(text, "\nstate_{from} {symbol} state_{to}"));
        save(path, &(text + "\n"));
    }

    /// AT&T's format, which foma reads.
    pub fn write_att(&self, path: &Path) {
        let (mut text, mut edges) = (String::new(), self.edges.clone());
        edges.sort_unstable();
        edges
            .iter()
            .for_each(|(from, symbol, to)| _ = writeln!(text, "{from}\t{to}\t{symbol}\t{symbol}"));
        self.accepting
            .iter()
            .for_each(|state| _ = writeln!(text, "{state}"));
        save(path, &text);
    }

    /// For a complete DFA with its edges in order. The names start from `first_name`, and the rows vary in their layout.
    fn write_yaml(&self, path: &Path, first_name: usize) {
        let name = |state: usize| format!("q{}", first_name + state);
        let accepting: Vec<_> = self.accepting.iter().map(|&state| name(state)).collect();
        let mut text = format!(
            "alphabet: [a, b]\nstart: {}\naccept: [{}]\ntransitions:\n",
            name(0),
            accepting.join(", ")
        );
        for row in self.edges.chunks(2) {
            let (from, a, b) = (name(row[0].0), name(row[0].2), name(row[1].2));
            text += &match (first_name + row[0].0) % 3 {
                0 => format!("  {from}: {{a: {a}, b: {b}}}\n"),
                1 => format!("  {from}: {{ a: {a}, b: {b} }}\n"),
                _ => format!("  {from}:\n    a: {a}\n    b: {b}\n"),
            };
        }
        save(path, &text);
    }

    /// The same language: one state gets a twin, which takes over some of the edges into it.
    fn with_twin(mut self, dice: &mut Dice) -> Self {
        let twin = 1 + self
            .edges
            .iter()
            .map(|edge| edge.0.max(edge.2))
            .max()
            .unwrap_or(0);
        let original = dice.below(twin);
        let copies: Vec<_> = self
            .edges
            .iter()
            .filter(|edge| edge.0 == original)
            .map(|edge| (twin, edge.1, edge.2))
            .collect();
        self.edges.extend(copies);
        self.edges
            .iter_mut()
            .filter(|edge| edge.2 == original && dice.below(2) == 0)
            .for_each(|edge| edge.2 = twin);
        self.accepting
            .extend(self.accepting.contains(&original).then_some(twin));
        self
    }

    fn with_slip(mut self, dice: &mut Dice) -> Self {
        let (edge, other) = (dice.below(self.edges.len()), dice.below(self.edges.len()));
        self.edges[edge].2 = self.edges[other].0;
        self
    }
}

/// "The n-th symbol from the end is one of `marks`", with a branch for each mark.
pub fn nth_from_end(n: usize, marks: &[&'static str]) -> Machine {
    let mut machine = Machine {
        accepting: Vec::new(),
        edges: vec![(0, "a", 0), (0, "b", 0)],
    };
    for (branch, mark) in marks.iter().enumerate() {
        let first = 1 + branch * n;
        machine.edges.push((0, mark, first));
        machine.edges.extend(
            (first..first + n - 1)
                .flat_map(|state| ["a", "b"].map(|symbol| (state, symbol, state + 1))),
        );
        machine.accepting.push(first + n - 1);
    }
    machine
}

pub fn random_dfa(states: usize) -> Machine {
    let mut dice = Dice(states as u64);
    let accepting = (0..states).filter(|_| dice.below(2) == 0).collect();
    Machine {
        accepting,
        edges: (0..2 * states)
            .map(|cell| (cell / 2, ["a", "b"][cell % 2], dice.below(states)))
            .collect(),
    }
}

/// Refining round by round would take as many rounds as there are states.
pub fn unary(states: usize, closed: bool) -> Machine {
    Machine {
        accepting: vec![states - 1],
        edges: (0..states - usize::from(!closed))
            .map(|state| (state, "a", (state + 1) % states))
            .collect(),
    }
}

/// Writes the references of ten problems, which have 3 to 12 states.
pub fn references(folder: &Path) -> Vec<Machine> {
    let reference = |states: usize| {
        let mut machine = Machine {
            accepting: vec![states - 1],
            ..random_dfa(states)
        };
        for edge in machine.edges.iter_mut().step_by(2) {
            edge.2 = (edge.0 + 1) % states;
        }
        machine.write_yaml(&folder.join(format!("reference/q{}.yaml", states - 2)), 0);
        machine
    };
    (3..13).map(reference).collect()
}

/// Every answer has a spare state, and every other one a slip.
pub fn answer(reference: &Machine, dice: &mut Dice) -> Machine {
    let right = reference.clone().with_twin(dice);
    if dice.below(2) == 0 {
        right
    } else {
        right.with_slip(dice)
    }
}

/// A YAML file for each student and problem.
pub fn class(folder: &Path, students: usize) {
    let mut dice = Dice(1);
    for (number, reference) in (1..).zip(references(folder)) {
        for student in 0..students {
            let path = folder.join(format!("submissions/sample-{student}/q{number}.yaml"));
            answer(&reference, &mut dice).write_yaml(&path, dice.below(90));
        }
    }
}

/// Forty random NFAs, each beside a copy with twins and, in half of them, a slip.
pub fn pairs(folder: &Path) -> PathBuf {
    let mut dice = Dice(2);
    for number in 0..40 {
        let states = 15 + number / 2;
        let edges = (0..5 * states / 2)
            .map(|edge| (edge / 2 % states, ["a", "b"][edge % 2], dice.below(states)))
            .collect();
        let left = Machine {
            accepting: (0..states).step_by(5).collect(),
            edges,
        };
        let right = (0..10).fold(left.clone(), |machine, _| machine.with_twin(&mut dice));
        left.write_mata(&folder.join(format!("{number:02}-left.mata")));
        if number % 2 == 0 {
            right
        } else {
            right.with_slip(&mut dice)
        }
        .write_mata(&folder.join(format!("{number:02}-right.mata")));
    }
    folder.to_owned()
}
