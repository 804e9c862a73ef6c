//! Screenshots: those of `tests/pictures`, and ones that are drawn here.

use std::cell::Cell;

use proptest::prelude::*;

use super::{assert_says, assignment_of, stored};
use crate::assignment::{Assignment, Credit, Pictures, Pointer, Settings};
use crate::automata::naive::seeded;
use crate::drawing::trace::samples::Drawn;
use crate::grade::{File, Grader, Outcome, Reason, Verdict};
use crate::text::{Feedback, Limit};

const EVEN: &str = "(1|01*0)*";

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/pictures/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn sheet(problems: usize, settings: &Settings) -> Assignment {
    assignment_of((1..=problems).map(|number| (format!("q{number}"), EVEN, settings.clone())))
}

fn graded(sheet: &Assignment, files: Vec<File>) -> Vec<Outcome> {
    Grader::new(sheet).grade("sample", || files).outcomes
}

/// The result of a fixture under this name, as the only problem's.
fn judged(name: &str, settings: &Settings) -> Outcome {
    graded(&sheet(1, settings), vec![stored(name, fixture(name))]).remove(0)
}

/// Each problem's verdict or reason.
fn verdicts(problems: usize, files: Vec<File>) -> String {
    let said = |own: &Outcome| own.reason.map_or(own.verdict.name().into(), Reason::name);
    graded(&sheet(problems, &Settings::default()), files)
        .iter()
        .map(said)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn only_a_right_tracing_without_doubts_is_graded() {
    let right = judged("even.png", &Settings::default());
    assert!(right.verdict == Verdict::Correct && right.answer.traced);

    let partial = Settings {
        credit: Credit::Partial,
        ..Settings::default()
    };
    let slip = judged("slip.jpg", &partial);
    assert_says(
        &slip,
        Verdict::Undecided,
        "as traced, it is wrong and would earn",
    );
    assert_eq!(slip.explanation.mistakes()[0].word.len(), 3);
    assert!(slip.if_confirmed.unwrap().score > slip.mark.score);
    assert!(
        slip.for_student(Feedback::Verdict)
            .explanation
            .mistakes()
            .is_empty()
    );

    let headless = judged("headless.png", &Settings::default());
    assert_says(
        &headless,
        Verdict::Undecided,
        "a line whose direction is not plain",
    );

    let few_states = Settings {
        max_states: Some(2),
        ..Settings::default()
    };
    assert_says(
        &judged("even.png", &few_states),
        Verdict::Undecided,
        "as traced, it is breaks-rules",
    );
}

#[test]
fn a_course_may_confirm_every_picture() {
    let confirming = Settings {
        pictures: Some(Pictures::Confirm),
        ..Settings::default()
    };
    assert_says(
        &judged("even.png", &confirming),
        Verdict::Undecided,
        "as traced, it is correct",
    );
}

#[test]
fn a_pasted_picture_counts_as_its_page_shows_it() {
    let document = |name| vec![stored(name, fixture(name))];
    let outcomes = graded(&sheet(4, &Settings::default()), document("pasted.pdf"));
    assert_eq!(outcomes[0].verdict, Verdict::Correct);
    assert_says(&outcomes[1], Verdict::Undecided, "as traced, it is wrong");
    assert_says(
        &outcomes[2],
        Verdict::Undecided,
        "ink that is no state, arrow or label",
    );
    assert_eq!(outcomes[3].verdict, Verdict::Undecided);
    if cfg!(feature = "archives") {
        assert_eq!(verdicts(2, document("pasted.docx")), "correct traced");
    }
}

#[test]
fn a_document_gives_its_problems_to_the_pictures_that_it_shows() {
    let with_pictures = |name: &str, text: Vec<u8>| {
        let pictures =
            ["even.png", "slip.jpg"].map(|own| stored(&format!("figures/{own}"), fixture(own)));
        pictures.into_iter().chain([stored(name, text)]).collect()
    };
    assert_eq!(
        verdicts(2, with_pictures("work.md", fixture("pasted.md"))),
        "correct traced"
    );
    let of_the_question =
        "# Problem 1\n![](even.png)\n\nSolution:\n\n![](slip.jpg)\n# Problem 2\nNone.";
    assert!(verdicts(2, with_pictures("work.md", of_the_question.into())).starts_with("traced"));
    let latex = |options| {
        format!(
            "\\section*{{Problem 1}}\\includegraphics[{options}]{{figures/even}}\\section*{{Problem 2}}$0^*$"
        )
    };
    assert!(
        verdicts(2, with_pictures("work.tex", latex("width=5cm").into())).starts_with("correct")
    );
    assert!(
        verdicts(
            2,
            with_pictures("work.tex", latex("trim=0 0 9 0, clip").into())
        )
        .starts_with("scan")
    );
}

#[test]
fn a_typed_answer_counts_before_a_picture_and_two_pictures_must_agree() {
    let picture = |name, own| stored(name, fixture(own));
    assert_eq!(
        verdicts(
            1,
            vec![picture("q1.png", "even.png"), stored("q1.regex", "0*")]
        ),
        "wrong"
    );
    assert_eq!(
        verdicts(
            1,
            vec![picture("q1.png", "even.png"), picture("q1.jpg", "slip.jpg")]
        ),
        "answers-disagree"
    );
}

#[test]
fn what_cannot_be_decoded_is_for_a_person() {
    for name in ["even.png", "slip.jpg"] {
        let whole = fixture(name);
        for length in [0, 20, whole.len() / 2, whole.len() * 9 / 10] {
            let outcome = graded(
                &sheet(1, &Settings::default()),
                vec![stored(name, &whole[..length])],
            )
            .remove(0);
            assert!(
                !outcome.answer.traced && outcome.verdict != Verdict::Correct,
                "{name} {length}"
            );
        }
    }
    let mut small = sheet(1, &Settings::default());
    small.limits = small.limits.with(Limit::Pixels, 1000);
    assert_eq!(
        graded(&small, vec![stored("q1.png", fixture("even.png"))])[0].reason,
        Some(Reason::Scan)
    );
}

#[test]
fn what_the_staff_type_is_graded_in_the_pictures_place() {
    let sheet = sheet(1, &Settings::default());
    let typed = |answer: &str, file: &str, files: Vec<File>| {
        let pointer = Pointer {
            problem: 0,
            file: file.into(),
            line: None,
            answer: Some(answer.into()),
        };
        Grader::new(&sheet)
            .grade_as_told("sample", &[pointer], || files)
            .outcomes
            .remove(0)
    };
    let photo = || vec![stored("q1.jpg", b"\xff\xd8\xff\0")];
    let wrong = typed("1*", "q1.jpg", photo());
    assert_says(
        &wrong,
        Verdict::Wrong,
        "confirmed or typed what the picture shows",
    );
    assert!(wrong.answer.transcribed && wrong.answer.file.unwrap() == "q1.jpg");
    assert_eq!(typed(EVEN, "", Vec::new()).verdict, Verdict::Correct);
    assert_says(
        &typed("start: [", "", photo()),
        Verdict::Undecided,
        "the `answer` in the overrides",
    );
    assert_eq!(typed(EVEN, "gone.jpg", photo()).verdict, Verdict::Undecided);
}

/// A DFA of three states, in any of several fonts.
fn any_drawn() -> impl Strategy<Value = Drawn> {
    let shift = || (-14.0..14.0, -14.0..14.0);
    let parts = (
        [shift(), shift(), shift()],
        any::<[bool; 3]>(),
        [0..3_usize, 0..3, 0..3, 0..3],
        0..12_usize,
    );
    parts.prop_map(|(shifts, accepting, [a, b, c, d], font)| Drawn {
        centres: [(65.0, 100.0), (260.0, 105.0), (160.0, 245.0)]
            .iter()
            .zip(shifts)
            .map(|(own, by)| (own.0 + by.0, own.1 + by.1))
            .collect(),
        accepting: accepting.to_vec(),
        moves: vec![
            (0, '0', 1),
            (0, '1', a),
            (1, '0', b),
            (1, '1', 2),
            (2, '0', c),
            (2, '1', d),
        ],
        font,
    })
}

/// What a reader that overlooked something would take a drawing for.
fn with_one_slip(drawn: &Drawn) -> Vec<Drawn> {
    let mut twins = Vec::new();
    let mut add = |change: &dyn Fn(&mut Drawn)| change(twins.push_mut(drawn.clone()));
    for state in 0..drawn.accepting.len() {
        add(&|own| own.accepting[state] ^= true);
    }
    for (at, &(from, symbol, to)) in drawn.moves.iter().enumerate() {
        add(&|own| _ = own.moves.remove(at));
        add(&|own| own.moves[at] = (to, symbol, from));
        add(&|own| own.moves[at].1 = if symbol == '0' { '1' } else { '0' });
        add(&|own| own.moves[at].2 = (to + 1) % own.centres.len());
    }
    twins
}

#[test]
fn no_picture_is_correct_for_a_machine_that_is_one_slip_away() {
    let config = seeded(32);
    let cases = config.cases;
    let read = Cell::new(0);
    proptest!(config, |(drawn in any_drawn())| {
        let texts: Vec<_> = [drawn.clone()].into_iter().chain(with_one_slip(&drawn)).map(|own| own.yaml()).collect();
        let sheets: Vec<_> = texts.iter().map(|text| assignment_of([("q1", text.as_str(), Settings::default())])).collect();
        let (picture, tracings) = (drawn.png(), Grader::new(&sheets[0]).tracings);
        for (number, sheet) in sheets.iter().enumerate() {
            let grader = Grader { tracings: tracings.clone(), ..Grader::new(sheet) };
            let verdict = |file| grader.grade("sample", || vec![file]).outcomes[0].verdict;
            let traced = verdict(stored("q1.png", picture.clone()));
            let is_right = verdict(stored("q1.yaml", &*texts[0])) == Verdict::Correct;
            prop_assert!(traced == Verdict::Undecided || traced == Verdict::Correct && is_right, "{}", texts[number]);
            read.set(read.get() + u32::from(number == 0 && traced == Verdict::Correct));
        }
    });
    assert!(2 * read.get() > cases, "only {} are read", read.get());
}
