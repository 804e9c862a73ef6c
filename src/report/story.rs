//! One result in sentences. Every report tells the same story from these lines.

use crate::formats::phrase::{self, counted, listed, visible};
use crate::formats::{Diagnostic, Severity};
use crate::grade::{Change, Gradebook, Outcome, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Mistake,
    Path,
    Error,
    Warning,
    Note,
    Hint,
    Repair,
    Score,
    Comment,
}

impl Kind {
    pub fn name(self) -> &'static str {
        [
            "mistake", "path", "error", "warning", "note", "hint", "repair", "score", "comment",
        ][self as usize]
    }

    pub fn of(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::Error,
            Severity::Warning => Self::Warning,
            Severity::Note => Self::Note,
        }
    }
}

pub(super) struct Line<'a> {
    pub kind: Kind,
    /// Without control characters.
    pub text: String,
    pub diagnostic: Option<&'a Diagnostic>,
    /// Whether the source line should be shown, as it is for a file that cannot be read.
    pub shows_source: bool,
    /// The same for every answer with this language.
    pub of_language: bool,
}

impl Line<'_> {
    fn new(kind: Kind, text: &str) -> Self {
        Self {
            kind,
            text: visible(text).into_owned(),
            diagnostic: None,
            shows_source: false,
            of_language: kind == Kind::Mistake,
        }
    }

    /// With its line number and its help.
    pub fn in_full(&self) -> String {
        let line = self
            .diagnostic
            .and_then(Diagnostic::line)
            .map(|line| format!(" (line {line})"));
        let help = self
            .diagnostic
            .and_then(|diagnostic| diagnostic.help.as_ref())
            .map(|help| format!("; {}", visible(help)));
        format!(
            "{}{}{}",
            self.text,
            line.unwrap_or_default(),
            help.unwrap_or_default()
        )
    }
}

/// A sign for each verdict that needs no colour.
pub(super) fn mark(verdict: Verdict) -> &'static str {
    ["✓", "✗", "!", "·", "E", "?"][verdict as usize]
}

pub(super) fn meaning(verdict: Verdict) -> &'static str {
    [
        "the answer is right",
        "the answer is wrong",
        "the language is right, but the answer is not what was asked for",
        "no file answers this problem",
        "the file cannot be read",
        "a person must look at this",
    ][verdict as usize]
}

/// "4 correct, 1 wrong"
pub(super) fn tally<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> String {
    let shown = counts(outcomes).map(|(verdict, count)| format!("{count} {}", verdict.name()));
    shown.collect::<Vec<_>>().join(", ")
}

/// The verdicts that occur, and how often.
pub(super) fn counts<'a>(
    outcomes: impl Iterator<Item = &'a Outcome>,
) -> impl Iterator<Item = (Verdict, usize)> {
    let mut counts = [0; Verdict::ALL.len()];
    outcomes.for_each(|outcome| counts[outcome.verdict as usize] += 1);
    Verdict::ALL
        .into_iter()
        .zip(counts)
        .filter(|entry| entry.1 > 0)
}

pub(super) fn lines(outcome: &Outcome) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    for (word, accepted) in outcome.mistakes() {
        let (does, should, all) = if accepted {
            ("accepts", "reject", &outcome.wrongly_accepted)
        } else {
            ("rejects", "accept", &outcome.wrongly_rejected)
        };
        let further = if all.len() > 1 {
            format!(
                " (also {})",
                listed(all[1..].iter().map(|word| phrase::word(word)))
            )
        } else {
            String::new()
        };
        lines.push(Line::new(
            Kind::Mistake,
            &format!(
                "{does} {}, but should {should} it{further}",
                phrase::word(word)
            ),
        ));
        let walk = outcome.walks.iter().find(|walk| walk.accepted == accepted);
        lines.extend(walk.map(|walk| {
            Line::new(
                Kind::Path,
                &format!("on {}: {}", phrase::word(word), walk.text),
            )
        }));
    }
    for finding in &outcome.diagnostics {
        let kind = if finding.is_hint() {
            Kind::Hint
        } else {
            Kind::of(finding.diagnostic.severity)
        };
        // Where to look goes without saying beside the repair.
        if finding.diagnostic.code != "look-at" || outcome.repair.is_empty() {
            lines.push(Line {
                diagnostic: Some(&finding.diagnostic),
                shows_source: outcome.verdict == Verdict::Invalid
                    && finding.diagnostic.place.is_some(),
                of_language: finding.of_language,
                ..Line::new(kind, &finding.diagnostic.message)
            });
        }
    }
    if !outcome.repair.is_empty() {
        let steps: Vec<_> = outcome
            .repair
            .iter()
            .map(|step| step.text.as_str())
            .collect();
        lines.push(Line::new(
            Kind::Repair,
            &format!("{} ({})", steps.join("; "), counted(steps.len(), "edit")),
        ));
    }
    let needs_no_reason = outcome.graded_score.is_none()
        && !matches!(outcome.verdict, Verdict::Wrong | Verdict::BreaksRules);
    lines.extend(
        outcome
            .score_reason
            .iter()
            .filter(|_| !needs_no_reason)
            .map(|reason| Line::new(Kind::Score, reason)),
    );
    lines.extend(
        outcome
            .comment
            .iter()
            .flat_map(|comment| comment.lines())
            .map(|line| Line::new(Kind::Comment, line)),
    );
    lines
}

/// The most telling line.
pub(super) fn headline(outcome: &Outcome) -> String {
    let first = lines(outcome)
        .into_iter()
        .find(|line| matches!(line.kind, Kind::Mistake | Kind::Error));
    first.map_or_else(|| meaning(outcome.verdict).to_owned(), |line| line.text)
}

/// The whole story without styling, for the reports that hold it as one text.
pub(super) fn plain_text(outcome: &Outcome) -> String {
    let mut text = format!("{}: {}\n", outcome.verdict.name(), meaning(outcome.verdict));
    text.extend(
        outcome
            .file
            .iter()
            .map(|file| format!("file: {}\n", visible(file))),
    );
    for line in lines(outcome) {
        text.extend([line.kind.name(), ": ", &line.in_full(), "\n"]);
        if let Some(place) = line
            .diagnostic
            .and_then(|diagnostic| diagnostic.place.as_ref())
            .filter(|_| line.shows_source)
        {
            text += &format!("  {} | {}\n", place.line, visible(&place.excerpt.concat()));
        }
    }
    text
}

/// A sentence cut at its backticks: each piece, and whether it is the user's text.
pub(super) fn spans(text: &str) -> Vec<(&str, bool)> {
    let pieces: Vec<_> = text
        .split('`')
        .zip([false, true].into_iter().cycle())
        .collect();
    if pieces.len() % 2 == 1 {
        pieces
    } else {
        vec![(text, false)]
    }
}

/// What the TA should look at before trusting the grades.
pub(super) fn warnings(book: &Gradebook) -> Vec<String> {
    let doubts = book.problems.iter().filter_map(|problem| {
        Some(format!(
            "{}: {}",
            problem.id,
            problem.doubt.as_ref()?.message
        ))
    });
    book.warnings.iter().cloned().chain(doubts).collect()
}

pub(super) fn change(change: &Change) -> String {
    let [before, after] = [change.before, change.after].map(|mark| {
        mark.map_or("not there".to_owned(), |mark| {
            format!("{} {}", mark.verdict.name(), mark.score)
        })
    });
    format!("{} {}: {before} → {after}", change.student, change.problem)
}
