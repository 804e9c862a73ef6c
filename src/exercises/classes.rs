//! One word for each Myhill–Nerode class. The classes are the states
//! of the canonical form.

use super::exercise::{Answer, Exercise};
use super::{Judgement, KeyHolds, Question, Share, Shortfall};
use crate::automata::{Budget, Dfa, Spent, access_words};
use crate::notation::word_list::{self, TypedWord};
use crate::text::phrase::{self, counted};
use crate::text::{Code, Feedback, Finding, Limits, Message, Piece, message};

pub(super) struct Classes;

impl Answer for Vec<TypedWord> {
    const HOW_TO_TYPE: &str = "Write one word on each line. The empty word is ε.";

    fn prepare(piece: &Piece) -> Piece {
        piece.cut_out(word_list::tidy)
    }

    fn read(piece: &Piece, question: &Question, limits: &Limits) -> Result<Self, Finding> {
        word_list::read(piece.text(), &question.alphabet, limits)
    }
}

impl Exercise for Classes {
    type Answer = Vec<TypedWord>;

    const KEY_HOLDS: KeyHolds = KeyHolds::GivenMachine;

    fn pose(question: &mut Question) -> Result<Self, Message> {
        question.given().map(|_| Self)
    }

    fn judge(
        &self,
        words: &Self::Answer,
        question: &Question,
        _: Budget,
    ) -> Result<Judgement, Spent> {
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let mut findings = Vec::new();
        let mut chosen = vec![None; dfa.state_count()];
        for typed in words {
            let class = dfa.state_after(&typed.word).unwrap_or(Dfa::START);
            if let Some(earlier) = chosen[class.index()].replace(typed)
                && findings.is_empty()
            {
                findings.push(same_class(earlier, typed));
            }
        }
        if let Some(class) = dfa.states().find(|class| chosen[class.index()].is_none()) {
            let least_word = phrase::word(&access_words(dfa)(class));
            let exact = message!("a class is missing: that of {}", least_word);
            let exact = Finding::error(Code::MissingClass, exact);
            findings.push(hidden(exact));
        }
        let hit = chosen.iter().flatten().count();
        let listed = words.len();
        let reason = format!(
            "It hits {} with {}",
            counted(hit, "class"),
            counted(listed, "word")
        );
        let share = Share::new(hit as f64 / listed.max(chosen.len()) as f64, reason);
        let is_right = findings.is_empty();
        Ok(Judgement {
            is_right,
            shortfall: (!is_right).then_some(Shortfall { findings, share }),
            ..Judgement::default()
        })
    }
}

fn same_class(earlier: &TypedWord, later: &TypedWord) -> Finding {
    let message = message!(
        "{} and {} are in one class: no suffix tells them apart",
        phrase::word(&earlier.word),
        phrase::word(&later.word)
    );
    hidden(Finding::error(Code::SameClass, message).at(later.offset))
}

/// Whether there are too few words or too many would tell the number of classes.
fn hidden(exact: Finding) -> Finding {
    let vague = Finding::error(Code::WrongClass, "these are not one word for each class");
    vague.detailed_from(Feedback::Counterexample, exact)
}
