//! At the level `verdict`, a student learns the verdict and the score, and no more.

use std::collections::BTreeMap;

use super::*;

/// Each is a reference, and a part of some hand-ins. `a+b` reads as the first or the second.
const EXPRESSIONS: [&str; 6] = ["a|b", "aa*b", "(a|b)*", "b(a|b)*", "(ab)*", "(a|b)*abab"];
const NAMES: [&str; 9] = [
    "q1.txt",
    "q1.md",
    "q1 again.txt",
    "q1_notes.txt",
    "q2.txt",
    "n2.txt",
    "guess.txt",
    "other.txt",
    "homework.md",
];

fn any_text() -> impl Strategy<Value = String> {
    let expression = || prop::sample::select([&EXPRESSIONS[..], &["a+b", "a?b§", "(a"]].concat());
    let heading = prop::sample::select(vec![
        "",
        "## Problem 1\n",
        "## Problem 2\n",
        "## Scrap\n",
        "Take ",
    ]);
    let section =
        (heading, expression()).prop_map(|(heading, text)| format!("{heading}$${text}$$\n\n"));
    prop_oneof![
        any_dfa(4, 0.95).prop_map(|dfa| yaml(&dfa)),
        expression().prop_map(str::to_owned),
        prop::collection::vec(section, 1..5).prop_map(|sections| sections.concat()),
        Just("words: [ε, a, b]".to_owned()),
    ]
}

fn any_settings() -> impl Strategy<Value = Settings> {
    (any::<bool>(), 0..5).prop_map(|(is_partial, rule)| Settings {
        feedback: Feedback::Verdict,
        alphabet: Some(vec!["a".to_owned(), "b".to_owned()]),
        credit: if is_partial {
            Credit::Partial
        } else {
            Credit::AllOrNothing
        },
        kind: if rule == 1 || rule == 2 {
            Kind::Dfa
        } else {
            Kind::Any
        },
        minimal: rule == 2,
        task: Task::named("classes").filter(|_| rule == 3),
        ..partial()
    })
}

/// The verdicts and scores, and then all that is shown.
fn shown(
    references: [&str; 2],
    settings: &Settings,
    files: &BTreeMap<&str, String>,
) -> [String; 2] {
    let assignment = assignment(&references, settings.clone());
    let files = files.iter().map(|(name, text)| stored(name, text.as_str()));
    let graded = Grader::new(&assignment).grade("sample", || files.collect());
    let mut marks = String::new();
    let mut all = serde_json::to_string(&graded.unmatched).unwrap();
    for outcome in &graded.outcomes {
        let shown = outcome.for_student(Feedback::Verdict);
        marks += &format!("{} {} ", shown.verdict.name(), shown.mark.score);
        all += &format!(
            "\n{} {:?}",
            serde_json::to_string(&shown).unwrap(),
            shown.explanation.walks
        );
    }
    [marks, all]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn references_that_give_the_same_marks_cannot_be_told_apart(
        files in prop::collection::btree_map(prop::sample::select(&NAMES[..]), any_text(), 1..4),
        settings in any_settings(),
        machines in prop::collection::vec(any_dfa(6, 1.0), 2),
    ) {
        let machines: Vec<_> = machines.iter().map(yaml).collect();
        let references: Vec<_> = machines.iter().map(String::as_str).chain(EXPRESSIONS).collect();
        let mut first_shown = BTreeMap::new();
        for (first, &reference) in references.iter().enumerate() {
            let second = references[(first + files.len()) % references.len()];
            let [marks, all] = shown([reference, second], &settings, &files);
            prop_assert_eq!(&*first_shown.entry(marks).or_insert(all.clone()), &all);
        }
    }
}
