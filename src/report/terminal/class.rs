//! The TA's report: the grid, each problem's mistakes, what needs a look, and the totals.

use std::io;

use clap::ValueEnum;

use super::{BOLD, DIM, PLAIN, Screen, grid, verdict_style};
use crate::assignment::Points;
use crate::formats::phrase::{clipped, counted};
use crate::grade::{Change, Gradebook, Group, Outcome, Verdict};
use crate::report::story;

pub(crate) fn write(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let layout = book
        .layout
        .and_then(|layout| layout.to_possible_value())
        .map(|layout| format!(", layout: {}", layout.get_name()));
    let size = format!(
        "{}, {}{}",
        counted(book.students.len(), "student"),
        counted(book.problems.len(), "problem"),
        layout.unwrap_or_default()
    );
    screen.styled(&[
        (BOLD, book.title.as_deref().unwrap_or("Results")),
        (PLAIN, "  "),
        (DIM, &size),
    ])?;
    screen.line("")?;
    grid::write(book, screen)?;
    (0..book.problems.len()).try_for_each(|number| problem(book, number, screen))?;
    screen.unmatched(book)?;
    same_layouts(book, screen)?;
    book.changes
        .iter()
        .try_for_each(|found| changes(found, screen))?;
    warnings(book, screen)?;
    let mean = Points::mean(book.students.iter().map(|row| row.score));
    screen.line("")?;
    screen.styled(&[
        (BOLD, &story::tally(book.results.iter())),
        (PLAIN, &format!("; mean score {mean} of {}", book.max_score)),
    ])
}

fn problem(book: &Gradebook, number: usize, screen: &mut Screen) -> io::Result<()> {
    let column = &book.problems[number];
    let outcomes = || book.column(number).map(|entry| entry.1);
    let is_grouped =
        |outcome: &Outcome| outcome.verdict == Verdict::Wrong && outcome.fingerprint.is_some();
    let is_plain = |outcome: &Outcome| {
        outcome.diagnostics.is_empty()
            && outcome.graded_score.is_none()
            && outcome.comment.is_none()
    };
    if outcomes().all(|outcome| outcome.verdict == Verdict::Correct && is_plain(outcome)) {
        return Ok(());
    }
    screen.heading(
        &column.id,
        &clipped(
            column
                .prompt
                .as_deref()
                .and_then(|prompt| prompt.lines().next())
                .unwrap_or_default(),
            100,
        ),
    )?;
    column
        .groups
        .iter()
        .try_for_each(|members| group(book, members, screen))?;
    for verdict in [
        Verdict::Wrong,
        Verdict::BreaksRules,
        Verdict::Invalid,
        Verdict::Undecided,
        Verdict::Missing,
        Verdict::Correct,
    ] {
        for outcome in
            outcomes().filter(|outcome| outcome.verdict == verdict && !is_grouped(outcome))
        {
            if !is_plain(outcome) || !matches!(verdict, Verdict::Correct | Verdict::Missing) {
                screen.outcome_head("  ", &outcome.student, outcome)?;
                story::lines(outcome)
                    .iter()
                    .try_for_each(|line| screen.story_line("      ", line, outcome))?;
            }
        }
    }
    let missing: Vec<_> = outcomes()
        .filter(|outcome| outcome.verdict == Verdict::Missing && is_plain(outcome))
        .map(|outcome| &*outcome.student)
        .collect();
    missing
        .chunks(6)
        .try_for_each(|names| screen.styled(&[(DIM, "  · missing: "), (PLAIN, &names.join(", "))]))
}

/// What holds for the language is said once, and then what is each student's own.
fn group(book: &Gradebook, group: &Group, screen: &mut Screen) -> io::Result<()> {
    let fingerprint = &group.fingerprint[..8];
    if let [only] = group.members[..] {
        let outcome = &book.results[only];
        screen.outcome_head(
            "  ",
            &format!("{} [{fingerprint}]", outcome.student),
            outcome,
        )?;
        return story::lines(outcome)
            .iter()
            .try_for_each(|line| screen.story_line("      ", line, outcome));
    }
    let head = format!(
        " {} with one language [{fingerprint}]",
        counted(group.members.len(), "student")
    );
    screen.styled(&[
        (PLAIN, "  "),
        (verdict_style(Verdict::Wrong), story::mark(Verdict::Wrong)),
        (PLAIN, &head),
    ])?;
    for (place, outcome) in group
        .members
        .iter()
        .map(|&member| &book.results[member])
        .enumerate()
    {
        let lines = story::lines(outcome);
        lines
            .iter()
            .filter(|line| place == 0 && line.of_language)
            .try_for_each(|line| screen.story_line("      ", line, outcome))?;
        screen.outcome_head("      ", &outcome.student, outcome)?;
        lines
            .iter()
            .filter(|line| !line.of_language)
            .try_for_each(|line| screen.story_line("          ", line, outcome))?;
    }
    Ok(())
}

fn same_layouts(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    if !book.same_layouts.is_empty() {
        screen.heading(
            "Same hand-placed coordinates",
            "worth a look; no score is changed",
        )?;
    }
    book.same_layouts.iter().try_for_each(|same| {
        screen.line(&format!(
            "  {}: {}",
            same.students.join(", "),
            same.problems.join(", ")
        ))
    })
}

fn changes(changes: &[Change], screen: &mut Screen) -> io::Result<()> {
    screen.heading("Since the earlier run", &counted(changes.len(), "change"))?;
    changes
        .iter()
        .try_for_each(|change| screen.line(&format!("  {}", story::change(change))))
}

fn warnings(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let warnings = story::warnings(book);
    if !warnings.is_empty() {
        screen.line("")?;
    }
    warnings.iter().try_for_each(|warning| {
        screen.styled(&[
            (verdict_style(Verdict::BreaksRules), "warning: "),
            (PLAIN, warning),
        ])
    })
}
