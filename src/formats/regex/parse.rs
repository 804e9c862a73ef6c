//! Tokens to postfix order, with a stack of open groups in place of recursion.

use super::Plus;
use super::lex::{Fault, Token, fault, tokens};
use crate::automata::{Op, Regex};
use crate::formats::label::{Dialect, Surroundings};
use crate::formats::{Diagnostic, Limits};

pub(in crate::formats) struct Parsed {
    pub regex: Regex,
    pub warnings: Vec<Diagnostic>,
    pub doubtful_plus: Option<Plus>,
}

/// The whole expression, or one pair of parentheses.
#[derive(Default)]
struct Group {
    opened_at: usize,
    /// Where in the output the group starts, and where its latest factor does.
    first_op: usize,
    latest_factor: usize,
    alternatives: usize,
    factors: usize,
}

impl Group {
    fn begin_factor(&mut self, ops: &mut Vec<Op>) {
        ops.extend((self.factors > 1).then_some(Op::Concat));
        self.factors += 1;
        self.latest_factor = ops.len();
    }

    /// Returns whether the alternative was left empty.
    fn end_alternative(&mut self, ops: &mut Vec<Op>) -> bool {
        let factors = std::mem::take(&mut self.factors);
        ops.extend((factors == 0).then_some(Op::Epsilon));
        ops.extend((factors > 1).then_some(Op::Concat));
        ops.extend((self.alternatives > 0).then_some(Op::Union));
        self.alternatives += 1;
        factors == 0
    }
}

pub(super) fn check_size(size: usize, limits: &Limits, at: usize) -> Result<(), Fault> {
    if size as u64 > limits.regex_size {
        return Err((
            Limits::exceeded(
                "regex_size",
                limits.regex_size,
                "written out, the expression is too long",
            ),
            at,
        ));
    }
    Ok(())
}

pub(in crate::formats) fn parse_in(text: &str, around: Surroundings) -> Result<Parsed, Fault> {
    let tokens = tokens(text, around)?;
    if tokens.is_empty() {
        return Err(fault(
            "the expression is empty; the empty word is written ε",
            0,
        ));
    }
    let (plus, mut warnings) = meaning_of_plus(&tokens, around);
    let doubtful_plus = tokens
        .iter()
        .any(|token| token.0 == Token::Plus)
        .then_some(plus);
    let limits = around.context.limits;
    let (mut ops, mut outer, mut group) = (Vec::new(), Vec::<Group>::new(), Group::default());
    let mut end_alternative = |group: &mut Group, ops: &mut Vec<Op>, at| {
        if group.end_alternative(ops) {
            if around.dialect == Dialect::Jflap || plus == Plus::Union && doubtful_plus.is_some() {
                return Err(fault("an operand is missing here", at));
            }
            warnings.truncate(1);
            warnings.push(Diagnostic::warning(
                "empty-operand",
                "an empty part of the expression is read as ε",
            ));
        }
        Ok(())
    };
    for (token, at) in tokens {
        match token {
            Token::Plus if plus == Plus::Union => end_alternative(&mut group, &mut ops, at)?,
            Token::Bar => end_alternative(&mut group, &mut ops, at)?,
            Token::Plus | Token::Postfix(_) | Token::Count(..) if group.factors == 0 => {
                return Err(fault("there is nothing before this operator to repeat", at));
            }
            Token::Plus => ops.push(Op::Plus),
            Token::Postfix(op) => ops.push(op),
            Token::Count(least, most) => {
                let factor = ops.split_off(group.latest_factor);
                check_size(
                    (factor.len() + 2).saturating_mul(most.unwrap_or(least + 1)) / 2
                        + ops.len() / 2,
                    limits,
                    at,
                )?;
                repeat(&factor, least, most, &mut ops);
            }
            Token::Atom(op) => {
                group.begin_factor(&mut ops);
                ops.push(op);
            }
            Token::AnyOf(symbols) => {
                group.begin_factor(&mut ops);
                let unions = std::iter::repeat_n(Op::Union, symbols.len().saturating_sub(1));
                ops.extend(symbols.is_empty().then_some(Op::Nothing));
                ops.extend(symbols.into_iter().map(Op::Symbol).chain(unions));
            }
            Token::Open => {
                group.begin_factor(&mut ops);
                outer.push(std::mem::replace(
                    &mut group,
                    Group {
                        opened_at: at,
                        first_op: ops.len(),
                        ..Group::default()
                    },
                ));
                check_size(outer.len(), limits, at)?;
            }
            Token::Close => {
                let parent = outer
                    .pop()
                    .ok_or_else(|| fault("this parenthesis was never opened", at))?;
                end_alternative(&mut group, &mut ops, at)?;
                group = Group {
                    latest_factor: group.first_op,
                    ..parent
                };
            }
        }
    }
    if !outer.is_empty() {
        return Err(fault("this parenthesis is not closed", group.opened_at));
    }
    end_alternative(&mut group, &mut ops, text.len())?;
    Ok(Parsed {
        regex: Regex(ops),
        warnings,
        doubtful_plus,
    })
}

fn repeat(factor: &[Op], least: usize, most: Option<usize>, ops: &mut Vec<Op>) {
    let copies = most.unwrap_or(least + 1);
    ops.extend((copies == 0).then_some(Op::Epsilon));
    for copy in 0..copies {
        ops.extend_from_slice(factor);
        ops.extend((copy >= least).then_some(if most.is_some() {
            Op::Optional
        } else {
            Op::Star
        }));
        ops.extend((copy > 0).then_some(Op::Concat));
    }
}

fn meaning_of_plus(tokens: &[(Token, usize)], around: Surroundings) -> (Plus, Vec<Diagnostic>) {
    let kind = |at: usize| tokens.get(at).map(|token| &token.0);
    let mut pluses = (0..tokens.len())
        .filter(|&at| kind(at) == Some(&Token::Plus))
        .peekable();
    let lacks_operand = |at: usize| {
        !matches!(
            kind(at + 1),
            Some(Token::Atom(_) | Token::AnyOf(_) | Token::Open)
        )
    };
    if around.dialect == Dialect::Jflap || pluses.peek().is_none() {
        (Plus::Union, Vec::new())
    } else if let Some(plus) = around.context.plus {
        (plus, Vec::new())
    } else if tokens.iter().any(|token| token.0 == Token::Bar) {
        (Plus::Repeat, Vec::new())
    } else if pluses.clone().any(lacks_operand) {
        // In `(0+1)+` the author may mean both.
        let warning = Diagnostic::warning(
            "plus-as-repeat",
            "each `+` is read as one-or-more here, also between two operands",
        );
        (
            Plus::Repeat,
            pluses
                .any(|at| !lacks_operand(at))
                .then(|| warning.advice("write union as `|`"))
                .into_iter()
                .collect(),
        )
    } else {
        let warning = Diagnostic::warning(
            "plus-as-union",
            "`+` is read as union here, not as one-or-more",
        );
        (
            Plus::Union,
            vec![warning.advice("write union as `|`, or one-or-more as `^+`, to leave no doubt")],
        )
    }
}
