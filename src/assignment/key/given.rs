//! The machines that a key holds for a task.

use super::version::version_for;
use crate::assignment::problem::bad_problem;
use crate::assignment::{Assignment, Problem, Settings};
use crate::automata::Regex;
use crate::documents::{Pick, read_machine};
use crate::exercises::Given;
use crate::formats::write_yaml;
use crate::machine::{Form, Machine};
use crate::notation::{Context, expression};
use crate::text::yaml::{self, Node};
use crate::text::{Code, Finding, Limits, Piece, Source, message};

const KEYS: [&str; 2] = ["given", "second"];
/// Before a machine in hexadecimal, which students are not meant to look at.
const VEIL: &str = "veiled";

/// The lines of a key for a problem's given machines.
pub(super) fn write(problem: &Problem) -> Result<String, Finding> {
    let mut text = String::new();
    for (key, given) in KEYS.iter().zip(&problem.question.given) {
        let machine = &given.reference.machine;
        let written = if !given.is_shown {
            veiled(&write_yaml(machine))
        } else if let (Form::Grammar(rules), 3..) = (&machine.form, version_for(problem)) {
            rules.clone()
        } else if machine.regex.is_some() && version_for(problem) > 1 {
            let why = "its expression cannot be written in a key; state it under `regex`";
            as_expression(machine, problem).ok_or_else(|| bad_problem(&problem.id, why.into()))?
        } else {
            as_automaton(machine)
        };
        text += &block(key, &written);
    }
    Ok(text)
}

/// A text under a key of a problem.
pub(super) fn block(key: &str, text: &str) -> String {
    let mut block = format!("    {key}: |\n");
    for line in text.lines() {
        block.extend(["      ", line, "\n"]);
    }
    block
}

fn as_automaton(machine: &Machine) -> String {
    let mut text = write_yaml(machine);
    // The first release passes over this line, as it does over any unknown key.
    if !machine.jflap_ids.is_empty() {
        let ids: Vec<_> = machine
            .jflap_ids
            .iter()
            .map(|id| yaml::scalar(id))
            .collect();
        text += &format!("jflap_ids: [{}]\n", ids.join(", "));
    }
    text
}

/// As the staff typed it, if that is read back as the same outside its file, or else plainly.
fn as_expression(machine: &Machine, problem: &Problem) -> Option<String> {
    let (Form::Regex(typed), Some(regex)) = (&machine.form, &machine.regex) else {
        return None;
    };
    let symbols = problem.question.alphabet.symbols().iter();
    let symbols: Vec<_> = symbols.map(|symbol| yaml::scalar(symbol)).collect();
    let file = |text: String| {
        let (symbols, text) = (symbols.join(", "), yaml::string(&text));
        format!("alphabet: [{symbols}]\nregex: {text}\n")
    };
    let read_back = |file: &str| -> Option<Regex> { machine_in(file, &problem.settings)?.regex };
    let plainly = expression::write(regex.clone()).ok();
    let mut files = [typed.clone()].into_iter().chain(plainly).map(file);
    files.find(|file| read_back(file).as_ref() == Some(regex))
}

fn veiled(text: &str) -> String {
    let mut veiled = VEIL.to_owned();
    for line in text.as_bytes().chunks(40) {
        veiled.push('\n');
        veiled.extend(line.iter().map(|byte| format!("{byte:02x}")));
    }
    veiled
}

fn unveiled(digits: &str) -> Option<String> {
    let digits: Vec<_> = digits.chars().filter(|c| !c.is_whitespace()).collect();
    let byte = |two: &[char]| u8::from_str_radix(&String::from_iter(two), 16).ok();
    String::from_utf8(digits.chunks(2).map(byte).collect::<Option<_>>()?).ok()
}

/// A problem's given machines, and whether each is shown. `None` if one is damaged.
pub(super) fn read(problem: &Node, settings: &Settings) -> Option<(Vec<Machine>, Vec<bool>)> {
    if settings.exercise().needs_machine {
        problem.get(KEYS[0])?;
    }
    let one = |node: &Node| match node.text()?.strip_prefix(VEIL) {
        Some(digits) => Some((machine_in(&unveiled(digits)?, settings)?, false)),
        None => Some((machine_in(node.text()?, settings)?, true)),
    };
    let nodes = KEYS.iter().filter_map(|key| problem.get(key));
    nodes.map(one).collect()
}

/// The machine in a text of a key.
pub(super) fn machine_in(text: &str, settings: &Settings) -> Option<Machine> {
    let piece = Piece::new(Source::new("machine.yaml", text.to_owned()));
    let context = Context {
        plus: settings.plus,
        ..Context::new(&Limits::OWN_FILES)
    };
    read_machine(&piece, Pick::Only, context).ok()
}

/// A warning for each problem whose solution the key holds, because a task starts from it.
pub(crate) fn given_away(assignment: &Assignment) -> Vec<Finding> {
    let problems = &assignment.problems;
    let mut warnings = Vec::new();
    for secret in problems
        .iter()
        .filter(|problem| !problem.is_task() && !problem.is_by_hand())
    {
        let wanted = secret.question.only_fingerprint();
        let has_it = |given: &Given| given.reference.language.fingerprint.as_ref() == wanted;
        let mut tasks = problems.iter().filter(|_| wanted.is_some());
        if let Some(task) = tasks.find(|task| task.question.given.iter().any(has_it)) {
            let message = message!(
                "students can get a machine with the language of {}, since {} starts from it",
                secret.id,
                task.id
            );
            warnings.push(Finding::warning(Code::BadProblem, message));
        }
    }
    warnings
}
