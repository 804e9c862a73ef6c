//! The English round an answer.

use super::token::{Sign, Token};
use crate::text::numbering::is_among;

/// Words that cannot change what an answer says.
const FILLERS: &str = "a an the and but while whereas also too then so thus hence therefore \
    is are be it its they them these this that which we i my of to by for with from on at \
    two three four five both each only just some example examples e.g eg i.e \
    l l1 l2 language languages string strings word words m m1 m2 n dfa dfas nfa nfas \
    machine machines automaton automata expression expressions regex first second \
    answer answers solution do does can";
/// What a sentence of the question starts with.
const ORDERS: &str = "give find show list decide determine prove write compute provide \
    exhibit say explain either";
const NEGATIONS: &str = "not no non never cannot neither nor";

/// A token's text in lower case, less the marks of emphasis. It is empty for a sign.
pub(super) fn term(token: &Token) -> String {
    if token.sign != Sign::Text {
        return String::new();
    }
    let bare = token.text.trim_matches(['*', '_']);
    bare.replace(['_', '–'], "-").to_lowercase()
}

/// Such as "the", "M_1" or a dash.
pub(super) fn is_filler(term: &str) -> bool {
    let plain = term.replace('-', "");
    plain.is_empty() || is_among(&plain, FILLERS)
}

pub(super) fn is_negation(term: &str) -> bool {
    is_among(term, NEGATIONS) || term.ends_with("n't")
}

/// Whether a reason follows, which may mention anything.
pub(super) fn opens_reason(term: &str) -> bool {
    matches!(term, "because" | "since" | "as")
}

/// The lines and sentences, less those that put the question. A list in brackets may go on
/// over several lines.
pub(super) fn clauses(tokens: &[Token]) -> Vec<&[Token]> {
    let mut clauses = Vec::new();
    let (mut start, mut depth) = (0, 0_usize);
    for (at, token) in tokens.iter().enumerate() {
        match token.sign {
            Sign::Open(_) => depth += 1,
            Sign::Close => depth = depth.saturating_sub(1),
            Sign::Stop if depth == 0 => {
                clauses.push(&tokens[std::mem::replace(&mut start, at + 1)..at])
            }
            // In a table's header, it only asks for a column.
            Sign::Query
                if tokens
                    .get(at + 1)
                    .is_none_or(|next| next.sign != Sign::Cell) =>
            {
                start = at + 1
            }
            _ => {}
        }
    }
    clauses.push(&tokens[start..]);
    clauses
        .into_iter()
        .map(after_order)
        .filter(|clause| !clause.is_empty())
        .collect()
}

/// Nothing of "Give two members.", and all of "Give two members: 00, 11".
fn after_order(clause: &[Token]) -> &[Token] {
    let is_order = clause
        .first()
        .is_some_and(|first| is_among(&term(first), ORDERS));
    let has_colon = clause.iter().any(|token| token.sign == Sign::Colon);
    if is_order && !has_colon { &[] } else { clause }
}

/// Keeps the first token that was not understood, from the clause of the answer's first part
/// on. What stands before that is a title or the question.
#[derive(Default)]
pub(super) struct Unread {
    first: Option<Token>,
    has_begun: bool,
}

impl Unread {
    pub fn note(&mut self, token: &Token) {
        self.first.get_or_insert_with(|| token.clone());
    }

    /// Says that a clause has ended, and whether it had a part of the answer.
    pub fn end_clause(&mut self, had_part: bool) {
        self.has_begun |= had_part;
        if !self.has_begun {
            self.first = None;
        }
    }

    pub fn first(self) -> Option<Token> {
        self.first
    }
}
