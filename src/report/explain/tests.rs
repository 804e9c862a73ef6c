//! What is explained is a right answer to its task, and is none after one step is changed.

use proptest::prelude::*;

use super::block::{Block, Cell};
use super::{Asked, Markup, Topic, render};
use crate::assignment::Assignment;
use crate::assignment::samples::{asking_for_expression, posed};
use crate::automata::naive::{AMPLE, any_dfa, any_nfa, any_regex, seeded};
use crate::automata::{Nfa, trim};
use crate::exercises::Operation;
use crate::formats::write_yaml;
use crate::grade::Verdict;
use crate::grade::samples::graded_as;
use crate::machine::Machine;
use crate::notation::expression;
use crate::text::{Choice, Message};

const FILES: [(Markup, &str); 3] = [
    (Markup::Text, "q1.txt"),
    (Markup::Markdown, "q1.md"),
    (Markup::Latex, "q1.tex"),
];

fn yaml(nfa: &Nfa) -> String {
    write_yaml(&Machine::numbered(nfa.clone()))
}

/// The problem with these keys and given machines, and the topic's explanation of it.
fn explained(topic: &str, keys: &str, given: &[String]) -> (Assignment, Vec<Block>) {
    let given: Vec<_> = given.iter().map(String::as_str).collect();
    let assignment = posed(keys, &given).unwrap();
    let problem = &assignment.problems[0];
    let asked = Asked {
        machines: &problem.question.shown().cloned().collect::<Vec<_>>(),
        operation: problem.settings.operation,
        budget: AMPLE,
    };
    let blocks = Topic::named(topic).unwrap().explain(&asked).ok().unwrap();
    (assignment, blocks)
}

fn check(assignment: &Assignment, blocks: &[Block], is_right: bool) -> Result<(), TestCaseError> {
    for (markup, name) in FILES {
        let text = render(blocks, markup);
        let outcome = graded_as(assignment, name, &text);
        let is_correct = outcome.verdict == Verdict::Correct;
        prop_assert_eq!(
            is_correct,
            is_right,
            "{}\n{:?}",
            text,
            outcome.findings.first()
        );
    }
    Ok(())
}

fn text_of(cell: &Cell) -> &str {
    match cell {
        Cell::Text(text) => text.as_str(),
        _ => "",
    }
}

/// Empties a cell of the last table that has a move, or fills it from another such cell.
/// Returns whether there was one to change.
fn change_a_step(blocks: &mut [Block], choice: usize, is_emptied: bool) -> bool {
    let tables = blocks.iter_mut().filter_map(|block| match block {
        Block::Table(rows) => Some(rows),
        _ => None,
    });
    let rows = tables.last().unwrap();
    let cells = rows.iter_mut().skip(1).flat_map(|row| &mut row[1..]);
    let mut cells: Vec<_> = cells.filter(|cell| text_of(cell) != "∅").collect();
    let at = choice % cells.len().max(1);
    let other = cells
        .iter()
        .map(|cell| text_of(cell))
        .find(|&text| text != text_of(cells[at]));
    let new = if is_emptied { Some("∅") } else { other }.map(str::to_owned);
    let changed = cells.get_mut(at).zip(new);
    changed
        .map(|(cell, new)| **cell = Cell::Text(Message::plain(new)))
        .is_some()
}

/// Every state is of use, so that every move matters.
fn any_trim_nfa() -> impl Strategy<Value = Nfa> {
    let has_no_idle_move = |nfa: &Nfa| !nfa.edges().any(|edge| edge.is_epsilon_loop());
    let trimmed = any_nfa(4).prop_map(|nfa| trim(&nfa));
    trimmed.prop_filter("a move", move |nfa| {
        nfa.edges().any(|edge| edge.symbol.is_some()) && has_no_idle_move(nfa)
    })
}

