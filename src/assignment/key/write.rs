//! From an assignment to its key.

use serde_json::Value;

use super::version::{MARK, VERSION, WORD_LISTS};
use crate::assignment::problem::bad_problem;
use crate::assignment::{Assignment, Problem, Settings};
use crate::automata::{Alphabet, Dfa, Word, least_words};
use crate::exercises::KeyHolds;
use crate::formats::write_yaml;
use crate::notation::words;
use crate::text::phrase::spelt;
use crate::text::{Feedback, Finding, Limit, yaml};

/// The least words of all are listed, and the least of each verdict, in
/// case one verdict is rare.
const LEAST_WORDS: u8 = 200;
const LEAST_OF_A_VERDICT: u8 = 20;
const LONGEST_WORD: usize = 24;
const WORDS_ON_A_LINE: usize = 8;

/// The text of the key.
pub(crate) fn write(assignment: &Assignment) -> Result<String, Finding> {
    let mut text = "# Check your answers with: nerode check FOLDER -r THIS_FILE\n".to_owned();
    text += &format!("{MARK}: {VERSION}\n");
    if let Some(title) = &assignment.title {
        text += &format!("title: {}\n", yaml::string(title));
    }
    let limits = &assignment.limits;
    let entry = |limit: Limit| format!("{}: {}", limit.name(), limits.get(limit));
    text += &format!("limits: {{{}}}\n", Limit::ALL.map(entry).join(", "));
    text += "problems:\n";
    for problem in &assignment.problems {
        text += &format!("  {}:\n", yaml::scalar(&problem.id));
        text += &rules(problem);
        text += &target(problem)?;
    }
    Ok(text)
}

/// The problem's settings, less the staff's own test words.
fn rules(problem: &Problem) -> String {
    let symbols = problem.question.alphabet.symbols().iter();
    let public = Settings {
        alphabet: Some(symbols.map(ToString::to_string).collect()),
        accepts: Vec::new(),
        rejects: Vec::new(),
        ..problem.settings.clone()
    };
    let values = serde_json::to_value(public).unwrap_or_default();
    let mut text = "    rules:\n".to_owned();
    for key in Settings::KEYS {
        match &values[key] {
            Value::Null => {}
            // The first release refuses a key with a setting that it does not have.
            Value::Bool(false) if key == "extended" => {}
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
fn target(problem: &Problem) -> Result<String, Finding> {
    let refuse = |why: &'static str| bad_problem(&problem.id, why.into());
    let question = &problem.question;
    let Some(reference) = question.reference() else {
        return Err(refuse("this is a key already"));
    };
    let language = &reference.language;
    let (Some(dfa), Some(fingerprint)) = (&language.canonical, &language.fingerprint) else {
        let error = refuse("the reference's DFA is too large for a fingerprint");
        return Err(error.help("raise `steps` and `memory` under `limits`"));
    };
    let mut text = format!("    fingerprint: {}\n", yaml::string(fingerprint));
    match problem.settings.exercise().key_holds {
        KeyHolds::GivenMachine => {
            text += "    given: |\n";
            for line in write_yaml(&reference.machine).lines() {
                text.extend(["      ", line, "\n"]);
            }
            // The first release passes over this line, as it does over any unknown key.
            let ids = &reference.machine.jflap_ids;
            if !ids.is_empty() {
                let ids: Vec<_> = ids.iter().map(|id| yaml::scalar(id)).collect();
                text += &format!("      jflap_ids: [{}]\n", ids.join(", "));
            }
        }
        KeyHolds::ShortWords if problem.settings.feedback == Feedback::Verdict => {}
        KeyHolds::ShortWords => {
            for (key, accepted) in WORD_LISTS {
                let list = word_list(&short_words(dfa, accepted), &question.alphabet);
                text += &format!("    {key}: [{list}]\n");
            }
        }
    }
    Ok(text)
}

/// The words to list that have this verdict, the least first.
fn short_words(dfa: &Dfa, accepted: bool) -> Vec<Word> {
    let has_verdict = |state| dfa.is_accepting(state) == accepted;
    let mut words = least_words(dfa, LEAST_WORDS, |_| true);
    words.retain(|word| dfa.state_after(word).is_some_and(has_verdict));
    words.extend(least_words(dfa, LEAST_OF_A_VERDICT, has_verdict));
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
