use proptest::prelude::*;

use super::*;
use crate::assignment::{Credit, Feedback, Kind, Points, Problem, Settings, Task};
use crate::automata::naive::{self, AMPLE, any_dfa, any_nfa, seeded};
use crate::automata::{Edge, Nfa, StateId, conflation};
use crate::formats::{self, Context, Format, Limits, Machine};

fn partial() -> Settings {
    Settings {
        credit: Credit::Partial,
        points: Points::nearest(10.0),
        ..Settings::default()
    }
}

fn assignment(references: &[&str], settings: Settings) -> Assignment {
    let limits = Limits::SUBMISSION;
    let problem = |(number, text): (usize, &&str)| {
        let machine =
            formats::read_text((*text).to_owned(), "reference.txt", Context::new(&limits)).unwrap();
        Problem::new(
            &format!("q{}", number + 1),
            settings.clone(),
            machine,
            &limits,
        )
        .unwrap()
    };
    Assignment {
        title: None,
        problems: references.iter().enumerate().map(problem).collect(),
        others: Vec::new(),
        limits,
        warnings: Vec::new(),
        files: Vec::new(),
    }
}

fn graded_in(assignment: &Assignment, answer: &str) -> Outcome {
    let problem = &assignment.problems[0];
    let blank = Outcome::new(&"sample".into(), problem, Verdict::Undecided);
    answer::grade(
        blank,
        answer.into(),
        "q1.txt",
        problem,
        problem.context(&assignment.limits),
        &Grader::new(assignment),
    )
}

fn graded(reference: &str, settings: Settings, answer: &str) -> Outcome {
    graded_in(&assignment(&[reference], settings), answer)
}

fn messages(outcome: &Outcome) -> String {
    outcome
        .diagnostics
        .iter()
        .map(|finding| format!("{}\n", finding.diagnostic.message))
        .collect()
}

#[track_caller]
fn assert_says(outcome: &Outcome, verdict: Verdict, text: &str) {
    assert!(
        outcome.verdict == verdict && messages(outcome).contains(text),
        "{:?}: {}",
        outcome.verdict,
        messages(outcome)
    );
}

/// A table over 0 and 1, with `/` between its rows.
fn table(rows: &str) -> String {
    format!("δ 0 1\n{}", rows.replace(" / ", "\n"))
}

fn yaml(nfa: &Nfa) -> String {
    formats::write(&Machine::numbered(nfa.clone()), Format::Yaml, AMPLE).unwrap()
}

mod rules_and_hints {
    use super::*;

    #[test]
    fn each_broken_rule_names_its_states() {
        let dfa = Settings {
            kind: Kind::Dfa,
            alphabet: Some(vec!["0".into(), "1".into()]),
            ..Settings::default()
        };
        let minimal = Settings {
            minimal: true,
            allow_partial: true,
            ..dfa.clone()
        };
        let cases = [
            (dfa.clone(), table("->*a - a"), "a has no move on `0`"),
            (
                dfa.clone(),
                table("->*a d {a,d} / d d d"),
                "a has 2 moves on `1`, to a and d",
            ),
            (
                dfa.clone(),
                table("->*a d a / ->d d d"),
                "a and d are all start states",
            ),
            (
                dfa.clone(),
                "1*".into(),
                "asks for a DFA, but this is a regular expression",
            ),
            (
                Settings {
                    kind: Kind::Nfa,
                    ..dfa.clone()
                },
                "δ 1 ε\n->a - b\n*b b -".into(),
                "a has an ε-move to b",
            ),
            (
                Settings {
                    kind: Kind::Regex,
                    ..dfa.clone()
                },
                table("->*a - a"),
                "this is an automaton",
            ),
            (
                Settings {
                    max_states: Some(1),
                    ..Settings::default()
                },
                table("->*a - b / *b - a"),
                "2 states, but at most 1",
            ),
            (
                minimal.clone(),
                table("->*a - b / *b - a"),
                "a and b cannot be told apart",
            ),
            (
                minimal.clone(),
                table("->*a - a / b a a"),
                "b is never reached",
            ),
        ];
        for (settings, answer, text) in cases {
            assert_says(&graded("1*", settings, &answer), Verdict::BreaksRules, text);
        }
        for answer in ["->*a - a", "->*a d a / d d d"] {
            assert_eq!(
                graded("1*", minimal.clone(), &table(answer)).verdict,
                Verdict::Correct
            );
        }
    }

