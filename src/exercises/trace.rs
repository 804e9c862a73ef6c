//! The states that the given machine goes through on a word.

use std::sync::Arc;

use super::exercise::{Exercise, Solution};
use super::setup::stated_word;
use super::slip::{Slip, forgotten_closure};
use super::written::{Set, Steps, mention};
use super::{Judgement, Question, Reference, Refusal, Setup, Share, Shortfall};
use crate::automata::{Budget, Nfa, Spent, StateId, Word, epsilon_closure, step, trace};
use crate::text::phrase::{self, counted, quoted};
use crate::text::{Code, Finding, Message, message, yaml};

const LONGEST_WORD: usize = 200;
const NOT_THE_TRACE: &str = "this is not the trace of the word";

pub(super) struct Trace {
    given: Arc<Reference>,
    word: Word,
    /// At the start, and after each symbol.
    sets: Vec<Vec<StateId>>,
}

impl Exercise for Trace {
    type Answer = Steps;

    const SETTINGS: &[&str] = &["word"];

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let [given] = question.given_automata()?;
        let Some(typed) = setup.word else {
            return Err(Refusal::because("`trace` needs a `word`"));
        };
        let word = stated_word(typed, &question.alphabet)?;
        if word.len() > LONGEST_WORD {
            let why = message!("the `word` may have at most {} symbols", LONGEST_WORD);
            return Err(Refusal::because(why));
        }
        question.stated_words = vec![word.clone()];
        Ok(Self {
            sets: trace(&given.language.nfa, &word).collect(),
            given,
            word,
        })
    }

    fn asks_for(&self) -> Message {
        let each = if self.nfa().is_deterministic() {
            "state"
        } else {
            "set of states"
        };
        message!(
            "the {} at the start and after each symbol of {}",
            each,
            phrase::word(&self.word)
        )
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        let machine = &self.given.machine;
        let written = |set: &Vec<StateId>| {
            let names: Vec<_> = set
                .iter()
                .map(|&own| yaml::scalar(machine.name(own)))
                .collect();
            match &names[..] {
                [only] if self.nfa().is_deterministic() => only.to_string(),
                _ => format!("[{}]", names.join(", ")),
            }
        };
        let steps: Vec<_> = self.sets.iter().map(written).collect();
        Some(Solution::Text(format!("trace: [{}]", steps.join(", "))))
    }

    fn judge(&self, answer: &Self::Answer, _: &Question, _: Budget) -> Result<Judgement, Spent> {
        let steps = &answer.sets;
        let shortfall = self
            .shortfall(steps)
            .or_else(|| self.false_conclusion(answer));
        let mut judgement = Judgement::unless(shortfall);
        if !judgement.is_right && self.is_one_accepting_run(steps) {
            let message =
                "it is one accepting run of the NFA, and not the set of states at each step";
            judgement.doubt = Some(Finding::error(Code::UnclearConstruction, message));
        }
        Ok(judgement)
    }
}

impl Trace {
    fn nfa(&self) -> &Nfa {
        &self.given.language.nfa
    }

    fn mention(&self, states: &[StateId]) -> Message {
        mention(states, &self.given.machine)
    }

    /// A trace may stop where no state is left.
    fn is_right_at(&self, at: usize, steps: &[Set]) -> bool {
        steps.get(at).map_or(&[][..], |set| &set.states) == self.sets[at]
    }

    fn shortfall(&self, steps: &[Set]) -> Option<Shortfall> {
        let due = self.sets.len();
        let first_wrong = (0..due).find(|&at| !self.is_right_at(at, steps));
        let at = first_wrong.or((steps.len() > due).then_some(due))?;
        let lacks_only_start = steps.iter().map(|set| &set.states).eq(&self.sets[1..]);
        let (slip, right) = if lacks_only_start {
            let slip = Slip {
                place: "the start is left out".into(),
                fix: message!("it is {}", self.mention(&self.sets[0])),
            };
            (slip, due - 1)
        } else {
            let right = (0..due).filter(|&at| self.follows_rightly(at, steps));
            (self.slip_at(at, steps), right.count())
        };
        let offset = steps.get(at).or(steps.last()).map(|set| set.offset);
        let mut findings = vec![slip.in_text(Code::TraceStep, NOT_THE_TRACE, offset)];
        if let Some((found, right)) = steps.get(at).zip(self.sets.get(at))
            && epsilon_closure(self.nfa(), &found.states) == *right
        {
            findings.push(forgotten_closure());
        }
        Some(Shortfall {
            findings,
            share: Share::of_parts(right, due.max(steps.len()), "step"),
        })
    }

