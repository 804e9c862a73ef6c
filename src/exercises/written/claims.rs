//! What a sentence says of two things being equal.

use super::prose::{is_negation, opens_reason};
use super::token::Sign;
use super::words::Said;
use crate::text::numbering::is_among;

pub(super) const EQUAL: &str =
    "equal equivalent same identical indistinguishable inseparable ≡ none";
pub(super) const DIFFERENT: &str = "different differ distinct unequal inequivalent distinguishable \
    distinguished distinguish distinguishes separate separates separated apart ≢ ≠ !=";
const WORDS: &str = "word string suffix witness counterexample extension z w";
const TRUTH_VALUES: &str = "true false yes no";

/// For each part of a clause that says so in known words: whether the two are equal.
/// Reasons are passed over.
pub(super) fn claims_in(clause: &[Said], is_known: impl Fn(&str) -> bool) -> Vec<bool> {
    let ends_part = |at: usize| match (&clause[at], clause.get(at + 1)) {
        // `equal: false` is one part, and so is a bare `equal:`.
        (Said::Sign(token), Some(next)) if token.sign == Sign::Colon => {
            at + 2 < clause.len() && !next.term().is_some_and(|term| is_among(term, TRUTH_VALUES))
        }
        (Said::Sign(token), _) => token.sign == Sign::Comma,
        _ => false,
    };
    let mut claims = Vec::new();
    let mut start = 0;
    for end in (0..clause.len())
        .filter(|&at| ends_part(at))
        .chain([clause.len()])
    {
        let part = &clause[start..end];
        let reason = part
            .iter()
            .position(|own| own.term().is_some_and(opens_reason));
        let part = &part[..reason.unwrap_or(part.len())];
        if part.iter().filter_map(Said::term).all(&is_known) {
            claims.extend(claim_in(part));
        }
        start = end + 1;
    }
    claims
}

fn claim_in(part: &[Said]) -> Option<bool> {
    if part.last()?.sign() == Some(Sign::Colon) {
        return None;
    }
    let terms = || part.iter().filter_map(Said::term);
    let is_negated = terms().any(|term| is_negation(term) || term == "false");
    let of_term = |term| match (is_among(term, EQUAL), is_among(term, DIFFERENT)) {
        (false, false) => None,
        (is_equal, _) => Some(is_equal),
    };
    // "L(A) = L(B)"
    let is_equation =
        |two: &[Said]| [two[0].sign(), two[1].sign()] == [Some(Sign::Close), Some(Sign::Equals)];
    let claim = terms().find_map(of_term);
    match claim.or(part.windows(2).any(is_equation).then_some(true)) {
        Some(claim) => Some(claim != is_negated),
        // "There is no such word."
        None => {
            let mut after_no = terms().skip_while(|term| *term != "no");
            after_no.any(|term| is_among(term, WORDS)).then_some(true)
        }
    }
}
