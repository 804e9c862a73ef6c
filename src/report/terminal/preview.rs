//! The problems of an assignment, each with its words and its table.

use std::io;

use super::screen::Screen;
use super::style::{BOLD, DIM, PLAIN};
use crate::assignment::Assignment;
use crate::machine::table_rows;
use crate::report::preview::{Preview, in_points, worth};
use crate::text::columns::{aligned, padded};
use crate::text::phrase::counted;

/// A larger table is left to the page.
const MOST_STATES: usize = 16;
const MOST_SYMBOLS: usize = 12;
const WIDTH_OF_LABELS: usize = 11;

/// Writes one preview for each problem.
pub(crate) fn write(
    assignment: &Assignment,
    previews: &[Preview],
    screen: &mut Screen,
) -> io::Result<()> {
    let title = assignment.title.as_deref().unwrap_or("The assignment");
    let about = format!(
        "{}, {}",
        counted(previews.len(), "problem"),
        in_points(assignment.max_score())
    );
    screen.styled(&[(BOLD, title), (PLAIN, "  "), (DIM, &about)])?;
    for Preview {
        problem,
        facts,
        machines,
    } in previews
    {
        screen.heading(&problem.id, &worth(problem))?;
        for line in problem
            .settings
            .prompt
            .iter()
            .flat_map(|prompt| prompt.lines())
        {
            screen.line(&format!("  {line}"))?;
        }
        for fact in facts {
            let label = padded(fact.label, WIDTH_OF_LABELS);
            screen.styled(&[(PLAIN, "  "), (DIM, &label), (PLAIN, fact.text.as_str())])?;
        }
        for (title, machine) in machines {
            if machine.nfa.state_count() > MOST_STATES
                || machine.nfa.alphabet().len() > MOST_SYMBOLS
            {
                continue;
            }
            if !title.is_empty() {
                screen.styled(&[(PLAIN, "  "), (DIM, &title.to_lowercase())])?;
            }
            let rows: Vec<_> = table_rows(machine).collect();
            for line in aligned(&rows, "  ") {
                screen.line(&format!("  {:WIDTH_OF_LABELS$}{line}", ""))?;
            }
        }
    }
    Ok(())
}
