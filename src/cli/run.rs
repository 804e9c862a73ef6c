//! `nerode run`

use std::path::PathBuf;

use clap::Args;

use super::Finished;
use super::input::ReadingFlags;
use super::output::on_screen;
use crate::automata::{Word, accepts, trace};
use crate::formats::phrase::{self, aligned, quoted, visible};
use crate::formats::{Machine, decode, words};

/// Run a machine on words
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode run q1.yaml 110 111 ''
  nerode run q3.jff 0101 --trace")]
pub(super) struct Run {
    /// A machine in any format, or - for standard input
    file: PathBuf,
    /// '' or ε is the empty word; spaces or commas may separate long symbols
    #[arg(required = true, value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
    /// Show the set of states after each symbol
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Run {
    pub fn run(self) -> Finished {
        let machine = self.reading.read_aloud(&self.file)?;
        on_screen(|screen| {
            self.words
                .iter()
                .flat_map(|typed| self.lines(&machine, &decode::tidy(typed.clone())))
                .try_for_each(|line| screen.line(&line))
        })?;
        Ok(true)
    }

    fn lines(&self, machine: &Machine, typed: &str) -> Vec<String> {
        let nfa = &machine.nfa;
        let word: Word = words::parse(typed, nfa.alphabet())
            .unwrap_or_else(|| typed.chars().map(|c| c.to_string().into()).collect());
        let unknown = word
            .iter()
            .find(|symbol| !nfa.alphabet().contains(symbol))
            .map(|symbol| format!(": {} is not in its alphabet", quoted(symbol)));
        let verdict = format!(
            "{} {}{}",
            if accepts(nfa, &word) {
                "accepts"
            } else {
                "rejects"
            },
            phrase::word(&word),
            unknown.unwrap_or_default()
        );
        if !self.trace {
            return vec![verdict];
        }
        let steps = ["start".to_owned()].into_iter().chain(
            word.iter()
                .map(|symbol| format!("read {}", visible(symbol))),
        );
        let row = |(step, set): (String, Vec<_>)| {
            vec![
                format!("  {step}"),
                machine.set_name(&set),
                if nfa.any_accepting(&set) {
                    "accepting"
                } else {
                    ""
                }
                .to_owned(),
            ]
        };
        [
            vec![verdict],
            aligned(
                &steps.zip(trace(nfa, &word)).map(row).collect::<Vec<_>>(),
                "  ",
            ),
        ]
        .concat()
    }
}
