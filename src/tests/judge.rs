//! What holds of every verdict: nerode's ignorance moves no points, either way.

use proptest::sample::select;

use super::*;
use crate::grade::Reason;

/// Expressions for the words over `0` and `1` that end in `1`, and for some others.
const RIGHT: [&str; 3] = ["(0|1)*1", "(0*1)(0*1)*", "0*1(1|00*1)*"];
const WRONG: [&str; 3] = ["(0|1)*0", "1(0|1)*", "(01)*1"];
/// These have a second reading, or a sign that is not understood.
const UNSURE: [&str; 3] = ["(0*1)+1+(0|1)*1", "(0|1)*1 ⊕ 1", "[01]*0"];
const UNKNOWN_WORDS: [&str; 9] = [
    "ok",
    "or the empty word",
    "mirrored",
    "is wrong",
    "sauf le mot vide",
    "without its last symbol",
    "I think",
    "not",
    "как показано",
];
const EXTENSIONS: [&str; 4] = ["md", "tex", "typ", "html"];

/// The first problem is "ends in 1", and the second "starts with 1".
fn sheet() -> Assignment {
    let settings = Settings {
        kind: Kind::Regex,
        ..partial()
    };
    assignment(&[RIGHT[0], WRONG[1]], settings)
}

fn code(extension: &str, expression: &str) -> String {
    match extension {
        "tex" => format!("\\verb!{expression}!"),
        "html" => format!("<code>{expression}</code>"),
        _ => format!("`{expression}`"),
    }
}

/// A document with a text under the heading of each of these problems.
fn document(extension: &str, sections: &[(usize, String)]) -> File {
    let section = |(number, text): &(usize, String)| match extension {
        "tex" => format!("\\section*{{Problem {number}}}\n\n{text}\n\n"),
        "html" => format!(
            "<h2>Problem {number}</h2><p>{}</p>",
            text.replace("\n\n", "</p><p>")
        ),
        "typ" => format!("= Problem {number}\n\n{text}\n\n"),
        _ => format!("## Problem {number}\n\n{text}\n\n"),
    };
    let text: String = sections.iter().map(section).collect();
    stored(&format!("homework.{extension}"), text)
}

fn first_result(sheet: &Assignment, files: Vec<File>) -> Outcome {
    let outcome = Grader::new(sheet)
        .grade("sample", || files)
        .outcomes
        .remove(0);
    assert_eq!(
        outcome.reason.is_some(),
        outcome.verdict == Verdict::Undecided
    );
    outcome
}

fn loses_points(outcome: &Outcome) -> bool {
    !matches!(outcome.verdict, Verdict::Correct | Verdict::Undecided)
}

fn any_unsure_file() -> impl Strategy<Value = (String, &'static str)> {
    let stems = select(&["q1", "q1 final", "q1-old", "q2", "1", "answer", "notes"]);
    let contents = select(&[
        ("pdf", "%PDF-1.4"),
        ("png", "a picture"),
        ("txt", "See the other side of the sheet."),
        ("md", "## Problem 1\n\n![my machine](drawing.png)"),
        ("regex", UNSURE[0]),
        ("regex", UNSURE[1]),
        ("txt", UNSURE[2]),
    ]);
    (stems, contents).prop_map(|(stem, (extension, text))| (format!("{stem}.{extension}"), text))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn an_unsure_candidate_never_costs_a_right_answer_its_points(
        right in select(&RIGHT),
        extension in prop::option::of(select(&EXTENSIONS)),
        others in prop::collection::vec((any_unsure_file(), 0..2_u64), 1..=3),
    ) {
        let sheet = sheet();
        let answer = || match extension {
            Some(extension) => document(extension, &[(1, code(extension, right))]),
            None => stored("q1.re", right),
        };
        prop_assert_eq!(first_result(&sheet, vec![answer()]).verdict, Verdict::Correct);
        let other = |((name, text), attempt): &((String, &str), u64)| File {
            attempt: *attempt,
            ..stored(name, *text)
        };
        // A later attempt replaces the answer, so it counts here only if it is unsure by itself.
        let is_unsure = |file: &_| !loses_points(&first_result(&sheet, vec![other(file)]));
        let others = others.iter().filter(|own| own.1 == 0 || is_unsure(own)).map(other);
        let outcome = first_result(&sheet, others.chain([answer()]).collect());
        prop_assert!(!loses_points(&outcome), "{:?}: {}", outcome.verdict, messages(&outcome));
    }

    #[test]
    fn unknown_words_never_cost_a_right_answer_its_points(
        right in select(&RIGHT),
        extension in select(&EXTENSIONS),
        words in select(&UNKNOWN_WORDS),
        pattern in select(&["W R", "R W", "R, W.", "Answer: R W", "W: R", "Regex: R\nW", "R\n\nW", "W\n\nR", "R (W)"]),
    ) {
        let text = pattern.replace('W', words).replacen('R', &code(extension, right), 1);
        let plain = pattern.replace('W', words).replacen('R', right, 1);
        for file in [document(extension, &[(1, text)]), stored("q1.txt", plain)] {
            let outcome = first_result(&sheet(), vec![file]);
            prop_assert!(!loses_points(&outcome), "{:?}: {}", outcome.verdict, messages(&outcome));
        }
    }

    #[test]
    fn an_answer_gets_the_same_result_as_a_file_and_as_a_piece(
        answer in select([RIGHT, WRONG, UNSURE].concat()),
        rival in prop::option::of(select([RIGHT, WRONG, UNSURE].concat())),
        extension in select(&EXTENSIONS),
    ) {
        let sheet = sheet();
        // The rival is a second answer that nothing gives to a problem.
        let rival = || rival.map(|text| stored("mine.regex", text));
        let result = |file| {
            let outcome = first_result(&sheet, [file].into_iter().chain(rival()).collect());
            (outcome.verdict, outcome.mark.score)
        };
        let piece = document(extension, &[(1, code(extension, answer))]);
        prop_assert_eq!(result(stored("q1.regex", answer)), result(piece));
    }

    #[test]
    fn no_text_under_another_heading_earns_points(
        right in select(&RIGHT),
        extension in select(&EXTENSIONS),
        name in select(&["homework", "q1", "q2", "1"]),
        own in prop::option::of(select(&["", "I do not know."])),
        pattern in select(&["R", "Answer: R", "The expression is R."]),
        other in 2..=3_usize,
    ) {
        let mut sections = Vec::from_iter(own.map(|text| (1, text.to_owned())));
        sections.push((other, pattern.replace('R', &code(extension, right))));
        let File { content, .. } = document(extension, &sections);
        let file = File::named(format!("{name}.{extension}"), content);
        let outcome = first_result(&sheet(), vec![file]);
        prop_assert_eq!(outcome.mark.score.number(), 0.0, "{}", messages(&outcome));
    }
}

