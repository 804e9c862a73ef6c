//! Give a Mealy or a Moore machine that writes what the reference does.

use std::borrow::Cow;

use super::exercise::{Exercise, Solution};
use super::{
    Automaton, Breach, Fault, Judgement, ListedWord, Question, Reference, Refusal, Setup, Target,
};
use crate::automata::{
    Budget, Language, Spent, Symbol, WrongOutput, accepts, compare, unpaired, without_first_output,
};
use crate::machine::{Machine, Writes};
use crate::text::phrase::{self, counted, quoted};
use crate::text::{Code, Feedback, Finding, Message, message};

pub(super) struct GiveTransducer;

impl Exercise for GiveTransducer {
    type Answer = Automaton;

    fn pose(question: &mut Question, _: &Setup) -> Result<Self, Refusal> {
        match question
            .reference()
            .and_then(|own| choices(&own.machine).next())
        {
            Some(fault) => Err(Refusal::because(message!(
                "in the reference, {}",
                fault.message
            ))),
            None => Ok(Self),
        }
    }

    fn asks_for(&self) -> Message {
        Message::default()
    }

    fn solve(&self, question: &Question, _: Budget) -> Option<Solution> {
        let minimal = Machine::of_behaviour(question.minimal_dfa()?);
        let is_wanted = question
            .rules
            .kind
            .sort_of_transducer()
            .is_none_or(|sort| minimal.writes == Some(sort));
        is_wanted.then(|| Solution::machine(minimal))
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        if answer.machine.writes.is_none() {
            return Ok(open("no outputs were found in it".into()));
        }
        match &question.target {
            _ if question.is_right(&answer.language) => Ok(Judgement::unless(None)),
            Target::References(interpretations) => {
                against_reference(answer, &interpretations[0], budget)
            }
            Target::Sealed { .. } if answer.language.fingerprint.is_none() => Err(Spent::Memory),
            Target::Sealed { words, .. } => Ok(against_listed_words(answer, words)),
        }
    }
}

impl Reference {
    /// A transducer's behaviour, as far as a machine of this sort must have it.
    pub fn behaviour_for(&self, answer: &Machine, budget: Budget) -> Cow<'_, Language> {
        if self.machine.writes == Some(Writes::Moore) && answer.writes != self.machine.writes {
            return Cow::Owned(Language::new(
                without_first_output(&self.language.nfa),
                budget,
            ));
        }
        Cow::Borrowed(&self.language)
    }
}

fn against_reference(
    answer: &Automaton,
    reference: &Reference,
    budget: Budget,
) -> Result<Judgement, Spent> {
    let expected = reference.behaviour_for(&answer.machine, budget);
    let comparison = compare(&answer.language, &expected, budget);
    let words = [comparison.only_left?, comparison.only_right?].concat();
    let differences = words
        .iter()
        .map(|word| WrongOutput::along(word, &answer.language.nfa, &expected.nfa));
    let least =
        differences.min_by_key(|own| (own.is_reference_stuck, own.input.len(), own.input.clone()));
    Ok(match least {
        None => Judgement::unless(None),
        Some(own) if own.is_reference_stuck => open(message!(
            "it writes what the reference does, and also reads {}, on which the reference has no move",
            phrase::word(&own.input)
        )),
        Some(own) => wrong(own, expected.nfa.alphabet().symbols()),
    })
}

fn against_listed_words(answer: &Automaton, words: &[ListedWord]) -> Judgement {
    let is_mealy = answer.machine.writes == Some(Writes::Mealy);
    let expected = words.iter().map(|listed| match &listed.word[..] {
        [first, later @ ..] if is_mealy && unpaired(first).0.is_empty() => later,
        whole => whole,
    });
    let nfa = &answer.language.nfa;
    if let Some(missed) = expected.clone().find(|word| !accepts(nfa, word)) {
        return wrong(
            WrongOutput::along_expected(missed, nfa),
            &Vec::from_iter(expected.flatten().cloned()),
        );
    }
    let message =
        "it writes the right outputs on every short input in the key, so the mistake is in others";
    Judgement {
        notes: vec![
            Finding::note(Code::NoListedWord, message).shown_from(Feedback::Counterexample),
        ],
        ..Judgement::default()
    }
}

/// An output that none of the reference's `pairs` has may be another name for the right one.
fn wrong(mistake: WrongOutput, pairs: &[Symbol]) -> Judgement {
    let is_foreign = |output: &&Symbol| pairs.iter().all(|own| unpaired(own).1 != &***output);
    match mistake.written.iter().find(is_foreign) {
        Some(output) => open(message!(
            "it writes {}, which the reference never does, and may mean another output by it",
            quoted(output)
        )),
        None => Judgement {
            wrong_output: Some(mistake),
            ..Judgement::default()
        },
    }
}

fn open(why: Message) -> Judgement {
    Judgement::open(Finding::error(Code::NotUnderstood, why))
}

/// The rules that a transducer breaks, beside that on its number of states.
pub(super) fn breaches(
    machine: &Machine,
    sort: Writes,
    question: &Question,
    budget: Budget,
) -> Vec<Breach> {
    let mut breaches = Vec::from_iter(Breach::of(Code::Kind, machine, choices(machine)));
    if let Some(asked) = question
        .rules
        .kind
        .sort_of_transducer()
        .filter(|&asked| asked != sort)
    {
        let message = message!(
            "the problem asks for {}, but this is {}",
            asked.in_words(),
            sort.in_words()
        );
        breaches.push(Breach::of_whole(Code::Kind, message));
    }
    let minimal = question
        .rules
        .minimal
        .then(|| Language::new(machine.behaviour(sort), budget).canonical);
    let fewest = minimal
        .flatten()
        .map(|dfa| Machine::of_behaviour(&dfa).named_states);
    if fewest.is_some_and(|fewest| fewest < machine.named_states) {
        let message = message!(
            "it has {}, and could write the same with fewer",
            counted(machine.named_states, "state")
        );
        breaches.push(Breach::of_whole(Code::Minimal, message));
    }
    breaches
}

/// Where it is not deterministic.
fn choices(machine: &Machine) -> impl Iterator<Item = Fault> {
    let second_start = machine.nfa.starts().get(1).map(|&state| {
        Fault::at(
            state,
            message!("{} is a second start state", machine.mention(state)),
        )
    });
    let forks = machine.choices().map(|(state, input)| {
        Fault::at(
            state,
            message!(
                "{} has several moves on {}",
                machine.mention(state),
                quoted(&input)
            ),
        )
    });
    second_start.into_iter().chain(forks)
}
