//! A student's results as a comment on a course platform, which takes a line of HTML.

use html_escape::encode_text;

use crate::assignment::Assignment;
use crate::grade::Outcome;
use crate::report::story::{self, Kind, Line};
use crate::report::verdicts::Label;
use crate::text::escape::visible;
use crate::text::phrase::clipped;

/// Of nerode's own words, since a spreadsheet's cell holds some 32,000. A TA's are never cut.
const MOST_CHARACTERS: usize = 5000;

/// Each problem's verdict and score, and what its feedback level shows of a mistake.
pub(crate) fn comment(outcomes: &[Outcome], assignment: &Assignment) -> String {
    let mut lines = Vec::new();
    for (outcome, problem) in outcomes.iter().zip(&assignment.problems) {
        let shown = outcome.for_student(problem.settings.feedback);
        let (label, score, most) = (
            Label::of(&shown).name(),
            shown.mark.score,
            shown.mark.max_score,
        );
        let head = format!("{}: {label}, {score} of {most}", problem.id);
        lines.push(format!("<b>{}</b>", encode_text(&visible(&head))));
        let is_staffs = |line: &Line| matches!(line.kind, Kind::Rubric | Kind::Comment);
        let (staffs, own): (Vec<_>, Vec<_>) = story::lines(&shown).into_iter().partition(is_staffs);
        let (own, staffs) = (as_text(&own), as_text(&staffs));
        let own = clipped(&own, MOST_CHARACTERS / outcomes.len().min(10));
        let all = own.lines().chain(staffs.lines());
        lines.extend(all.map(|line| encode_text(line).into_owned()));
    }
    lines.join("<br>")
}

fn as_text(lines: &[Line]) -> String {
    let sentence = |line: &Line| visible(line.in_full().as_str()).into_owned();
    lines.iter().map(sentence).collect::<Vec<_>>().join("\n")
}
