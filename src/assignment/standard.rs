//! What the answers to a problem are judged against, as a digest that a mark can record.

use serde_json::{Value, json};

use super::Settings;
use crate::automata::fingerprint;
use crate::exercises::{Given, Question, Target};
use crate::notation::condition;
use crate::text::digest::digest;

/// No change of these makes a mark doubtful. A mark records the points apart.
const WITHOUT_BEARING: [&str; 9] = [
    "prompt", "points", "alphabet", "feedback", "accepts", "rejects", "files", "bonus", "pictures",
];

/// It goes by languages, so another way of writing the same reference gives the same digest.
pub(super) fn digest_of_standard(settings: &Settings, question: &Question) -> String {
    let mut right: Vec<_> = match &question.target {
        Target::Sealed { fingerprints, .. } => fingerprints.iter().map(Some).collect(),
        Target::References(interpretations) => {
            let counted = interpretations
                .iter()
                .map(|interpretation| interpretation.counted());
            counted.map(|own| own.fingerprint.as_ref()).collect()
        }
    };
    right.sort();
    let outline = |Given { reference, .. }: &Given| {
        let states = reference.machine.nfa.state_count();
        json!([reference.language.fingerprint, states])
    };
    let given: Vec<_> = question.given.iter().map(outline).collect();
    let symbols: Vec<&str> = question
        .alphabet
        .symbols()
        .iter()
        .map(|own| &**own)
        .collect();
    let ignored = question.ignored.as_deref().map(fingerprint);
    let mut rules = rules_set(settings);
    rules.extend(
        question
            .condition
            .iter()
            .map(|own| ("language", condition::write(own).into())),
    );
    digest(json!([symbols, right, ignored, given, rules]).to_string())
}

/// Settings at their defaults are left out, so that a new setting changes no digest.
fn rules_set(settings: &Settings) -> Vec<(&'static str, Value)> {
    let (own, usual) = (json!(settings), json!(Settings::default()));
    let is_set = |key: &&str| !WITHOUT_BEARING.contains(key) && own[key] != usual[key];
    let mut keys: Vec<_> = Settings::KEYS.into_iter().filter(is_set).collect();
    keys.sort_unstable();
    keys.into_iter()
        .map(|key| (key, own[key].clone()))
        .collect()
}
