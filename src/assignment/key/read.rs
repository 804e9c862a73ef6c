//! From a key to an assignment.

use std::sync::Arc;

use super::given;
use super::version::{MARK, VERSIONS, WORD_LISTS};
use crate::assignment::file::{problem_entries, read_best, read_limits};
use crate::assignment::problem::Leeway;
use crate::assignment::{Assignment, Problem, Settings};
use crate::automata::{Alphabet, Fingerprint, Word, canonical};
use crate::exercises::{Given, ListedWord, Question, Target};
use crate::notation::{Context, Conventions, Notes, condition, words};
use crate::text::decode::to_unicode;
use crate::text::yaml::{self, Node};
use crate::text::{Code, Finding, Limit, Limits, Source, message};

/// Whether a file starts as a key does.
pub(crate) fn is_key(bytes: &[u8]) -> bool {
    let head = to_unicode(bytes[..bytes.len().min(1024)].to_vec()).text;
    let mark = format!("{MARK}:");
    head.lines()
        .any(|line| line.trim_start_matches('\u{feff}').starts_with(&mark))
}

/// The assignment that a key is for. The `raised` limits win over its own.
pub(crate) fn read(bytes: Vec<u8>, raised: &[(Limit, u64)]) -> Result<Assignment, Finding> {
    let source = Source::decode("", bytes, &Limits::OWN_FILES)?.without_fence();
    parse(&source.text, raised).map_err(|error| source.locate(error))
}

fn parse(text: &str, raised: &[(Limit, u64)]) -> Result<Assignment, Finding> {
    let root = yaml::parse(text, &Limits::OWN_FILES)?;
    if let Some(version) = root.get(MARK)
        && !VERSIONS.contains(&version.text().unwrap_or_default())
    {
        let error = version.unexpected(message!("a key of version {}", VERSIONS.join(" or ")));
        return Err(error.help("this key needs a newer nerode"));
    }
    root.fields(&[MARK, "title", "best", "limits", "problems"])?;
    let limits = read_limits(&root)?.with_all(raised);
    let mut problems = Vec::new();
    for entry in problem_entries(&root)? {
        problems.push(read_problem(entry.id, entry.keys, &limits)?);
    }
    if problems.is_empty() {
        let error = Finding::error(Code::MissingKey, "the key has no problems");
        return Err(error.help("download it again"));
    }
    let title = root.get("title").and_then(Node::text).map(str::to_owned);
    Ok(Assignment {
        best: read_best(&root)?,
        ..Assignment::new(title, problems, limits)
    })
}

fn read_problem(id: &str, node: &Node, limits: &Limits) -> Result<Problem, Finding> {
    let damaged = || {
        let message = message!("the key's entry for {} is damaged", id);
        let error = Finding::error(Code::BadProblem, message);
        error.help("download it again").at(node.offset)
    };
    let known = [
        "rules",
        "fingerprint",
        "also",
        "ignored",
        "given",
        "second",
        "accepted",
        "rejected",
        "condition",
        "writes",
    ];
    node.fields(&known)?;
    let settings = Settings::default().with(node.get("rules").ok_or_else(damaged)?)?;
    let alphabet = settings.declared_alphabet().ok_or_else(damaged)?;
    if let Some(text) = node.get("condition").and_then(Node::text) {
        let context = Context {
            alphabet: Some(&alphabet),
            plus: settings.plus,
            ..Context::new(limits)
        };
        let condition = condition::parse(text, Conventions::plain(context), &mut Notes::default());
        return Problem::of_condition(id, settings, condition.map_err(|_| damaged())?, limits);
    }
    let has_language = settings.exercise().needs_machine;
    if has_language && settings.task.is_none() {
        let fingerprints = fingerprints(node).ok_or_else(damaged)?;
        let question = sealed_question(node, &settings, alphabet, fingerprints);
        return Problem::posed(id, settings, question.ok_or_else(damaged)?, limits);
    }
    let (machines, are_shown) = given::read(node, &settings).ok_or_else(damaged)?;
    let mut problem = Problem::new(id, settings, machines, Leeway::default(), limits)?;
    if problem.settings.task.is_none() {
        // The machines that a key has for a proof are given, since it holds no reference.
        let interpretations = problem.question.interpretations().iter().cloned();
        problem.question.given = interpretations.map(Given::new).collect();
    }
    for (given, is_shown) in problem.question.given.iter_mut().zip(are_shown) {
        given.is_shown = is_shown;
    }
    let is_as_written = |written: Vec<_>| problem.question.only_fingerprint() == written.first();
    if has_language && !fingerprints(node).is_some_and(is_as_written) {
        return Err(damaged());
    }
    Ok(problem)
}

/// That of a problem whose reference is secret. `None` if its entry is damaged.
fn sealed_question(
    problem: &Node,
    settings: &Settings,
    alphabet: Alphabet,
    fingerprints: Vec<Fingerprint>,
) -> Option<Question> {
    let target = Target::Sealed {
        fingerprints,
        words: listed_words(problem, &alphabet)?,
    };
    let mut ignored = None;
    if let Some(node) = problem.get("ignored") {
        let machine = given::machine_in(node.text()?, settings)?;
        let minimal = canonical(&machine.nfa.over(&alphabet), Limits::OWN_FILES.budget());
        ignored = Some(Arc::new(minimal.ok()?));
    }
    let writes = problem
        .get("writes")
        .map(Node::expect_choice)
        .transpose()
        .ok()?;
    Some(settings.question(alphabet, target, ignored, writes))
}

/// The reference's, and those of the other interpretations.
fn fingerprints(problem: &Node) -> Option<Vec<Fingerprint>> {
    let others = problem.get("also").into_iter().flat_map(Node::items);
    let nodes = [problem.get("fingerprint")?].into_iter().chain(others);
    let digits = nodes.map(|node| node.text().filter(|digits| digits.len() == 64));
    digits.map(|digits| digits.map(str::to_owned)).collect()
}

fn listed_words(problem: &Node, alphabet: &Alphabet) -> Option<Vec<ListedWord>> {
    let mut listed = Vec::new();
    for (key, accepted) in WORD_LISTS {
        for item in problem.get(key).into_iter().flat_map(Node::items) {
            listed.push(ListedWord {
                word: word_in(item, alphabet)?,
                accepted,
            });
        }
    }
    Some(listed)
}

/// As text, or as a list of symbols.
fn word_in(item: &Node, alphabet: &Alphabet) -> Option<Word> {
    match item.text() {
        Some(text) => words::spell(text, alphabet),
        None => item
            .items()
            .map(|symbol| Some(symbol.text()?.into()))
            .collect(),
    }
}
