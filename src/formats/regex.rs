//! A file with one expression, and perhaps comments and named parts.

use super::format::{Clues, Sureness};
use crate::automata::{Budget, to_regex};
use crate::machine::{Draft, Machine, Unwritable};
use crate::notation::comments::{blanked_from, hash_comment, percent_comment, slash_comment};
use crate::notation::condition::opens_like_a_condition;
use crate::notation::expression::{self, without_heading};
use crate::notation::prose::{is_english_like, is_prose, is_seldom_a_symbol};
use crate::notation::signs::has_arrow;
use crate::notation::{Context, Conventions, Dialect, Origin};
use crate::text::file_name::{extension, has_extension, is_plain_text};
use crate::text::{Code, Finding, Limits, Piece, offset_of};

/// An expression of more lines than this needs its extension.
const MOST_LINES: usize = 50;

/// Prose must not pass for an expression: a note beside the answer
/// would be graded as one.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    // Nearly any text could be an expression, so its name says more
    // than for other formats.
    if clues.has_own_extension {
        return Sureness::Likely;
    }
    let is_text_file = is_plain_text(clues.file_name);
    let is_bare = extension(clues.file_name).is_empty();
    let has_no_format = !clues.has_known_extension && (is_text_file || is_bare);
    let is_possible = if clues.has_more_lines {
        let names_a_part =
            clues.first_line.contains('=') && code_in(clues.first_line).ends_with(';');
        names_a_part && (is_text_file || clues.has_known_extension)
            || has_no_format && is_expression_in_lines(clues.text)
    } else {
        let first = code_in(clues.first_line);
        !is_sentence(first) && (has_operator(first) || has_no_format && is_symbols(first))
    };
    if is_possible {
        Sureness::Possible
    } else {
        Sureness::No
    }
}

/// A line without its comment, and without a heading such as `Answer:`.
fn code_in(line: &str) -> &str {
    let code = line.split('#').next().unwrap_or_default().trim();
    let mut conventions = Conventions::plain(Context::new(&Limits::SUBMISSION));
    conventions.dialect = Dialect::Expression;
    Some(without_heading(code, conventions))
        .filter(|rest| has_operator(rest))
        .unwrap_or(code)
}

fn has_operator(code: &str) -> bool {
    code.contains(['*', '|', '∪', '+', '^', '∗']) || code.contains("\\cup")
}

fn is_sentence(code: &str) -> bool {
    code.replace("(?:", "").contains(':') || is_prose(code)
}

/// Letters alone, in a file that may be anything, must be no word of any language.
fn is_symbols(code: &str) -> bool {
    let is_letters = code.len() > 1 && code.chars().all(|c| c.is_alphabetic() || c == ' ');
    let is_word = is_english_like(code) || is_letters && code.contains(is_seldom_a_symbol);
    !is_word
}

/// Lists, tables and notes have stars and bars too, but not after brackets or symbols.
fn is_expression_in_lines(text: &str) -> bool {
    let lines: Vec<_> = text.lines().take(MOST_LINES + 1).map(code_in).collect();
    let is_row = |line: &&str| {
        line.starts_with(['*', '-', '>', '→', 'δ'])
            || line.contains(['\t', ',']) && !line.contains('{')
    };
    let repeats =
        |line: &&str| line.contains(['*', '∗', '^']) || line.contains('(') && has_operator(line);
    lines.len() <= MOST_LINES
        && lines.iter().any(repeats)
        && !lines
            .iter()
            .any(|line| is_row(line) || is_sentence(line) || has_arrow(line))
        && !lines
            .iter()
            .all(|line| line.is_empty() || line.starts_with('|'))
}

/// The expression, once its comments are gone. On the command line it may be a condition.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let dialect = if has_extension(&piece.source.name, &["md"]) {
        Dialect::Markdown
    } else {
        Dialect::Expression
    };
    let mut draft = Draft::new(piece, context, dialect);
    if context.origin == Origin::CommandLine && opens_like_a_condition(piece.text()) {
        return draft.finish_as_condition(piece.text(), 0);
    }
    let code = without_comments(piece.text(), &mut draft);
    draft.finish_as_regex_at_same_offsets(&code)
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
fn without_comments(text: &str, draft: &mut Draft) -> String {
    let context = draft.context;
    let is_on_command_line = context.origin == Origin::CommandLine;
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let hash = hash_comment(line, context.has_symbol("#"));
        let percent = percent_comment(line).filter(|_| !is_on_command_line);
        let Some(at) = [hash, slash_comment(line), percent]
            .into_iter()
            .flatten()
            .min()
        else {
            code += line;
            continue;
        };
        let sticks_to_code = line[..at].ends_with(|c: char| !c.is_whitespace() && c != ';');
        if sticks_to_code && !line[at..].starts_with("# ") {
            let offset = offset_of(line, text).unwrap_or_default() + at;
            draft.warn(hash_in_doubt(context).at(offset));
        }
        code += &blanked_from(at, line);
    }
    code
}

fn hash_in_doubt(context: Context) -> Finding {
    let message = "this `#` is read as the start of a comment";
    match context.alphabet {
        Some(_) => {
            Finding::warning(Code::UnknownSign, message).help("put a space on each side of it")
        }
        None => Finding::warning(Code::NeedsAlphabet, message)
            .help("if it is a symbol, declare `alphabet`, or write `\\#`"),
    }
}
