//! Whose verdict or score differs from an earlier run.

use foldhash::{HashMap, HashSet};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Gradebook, Verdict};
use crate::assignment::Points;
use crate::formats::decode::to_unicode;
use crate::formats::{Diagnostic, Read};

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

#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Mark {
    pub verdict: Verdict,
    pub score: Points,
}

/// `before` or `after` is null where the student or problem is in one run only.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(crate) struct Change {
    pub student: String,
    pub problem: String,
    pub before: Option<Mark>,
    pub after: Option<Mark>,
}

impl Earlier {
    pub fn read(bytes: Vec<u8>) -> Read<Self> {
        let refuse = |why: String| {
            Diagnostic::error("syntax", why)
                .advice("`--since` takes a file that `grade --json` wrote")
        };
        let earlier: Self =
            serde_json::from_str(to_unicode(bytes).0.trim_start_matches('\u{feff}'))
                .map_err(|cause| refuse(format!("these are not nerode's results: {cause}")))?;
        if earlier.version != 1 {
            return Err(refuse(format!(
                "results of version {} need a newer nerode",
                earlier.version
            )));
        }
        Ok(earlier)
    }

    /// A namesake who hands in late changes a student's name, but not the id.
    fn follow_renames(&mut self, book: &Gradebook) {
        let by_id: HashMap<_, _> = book
            .students
            .iter()
            .filter_map(|row| Some((row.student.id.as_ref()?, &row.student.name)))
            .collect();
        let kept: HashSet<_> = book.students.iter().map(|row| &row.student.name).collect();
        let gone = self.students.iter().filter(|old| !kept.contains(&old.name));
        let renamed: HashMap<_, _> = gone
            .filter_map(|old| Some((&old.name, *by_id.get(old.id.as_ref()?)?)))
            .collect();
        for result in &mut self.results {
            if let Some(name) = renamed.get(&result.student) {
                result.student.clone_from(name);
            }
        }
    }

    pub fn changes_in(mut self, book: &Gradebook) -> Vec<Change> {
        self.follow_renames(book);
        let mut old: HashMap<_, _> = self
            .results
            .iter()
            .map(|old| {
                (
                    (&*old.student, &*old.problem),
                    Mark {
                        verdict: old.verdict,
                        score: Points::nearest(old.score),
                    },
                )
            })
            .collect();
        let now = book.results.iter().map(|new| {
            (
                (&*new.student, &*new.problem),
                Some(Mark {
                    verdict: new.verdict,
                    score: new.score,
                }),
            )
        });
        let gone = self
            .results
            .iter()
            .map(|old| ((&*old.student, &*old.problem), None));
        let change = |(key, after): ((&str, &str), _), before| Change {
            student: key.0.to_owned(),
            problem: key.1.to_owned(),
            before,
            after,
        };
        now.chain(gone)
            .map(|entry| (entry, old.remove(&entry.0)))
            .filter(|(entry, before)| entry.1 != *before)
            .map(|(entry, before)| change(entry, before))
            .collect()
    }
}
