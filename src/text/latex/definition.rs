//! The commands by which a document defines its own macros and styles.

use foldhash::HashMap;

use super::ScanLatex;
use super::commands::character_of;
use crate::text::{Finding, Scanner};

#[derive(Clone, Copy)]
pub(crate) struct Macro<'a> {
    pub arguments: usize,
    pub body: &'a str,
}

/// The document's own macros, by name.
pub(crate) type Macros<'a> = HashMap<&'a str, Macro<'a>>;

pub(crate) enum Definition<'a> {
    /// The list in `\tikzset{…}`.
    Options(&'a str),
    /// `\tikzstyle{name}=[…]`, or `+=` to append.
    Style {
        name: &'a str,
        body: &'a str,
        append: bool,
    },
    Macro(&'a str, Macro<'a>),
    /// One that is read past, and not followed.
    Ignored,
}

impl<'a> Definition<'a> {
    /// Reads what follows `command`, if that is one that defines something.
    pub fn after(command: &str, scanner: &mut Scanner<'a>) -> Result<Option<Self>, Finding> {
        Ok(Some(match command {
            "tikzset" => Self::Options(scanner.group()?),
            "tikzstyle" => Self::style(scanner)?,
            "let" => Self::alias(scanner),
            "newenvironment" | "renewenvironment" => Self::environment(scanner)?,
            "newcommand" | "renewcommand" | "providecommand" | "def" => Self::command(scanner)?,
            _ => return Ok(None),
        }))
    }

    fn style(scanner: &mut Scanner<'a>) -> Result<Self, Finding> {
        let name = scanner.enclosed('{')?.unwrap_or_else(|| scanner.word());
        let append = scanner.take("+");
        scanner.take("=");
        let body = scanner.enclosed('[')?.unwrap_or_default();
        Ok(Self::Style { name, body, append })
    }

    fn alias(scanner: &mut Scanner<'a>) -> Self {
        let name = scanner.command();
        scanner.take("=");
        let start = scanner.next_offset();
        match (name, scanner.command()) {
            // `\let\epsilon\varepsilon` must not hide what is known already.
            (Some(name), Some(_)) if character_of(name).is_none() => {
                let body = scanner.from(start);
                Self::Macro(name, Macro { arguments: 0, body })
            }
            _ => Self::Ignored,
        }
    }

    /// Its body takes effect only where it is used.
    fn environment(scanner: &mut Scanner<'a>) -> Result<Self, Finding> {
        let _name = scanner.enclosed('{')?;
        while scanner.enclosed('[')?.is_some() {}
        let _opening = scanner.enclosed('{')?;
        let _closing = scanner.enclosed('{')?;
        Ok(Self::Ignored)
    }

    fn command(scanner: &mut Scanner<'a>) -> Result<Self, Finding> {
        scanner.take("*");
        let name = match scanner.enclosed('{')? {
            Some(name) => Some(name.trim().trim_start_matches('\\')),
            None => scanner.command(),
        };
        let count = scanner.enclosed('[')?.unwrap_or_default();
        let mut arguments: usize = count.trim().parse().unwrap_or(0);
        while scanner.take("#") && scanner.take(&arguments.saturating_add(1).to_string()) {
            arguments = arguments.saturating_add(1);
        }
        let default_argument = scanner.enclosed('[')?;
        Ok(match (name, default_argument, scanner.enclosed('{')?) {
            (Some(name), None, Some(body)) => Self::Macro(name, Macro { arguments, body }),
            _ => Self::Ignored,
        })
    }
}
