//! The first pass: comments go, and the author's macros and included files are put in.

use std::rc::Rc;

use super::counters::Counters;
use super::input::{Input, Text};
use super::macros::{Macro, Macros, Meaning};
use super::printed::{INCLUDING, Printed, VERBATIM};
use crate::documents::collect::marker_in;
use crate::documents::files::{Files, Step};
use crate::documents::transcript::Origin;
use crate::text::Finding;
use crate::text::latex::ScanLatex;
use crate::text::numbering::is_among;

/// What a call costs beside its text, so that empty macros too use up the budget.
const COST_OF_CALL: usize = 8;

/// What a text prints.
pub(super) fn expand<'a, 'f: 'a>(
    text: Text<'a>,
    files: &'a mut Files<'f>,
) -> Result<Printed, Finding> {
    let mut expander = Expander {
        files,
        printed: Printed::default(),
        macros: Macros::default(),
        counters: Counters::default(),
        conditions: Vec::new(),
        depth: 0,
        open_files: Vec::new(),
        open_pictures: 0,
        has_ended: false,
    };
    expander.expand(text)?;
    Ok(expander.printed)
}

pub(super) struct Expander<'a, 'f> {
    pub files: &'a mut Files<'f>,
    pub printed: Printed,
    pub macros: Macros<'a>,
    pub counters: Counters,
    /// For each open condition, whether its value is known.
    pub conditions: Vec<bool>,
    depth: usize,
    /// Those that are being included.
    open_files: Vec<usize>,
    open_pictures: usize,
    has_ended: bool,
}

