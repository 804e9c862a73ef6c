//! Ranges of symbols outside a class: `0|1|…|9` and `(a-z)`.

use super::token::{Sign, Token};
use super::tree::{Atom, check_size};
use crate::notation::Site;
use crate::notation::symbols::{elided, only_character, range};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limits, message};

/// Makes one choice of symbols of each range. The spans of the tokens are within `text`.
pub(super) fn join_ranges(
    tokens: &mut Vec<Token>,
    text: &str,
    limits: &Limits,
) -> Result<(), Finding> {
    let may_be_range = |token: &Token| matches!(token.sign, Sign::Ellipsis | Sign::Difference);
    if !tokens.iter().any(may_be_range) {
        return Ok(());
    }
    let mut done: Vec<Token> = Vec::new();
    let mut size = 0;
    let mut rest = &tokens[..];
    while let [token, later @ ..] = rest {
        rest = later;
        let found = match token.sign {
            Sign::Ellipsis => elision(&done, later),
            Sign::Difference => dashed_range(&done, token, later),
            _ => None,
        };
        let Some(range) = found else {
            if token.sign == Sign::Ellipsis {
                return Err(unclear_dots(&Site::within(text, token.span)));
            }
            done.push(token.clone());
            continue;
        };
        let first = done.len() - range.reach;
        let span = done[first].span.to(later[range.reach - 1].span);
        done.truncate(first);
        rest = &later[range.reach..];
        let sign = Sign::Atom(range.atom);
        size += sign.size();
        check_size(size, limits).map_err(|error| error.on(span))?;
        done.push(sign.on(span));
    }
    *tokens = done;
    Ok(())
}

struct Range {
    /// How many tokens it takes on each side of its dots or dash.
    reach: usize,

    atom: Atom,
}

/// The range in `first | … | last`, with or without the separators.
fn elision(before: &[Token], after: &[Token]) -> Option<Range> {
    let is_separator = |token: Option<&Token>| token.is_some_and(|token| token.sign.may_be_union());
    let separators = usize::from(is_separator(before.last()) && is_separator(after.first()));
    let (first, earlier) = before[..before.len() - separators].split_last()?;
    let (last, later) = after[separators..].split_first()?;
    if !is_whole_alternative(earlier, later) {
        return None;
    }
    let step_from = earlier
        .len()
        .checked_sub(2)
        .and_then(|at| earlier[at].sign.symbol());
    let symbols = elided(step_from, first.sign.symbol()?, last.sign.symbol()?)?;
    Some(Range {
        reach: separators + 1,
        atom: Atom::AnyOf(symbols),
    })
}

/// The range in `a-z`, which has no spaces.
fn dashed_range(before: &[Token], dash: &Token, after: &[Token]) -> Option<Range> {
    let (first, earlier) = before.split_last()?;
    let (last, later) = after.split_first()?;
    let is_tight = first.span.end == dash.span.start && dash.span.end == last.span.start;
    let ends = [first.sign.symbol()?, last.sign.symbol()?];
    let are_characters = ends.iter().all(|end| only_character(end).is_some());
    (is_tight && are_characters && is_whole_alternative(earlier, later)).then_some(Range {
        reach: 1,
        atom: Atom::AnyOf(range(ends[0], ends[1])?),
    })
}

/// Whether what stands between these tokens is joined to neither side.
fn is_whole_alternative(earlier: &[Token], later: &[Token]) -> bool {
    let ends_here =
        |token: &Token| token.sign.may_be_union() || matches!(token.sign, Sign::Close(_));
    let starts_here = |token: &Token| !token.sign.ends_operand();
    earlier.last().is_none_or(starts_here) && later.first().is_none_or(ends_here)
}

fn unclear_dots(dots: &Site) -> Finding {
    let message = message!("it is not clear what {} leaves out", quoted(&dots.typed));
    let help = "write it out, or write a range of symbols as `[0-9]`";
    Finding::error(Code::UnknownSign, message)
        .help(help)
        .on(dots.span)
}
