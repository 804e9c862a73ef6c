//! The top-level keys, in every spelling.

use crate::formats::draft::Draft;
use crate::formats::phrase::{did_you_mean, quoted};
use crate::formats::yaml::Node;
use crate::formats::{Diagnostic, Read};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Type,
    Alphabet,
    States,
    Start,
    Accept,
    Transitions,
    Regex,
    Means,
    /// FSM Builder's own letter for ε.
    EpsilonSymbol,
    Stack,
    Tape,
    /// Known from other tools, and without bearing on the language.
    Ignored,
}

const NAMES: [&str; 8] = [
    "type",
    "alphabet",
    "states",
    "start",
    "accept",
    "transitions",
    "regex",
    "means",
];

fn key(typed: &str) -> Option<Key> {
    let mut buffer = [0; 24];
    let mut length = 0;
    for byte in typed.bytes().filter(|byte| !b"_- ".contains(byte)) {
        *buffer.get_mut(length)? = byte.to_ascii_lowercase();
        length += 1;
    }
    Some(match str::from_utf8(&buffer[..length]).ok()? {
        "type" => Key::Type,
        "alphabet" | "inputalphabet" | "inputsymbols" | "symbols" | "sigma" | "Σ" => Key::Alphabet,
        "states" => Key::States,
        "start" | "startstate" | "startstates" | "initial" | "initialstate" | "initialstates" => {
            Key::Start
        }
        "accept" | "acceptstate" | "acceptstates" | "accepting" | "acceptingstates" | "final"
        | "finalstate" | "finalstates" => Key::Accept,
        "transitions" | "delta" | "δ" => Key::Transitions,
        "regex" => Key::Regex,
        "means" => Key::Means,
        "epsilonsymbol" => Key::EpsilonSymbol,
        "stackalphabet" | "stacksymbols" | "pda" => Key::Stack,
        "tapealphabet" | "tapealphabetextra" | "tapesymbols" | "rejectstate" => Key::Tape,
        "name" | "title" | "author" | "description" | "comment" | "$schema" | "allowpartial"
        | "includedumpstate" => Key::Ignored,
        _ => return None,
    })
}

/// Whether a line shows that its file is YAML.
pub(in crate::formats) fn starts_with_key(line: &str) -> bool {
    let typed = line
        .split_once(':')
        .map(|parts| parts.0.trim().trim_matches(['"', '\'']));
    typed.and_then(key).is_some_and(|key| key != Key::Ignored)
}

/// The value under each key.
pub(super) struct Fields<'n, 'a> {
    values: [Option<&'n Node<'a>>; Key::Ignored as usize],
    pub unknown: Vec<&'n (Node<'a>, Node<'a>)>,
}

impl<'n, 'a> Fields<'n, 'a> {
    pub fn of(root: &'n Node<'a>, draft: &Draft) -> Read<Self> {
        let entries = root.entries().ok_or_else(|| {
            root.unexpected(draft.text, "the keys `start`, `accept` and `transitions`")
        })?;
        let mut fields = Self {
            values: Default::default(),
            unknown: Vec::new(),
        };
        for entry @ (name, value) in entries {
            match name.text().and_then(key) {
                Some(Key::Ignored) => {}
                Some(key) if fields.values[key as usize].replace(value).is_none() => {}
                Some(_) => {
                    let message = format!(
                        "the key {} is given twice",
                        quoted(name.text().unwrap_or_default())
                    );
                    return Err(draft
                        .error("duplicate-key", message, name.offset)
                        .advice("keep one; a list holds several states"));
                }
                None => fields.unknown.push(entry),
            }
        }
        Ok(fields)
    }

    pub fn get(&self, key: Key) -> Option<&'n Node<'a>> {
        self.values[key as usize]
    }

    pub fn required(&self, key: Key, draft: &Draft) -> Read<&'n Node<'a>> {
        self.get(key).ok_or_else(|| {
            let name = NAMES[key as usize];
            let misspelt = self
                .unknown
                .iter()
                .find_map(|(typed, _)| Some((typed, did_you_mean(typed.text()?, [name])?)));
            match misspelt {
                Some((typed, help)) => draft
                    .error("unknown-key", unknown(typed), typed.offset)
                    .help(help),
                None => Diagnostic::error("missing-key", format!("the key `{name}` is missing"))
                    .advice("a machine needs `start`, `accept` and `transitions`, or else `regex`"),
            }
        })
    }

    pub fn warn_of_unknown(&self, draft: &mut Draft) {
        for (typed, _) in self.unknown.iter().take(10) {
            let help = typed.text().and_then(|typed| did_you_mean(typed, NAMES));
            draft.warn(
                Diagnostic::warning("unknown-key", unknown(typed) + " is ignored").help(help),
                typed.offset,
            );
        }
    }
}

fn unknown(key: &Node) -> String {
    format!("the unknown key {}", quoted(key.text().unwrap_or("{…}")))
}
