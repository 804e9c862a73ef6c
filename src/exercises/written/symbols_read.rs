//! The symbols that a trace says it reads, on its arrows and beside its states.

use super::mentions::StateReader;
use super::scan::label_of;
use super::token::{Sign, Token};
use crate::automata::Word;
use crate::exercises::Question;
use crate::notation::words;

/// The offset of the first that does not fit the problem's word.
///
/// Layouts give prefixes, suffixes or single symbols, so only two things are sure: each is a part
/// of the word, and one symbol for each step spells it.
pub(super) fn first_misfit(
    tokens: &[Token],
    question: &Question,
    reader: &StateReader,
    is_nfa: bool,
) -> Option<usize> {
    let word = question.stated_words.first()?;
    let said = said_in(tokens, question, reader);
    // One step of an NFA may take an equation for each of its states.
    let may_repeat = is_nfa && tokens.iter().any(|token| token.sign == Sign::Equals);
    let are_single = said.iter().all(|(own, _)| own.len() == 1);
    let is_one_for_each = said.len() == word.len() && are_single && !may_repeat;
    let fits = |step: usize, own: &Word| {
        if is_one_for_each {
            own[0] == word[step]
        } else {
            word.windows(own.len()).any(|part| part == own)
        }
    };
    let mut steps = said.iter().enumerate();
    let (_, (_, offset)) = steps.find(|(step, (own, _))| !fits(*step, own))?;
    Some(*offset)
}

/// The words of `-0->`, `δ(q, 0)` and `(q, 01)` in order, with their offsets. None is empty.
fn said_in(tokens: &[Token], question: &Question, reader: &StateReader) -> Vec<(Word, usize)> {
    let mut said = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let typed = match (&tokens[..at], tokens.get(at + 1)) {
            _ if token.sign == Sign::Arrow => label_of(&token.text),
            ([.., before], Some(after)) if before.sign == Sign::Comma && after.text == ")" => {
                Some(token.text.as_str()).filter(|_| !reader.is_state(token))
            }
            _ => None,
        };
        let word = typed.and_then(|typed| words::spell(typed, &question.alphabet));
        if let Some(word) = word.filter(|word| !word.is_empty()) {
            said.push((word, token.offset));
        }
    }
    said
}
