//! The keys of one problem.

use clap::ValueEnum;
use schemars::JsonSchema;
use serde::Serialize;

use super::Points;
use crate::formats::phrase::quoted;
use crate::formats::state_sets::members;
use crate::formats::yaml::Node;
use crate::formats::{Diagnostic, Plus, Read};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    #[default]
    Any,
    /// Deterministic, and complete unless `allow_partial` is set.
    Dfa,
    /// Without ε-moves.
    Nfa,
    EpsilonNfa,
    Regex,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Credit {
    #[default]
    AllOrNothing,
    Partial,
}

/// What students see. Each level includes those before it.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, ValueEnum, Serialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Feedback {
    Verdict,
    #[default]
    Counterexample,
    Hint,
    Repair,
}

/// A construction to apply to the reference file, which students are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Task {
    SubsetConstruction,
    RemoveEpsilon,
    Minimize,
    Classes,
}

/// A symbol or word, which YAML tools other than nerode take for a number if it looks like one.
#[derive(JsonSchema)]
#[schemars(extend("type" = ["string", "number"]))]
struct Text {}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    pub prompt: Option<String>,
    pub points: Points,
    /// By default, the reference's.
    #[schemars(with = "Option<Vec<Text>>")]
    pub alphabet: Option<Vec<String>>,
    pub kind: Kind,
    pub allow_partial: bool,
    pub max_states: Option<usize>,
    /// The answer must be a DFA with the fewest states.
    pub minimal: bool,
    /// Every state needs a true claim under `means`.
    pub require_means: bool,
    pub credit: Credit,
    /// The share of the score that each broken rule costs.
    #[schemars(range(min = 0, max = 1))]
    pub rule_penalty: Option<f64>,
    pub feedback: Feedback,
    /// Words that the reference must accept.
    #[schemars(with = "Vec<Text>")]
    pub accepts: Vec<String>,
    /// Words that the reference must reject.
    #[schemars(with = "Vec<Text>")]
    pub rejects: Vec<String>,
    /// Patterns of further file names that answer this problem.
    pub files: Vec<String>,
    pub plus: Option<Plus>,
    pub task: Option<Task>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            prompt: None,
            points: Points::ONE,
            alphabet: None,
            kind: Kind::default(),
            allow_partial: false,
            max_states: None,
            minimal: false,
            require_means: false,
            credit: Credit::default(),
            rule_penalty: None,
            feedback: Feedback::default(),
            accepts: Vec::new(),
            rejects: Vec::new(),
            files: Vec::new(),
            plus: None,
            task: None,
        }
    }
}

impl Settings {
    pub(super) const KEYS: [&str; 16] = [
        "prompt",
        "points",
        "alphabet",
        "kind",
        "allow_partial",
        "max_states",
        "minimal",
        "require_means",
        "credit",
        "rule_penalty",
        "feedback",
        "accepts",
        "rejects",
        "files",
        "plus",
        "task",
    ];

    /// These settings, changed by the keys under `node`.
    pub(super) fn with(mut self, node: &Node, source: &str) -> Read<Self> {
        for (key, value) in node.fields(source, &Self::KEYS)? {
            self.set(key, value, source)?;
        }
        Ok(self)
    }

    fn set(&mut self, key: &str, value: &Node, source: &str) -> Read<()> {
        let texts = |what| {
            value
                .items()
                .map(|item| item.text_in(source, what).map(str::to_owned))
                .collect::<Read<Vec<_>>>()
        };
        let words = || {
            if value.is_blank() {
                Err(value.unexpected(source, "a list of words, such as `[\"\", \"01\"]`"))
            } else {
                texts("a word")
            }
        };
        match key {
            "prompt" => self.prompt = Some(value.text_in(source, "text")?.trim().to_owned()),
            "points" => self.points = Points::read(value, source)?,
            "alphabet" => {
                let symbols = value.text().map_or_else(
                    || texts("a symbol"),
                    |typed| Ok(members(typed).into_iter().map(str::to_owned).collect()),
                )?;
                if value.is_blank() || symbols.iter().any(String::is_empty) {
                    return Err(value.unexpected(source, "a list of symbols, none of them empty"));
                }
                self.alphabet = Some(symbols);
            }
            "kind" => self.kind = choice(value, source)?,
            "allow_partial" => self.allow_partial = flag(value, source)?,
            "max_states" => {
                let count = value
                    .text()
                    .and_then(|text| text.parse().ok())
                    .filter(|&count| count > 0);
                self.max_states =
                    Some(count.ok_or_else(|| value.unexpected(source, "a whole number from 1"))?);
            }
            "minimal" => self.minimal = flag(value, source)?,
            "require_means" => self.require_means = flag(value, source)?,
            "credit" => self.credit = choice(value, source)?,
            "rule_penalty" => {
                let share = value
                    .text()
                    .and_then(|text| text.parse().ok())
                    .filter(|share| (0.0..=1.0).contains(share));
                self.rule_penalty = Some(share.ok_or_else(|| {
                    value.unexpected(source, "a share from 0 to 1, such as 0.25")
                })?);
            }
            "feedback" => self.feedback = choice(value, source)?,
            "accepts" => self.accepts = words()?,
            "rejects" => self.rejects = words()?,
            "files" => {
                self.files = texts("a pattern in quotes")?;
                if let Some((pattern, cause)) = self
                    .files
                    .iter()
                    .find_map(|pattern| Some((pattern, globset::Glob::new(pattern).err()?)))
                {
                    let message = format!(
                        "{} is no pattern of file names: {}",
                        quoted(pattern),
                        cause.kind()
                    );
                    return Err(
                        Diagnostic::error("unexpected-value", message).at(source, value.offset)
                    );
                }
            }
            "plus" => self.plus = Some(choice(value, source)?),
            _ => self.task = Some(choice(value, source)?),
        }
        Ok(())
    }

    pub fn needs_minimal(&self) -> bool {
        self.minimal || self.task == Some(Task::Minimize)
    }

    /// The kind, with what the other keys imply.
    pub fn needed_kind(&self) -> Kind {
        match self.task {
            _ if self.needs_minimal() => Kind::Dfa,
            Some(Task::SubsetConstruction) => Kind::Dfa,
            Some(Task::RemoveEpsilon) => Kind::Nfa,
            _ => self.kind,
        }
    }

    /// Many textbooks leave ∅ out of the subset construction, so there only `kind: dfa` asks for it.
    pub fn needs_every_move(&self) -> bool {
        !self.allow_partial && (self.kind == Kind::Dfa || self.needs_minimal())
    }
}

fn flag(value: &Node, source: &str) -> Read<bool> {
    match value.text().map(str::to_ascii_lowercase).as_deref() {
        Some("true" | "yes") => Ok(true),
        Some("false" | "no") => Ok(false),
        _ => Err(value.unexpected(source, "`true` or `false`")),
    }
}

fn choice<T: ValueEnum>(value: &Node, source: &str) -> Read<T> {
    value
        .text()
        .and_then(|text| T::from_str(&text.replace('_', "-"), true).ok())
        .ok_or_else(|| {
            let names: Vec<_> = T::value_variants()
                .iter()
                .filter_map(T::to_possible_value)
                .map(|name| quoted(name.get_name()))
                .collect();
            value.unexpected(source, &format!("one of {}", names.join(", ")))
        })
}
