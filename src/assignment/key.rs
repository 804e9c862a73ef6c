//! The key: what students need to check an answer exactly, without the solution.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::file::{by_problem, read_limits};
use super::{Assignment, Feedback, Problem, RaisedLimits, Settings, Target, raise};
use crate::automata::{Alphabet, Dfa, Word, least_words};
use crate::formats::phrase::spelt;
use crate::formats::yaml::{self, Node};
use crate::formats::{self, Context, Diagnostic, Format, Limits, Machine, Read, words};

const MARK: &str = "nerode_key";
const VERSION: &str = "1";
/// The least words of all are listed, and the least of each verdict, in case one verdict is rare.
const LEAST_WORDS: u8 = 200;
const LEAST_OF_A_VERDICT: u8 = 20;
const LONGEST_WORD: usize = 24;

pub(super) fn is_key(bytes: &[u8]) -> bool {
    let head = formats::decode::to_unicode(bytes[..bytes.len().min(1024)].to_vec()).0;
    head.lines().any(|line| {
        line.trim_start_matches('\u{feff}')
            .strip_prefix(MARK)
            .is_some_and(|rest| rest.starts_with(':'))
    })
}

pub(crate) fn write(assignment: &Assignment) -> Read<String> {
    let mut text =
        format!("# Check your answers with: nerode check FOLDER -r THIS_FILE\n{MARK}: {VERSION}\n");
    if let Some(title) = &assignment.title {
        let _ = writeln!(text, "title: {}", yaml::string(title));
    }
    let limits = assignment
        .limits
        .entries()
        .map(|(name, value)| format!("{name}: {value}"));
    let _ = writeln!(text, "limits: {{{}}}\nproblems:", limits.join(", "));
    for problem in &assignment.problems {
        let _ = writeln!(text, "  {}:\n    rules:", yaml::scalar(&problem.id));
        let alphabet = Some(
            problem
                .alphabet
                .symbols()
                .iter()
                .map(ToString::to_string)
                .collect(),
        );
        let public = Settings {
            alphabet,
            accepts: Vec::new(),
            rejects: Vec::new(),
            ..problem.settings.clone()
        };
        let rules = serde_json::to_value(public).unwrap_or_default();
        for key in Settings::KEYS.into_iter().filter(|&key| {
            !rules[key].is_null() && (key == "alphabet" || rules[key] != serde_json::json!([]))
        }) {
            let _ = writeln!(text, "      {key}: {}", flow(&rules[key]));
        }
        text += &secret_free_target(problem, &assignment.limits)?;
    }
    Ok(text)
}

fn flow(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::String(text) => yaml::scalar(text).into_owned(),
        serde_json::Value::Array(items) => format!(
            "[{}]",
            items.iter().map(flow).collect::<Vec<_>>().join(", ")
        ),
        other => other.to_string(),
    }
}

fn secret_free_target(problem: &Problem, limits: &Limits) -> Read<String> {
    let refuse = |why: &str| Diagnostic::error("bad-problem", format!("{}: {why}", problem.id));
    let reference = problem
        .reference()
        .ok_or_else(|| refuse("this is a key already"))?;
    let language = &reference.language;
    let (dfa, fingerprint) = language
        .canonical
        .as_ref()
        .zip(language.fingerprint.as_ref())
        .ok_or_else(|| {
            refuse("the reference's DFA is too large for a fingerprint")
                .advice("raise `steps` and `memory` under `limits`")
        })?;
    let mut text = format!("    fingerprint: {}\n", yaml::string(fingerprint));
    if problem.settings.task.is_some() {
        let given = formats::write(&reference.machine, Format::Yaml, limits.budget())
            .map_err(|_| refuse("the given machine cannot be written"))?;
        text += "    given: |\n";
        given
            .lines()
            .for_each(|line| text.extend(["      ", line, "\n"]));
    } else if problem.settings.feedback > Feedback::Verdict {
        for (key, accepted) in [("accepted", true), ("rejected", false)] {
            let written: Vec<_> = short_words(dfa, accepted)
                .iter()
                .map(|word| written(word, &problem.alphabet))
                .collect();
            let lines: Vec<_> = written.chunks(8).map(|line| line.join(", ")).collect();
            let _ = writeln!(text, "    {key}: [{}]", lines.join(",\n      "));
        }
    }
    Ok(text)
}

