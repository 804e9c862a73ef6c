//! A file with one expression. As in UC Davis's simulator, `#` starts a comment and
//! `B = …;` names a part.

use std::cmp::Reverse;

use super::format::{Clues, Sureness};
use crate::automata::{Budget, to_regex};
use crate::machine::{Draft, Machine, Unwritable};
use crate::notation::comments::{hash_comment, slash_comment};
use crate::notation::expression::{self, check_size};
use crate::notation::{Context, Dialect, Plus};
use crate::text::file_name::{extension, is_plain_text};
use crate::text::{Code, Finding, Piece, Scanner, offset_of};

/// Prose must not pass for an expression: a note beside the answer
/// would be graded as one.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    // Nearly any text could be an expression, so its name says more
    // than for other formats.
    if clues.has_own_extension {
        return Sureness::Likely;
    }
    let code = clues
        .first_line
        .split('#')
        .next()
        .unwrap_or_default()
        .trim();
    let is_text_file = is_plain_text(clues.file_name);
    let is_possible = if clues.has_more_lines {
        let names_a_part = code.contains('=') && code.ends_with(';');
        names_a_part && (is_text_file || clues.has_known_extension)
    } else {
        let is_bare = extension(clues.file_name).is_empty();
        let has_no_format = !clues.has_known_extension && (is_text_file || is_bare);
        let has_operator = code.contains(['*', '|', '∪', '+']);
        !is_prose(code) && (has_operator || has_no_format && !is_english_like(code))
    };
    if is_possible {
        Sureness::Possible
    } else {
        Sureness::No
    }
}

fn is_prose(line: &str) -> bool {
    let english_words = line.split_whitespace().filter(|word| is_english_like(word));
    line.contains(':') || line.contains(' ') && english_words.count() > 1
}

fn is_english_like(word: &str) -> bool {
    let word = word.trim_end_matches(['.', ',', '!', '?']);
    let is_in_prose = |c: char| c.is_alphabetic() || c.is_whitespace() || c == '\'';
    let is_seldom_a_symbol = |c: char| c.is_ascii_alphabetic() && !"abcdxyz".contains(c);
    let has_several_letters = word.chars().count() > 1 && word.chars().all(is_in_prose);
    has_several_letters && word.contains(is_seldom_a_symbol)
}

/// A part that the file has named, with the parts before it written out.
struct Definition<'a> {
    name: &'a str,
    body: String,
}

/// Reads the named parts, and then the expression that uses them.
pub(super) fn read(piece: &Piece, mut context: Context) -> Result<Machine, Finding> {
    let code = without_comments(piece.text(), context);
    let offset = |part: &str| offset_of(part, &code).unwrap_or(0);
    let mut definitions: Vec<Definition> = Vec::new();
    let mut rest = without_dollars(code.trim(), context);
    while let Some((name, after)) = rest.split_once('=')
        && is_name(name.trim(), context)
    {
        let (body, after) = after.split_once(';').unwrap_or((after, ""));
        if after.trim().is_empty() {
            // `R = …` with nothing after it is the answer itself.
            rest = body.trim();
            break;
        }
        let expanded = expand(body, &definitions, context);
        let body = expanded.map_err(|error| error.at(offset(body)))?;
        // The longest name is tried first, and the latest of two that are the same.
        definitions.insert(
            0,
            Definition {
                name: name.trim(),
                body,
            },
        );
        definitions.sort_by_key(|definition| Reverse(definition.name.len()));
        // Each character of an expression is compared with each name.
        check_size(100 * definitions.len(), context.limits)?;
        context.plus.get_or_insert(Plus::Repeat);
        rest = after.trim();
    }
    if !definitions.is_empty() {
        rest = rest.strip_suffix(';').unwrap_or(rest);
    } else if let Some(line) = second_expression(rest) {
        let message = "a second line of text follows the expression";
        let help = "start a comment with `#`, \
                    or put an expression of several lines in parentheses";
        return Err(Finding::error(Code::RegexSyntax, message)
            .help(help)
            .at(offset(line)));
    }
    let expression = expand(rest, &definitions, context)?;
    Draft::new(piece, context, Dialect::Plain).finish_as_regex(&expression, offset(rest))
}

/// The machine's language as one expression, by state elimination.
pub(super) fn write(machine: &Machine, budget: Budget) -> Result<String, Unwritable> {
    let regex = to_regex(&machine.nfa, budget).map_err(Unwritable::Spent)?;
    match expression::write(regex) {
        Ok(text) => Ok(text + "\n"),
        Err(symbol) => Err(Unwritable::Symbol(symbol.to_string())),
    }
}

/// Comments are blanked, so that offsets stay as they are.
fn without_comments(text: &str, context: Context) -> String {
    let hash_is_symbol = context.has_symbol("#");
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let comments = [hash_comment(line, hash_is_symbol), slash_comment(line)];
        match comments.into_iter().flatten().min() {
            Some(at) => {
                let blank = " ".repeat(line.len() - at - 1);
                code.extend([&line[..at], &blank, "\n"]);
            }
            None => code += line,
        }
    }
    code
}

/// The inside of a LaTeX formula.
fn without_dollars<'a>(code: &'a str, context: Context) -> &'a str {
    let is_formula = code.len() > 1 && code.starts_with('$') && code.ends_with('$');
    if is_formula && !context.has_symbol("$") {
        code.trim_matches('$')
    } else {
        code
    }
}

fn is_name(text: &str, context: Context) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !context.has_symbol("=")
}

/// A line that does not plainly continue the one before.
fn second_expression(expression: &str) -> Option<&str> {
    const JOINS: [char; 3] = ['|', '∪', '+'];
    let mut open_groups = 0;
    let mut may_have_ended = false;
    for line in expression
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        if may_have_ended && !line.starts_with(JOINS) {
            return Some(line);
        }
        open_groups += line.matches('(').count() as isize;
        open_groups -= line.matches(')').count() as isize;
        may_have_ended = open_groups <= 0 && !line.ends_with(JOINS);
    }
    None
}

/// The text with each name replaced by its part, in parentheses.
fn expand(text: &str, definitions: &[Definition], context: Context) -> Result<String, Finding> {
    if definitions.is_empty() {
        return Ok(text.to_owned());
    }
    let mut scanner = Scanner::new(text);
    let mut expanded = String::new();
    while !scanner.done() {
        match definitions
            .iter()
            .find(|definition| scanner.eat_if(definition.name))
        {
            Some(definition) => expanded.extend(["(", definition.body.trim(), ")"]),
            None => expanded.extend(scanner.eat()),
        }
        // A sign can take four bytes.
        check_size(expanded.len() / 4, context.limits)?;
    }
    Ok(expanded)
}
