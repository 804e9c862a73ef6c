//! The staff's machines, to stand beside an answer.

use askama::Template;

use super::picture::Picture;
use crate::assignment::Problem;
use crate::exercises::Solution;
use crate::machine::Machine;
use crate::report::preview::given_machines;
use crate::text::Limits;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "reference.html")]
pub(crate) struct Reference(Vec<(&'static str, Picture)>);

impl Reference {
    /// For the staff: the given machines and the solution. A key may have neither.
    pub fn of(problem: &Problem) -> Self {
        let mut machines = given_machines(problem);
        if let Some(solution) = problem.question.solution() {
            machines.push(("The reference", &solution.machine));
        }
        let mut figures = Self::with(machines);
        // Whoever marks a scan needs it, and an answer that is no machine takes no search.
        if !problem.asks_for_machine()
            && let Some(Solution::Text(text)) = problem
                .exercise
                .solve(&problem.question, Limits::SUBMISSION.budget())
        {
            figures.0.push(("A solution", Picture::lines(&text)));
        }
        figures
    }

    /// Each machine under its title.
    pub fn with<'m>(machines: impl IntoIterator<Item = (&'static str, &'m Machine)>) -> Self {
        let figure = |(title, machine)| (title, Picture::as_written(machine));
        Self(machines.into_iter().map(figure).collect())
    }
}
