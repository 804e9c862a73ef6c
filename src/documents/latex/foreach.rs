//! TikZ's loops are written out. One that is not understood stays, and its picture is refused.

use super::expand::Expander;
use super::input::{Input, Text};
use super::macros::Meaning;
use crate::text::Finding;
use crate::text::latex::{evaluate, split_outside, unbraced};

const LONGEST_RANGE: usize = 1000;

/// A further variable that an option of the loop gives.
enum Derived<'a> {
    Count {
        name: &'a str,
        first: f64,
    },
    Evaluated {
        name: &'a str,
        formula: Text<'a>,
    },
    /// The value that `of` had in the round before.
    Remembered {
        name: &'a str,
        of: &'a str,
        initially: &'a str,
    },
}

struct Loop<'a> {
    variables: Vec<&'a str>,
    derived: Vec<Derived<'a>>,
    list: Text<'a>,
    body: Text<'a>,
}

impl<'a, 'f: 'a> Expander<'a, 'f> {
    /// Prints the loop that comes next, and returns whether it is understood.
    pub(super) fn foreach(&mut self, input: &mut Input<'a>) -> Result<bool, Finding> {
        let before = input.scanner;
        let read = Loop::read(input);
        let list = read
            .as_ref()
            .map(|read| self.expanded(read.list.clone()))
            .transpose()?;
        let Some((read, items)) = read.zip(list.as_deref().and_then(items)) else {
            input.wasted += input.scanner.cursor() - before.cursor();
            input.scanner = before;
            return Ok(false);
        };
        for (round, item) in items.iter().enumerate() {
            self.open_group(input)?;
            for &name in &read.variables {
                self.macros
                    .define(name, Meaning::Printed(read.value_of(name, item)));
            }
            for derived in &read.derived {
                let (name, value) = match *derived {
                    Derived::Count { name, first } => (name, (first + round as f64).to_string()),
                    Derived::Evaluated { name, ref formula } => {
                        (name, worked_out(&self.expanded(formula.clone())?))
                    }
                    Derived::Remembered {
                        name, initially, ..
                    } if round == 0 => (name, initially.to_owned()),
                    Derived::Remembered { name, of, .. } => {
                        (name, read.value_of(of, &items[round - 1]))
                    }
                };
                self.macros.define(name, Meaning::Printed(value));
            }
            self.expand(read.body.clone())?;
            self.print(" ", read.body.origin.plus(read.body.latex.len()))?;
            self.macros.close_group();
        }
        Ok(true)
    }

    /// Carries out `\pgfmathsetmacro` or `\pgfmathtruncatemacro`.
    pub(super) fn set_number(
        &mut self,
        command: &str,
        input: &mut Input<'a>,
    ) -> Result<bool, Finding> {
        let Some(name) = input.argument() else {
            return Ok(false);
        };
        let mut formula = self.expanded_group(input)?;
        if command == "pgfmathtruncatemacro" {
            formula = format!("int({formula})");
        }
        self.macros
            .define(variable(name.latex), Meaning::Printed(worked_out(&formula)));
        Ok(true)
    }
}

/// A sum that is not understood does no harm in a position. Anywhere else it is refused,
/// since no reader knows the command that it is put in.
fn worked_out(formula: &str) -> String {
    match evaluate(formula) {
        Some(value) => (value + 0.0).to_string(),
        None => format!("\\pgfmathparse{{{formula}}}"),
    }
}

fn variable(typed: &str) -> &str {
    typed.trim().trim_start_matches('\\')
}

impl<'a> Loop<'a> {
    fn read(input: &mut Input<'a>) -> Option<Self> {
        let mut variables = Vec::new();
        let mut options = Vec::new();
        while !input.scanner.eat_if("in") {
            if let Some(list) = input.optional() {
                options.push(list);
            } else if input.scanner.eat_while([' ', '\n', '\t', '/']).is_empty() {
                variables.push(input.command()?);
            }
        }
        let list = input.argument()?;
        let mut derived = Vec::new();
        for list in &options {
            for option in split_outside(list.latex, ',') {
                derived.push(Derived::read(option, list)?);
            }
        }
        let body = input.group().or_else(|| statement(input))?;
        (variables.len() + derived.len() <= 9).then_some(Self {
            variables,
            derived,
            list,
            body,
        })
    }