    #[test]
    fn warnings_cost_nothing() {
        let outcome = graded("1*", partial(), "δ 1 x\n->*a a -\nb a a");
        assert_says(
            &outcome,
            Verdict::Correct,
            "`x` is not in the problem's alphabet\nb cannot be reached",
        );
        assert_eq!(outcome.score, outcome.max_score);
    }

    #[test]
    fn each_diagnosis_is_found() {
        let assignment = assignment(&["0(0|1)*|ε", "(0|1)*11"], Settings::default());
        let cases = [
            ("0(0|1)*", "only the empty word is wrong"),
            ("0(0|1)*|1|11|ε", "only `1` and `11` are wrong"),
            ("0*", "too little"),
            ("0(0|1)*|1*", "too much"),
            ("1(0|1)*", "the complement"),
            ("(0|1)*0|ε", "backwards"),
            ("1(0|1)*|ε", "`0` and `1` swapped"),
            ("a(a|b)*|ε", "`0` in place of `a` and `1` in place of `b`"),
            ("0(0+1)*|ε", "if `+` meant union"),
            ("(0|1)*11", "the language of q2"),
            (&table("->*a a -"), "has only 1 state"),
            (
                &table("->*a a b / b b b"),
                "`0` and the empty word both lead to a, but they need different states: with `1` added, `01` should",
            ),
        ];
        for (answer, text) in cases {
            assert_says(&graded_in(&assignment, answer), Verdict::Wrong, text);
        }
    }

    #[test]
    fn students_see_no_more_than_their_level() {
        let outcome = graded("(1|01*0)*", partial(), &table("->*a b a / b a a"));
        let seen = |level| {
            let shown = outcome.for_student(level);
            [
                !shown.mistakes().is_empty() || !shown.walks.is_empty(),
                messages(&shown).contains("look at b"),
                !shown.repair.is_empty(),
            ]
        };
        let levels = [
            Feedback::Verdict,
            Feedback::Counterexample,
            Feedback::Hint,
            Feedback::Repair,
        ];
        assert_eq!(
            levels.map(seen),
            [
                [false, false, false],
                [true, false, false],
                [true, true, false],
                [true, true, true]
            ]
        );
    }

    #[test]
    fn a_spent_budget_is_undecided_and_a_short_mistake_is_still_found() {
        let mut assignment = assignment(&["(0|1)*"], Settings::default());
        assignment.limits.steps = 100_000;
        assert_eq!(
            graded_in(&assignment, "(0|1)*0(0|1){59}").wrongly_rejected,
            [naive::word("")]
        );
        assignment.limits.steps = 100;
        assert_says(
            &graded_in(&assignment, "(0|1)*0(0|1){59}|(0|1)*"),
            Verdict::Undecided,
            "budget",
        );
    }

    #[test]
    fn a_pair_too_large_to_determinize_is_decided() {
        let mut assignment = assignment(&["(a|b){30}(a|b)*"], Settings::default());
        assignment.limits.steps = 1 << 20;
        assert_eq!(
            graded_in(&assignment, "(a|b)*a(a|b){29}|(a|b)*b(a|b){29}").verdict,
            Verdict::Correct
        );
    }

    #[test]
    fn claims_about_states_are_verified() {
        let answer = |means| {
            format!(
                "start: e\naccept: [e]\ntransitions: {{e: {{0: o}}, o: {{0: e}}}}\nmeans: {means}"
            )
        };
        let required = || Settings {
            require_means: true,
            ..Settings::default()
        };
        assert_eq!(
            graded("(00)*", required(), &answer("{e: (00)*, o: 0(00)*}")).verdict,
            Verdict::Correct
        );
        assert_says(
            &graded("(00)*", required(), &answer("{e: (00)*}")),
            Verdict::BreaksRules,
            "no claim for o",
        );
        assert_says(
            &graded("(00)*", required(), &answer("{e: (00)*, o: 0}")),
            Verdict::BreaksRules,
            "`000` leads to it, but does not match",
        );
        assert_says(
            &graded("(00)*", Settings::default(), &answer("{e: 0*}")),
            Verdict::Correct,
            "`0` matches, but does not lead to it",
        );
    }

    #[test]
    fn a_panic_is_contained() {
        assert_eq!(
            hand_in::contained::<()>(|| panic!("on purpose"))
                .unwrap_err()
                .code,
            "internal"
        );
    }
}

