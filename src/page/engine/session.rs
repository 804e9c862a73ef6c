//! The engine's state, and the requests that it answers.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::answer::{Answer, Marked};
use super::download::{Download, Format};
use super::drawing::Drawing;
use super::files::{HandIn, NamedBytes};
use super::shown::Shown;
use super::steps::Steps;
use crate::drawing::trace::is_picture;
use crate::formats::{TIKZ_LIBRARIES, write_tikz_picture};
use crate::grade::{Cause, Grader};
use crate::machine::Machine;
use crate::text::Source;
use crate::text::escape::visible;
use crate::text::file_name::is_scan;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Request {
    /// Replaces the dropped files, and lists those that are not graded.
    Drop(Vec<NamedBytes>),
    Check(Answer),
    Run {
        answer: Answer,
        word: String,
    },
    /// The answer for the editor, with its states where its author put them.
    Draw(Answer),
    /// The same, with its states arranged anew.
    Arrange(Answer),
    /// The machine that the problem with this number gives, for the editor.
    DrawGiven(usize),
    /// The answer's file, to be edited as text.
    Text(Answer),
    Tikz(Answer),
    Download {
        answers: Vec<Answer>,
        format: Format,
    },
}

#[derive(Serialize)]
struct NotGraded {
    file: String,
    reason: String,
    /// Another name would get it graded.
    lacks_problem: bool,
}

/// The error is a sentence for the student.
type Reply = Result<Value, String>;

pub(crate) struct Session<'a> {
    grader: Grader<'a>,
    dropped: HandIn,
}

impl<'a> Session<'a> {
    /// With no files dropped.
    pub fn new(mut grader: Grader<'a>) -> Self {
        (grader.keep_machines, grader.keep_shots) = (true, true);
        let dropped = HandIn::check(&[], &grader);
        Self { grader, dropped }
    }

    /// Answers a request.
    pub fn reply(&mut self, request: &[u8]) -> String {
        let request = serde_json::from_slice(request).map_err(|error| error.to_string());
        encoded(request.and_then(|request| self.answer(request)))
    }

    fn answer(&mut self, request: Request) -> Reply {
        match request {
            Request::Drop(files) => Ok(self.drop_files(&files)),
            Request::Check(answer) => Ok(json!(Shown::of(self.marked(&answer)?))),
            Request::Run { answer, word } => {
                let machine = self.machine(&answer)?;
                let question = &self.grader.assignment.problems[answer.problem].question;
                Ok(json!(Steps::of(&word, &machine, &question.alphabet)?))
            }
            Request::Draw(answer) => {
                let machine = self.machine(&answer)?;
                let mut drawing = drawing(&machine)?;
                if self.grader.assignment.problems[answer.problem].is_task() {
                    drawing.name_by_captions(&machine);
                }
                Ok(json!(drawing))
            }
            Request::Arrange(answer) => {
                let mut machine = self.machine(&answer)?;
                machine.positions.clear();
                Ok(json!(drawing(&machine)?))
            }
            Request::DrawGiven(number) => {
                let problem = self.grader.assignment.problems.get(number);
                let given = problem.and_then(|own| own.exercise.starting_point(&own.question));
                let given = given.ok_or("this problem gives no machine")?;
                Ok(json!(drawing(&given)?))
            }
            Request::Text(answer) => self.text(&answer),
            Request::Tikz(answer) => self.tikz(&answer),
            Request::Download { answers, format } => {
                let marked = answers.iter().map(|answer| self.marked(answer));
                let marked = marked.collect::<Result<Vec<_>, _>>()?;
                Ok(json!(Download::of(
                    &marked,
                    format,
                    &self.grader,
                    &self.dropped
                )?))
            }
        }
    }

    fn drop_files(&mut self, files: &[NamedBytes]) -> Value {
        self.dropped = HandIn::check(files, &self.grader);
        let mut listed = Vec::new();
        for unmatched in &self.dropped.unmatched {
            listed.push(NotGraded {
                file: unmatched.file.clone(),
                reason: visible(unmatched.reason.as_str()).into_owned(),
                lacks_problem: unmatched.code == Cause::NoProblem
                    && (is_picture(&unmatched.file) || !is_scan(&unmatched.file)),
            });
        }
        json!(listed)
    }

    fn marked(&self, answer: &Answer) -> Result<Marked, String> {
        answer.marked(&self.grader, &self.dropped)
    }

    fn machine(&self, answer: &Answer) -> Result<Machine, String> {
        let machine = self.marked(answer)?.outcome.answer.machine;
        let why = "the answer cannot be read as a machine, or is too large to show";
        Ok(Machine::clone(&*machine.ok_or(why)?))
    }

    fn text(&self, answer: &Answer) -> Reply {
        let file = self.marked(answer)?.file;
        let file = file.ok_or("the answer is no file of its own")?;
        let source = Source::decode(&file.name, file.bytes, &self.grader.assignment.limits);
        let source = source.map_err(|why| why.message.as_str().to_owned())?;
        Ok(source.text.into())
    }

    /// The picture alone, to be pasted into a document.
    fn tikz(&self, answer: &Answer) -> Reply {
        let picture = write_tikz_picture(&self.machine(answer)?);
        let picture = picture.map_err(|_| "a label in TikZ cannot hold one of its symbols")?;
        Ok(
            format!("% The preamble needs \\usepackage{{tikz}} and {TIKZ_LIBRARIES}\n{picture}")
                .into(),
        )
    }
}

fn drawing(machine: &Machine) -> Result<Drawing, &'static str> {
    Drawing::of(machine).ok_or("only an automaton can be drawn")
}

/// `{"value": …}` or `{"error": "…"}`.
pub(super) fn encoded(reply: Reply) -> String {
    match reply {
        Ok(value) => json!({"value": value}).to_string(),
        Err(why) => json!({"error": why}).to_string(),
    }
}
