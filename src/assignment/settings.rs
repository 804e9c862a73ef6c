//! The keys of one problem.

use std::path::Path;

use schemars::JsonSchema;
use serde::Serialize;

use super::Points;
use super::statement::{Statement, Way};
use crate::automata::{Alphabet, Budget};
use crate::exercises::{KeyHolds, Kind, Operation, Rules, Setup, Task};
use crate::notation::Plus;
use crate::notation::sets::members;
use crate::text::phrase::quoted;
use crate::text::yaml::Node;
use crate::text::{Choice, Code, Feedback, Finding, message};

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

    /// Those that only some tasks have.
    const OF_TASKS: [&str; 5] = ["operation", "members", "non_members", "word", "words"];

    /// These settings, changed by the keys under `node`.
    pub(super) fn with(mut self, node: &Node) -> Result<Self, Finding> {
        for (key, value) in node.fields(&Self::KEYS)? {
            match key {
                "prompt" => self.prompt = Some(value.expect_text("text")?.trim().to_owned()),
                "points" => self.points = Points::read(value)?,
                "alphabet" => self.alphabet = Some(symbols(value)?),
                "kind" => self.kind = value.expect_choice()?,
                "allow_partial" => self.allow_partial = value.expect_flag()?,
                "max_states" => self.max_states = Some(count(value)?),
                "minimal" => self.minimal = value.expect_flag()?,
                "require_means" => self.require_means = value.expect_flag()?,
                "credit" => self.credit = value.expect_choice()?,
                "rule_penalty" => self.rule_penalty = Some(share(value)?),
                "feedback" => self.feedback = value.expect_choice()?,
                "accepts" => self.accepts = words(value)?,
                "rejects" => self.rejects = words(value)?,
                "files" => self.files = patterns(value)?,
                "plus" => self.plus = Some(value.expect_choice()?),
                "extended" => self.extended = value.expect_flag()?,
                "step" => self.step = Some(step(value)?),
                "language" => self.language = Some(Statement::of(Way::Condition, value)?),
                "regex" => self.regex = Some(Statement::of(Way::Regex, value)?),
                "ignore" if value.is_blank() => self.ignore = None,
                "ignore" => self.ignore = Some(Statement::read(value)?),
                "also" => {
                    self.also = value
                        .items()
                        .map(Statement::read)
                        .collect::<Result<_, _>>()?
                }
                "given" => self.given = Statement::given(value)?,
                "operation" => self.operation = Some(value.expect_choice()?),
                "members" => self.members = Some(number(value)?),
                "non_members" => self.non_members = Some(number(value)?),
                "word" => self.word = Some(value.expect_text("a word")?.to_owned()),
                "words" => self.words = words(value)?,
                _ => self.task = Some(value.expect_choice()?),
            }
        }
        if let (Some(_), Some(regex)) = (&self.language, &self.regex) {
            let message = "the problem has both `language` and `regex`; keep one";
            return Err(Finding::error(Code::UnexpectedValue, message).at(regex.offset));
        }
        // A default is meant for the problems that ask for a language.
        if self.exercise().key_holds == KeyHolds::GivenMachine && node.get("ignore").is_none() {
            self.ignore = None;
        }
        Ok(self)
    }

    /// The same for one problem, which may only set what its task has.
    pub(super) fn of_problem(self, node: &Node) -> Result<Self, Finding> {
        let mut settings = self.with(node)?;
        let task = settings.exercise();
        let has =
            |key: &str| task.settings.contains(&key) || key == "given" && settings.task.is_some();
        for key in Self::OF_TASKS.into_iter().chain(["given"]) {
            if let Some(value) = node.get(key).filter(|_| !has(key)) {
                let message = match settings.task {
                    Some(task) => message!("the task `{}` has no `{}`", task.name(), key),
                    None => message!("`{}` is for a `task`, and the problem has none", key),
                };
                return Err(Finding::error(Code::UnknownKey, message).at(value.offset));
            }
        }
        if settings.language.is_some() || settings.regex.is_some() {
            if let Some(given) = node.get("given") {
                let message = "the problem has both `given` and a `language` or `regex`; keep one";
                return Err(Finding::error(Code::UnexpectedValue, message).at(given.offset));
            }
            settings.given.clear();
        }
        Ok(settings.without_others_defaults())
    }

    /// Less the defaults that are meant for other tasks.
    pub(super) fn without_others_defaults(mut self) -> Self {
        let has = |key| self.exercise().settings.contains(&key);
        let [operation, members, non_members, word, words] = Self::OF_TASKS.map(has);
        self.operation = self.operation.filter(|_| operation);
        self.members = self.members.filter(|_| members);
        self.non_members = self.non_members.filter(|_| non_members);
        self.word = self.word.filter(|_| word);
        self.words.retain(|_| words);
        self.given.retain(|_| self.task.is_some());
        self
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

    /// The rules that these keys set, before the exercise adds its own.
    pub(super) fn rules(&self) -> Rules {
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

fn texts(list: &Node, expected: &'static str) -> Result<Vec<String>, Finding> {
    list.items()
        .map(|item| Ok(item.expect_text(expected)?.to_owned()))
        .collect()
}

/// A list, or one text such as `0, 1`.
fn symbols(value: &Node) -> Result<Vec<String>, Finding> {
    let symbols = match value.text() {
        Some(typed) => members(typed).into_iter().map(str::to_owned).collect(),
        None => texts(value, "a symbol")?,
    };
    if value.is_blank() || symbols.iter().any(String::is_empty) {
        return Err(value.unexpected("a list of symbols, none of them empty"));
    }
    Ok(symbols)
}

fn words(value: &Node) -> Result<Vec<String>, Finding> {
    if value.is_blank() {
        return Err(value.unexpected("a list of words, such as `[\"\", \"01\"]`"));
    }
    texts(value, "a word")
}

fn patterns(value: &Node) -> Result<Vec<String>, Finding> {
    let patterns = texts(value, "a pattern in quotes")?;
    for pattern in &patterns {
        if let Err(cause) = globset::Glob::new(pattern) {
            let message = message!(
                "{} is no pattern of file names: {}",
                quoted(pattern),
                cause.kind()
            );
            return Err(Finding::error(Code::UnexpectedValue, message).at(value.offset));
        }
    }
    Ok(patterns)
}

fn count(value: &Node) -> Result<usize, Finding> {
    match value.text().map(str::parse) {
        Some(Ok(count @ 1..)) => Ok(count),
        _ => Err(value.unexpected("a whole number from 1")),
    }
}

fn number(value: &Node) -> Result<usize, Finding> {
    match value.text().map(str::parse) {
        Some(Ok(number @ 0..=100)) => Ok(number),
        _ => Err(value.unexpected("a whole number from 0 to 100")),
    }
}

fn share(value: &Node) -> Result<f64, Finding> {
    match value.text().map(str::parse) {
        Some(Ok(share @ 0.0..=1.0)) => Ok(share),
        _ => Err(value.unexpected("a share from 0 to 1, such as 0.25")),
    }
}

fn step(value: &Node) -> Result<Points, Finding> {
    match Points::read(value)? {
        Points::ZERO => Err(value.unexpected("a step above 0, such as 0.5")),
        step => Ok(step),
    }
}
