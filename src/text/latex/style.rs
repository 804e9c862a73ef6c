//! The commands by which a document defines TikZ's styles.

use super::ScanLatex;
use crate::text::{Finding, Scanner};

pub(crate) enum StyleDefinition<'a> {
    /// The list in `\tikzset{…}`.
    Options(&'a str),
    /// `\tikzstyle{name}=[…]`, or `+=` to append.
    One {
        name: &'a str,
        body: &'a str,
        append: bool,
    },
}

impl<'a> StyleDefinition<'a> {
    /// Reads what follows `command`, if that is one that defines styles.
    pub fn after(command: &str, scanner: &mut Scanner<'a>) -> Result<Option<Self>, Finding> {
        Ok(match command {
            "tikzset" => Some(Self::Options(scanner.group()?)),
            "tikzstyle" => {
                let name = scanner.enclosed('{')?.unwrap_or_else(|| scanner.word());
                let append = scanner.take("+");
                scanner.take("=");
                let body = scanner.enclosed('[')?.unwrap_or_default();
                Some(Self::One { name, body, append })
            }
            _ => None,
        })
    }
}
