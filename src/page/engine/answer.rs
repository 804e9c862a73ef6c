//! One problem's answer on the page, and its result.

use std::sync::Arc;

use serde::Deserialize;

use super::drawing::Drawing;
use super::files::{HandIn, NamedBytes};
use crate::grade::{Content, File, Grader, Outcome};
use crate::text::Code;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Work {
    Drawing(Drawing),
    Text(String),
    /// Whatever the files that were dropped hold for the problem.
    Files,
}

#[derive(Deserialize)]
pub(super) struct Answer {
    /// Its number in the key.
    pub problem: usize,
    work: Work,
}

/// An answer with its result.
pub(super) struct Marked {
    pub problem: usize,
    pub outcome: Outcome,
    /// What was graded, if that is one whole file.
    pub file: Option<NamedBytes>,
    /// Whether that file was written for a drawing.
    pub is_drawn: bool,
    /// The states and arrows of a drawing that findings are about.
    pub faulty_parts: Vec<String>,
}

impl Answer {
    /// Grades it, unless it is among the `dropped` files, which have their results.
    pub fn marked(&self, grader: &Grader, dropped: &HandIn) -> Result<Marked, String> {
        let problem = self.problem;
        if problem >= grader.assignment.problems.len() {
            return Err("there is no such problem".to_owned());
        }
        match &self.work {
            Work::Files => Ok(Marked {
                problem,
                outcome: dropped.outcomes[problem].clone(),
                file: dropped.whole_file_for(problem).cloned(),
                is_drawn: false,
                faulty_parts: Vec::new(),
            }),
            // Plain text may hold any format.
            Work::Text(text) => Ok(Marked::file(problem, "txt", text.clone().into(), grader)),
            Work::Drawing(drawing) => Marked::drawing(problem, drawing, grader),
        }
    }
}

impl Marked {
    /// Grades a file of this kind by itself, under the name that the grader expects.
    pub fn file(problem: usize, extension: &str, bytes: Vec<u8>, grader: &Grader) -> Self {
        let asked = &grader.assignment.problems[problem];
        let name = file_name(&asked.id, extension);
        let file = File {
            problem: Some(problem),
            ..File::named(name.clone(), Content::Stored(Box::new(bytes.clone())))
        };
        let graded = grader.grade("you", || vec![file]);
        Self {
            problem,
            outcome: match grader.is_for_staff {
                true => graded.outcomes[problem].clone(),
                false => graded.outcomes[problem].for_student(asked.settings.feedback),
            },
            file: Some(NamedBytes { name, bytes }),
            is_drawn: false,
            faulty_parts: Vec::new(),
        }
    }

    fn drawing(problem: usize, drawing: &Drawing, grader: &Grader) -> Result<Self, String> {
        if !drawing.is_whole() {
            return Err("an arrow of the drawing has lost its state".to_owned());
        }
        let alphabet = &grader.assignment.problems[problem].question.alphabet;
        let lines = drawing.yaml(alphabet);
        let yaml: String = lines.iter().map(|line| line.text.as_str()).collect();
        let mut marked = Self::file(problem, "yaml", yaml.into(), grader);
        marked.is_drawn = true;
        if let Some(machine) = &mut marked.outcome.answer.machine {
            if machine.named_states != drawing.states.len() {
                return Err("two states have names that are read as one; rename one".to_owned());
            }
            Arc::make_mut(machine).positions = drawing.positions();
        }
        // Its author has never seen the YAML.
        for finding in &mut marked.outcome.findings {
            if let Some(place) = finding.place.take()
                && let Some(line) = lines.get(place.line - 1)
            {
                marked.faulty_parts.extend(line.part.clone());
            }
            if let Some((help, better)) = finding.help.as_mut().zip(help_in_editor(finding.code)) {
                **help = better.into();
            }
        }
        Ok(marked)
    }
}

/// In place of help that speaks of a file.
fn help_in_editor(code: Code) -> Option<&'static str> {
    match code {
        Code::NoStartState => Some("choose a state, and mark it as the start"),
        Code::Means => Some("choose each state, and say which words lead to it"),
        _ => None,
    }
}

/// A name that every system takes, such as `q1.jff`.
fn file_name(stem: &str, extension: &str) -> String {
    let is_unsafe = |c: char| c.is_control() || "/\\:*?\"<>|".contains(c);
    format!("{}.{extension}", stem.replace(is_unsafe, "_"))
}
