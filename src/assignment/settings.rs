//! The keys of one problem.

use std::path::Path;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::by_hand::ByHand;
use super::statement::Statement;
use super::{Points, RubricItem};
use crate::automata::{Alphabet, Budget, Dfa};
use crate::exercises::{Kind, Offered, Operation, Question, Rules, Setup, Target, Task};
use crate::machine::Writes;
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

/// Whether a picture that is traced, and is right, waits for a person too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Pictures {
    Grade,
    Confirm,
}

impl Choice for Pictures {
    fn all() -> impl Iterator<Item = Self> {
        [Self::Grade, Self::Confirm].into_iter()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Grade => "grade",
            Self::Confirm => "confirm",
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
    /// Other interpretations of the question that earn full marks.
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
    /// For the task `distinguish`, the two words to tell apart; for `membership`, those to decide.
    #[schemars(with = "Vec<Text>")]
    pub words: Vec<String>,
    /// For the task `shortest`: how many words. By default, 3.
    pub count: Option<usize>,
    /// For the task `pumping`: the pumping length that is checked. By default, 4.
    pub length: Option<usize>,
    /// For the task `fooling-set`: how many words. By default, 5.
    pub size: Option<usize>,
    /// For the task `choice`: names, each of which may have a text.
    #[schemars(extend("type" = ["array", "object"]))]
    pub options: Vec<Offered>,
    /// For the task `choice`: the options that are right.
    #[schemars(with = "serde_json::Value")]
    pub answer: Option<Vec<String>>,
    /// The most symbols of the alphabet that an expression may have, counting each time.
    pub max_size: Option<usize>,
    /// Its points count in a student's total, and not in the maximum.
    pub bonus: bool,
    pub by_hand: Option<ByHand>,
    /// What a marker may tick, each with the points that it takes off.
    #[serde(skip_serializing)]
    #[schemars(schema_with = "RubricItem::schema_of_all")]
    pub rubric: Vec<RubricItem>,
    /// A model answer to what is marked by hand.
    #[serde(skip_serializing)]
    pub solution: Option<String>,
    /// By default, `grade`.
    pub pictures: Option<Pictures>,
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
            count: None,
            length: None,
            size: None,
            options: Vec::new(),
            answer: None,
            max_size: None,
            bonus: false,
            by_hand: None,
            rubric: Vec::new(),
            solution: None,
            pictures: None,
        }
    }
}

impl Settings {
    /// In the order in which a key lists them.
    pub(super) const KEYS: [&str; 39] = [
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
        "count",
        "length",
        "size",
        "options",
        "answer",
        "max_size",
        "bonus",
        "by_hand",
        "rubric",
        "solution",
        "pictures",
    ];

    /// The points that a person gives, if there are such.
    pub fn hand_points(&self) -> Option<Points> {
        self.by_hand.map(|by_hand| match by_hand {
            ByHand::All(_) => self.points,
            ByHand::Some(points) => points,
        })
    }

    /// The points that nerode gives.
    pub fn checked_points(&self) -> Points {
        self.points.less(self.hand_points().unwrap_or_default())
    }

    /// Whether no picture is `correct` until a person has confirmed its tracing.
    pub fn confirms_pictures(&self) -> bool {
        self.pictures == Some(Pictures::Confirm)
    }

    /// Whether nerode checks nothing of the answer.
    pub fn is_all_by_hand(&self) -> bool {
        self.hand_points() == Some(self.points)
    }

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
            count: self.count,
            length: self.length,
            size: self.size,
            options: &self.options,
            answer: self.answer.as_deref(),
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
        match self.task {
            Some(task) => task,
            None if self.is_all_by_hand() => Task::BY_HAND,
            None => Task::PLAIN,
        }
    }

    /// With the rules that these keys set, and nothing yet that an exercise adds.
    pub(super) fn question(
        &self,
        alphabet: Alphabet,
        target: Target,
        ignored: Option<Arc<Dfa>>,
        writes: Option<Writes>,
    ) -> Question {
        Question {
            alphabet,
            plus: self.plus,
            given: Vec::new(),
            stated_words: Vec::new(),
            options: Vec::new(),
            target,
            ignored,
            condition: None,
            writes,
            rules: self.rules(writes.is_some()),
        }
    }

    fn rules(&self, writes: bool) -> Rules {
        let kind = match self.kind {
            Kind::Any if writes => Kind::Transducer,
            kind if writes => kind,
            _ if self.minimal => Kind::Dfa,
            Kind::Any if self.max_size.is_some() => Kind::Regex,
            kind => kind,
        };
        Rules {
            kind,
            complete: kind == Kind::Dfa,
            allow_partial: self.allow_partial,
            max_states: self.max_states,
            max_size: self.max_size,
            minimal: self.minimal,
            require_means: self.require_means,
            extended: self.extended,
        }
    }
}
