//! From a piece to an answer in words, and what its prose does to the judgement.

use super::token::{MOST_TOKENS, Token};
use super::{scan, yaml};
use crate::exercises::exercise::Answer;
use crate::exercises::{Judgement, Question};
use crate::text::decode::straighten_quotes;
use crate::text::latex::as_plain_lines;
use crate::text::{Code, Finding, Limits, Message, Piece, message};

/// What can be picked out of tokens.
pub(in crate::exercises) trait Jotted: Sized {
    const HOW_TO_TYPE: &str;

    /// The error says why no such answer was found.
    fn read(
        tokens: &[Token],
        question: &Question,
        limits: &Limits,
    ) -> Result<Written<Self>, Message>;

    /// To follow "it was read as".
    fn in_words(&self, question: &Question) -> Message;
}

pub(in crate::exercises) struct Written<T> {
    pub value: T,
    /// The first thing that was passed over, and may bear on the answer.
    pub(super) unread: Option<Token>,
}

impl<T: Jotted> Answer for Written<T> {
    const HOW_TO_TYPE: &str = T::HOW_TO_TYPE;

    fn prepare(piece: &Piece, question: &Question) -> Piece {
        let text = piece.text();
        let is_symbol = |sign| question.alphabet.contains(sign);
        let has_markup =
            text.contains(['\\', '`']) || text.contains("_{") || text.matches('$').count() > 1;
        if yaml::is_meant(piece) {
            piece.cut_out(crate::text::yaml::tidy_answer)
        } else if has_markup && !["$", "\\", "`"].into_iter().any(is_symbol) {
            piece.cut_out(as_plain_lines)
        } else {
            piece.cut_out(straighten_quotes)
        }
    }

    fn read(piece: &Piece, question: &Question, limits: &Limits) -> Result<Self, Finding> {
        let not_found =
            |why| Finding::error(Code::NotUnderstood, why).help(as_help(T::HOW_TO_TYPE));
        T::read(&tokens_of(piece, question, limits)?, question, limits).map_err(not_found)
    }

    fn qualify(&self, judgement: &mut Judgement, question: &Question) {
        if let Some(unread) = &self.unread {
            leave_in_doubt(judgement, self.value.in_words(question), unread);
        }
    }
}

/// The tokens of a prepared piece, of which there is at least one.
pub(in crate::exercises) fn tokens_of(
    piece: &Piece,
    question: &Question,
    limits: &Limits,
) -> Result<Vec<Token>, Finding> {
    let scanner = scan::Scan::new(question);
    let from_yaml = yaml::tokens(piece, &scanner, limits);
    let tokens = from_yaml.unwrap_or_else(|| scanner.tokens(piece.text(), MOST_TOKENS));
    if piece.text().trim().is_empty() {
        return Err(Finding::error(Code::Empty, "the file is empty"));
    }
    if tokens.len() > MOST_TOKENS {
        let message = message!("the answer has more than {} words and signs", MOST_TOKENS);
        return Err(Finding::error(Code::Budget, message));
    }
    Ok(tokens)
}

/// Says how a text was read, and keeps it from losing points.
pub(in crate::exercises) fn leave_in_doubt(
    judgement: &mut Judgement,
    reading: Message,
    unread: &Token,
) {
    judgement.is_from_prose = true;
    if judgement.is_right {
        let note = Finding::note(Code::ReadAs, message!("it was read as {}", reading));
        return judgement.notes.push(note);
    }
    let message = message!(
        "it is not right if it is read as {}, but {} may change what it says",
        reading,
        unread.mention()
    );
    judgement.doubt = Some(Finding::error(Code::NotUnderstood, message).at(unread.offset));
}

/// A help goes on from its finding's sentence, so it has no capital and no last full stop.
fn as_help(sentences: &str) -> Message {
    let (first, rest) = sentences.split_at_checked(1).unwrap_or_default();
    Message::with_backticks(&(first.to_lowercase() + rest.trim_end_matches('.')))
}
