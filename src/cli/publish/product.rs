//! What `publish` can write, and the help for each.
//!
//! They are values and no subcommands, since flags may stand on either side of them.

use clap::{Command, ValueEnum};

use crate::cli::status::usage;
use crate::text::{FileError, message};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Product {
    /// The problems as .html, or as .tex for students to fill in
    Sheet,
    /// A web page on which students draw and check their answers, without the solution
    Page,
    /// A file to check answers against, without the solution
    Key,
    /// An autograder zip for Gradescope
    Gradescope,
    /// A PrairieLearn question's tests folder, or a zip of it
    Prairielearn,
}

/// The flags that only some products use.
const OWN_FLAGS: [&str; 3] = ["solutions", "engine", "binary"];

impl Product {
    fn own_flag(self) -> Option<&'static str> {
        match self {
            Self::Sheet => Some("solutions"),
            Self::Page => Some("engine"),
            Self::Key => None,
            Self::Gradescope | Self::Prairielearn => Some("binary"),
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Self::Sheet => "\
Examples:
  nerode publish sheet -o sheet.tex
  nerode publish sheet --solutions -o solutions.html

The LaTeX compiles with pdflatex. Students can write under each \"Solution.\", and hand in the source or the PDF.",
            Self::Page => "\
Example:
  nerode publish page -o check.html

Post the file on the course site. It works offline, hands nothing in, and holds what a key holds. \
It needs the engine: in a checkout, run scripts/build-engine before you build or install nerode.",
            Self::Key => "\
Examples:
  nerode publish key -o key.yaml
  nerode check my-answers -r key.yaml    # what students then run

A key is exact about right and wrong, but gives no partial credit and few hints. \
A determined student can rebuild a small DFA from it, so use an autograder for an exam.",
            Self::Gradescope => "\
Example:
  nerode publish gradescope -o autograder.zip

Upload the zip as a programming assignment's autograder. It holds the references and nerode itself, \
which should be a static build for Linux on x86-64.",
            Self::Prairielearn => "\
Example:
  nerode publish prairielearn -o questions/hw1/tests

The command prints what to put into info.json and question.html. The folder holds the references and \
nerode itself, which should be a static build for Linux on x86-64.",
        }
    }

    /// The command as if it could write nothing else.
    fn narrow(self, command: Command) -> Command {
        let value = self.to_possible_value().unwrap_or_default();
        let is_foreign =
            |id: &str| id == "what" || OWN_FLAGS.contains(&id) && self.own_flag() != Some(id);
        command
            .about(value.get_help().cloned().unwrap_or_default())
            .override_usage(format!(
                "nerode publish {} [OPTIONS] --output <OUT>",
                value.get_name()
            ))
            .after_help(self.advice())
            .mut_args(|flag| {
                let is_hidden = is_foreign(flag.get_id().as_str());
                flag.hide(is_hidden)
            })
    }
}

/// That of one product, or else of the whole command.
pub(super) fn print_help(product: Option<Product>, mut program: Command) -> Result<(), FileError> {
    program.build();
    let command = program
        .find_subcommand("publish")
        .cloned()
        .unwrap_or_default();
    let printed = match product {
        Some(product) => product.narrow(command).print_help(),
        None => command
            .override_usage("nerode publish <WHAT> [OPTIONS] --output <OUT>")
            .print_long_help(),
    };
    printed.map_err(|cause| usage(message!("cannot print the help: {}", cause)))
}
