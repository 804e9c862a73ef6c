use super::*;
use crate::assignment::key;

fn with_key(assignment: &Assignment) -> Assignment {
    key::read(key::write(assignment).unwrap().into_bytes(), &[]).unwrap()
}

#[test]
fn a_repair_and_a_score_leave_the_ignored_words_alone() {
    let assignment = stated_with(
        "language: starts with a and ends with b, ignore: length < 2, feedback: repair",
    );
    let one_slip =
        "start: s\naccept: [s, y]\ntransitions:\n  s: {a: n}\n  n: {a: n, b: y}\n  y: {a: y, b: y}";
    let outcome = graded_in(&assignment, one_slip);
    assert_eq!(outcome.explanation.repair.len(), 1);
    assert_eq!(outcome.explanation.wrongly_accepted[0], naive::word("aba"));
}

#[test]
fn a_wrong_answer_is_held_against_the_nearest_interpretation() {
    let assignment = stated_with("language: contains aa, also: [count(a) >= 2], feedback: repair");
    assert_says(
        &graded_in(&assignment, &drawn("count(a) >= 2")),
        Verdict::Correct,
        "another interpretation",
    );
    let outcome = graded_in(&assignment, &drawn("count(a) >= 2 and not is abba"));
    assert_says(&outcome, Verdict::Wrong, "every word but `abba`");
    assert_eq!(outcome.mark.score.number(), 9.0);
}

#[test]
fn no_hint_claims_what_holds_for_one_interpretation_alone() {
    let assignment = stated_with("language: length = 5, also: [length = 1], feedback: repair");
    let outcome = graded_in(&assignment, &drawn("length = 2"));
    assert!(!messages(&outcome).contains("no DFA for this language"));
    stated_with("language: length = 5, also: [length = 1], kind: dfa, max_states: 3");
}

#[test]
fn a_misnumbered_file_is_noticed_whatever_it_does_with_ignored_words() {
    let assignment = stated(
        "defaults: {alphabet: [a, b]}\nproblems:\n  q1: {language: contains b}\n  \
         q2: {language: ends with a, ignore: starts with b}",
    );
    let files = vec![stored(
        "ends_in_1.yaml",
        drawn("starts with a and ends with a or is bb"),
    )];
    let outcomes = Grader::new(&assignment).grade("sample", || files).outcomes;
    assert_eq!(outcomes[1].verdict, Verdict::Undecided);
}

#[test]
fn a_key_has_the_oldest_version_that_will_do_and_no_condition() {
    for (keys, version) in [
        ("", 1),
        ("ignore: is ε", 2),
        ("also: [ends with abab]", 2),
        ("step: 0.5", 2),
    ] {
        let text = key::write(&stated_with(&format!("language: contains abab, {keys}"))).unwrap();
        assert!(text.contains(&format!("nerode_key: {version}\n")), "{keys}");
        assert!(
            !["contains", "ends", "is ε"]
                .iter()
                .any(|part| text.contains(part)),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn an_answer_is_right_just_if_it_follows_one_interpretation_where_it_counts(
        [first, second, ignored, other] in [any_part(), any_part(), any_part(), any_part()],
        shape in 0..4,
    ) {
        prop_assume!(!dfa_of(&ignored).accepts_everything());
        let answer = match shape {
            0 => format!("{first} and not {ignored} or {ignored} and {other}"),
            1 => format!("{second} and not {ignored} or {ignored} and {other}"),
            2 => format!("{first} and {other} or {second} and not {other}"),
            _ => other,
        };
        let counted = |text: &str| dfa_of(&format!("({text}) and not {ignored}"));
        let is_right = [&first, &second]
            .into_iter()
            .any(|interpretation| counted(interpretation) == counted(&answer));
        let assignment = stated_with(&format!(
            "language: {first}, also: [{second}], ignore: {ignored}"
        ));
        for assignment in [with_key(&assignment), assignment] {
            let outcome = graded_in(&assignment, &drawn(&answer));
            prop_assert_eq!(
                outcome.verdict,
                if is_right {
                    Verdict::Correct
                } else {
                    Verdict::Wrong
                }
            );
            for mistake in outcome.explanation.mistakes() {
                let verdicts =
                    [&first, &second].map(|interpretation| dfa_of(interpretation).accepts(mistake.word));
                prop_assert!(
                    !dfa_of(&ignored).accepts(mistake.word)
                        && verdicts.contains(&!mistake.accepted)
                );
            }
        }
    }
}
