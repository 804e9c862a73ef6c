//! One answer on a page: its story, and its machine with the counterexample's path.

use askama::Template;

use crate::formats::phrase::{clipped, visible};
use crate::formats::{Form, Machine, diagram, table};
use crate::grade::Outcome;
use crate::report::story::{self, Line};

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "sentence.html")]
pub(super) struct Sentence {
    kind: &'static str,
    text: String,
    /// The line of the file that an error is about.
    excerpt: Option<[String; 3]>,
}

impl Sentence {
    pub fn of(line: &Line) -> Self {
        let place = line
            .diagnostic
            .filter(|_| line.shows_source)
            .and_then(|diagnostic| diagnostic.place.as_ref());
        let excerpt = place.map(|place| {
            place
                .excerpt
                .each_ref()
                .map(|part| visible(&part.replace('\t', " ")).into_owned())
        });
        Self {
            kind: line.kind.name(),
            text: line.in_full(),
            excerpt,
        }
    }
}

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "picture.html")]
pub(super) enum Picture {
    Svg(String),
    Table(Vec<Vec<String>>),
    Expression(String),
    Nothing,
}

impl Picture {
    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Nothing)
    }
    pub fn of(machine: &Machine) -> Self {
        const MOST_ROWS: usize = 200;
        if let Form::Regex(expression) = &machine.form {
            return Self::Expression(clipped(&visible(expression), 2000).into_owned());
        }
        diagram::inline_svg(machine)
            .map(Self::Svg)
            .unwrap_or_else(|| {
                let shown = |row: Vec<String>| {
                    row.iter()
                        .take(MOST_ROWS)
                        .map(|cell| clipped(&visible(cell), 70).into_owned())
                        .collect()
                };
                let more = machine
                    .nfa
                    .state_count()
                    .checked_sub(MOST_ROWS + 1)
                    .map(|more| vec![format!("and {} more", more + 1)]);
                Self::Table(
                    table::rows(machine)
                        .take(MOST_ROWS + 1)
                        .map(shown)
                        .chain(more)
                        .collect(),
                )
            })
    }
}

struct Tape {
    accepted: bool,
    symbols: Vec<String>,
    /// `state:read` for each stop, for the script.
    stops: String,
}

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "answer.html")]
pub(super) struct Answer<'a> {
    outcome: &'a Outcome,
    prompt: Option<&'a str>,
    for_staff: bool,
    sentences: Vec<Sentence>,
    picture: Picture,
    tapes: Vec<Tape>,
}

impl<'a> Answer<'a> {
    pub fn new(outcome: &'a Outcome, prompt: Option<&'a str>, for_staff: bool) -> Self {
        let picture = outcome
            .machine
            .as_deref()
            .map_or(Picture::Nothing, Picture::of);
        let tape = |(word, accepted): (&crate::automata::Word, bool)| {
            let walk = outcome
                .walks
                .iter()
                .find(|walk| walk.accepted == accepted && matches!(picture, Picture::Svg(_)))?;
            let stops: Vec<_> = walk
                .stops
                .iter()
                .map(|(state, read)| format!("{}:{read}", state.index()))
                .collect();
            Some(Tape {
                accepted,
                symbols: word
                    .iter()
                    .map(|symbol| clipped(&visible(symbol), 20).into_owned())
                    .collect(),
                stops: stops.join(" "),
            })
        };
        let tapes = outcome.mistakes().into_iter().filter_map(tape).collect();
        Self {
            outcome,
            prompt,
            for_staff,
            sentences: story::lines(outcome).iter().map(Sentence::of).collect(),
            picture,
            tapes,
        }
    }
}
