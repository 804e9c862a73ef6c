//! The staff's machines, to stand beside an answer.

use askama::Template;

use super::picture::Picture;
use crate::assignment::Problem;
use crate::machine::Machine;
use crate::report::preview::given_machines;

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
        Self::with(machines)
    }

    /// Each machine under its title.
    pub(super) fn with<'m>(
        machines: impl IntoIterator<Item = (&'static str, &'m Machine)>,
    ) -> Self {
        let figure = |(title, machine)| (title, Picture::of(machine));
        Self(machines.into_iter().map(figure).collect())
    }
}