mod constructions {
    use super::*;

    const ENDS_IN_01: &str = "δ 0 1\n->q0 {q0,q1} q0\nq1 - q2\n*q2 - -";
    const IN_ORDER: &str = "δ 0 1 ε\n->q0 q0 - q1\n*q1 - q1 -";

    fn task(task: Task) -> Settings {
        Settings {
            task: Some(task),
            ..partial()
        }
    }

    #[test]
    fn sets_may_be_named_in_many_ways() {
        for [a, b, c] in [
            ["{q0}", "{q0,q1}", "{q2,q0}"],
            ["q0", "q0q1", "q0q2"],
            ["[0]", "[0,1]", "[0,2]"],
            ["q_0", "q_{01}", "q02"],
        ] {
            let answer = table(&format!("->{a} {b} {a} / {b} {b} {c} / *{c} {b} {a}"));
            assert_says(
                &graded(ENDS_IN_01, task(Task::SubsetConstruction), &answer),
                Verdict::Correct,
                "",
            );
        }
        let renamed = table("->A B A / B B C / *C B A");
        assert_says(
            &graded(ENDS_IN_01, task(Task::SubsetConstruction), &renamed),
            Verdict::BreaksRules,
            "`A` cannot be read as a set",
        );
    }

    #[test]
    fn the_first_wrong_row_is_named_at_the_feedback_level() {
        let outcome = graded(
            ENDS_IN_01,
            task(Task::SubsetConstruction),
            &table("->q0 q0q1 q0 / q0q1 q0q1 q2 / *q2 q0q1 q0"),
        );
        assert_says(
            &outcome,
            Verdict::BreaksRules,
            "the row of {q0,q1} is wrong on `1`: it should go to {q0,q2}, not {q2}",
        );
        assert_eq!(
            messages(&outcome.for_student(Feedback::Hint)),
            "the row of {q0,q1} is wrong on `1`\n"
        );
        assert!(!messages(&outcome.for_student(Feedback::Verdict)).contains("q0"));
        assert_eq!(outcome.score, Points::nearest(3.33));
    }

    #[test]
    fn closures_and_unreachable_sets_are_checked() {
        let check = |rows| graded(IN_ORDER, task(Task::SubsetConstruction), &table(rows));
        assert_says(
            &check("->*q0q1 q0q1 q1 / *q1 ∅ q1 / ∅ ∅ ∅"),
            Verdict::Correct,
            "",
        );
        assert_says(
            &check("->*q0q1 q0q1 q1 / *q1 - q1 / q0 q0q1 -"),
            Verdict::Correct,
            "q0 cannot be reached",
        );
        assert_says(
            &check("->*q0q1 q0q1 q1 / *q1 - q1 / q0 q1 -"),
            Verdict::BreaksRules,
            "the row of {q0}",
        );
        assert_says(
            &check("->q0 q0 - / *q1 - q1"),
            Verdict::Wrong,
            "the ε-closure is forgotten",
        );
    }

    #[test]
    fn any_way_of_removing_epsilon_passes_if_it_keeps_the_states() {
        let check = |rows| graded(IN_ORDER, task(Task::RemoveEpsilon), &table(rows));
        for rows in [
            "->*q0 {q0,q1} q1 / *q1 - q1",
            "->*q0 q0 q1 / *q1 - q1",
            "->q0 {q0,q1} - / ->*q1 - q1",
        ] {
            assert_says(&check(rows), Verdict::Correct, "");
        }
        assert_says(
            &check("->*q0 q0 p / *p - p"),
            Verdict::BreaksRules,
            "the given machine has no p",
        );
    }

    #[test]
    fn minimizing_checks_the_classes_where_they_are_named() {
        let given = table("->*a b c / b a d / *c d a / d c b");
        let check = |rows| graded(&given, task(Task::Minimize), &table(rows));
        assert_says(&check("->*a b a / b a b"), Verdict::Correct, "");
        assert_says(&check("->*ac bd ac / bd ac bd"), Verdict::Correct, "");
        assert_says(
            &check("->*ad bc ad / bc ad bc"),
            Verdict::BreaksRules,
            "d does not belong in ad",
        );
        assert_says(
            &check("->*{a} {b,d} {a} / {b,d} {a} {b,d}"),
            Verdict::BreaksRules,
            "c is in none of the sets",
        );
        assert_says(
            &check("->*a b c / b a b / *c b a"),
            Verdict::BreaksRules,
            "a and c cannot be told apart",
        );
        assert_eq!(
            messages(&check("->*a b c / b a d / *c d a / d c b").for_student(Feedback::Verdict)),
            "the DFA is not minimal\n"
        );
    }

