//! The list of commands, and the way from arguments to an exit status.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::check::Check;
use super::convert::Convert;
use super::equiv::Equiv;
use super::explain::Explain;
use super::generate::Generate;
use super::grade::Grade;
use super::init::Init;
use super::output::{complain, to_stdout};
use super::preview::Preview;
use super::publish::Publish;
use super::review::Review;
use super::run::Run;
use super::schema::Schema;
use super::status::{Finished, Status};

/// An exact grader and equivalence checker for finite automata
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  nerode init hw1 && cd hw1 && nerode grade
  nerode review download.zip --gradebook export.csv
  nerode check my-answers -r key.yaml
  nerode equiv mine.jff theirs.yaml

Exit status: 0 all correct, or equivalent; 1 something is not; \
2 the command could not run; 3 out of budget."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Exit with 0 instead of 1 when something is wrong or differs
    #[arg(long, global = true, display_order = 100)]
    exit_zero: bool,
}

#[derive(Subcommand)]
enum Command {
    Grade(Grade),
    Review(Review),
    Check(Check),
    Equiv(Equiv),
    Run(Run),
    Convert(Convert),
    Explain(Explain),
    Init(Init),
    Generate(Generate),
    Preview(Preview),
    Publish(Publish),
    Schema(Schema),
    /// Print completions for a shell
    #[command(after_help = "\
Example:
  nerode completions bash > ~/.local/share/bash-completion/completions/nerode")]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(self) -> Finished {
        match self {
            Self::Grade(command) => command.run(),
            Self::Review(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Equiv(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Init(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Preview(command) => command.run(),
            Self::Publish(command) => command.run(Cli::command),
            Self::Schema(command) => command.run(),
            Self::Completions { shell } => completions(shell),
        }
    }
}

/// Runs the command line with these arguments, of which the first is the program's name.
///
/// ```
/// let status = nerode::run(["nerode", "equiv", "-e", "(a|b)*", "-e", "(a*b*)*"]);
/// assert_eq!(status, std::process::ExitCode::SUCCESS);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => run_command(cli),
        Err(reply) => print_reply(&reply),
    };
    status.into()
}

fn run_command(cli: Cli) -> Status {
    match cli.command.run() {
        Ok(all_well) if all_well || cli.exit_zero => Status::AllWell,
        Ok(_) => Status::SomethingWrong,
        Err(error) => {
            complain(&error);
            Status::of_error(&error)
        }
    }
}

/// For clap, the help and the version are errors too, but go to standard output.
fn print_reply(reply: &clap::Error) -> Status {
    let _ = reply.print();
    if reply.use_stderr() {
        Status::CouldNotRun
    } else {
        Status::AllWell
    }
}

fn completions(shell: clap_complete::Shell) -> Finished {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "nerode", &mut script);
    to_stdout(|out| out.write_all(&script))?;
    Ok(true)
}