    /// For a trace whose steps are all right. The conclusion counts as one more.
    fn false_conclusion(&self, answer: &Steps) -> Option<Shortfall> {
        let accepts = self.nfa().any_accepting(self.sets.last()?);
        let &(_, offset) = answer.conclusions.iter().find(|own| own.0 != accepts)?;
        let slip = Slip {
            place: "the steps are right, but the conclusion is wrong".into(),
            fix: message!(
                "the word is {}",
                if accepts { "accepted" } else { "rejected" }
            ),
        };
        let steps = self.sets.len();
        Some(Shortfall {
            findings: vec![slip.in_text(Code::TraceStep, NOT_THE_TRACE, Some(offset))],
            share: Share::new(
                steps as f64 / (steps + 1) as f64,
                "It has all but its conclusion right",
            ),
        })
    }

    /// Whether a step is right after the student's own step before, so that a slip costs once.
    /// Nothing is earned by staying in ∅.
    fn follows_rightly(&self, at: usize, steps: &[Set]) -> bool {
        let (Some(before), Some(set)) = (steps.get(at.wrapping_sub(1)), steps.get(at)) else {
            return self.is_right_at(at, steps) && at <= steps.len();
        };
        let next = step(self.nfa(), &before.states, &self.word[at - 1]);
        self.is_right_at(at, steps) || !before.states.is_empty() && set.states == next
    }

    fn slip_at(&self, at: usize, steps: &[Set]) -> Slip {
        let Some(right) = self.sets.get(at) else {
            return Slip {
                place: "the trace goes on after the word has ended".into(),
                fix: message!("it has the start and {}", counted(self.word.len(), "step")),
            };
        };
        let place = match (at, steps.get(at)) {
            (0, _) => "the start is wrong".into(),
            (_, None) => message!("the trace ends before step {}", at),
            (_, Some(_)) => message!(
                "step {} is wrong, from {} on {}",
                at,
                self.mention(&self.sets[at - 1]),
                quoted(&self.word[at - 1])
            ),
        };
        let fix = message!("it should be {}", self.mention(right));
        Slip { place, fix }
    }

    /// Whether single states, with or without the ε-moves between them, make an accepting run.
    fn is_one_accepting_run(&self, steps: &[Set]) -> bool {
        let nfa = self.nfa();
        let is_one_state = |set: &Set| !set.has_brackets && set.states.len() == 1;
        if nfa.is_deterministic() || !steps.iter().all(is_one_state) {
            return false;
        }
        let Some(first) = steps
            .first()
            .filter(|own| self.sets[0].contains(&own.states[0]))
        else {
            return false;
        };
        // How many symbols may have been read so far.
        let mut counts = vec![0];
        let mut here = epsilon_closure(nfa, &first.states);
        for set in &steps[1..] {
            let state = set.states[0];
            let reads = |&count: &usize| {
                self.word
                    .get(count)
                    .is_some_and(|symbol| step(nfa, &here, symbol).contains(&state))
            };
            let mut next: Vec<_> = counts
                .iter()
                .copied()
                .filter(reads)
                .map(|count| count + 1)
                .collect();
            if nfa.has_epsilon() && here.contains(&state) {
                next.extend(&counts);
            }
            next.sort_unstable();
            next.dedup();
            (counts, here) = (next, epsilon_closure(nfa, &set.states));
        }
        counts.contains(&self.word.len()) && nfa.any_accepting(&here)
    }
}