    #[test]
    fn handing_back_the_given_machine_earns_nothing() {
        for (kind, given) in [
            (Task::SubsetConstruction, ENDS_IN_01),
            (Task::RemoveEpsilon, IN_ORDER),
            (Task::Minimize, "δ 0\n->*a b\n*b a"),
        ] {
            let outcome = graded(given, task(kind), given);
            assert_eq!(
                (outcome.verdict, outcome.score),
                (Verdict::BreaksRules, Points::ZERO)
            );
        }
    }

    #[test]
    fn no_two_adjacent_symbols_alike_has_four_classes() {
        let check = |words| graded("b?(ab)*a?", task(Task::Classes), words);
        assert_says(&check("ε, a, ab, abb"), Verdict::Correct, "");
        assert_says(&check("classes: ['', ba, b, aa]"), Verdict::Correct, "");
        assert_says(
            &check("ε\na\nba\nbb"),
            Verdict::Wrong,
            "`a` and `ba` are in one class: no suffix tells them apart\na class is missing: that of `b`",
        );
        assert_says(&check("ε, c"), Verdict::Invalid, "not a word");
    }
}

mod scores {
    use super::*;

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

    proptest! {
        #![proptest_config(seeded(120))]

        #[test]
        fn only_a_right_answer_gets_full_marks(reference in any_dfa(4, 1.0), answer in prop_oneof![any_nfa(3), any_dfa(4, 0.9)]) {
            let outcome = graded(&yaml(&reference), partial(), &yaml(&answer));
            let is_right = naive::equivalent(&answer, &reference);
            prop_assert_eq!(outcome.verdict == Verdict::Correct, is_right);
            let within = if is_right { 10.0..=10.0 } else { 0.0..=9.0 };
            prop_assert!(within.contains(&outcome.score.number()) && outcome.score_reason.is_some());
            prop_assert_eq!(outcome.wrongly_accepted.first().cloned(), naive::least(&answer, &reference, |a, r| a && !r));
            prop_assert_eq!(outcome.wrongly_rejected.first().cloned(), naive::least(&answer, &reference, |a, r| !a && r));
        }

        #[test]
        fn accepting_everything_or_nothing_earns_nothing(reference in any_dfa(4, 1.0), shape in any_dfa(4, 1.0), accepts: bool) {
            let outcome = graded(&yaml(&reference), partial(), &yaml(&shape.with_accepting(vec![accepts; shape.state_count()])));
            prop_assert!(outcome.verdict == Verdict::Correct || outcome.score == Points::ZERO);
        }

        #[test]
        fn unreachable_states_gain_nothing_even_if_they_hold_the_solution(reference in any_dfa(4, 1.0), answer in any_dfa(4, 0.9), minimal: bool) {
            let assignment = assignment(&[&yaml(&reference)], Settings { minimal, ..partial() });
            let score = |nfa: &Nfa| graded_in(&assignment, &yaml(nfa)).score;
            prop_assert!(score(&padded(&answer, &reference)) <= score(&answer));
        }

        #[test]
        fn a_conflation_is_a_proof(reference in any_dfa(4, 1.0), answer in any_dfa(4, 1.0)) {
            let target = crate::automata::canonical(&reference, AMPLE).unwrap();
            let end = |word: &crate::automata::Word| crate::automata::trace(&answer, word).last().unwrap();
            match conflation(&answer, &target) {
                Some(found) => {
                    prop_assert!(found.words.iter().all(|word| end(word) == [found.state]));
                    prop_assert_eq!(found.words.map(|word| naive::accepts(&reference, &[word, found.suffix.clone()].concat())), [true, false]);
                }
                None => {
                    let words = naive::all_words(answer.alphabet(), 4);
                    let pairs: std::collections::BTreeSet<_> = words.iter().map(|word| (end(word), target.state_after(word))).collect();
                    prop_assert!(pairs.iter().zip(pairs.iter().skip(1)).all(|(a, b)| a.0 != b.0));
                }
            }
        }
    }
}
