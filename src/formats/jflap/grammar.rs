//! Right-linear and left-linear grammars, as JFLAP saves them.

use foldhash::HashSet;
use roxmltree::Node;

use super::xml::{child, content, descendants, part};
use crate::formats::grammar::{Production, Rule, machine_of};
use crate::machine::{Draft, Machine};
use crate::notation::is_epsilon;
use crate::text::{Code, Finding};

/// The machine with a state for each variable of a regular grammar.
pub(super) fn read(root: Node, mut draft: Draft) -> Result<Machine, Finding> {
    let variables = Variables::of(root);
    let elements = descendants(root, "production");
    let productions: Vec<_> = elements.map(Sides::new).collect();
    let mut rules = Vec::new();
    for production in &productions {
        if !production.left.is_empty() || !production.right.is_empty() {
            rules.extend(production.rules(&variables, &mut draft)?);
        }
    }
    machine_of(rules, declared_start(root).as_deref(), draft)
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

/// The two sides of a production, and its place.
struct Sides {
    left: String,
    right: String,
    offset: usize,
}

impl Sides {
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
        let production = Production {
            left: &self.left,
            right: &self.right,
            offset: self.offset,
        };
        let left = self.left.trim();
        if !variables.contains(left) || left.chars().count() > 1 {
            let why = "does not have one letter, a variable, on its left";
            return Err(production.not_regular(why));
        }
        let rule = |right| production.rule(symbols_in(right), |symbol| variables.contains(symbol));
        let has_choice = self.right.contains('|') && self.right.len() > 1;
        if !has_choice {
            return Ok(vec![rule(&self.right)?]);
        }
        let message = "`|` is read as a choice between right sides, \
                       but JFLAP itself reads it as a character";
        draft.warn(Finding::warning(Code::LabelComma, message).at(self.offset));
        self.right.split('|').map(rule).collect()
    }
}

fn symbols_in(right: &str) -> Vec<&str> {
    let mut symbols: Vec<_> = right.split_inclusive(|_| true).collect();
    symbols.retain(|symbol| !symbol.trim().is_empty() && !is_epsilon(symbol));
    symbols
}
