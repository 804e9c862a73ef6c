//! The commands by which an author defines macros and environments.

use super::expand::Expander;
use super::input::{Input, Text};
use super::macros::{Macro, Meaning};
use crate::documents::files::Step;
use crate::text::Finding;
use crate::text::latex::character_of;
use crate::text::numbering::is_among;

/// A new body for one of these changes only how it looks.
const KEPT: &str = "begin end item section subsection subsubsection paragraph chapter caption \
    label document enumerate itemize tabular array figure table tikzpicture verbatim";

impl<'a, 'f: 'a> Expander<'a, 'f> {
    /// Carries out a command if it defines something, and returns whether it does.
    pub(super) fn define(&mut self, command: &str, input: &mut Input<'a>) -> Result<bool, Finding> {
        match command {
            "newcommand"
            | "renewcommand"
            | "providecommand"
            | "DeclareRobustCommand"
            | "DeclareMathOperator" => {
                if let Some((name, own)) = new_command(input)
                    && (command != "providecommand" || self.macros.get(name).is_none())
                {
                    self.define_macro(name, own);
                }
            }
            "NewDocumentCommand" | "RenewDocumentCommand" => {
                if let Some((name, own)) = document_command(input) {
                    self.define_macro(name, own);
                }
            }
            "newenvironment" | "renewenvironment" => self.environment(new_command(input), input),
            "NewDocumentEnvironment" => self.environment(document_command(input), input),
            "def" | "gdef" | "edef" | "xdef" => self.def(command, input)?,
            "let" => self.alias(input),
            "newtheorem" => self.theorem(input)?,
            // Their arguments hold commands that must not be carried out here.
            "newtcolorbox" | "newmdenv" | "AtBeginEnvironment" | "titleformat" | "lstset" => {
                input.scanner.eat_if('*');
                while input.group().or_else(|| input.optional()).is_some() {}
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn define_macro(&mut self, name: &str, own: Macro<'a>) {
        // Its arguments are those of the other macro.
        let body = own.body.latex.trim().strip_prefix('\\');
        let other = body.and_then(|other| self.macros.get(other));
        let meaning = match other {
            Some(Meaning::Macro(other)) if own.arguments == 0 && other.arguments > 0 => {
                other.clone()
            }
            _ => own,
        };
        if !is_among(name.trim_start_matches("end"), KEPT) && name != "end" {
            self.macros.define(name, Meaning::Macro(meaning));
        }
    }

    fn environment(&mut self, opening: Option<(&str, Macro<'a>)>, input: &mut Input<'a>) {
        if let (Some((name, opening)), Some(closing)) = (opening, input.group()) {
            self.define_macro(name, opening);
            self.define_macro(&format!("end{name}"), without_arguments(closing));
        }
    }

    fn def(&mut self, command: &str, input: &mut Input<'a>) -> Step {
        input.skip_blanks();
        let name = input.command().unwrap_or_default();
        let parameters = input.scanner.eat_until(['{', '\n']).trim();
        let Some(body) = input.group() else {
            return Ok(());
        };
        let arguments = parameters.matches('#').count();
        let meaning = match command {
            // Arguments that end at other text are not followed, so the name stays unknown.
            _ if parameters.len() != 2 * arguments || is_among(name, KEPT) => return Ok(()),
            "edef" | "xdef" if arguments == 0 => Meaning::Printed(self.expanded(body)?),
            _ => Meaning::Macro(Macro {
                arguments,
                ..without_arguments(body)
            }),
        };
        match command {
            "gdef" | "xdef" => self.macros.define_globally(name, meaning),
            _ => self.macros.define(name, meaning),
        }
        Ok(())
    }

    fn alias(&mut self, input: &mut Input<'a>) {
        input.skip_blanks();
        let name = input.command().unwrap_or_default();
        input.scanner.eat_while([' ', '=']);
        let Some(other) = input.argument() else {
            return;
        };
        // `\let\epsilon\varepsilon` must not hide what is known already.
        if character_of(name).is_some() && other.latex == "\\relax" || is_among(name, KEPT) {
            return;
        }
        let own = self.macros.get(other.latex.trim_start_matches('\\'));
        let meaning = own
            .cloned()
            .unwrap_or_else(|| Meaning::Printed(other.latex.to_owned()));
        self.macros.define(name, meaning);
    }

    fn theorem(&mut self, input: &mut Input<'a>) -> Step {
        let is_numbered = !input.scanner.eat_if('*');
        let name = self.expanded_group(input)?;
        let shared = input.optional().map(|counter| counter.latex.to_owned());
        let title = self.expanded_group(input)?;
        if let Some(outer) = input.optional() {
            self.counters.number_within(&name, outer.latex);
        }
        let counter = is_numbered.then(|| shared.unwrap_or_else(|| name.clone()));
        self.macros
            .define(&name, Meaning::Theorem { title, counter });
        Ok(())
    }
}

fn without_arguments(body: Text) -> Macro {
    Macro {
        arguments: 0,
        default: None,
        body,
    }
}

fn name_to_define<'a>(input: &mut Input<'a>) -> Option<&'a str> {
    input.scanner.eat_if('*');
    Some(input.argument()?.latex.trim().trim_start_matches('\\'))
}

/// Reads `{\name}[2][default]{body}`.
fn new_command<'a>(input: &mut Input<'a>) -> Option<(&'a str, Macro<'a>)> {
    let name = name_to_define(input)?;
    let count = input
        .optional()
        .and_then(|count| count.latex.trim().parse().ok());
    let own = Macro {
        arguments: count.unwrap_or(0).min(9),
        default: input.optional(),
        body: input.argument()?,
    };
    Some((name, own))
}

/// Reads `{\name}{O{default} m}{body}`. Other kinds of argument are not followed.
fn document_command<'a>(input: &mut Input<'a>) -> Option<(&'a str, Macro<'a>)> {
    let name = name_to_define(input)?;
    let mut kinds = Input::new(input.group()?);
    let body = input.group()?;
    kinds.skip_blanks();
    let default = kinds.scanner.eat_if('O').then(|| kinds.group()).flatten();
    let others = kinds.scanner.after();
    let arguments = usize::from(default.is_some()) + others.matches('m').count();
    let is_followed = arguments <= 9 && others.chars().all(|c| "m+ ".contains(c));
    is_followed.then_some((
        name,
        Macro {
            arguments,
            default,
            body,
        },
    ))
}