impl<'a, 'f: 'a> Expander<'a, 'f> {
    /// Prints a text.
    pub fn expand(&mut self, text: Text<'a>) -> Step {
        let mut input = Input::new(text);
        self.depth += 1;
        self.files.check_depth(self.depth, input.spot())?;
        self.files.spend(COST_OF_CALL, input.spot())?;
        while !input.scanner.done() && !self.has_ended {
            let start = input.scanner.cursor();
            if input
                .scanner
                .eat_until(['\\', '%', '#', '{', '}'])
                .is_empty()
            {
                self.special(&mut input)?;
            } else {
                self.print_since(start, &input)?;
            }
            self.files
                .spend(std::mem::take(&mut input.wasted), input.spot())?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// What a text would print, without printing it.
    pub fn expanded(&mut self, text: Text<'a>) -> Result<String, Finding> {
        if !text.latex.contains(['\\', '%', '#']) {
            self.files.spend(text.latex.len(), text.origin.spot())?;
            return Ok(text.latex.trim().to_owned());
        }
        let outer = std::mem::take(&mut self.printed);
        self.expand(text)?;
        let inner = std::mem::replace(&mut self.printed, outer);
        Ok(inner.transcript.text.trim().to_owned())
    }

    /// The same for the group that comes next. Without one it is empty.
    pub fn expanded_group(&mut self, input: &mut Input<'a>) -> Result<String, Finding> {
        input
            .group()
            .map_or(Ok(String::new()), |text| self.expanded(text))
    }

    /// Prints text as it is.
    pub fn print(&mut self, text: &str, origin: Origin) -> Step {
        self.files.spend(text.len(), origin.spot())?;
        let transcript = &mut self.printed.transcript;
        if text.starts_with(|c: char| c.is_ascii_alphabetic())
            && ends_with_command(&transcript.text)
        {
            transcript.push(" ", Origin::Made(origin.spot()));
        }
        transcript.push(text, origin);
        Ok(())
    }

    /// Prints what was taken from this offset on.
    pub fn print_since(&mut self, start: usize, input: &Input) -> Step {
        self.print(input.scanner.from(start), input.text.origin.plus(start))
    }

    /// Opens a group, at the place that the input has come to.
    pub fn open_group(&mut self, input: &Input) -> Step {
        let depth = self.macros.open_group();
        self.files.check_depth(depth, input.spot())
    }

    fn special(&mut self, input: &mut Input<'a>) -> Step {
        let start = input.scanner.cursor();
        if let Some(name) = input.command() {
            return self.command(name, start, input);
        }
        match input.scanner.eat() {
            Some('%') => {
                self.comment(input);
                return Ok(());
            }
            Some('{') => self.open_group(input)?,
            Some('}') => self.macros.close_group(),
            _ => {
                let number = input.scanner.peek().and_then(|digit| digit.to_digit(10));
                let index = number.and_then(|number| (number as usize).checked_sub(1));
                if let Some(argument) = index.and_then(|index| input.text.arguments.get(index)) {
                    input.scanner.eat();
                    return self.expand(argument.clone());
                }
            }
        }
        self.print_since(start, input)
    }

    fn comment(&mut self, input: &mut Input) {
        let before = input.scanner.get(0..input.scanner.cursor() - 1);
        let text = &self.printed.transcript.text;
        if let Some(problem) = marker_in(input.scanner.eat_until('\n')) {
            self.printed.markers.push((text.len(), problem.to_owned()));
        }
        // A line with only a comment must not end a paragraph.
        if before.trim_end_matches([' ', '\t']).ends_with('\n') {
            input.scanner.eat_if('\n');
        }
    }

    /// Carries out the command that starts at `start`, and whose name has been taken.
    fn command(&mut self, name: &'a str, start: usize, input: &mut Input<'a>) -> Step {
        if self.condition(name, start, input)? {
            return Ok(());
        }
        if let Some(meaning) = self.macros.get(name).cloned() {
            if name.ends_with(char::is_alphabetic) {
                input.scanner.eat_while(' ');
            }
            return self.call(meaning, start, input);
        }
        if self.define(name, input)? || self.number(name, start, input)? {
            return Ok(());
        }
        match name {
            "begin" => return self.begin(start, input),
            "end" => return self.end(start, input),
            "foreach" if self.foreach(input)? => return Ok(()),
            "pgfmathsetmacro" | "pgfmathtruncatemacro" if self.set_number(name, input)? => {
                return Ok(());
            }
            "tikzset" | "tikzstyle" if self.open_pictures == 0 => {
                return self.keep_style(name, start, input);
            }
            _ if is_among(name, INCLUDING) && self.include(name, input)? => return Ok(()),
            "tikz" => self.repeat_styles()?,
            "begingroup" => self.open_group(input)?,
            "endgroup" => self.macros.close_group(),
            "endinput" => input.scanner.jump(usize::MAX),
            "verb" | "lstinline" | "url" | "href" => _ = input.scanner.verbatim(),
            _ => {}
        }
        self.print_since(start, input)
    }

    /// Prints what one of the author's commands stands for.
    pub fn call(&mut self, meaning: Meaning<'a>, start: usize, input: &mut Input<'a>) -> Step {
        let origin = Origin::Made(input.text.origin.plus(start).spot());
        let Macro {
            arguments: count,
            default,
            body,
        } = match meaning {
            Meaning::Macro(own) => own,
            Meaning::Printed(text) => return self.print(&text, origin),
            Meaning::Flag(_) | Meaning::Theorem { .. } => return Ok(()),
        };
        let mut arguments = Vec::new();
        if let Some(default) = default {
            arguments.push(input.optional().unwrap_or(Text { origin, ..default }));
        }
        while arguments.len() < count {
            arguments.push(input.argument().unwrap_or_else(|| Text::new("", origin)));
        }
        // One without arguments may use those of the macro that has defined it.
        let arguments = if count == 0 {
            body.arguments
        } else {
            Rc::from(arguments)
        };
        self.expand(Text {
            latex: body.latex,
            origin,
            arguments,
        })
    }

    fn begin(&mut self, start: usize, input: &mut Input<'a>) -> Step {
        let name = self.expanded_group(input)?;
        if is_among(&name, VERBATIM) || name == "comment" {
            let closing = format!("\\end{{{name}}}");
            input.scanner.eat_until(&*closing);
            input.scanner.eat_if(&*closing);
            return if name == "comment" {
                Ok(())
            } else {
                self.print_since(start, input)
            };
        }
        if name == "document" && self.open_files.is_empty() {
            self.printed.body_start = self.printed.transcript.text.len();
        }
        if name == "tikzpicture" {
            self.repeat_styles()?;
            self.open_pictures += 1;
        }
        self.open_group(input)?;
        self.number_environment(&name, input)?;
        self.print(&format!("\\begin{{{name}}}"), input.text.origin.plus(start))?;
        self.call_if_defined(&name, start, input)
    }

    fn end(&mut self, start: usize, input: &mut Input<'a>) -> Step {
        let name = self.expanded_group(input)?;
        self.call_if_defined(&format!("end{name}"), start, input)?;
        self.macros.close_group();
        self.counters.close_list(&name);
        self.open_pictures = self
            .open_pictures
            .saturating_sub(usize::from(name == "tikzpicture"));
        self.has_ended = name == "document";
        let origin = Origin::Made(input.text.origin.plus(start).spot());
        self.print(&format!("\\end{{{name}}}"), origin)
    }

    fn call_if_defined(&mut self, name: &str, start: usize, input: &mut Input<'a>) -> Step {
        match self.macros.get(name) {
            // `\def\center` is no environment of the author's, but with `\endcenter` it is.
            Some(meaning)
                if name.starts_with("end") || self.macros.get(&format!("end{name}")).is_some() =>
            {
                self.call(meaning.clone(), start, input)
            }
            _ => Ok(()),
        }
    }

    fn keep_style(&mut self, command: &str, start: usize, input: &mut Input<'a>) -> Step {
        let mut is_whole = input.group().is_some();
        if command == "tikzstyle" {
            input
                .scanner
                .eat_while(|c: char| c.is_alphabetic() || " +=".contains(c));
            is_whole = input.optional().is_some();
        }
        if !is_whole {
            // The reader of each later picture reports it.
            input.scanner.eat_while([' ', '{', '[']);
        }
        self.macros.styles.push(input.since(start));
        Ok(())
    }

    /// Prints the styles in force, so that the picture that comes next needs nothing else.
    fn repeat_styles(&mut self) -> Step {
        if self.open_pictures > 0 {
            return Ok(());
        }
        let start = self.printed.transcript.text.len();
        self.open_pictures += 1;
        for style in self.macros.styles.clone() {
            let end = style.origin.plus(style.latex.len());
            self.expand(style)?;
            self.print("\n", end)?;
        }
        self.open_pictures = 0;
        self.printed
            .styles
            .insert(self.printed.transcript.text.len(), start);
        Ok(())
    }

    /// Returns whether the file is there. If not, nothing is taken from the input.
    fn include(&mut self, command: &str, input: &mut Input<'a>) -> Result<bool, Finding> {
        let before = input.scanner;
        input.optional();
        let mut path = self.expanded_group(input)?;
        if command.ends_with("import") {
            path = format!("{path}/{}", self.expanded_group(input)?);
        } else if path.is_empty() {
            input.scanner.eat_while(' ');
            path += input
                .scanner
                .eat_until(|c: char| c.is_whitespace() || "\\%}".contains(c));
        }
        let file = self.files.include(&path, "tex");
        let is_new = |(_, origin): &(_, Origin)| !self.open_files.contains(&origin.spot().file);
        let Some((latex, origin)) = file.filter(is_new) else {
            input.scanner = before;
            return Ok(false);
        };
        self.open_files.push(origin.spot().file);
        self.expand(Text::new(latex, origin))?;
        self.open_files.pop();
        // It may be a document of its own, whose end is not that of the whole.
        self.has_ended = false;
        self.print("\n", origin.plus(latex.len()))?;
        Ok(true)
    }
}

/// Whether a letter after this would become part of the name of a command.
fn ends_with_command(latex: &str) -> bool {
    let mut backwards = latex.bytes().rev().take(40);
    let last_is_letter = backwards
        .next()
        .is_some_and(|last| last.is_ascii_alphabetic());
    last_is_letter && backwards.find(|byte| !byte.is_ascii_alphabetic()) == Some(b'\\')
}
