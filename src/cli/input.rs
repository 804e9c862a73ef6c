//! Where a machine comes from: a file, standard input, or `-e`.

use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::disk::is_standard_stream;
use crate::text::phrase::clipped;

pub(super) enum Input {
    File(PathBuf),
    Expression(String),
}

impl Input {
    /// What errors and warnings give as its file.
    pub fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Expression(_) => Path::new("-e"),
        }
    }

    /// For a sentence.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) if is_standard_stream(path) => "`-`".to_owned(),
            Self::File(path) => path.display().to_string(),
            Self::Expression(text) => format!("`{}`", clipped(text, 70)),
        }
    }
}

/// The machine of a command that takes one.
#[derive(Args)]
pub(super) struct OneInput {
    /// A machine in any format, or - for standard input
    #[arg(required_unless_present = "expression", conflicts_with = "expression")]
    file: Option<PathBuf>,
    /// A regular expression or a condition, in place of the file
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    expression: Option<String>,
}

impl OneInput {
    /// Whichever of the two was given.
    pub fn get(&self) -> Input {
        match &self.expression {
            Some(text) => Input::Expression(text.clone()),
            None => Input::File(self.file.clone().unwrap_or_default()),
        }
    }
}

/// Up to two machines, in the order in which they stand on the command line.
/// `T` says how many there must be.
pub(super) struct SeveralInputs<T>(pub T);

pub(super) enum OneOrTwo {
    One(Input),
    Two([Input; 2]),
}

impl TryFrom<Vec<Input>> for OneOrTwo {
    type Error = Vec<Input>;

    fn try_from(inputs: Vec<Input>) -> Result<Self, Self::Error> {
        match <[Input; 1]>::try_from(inputs) {
            Ok([only]) => Ok(Self::One(only)),
            Err(inputs) => inputs.try_into().map(Self::Two),
        }
    }
}

impl<T: TryFrom<Vec<Input>>> Args for SeveralInputs<T> {
    fn augment_args(command: Command) -> Command {
        let file = |id: &'static str| Arg::new(id).value_parser(value_parser!(PathBuf));
        let expression = Arg::new("expression")
            .short('e')
            .long("expression")
            .value_name("TEXT")
            .action(ArgAction::Append)
            .allow_hyphen_values(true);
        command
            .arg(file("A").help("A machine in any format, or - for standard input"))
            .arg(file("B").help("The other one"))
            .arg(expression.help("A regular expression or a condition, in place of either file"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<T: TryFrom<Vec<Input>>> FromArgMatches for SeveralInputs<T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut inputs = Vec::new();
        for id in ["A", "B"] {
            let file = matches.get_one(id).cloned().map(Input::File);
            inputs.extend(matches.index_of(id).zip(file));
        }
        let places = matches.indices_of("expression").into_iter().flatten();
        let texts = matches.get_many("expression").into_iter().flatten();
        inputs.extend(places.zip(texts.cloned().map(Input::Expression)));
        inputs.sort_by_key(|&(place, _)| place);
        let inputs: Vec<_> = inputs.into_iter().map(|(_, input)| input).collect();
        let wanted = match inputs.len() {
            0 => "a machine is missing; give each",
            1 => "give two machines, each",
            _ => "give at most two machines, each",
        };
        inputs.try_into().map(Self).map_err(|_| {
            let message = format!("{wanted} as a file or with -e");
            clap::Error::raw(ErrorKind::WrongNumberOfValues, message)
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
