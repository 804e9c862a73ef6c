//! The whole way from text to a `Regex`.

use super::frame::{Framed, Habits};
use super::lower::lower;
use super::parse::parse;
use super::parts::{Part, statements, written_out};
use super::plus::settle_pluses;
use super::scan::Lexer;
use super::settle::Settling;
use super::token::{Token, fault};
use super::tree::Tree;
use crate::automata::Regex;
use crate::notation::{Conventions, Notes};
use crate::text::{Code, Finding, offset_of};

pub(crate) struct Reading {
    pub regex: Regex,
    /// Their spans are within the text.
    pub notes: Notes,
}

/// Reads an expression. The span of an error is within `text`.
pub(crate) fn read(text: &str, conventions: Conventions) -> Result<Reading, Finding> {
    let (tree, mut notes) = read_tree(text, conventions)?;
    let regex = lower(&tree, text, conventions, &mut notes)?;
    Ok(Reading { regex, notes })
}

/// The tree of the plain reading or, if that does not parse, of one that does.
pub(super) fn read_tree(text: &str, conventions: Conventions) -> Result<(Tree, Notes), Finding> {
    let flips = conventions.context.flips;
    let mut notes = Notes::new(flips);
    let error = match tree_of(text, conventions, &mut notes) {
        Ok(tree) => return Ok((tree, notes)),
        Err(error) if error.code == Code::Limit => return Err(error),
        Err(error) => error,
    };
    for fork in notes
        .forks
        .iter()
        .filter(|fork| fork.doubt.yields_to_syntax())
    {
        let mut notes = Notes::new(flips.toggled(fork.doubt));
        if let Ok(tree) = tree_of(text, conventions, &mut notes) {
            return Ok((tree, notes));
        }
    }
    Err(error)
}

fn tree_of(text: &str, conventions: Conventions, notes: &mut Notes) -> Result<Tree, Finding> {
    let Settled {
        tokens,
        has_plus_as_union,
    } = settled(text, conventions, notes)?;
    if tokens.is_empty() {
        return Err(fault("the expression is empty; the empty word is written ε").at(text.len()));
    }
    // Where `+` is union, `a+` is more likely a slip than a way to write `a|ε`.
    let allows_empty_operand = !conventions.is_jflap() && !has_plus_as_union;
    parse(
        &tokens,
        allows_empty_operand,
        conventions.context.limits,
        notes,
    )
}

/// Tokens that each have one meaning.
pub(super) struct Settled {
    pub tokens: Vec<Token>,
    has_plus_as_union: bool,
}

/// The tokens as the parser gets them.
pub(super) fn settled(
    text: &str,
    conventions: Conventions,
    notes: &mut Notes,
) -> Result<Settled, Finding> {
    let (tokens, habits) = tokens_of(text, conventions, notes)?;
    let mut expression = Settling {
        text,
        tokens,
        habits,
        conventions,
        notes,
    };
    expression.all_but_plus()?;
    let has_plus_as_union = settle_pluses(&mut expression);
    expression.lazy_repeats();
    Ok(Settled {
        tokens: expression.tokens,
        has_plus_as_union,
    })
}

/// The tokens of the answer, with its named parts written out.
fn tokens_of(
    text: &str,
    conventions: Conventions,
    notes: &mut Notes,
) -> Result<(Vec<Token>, Habits), Finding> {
    let statements = statements(text, conventions)?;
    let mut parts = Vec::new();
    // Files that end their definitions with semicolons are written for a simulator.
    let mut habits = Habits {
        is_code: statements.len() > 1 && text.contains(';'),
        ..Habits::default()
    };
    for (number, Framed { name, body, .. }) in statements.iter().enumerate() {
        let mut lexer = Lexer::new(text, &statements, number, conventions, notes);
        let tokens = lexer.tokens()?;
        habits.is_code |= lexer.habits.is_code;
        parts.push(Part {
            name: *name,
            tokens,
            offset: offset_of(body, text).unwrap_or_default(),
        });
    }
    Ok((written_out(&parts, conventions.context.limits)?, habits))
}

/// A line without what heads an expression, such as `Answer:` or `L =`.
pub(crate) fn without_heading<'t>(line: &'t str, conventions: Conventions) -> &'t str {
    Framed::new(line, Habits::default()).bare(conventions).body
}
