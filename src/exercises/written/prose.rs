//! The English round an answer.

use super::token::{Sign, Token};
use crate::notation::prose::is_english_like;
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
/// over several lines, and so may a chain of equations. Of a remark in round brackets, only
/// the first word that is not known is left.
pub(super) fn clauses(tokens: &[Token], is_known: impl Fn(&Token) -> bool) -> Vec<Vec<Token>> {
    let mut clauses = vec![Vec::new()];
    // The place of each open bracket in the last clause.
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let mut later = tokens[at + 1..].iter().map(|own| own.sign);
        let last = clauses.len() - 1;
        let clause = &mut clauses[last];
        clause.push(token.clone());
        match token.sign {
            Sign::Open(_) => open.push(clause.len() - 1),
            Sign::Close => {
                if let Some(start) = open.pop() {
                    shorten_remark(clause, start, &is_known);
                }
            }
            Sign::Stop if open.is_empty() => {
                clause.pop();
                if later.take(3).find(|&sign| sign != Sign::Cell) != Some(Sign::Equals) {
                    clauses.push(Vec::new());
                }
            }
            // In a table's header, it only asks for a column.
            Sign::Query if later.next() != Some(Sign::Cell) => {
                clause.clear();
                open.clear();
            }
            _ => {}
        }
    }
    clauses.retain(|clause| !clause.is_empty() && !is_order(clause));
    clauses
}

/// `start` is the place of the bracket that the clause's last token closes.
fn shorten_remark(clause: &mut Vec<Token>, start: usize, is_known: impl Fn(&Token) -> bool) {
    if clause[start].sign != Sign::Open('(') || clause[start].is_attached {
        return;
    }
    let is_prose =
        |own: &&Token| own.sign == Sign::Text && is_english_like(&own.text) && !is_known(own);
    if let Some(word) = clause[start..].iter().take(100).find(is_prose).cloned() {
        clause.truncate(start);
        clause.push(word);
    }
}

/// As "Give two members." is, and "Give two members: 00, 11" is not.
fn is_order(clause: &[Token]) -> bool {
    let has_colon = clause.iter().any(|token| token.sign == Sign::Colon);
    is_among(&term(&clause[0]), ORDERS) && !has_colon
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

    /// For a doubt that is about no one token.
    pub fn note_at(&mut self, what: &str, offset: usize) {
        self.note(&Token::new(Sign::Doubt, what, offset));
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