    /// An item with too few values gives its last to the other variables.
    fn value_of(&self, name: &str, item: &str) -> String {
        let values = split_outside(item, '/');
        let place = self.variables.iter().position(|own| *own == name);
        let value = place.and_then(|place| values.get(place)).or(values.last());
        unbraced(value.unwrap_or(&"")).to_owned()
    }
}

/// A body without braces: another loop, or one command with its semicolon.
fn statement<'a>(input: &mut Input<'a>) -> Option<Text<'a>> {
    input.skip_blanks();
    let start = input.scanner.cursor();
    while input.scanner.eat_if("\\foreach") {
        input.scanner.eat_until(" in");
        input.scanner.eat_if(" in");
        input.argument()?;
        if input.group().is_some() {
            return Some(input.since(start));
        }
        input.skip_blanks();
    }
    input.up_to(';')?;
    Some(input.since(start))
}

impl<'a> Derived<'a> {
    fn read(option: &'a str, list: &Text<'a>) -> Option<Self> {
        let (key, value) = option.split_once('=')?;
        let value = unbraced(value.trim());
        Some(match key.trim() {
            "count" => {
                let (name, first) = value.split_once(" from ").unwrap_or((value, "1"));
                Self::Count {
                    name: variable(name),
                    first: evaluate(first)?,
                }
            }
            "evaluate" => {
                let (name, formula) = match value.split_once(" as ") {
                    Some((own, rest)) => rest.split_once(" using ").unwrap_or((rest, own)),
                    None => value.split_once('=').unwrap_or((value, value)),
                };
                let formula = list.part(formula.trim_end_matches(';'));
                Self::Evaluated {
                    name: variable(name),
                    formula,
                }
            }
            "remember" => {
                let (of, rest) = value.split_once(" as ")?;
                let (name, initially) = rest.split_once("(initially").unwrap_or((rest, "0"));
                let initially = initially.trim_matches([' ', ')']);
                Self::Remembered {
                    name: variable(name),
                    of: variable(of),
                    initially,
                }
            }
            _ => return None,
        })
    }
}

/// The items of a list, with those that `...` stands for.
fn items(list: &str) -> Option<Vec<String>> {
    let typed = split_outside(list, ',');
    let mut items: Vec<String> = Vec::new();
    for (number, &item) in typed.iter().enumerate() {
        if item != "..." {
            // `q...` and the like are not followed.
            if item.contains("...") {
                return None;
            }
            if !item.is_empty() {
                items.push(item.to_owned());
            }
        } else if items.len() > LONGEST_RANGE {
            return None;
        } else {
            let is_after_two = number >= 2 && typed[number - 2] != "...";
            let second_last = is_after_two.then(|| typed[number - 2]);
            items.extend(between(second_last, items.last()?, typed.get(number + 1)?)?);
        }
    }
    Some(items)
}

/// The numbers or letters after `from` and before `to`, which must be reached.
fn between(before: Option<&str>, from: &str, to: &str) -> Option<Vec<String>> {
    let is_letter = from.starts_with(char::is_alphabetic);
    let value = |item: &str| match item.as_bytes() {
        [letter] if is_letter => Some(f64::from(*letter)),
        _ => evaluate(item),
    };
    let (from, to) = (value(from)?, value(to)?);
    let step = match before {
        Some(before) => from - value(before)?,
        None => (to - from).signum(),
    };
    let steps = (to - from) / step;
    if !(1.0..=LONGEST_RANGE as f64).contains(&steps) || steps.fract() != 0.0 {
        return None;
    }
    let written = |round: usize| match from + step * round as f64 {
        code if is_letter => char::from(code as u8).to_string(),
        number => number.to_string(),
    };
    Some((1..steps as usize).map(written).collect())
}
