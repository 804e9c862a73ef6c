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
    assert_eq!(outcome.mark.score, outcome.mark.max_score);
}

#[test]
fn each_diagnosis_is_found() {
    let assignment = assignment(&["0(0|1)*|ε", "(0|1)*11"], Settings::default());
    let cases = [
        ("0(0|1)*", "every word but the empty word"),
        ("0(0|1)*|1|11|ε", "every word but `1` and `11`"),
        ("0*", "too little"),
        ("0(0|1)*|1*", "too much"),
        ("1(0|1)*", "the complement"),
        ("(0|1)*0|ε", "backwards"),
        ("1(0|1)*|ε", "`0` and `1` swapped"),
        ("a(a|b)*|ε", "`0` in place of `a` and `1` in place of `b`"),
        ("(0|1)*11", "a right answer to q2"),
        (&table("->*a a -"), "with only 1 state"),
        (
            &table("->*a a b / b b b"),
            "`0` and the empty word both lead to a, but they need different states: \
             if `1` comes next, `01` should",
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
            !shown.explanation.mistakes().is_empty() || !shown.explanation.walks.is_empty(),
            messages(&shown).contains("check the moves out of b"),
            !shown.explanation.repair.is_empty(),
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
    assignment.limits = Limits::SUBMISSION.with(Limit::Steps, 100_000);
    assert_eq!(
        graded_in(&assignment, "(0|1)*0(0|1){59}")
            .explanation
            .wrongly_rejected[..],
        [naive::word("")]
    );
    assignment.limits = Limits::SUBMISSION.with(Limit::Steps, 100);
    assert_says(
        &graded_in(&assignment, "(0|1)*0(0|1){59}|(0|1)*"),
        Verdict::Undecided,
        "budget",
    );
}

#[test]
fn a_pair_too_large_to_determinize_is_decided() {
    let mut assignment = assignment(&["(a|b){30}(a|b)*"], Settings::default());
    assignment.limits = Limits::SUBMISSION.with(Limit::Steps, 1 << 20);
    assert_eq!(
        graded_in(&assignment, "(a|b)*a(a|b){29}|(a|b)*b(a|b){29}").verdict,
        Verdict::Correct
    );
}

#[test]
fn claims_about_states_are_verified() {
    let answer = |means| {
        format!("start: e\naccept: [e]\ntransitions: {{e: {{0: o}}, o: {{0: e}}}}\nmeans: {means}")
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
fn a_jflap_expression_is_told_of_the_other_plus() {
    let answer = "<structure><type>re</type><expression>(a+b+!)b</expression></structure>";
    assert_says(
        &graded("aa*bbb*", Settings::default(), answer),
        Verdict::Wrong,
        "would be right with `+` read as one or more",
    );
}

#[test]
fn a_panic_costs_one_hand_in() {
    let assignment = assignment(&["a", "b"], Settings::default());
    let graded = Grader::new(&assignment).grade("sample", || panic!("on purpose"));
    assert_eq!(graded.outcomes.len(), 2);
    for outcome in &graded.outcomes {
        assert_says(outcome, Verdict::Undecided, "nerode failed");
    }
}

#[test]
fn a_path_shows_what_it_reads_and_a_rejection_shows_every_path() {
    let cases = [
        (
            "0",
            "{a: {0: b}, b: {ε: c}, c: {}}",
            "c",
            "1",
            "a –0→ b –ε→ c, and c is accepting",
        ),
        (
            "0",
            "{a: {1: b}, b: {}}",
            "b",
            "0|1",
            "it starts in a, which has no move on `0`",
        ),
        (
            "01",
            "{a: {'01': b}, b: {}}",
            "b",
            "∅",
            "a –01→ b, and b is accepting",
        ),
        (
            "0",
            "{a: {0: [a, b]}, b: {ε: c}, c: {}, d: {}}",
            "d",
            "0",
            "the states that it can be in are {a} –0→ {a,b} –ε→ {a,b,c}, and none in the last set is accepting",
        ),
        (
            "01",
            "{a: {0: [a, b]}, b: {}, d: {}}",
            "d",
            "01",
            "the states that it can be in are {a} –0→ {a,b}, and none in the last set has a move on `1`",
        ),
    ];
    for (word, moves, accept, reference, path) in cases {
        let answer =
            format!("alphabet: [0, 1]\nstart: a\naccept: [{accept}]\ntransitions: {moves}");
        let outcome = graded(reference, Settings::default(), &answer);
        assert_eq!(outcome.explanation.mistakes()[0].word.concat(), word);
        assert_eq!(outcome.explanation.walks[0].text.as_str(), path);
    }
}

#[test]
fn a_machine_without_a_start_is_drawn_and_said_to_lack_only_that() {
    let assignment = assignment(&["(1|01*0)*"], Settings::default());
    let mut grader = Grader::new(&assignment);
    grader.keep_machines = true;
    for (rows, is_near) in [("o e o / *e o e", true), ("o e e / *e o e", false)] {
        let files = || vec![stored("q1.txt", table(rows))];
        let outcome = grader.grade("sample", files).outcomes.remove(0);
        assert_says(&outcome, Verdict::Invalid, "no start state");
        assert_eq!(messages(&outcome).contains("right words"), is_near);
        assert!(!messages(&outcome.for_student(Feedback::Counterexample)).contains("right words"));
        assert!(outcome.answer.machine.unwrap().nfa.starts().is_empty());
    }
}
