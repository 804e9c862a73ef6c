//! What the words round an expression say of it.

use super::stretches::Token;
use super::title::Opening;
use crate::text::numbering::is_among;

/// What is said after one of these, to the end of its clause, is given as a result.
const ANNOUNCING_WORDS: &str = "is be get obtain gives becomes expression regex re therefore \
    thus hence so ist est es é 为 是";
const REASON_WORDS: &str = "where which because since as";
/// Between two expressions, these make one language of them, or offer a choice.
const LINKING_WORDS: &str = "or followed except minus plus union";
/// Before an expression, these make another language of it, or say that it is not the answer.
const DENYING_WORDS: &str = "complement reverse reversal negation opposite except excluding not";
/// After an expression, these do the same.
const RETRACTING_WORDS: &str =
    "complemented reversed backwards negated inverted wrong incorrect fails";
/// These may stand between such a word and its expression.
const WORDS_BETWEEN: &str = "of the in for by from to those words strings language matching \
    matched described is was but then";
/// After several expressions, these may say that the answer is made of them all.
const GATHERING_WORDS: &str = "union combine combined combining together concatenate";
/// A question that starts so gives an expression, and asks for something else.
const ASKING_WORDS: &str = "simplify convert describe";

/// Whether a word says that a result follows it at once.
pub(super) fn announces(word: &str, later: &[Token]) -> bool {
    !matches!(later.first(), Some(Token::Word(_))) && is_among(word, ANNOUNCING_WORDS)
}

/// Whether a word may make one answer of the expressions before it.
pub(super) fn gathers(word: &str) -> bool {
    word.len() > 4 && is_among(word, GATHERING_WORDS)
}

/// Whether a line restates a question about an expression.
pub(super) fn asks(tokens: &[Token]) -> bool {
    matches!(tokens.first(), Some(Token::Word(word)) if is_among(word, ASKING_WORDS))
}

/// Whether a word is that of "Answer:", "the answer is" or "the final expression".
pub(super) fn says_answer(word: &str, later: &[Token]) -> bool {
    let is_answer = || Opening::of_word(word) == Some(Opening::Answer);
    match later.first() {
        Some(Token::Stop(':' | '：')) => is_answer(),
        Some(Token::Word(next)) if word == "final" => {
            is_among(next, "answer expression regex regular result")
        }
        Some(Token::Word(next)) => next == "is" && is_answer(),
        _ => false,
    }
}

/// Whether the clause ends before these tokens. After a comma, a list may go on.
pub(super) fn ends_clause(later: &[Token]) -> bool {
    match later {
        [Token::Stop(','), Token::Stretch(_), ..] => false,
        [Token::Word(word), ..] | [Token::Stop(','), Token::Word(word), ..] => {
            is_among(word, REASON_WORDS)
        }
        [] | [Token::Stop(_), ..] => true,
        [Token::Stretch(_), ..] => false,
    }
}

/// Whether the words on either side of an expression change its language or take it back, as
/// "the complement of", "or $b$" and "is wrong" do.
pub(super) fn qualifies(earlier: &[Token], later: &[Token]) -> bool {
    use Token::{Stretch, Word};
    let is_linked_before = match earlier {
        [.., Word(other), Word(than)] if other == "other" => than == "than",
        [.., Word(all), Word(but)] if but == "but" => is_among(all, "all everything anything"),
        [.., Stretch(_), Word(word)] | [.., Stretch(_), Word(word), Word(_)] => {
            is_among(word, LINKING_WORDS)
        }
        _ => false,
    };
    let is_linked_after = match later {
        [Word(word), Stretch(_), ..] | [Word(word), Word(_), Stretch(_), ..] => {
            is_among(word, LINKING_WORDS)
        }
        _ => false,
    };
    // As in "My first try, $a$, is wrong".
    let after_comma = match later {
        [Token::Stop(','), rest @ ..] => rest,
        _ => later,
    };
    is_linked_before
        || is_linked_after
        || leads_to(earlier.iter().rev(), DENYING_WORDS)
        || leads_to(after_comma.iter(), RETRACTING_WORDS)
}

/// Whether the first of these tokens that says something is a word of the list.
fn leads_to<'t>(tokens: impl Iterator<Item = &'t Token>, list: &str) -> bool {
    const MOST_BETWEEN: usize = 5;
    let is_in = |token: &Token, list| matches!(token, Token::Word(word) if is_among(word, list));
    let mut near = tokens.take(MOST_BETWEEN + 1);
    let first = near.find(|token| !is_in(token, WORDS_BETWEEN));
    first.is_some_and(|token| is_in(token, list))
}
