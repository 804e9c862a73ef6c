//! Which of a student's files counts, and when a person must say.

use super::*;

const EVEN: &str = "δ 0 1\n->*e o e\no e o\n";
const ODD: &str = "δ 0 1\n->e o e\n*o e o\n";
const PDF: &str = "%PDF-1.4";
const BROKEN: &str = "start: [";

/// Each file's name and text, and the verdicts. q1 is `EVEN` and q2 `ODD`. A name that
/// starts with `+` is from a later attempt.
type Case = (&'static [(&'static str, &'static str)], &'static str);

#[track_caller]
fn assert_verdicts(cases: &[Case]) {
    let assignment = assignment(&[EVEN, ODD], Settings::default());
    for &(files, expected) in cases {
        let file = |&(name, text): &(&str, &str)| File {
            attempt: name.starts_with('+').into(),
            ..stored(name.trim_start_matches('+'), text)
        };
        let graded = Grader::new(&assignment).grade("sample", || files.iter().map(file).collect());
        let verdicts: Vec<_> = graded
            .outcomes
            .iter()
            .map(|outcome| outcome.verdict.name())
            .collect();
        assert_eq!(verdicts.join(" "), expected, "{files:?}");

        let said = format!("{:?} {:?}", graded.outcomes, graded.unmatched);
        for (name, _) in files {
            assert!(
                said.contains(name.trim_start_matches('+')),
                "{name} is lost"
            );
        }
    }
}

#[test]
fn a_note_takes_nothing_from_the_machine_beside_it() {
    assert_verdicts(&[
        (
            &[
                ("q1.dfa", EVEN),
                ("q1_notes.txt", "States: one for even.\nA zero flips."),
            ],
            "correct missing",
        ),
        (
            &[("q1.dfa", EVEN), ("q1 (1).txt", "2 states")],
            "correct missing",
        ),
        (&[("q1.dfa", EVEN), ("q1t.txt", "0110")], "correct missing"),
        (
            &[
                ("q1.dfa", EVEN),
                ("q1_tests.csv", "word,accepted\n00,yes\n0,no"),
            ],
            "correct missing",
        ),
        (
            &[("q1.dfa", EVEN), ("q1-report.md", "# Report\n\n$$1^*$$")],
            "correct missing",
        ),
        (
            &[("q1.dfa", EVEN), ("q1 old.yaml", BROKEN)],
            "correct missing",
        ),
        (
            &[
                ("q1.dfa", ODD),
                ("q1_notes.txt", "I ran out of time."),
                ("q1.pdf", PDF),
            ],
            "wrong missing",
        ),
        (
            &[
                ("q1_report.md", "# Report\n\n$$(1|01^*0)^*$$"),
                ("q1_report.pdf", PDF),
            ],
            "correct missing",
        ),
    ]);
}

#[test]
fn no_points_are_lost_while_another_file_may_earn_them() {
    assert_verdicts(&[
        (
            &[("q1.dfa", ODD), ("q1_notes.txt", "(1|01*0)*")],
            "undecided missing",
        ),
        (&[("q1.yaml", BROKEN), ("q1.pdf", PDF)], "undecided missing"),
        (&[("q1.dfa", ODD), ("+q1.pdf", PDF)], "undecided undecided"),
        (
            &[("q1.dfa", ODD), ("q2.dfa", ODD), ("+final.dfa", EVEN)],
            "undecided correct",
        ),
        (
            &[("q1.dfa", ODD), ("q2.dfa", ODD), ("final.dfa", EVEN)],
            "undecided correct",
        ),
        (
            &[("q1.dfa", ODD), ("q2.dfa", ODD), ("final.dfa", ODD)],
            "wrong correct",
        ),
        (&[("q1.dfa", EVEN), ("+q1.yaml", BROKEN)], "invalid missing"),
    ]);
}

#[test]
fn several_guesses_earn_nothing() {
    assert_verdicts(&[
        (
            &[("q1_test1.txt", EVEN), ("q1_test2.txt", ODD)],
            "undecided missing",
        ),
        (
            &[
                ("q1.dfa", ODD),
                ("q1 test.txt", "0*"),
                ("q1 tests.txt", "1*"),
                ("q1 notes.txt", "01*"),
            ],
            "wrong missing",
        ),
        (&[("q1.dfa", EVEN), ("q1.txt", "1*")], "undecided missing"),
    ]);
}

#[test]
fn a_file_without_a_problem_leaves_open_those_that_it_may_answer() {
    assert_verdicts(&[
        (&[("q1.dfa", EVEN), ("mine.dfa", EVEN)], "correct undecided"),
        (&[("q1.dfa", EVEN), ("q20.dfa", ODD)], "correct missing"),
        (&[("q2b.dfa", ODD)], "missing undecided"),
        (
            &[
                ("q1.dfa", EVEN),
                ("input.txt", "0110"),
                ("package.json", "{}"),
            ],
            "correct missing",
        ),
        (&[("1.pdf", PDF)], "undecided undecided"),
        (&[("1.dfa", EVEN), ("1.pdf", PDF)], "correct missing"),
        (
            &[("notes.txt", "q1: (1|01*0)*\nq3: 0*")],
            "undecided undecided",
        ),
        (
            &[("link.html", "<a href='x'>here</a>")],
            "undecided undecided",
        ),
        (&[("homework", PDF)], "undecided undecided"),
    ]);
}

#[test]
fn a_letter_before_the_number_is_weak_evidence() {
    assert_verdicts(&[
        (&[("n01.dfa", EVEN), ("dfa2.dfa", ODD)], "correct correct"),
        (&[("q2.dfa", ODD), ("dfa2.dfa", EVEN)], "undecided correct"),
        (&[("dfa2.dfa", EVEN)], "undecided wrong"),
        (
            &[("odd_1.dfa", ODD), ("even-2.dfa", EVEN)],
            "undecided undecided",
        ),
        (&[("q1.dfa", ODD), ("q2.dfa", EVEN)], "wrong wrong"),
        (&[("Part 1.dfa", EVEN)], "correct missing"),
        (&[("mod2.dfa", EVEN)], "undecided undecided"),
    ]);
}

#[test]
fn an_answer_needs_no_extension() {
    const HOMEWORK: &str = "Problem 1\n(1|01*0)*\n\nProblem 2\n1*0(1|01*0)*\n";
    assert_verdicts(&[
        (
            &[("first.last_q1", EVEN), ("hw1.q2", "1*0(1|01*0)*")],
            "correct correct",
        ),
        (
            &[("homework", HOMEWORK), ("LICENSE", "1. Terms\nNone.")],
            "correct correct",
        ),
    ]);
}

#[test]
fn a_misspelt_state_is_pointed_out() {
    let moves = "transitions: {even: {0: odd, 1: even}, odd: {0: even, 1: odd}}";
    for (marks, name) in [
        ("start: Even\naccept: [even]", "even"),
        ("start: even\naccept: [evn]", "even"),
    ] {
        let outcome = graded(EVEN, Settings::default(), &format!("{marks}\n{moves}"));
        let helps: Vec<_> = outcome
            .findings
            .iter()
            .filter_map(|finding| finding.help.as_deref())
            .collect();
        assert_eq!(helps[0].as_str(), format!("did you mean `{name}`?"));
    }
    let outcome = graded(
        "0",
        Settings::default(),
        "start: q0\naccept: [q1, q2]\ntransitions: {q0: {0: q1}}",
    );
    assert!(!messages(&outcome).contains("of its own"));
}
