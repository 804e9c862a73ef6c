//! One word for each Myhill–Nerode class. The classes are the states
//! of the canonical form.

use super::exercise::{Answer, Exercise, Solution};
use super::written::{self, Listed, Token, all_words, as_typed};
use super::{Judgement, Question, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Dfa, Spent, access_words};
use crate::notation::word_list::{self, TypedWord};
use crate::text::phrase::{self, counted, listed};
use crate::text::{Code, Feedback, Finding, Limits, Message, Piece, message};

pub(super) struct Classes;

pub(super) struct WordList {
    words: Vec<TypedWord>,
    /// The first of the prose, if the words were picked out of some.
    prose: Option<Token>,
}

impl Answer for WordList {
    const HOW_TO_TYPE: &str = "Write one word on each line. The empty word is ε.";

    fn prepare(piece: &Piece, _: &Question) -> Piece {
        piece.cut_out(word_list::tidy)
    }

    fn read(piece: &Piece, question: &Question, limits: &Limits) -> Result<Self, Finding> {
        let error = match word_list::read(piece.text(), &question.alphabet, limits) {
            Ok(words) => return Ok(Self { words, prose: None }),
            Err(error) => error,
        };
        let tokens = written::tokens_of(piece, question, limits).unwrap_or_default();
        let (found, prose) = all_words(&tokens, question, limits).ok_or(error)?;
        let typed = |Listed { word, offset, .. }| {
            Some(TypedWord {
                word: word.ok()?,
                offset,
            })
        };
        Ok(Self {
            words: found.into_iter().filter_map(typed).collect(),
            prose: Some(prose),
        })
    }

    fn qualify(&self, judgement: &mut Judgement, _: &Question) {
        if let Some(prose) = &self.prose {
            let words = self.words.iter().map(|typed| phrase::word(&typed.word));
            written::leave_in_doubt(judgement, listed(words), prose);
        }
    }
}

impl Exercise for Classes {
    type Answer = WordList;

    fn pose(question: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        question.given_machines::<1>().map(|_| Self)
    }

    fn asks_for(&self) -> Message {
        "one word for each Myhill–Nerode class".into()
    }

    fn solve(&self, question: &Question, _: Budget) -> Option<Solution> {
        let dfa = question.minimal_dfa()?;
        let least_word = access_words(dfa);
        let words: Vec<_> = dfa
            .states()
            .map(|class| as_typed(&least_word(class)))
            .collect();
        Some(Solution::Text(format!("classes: [{}]", words.join(", "))))
    }

    fn judge(
        &self,
        WordList { words, .. }: &WordList,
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
        let shortfall = (!findings.is_empty()).then_some(Shortfall { findings, share });
        Ok(Judgement::unless(shortfall))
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
