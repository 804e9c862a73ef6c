//! The top-level keys, in every spelling.

use crate::machine::Draft;
use crate::text::phrase::{did_you_mean, quoted};
use crate::text::yaml::{Entry, Node};
use crate::text::{Code, Finding, Message, message};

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
    Language,
    /// Of a Moore machine's states.
    Outputs,
    /// FSM Builder's own letter for ε.
    EpsilonSymbol,
    /// Whether FSM Builder adds a state for the missing moves.
    DumpState,
    /// In a key: the numbers by which JFLAP knows the states.
    JflapIds,
    Stack,
    Tape,
    /// Known from other tools, and without bearing on the language.
    Ignored,
}

/// The usual spellings of nerode's own keys, in the order of [`Key`].
const NAMES: [&str; 10] = [
    "type",
    "alphabet",
    "states",
    "start",
    "accept",
    "transitions",
    "regex",
    "means",
    "language",
    "outputs",
];

impl Key {
    /// The key before a line's first colon, if it shows the format. Notes of any kind
    /// open with "Language:".
    pub fn at_start_of(line: &str) -> Option<Self> {
        let (typed, _) = line.split_once(':')?;
        let key = Self::named(typed.trim().trim_matches(['"', '\'']))?;
        (!matches!(key, Self::Ignored | Self::Language | Self::Outputs)).then_some(key)
    }

    /// Letter case, `_`, `-` and spaces make no difference.
    fn named(typed: &str) -> Option<Self> {
        // This is asked of every line of a file, so it does not allocate.
        let mut buffer = [0; 24];
        let mut length = 0;
        for byte in typed.bytes().filter(|byte| !b"_- ".contains(byte)) {
            *buffer.get_mut(length)? = byte.to_ascii_lowercase();
            length += 1;
        }
        Some(match str::from_utf8(&buffer[..length]).ok()? {
            "type" => Self::Type,
            "alphabet" | "inputalphabet" | "sigma" | "Σ" => Self::Alphabet,
            "symbols" | "inputsymbols" => Self::Alphabet,
            "states" => Self::States,
            "start" | "startstate" | "startstates" => Self::Start,
            "initial" | "initialstate" | "initialstates" => Self::Start,
            "accept" | "acceptstate" | "acceptstates" => Self::Accept,
            "accepting" | "acceptingstates" => Self::Accept,
            "final" | "finalstate" | "finalstates" => Self::Accept,
            "transitions" | "delta" | "δ" => Self::Transitions,
            "regex" => Self::Regex,
            "means" => Self::Means,
            "language" => Self::Language,
            "outputs" => Self::Outputs,
            "epsilonsymbol" => Self::EpsilonSymbol,
            "includedumpstate" => Self::DumpState,
            "jflapids" => Self::JflapIds,
            "stackalphabet" | "stacksymbols" | "pda" => Self::Stack,
            "tapealphabet" | "tapealphabetextra" => Self::Tape,
            "tapesymbols" | "rejectstate" => Self::Tape,
            "name" | "title" | "author" | "description" | "comment" => Self::Ignored,
            "$schema" | "allowpartial" => Self::Ignored,
            _ => return None,
        })
    }
}

/// The value under each key.
pub(super) struct Fields<'n, 'a> {
    values: [Option<&'n Node<'a>>; Key::Ignored as usize],
    pub unknown: Vec<&'n Entry<'a>>,
}

impl<'n, 'a> Fields<'n, 'a> {
    /// The fields of a map in which no known key is given twice.
    pub fn of(map: &'n Node<'a>) -> Result<Self, Finding> {
        let entries = map.expect_entries("the fields `start`, `accept` and `transitions`")?;
        let mut fields = Self {
            values: Default::default(),
            unknown: Vec::new(),
        };
        for entry in entries {
            match entry.key.text().and_then(Key::named) {
                None => fields.unknown.push(entry),
                Some(Key::Ignored) => {}
                Some(key) if fields.has(key) => return Err(given_twice(&entry.key)),
                Some(key) => fields.values[key as usize] = Some(&entry.value),
            }
        }
        Ok(fields)
    }

    /// The value under a key, however that was spelt.
    pub fn get(&self, key: Key) -> Option<&'n Node<'a>> {
        self.values[key as usize]
    }

    /// Whether a key is given.
    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// The value under a key that must be there. The error points at any misspelling.
    pub fn required(&self, key: Key) -> Result<&'n Node<'a>, Finding> {
        if let Some(value) = self.get(key) {
            return Ok(value);
        }
        let name = NAMES[key as usize];
        for Entry { key: typed, .. } in &self.unknown {
            if let Some(help) = typed.text().and_then(|text| did_you_mean(text, [name])) {
                let error = Finding::error(Code::UnknownKey, the_unknown_key(typed));
                return Err(error.help(help).at(typed.offset));
            }
        }
        let message = message!("the field `{}` is missing", name);
        let help =
            "a machine needs `start`, `accept` and `transitions`, or else `regex` or `language`";
        Err(Finding::error(Code::MissingKey, message).help(help))
    }

    /// Says that the unknown fields are ignored.
    pub fn warn_of_unknown(&self, draft: &mut Draft) {
        for Entry { key, .. } in self.unknown.iter().take(10) {
            let message = message!("{} is ignored", the_unknown_key(key));
            let help = key.text().and_then(|typed| did_you_mean(typed, NAMES));
            let warning = Finding::warning(Code::UnknownKey, message);
            draft.warn(warning.help_if_any(help).at(key.offset));
        }
    }
}

fn given_twice(key: &Node) -> Finding {
    let name = quoted(key.text().unwrap_or_default());
    let message = message!("the field {} is given twice", name);
    let error = Finding::error(Code::DuplicateKey, message).at(key.offset);
    error.help("keep one; a list holds several states")
}

fn the_unknown_key(key: &Node) -> Message {
    message!("the unknown field {}", quoted(key.text().unwrap_or("{…}")))
}
