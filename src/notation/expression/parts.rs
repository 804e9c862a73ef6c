//! Named parts, as in `B = 0|1; B*1`: cutting a text into them, and writing them out.

use super::frame::{Framed, Habits};
use super::token::{Sign, Token, fault};
use super::tree::check_size;
use crate::notation::Conventions;
use crate::notation::signs::Bracket;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limits, Span, message, offset_of};

/// Each character of an expression is compared with each name.
const MOST_PARTS: usize = 200;

/// The definitions and expressions of a text, in order. There is at least one.
pub(super) fn statements<'t>(
    text: &'t str,
    conventions: Conventions,
) -> Result<Vec<Framed<'t>>, Finding> {
    let whole = Framed::new(text, Habits::of(text));
    if !text.contains('=') || conventions.has_symbol("=") {
        return Ok(vec![whole.bare(conventions)]);
    }
    let is_one_formula = |inner: &Framed| !inner.body.contains('$');
    let whole = (whole.unwrapped(conventions).filter(is_one_formula)).unwrap_or(whole);
    let bare = |part: &'t str| Framed::new(part, whole.habits).bare(conventions);
    let mut statements = Vec::new();
    for clause in clauses(whole.body) {
        let is_ended = whole.body[end_of(clause, whole.body)..].starts_with(';');
        let mut chunks = before_each_name(clause, |line| bare(line).name.is_some());
        if !is_ended
            && let Some(last) = chunks.last_mut()
            && let Some((definition, rest)) = split_off_use(last, bare(last).name, whole.body)
        {
            *last = definition;
            chunks.push(rest);
        }
        statements.extend(chunks.into_iter().map(bare));
        if statements.len() > MOST_PARTS {
            let message = message!("the expression has more than {} named parts", MOST_PARTS);
            return Err(Finding::error(Code::Limit, message).at(end_of(clause, text)));
        }
    }
    if statements.iter().all(|part| part.name.is_none()) {
        return Ok(vec![whole.bare(conventions)]);
    }
    Ok(statements)
}

fn end_of(part: &str, text: &str) -> usize {
    offset_of(part, text).unwrap_or_default() + part.len()
}

/// What stands between semicolons, and on each side of `where`.
fn clauses(text: &str) -> impl Iterator<Item = &str> {
    let mut is_escaped = false;
    let ends_clause = move |c: char| {
        let ends = c == ';' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        ends
    };
    let clauses = text.split(ends_clause).flat_map(|clause| {
        let at_where = clause.split_once(" where ");
        let (before, after) = at_where.unwrap_or((clause, ""));
        if after.contains('=') {
            [before.trim_end_matches(','), after]
        } else {
            [clause, ""]
        }
    });
    clauses.filter(|clause| !clause.trim().is_empty())
}

/// Cuts before each line that gives a name.
fn before_each_name<'t>(clause: &'t str, gives_name: impl Fn(&'t str) -> bool) -> Vec<&'t str> {
    let mut chunks = Vec::new();
    let mut start = 0;
    for line in clause.lines().filter(|line| line.contains('=')) {
        let line_start = end_of(line, clause) - line.len();
        if gives_name(line) {
            chunks.push(&clause[start..line_start]);
            start = line_start;
        }
    }
    chunks.push(&clause[start..]);
    chunks.retain(|chunk| !chunk.trim().is_empty());
    chunks
}

/// A definition without a semicolon ends with its first complete line, if its name is
/// used. If it is not, the name only heads an answer that runs over several lines.
fn split_off_use<'t>(chunk: &'t str, name: Option<&str>, text: &str) -> Option<(&'t str, &'t str)> {
    const JOINS: [char; 4] = ['|', '∪', '+', '='];
    text.matches(name?).nth(1)?;
    let mut open_groups = 0;
    let mut may_have_ended = false;
    let lines = chunk.lines().map(str::trim);
    for line in lines.filter(|line| !line.is_empty()) {
        if may_have_ended && !line.starts_with(JOINS) {
            return Some(chunk.split_at(offset_of(line, chunk)?));
        }
        open_groups += line.matches('(').count() as isize;
        open_groups -= line.matches(')').count() as isize;
        may_have_ended = open_groups <= 0 && !line.ends_with(JOINS);
    }
    None
}

/// A statement, cut into signs.
pub(super) struct Part<'t> {
    pub name: Option<&'t str>,
    pub tokens: Vec<Token>,
    /// Where it starts in the text.
    pub offset: usize,
}

/// The tokens of the answer, with each name replaced by its part in parentheses.
pub(super) fn written_out(parts: &[Part], limits: &Limits) -> Result<Vec<Token>, Finding> {
    let mut tokens = Vec::new();
    let mut size = 0;
    let mut open = vec![OpenPart {
        number: answer_among(parts)?,
        done: 0,
        name_at: Span::default(),
    }];
    while let Some(current) = open.last_mut() {
        let Some(token) = parts[current.number].tokens.get(current.done) else {
            tokens.push(Sign::Close(Bracket::Round).on(current.name_at));
            open.pop();
            continue;
        };
        current.done += 1;
        match token.sign {
            Sign::Name(number) => {
                if open.iter().any(|outer| outer.number == number) {
                    return Err(uses_itself(&parts[number]).on(token.span));
                }
                size += 1;
                tokens.push(Sign::Open(Bracket::Round).on(token.span));
                open.push(OpenPart {
                    number,
                    done: 0,
                    name_at: token.span,
                });
            }
            Sign::LineBreak if open.len() > 1 => {}
            _ => {
                size += token.sign.size();
                tokens.push(token.clone());
            }
        }
        check_size(size.max(tokens.len() / 4), limits).map_err(|error| error.on(token.span))?;
    }
    // The answer itself was not opened with a parenthesis.
    tokens.pop();
    Ok(tokens)
}

/// A part that is being written out.
struct OpenPart {
    number: usize,
    /// How many of its tokens are written.
    done: usize,
    name_at: Span,
}

/// The part without a name. If all have one, the last that no other uses.
fn answer_among(parts: &[Part]) -> Result<usize, Finding> {
    let mut unnamed = (0..parts.len()).filter(|&number| parts[number].name.is_none());
    match (unnamed.next(), unnamed.next()) {
        (Some(only), None) => return Ok(only),
        (_, Some(second)) => {
            let message = "this is a second expression, so it is not clear which is the answer";
            let error = Finding::error(Code::SeveralMachines, message).at(parts[second].offset);
            return Err(error.help("keep one, and start a note with `#`"));
        }
        _ => {}
    }
    let mut is_used = vec![false; parts.len()];
    for token in parts.iter().flat_map(|part| &part.tokens) {
        if let Sign::Name(number) = token.sign {
            is_used[number] = true;
        }
    }
    let last_unused = is_used.iter().rposition(|is_used| !is_used);
    let answer = last_unused.or(parts.len().checked_sub(1));
    answer.ok_or_else(|| fault("the expression is empty"))
}

fn uses_itself(part: &Part) -> Finding {
    let name = quoted(part.name.unwrap_or_default());
    let message = message!("{} is defined by means of itself", name);
    let help = "write the repetition with `*`, or write a grammar with `->`";
    Finding::error(Code::NotUnderstood, message).help(help)
}
