//! `\if…`, `\else` and `\fi`. Where the value is not known, both branches are printed with
//! their commands, so that a piece which holds them is not read.

use super::expand::Expander;
use super::input::Input;
use super::macros::Meaning;
use crate::text::Finding;
use crate::text::latex::evaluate;

impl<'a, 'f: 'a> Expander<'a, 'f> {
    /// Carries out a command if it is about a condition, and returns whether it is.
    pub(super) fn condition(
        &mut self,
        name: &str,
        start: usize,
        input: &mut Input<'a>,
    ) -> Result<bool, Finding> {
        match name {
            "newif" => {
                input.skip_blanks();
                let flag = input.command().unwrap_or_default();
                self.macros.define(flag, Meaning::Flag(false));
            }
            "else" if self.conditions.last() == Some(&true) => {
                skip_branch(input);
                self.conditions.pop();
            }
            "fi" => return Ok(self.conditions.pop() == Some(true)),
            _ if let Some((flag, value)) = self.flag_set_by(name) => {
                self.macros.define(&flag, Meaning::Flag(value));
            }
            _ if self.opens_condition(name, input) => match self.value(name, input)? {
                Some(true) => self.conditions.push(true),
                Some(false) if skip_branch(input) => self.conditions.push(true),
                Some(false) => {}
                None => {
                    self.conditions.push(false);
                    self.print_since(start, input)?;
                }
            },
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn opens_condition(&self, name: &str, input: &Input) -> bool {
        match self.macros.get(name) {
            Some(meaning) => matches!(meaning, Meaning::Flag(_)),
            None => looks_like_condition(name, input),
        }
    }

    /// `\drafttrue` sets `\ifdraft`.
    fn flag_set_by(&self, command: &str) -> Option<(String, bool)> {
        let set = command.strip_suffix("true").map(|name| (name, true));
        let (name, value) = set.or(command.strip_suffix("false").map(|name| (name, false)))?;
        let flag = format!("if{name}");
        matches!(self.macros.get(&flag), Some(Meaning::Flag(_))).then_some((flag, value))
    }

    fn value(&mut self, name: &str, input: &mut Input<'a>) -> Result<Option<bool>, Finding> {
        Ok(match (name, self.macros.get(name)) {
            (_, Some(&Meaning::Flag(value))) => Some(value),
            ("iftrue", _) => Some(true),
            ("iffalse", _) => Some(false),
            ("ifnum", _) => self.comparison(input)?,
            ("if", _) if input.scanner.eat_if("0\n") || input.scanner.eat_if("0 ") => Some(false),
            _ => None,
        })
    }

    fn comparison(&mut self, input: &mut Input<'a>) -> Result<Option<bool>, Finding> {
        let start = input.scanner.cursor();
        input.scanner.eat_until(['<', '=', '>', '\n']);
        let left = self.expanded(input.since(start))?;
        let relation = input.scanner.eat();
        input.scanner.eat_while(' ');
        let start = input.scanner.cursor();
        if input
            .scanner
            .eat_while(|c: char| c.is_ascii_digit() || c == '-')
            .is_empty()
        {
            input.argument();
        }
        let right = self.expanded(input.since(start))?;
        let sides = evaluate(&left).zip(evaluate(&right));
        Ok(sides.and_then(|(left, right)| match relation? {
            '<' => Some(left < right),
            '=' => Some(left == right),
            '>' => Some(left > right),
            _ => None,
        }))
    }
}

/// `\iff` is a sign, and the conditions of packages take their branches in braces.
fn looks_like_condition(name: &str, input: &Input) -> bool {
    let is_plain = matches!(name, "iffalse" | "iftrue");
    is_plain || name.starts_with("if") && name != "iff" && !input.scanner.at('{')
}

/// Passes over a branch that is not printed. Returns whether an `\else` ends it.
fn skip_branch(input: &mut Input) -> bool {
    let mut inner = 0;
    loop {
        input.scanner.eat_until(['\\', '%']);
        match input.command() {
            None if input.scanner.done() => return false,
            None => _ = input.scanner.eat_until('\n'),
            Some("fi") if inner == 0 => return false,
            Some("else") if inner == 0 => return true,
            Some("fi") => inner -= 1,
            Some(name) => inner += usize::from(looks_like_condition(name, input)),
        }
    }
}
