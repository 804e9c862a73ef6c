//! `nerode init`

use std::path::PathBuf;

use clap::Args;

use super::destination::{Destination, refuse_if_used};
use super::output::remark;
use super::status::Finished;

/// Each path, with its text.
const FILES: [(&str, &str); 9] = [
    ("reference/assignment.yaml", include_str!("assignment.yaml")),
    ("reference/overrides.yaml", include_str!("overrides.yaml")),
    (
        "reference/given/dfa.yaml",
        "start: a\naccept: [a, c]\ntransitions:\n  \
         a: {0: b, 1: c}\n  b: {0: c, 1: b}\n  c: {0: b, 1: a}\n",
    ),
    (
        "reference/given/ends-1.yaml",
        "start: n\naccept: [y]\ntransitions:\n  n: {0: n, 1: y}\n  y: {0: n, 1: y}\n",
    ),
    (
        "reference/given/nfa.yaml",
        "start: p\naccept: [r]\ntransitions:\n  p: {0: [p, q], 1: p}\n  q: {1: r}\n  r: {ε: q}\n",
    ),
    (
        "submissions/sample-right/q1.txt",
        "         0     1\n->* e    o     e\n    o    e     o\n",
    ),
    (
        "submissions/sample-right/q2.yaml",
        "start: p\naccept: [r]\ntransitions:\n  \
         p: {a: [p, q], b: p}\n  q: {a: r, b: r}\n",
    ),
    (
        "submissions/sample-wrong/q1.yaml",
        "start: q0\naccept: [q0]\ntransitions:\n  \
         q0: {0: q1, 1: q0}\n  q1: {0: q0, 1: q0}\n",
    ),
    ("submissions/sample-wrong/q2.regex", "(a|b)a(a|b)*\n"),
];

/// Write a small working assignment to edit
#[derive(Args)]
#[command(after_help = "Example:\n  nerode init hw1 && cd hw1 && nerode grade")]
pub(super) struct Init {
    /// Where to put `reference` and `submissions`
    #[arg(default_value = ".")]
    dir: PathBuf,
}

impl Init {
    /// Writes the example, unless the folder holds an assignment already.
    pub fn run(self) -> Finished {
        // Samples among real references or submissions would be graded with them.
        for folder in ["reference", "submissions"] {
            refuse_if_used(
                &self.dir.join(folder),
                "name a new folder: `nerode init hw2`",
            )?;
        }
        for (name, text) in FILES {
            Destination::unchecked(self.dir.join(name)).write_bytes(text.as_bytes())?;
        }
        let folder = self.dir.display();
        remark(&format!(
            "Wrote an assignment and two sample students to {folder}.\n\
             Run `nerode grade` there, then edit reference/assignment.yaml."
        ));
        Ok(true)
    }
}
