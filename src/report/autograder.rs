//! `results.json` for Gradescope and for PrairieLearn. Points that are given by hand are left to
//! the platform's own manual marking.

use serde_json::{Value, json};

use super::{story, verdicts};
use crate::assignment::Points;
use crate::class::Gradebook;
use crate::grade::{Outcome, Verdict};
use crate::text::escape::visible;
use crate::text::phrase::{clipped, listed};

/// PrairieLearn refuses more than a megabyte, and a character can take four bytes.
const MOST_CHARACTERS: usize = 200_000;
const MOST_UNMATCHED: usize = 20;
const LONGEST_UNMATCHED: usize = 400;

/// One student's results as Gradescope takes them.
pub(crate) fn gradescope(book: &Gradebook) -> Value {
    let test = |outcome: &Outcome| {
        let is_correct = outcome.verdict == Verdict::Correct;
        json!({
            "name": outcome.problem,
            "name_format": "text",
            "score": outcome.mark.score,
            "max_score": outcome.mark.most_checked(),
            "status": if is_correct { "passed" } else { "failed" },
            "output": output(outcome, book),
            "output_format": "text",
        })
    };
    // Without `output_format`, Gradescope takes the output for HTML.
    json!({
        "score": book.students.first().map(|row| row.score),
        "output": overview(book),
        "output_format": "text",
        "tests": checked(book).map(test).collect::<Vec<_>>(),
    })
}

/// One student's results as PrairieLearn takes them.
pub(crate) fn prairielearn(book: &Gradebook) -> Value {
    // A submission of which nothing can be read costs no attempt.
    let has_hand_part = book
        .results
        .iter()
        .any(|outcome| outcome.mark.awaits_hand_mark());
    if !has_hand_part && book.results.iter().all(Outcome::is_unread) {
        let mut errors = Vec::new();
        for outcome in &book.results {
            errors.push(format!("{}: {}", outcome.problem, output(outcome, book)));
        }
        return json!({"gradable": false, "format_errors": errors});
    }
    let test = |outcome: &Outcome| {
        let (score, max_score) = (outcome.mark.score, outcome.mark.most_checked());
        // PrairieLearn adds up the tests' points, and shows that sum beside the score.
        let (name, points, most) = if outcome.mark.is_dropped {
            let name = format!("{} ({score} of {max_score}, not counted)", outcome.problem);
            (name, Points::ZERO, Points::ZERO)
        } else if outcome.mark.is_bonus {
            (format!("{} (bonus)", outcome.problem), score, Points::ZERO)
        } else {
            (outcome.problem.clone(), score, max_score)
        };
        json!({
            "name": name,
            "points": points,
            "max_points": most,
            "output": output(outcome, book),
        })
    };
    let most = book.max_checked_score(&book.results);
    json!({
        "gradable": true,
        "score": book.students.first().map(|row| row.score.share_of(most).min(1.0)),
        "output": overview(book),
        "tests": checked(book).map(test).collect::<Vec<_>>(),
    })
}

fn checked(book: &Gradebook) -> impl Iterator<Item = &Outcome> {
    book.results
        .iter()
        .filter(|outcome| !outcome.mark.is_all_by_hand())
}

fn output(outcome: &Outcome, book: &Gradebook) -> String {
    let share = MOST_CHARACTERS / book.results.len();
    let text = story::plain_text(&story::lines(outcome), outcome);
    clipped(&text, share).into_owned()
}

fn overview(book: &Gradebook) -> String {
    let mut text = verdicts::tally(&book.results);
    let by_hand = book
        .results
        .iter()
        .filter(|outcome| outcome.mark.hand.is_some());
    let by_hand = listed(by_hand.map(|outcome| &outcome.problem));
    if !by_hand.is_empty() {
        text += &format!(
            "\nthe course staff give further points by hand for {}",
            visible(by_hand.as_str())
        );
    }
    for entry in book.unmatched.iter().take(MOST_UNMATCHED) {
        let line = format!("{}: {}", entry.file, entry.reason.as_str());
        text += "\nnot graded: ";
        text += &clipped(&visible(&line), LONGEST_UNMATCHED);
    }
    text
}