#[test]
fn a_table_gets_the_same_result_as_a_file_and_as_a_piece() {
    let mut verdicts = std::collections::BTreeSet::new();
    let reference = "δ 0 1\n->p p q\n*q p q";
    let sheet = assignment(
        &[reference, WRONG[1]],
        Settings {
            kind: Kind::Dfa,
            ..partial()
        },
    );
    for rows in [
        "->p p q / *q p q",
        "->p q q / *q p q",
        "->p p {p,q} / *q - -",
        "->p p q / q p q / and q is what accepts",
    ] {
        let piece = document(
            "md",
            &[(1, format!("```\n{}\n```", table(rows).replace(' ', "  ")))],
        );
        let [as_file, as_piece] = [stored("q1.dfa", table(rows)), piece].map(|file| {
            let outcome = first_result(&sheet, vec![file]);
            (outcome.verdict.name(), outcome.mark.score)
        });
        assert_eq!(as_file, as_piece, "{rows}");
        verdicts.insert(as_file.0);
    }
    assert_eq!(verdicts.len(), 4, "{verdicts:?}");
}

#[test]
fn what_may_strike_out_or_deny_a_right_answer_leaves_it_to_a_person() {
    for (extension, pattern) in [
        ("tex", "\\sout{R}"),
        ("tex", "\\textcolor{white}{R}"),
        ("tex", "\\unheardof{R}"),
        ("md", "~~R~~"),
        ("md", "Old answer: R"),
        ("md", "It is not R."),
        ("md", "R does not work."),
        ("typ", "#strike[R]"),
        ("html", "<del>R</del>"),
    ] {
        let formula = if extension == "tex" {
            "$(0|1)^*1$".into()
        } else {
            code(extension, RIGHT[0])
        };
        let file = document(extension, &[(1, pattern.replace('R', &formula))]);
        let outcome = first_result(&sheet(), vec![file]);
        assert_eq!(outcome.reason, Some(Reason::MayBeDenied), "{pattern}");
    }
}

#[test]
fn an_equation_for_another_language_is_left_to_a_person() {
    let verdict = |left: &str| {
        let file = document("tex", &[(1, format!("${left} = (0|1)^*1$"))]);
        first_result(&sheet(), vec![file]).verdict.name()
    };
    let verdicts = ["L_1", "\\mathcal{L}", "\\overline{L}", "L^R"].map(verdict);
    assert_eq!(verdicts, ["correct", "correct", "undecided", "undecided"]);
}

#[test]
fn files_past_the_budget_keep_no_named_answer_from_being_graded() {
    let text = format!("Some words. % {}", "-".repeat(50_000));
    let ballast = (0..200).map(|number| stored(&format!("part{number}x.tex"), &*text));
    let files = ballast.chain([stored("q1.regex", RIGHT[0])]).collect();
    let graded = Grader::new(&sheet()).grade("sample", || files);
    let results: Vec<_> = graded
        .outcomes
        .iter()
        .map(|own| (own.verdict, own.reason))
        .collect();
    assert_eq!(
        results,
        [
            (Verdict::Correct, None),
            (Verdict::Undecided, Some(Reason::Budget))
        ]
    );
}

#[test]
fn every_reason_has_its_row_in_the_manual() {
    let schema = schemars::schema_for!(Reason).to_value();
    let reasons = schema["oneOf"].as_array().unwrap().iter();
    let names: Vec<_> = reasons.map(|own| own["const"].as_str().unwrap()).collect();
    let page = include_str!("../../docs/reference/undecided.md").lines();
    let rows = page.filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    assert_eq!(rows.collect::<Vec<_>>(), names);
}
