//! The TA's report: the grid, each problem's mistakes, and the summary.

use std::io;

use super::grid;
use super::outcome::{write_head, write_story, write_story_line, write_unmatched};
use super::screen::Screen;
use super::style::{BOLD, DIM, PLAIN, label_style};
use super::summary::{Framing, cuts_warnings};
use crate::class::{Change, Gradebook, Group};
use crate::grade::{Outcome, Verdict};
use crate::report::story;
use crate::report::summary::{self, Summary};
use crate::report::verdicts::Label;
use crate::text::Choice;
use crate::text::phrase::{clipped, counted};

/// The order in which a problem's results are listed.
const WORST_FIRST: [Verdict; 6] = [
    Verdict::Wrong,
    Verdict::BreaksRules,
    Verdict::Invalid,
    Verdict::Undecided,
    Verdict::Missing,
    Verdict::Correct,
];
const LONGEST_PROMPT: usize = 100;
const NAMES_IN_A_LINE: usize = 6;
/// More rows or faults than these scroll past unread, so they wait to be asked for.
const MOST_ROWS: usize = 30;
const MOST_FAULTS: usize = 30;

/// Writes the results of the whole class.
pub(crate) fn write(book: &Gradebook, framing: &Framing, screen: &mut Screen) -> io::Result<()> {
    let summary = Summary::of(book);
    let faults = book.results.iter().filter(|outcome| {
        Label::of(outcome) != Label::ByHand
            && !is_simply(Verdict::Correct, outcome)
            && !is_simply(Verdict::Missing, outcome)
    });
    let has_grid = framing.wants_details || book.students.len() <= MOST_ROWS;
    let has_details =
        framing.wants_details || has_grid && faults.count() + book.unmatched.len() <= MOST_FAULTS;
    write_title(book, screen)?;
    if has_grid {
        screen.line("")?;
        grid::write(book, screen)?;
    }
    if has_details {
        for number in 0..book.problems.len() {
            write_problem(book, number, screen)?;
        }
        write_unmatched(screen, &book.unmatched)?;
        write_same_layouts(book, screen)?;
        write_warnings(&summary, screen)?;
    }
    if let Some(changes) = &book.changes {
        write_changes(changes, screen)?;
    }
    super::summary::write(book, &summary, framing, has_details, screen)
}

fn write_title(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    let students = counted(book.students.len(), "student");
    let problems = counted(book.problems.len(), "problem");
    let mut about = format!("{students}, {problems}");
    if let Some(layout) = book.layout {
        about += &format!(", layout: {}", layout.name());
    }
    screen.styled(&[(BOLD, summary::title(book)), (PLAIN, "  "), (DIM, &about)])
}

fn write_problem(book: &Gradebook, number: usize, screen: &mut Screen) -> io::Result<()> {
    let outcomes: Vec<_> = book.column(number).map(|(_, outcome)| outcome).collect();
    if outcomes
        .iter()
        .all(|outcome| is_simply(Verdict::Correct, outcome) || Label::of(outcome) == Label::ByHand)
    {
        return Ok(());
    }
    let problem = &book.problems[number];
    let prompt = problem.prompt.as_deref().unwrap_or_default();
    let first_line = prompt.lines().next().unwrap_or_default();
    screen.heading(&problem.id, &clipped(first_line, LONGEST_PROMPT))?;
    for group in &problem.groups {
        write_group(book, group, screen)?;
    }
    for verdict in WORST_FIRST {
        for outcome in &outcomes {
            if outcome.verdict == verdict && needs_its_own_entry(outcome) {
                write_entry(&outcome.student, outcome, screen)?;
            }
        }
    }
    write_missing(&outcomes, screen)
}

/// Whether the result has this verdict, and nothing else to be said about it.
fn is_simply(verdict: Verdict, outcome: &Outcome) -> bool {
    outcome.verdict == verdict
        && outcome.findings.is_empty()
        && outcome.mark.graded_score.is_none()
        && outcome.mark.comment.is_none()
        && outcome.mark.hand_score().is_none()
}

fn needs_its_own_entry(outcome: &Outcome) -> bool {
    match outcome.verdict {
        _ if Label::of(outcome) == Label::ByHand => false,
        // One with a fingerprint is shown in its group.
        Verdict::Wrong => outcome.answer.fingerprint.is_none(),
        Verdict::Correct | Verdict::Missing => !is_simply(outcome.verdict, outcome),
        Verdict::BreaksRules | Verdict::Invalid | Verdict::Undecided => true,
    }
}

fn write_entry(subject: &str, outcome: &Outcome, screen: &mut Screen) -> io::Result<()> {
    write_head(screen, "  ", subject, outcome)?;
    write_story(screen, "      ", outcome)
}

fn write_missing(outcomes: &[&Outcome], screen: &mut Screen) -> io::Result<()> {
    let mut missing: Vec<&str> = Vec::new();
    for outcome in outcomes {
        if is_simply(Verdict::Missing, outcome) {
            missing.push(&outcome.student);
        }
    }
    for names in missing.chunks(NAMES_IN_A_LINE) {
        screen.styled(&[(DIM, "  · missing: "), (PLAIN, &names.join(", "))])?;
    }
    Ok(())
}

/// What holds for the language is said once, and then what is each student's own.
fn write_group(book: &Gradebook, group: &Group, screen: &mut Screen) -> io::Result<()> {
    let fingerprint = &group.fingerprint[..8];
    if let [only] = group.members[..] {
        let outcome = &book.results[only];
        let subject = format!("{} [{fingerprint}]", outcome.student);
        return write_entry(&subject, outcome, screen);
    }
    let students = counted(group.members.len(), "student");
    let mut head = format!(" {students} with one language [{fingerprint}]");
    let first = &book.results[group.members[0]];
    let shared = story::shared(first);
    if let Some(heading) = &shared.heading {
        head.extend([": ", heading.as_str()]);
    }
    let label = Label::of(first);
    screen.styled(&[
        (PLAIN, "  "),
        (label_style(label), label.mark()),
        (PLAIN, &head),
    ])?;
    for line in &shared.lines {
        write_story_line(screen, "      ", line, first)?;
    }
    for &member in &group.members {
        let outcome = &book.results[member];
        let lines = story::lines(outcome);
        write_head(screen, "      ", &outcome.student, outcome)?;
        for own in lines.iter().filter(|line| !line.of_language) {
            write_story_line(screen, "          ", own, outcome)?;
        }
    }
    Ok(())
}

fn write_same_layouts(book: &Gradebook, screen: &mut Screen) -> io::Result<()> {
    if !book.same_layouts.is_empty() {
        let remark = "worth a look; no score is changed";
        screen.heading("Same hand-placed coordinates", remark)?;
    }
    for same in &book.same_layouts {
        let students = same.students.join(", ");
        screen.line(&format!("  {students}: {}", same.problems.join(", ")))?;
    }
    Ok(())
}

fn write_changes(changes: &[Change], screen: &mut Screen) -> io::Result<()> {
    screen.heading("Since the earlier run", &counted(changes.len(), "change"))?;
    for change in changes {
        screen.line(&format!("  {}", summary::change(change)))?;
    }
    Ok(())
}

fn write_warnings(summary: &Summary, screen: &mut Screen) -> io::Result<()> {
    if !cuts_warnings(summary) {
        return Ok(());
    }
    screen.heading("Warnings", "")?;
    for warning in &summary.warnings {
        screen.line(&format!("  {}", warning.as_str()))?;
    }
    Ok(())
}
