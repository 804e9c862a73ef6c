//! `nerode init`

use std::path::PathBuf;

use clap::Args;

use super::Finished;
use super::output::{Destination, make_folder, remark};
use crate::formats::Diagnostic;

const FILES: [(&str, &str); 8] = [
    ("reference/assignment.yaml", include_str!("assignment.yaml")),
    ("reference/overrides.yaml", include_str!("overrides.yaml")),
    ("reference/q1.yaml", include_str!("even_zeros.yaml")),
    (
        "reference/q2.regex",
        "# The second symbol from the end is a.\n(a|b)*a(a|b)\n",
    ),
    (
        "submissions/sample-right/q1.txt",
        "         0     1\n->* e    o     e\n    o    e     o\n",
    ),
    (
        "submissions/sample-right/q2.yaml",
        "start: p\naccept: [r]\ntransitions:\n  p: {a: [p, q], b: p}\n  q: {a: r, b: r}\n",
    ),
    (
        "submissions/sample-wrong/q1.yaml",
        "start: q0\naccept: [q0]\ntransitions:\n  q0: {0: q1, 1: q0}\n  q1: {0: q0, 1: q0}\n",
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
    pub fn run(self) -> Finished {
        // Samples among real references or submissions would be graded with them.
        let is_used = |path: &PathBuf| {
            path.read_dir()
                .is_ok_and(|mut entries| entries.next().is_some())
        };
        if let Some(used) = ["reference", "submissions"]
            .map(|name| self.dir.join(name))
            .into_iter()
            .find(is_used)
        {
            return Err(Diagnostic::error(
                "usage",
                "this folder is not empty, so nothing was written",
            )
            .advice("name a new folder: `nerode init hw2`")
            .in_file(&used));
        }
        for (name, text) in FILES {
            let path = self.dir.join(name);
            path.parent().into_iter().try_for_each(make_folder)?;
            Destination::unchecked(path).write(|out| out.write_all(text.as_bytes()))?;
        }
        let folder = self.dir.display();
        remark(&format!(
            "Wrote an assignment and two sample students to {folder}.\nRun `nerode grade` there, then edit reference/assignment.yaml."
        ));
        Ok(true)
    }
}
