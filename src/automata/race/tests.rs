//! Each search against the naive twin, and the race on pairs that most searches lose.

use proptest::prelude::*;

use super::bisimulation::bisimilarity_classes;
use super::joined::Joined;
use super::method::{Method, Wanted};
use super::search::{Direction, Progress};
use super::turns::least_word;
use crate::automata::naive::{self, AMPLE, any_dfa, any_nfa, seeded, single_edits};
use crate::automata::repair::edited;
use crate::automata::{Budget, Edge, Nfa, Spent, StateId, SymbolId, Word, remove_epsilon};
use crate::parallel;

fn joined(left: &Nfa, right: &Nfa, direction: Direction) -> Joined {
    match direction {
        Direction::Forward => Joined::new(left.clone(), right),
        Direction::Backward => Joined::new(left.reversed(), &right.reversed()),
    }
}

/// Runs a search in the shortest turns, and holds each of its reports against the least word.
fn assert_finds(
    least: &Option<Word>,
    method: Method,
    wanted: Wanted,
    both: &Joined,
    way: Direction,
) {
    let mut search = method.start(both, way, wanted);
    loop {
        match search.progress() {
            Progress::Settled(word) => {
                let word = word.map(|word| both.nfa.alphabet().spell(&word));
                return assert_eq!(&word, least, "{method:?} {way:?}");
            }
            Progress::NoneUpTo(6..) if method == Method::Deepening && least.is_none() => return,
            Progress::NoneUpTo(length) => {
                assert!(least.as_ref().is_none_or(|word| word.len() > length));
            }
        }
        search.advance(search.steps() + 1);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_search_finds_the_least_word(a in any_nfa(7), edit in any::<prop::sample::Index>()) {
        let b = edited(&a, &[*edit.get(&single_edits(&a))]);
        let either = naive::least(&a, &b, |x, y| x != y);
        let only_a = naive::least(&a, &b, |x, y| x && !y);
        let only_b = naive::least(&a, &b, |x, y| !x && y);
        for way in [Direction::Forward, Direction::Backward] {
            let raw = joined(&a, &b, way);
            for both in [raw.clone().reduced(AMPLE.at_most(0)), raw.clone().reduced(AMPLE), raw] {
                assert_finds(&only_a, Method::LeftInRight, Wanted::EitherOnly, &both, way);
                assert_finds(&only_b, Method::RightInLeft, Wanted::EitherOnly, &both, way);
                for method in [Method::Congruence, Method::Deepening] {
                    assert_finds(&either, method, Wanted::EitherOnly, &both, way);
                    assert_finds(&only_a, method, Wanted::OnlyLeft, &both, way);
                }
            }
        }
    }

    #[test]
    fn a_race_that_is_cut_short_gives_the_least_word_or_none(
        a in any_nfa(7),
        b in any_nfa(7),
        steps in 0..200_u64,
    ) {
        if let Ok(word) = least_word(&a, &b, Wanted::EitherOnly, AMPLE.at_most(steps)) {
            prop_assert_eq!(word, naive::least(&a, &b, |x, y| x != y));
        }
    }

    #[test]
    fn bisimilarity_matches_its_twin(nfa in prop_oneof![any_nfa(8), any_dfa(12, 0.7)]) {
        let nfa = remove_epsilon(&nfa, AMPLE).unwrap();
        let classes = bisimilarity_classes(&nfa, AMPLE).unwrap();
        prop_assert_eq!(naive::same_class(&classes), naive::bisimilar(&nfa));
    }
}

const SYMBOLS: usize = 8;
const SMALL: Budget = Budget {
    steps: 100_000,
    bytes: 1 << 24,
};

fn machine(accepting: Vec<bool>, edges: Vec<[usize; 3]>) -> Nfa {
    let alphabet = (0..SYMBOLS).map(|symbol| symbol.to_string()).collect();
    let edges = edges.iter().map(|&[from, symbol, to]| Edge {
        from: StateId::new(from),
        symbol: Some(SymbolId::new(symbol)),
        to: StateId::new(to),
    });
    Nfa::new(alphabet, vec![StateId::new(0)], accepting, edges)
}

/// Ten zeros, and then a DFA whose symbols shuffle its states, so that its reverse has no end of
/// subsets. The language is the same for any number of `copies` of each state.
fn shuffling(copies: usize) -> Nfa {
    const STATES: usize = 31;
    const ZEROS: usize = 10;
    let number = |state, copy| ZEROS + state * copies + copy % copies;
    let mut accepting = vec![false; number(STATES, 0)];
    let mut edges = Vec::from_iter((0..ZEROS).map(|from| [from, 0, from + 1]));
    for state in 0..STATES {
        for copy in 0..copies {
            accepting[number(state, copy)] = state % 2 == 0;
            for symbol in 0..SYMBOLS {
                let to = (state.pow(7) * (symbol + 2) + symbol) % STATES;
                edges.push([number(state, copy), symbol, number(to, copy + symbol)]);
            }
        }
    }
    machine(accepting, edges)
}

/// The methods that settle their part by themselves, within the small budget.
fn winners(left: &Nfa, right: &Nfa, way: Direction) -> Vec<Method> {
    let both = joined(left, right, way).reduced(SMALL);
    let wins = |method: &Method| {
        let mut search = method.start(&both, way, Wanted::EitherOnly);
        search.advance(SMALL.steps);
        matches!(search.progress(), Progress::Settled(_))
    };
    Method::all_for(Wanted::EitherOnly).filter(wins).collect()
}

#[test]
fn a_pair_that_is_hard_forward_is_settled_backward() {
    let [left, right] = [2, 3].map(|copies| shuffling(copies).reversed());
    assert_eq!(winners(&left, &right, Direction::Forward), []);
    assert_eq!(
        least_word(&left, &right, Wanted::EitherOnly, SMALL),
        Ok(None)
    );
}

/// Hard from both ends. The right one also accepts seven sevens.
fn hard_both_ways() -> [Nfa; 2] {
    let with_mirror = |nfa: Nfa| nfa.reversed().beside(&nfa);
    let sevens = machine(
        (0..=7).map(|state| state == 7).collect(),
        (0..7).map(|from| [from, 7, from + 1]).collect(),
    );
    let [left, right] = [2, 3].map(|copies| with_mirror(shuffling(copies)));
    [left, right.beside(&sevens)]
}

#[test]
fn a_short_word_is_found_where_both_directions_are_hard() {
    let [left, right] = hard_both_ways();
    for way in [Direction::Forward, Direction::Backward] {
        assert_eq!(winners(&left, &right, way), [Method::Deepening]);
    }
    let word = least_word(&left, &right, Wanted::EitherOnly, SMALL);
    assert_eq!(word, Ok(Some(vec!["7".into(); 7])));
}

#[test]
fn a_budget_runs_out_alike_on_one_thread_and_on_two() {
    let [left, right] = hard_both_ways();
    let budgets = vec![
        SMALL,
        Budget {
            bytes: 1000,
            ..SMALL
        },
    ];
    let race = |budget| least_word(&left, &right, Wanted::OnlyLeft, budget);
    let on_two: Vec<_> = budgets.iter().copied().map(race).collect();
    assert_eq!(on_two, [Err(Spent::Steps), Err(Spent::Memory)]);
    assert_eq!(parallel::map(budgets, race), on_two);
}
