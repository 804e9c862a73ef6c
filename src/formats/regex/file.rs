//! A file with one expression. As in UC Davis's simulator, `#` starts a comment and `B = …;` names a part.

use std::cmp::Reverse;

use super::Plus;
use super::parse::check_size;
use crate::formats::diagnostic::offset_of;
use crate::formats::draft::Draft;
use crate::formats::label::Dialect;
use crate::formats::{Context, Diagnostic, Machine, Read};

pub(in crate::formats) fn read(text: &str, mut context: Context) -> Read<Machine> {
    let hash_is_symbol = context
        .alphabet
        .is_some_and(|alphabet| alphabet.contains("#"));
    let code: String = text
        .split_inclusive('\n')
        .map(|line| without_comment(line, hash_is_symbol))
        .collect();
    let offset = |part: &str| offset_of(part, &code).unwrap_or(0);
    let mut definitions: Vec<(&str, String)> = Vec::new();
    let mut rest = code.trim();
    if let Some(formula) = rest
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'))
        .filter(|_| {
            !context
                .alphabet
                .is_some_and(|alphabet| alphabet.contains("$"))
        })
    {
        rest = formula.trim_matches('$');
    }
    while let Some((name, after)) = rest
        .split_once('=')
        .filter(|parts| is_name(parts.0.trim(), context))
    {
        let (body, after) = after.split_once(';').unwrap_or((after, ""));
        if after.trim().is_empty() {
            // `R = …` with nothing after it is the answer itself.
            rest = body.trim();
            break;
        }
        let body =
            expand(body, &definitions, context).map_err(|error| error.at(text, offset(body)))?;
        definitions.insert(0, (name.trim(), body));
        definitions.sort_by_key(|definition| Reverse(definition.0.len()));
        check_size(100 * definitions.len(), context.limits, 0).map_err(|fault| fault.0)?;
        context.plus.get_or_insert(Plus::Repeat);
        rest = after.trim();
    }
    if definitions.is_empty()
        && let Some(line) = second_expression(rest)
    {
        let error = Diagnostic::error(
            "regex-syntax",
            "a second line of text follows the expression",
        )
        .at(text, offset(line));
        return Err(error.advice(
            "start a comment with `#`, or put an expression of several lines in parentheses",
        ));
    }
    let expression = expand(
        rest.strip_suffix(';')
            .filter(|_| !definitions.is_empty())
            .unwrap_or(rest),
        &definitions,
        context,
    )?;
    Draft::new(text, context, Dialect::Plain).finish_as_regex(&expression, offset(rest))
}

fn is_name(name: &str, context: Context) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !context
            .alphabet
            .is_some_and(|alphabet| alphabet.contains("="))
}

/// Blanks the comment, so that offsets stay as they are.
fn without_comment(line: &str, hash_is_symbol: bool) -> String {
    let starts = |&at: &usize| {
        !line[..at].ends_with('\\')
            && (!hash_is_symbol || line[..at].trim().is_empty() && line[at..].starts_with("# "))
    };
    let slashes = line
        .find("// ")
        .filter(|&at| at == 0 || line[..at].ends_with(char::is_whitespace));
    match line
        .match_indices('#')
        .map(|found| found.0)
        .find(starts)
        .into_iter()
        .chain(slashes)
        .min()
    {
        Some(at) => format!("{}{}\n", &line[..at], " ".repeat(line.len() - at - 1)),
        None => line.to_owned(),
    }
}

/// A line that does not plainly continue the one before.
fn second_expression(expression: &str) -> Option<&str> {
    let (mut depth, mut previous) = (0, None::<&str>);
    for line in expression
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        let joins = ['|', '∪', '+'];
        if previous.is_some_and(|previous| {
            depth <= 0 && !previous.ends_with(joins) && !line.starts_with(joins)
        }) {
            return Some(line);
        }
        depth += line.matches('(').count() as isize - line.matches(')').count() as isize;
        previous = Some(line);
    }
    None
}

fn expand(mut body: &str, definitions: &[(&str, String)], context: Context) -> Read<String> {
    if definitions.is_empty() {
        return Ok(body.to_owned());
    }
    let mut expanded = String::new();
    while let Some(c) = body.chars().next() {
        let defined = definitions
            .iter()
            .find(|definition| body.starts_with(definition.0));
        match defined {
            Some((_, meaning)) => expanded.extend(["(", meaning.trim(), ")"]),
            None => expanded.push(c),
        }
        body = &body[defined.map_or(c.len_utf8(), |definition| definition.0.len())..];
        check_size(expanded.len() / 4, context.limits, 0).map_err(|fault| fault.0)?;
    }
    Ok(expanded)
}
