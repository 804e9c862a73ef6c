//! The staff's machine, to stand beside an answer.

use askama::Template;

use super::picture::Picture;
use crate::assignment::Problem;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "reference.html")]
pub(crate) struct Reference {
    title: &'static str,
    picture: Picture,
}

impl Reference {
    /// It shows nothing for a key that keeps the solution secret.
    pub fn of(problem: &Problem) -> Self {
        let title = if problem.reference_is_given() {
            "The given machine"
        } else {
            "The reference"
        };
        let picture = match problem.reference() {
            Some(reference) => Picture::of(&reference.machine),
            None => Picture::Nothing,
        };
        Self { title, picture }
    }
}
