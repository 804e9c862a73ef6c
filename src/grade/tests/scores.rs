use std::collections::BTreeMap;

use super::*;
use crate::automata::{Word, canonical, trace};

#[test]
fn the_worked_example_of_the_docs() {
    let outcome = graded("(1|01*0)*", partial(), &table("->*a b a / b a a"));
    assert_eq!(outcome.score, Points::nearest(6.66));
    assert_eq!(
        outcome.score_reason.unwrap(),
        "It needs 1 edit in a machine of 2 states, which earns 67%."
    );
    let as_regex = graded("(1|01*0)*", partial(), "(1|0(0|1))*");
    assert_eq!(
        as_regex.score_reason.unwrap(),
        "Up to length 4, it rejects 10% of the right words and accepts 41% of the others, which earns 49%."
    );
}

#[test]
fn a_broken_rule_costs_the_share_that_is_set() {
    let score = |credit, rule_penalty| {
        graded(
            "1*",
            Settings {
                kind: Kind::Dfa,
                credit,
                rule_penalty,
                ..partial()
            },
            "1*",
        )
        .score
        .number()
    };
    let scores = [
        score(Credit::Partial, None),
        score(Credit::Partial, Some(0.1)),
        score(Credit::AllOrNothing, None),
        score(Credit::AllOrNothing, Some(0.5)),
    ];
    assert_eq!(scores, [7.5, 9.0, 0.0, 5.0]);
}

fn padded(nfa: &Nfa, padding: &Nfa) -> Nfa {
    let shifted = |state: StateId| StateId::new(state.index() + nfa.state_count());
    let more = padding.edges().map(|edge| Edge {
        from: shifted(edge.from),
        to: shifted(edge.to),
        ..edge
    });
    Nfa::new(
        nfa.alphabet().clone(),
        nfa.starts().to_vec(),
        [nfa.accepting(), padding.accepting()].concat(),
        nfa.edges().chain(more),
    )
}

/// The result of one machine where the other is the reference, with partial credit.
fn against(reference: &Nfa, answer: &Nfa) -> Outcome {
    graded(&yaml(reference), partial(), &yaml(answer))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn only_a_right_answer_gets_full_marks(
        reference in any_dfa(4, 1.0),
        answer in prop_oneof![any_nfa(3), any_dfa(4, 0.9)],
    ) {
        let outcome = against(&reference, &answer);
        let is_right = naive::equivalent(&answer, &reference);
        prop_assert_eq!(outcome.verdict == Verdict::Correct, is_right);
        let within = if is_right { 10.0..=10.0 } else { 0.0..=9.0 };
        prop_assert!(within.contains(&outcome.score.number()));
        prop_assert!(outcome.score_reason.is_some());
        let extra = naive::least(&answer, &reference, |own, right| own && !right);
        let missed = naive::least(&answer, &reference, |own, right| !own && right);
        prop_assert_eq!(outcome.wrongly_accepted.first(), extra.as_ref());
        prop_assert_eq!(outcome.wrongly_rejected.first(), missed.as_ref());
    }

    #[test]
    fn accepting_everything_or_nothing_earns_nothing(
        reference in any_dfa(4, 1.0),
        shape in any_dfa(4, 1.0),
        accepts: bool,
    ) {
        let answer = shape.with_accepting(vec![accepts; shape.state_count()]);
        let Outcome { verdict, score, .. } = against(&reference, &answer);
        prop_assert!(verdict == Verdict::Correct || score == Points::ZERO);
    }

    #[test]
    fn unreachable_states_gain_nothing_even_if_they_hold_the_solution(
        reference in any_dfa(4, 1.0),
        answer in any_dfa(4, 0.9),
        minimal: bool,
    ) {
        let settings = Settings { minimal, ..partial() };
        let assignment = assignment(&[&yaml(&reference)], settings);
        let score = |nfa: &Nfa| graded_in(&assignment, &yaml(nfa)).score;
        prop_assert!(score(&padded(&answer, &reference)) <= score(&answer));
    }

    #[test]
    fn a_conflation_is_a_proof(reference in any_dfa(4, 1.0), answer in any_dfa(4, 1.0)) {
        let target = canonical(&reference, AMPLE).unwrap();
        let end = |word: &Word| trace(&answer, word).last().unwrap();
        if let Some(found) = conflation(&answer, &target) {
            prop_assert!(found.words.iter().all(|word| end(word) == [found.state]));
            let extended = found.words.map(|word| [word, found.suffix.clone()].concat());
            let verdicts = extended.map(|word| naive::accepts(&reference, &word));
            prop_assert_eq!(verdicts, [true, false]);
        } else {
            let mut class_of_state = BTreeMap::new();
            for word in naive::all_words(answer.alphabet(), 4) {
                let class = target.state_after(&word);
                prop_assert_eq!(*class_of_state.entry(end(&word)).or_insert(class), class);
            }
        }
    }
}
