//! What each problem asks, so that the staff can check it before anyone is graded.

use std::borrow::Cow;

use crate::assignment::{Points, Problem};
use crate::automata::{Budget, Dfa, Word, compare, least_words};
use crate::exercises::{Kind, Question, Reference, Target};
use crate::grade::Grader;
use crate::machine::{Form, Machine};
use crate::notation::condition::{self, the_words};
use crate::text::phrase::{self, counted, quoted, spelt};
use crate::text::{Choice, Message, Role, message};

const WORDS_SHOWN: u8 = 8;
const LONGEST_WORD: usize = 40;

pub(crate) struct Preview<'a> {
    pub(super) problem: &'a Problem,
    pub(super) facts: Vec<Fact>,
    /// The staff's own automaton, or else the minimal DFA. A key has neither.
    pub(super) machine: Option<Cow<'a, Machine>>,
}

pub(super) struct Fact {
    pub label: &'static str,
    pub text: Message,
}

/// One for each problem.
pub(crate) fn previews<'a>(grader: &Grader<'a>) -> Vec<Preview<'a>> {
    let problems = grader.assignment.problems.iter();
    problems
        .map(|problem| Preview::of(problem, grader))
        .collect()
}

impl<'a> Preview<'a> {
    fn of(problem: &'a Problem, grader: &Grader) -> Self {
        let question = &problem.question;
        let budget = grader.assignment.limits.budget();
        let mut preview = Self {
            problem,
            facts: Vec::new(),
            machine: question.reference().and_then(machine_to_show),
        };
        preview.add("asks for", what_is_asked(problem));
        match question.reference() {
            Some(reference) => preview.add_reference(reference, grader),
            None => preview.add_words_of_key(),
        }
        if let Some(ignored) = &question.ignored {
            preview.add("ignores", least(ignored));
        }
        for other in question.readings().iter().skip(1) {
            preview.add("also", other_reading(other, question, budget));
        }
        let problems = grader.assignment.problems.iter();
        let own = question
            .only_fingerprint()
            .filter(|_| problem.settings.task.is_none());
        for earlier in problems.take_while(|earlier| earlier.id != problem.id) {
            if own.is_some() && earlier.question.only_fingerprint() == own {
                preview.add("note", message!("{} has the same language", earlier.id));
            }
        }
        preview
    }

    fn add(&mut self, label: &'static str, text: Message) {
        self.facts.push(Fact { label, text });
    }

    fn add_reference(&mut self, reference: &Reference, grader: &Grader) {
        if let Some(typed) = as_typed(&reference.machine) {
            self.add("stated as", typed);
        }
        if let Some(condition) = grader.condition_of(reference) {
            self.add("language", the_words(&condition));
        }
        let others = reference.others(grader.assignment.limits.budget());
        let (Some(minimal), Some(right), Ok(others)) = (
            &reference.language.canonical,
            &reference.counted().canonical,
            others,
        ) else {
            return self.add(
                "size",
                "its DFA is too large to build within the limits".into(),
            );
        };
        self.add("accepts", least(right));
        self.add("rejects", least(&others));
        let mut size = message!(
            "the minimal DFA has {}",
            counted(minimal.state_count(), "state")
        );
        if minimal.dead_state().is_some() && minimal.state_count() > 1 {
            size.push(", one of them dead");
        }
        self.add("size", size);
    }

    fn add_words_of_key(&mut self) {
        let Target::Sealed { words, .. } = &self.problem.question.target else {
            return;
        };
        for (label, accepted) in [("accepts", true), ("rejects", false)] {
            let listed = words.iter().filter(|listed| listed.accepted == accepted);
            let listed: Vec<_> = listed.map(|listed| listed.word.clone()).collect();
            if !listed.is_empty() {
                self.add(label, in_a_row(&listed));
            }
        }
    }
}

fn machine_to_show(reference: &Reference) -> Option<Cow<'_, Machine>> {
    if !matches!(reference.machine.form, Form::Regex(_)) {
        return Some(Cow::Borrowed(&reference.machine));
    }
    let minimal = reference.language.canonical.as_ref()?;
    Some(Cow::Owned(Machine::numbered(minimal.to_nfa())))
}

/// "a DFA over `0` and `1`, with at most 5 states"
pub(crate) fn what_is_asked(
    Problem {
        settings, question, ..
    }: &Problem,
) -> Message {
    let rules = &question.rules;
    let mut asked = match (settings.task, rules.kind) {
        (Some(task), _) => message!("the task {}", quoted(task.name())),
        (None, Kind::Dfa) if rules.minimal => "a minimal DFA".into(),
        (None, kind) => kind.in_words().into(),
    };
    let symbols = question
        .alphabet
        .symbols()
        .iter()
        .map(|symbol| quoted(symbol));
    asked.push(message!(" over {}", phrase::listed(symbols)));
    if let Some(most) = rules.max_states {
        asked.push(message!(", with at most {}", counted(most, "state")));
    }
    asked
}

/// "1 point", "2.5 points".
pub(crate) fn in_points(points: Points) -> String {
    let plural = if points == Points::ONE { "" } else { "s" };
    format!("{points} point{plural}")
}

fn as_typed(machine: &Machine) -> Option<Message> {
    let text = match &machine.form {
        Form::Condition(stated) => condition::write(stated),
        Form::Regex(text) => text.replace('\n', " "),
        Form::Automaton | Form::Grammar => return None,
    };
    Some(Message::part(Role::Code, &phrase::clipped(&text, 400)))
}

fn other_reading(other: &Reference, question: &Question, budget: Budget) -> Message {
    let name = as_typed(&other.machine).unwrap_or_else(|| "a file".into());
    let Some(reference) = question.reference() else {
        return name;
    };
    let comparison = compare(other.counted(), reference.counted(), budget);
    let mut differences = Vec::new();
    for (verb, words) in [
        ("accepts", comparison.only_left),
        ("rejects", comparison.only_right),
    ] {
        if let Some(word) = words.unwrap_or_default().first() {
            differences.push(message!("{} {}", verb, phrase::word(word)));
        }
    }
    if differences.is_empty() {
        return message!("{}, which is not found to differ from the reference", name);
    }
    message!(
        "{}, which {}, unlike the reference",
        name,
        phrase::listed(differences)
    )
}

fn least(dfa: &Dfa) -> Message {
    match &least_words(dfa, WORDS_SHOWN + 1, |state| dfa.is_accepting(state))[..] {
        [] => "no word".into(),
        words => in_a_row(words),
    }
}

/// With an ellipsis if there are more than are shown.
fn in_a_row(words: &[Word]) -> Message {
    let shown =
        |word: &Word| Message::part(Role::Word, &phrase::clipped(&spelt(word), LONGEST_WORD));
    let mut row = Message::joined(words.iter().take(WORDS_SHOWN.into()).map(shown), ", ");
    if words.len() > WORDS_SHOWN.into() {
        row.push(", …");
    }
    row
}
