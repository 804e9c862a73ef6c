//! A student's results as a comment on a course platform, which takes a line of HTML.

use html_escape::encode_text;

use crate::assignment::Assignment;
use crate::grade::Outcome;
use crate::report::story;
use crate::report::verdicts::Label;
use crate::text::escape::visible;
use crate::text::phrase::clipped;

/// A spreadsheet's cell holds some 32,000 characters.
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
        let sentences = story::lines(&shown)
            .into_iter()
            .map(|line| visible(line.in_full().as_str()).into_owned());
        let text = sentences.collect::<Vec<_>>().join("\n");
        let text = clipped(&text, MOST_CHARACTERS / outcomes.len().min(10));
        lines.extend(text.lines().map(|line| encode_text(line).into_owned()));
    }
    lines.join("<br>")
}
