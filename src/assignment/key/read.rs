//! From a key to an assignment.

use super::version::{MARK, VERSION, WORD_LISTS};
use crate::assignment::file::{problem_entries, read_limits};
use crate::assignment::{Assignment, Problem, Settings};
use crate::automata::{Alphabet, Word};
use crate::documents::{Pick, read_machine};
use crate::exercises::{KeyHolds, ListedWord, Target};
use crate::machine::Machine;
use crate::notation::{Context, words};
use crate::text::decode::to_unicode;
use crate::text::yaml::{self, Node};
use crate::text::{Code, Finding, Limit, Limits, Piece, Source, message};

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
        && version.text() != Some(VERSION)
    {
        let error = version.unexpected(message!("a key of version {}", VERSION));
        return Err(error.help("this key needs a newer nerode"));
    }
    root.fields(&[MARK, "title", "limits", "problems"])?;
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
    Ok(Assignment::new(title, problems, limits))
}

fn read_problem(id: &str, node: &Node, limits: &Limits) -> Result<Problem, Finding> {
    let damaged = || {
        let message = message!("the key's entry for {} is damaged", id);
        let error = Finding::error(Code::BadProblem, message);
        error.help("download it again").at(node.offset)
    };
    node.fields(&["rules", "fingerprint", "given", "accepted", "rejected"])?;
    let settings = Settings::default().with(node.get("rules").ok_or_else(damaged)?)?;
    let alphabet = settings.declared_alphabet().ok_or_else(damaged)?;
    let fingerprint = match node.get("fingerprint").and_then(Node::text) {
        Some(digits) if digits.len() == 64 => digits.to_owned(),
        _ => return Err(damaged()),
    };
    match settings.exercise().key_holds {
        KeyHolds::ShortWords => {
            let words = listed_words(node, &alphabet).ok_or_else(damaged)?;
            Problem::posed(
                id,
                settings,
                alphabet,
                Target::Sealed { fingerprint, words },
            )
        }
        KeyHolds::GivenMachine => {
            let machine = given_machine(node).ok_or_else(damaged)?;
            let problem = Problem::new(id, settings, machine, limits)?;
            if problem.question.fingerprint() != Some(&fingerprint) {
                return Err(damaged());
            }
            Ok(problem)
        }
    }
}

fn given_machine(problem: &Node) -> Option<Machine> {
    let text = problem.get("given")?.text()?;
    let piece = Piece::new(Source::new("given.yaml", text.to_owned()));
    read_machine(&piece, Pick::Only, Context::new(&Limits::OWN_FILES)).ok()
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
