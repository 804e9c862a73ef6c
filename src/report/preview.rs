//! What each problem asks, so that the staff can check it before anyone is graded.

use std::borrow::Cow;

use crate::assignment::{Points, Problem};
use crate::automata::{Budget, Dfa, Word, compare, least_words, written_on};
use crate::exercises::{AnswerKind, Kind, Question, Reference, Solution, Target};
use crate::grade::Grader;
use crate::machine::{Form, Machine};
use crate::notation::condition::{self, Condition, Part, the_words};
use crate::text::phrase::{self, counted, quoted, spelt};
use crate::text::{Message, Role, message};

const WORDS_SHOWN: u8 = 8;
const LONGEST_WORD: usize = 40;

pub(crate) struct Preview<'a> {
    pub(super) problem: &'a Problem,
    pub(super) facts: Vec<Fact>,
    /// With their titles: those that are given, and the solution, which a key lacks.
    pub(super) machines: Vec<(&'static str, Cow<'a, Machine>)>,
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
            machines: Vec::new(),
        };
        preview.add("asks for", what_is_asked(problem));
        match question.reference() {
            Some(_) if question.solution().is_none() && question.given.len() > 1 => {}
            Some(reference) if question.writes.is_some() => preview.add_transducer(reference),
            Some(reference) => preview.add_reference(reference, grader),
            None if question.writes.is_some() => {}
            None if let Some(condition) = &question.condition => {
                preview.add_condition(condition, budget)
            }
            None => preview.add_words_of_key(),
        }
        for item in &problem.settings.rubric {
            preview.add(
                "rubric",
                message!("{} {}", item.points.signed(), item.comment),
            );
        }
        if problem.is_task() || !question.given.is_empty() {
            preview.add_task(budget);
        } else if let Some(machine) = question.reference().and_then(machine_to_show) {
            preview.machines.push(("", machine));
        }
        if let Some(ignored) = &question.ignored {
            preview.add("ignores", least(ignored));
        }
        for other in question.interpretations().iter().skip(1) {
            preview.add("also", other_interpretation(other, question, budget));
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
        if let Some(condition) = grader
            .explainer
            .condition_of(reference, grader.assignment.limits.budget())
            .filter(|own| {
                own.parts()
                    .iter()
                    .all(|part| !matches!(part, Part::Compound(_)))
            })
        {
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

    fn add_condition(&mut self, condition: &Condition, budget: Budget) {
        self.add("stated as", quoted_in_full(&condition::write(condition)));
        for (label, is_inside) in [("accepts", true), ("rejects", false)] {
            let words =
                self.problem
                    .question
                    .least_words(is_inside, usize::from(WORDS_SHOWN) + 1, budget);
            let shown = if words.is_empty() {
                "no short word".into()
            } else {
                in_a_row(&words)
            };
            self.add(label, shown);
        }
        self.add(
            "size",
            "it has no DFA, so each word is tried on the condition".into(),
        );
    }

    fn add_transducer(&mut self, reference: &Reference) {
        let inputs = self
            .problem
            .question
            .short_words()
            .filter(|input| input.len() == 3);
        let example = |input: Word| {
            let written = written_on(&reference.language.nfa, &input).0;
            message!(
                "{} → {}",
                phrase::short_word(&input),
                phrase::short_word(&written)
            )
        };
        self.add(
            "writes",
            Message::joined(inputs.take(WORDS_SHOWN.into()).map(example), ", "),
        );
        if let Some(minimal) = &reference.language.canonical {
            let machine = Machine::of_behaviour(minimal);
            self.add(
                "size",
                message!(
                    "the minimal machine has {}",
                    counted(machine.named_states, "state")
                ),
            );
        }
    }

    fn add_task(&mut self, budget: Budget) {
        let problem = self.problem;
        for (title, machine) in given_machines(problem) {
            match as_typed(machine) {
                Some(typed) if problem.question.given.len() > 1 => self.add("given", typed),
                Some(_) => {}
                None => self.machines.push((title, Cow::Borrowed(machine))),
            }
        }
        match problem.exercise.solve(&problem.question, budget) {
            Some(Solution::Machine(machine)) => {
                self.machines.push(("A solution", Cow::Owned(*machine)))
            }
            Some(Solution::Text(text)) => {
                let lines: Vec<_> = text.lines().map(str::trim).collect();
                self.add("a solution", quoted_in_full(&lines.join("  ")));
            }
            None => {}
        }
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

/// What students start from, each with its title.
pub(crate) fn given_machines(problem: &Problem) -> Vec<(&'static str, &Machine)> {
    const TITLES: [[&str; 3]; 3] = [
        [
            "The given machine",
            "The given expression",
            "The given grammar",
        ],
        [
            "The first machine",
            "The first expression",
            "The first grammar",
        ],
        [
            "The second machine",
            "The second expression",
            "The second grammar",
        ],
    ];
    let given = &problem.question.given;
    let titles = &TITLES[usize::from(given.len() > 1)..];
    let shown = titles.iter().zip(given).filter(|(_, given)| given.is_shown);
    let machines = shown.map(|(titles, given)| (titles, &given.reference.machine));
    let sort = |machine: &Machine| match machine.form {
        Form::Grammar(_) => 2,
        _ => usize::from(machine.regex.is_some()),
    };
    machines
        .map(|(titles, own)| (titles[sort(own)], own))
        .collect()
}

/// The staff's own automaton, or else the minimal DFA.
fn machine_to_show(reference: &Reference) -> Option<Cow<'_, Machine>> {
    if !matches!(reference.machine.form, Form::Regex(_)) {
        return Some(Cow::Borrowed(&reference.machine));
    }
    let minimal = reference.language.canonical.as_ref()?;
    Some(Cow::Owned(Machine::numbered(minimal.to_nfa())))
}

/// "a DFA over `0` and `1`, with at most 5 states"
pub(crate) fn what_is_asked(problem: &Problem) -> Message {
    let question = &problem.question;
    let rules = &question.rules;
    if matches!(
        problem.exercise.answer_kind(),
        AnswerKind::Prose | AnswerKind::Choice
    ) {
        return problem.exercise.asks_for();
    }
    let mut asked = match rules.kind {
        _ if problem.is_task() => message!("{},", problem.exercise.asks_for()),
        Kind::Dfa if rules.minimal => "a minimal DFA".into(),
        kind if rules.minimal => message!("{} with the fewest states", kind.in_words()),
        kind => kind.in_words().into(),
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
    if let Some(most) = rules.max_size {
        asked.push(message!(", with at most {}", counted(most, "symbol")));
    }
    asked
}

/// "10 points, 4 of them by hand", or "2 points, as a bonus".
pub(crate) fn worth(problem: &Problem) -> String {
    let settings = &problem.settings;
    let mut worth = in_points(settings.points);
    if let Some(points) = settings.hand_points().filter(|_| !problem.is_by_hand()) {
        worth += &format!(", {points} of them by hand");
    }
    worth + if settings.bonus { ", as a bonus" } else { "" }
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
        Form::Grammar(rules) => rules.replace('\n', "; "),
        Form::Automaton => return None,
    };
    Some(quoted_in_full(&text))
}

fn quoted_in_full(text: &str) -> Message {
    Message::part(Role::Code, &phrase::clipped(text, 400))
}

fn other_interpretation(other: &Reference, question: &Question, budget: Budget) -> Message {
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
