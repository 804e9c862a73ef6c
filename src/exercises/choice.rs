//! Multiple choice, and true or false.

use super::exercise::{Exercise, Solution};
use super::written::Picks;
use super::{Judgement, Offered, Question, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Spent};
use crate::text::phrase::{counted, listed, quoted};
use crate::text::{Code, Feedback, Finding, Message, message};

pub(super) struct Choice {
    options: Vec<Offered>,
    /// The numbers of the right options, in order. A key does not hold them.
    right: Option<Vec<usize>>,
}

impl Exercise for Choice {
    type Answer = Picks;

    const SETTINGS: &[&str] = &["options", "answer"];
    const NEEDS_MACHINE: bool = false;

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let options = setup.options.to_vec();
        if options.len() < 2 {
            return Err(Refusal::because(
                "`choice` needs `options`, such as `options: [a, b, c]`",
            ));
        }
        if question.given.len() > 2 {
            return Err(Refusal::of_given(2, "a problem has at most two"));
        }
        let numbers = |names: &[String]| {
            let number = |name: &String| Offered::position(&options, name);
            let mut numbers: Vec<_> = names.iter().map(number).collect::<Option<_>>()?;
            numbers.sort_unstable();
            numbers.dedup();
            Some(numbers)
        };
        let unknown = || Refusal::because("the `answer` is not among the `options`");
        let right = setup
            .answer
            .map(|names| numbers(names).ok_or_else(unknown))
            .transpose()?;
        question.options = options.clone();
        Ok(Self { options, right })
    }

    fn asks_for(&self) -> Message {
        let names = || self.options.iter().map(|option| quoted(&option.name));
        match self.options.len() {
            2 => Message::joined(names(), " or "),
            _ => message!("whichever are right of {}", listed(names())),
        }
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        Some(Solution::Text(self.names(self.right.as_ref()?)))
    }

    fn judge(&self, answer: &Picks, _: &Question, _: Budget) -> Result<Judgement, Spent> {
        let picked: Vec<_> = answer.numbers.iter().copied().collect();
        let own = quoted(&self.names(&picked));
        let Some(right) = &self.right else {
            let why = message!(
                "the answer is read as {}; a key does not hold a choice's answer, so it cannot be checked here",
                own
            );
            return Ok(Judgement::open(Finding::note(Code::NotInKey, why)));
        };
        let hits = picked.iter().filter(|own| right.contains(own)).count();
        let misses = picked.len() - hits;
        let error = Finding::error(
            Code::WrongChoice,
            message!("the choice {} is not right", own),
        );
        let hint = Finding::hint(
            Code::RightAnswer,
            message!("it should be {}", quoted(&self.names(right))),
        );
        let reason = format!(
            "It has {hits} of the {}, and {misses} of the others",
            counted(right.len(), "right option")
        );
        // To tick everything must earn nothing.
        let others = self.options.len() - right.len();
        let value = hits as f64 / right.len().max(1) as f64 - misses as f64 / others.max(1) as f64;
        Ok(Judgement::unless((picked != *right).then(|| Shortfall {
            findings: vec![error, hint.shown_from(Feedback::Repair)],
            share: Share::new(value.max(0.0), reason),
        })))
    }
}

impl Choice {
    fn names(&self, numbers: &[usize]) -> String {
        let names: Vec<_> = numbers
            .iter()
            .map(|&number| &*self.options[number].name)
            .collect();
        if names.is_empty() {
            "none".to_owned()
        } else {
            names.join(", ")
        }
    }
}
