//! Right-linear and left-linear grammars, as JFLAP saves them.

use super::draft::Draft;
use super::label::is_epsilon;
use super::phrase::quoted;
use super::{Diagnostic, Read};

pub(super) struct Production {
    pub left: String,
    pub right: String,
    pub offset: usize,
}

/// One alternative of a production, as characters, with the place of its variable.
struct Rule<'a> {
    production: &'a Production,
    symbols: Vec<&'a str>,
    variable: Option<usize>,
}

/// Without a list of `variables` they are the capital letters; without `start` the first production has it.
pub(super) fn read(
    productions: &[Production],
    start: Option<String>,
    variables: Option<Vec<String>>,
    draft: &mut Draft,
) -> Read<()> {
    let variables: Option<foldhash::HashSet<_>> =
        variables.map(|listed| listed.into_iter().collect());
    let is_variable = |symbol: &str| match &variables {
        Some(variables) => variables.contains(symbol),
        None => symbol.chars().count() == 1 && symbol.starts_with(char::is_uppercase),
    };
    let text = draft.text;
    let not_regular = |production: &Production, why: &str| {
        let rule = quoted(&format!("{} → {}", production.left, production.right));
        Diagnostic::error(
            "other-machine",
            format!("the grammar is neither right-linear nor left-linear: {rule} {why}"),
        )
        .at(text, production.offset)
    };
    let mut rules = Vec::new();
    for production in productions
        .iter()
        .filter(|production| !(production.left.is_empty() && production.right.is_empty()))
    {
        if !is_variable(production.left.trim()) || production.left.trim().chars().count() > 1 {
            return Err(not_regular(
                production,
                "does not have one letter, a variable, on its left",
            ));
        }
        if production.right.contains('|') && production.right.len() > 1 {
            let message = "`|` is read as a choice between right sides, but JFLAP itself reads it as a character";
            draft.warn(
                Diagnostic::warning("label-comma", message),
                production.offset,
            );
        }
        for right in production
            .right
            .split(|c| c == '|' && production.right.len() > 1)
            .map(str::trim)
        {
            let characters = right
                .split_inclusive(|_| true)
                .filter(|c| !c.trim().is_empty() && !is_epsilon(c));
            let symbols: Vec<_> = characters.collect();
            let variable = symbols.iter().position(|symbol| is_variable(symbol));
            if variable != symbols.iter().rposition(|symbol| is_variable(symbol)) {
                return Err(not_regular(
                    production,
                    "has several variables on its right",
                ));
            }
            rules.push(Rule {
                production,
                symbols,
                variable,
            });
        }
    }
    let breaks_right = rules
        .iter()
        .find(|rule| rule.variable.is_some_and(|at| at + 1 < rule.symbols.len()));
    if let (Some(_), Some(rule)) = (
        breaks_right,
        rules
            .iter()
            .find(|rule| rule.variable.is_some_and(|at| at > 0)),
    ) {
        return Err(not_regular(
            rule.production,
            "has its variable in another place than the rest, or in the middle",
        ));
    }
    let Some(first) = rules.first() else {
        return Ok(());
    };
    let start = start
        .filter(|start| !start.trim().is_empty())
        .unwrap_or_else(|| first.production.left.clone());
    let start = draft.state(start.trim(), first.production.offset)?;
    // A left-linear grammar derives its words from the end, so its machine runs the other way.
    let left_linear = breaks_right.is_some();
    let outside = draft.state(
        if left_linear { "start" } else { "end" },
        first.production.offset,
    )?;
    draft.start(if left_linear { outside } else { start });
    draft.accept(if left_linear { start } else { outside });
    for Rule {
        production,
        mut symbols,
        variable,
    } in rules
    {
        let own = draft.state(production.left.trim(), production.offset)?;
        let other = variable.map_or(Ok(outside), |at| {
            draft.state(symbols.remove(at), production.offset)
        })?;
        let (from, to) = if left_linear {
            (other, own)
        } else {
            (own, other)
        };
        draft.word_edge(from, &symbols, to);
    }
    Ok(())
}
