//! One word for each Myhill–Nerode class. The classes are the states
//! of the canonical form.

use super::exercise::{Exercise, Solution};
use super::written::{Listed, Representatives, as_typed};
use super::{Judgement, Question, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Spent, access_words};
use crate::text::phrase::{self, counted};
use crate::text::{Code, Feedback, Finding, Message, message};

pub(super) struct Classes;

impl Exercise for Classes {
    type Answer = Representatives;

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
        Representatives { words, .. }: &Representatives,
        question: &Question,
        _: Budget,
    ) -> Result<Judgement, Spent> {
        let dfa = question.minimal_dfa().ok_or(Spent::Memory)?;
        let mut findings = Vec::new();
        let mut chosen = vec![None; dfa.state_count()];
        for typed in words {
            let Some(class) = typed
                .word
                .as_ref()
                .ok()
                .and_then(|word| dfa.state_after(word))
            else {
                let message = message!("{} is not a word over the alphabet", typed.mention());
                findings.push(Finding::error(Code::BadWord, message).at(typed.offset));
                continue;
            };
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

fn same_class(earlier: &Listed, later: &Listed) -> Finding {
    let message = message!(
        "{} and {} are in one class: no suffix tells them apart",
        earlier.mention(),
        later.mention()
    );
    hidden(Finding::error(Code::SameClass, message).at(later.offset))
}

/// Whether there are too few words or too many would tell the number of classes.
fn hidden(exact: Finding) -> Finding {
    let vague = Finding::error(Code::WrongClass, "these are not one word for each class");
    vague.detailed_from(Feedback::Counterexample, exact)
}
