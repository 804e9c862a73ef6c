//! `results.json` for Gradescope and for PrairieLearn.

use serde_json::{Value, json};

use super::story;
use crate::formats::phrase::{clipped, visible};
use crate::grade::{Gradebook, Outcome, Verdict};

/// PrairieLearn refuses more than a megabyte, and a character can take four bytes.
const MOST_CHARACTERS: usize = 200_000;

fn output(outcome: &Outcome, book: &Gradebook) -> String {
    clipped(
        &story::plain_text(outcome),
        MOST_CHARACTERS / book.results.len(),
    )
    .into_owned()
}

fn summary(book: &Gradebook) -> String {
    let unmatched = book.unmatched.iter().take(20).map(|entry| {
        format!(
            "\nnot graded: {}",
            clipped(&visible(&format!("{}: {}", entry.file, entry.reason)), 400)
        )
    });
    story::tally(book.results.iter()) + &unmatched.collect::<String>()
}

pub(crate) fn gradescope(book: &Gradebook) -> Value {
    let test = |outcome: &Outcome| {
        json!({
            "name": outcome.problem,
            "name_format": "text",
            "score": outcome.score,
            "max_score": outcome.max_score,
            "status": if outcome.verdict == Verdict::Correct { "passed" } else { "failed" },
            "output": output(outcome, book),
            "output_format": "text",
        })
    };
    // Without `output_format`, Gradescope takes the output for HTML.
    json!({
        "score": book.students.first().map(|row| row.score),
        "output": summary(book),
        "output_format": "text",
        "tests": book.results.iter().map(test).collect::<Vec<_>>(),
    })
}

pub(crate) fn prairielearn(book: &Gradebook) -> Value {
    // A submission of which nothing can be read costs no attempt.
    if book
        .results
        .iter()
        .all(|outcome| matches!(outcome.verdict, Verdict::Invalid | Verdict::Missing))
    {
        let errors: Vec<_> = book
            .results
            .iter()
            .map(|outcome| format!("{}: {}", outcome.problem, output(outcome, book)))
            .collect();
        return json!({"gradable": false, "format_errors": errors});
    }
    let test = |outcome: &Outcome| json!({"name": outcome.problem, "points": outcome.score, "max_points": outcome.max_score, "output": output(outcome, book)});
    json!({
        "gradable": true,
        "score": book.students.first().map(|row| row.score.share_of(book.max_score)),
        "output": summary(book),
        "tests": book.results.iter().map(test).collect::<Vec<_>>(),
    })
}
