//! The results of an earlier run, and what has changed since.

use foldhash::{HashMap, HashSet};
use serde::Deserialize;

use super::change::{Change, Mark};
use super::gradebook::{Gradebook, Row};
use crate::assignment::Points;
use crate::grade::Verdict;
use crate::text::decode::to_unicode;
use crate::text::{Code, Finding, Message, message};

/// The part of a JSON report that is compared.
#[derive(Deserialize)]
pub(crate) struct Earlier {
    version: u32,
    #[serde(default)]
    students: Vec<EarlierStudent>,
    results: Vec<EarlierResult>,
}

#[derive(Deserialize)]
struct EarlierStudent {
    name: String,
    id: Option<String>,
}

#[derive(Deserialize)]
struct EarlierResult {
    student: String,
    problem: String,
    verdict: Verdict,
    score: f64,
}

impl Earlier {
    /// From a file that `grade --json` wrote.
    pub fn read(bytes: Vec<u8>) -> Result<Self, Finding> {
        let text = to_unicode(bytes).text;
        match serde_json::from_str::<Self>(text.trim_start_matches('\u{feff}')) {
            Ok(earlier) if earlier.version == 1 => Ok(earlier),
            Ok(Self { version, .. }) => {
                let why = message!("results of version {} need a newer nerode", version);
                Err(refusal(why))
            }
            Err(cause) => {
                let why = message!("these are not nerode's results: {}", cause);
                Err(refusal(why))
            }
        }
    }

    /// The results that differ, in the gradebook's order, and then those that are gone.
    pub fn changes_in(mut self, book: &Gradebook) -> Vec<Change> {
        self.follow_renames(book);
        let mut marks = HashMap::default();
        for result in &self.results {
            let mark = Mark {
                verdict: result.verdict,
                score: Points::nearest(result.score),
            };
            marks.insert((result.student.as_str(), result.problem.as_str()), mark);
        }

        let mut changes = Vec::new();
        let mut compare = |student, problem, after: Option<Mark>| {
            let before = marks.remove(&(student, problem));
            if before != after {
                changes.push(Change {
                    student: student.to_owned(),
                    problem: problem.to_owned(),
                    before,
                    after,
                });
            }
        };
        for outcome in &book.results {
            let mark = Mark {
                verdict: outcome.verdict,
                score: outcome.mark.score,
            };
            compare(&*outcome.student, outcome.problem.as_str(), Some(mark));
        }
        // Comparing uses a mark up, so only those that are gone are left.
        for result in &self.results {
            compare(result.student.as_str(), result.problem.as_str(), None);
        }
        changes
    }

    /// A namesake who hands in late changes a student's name, but not the id.
    fn follow_renames(&mut self, book: &Gradebook) {
        let mut names = HashSet::default();
        let mut name_by_id = HashMap::default();
        for Row { student, .. } in &book.students {
            names.insert(&student.name);
            if let Some(id) = &student.id {
                name_by_id.insert(id, &student.name);
            }
        }
        let mut renamed = HashMap::default();
        for student in &self.students {
            if !names.contains(&student.name)
                && let Some(id) = &student.id
                && let Some(&name) = name_by_id.get(id)
            {
                renamed.insert(&student.name, name);
            }
        }
        for result in &mut self.results {
            if let Some(name) = renamed.get(&result.student) {
                result.student.clone_from(name);
            }
        }
    }
}

fn refusal(why: Message) -> Finding {
    let help = "`--since` takes a file that `grade --json` wrote";
    Finding::error(Code::Syntax, why).help(help)
}
