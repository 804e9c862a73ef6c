use std::collections::BTreeMap;
use std::path::Path;

use super::{Kind, Order, files};
use crate::assignment::{Assignment, Folder, Problem};
use crate::automata::naive::AMPLE;
use crate::exercises::Solution;
use crate::formats::write_yaml;
use crate::grade::Verdict;
use crate::grade::{Content, File, Grader};
use crate::text::Choice;

fn order(seed: u64, symbols: &[&str], kinds: Vec<Kind>) -> Order {
    Order {
        seed,
        problems: 30,
        sizes: 4..=7,
        alphabet: symbols.iter().copied().collect(),
        kinds,
    }
}

fn loaded(order: &Order) -> Assignment {
    let files: BTreeMap<_, _> = files(order).unwrap().into_iter().collect();
    let folder = Folder {
        path: "".as_ref(),
        files: vec!["assignment.yaml".into()],
        load: &|path: &Path| Ok(files[path.to_str().unwrap()].clone().into()),
    };
    Assignment::from_folder(&folder, None, &[]).unwrap()
}

fn solution(problem: &Problem) -> Solution {
    problem.exercise.solve(&problem.question, AMPLE).unwrap()
}

#[test]
fn every_kind_has_a_solution_that_is_correct() {
    for (seed, symbols) in [
        (1, &["0", "1"][..]),
        (2, &["a", "b"]),
        (3, &["a", "e", "u"]),
    ] {
        let assignment = loaded(&order(seed, symbols, Kind::all().collect()));
        assert!(assignment.warnings.is_empty(), "{:?}", assignment.warnings);
        let file = |problem: &Problem| {
            let text = match solution(problem) {
                Solution::Machine(machine) => write_yaml(&machine),
                Solution::Text(text) => text,
            };
            let content = Content::Stored(Box::new(text.into_bytes()));
            File::named(format!("{}.txt", problem.id), content)
        };
        let graded = Grader::new(&assignment)
            .grade("sample", || assignment.problems.iter().map(file).collect());
        for outcome in graded.outcomes {
            assert_eq!(
                outcome.verdict,
                Verdict::Correct,
                "{seed} {}",
                outcome.problem
            );
        }
    }
}

#[test]
fn solutions_have_the_size_and_languages_differ() {
    let kinds = [
        "dfa",
        "subset-construction",
        "minimize",
        "product",
        "combine",
        "remove-epsilon",
    ];
    let assignment = loaded(&order(
        4,
        &["0", "1"],
        kinds.map(|name| Kind::named(name).unwrap()).into(),
    ));
    let mut languages = Vec::new();
    for problem in &assignment.problems {
        let Solution::Machine(machine) = solution(problem) else {
            panic!()
        };
        assert!(
            (4..=7).contains(&machine.nfa.state_count()),
            "{}",
            problem.id
        );
        let language = problem.question.only_fingerprint();
        assert!(!languages.contains(&language));
        languages.push(language);
    }
}

#[test]
fn the_seed_decides() {
    let made = |seed| files(&order(seed, &["0", "1"], Kind::all().collect())).unwrap();
    assert_eq!(made(5), made(5));
    assert_ne!(made(5)[0], made(6)[0]);
}

#[test]
fn a_range_that_cannot_be_met_is_an_error() {
    let order = Order {
        sizes: 2..=2,
        ..order(1, &["0", "1"], vec![Kind::named("dfa").unwrap()])
    };
    let error = files(&order).unwrap_err();
    let opening =
        "no `dfa` problem was found with 2 states in its minimal DFA, and a language unlike";
    assert!(error.message.as_str().starts_with(opening));
}
