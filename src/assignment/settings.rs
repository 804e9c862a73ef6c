//! The keys of one problem.

use std::path::Path;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::Points;
use super::statement::Statement;
use crate::automata::{Alphabet, Budget, Dfa};
use crate::exercises::{Kind, Operation, Question, Rules, Setup, Target, Task};
use crate::notation::Plus;
use crate::text::{Choice, Feedback};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Credit {
    #[default]
    AllOrNothing,
    Partial,
}

impl Choice for Credit {
    fn all() -> impl Iterator<Item = Self> {
        [Self::AllOrNothing, Self::Partial].into_iter()
    }

    fn name(self) -> &'static str {
        match self {
            Self::AllOrNothing => "all-or-nothing",
            Self::Partial => "partial",
        }
    }
}

/// A symbol or word, which YAML tools other than nerode take for a
/// number if it looks like one.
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
    /// An answer may use intersection, complement and difference.
    pub extended: bool,
    /// Less than full marks is rounded down to a multiple of this.
    pub step: Option<Points>,
    /// A condition, in place of a reference file.
    #[serde(skip_serializing)]
    #[schemars(with = "Option<String>")]
    pub language: Option<Statement>,
    /// A regular expression, in place of a reference file.
    #[serde(skip_serializing)]
    #[schemars(with = "Option<Text>")]
    pub regex: Option<Statement>,
    /// Words that do not count, either way.
    #[serde(skip_serializing)]
    pub ignore: Option<Statement>,
    /// Other readings of the question that earn full marks.
    #[serde(skip_serializing)]
    pub also: Vec<Statement>,
    /// The files that a task starts from, in place of a reference file.
    #[serde(skip_serializing)]
    #[schemars(schema_with = "Statement::schema_of_given")]
    pub given: Vec<Statement>,
    /// For the tasks `product` and `combine`.
    pub operation: Option<Operation>,
    /// For the task `words`: how many of the language. By default, 2.
    pub members: Option<usize>,
    /// For the task `words`: how many outside the language. By default, 2.
    pub non_members: Option<usize>,
    /// For the task `trace`.
    #[schemars(with = "Option<Text>")]
    pub word: Option<String>,
    /// For the task `distinguish`: the two words to tell apart.
    #[schemars(with = "Vec<Text>")]
    pub words: Vec<String>,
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
            extended: false,
            step: None,
            language: None,
            regex: None,
            ignore: None,
            also: Vec::new(),
            given: Vec::new(),
            operation: None,
            members: None,
            non_members: None,
            word: None,
            words: Vec::new(),
        }
    }
}

impl Settings {
    /// In the order in which a key lists them.
    pub(super) const KEYS: [&str; 28] = [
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
        "extended",
        "step",
        "language",
        "regex",
        "ignore",
        "also",
        "given",
        "operation",
        "members",
        "non_members",
        "word",
        "words",
    ];

    /// What stands in place of a reference file.
    pub(super) fn stated(&self) -> Option<&Statement> {
        let language = self.language.as_ref().or(self.regex.as_ref());
        language.or(self.given.first())
    }

    /// The files under `given`, `ignore` and `also`, from the references' folder.
    pub fn named_files(&self) -> impl Iterator<Item = &Path> {
        let statements = self.given.iter().chain(&self.ignore).chain(&self.also);
        statements.filter_map(Statement::file)
    }

    /// What the task is posed with.
    pub(super) fn setup(&self, budget: Budget) -> Setup<'_> {
        Setup {
            operation: self.operation,
            members: self.members,
            non_members: self.non_members,
            word: self.word.as_deref(),
            words: &self.words,
            budget,
        }
    }

    /// What `alphabet` lists, if it is set.
    pub(super) fn declared_alphabet(&self) -> Option<Alphabet> {
        let symbols = self.alphabet.as_ref()?;
        Some(symbols.iter().map(String::as_str).collect())
    }

    /// The row of the exercise that is asked for.
    pub(super) fn exercise(&self) -> Task {
        self.task.unwrap_or(Task::PLAIN)
    }

    /// With the rules that these keys set, and nothing yet that an exercise adds.
    pub(super) fn question(
        &self,
        alphabet: Alphabet,
        target: Target,
        ignored: Option<Arc<Dfa>>,
    ) -> Question {
        Question {
            alphabet,
            plus: self.plus,
            given: Vec::new(),
            stated_words: Vec::new(),
            target,
            ignored,
            rules: self.rules(),
        }
    }

    fn rules(&self) -> Rules {
        let kind = if self.minimal { Kind::Dfa } else { self.kind };
        Rules {
            kind,
            complete: kind == Kind::Dfa,
            allow_partial: self.allow_partial,
            max_states: self.max_states,
            minimal: self.minimal,
            require_means: self.require_means,
            extended: self.extended,
        }
    }
}
