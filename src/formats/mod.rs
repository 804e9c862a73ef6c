//! Bytes to a machine with names, source lines and diagnostics, and back.

pub(crate) mod decode;
mod detect;
mod diagnostic;
pub(crate) mod diagram;
mod dot;
mod draft;
mod grammar;
mod jflap;
mod label;
mod limits;
mod machine;
mod mata;
mod names;
mod native;
mod order;
pub(crate) mod people;
pub(crate) mod phrase;
pub(crate) mod regex;
pub(crate) mod spreadsheet;
pub(crate) mod state_sets;
pub(crate) mod table;
pub(crate) mod tikz;
pub(crate) mod words;
pub(crate) mod yaml;

#[cfg(test)]
mod tests;

pub(crate) use detect::{extension, has_machine_extension, is_litter, without_extensions};
pub(crate) use diagnostic::{Diagnostic, FileError, Outcome as Read, Severity};
pub(crate) use limits::Limits;
pub(crate) use machine::{Form, Machine, Point};
pub(crate) use order::natural_order;
pub(crate) use regex::Plus;

use std::path::Path;

use crate::automata::{Alphabet, Budget, Spent, Symbol};
use detect::Syntax;

pub(crate) const MACHINE_SCHEMA: &str = include_str!("native/schema.json");

/// What is known from outside the file.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub limits: &'a Limits,
    /// The problem's alphabet.
    pub alphabet: Option<&'a Alphabet>,
    pub plus: Option<Plus>,
    /// Which picture of a LaTeX file to read, counted from 0.
    pub picture: Option<usize>,
}

impl<'a> Context<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            alphabet: None,
            plus: None,
            picture: None,
        }
    }
}

/// The parent, which for a bare name is `.`.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| *parent != Path::new(""))
        .unwrap_or(Path::new("."))
}

/// One of the user's own files, whole.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>, FileError> {
    std::fs::read(path).map_err(|cause| FileError::io(path, "read the file", cause))
}

/// The content decides the format; `file_name` is only a hint.
pub(crate) fn read(bytes: Vec<u8>, file_name: &str, context: Context) -> Read<Machine> {
    let decoded = decode::decode(bytes, context.limits)?;
    let mut machine = read_text(decoded.text, file_name, context)?;
    if let Some(warning) = decoded.warning {
        // An ε or ∪ from another code page comes out as a stray symbol, and the language would be wrong.
        let is_stray = |symbol: &&Symbol| {
            !symbol.is_ascii()
                && context
                    .alphabet
                    .is_some_and(|known| !known.contains(symbol))
        };
        if let Some(stray) = machine.nfa.alphabet().symbols().iter().find(is_stray) {
            let message = format!(
                "the file is not UTF-8, so it is not clear what {} stands for",
                phrase::quoted(stray)
            );
            return Err(Diagnostic {
                severity: Severity::Error,
                message,
                ..warning
            }
            .advice("save it as UTF-8"));
        }
        machine.diagnostics.insert(0, warning);
    }
    Ok(machine)
}

pub(crate) fn read_text(text: String, file_name: &str, context: Context) -> Read<Machine> {
    let text = decode::without_fence(text);
    let syntax = detect::syntax(&text, file_name)?;
    let text = match syntax {
        // XML allows nothing before its declaration, but pasting often leaves a blank line there.
        Syntax::Xml if text.starts_with(char::is_whitespace) => text.trim_start().to_owned(),
        Syntax::Xml => text,
        Syntax::Yaml => {
            yaml::indent_with_spaces(yaml::with_hash_comments(decode::straighten_quotes(text)))
        }
        _ => decode::straighten_quotes(text),
    };
    let mut machine = match syntax {
        Syntax::Xml => jflap::read(&text, context),
        Syntax::Yaml => native::read(&text, context),
        Syntax::Table => table::read(&text, context),
        Syntax::Regex => regex::read(&text, context),
        Syntax::Tikz => tikz::read(&text, context),
        Syntax::Dot => dot::read(&text, context),
        Syntax::Mata => mata::read(&text, context),
    }?;
    machine.source = text;
    Ok(machine)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Yaml,
    Json,
    /// A transition table
    Table,
    /// JFLAP 7
    Jff,
    /// Graphviz
    Dot,
    /// A LaTeX document with a TikZ picture
    Tikz,
    Regex,
    /// Mata's explicit format
    Mata,
    /// A picture
    Svg,
}

#[derive(Debug)]
pub(crate) enum Unwritable {
    /// The format has no way to write this symbol so that it is read back as itself.
    Symbol(String),
    Spent(Spent),
}

pub(crate) fn write(
    machine: &Machine,
    format: Format,
    budget: Budget,
) -> Result<String, Unwritable> {
    match format {
        Format::Yaml => Ok(native::write_yaml(machine)),
        Format::Json => Ok(native::write_json(machine)),
        Format::Table => table::write(machine),
        Format::Jff => jflap::write(machine),
        Format::Dot => dot::write(machine),
        Format::Tikz => tikz::write(machine),
        Format::Regex => regex::write(machine, budget),
        Format::Mata => mata::write(machine),
        Format::Svg => Ok(diagram::standalone_svg(machine)),
    }
}
