//! `nerode generate`

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use super::choice::one_of;
use super::destination::{Destination, refuse_if_used};
use super::disk;
use super::output::remark;
use super::status::Finished;
use crate::assignment::{Assignment, Folder};
use crate::automata::Alphabet;
use crate::exercises::Solution;
use crate::formats::write_yaml;
use crate::generate::{Kind, Order, files};
use crate::notation::sets::members;
use crate::text::FileError;
use crate::text::phrase::counted;

const MOST_STATES: usize = 64;
const MOST_SYMBOLS: usize = 10;

/// Make an assignment of fresh problems from a seed
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode generate --seed 7 && nerode preview
  nerode generate exam --seed 918273645 --problems 6 --states 4-6 --kinds dfa,regex,product

Whoever knows the seed can make the solutions, so choose a long one for an exam.")]
pub(super) struct Generate {
    /// The folder of references to write
    #[arg(default_value = "reference")]
    dir: PathBuf,
    /// The same seed and flags give the same files
    #[arg(long, value_name = "N")]
    seed: u64,
    /// How many to make
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u8).range(1..=200))]
    problems: u8,
    /// How many states the minimal DFA or the solution of each has
    #[arg(long, value_name = "LEAST-MOST", default_value = "3-6", value_parser = sizes)]
    states: RangeInclusive<usize>,
    /// Letters or digits
    #[arg(long, value_name = "SYMBOLS", default_value = "0,1", value_parser = alphabet)]
    alphabet: Alphabet,
    /// The kinds of problem, which take turns
    #[arg(long, value_delimiter = ',', default_value = "dfa", value_parser = one_of::<Kind>())]
    kinds: Vec<Kind>,
    /// Also write a right answer to each problem, into this folder
    #[arg(long, value_name = "DIR")]
    solutions: Option<PathBuf>,
}

impl Generate {
    /// Writes the files, unless a folder is in use or the problems cannot be found.
    pub fn run(self) -> Finished {
        for folder in [&self.dir].into_iter().chain(&self.solutions) {
            refuse_if_used(folder, "name a new folder")?;
        }
        let order = Order {
            seed: self.seed,
            problems: self.problems.into(),
            sizes: self.states,
            alphabet: self.alphabet,
            kinds: self.kinds,
        };
        for (name, text) in files(&order)? {
            Destination::unchecked(self.dir.join(name)).write_bytes(text.as_bytes())?;
        }
        if let Some(folder) = &self.solutions {
            write_solutions(&self.dir, folder)?;
        }
        let folder = self.dir.display();
        remark(&format!(
            "Wrote {} to {folder}. Look them over with `nerode preview -r {folder}`.",
            counted(order.problems, "problem")
        ));
        Ok(true)
    }
}

fn write_solutions(references: &Path, folder: &Path) -> Result<(), FileError> {
    let references = Folder {
        path: references,
        files: vec![references.join("assignment.yaml")],
        load: &disk::load,
    };
    let assignment = Assignment::from_folder(&references, None, &[])?;
    for problem in &assignment.problems {
        let solution = problem
            .exercise
            .solve(&problem.question, assignment.limits.budget());
        let (extension, text) = match solution {
            Some(Solution::Machine(machine)) => ("yaml", write_yaml(&machine)),
            Some(Solution::Text(text)) => ("txt", text + "\n"),
            None => {
                remark(&format!(
                    "The solution of {} is too large to write.",
                    problem.id
                ));
                continue;
            }
        };
        let path = folder.join(format!("{}.{extension}", problem.id));
        Destination::unchecked(path).write_bytes(text.as_bytes())?;
    }
    Ok(())
}

fn sizes(typed: &str) -> Result<RangeInclusive<usize>, String> {
    let ends = typed.split_once("..").or(typed.split_once('-'));
    let (least, most) = ends.unwrap_or((typed, typed));
    match (least.trim().parse(), most.trim().parse()) {
        (Ok(least @ 1..), Ok(most @ ..=MOST_STATES)) if least <= most => Ok(least..=most),
        _ => Err(format!(
            "give a number or a range such as 3-6, from 1 to {MOST_STATES}"
        )),
    }
}

fn alphabet(typed: &str) -> Result<Alphabet, String> {
    let alphabet: Alphabet = members(typed).into_iter().collect();
    let is_plain =
        |symbol: &str| matches!(symbol.as_bytes(), [byte] if byte.is_ascii_alphanumeric());
    if !(1..=MOST_SYMBOLS).contains(&alphabet.len())
        || !alphabet.symbols().iter().all(|own| is_plain(own))
    {
        return Err(format!(
            "give up to {MOST_SYMBOLS} letters or digits, as in a,b,c"
        ));
    }
    Ok(alphabet)
}