fn short_words(dfa: &Dfa, accepted: bool) -> Vec<Word> {
    let has_verdict = |state| dfa.is_accepting(state) == accepted;
    let least = least_words(dfa, LEAST_WORDS, |_| true)
        .into_iter()
        .filter(|word| dfa.state_after(word).is_some_and(has_verdict));
    let all = least
        .chain(least_words(dfa, LEAST_OF_A_VERDICT, has_verdict))
        .filter(|word| word.len() <= LONGEST_WORD);
    all.map(|word| (word.len(), word))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .map(|entry| entry.1)
        .collect()
}

/// As text if that is read back as the same word, else as a list of symbols.
fn written(word: &Word, alphabet: &Alphabet) -> String {
    let text = if word.is_empty() {
        String::new()
    } else {
        spelt(word)
    };
    if words::spell(&text, alphabet).as_ref() == Some(word) {
        return yaml::string(&text);
    }
    format!(
        "[{}]",
        word.iter()
            .map(|symbol| yaml::string(symbol))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

pub(super) fn read(bytes: Vec<u8>, raised: RaisedLimits) -> Read<Assignment> {
    let source = &formats::decode::decode(bytes, &Limits::OWN_FILES)?.text;
    let root = yaml::parse(source, &Limits::OWN_FILES)?;
    if let Some(version) = root
        .get(MARK)
        .filter(|version| version.text() != Some(VERSION))
    {
        return Err(version
            .unexpected(source, "a key of version 1")
            .advice("this key needs a newer nerode"));
    }
    root.fields(source, &[MARK, "title", "limits", "problems"])?;
    let limits = raise(
        root.get("limits")
            .map_or(Ok(Limits::SUBMISSION), |limits| read_limits(limits, source))?,
        raised,
    )?;
    let entries = root
        .get("problems")
        .map_or(Ok(Vec::new()), |problems| by_problem(problems, source))?;
    let problems = entries
        .into_iter()
        .map(|(id, _, node)| read_problem(id, node, source, &limits))
        .collect::<Read<Vec<_>>>()?;
    if problems.is_empty() {
        return Err(
            Diagnostic::error("missing-key", "the key has no problems").advice("download it again")
        );
    }
    let title = root.get("title").and_then(Node::text).map(str::to_owned);
    Ok(Assignment {
        title,
        problems,
        others: Vec::new(),
        limits,
        warnings: Vec::new(),
        files: Vec::new(),
    })
}

fn read_problem(id: String, node: &Node, source: &str, limits: &Limits) -> Read<Problem> {
    let damaged = || {
        Diagnostic::error(
            "bad-problem",
            format!("the key's entry for {id} is damaged"),
        )
        .advice("download it again")
        .at(source, node.offset)
    };
    node.fields(
        source,
        &["rules", "fingerprint", "given", "accepted", "rejected"],
    )?;
    let settings = Settings::default().with(node.get("rules").ok_or_else(damaged)?, source)?;
    let alphabet = settings.declared_alphabet().ok_or_else(damaged)?;
    let fingerprint = node
        .get("fingerprint")
        .and_then(Node::text)
        .filter(|text| text.len() == 64)
        .ok_or_else(damaged)?
        .to_owned();
    if settings.task.is_some() {
        let given = node.get("given").and_then(Node::text).ok_or_else(damaged)?;
        let machine: Machine = formats::read_text(
            given.to_owned(),
            "given.yaml",
            Context::new(&Limits::OWN_FILES),
        )
        .map_err(|_| damaged())?;
        let problem = Problem::new(&id, settings, machine, limits)?;
        return if problem.fingerprint() == Some(&fingerprint) {
            Ok(problem)
        } else {
            Err(damaged())
        };
    }
    let mut listed = Vec::new();
    for (key, accepted) in [("accepted", true), ("rejected", false)] {
        for item in node.get(key).into_iter().flat_map(Node::items) {
            let symbols = || {
                item.items()
                    .map(|symbol| symbol.text().map(Into::into))
                    .collect()
            };
            listed.push((
                item.text()
                    .map_or_else(symbols, |text| words::spell(text, &alphabet))
                    .ok_or_else(damaged)?,
                accepted,
            ));
        }
    }
    Ok(Problem {
        id,
        settings,
        alphabet,
        target: Target::Sealed {
            fingerprint,
            words: listed,
        },
    })
}