fn any_of(operations: [Operation; 3]) -> impl Strategy<Value = &'static str> {
    prop::sample::select(operations.map(Operation::name).to_vec())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn products(
        a in any_dfa(4, 0.9), b in any_dfa(3, 1.0), choice: usize,
        operation in any_of([Operation::Intersection, Operation::Union, Operation::Difference]),
    ) {
        let keys = format!("task: product, operation: {operation}");
        let (problem, mut blocks) = explained("product", &keys, &[yaml(&a), yaml(&b)]);
        check(&problem, &blocks, true)?;
        if change_a_step(&mut blocks, choice, false) {
            check(&problem, &blocks, false)?;
        }
    }

    #[test]
    fn combinations(a in any_trim_nfa(), b in any_trim_nfa(), choice: usize) {
        for (operation, count) in [("union", 2), ("concatenation", 2), ("star", 1), ("reverse", 1)] {
            let keys = format!("task: combine, operation: {operation}");
            let (problem, mut blocks) = explained("combine", &keys, &[yaml(&a), yaml(&b)][..count]);
            check(&problem, &blocks, true)?;
            if change_a_step(&mut blocks, choice, true) {
                check(&problem, &blocks, false)?;
            }
        }
    }

    #[test]
    fn expressions(regex in any_regex(), choice: usize) {
        let text = expression::write(regex).unwrap();
        let keys = "task: regex-to-nfa, alphabet: [a, b]";
        let (problem, mut blocks) = explained("regex-to-nfa", keys, std::slice::from_ref(&text));
        check(&problem, &blocks, true)?;
        // Some ε-moves could be spared, but no move on a symbol.
        let Some(Block::Table(rows)) = blocks.last_mut() else { panic!() };
        let last = rows[0].len() - 1;
        let cells = rows.iter_mut().skip(1).flat_map(|row| &mut row[1..last]);
        let mut moves: Vec<_> = cells.filter(|cell| text_of(cell) != "∅").collect();
        let count = moves.len();
        if count > 0 && !text.contains('∅') {
            *moves[choice % count] = Cell::plain("∅");
            check(&problem, &blocks, false)?;
        }
    }

    #[test]
    fn eliminations(nfa in any_nfa(4)) {
        let machine = Machine::numbered(nfa.clone());
        let asked = Asked { machines: &[machine], operation: None, budget: AMPLE };
        let mut blocks = Topic::named("elimination").unwrap().explain(&asked).ok().unwrap();
        let problem = asking_for_expression(&yaml(&nfa));
        check(&problem, &blocks, true)?;
        let Some(Block::Answer(answer)) = blocks.last_mut() else { panic!() };
        if answer != "∅" {
            // No least word is left.
            *answer = format!("a({answer})");
            check(&problem, &blocks, false)?;
        }
    }

    #[test]
    fn closures(nfa in any_nfa(4), choice: usize) {
        let (problem, mut blocks) = explained("closure", "task: closure", &[yaml(&nfa)]);
        check(&problem, &blocks, true)?;
        prop_assert!(change_a_step(&mut blocks, choice, true));
        check(&problem, &blocks, false)?;
    }

    #[test]
    fn subsets(nfa in any_nfa(4), choice: usize) {
        let (problem, mut blocks) = explained("subsets", "task: subset-construction", &[yaml(&nfa)]);
        check(&problem, &blocks, true)?;
        if change_a_step(&mut blocks, choice, false) {
            check(&problem, &blocks, false)?;
        }
    }

    #[test]
    fn minimizations(dfa in any_dfa(5, 1.0), choice: usize) {
        let (problem, mut blocks) = explained("minimize", "task: minimize", &[yaml(&dfa)]);
        check(&problem, &blocks, true)?;
        if change_a_step(&mut blocks, choice, false) {
            check(&problem, &blocks, false)?;
        }
    }

    #[test]
    fn classes(dfa in any_dfa(5, 1.0)) {
        let (problem, blocks) = explained("classes", "task: classes", &[yaml(&dfa)]);
        check(&problem, &blocks, true)?;
    }
}
