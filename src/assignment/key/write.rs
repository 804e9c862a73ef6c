//! From an assignment to its key.

use serde_json::Value;

use super::given;
use super::version::{MARK, WORD_LISTS, oldest_for};
use crate::assignment::problem::bad_problem;
use crate::assignment::{Assignment, Problem, Settings};
use crate::automata::{Alphabet, Dfa, Language, Word, least_words, without_first_output};
use crate::formats::write_yaml;
use crate::machine::{Machine, Writes};
use crate::notation::{condition, words};
use crate::text::phrase::spelt;
use crate::text::{Choice, Feedback, Finding, Limit, Limits, yaml};

/// The least words of all are listed, and the least of each verdict, in
/// case one verdict is rare.
const LEAST_WORDS: u8 = 200;
const LEAST_OF_A_VERDICT: u8 = 20;
const LONGEST_WORD: usize = 24;
const WORDS_ON_A_LINE: usize = 8;

/// The text of the key.
pub(crate) fn write(assignment: &Assignment) -> Result<String, Finding> {
    let mut text = "# Check your answers with: nerode check FOLDER -r THIS_FILE\n".to_owned();
    text += &format!("{MARK}: {}\n", oldest_for(assignment));
    if let Some(title) = &assignment.title {
        text += &format!("title: {}\n", yaml::string(title));
    }
    if let Some(best) = assignment.best {
        text += &format!("best: {best}\n");
    }
    let limits = &assignment.limits;
    let entry = |limit: Limit| format!("{}: {}", limit.name(), limits.get(limit));
    let is_written =
        |limit: &Limit| limit.is_original() || limits.get(*limit) != Limits::SUBMISSION.get(*limit);
    let written: Vec<_> = Limit::ALL
        .into_iter()
        .filter(is_written)
        .map(entry)
        .collect();
    text += &format!("limits: {{{}}}\n", written.join(", "));
    text += "problems:\n";
    for problem in &assignment.problems {
        text += &format!("  {}:\n", yaml::scalar(&problem.id));
        text += &rules(problem);
        text += &target(problem, limits)?;
    }
    Ok(text)
}

/// The problem's settings, less the staff's own test words and a choice's answer. No language is among them.
fn rules(problem: &Problem) -> String {
    let symbols = problem.question.alphabet.symbols().iter();
    let public = Settings {
        alphabet: Some(symbols.map(ToString::to_string).collect()),
        accepts: Vec::new(),
        rejects: Vec::new(),
        answer: None,
        ..problem.settings.clone()
    };
    let values = serde_json::to_value(public).unwrap_or_default();
    let mut text = "    rules:\n".to_owned();
    for key in Settings::KEYS {
        match &values[key] {
            Value::Null => {}
            // Version 1 does not have these settings.
            Value::Bool(false) if ["extended", "bonus"].contains(&key) => {}
            // An empty alphabet is not the same as none.
            Value::Array(items) if items.is_empty() && key != "alphabet" => {}
            value => text += &format!("      {key}: {}\n", on_one_line(value)),
        }
    }
    text
}

fn on_one_line(value: &Value) -> String {
    match value {
        Value::String(text) => yaml::scalar(text).into_owned(),
        Value::Array(items) => {
            let items: Vec<_> = items.iter().map(on_one_line).collect();
            format!("[{}]", items.join(", "))
        }
        other => other.to_string(),
    }
}

/// What tells right from wrong, with nothing in it that is secret.
fn target(problem: &Problem, limits: &Limits) -> Result<String, Finding> {
    let refuse = |why: &'static str| bad_problem(&problem.id, why.into());
    let too_large = || {
        let error = refuse("the reference's DFA is too large for a fingerprint");
        error.help("raise `steps` and `memory` under `limits`")
    };
    let question = &problem.question;
    if !problem.settings.exercise().needs_machine {
        return given::write(problem);
    }
    if let Some(condition) = &question.condition {
        return Ok(format!(
            "    condition: {}\n",
            yaml::string(&condition::write(condition))
        ));
    }
    if question.reference().is_none() {
        return Err(refuse("this is a key already"));
    }
    let mut fingerprints = Vec::new();
    for interpretation in question.interpretations() {
        let fingerprint = interpretation.counted().fingerprint.as_ref();
        fingerprints.push(yaml::string(fingerprint.ok_or_else(too_large)?));
    }
    if question.writes == Some(Writes::Moore) {
        // What a right Mealy machine has.
        let later = question
            .minimal_dfa()
            .map(|dfa| without_first_output(&dfa.to_nfa()));
        let later = later.and_then(|nfa| Language::new(nfa, limits.budget()).fingerprint);
        fingerprints.push(yaml::string(&later.ok_or_else(too_large)?));
    }
    let mut text = format!("    fingerprint: {}\n", fingerprints.remove(0));
    if !fingerprints.is_empty() {
        text += &format!("    also: [{}]\n", fingerprints.join(", "));
    }
    if let Some(ignored) = &question.ignored {
        text += &given::block("ignored", &write_yaml(&Machine::numbered(ignored.to_nfa())));
    }
    if let Some(writes) = question.writes {
        text += &format!("    writes: {}\n", writes.name());
        if let Some(dfa) = question
            .minimal_dfa()
            .filter(|_| problem.settings.feedback != Feedback::Verdict)
        {
            let words = least_words(dfa, LEAST_WORDS, |state| dfa.is_accepting(state));
            text += &format!(
                "    accepted: [{}]\n",
                word_list(&words, &question.alphabet)
            );
        }
    } else if problem.is_task() {
        text += &given::write(problem)?;
    } else if problem.settings.feedback != Feedback::Verdict {
        for (key, accepted) in WORD_LISTS {
            let words = question.undisputed(accepted, limits.budget());
            let words = short_words(&words.map_err(|_| too_large())?);
            text += &format!("    {key}: [{}]\n", word_list(&words, &question.alphabet));
        }
    }
    Ok(text)
}

/// Those of a DFA's words that are listed, the least first.
fn short_words(dfa: &Dfa) -> Vec<Word> {
    let mut words = least_words(dfa, LEAST_WORDS, |_| true);
    words.retain(|word| dfa.accepts(word));
    words.extend(least_words(dfa, LEAST_OF_A_VERDICT, |state| {
        dfa.is_accepting(state)
    }));
    words.retain(|word| word.len() <= LONGEST_WORD);
    words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    words.dedup();
    words
}

fn word_list(words: &[Word], alphabet: &Alphabet) -> String {
    let items: Vec<_> = words.iter().map(|word| written(word, alphabet)).collect();
    let lines: Vec<_> = items
        .chunks(WORDS_ON_A_LINE)
        .map(|line| line.join(", "))
        .collect();
    lines.join(",\n      ")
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
    let symbols: Vec<_> = word.iter().map(|symbol| yaml::string(symbol)).collect();
    format!("[{}]", symbols.join(", "))
}
