//! Right-linear and left-linear grammars, as JFLAP saves them.

use foldhash::HashSet;
use roxmltree::Node;

use super::xml::{child, content, descendants, part};
use crate::machine::{Draft, Form, Machine};
use crate::notation::is_epsilon;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, message};

/// The machine with a state for each variable of a regular grammar.
pub(super) fn read(root: Node, mut draft: Draft) -> Result<Machine, Finding> {
    let variables = Variables::of(root);
    let elements = descendants(root, "production");
    let productions: Vec<_> = elements.map(Production::new).collect();
    let mut rules = Vec::new();
    for production in &productions {
        if !production.left.is_empty() || !production.right.is_empty() {
            rules.extend(production.rules(&variables, &mut draft)?);
        }
    }
    add_rules(rules, declared_start(root), &mut draft)?;
    let mut machine = draft.finish("add a production")?;
    machine.form = Form::Grammar;
    Ok(machine)
}

/// Only JFLAP 8 names its start variable.
fn declared_start(root: Node) -> Option<String> {
    let start = content(child(part(root, "start_var")?, "value")?);
    if start.trim().is_empty() {
        None
    } else {
        Some(start)
    }
}

enum Variables {
    /// As JFLAP 8 lists them.
    Listed(HashSet<String>),
    CapitalLetters,
}

impl Variables {
    fn of(root: Node) -> Self {
        let Some(list) = part(root, "variable_alph") else {
            return Self::CapitalLetters;
        };
        Self::Listed(descendants(list, "symbol").map(content).collect())
    }

    fn contains(&self, symbol: &str) -> bool {
        match self {
            Self::Listed(variables) => variables.contains(symbol),
            Self::CapitalLetters => {
                symbol.chars().count() == 1 && symbol.starts_with(char::is_uppercase)
            }
        }
    }
}

struct Production {
    left: String,
    right: String,
    offset: usize,
}

/// One alternative of a production.
struct Rule<'a> {
    production: &'a Production,
    /// The characters of its right side.
    symbols: Vec<&'a str>,
    /// Which of them is a variable.
    variable: Option<usize>,
}

impl Production {
    fn new(element: Node) -> Self {
        let side = |classic_tag, version_8_tag| {
            let side = child(element, classic_tag).or(child(element, version_8_tag));
            side.map(content).unwrap_or_default()
        };
        Self {
            left: side("left", "lhs"),
            right: side("right", "rhs"),
            offset: element.range().start,
        }
    }

    /// A rule for each alternative on its right.
    fn rules(&self, variables: &Variables, draft: &mut Draft) -> Result<Vec<Rule<'_>>, Finding> {
        let left = self.left.trim();
        if !variables.contains(left) || left.chars().count() > 1 {
            let why = "does not have one letter, a variable, on its left";
            return Err(self.not_regular(why));
        }
        let has_choice = self.right.contains('|') && self.right.len() > 1;
        if !has_choice {
            return Ok(vec![self.rule(&self.right, variables)?]);
        }
        let message = "`|` is read as a choice between right sides, \
                       but JFLAP itself reads it as a character";
        draft.warn(Finding::warning(Code::LabelComma, message).at(self.offset));
        let alternatives = self.right.split('|');
        alternatives
            .map(|right| self.rule(right, variables))
            .collect()
    }

    fn rule<'a>(&'a self, right: &'a str, variables: &Variables) -> Result<Rule<'a>, Finding> {
        let mut symbols: Vec<_> = right.split_inclusive(|_| true).collect();
        symbols.retain(|symbol| !symbol.trim().is_empty() && !is_epsilon(symbol));
        let is_variable = |symbol: &&str| variables.contains(symbol);
        let variable = symbols.iter().position(is_variable);
        if variable != symbols.iter().rposition(is_variable) {
            return Err(self.not_regular("has several variables on its right"));
        }
        Ok(Rule {
            production: self,
            symbols,
            variable,
        })
    }

    fn not_regular(&self, why: &str) -> Finding {
        let production = quoted(&format!("{} → {}", self.left, self.right));
        let message = message!(
            "the grammar is neither right-linear nor left-linear: {} {}",
            production,
            why
        );
        Finding::error(Code::OtherMachine, message).at(self.offset)
    }
}

impl Rule<'_> {
    fn is_right_linear(&self) -> bool {
        self.variable.is_none_or(|at| at + 1 == self.symbols.len())
    }

    fn is_left_linear(&self) -> bool {
        self.variable.is_none_or(|at| at == 0)
    }
}

/// The side on which all rules have their variable.
#[derive(Clone, Copy)]
enum Linearity {
    Right,
    Left,
}

fn linearity(rules: &[Rule]) -> Result<Linearity, Finding> {
    if rules.iter().all(Rule::is_right_linear) {
        return Ok(Linearity::Right);
    }
    let Some(odd_one) = rules.iter().find(|rule| !rule.is_left_linear()) else {
        return Ok(Linearity::Left);
    };
    let why = "has its variable in another place than the rest, or in the middle";
    Err(odd_one.production.not_regular(why))
}

/// Without a declared `start`, the first rule has it.
///
/// A left-linear grammar derives its words from the end, so its machine runs the other
/// way.
fn add_rules(rules: Vec<Rule>, start: Option<String>, draft: &mut Draft) -> Result<(), Finding> {
    let linearity = linearity(&rules)?;
    let Some(first) = rules.first().map(|rule| rule.production) else {
        return Ok(());
    };
    let start = start.as_deref().unwrap_or(&first.left);
    let start = draft.state(start.trim(), first.offset)?;
    // One more state stands in for the variable of a rule that has none.
    let outside_name = match linearity {
        Linearity::Right => "end",
        Linearity::Left => "start",
    };
    let outside = draft.state(outside_name, first.offset)?;
    let as_read = |derived_first, derived_later| match linearity {
        Linearity::Right => (derived_first, derived_later),
        Linearity::Left => (derived_later, derived_first),
    };
    let (initial, accepting) = as_read(start, outside);
    draft.start(initial);
    draft.accept(accepting);
    for mut rule in rules {
        let Production { left, offset, .. } = rule.production;
        let own = draft.state(left.trim(), *offset)?;
        let other = match rule.variable {
            Some(at) => draft.state(rule.symbols.remove(at), *offset)?,
            None => outside,
        };
        let (from, to) = as_read(own, other);
        draft.word_edge(from, &rule.symbols, to)?;
    }
    Ok(())
}
