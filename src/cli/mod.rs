//! Arguments, a file for each command, and the exit status. This is the only place that prints.

mod check;
mod convert;
mod equiv;
mod explain;
mod grade;
mod init;
mod input;
mod output;
mod publish;
mod reports;
mod run;
mod schema;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::formats::{Diagnostic, FileError};

/// An exact grader and equivalence checker for finite automata
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  nerode init hw1 && cd hw1 && nerode grade
  nerode check my-answers -r key.yaml
  nerode equiv mine.jff theirs.yaml

Exit status: 0 all correct, or equivalent; 1 something is not; 2 the command could not run; 3 out of budget."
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
    Grade(grade::Grade),
    Check(check::Check),
    Equiv(equiv::Equiv),
    Run(run::Run),
    Convert(convert::Convert),
    Explain(explain::Explain),
    Init(init::Init),
    Publish(publish::Publish),
    Schema(schema::Schema),
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  nerode completions bash > ~/.local/share/bash-completion/completions/nerode"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Whether everything was correct, or equivalent.
type Finished = Result<bool, FileError>;

fn usage(message: impl Into<String>) -> FileError {
    Diagnostic::error("usage", message).into()
}

/// Runs the command line with these arguments, of which the first is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
        }
    };
    let finished = match cli.command {
        Command::Grade(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Equiv(command) => command.run(),
        Command::Run(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Init(command) => command.run(),
        Command::Publish(command) => command.run(),
        Command::Schema(command) => command.run(),
        Command::Completions { shell } => completions(shell),
    };
    match finished {
        Ok(all_well) => ExitCode::from(u8::from(!all_well && !cli.exit_zero)),
        Err(error) => {
            output::complain(&error);
            ExitCode::from(if error.diagnostic.code == "budget" {
                3
            } else {
                2
            })
        }
    }
}

fn completions(shell: clap_complete::Shell) -> Finished {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "nerode", &mut script);
    output::to_stdout(|out| out.write_all(&script)).map(|()| true)
}
