//! One answer on a page: its story, and its machine with the counterexample's path.

use askama::Template;

use super::picture::{Picture, shown};
use super::prompt::Prompt;
use super::sentence::Story;
use super::typed_piece::{Overlay, TypedPiece};
use crate::automata::StateId;
use crate::feedback::Mistake;
use crate::grade::Outcome;
use crate::machine::diagram::Drawings;
use crate::report::verdicts::{Label, points};
use crate::text::escape::visible;

const LONGEST_SYMBOL: usize = 20;
/// The room that a page keeps for each answer, so that it seldom has to be moved.
pub(super) const USUAL_ANSWER_BYTES: usize = 8000;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "answer.html")]
pub(crate) struct Answer<'a> {
    pub(super) outcome: &'a Outcome,
    label: Label,
    prompt: Option<&'a str>,
    for_staff: bool,
    story: Story,
    picture: Picture,
    tapes: Vec<Tape<'a>>,
    /// HTML that stands beside the diagram, in place of the piece's own lines.
    figures: Option<String>,
}

impl<'a> Answer<'a> {
    /// As its author sees it.
    pub fn for_student(outcome: &'a Outcome, prompt: Option<&'a str>, drawings: &Drawings) -> Self {
        let picture = match &outcome.answer.machine {
            Some(machine) => Picture::among(drawings, machine),
            None => Picture::Nothing,
        };
        let tapes = match picture {
            Picture::Svg(_) => tapes(outcome),
            _ => Vec::new(),
        };
        Self {
            outcome,
            label: Label::of(outcome),
            prompt,
            for_staff: false,
            story: Story::with_mathematics(outcome),
            picture,
            tapes,
            figures: None,
        }
    }

    /// With these figures beside its diagram.
    pub fn beside(self, figures: String) -> Self {
        Self {
            figures: Some(figures),
            ..self
        }
    }

    /// With the student's name, the file and the fingerprint.
    pub fn for_staff(outcome: &'a Outcome, prompt: Option<&'a str>, drawings: &Drawings) -> Self {
        Self {
            for_staff: true,
            ..Self::for_student(outcome, prompt, drawings)
        }
    }
}

/// A counterexample that the reader can step through on the diagram.
struct Tape<'a> {
    accepted: bool,
    symbols: Vec<String>,
    /// Each state on the way, with how many symbols have been read there.
    stops: &'a [(StateId, usize)],
}

fn tapes(outcome: &Outcome) -> Vec<Tape<'_>> {
    let mut tapes = Vec::new();
    for Mistake { word, accepted } in outcome.explanation.mistakes() {
        let mut walks = outcome.explanation.walks.iter();
        let Some(walk) = walks.find(|walk| walk.accepted == accepted) else {
            continue;
        };
        let symbols = word.iter().map(|symbol| shown(symbol, LONGEST_SYMBOL));
        tapes.push(Tape {
            accepted,
            symbols: symbols.collect(),
            stops: &walk.stops,
        });
    }
    tapes
}
