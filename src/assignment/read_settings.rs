//! From the keys of a problem, over those of `defaults`, to its settings.

use super::statement::{Statement, Way};
use super::{Points, Settings};
use crate::notation::sets::members;
use crate::text::phrase::quoted;
use crate::text::yaml::Node;
use crate::text::{Choice, Code, Finding, message};

/// The keys that only some tasks have.
const OF_TASKS: [&str; 5] = ["operation", "members", "non_members", "word", "words"];

impl Settings {
    /// These settings, changed by the keys under `node`.
    pub(super) fn with(mut self, node: &Node) -> Result<Self, Finding> {
        for (key, value) in node.fields(&Self::KEYS)? {
            match key {
                "prompt" => self.prompt = Some(value.expect_text("text")?.trim().to_owned()),
                "points" => self.points = Points::read(value)?,
                "alphabet" => self.alphabet = Some(symbols(value)?),
                "kind" => self.kind = value.expect_choice()?,
                "allow_partial" => self.allow_partial = value.expect_flag()?,
                "max_states" => self.max_states = Some(state_count(value)?),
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
                "also" => self.also = readings(value)?,
                "given" => self.given = Statement::given(value)?,
                "operation" => self.operation = Some(value.expect_choice()?),
                "members" => self.members = Some(word_count(value)?),
                "non_members" => self.non_members = Some(word_count(value)?),
                "word" => self.word = Some(value.expect_text("a word")?.to_owned()),
                "words" => self.words = words(value)?,
                // Only `task` is left.
                _ => self.task = Some(value.expect_choice()?),
            }
        }
        if let (Some(_), Some(regex)) = (&self.language, &self.regex) {
            let message = "the problem has both `language` and `regex`; keep one";
            return Err(Finding::error(Code::UnexpectedValue, message).at(regex.offset));
        }
        // A default is meant for the problems that ask for a language.
        if self.task.is_some() && node.get("ignore").is_none() {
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
        for key in OF_TASKS.into_iter().chain(["given"]) {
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
        let [operation, members, non_members, word, words] = OF_TASKS.map(has);
        self.operation = self.operation.filter(|_| operation);
        self.members = self.members.filter(|_| members);
        self.non_members = self.non_members.filter(|_| non_members);
        self.word = self.word.filter(|_| word);
        self.words.retain(|_| words);
        self.given.retain(|_| self.task.is_some());
        self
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

fn readings(value: &Node) -> Result<Vec<Statement>, Finding> {
    value.items().map(Statement::read).collect()
}

fn state_count(value: &Node) -> Result<usize, Finding> {
    match value.text().map(str::parse) {
        Some(Ok(count @ 1..)) => Ok(count),
        _ => Err(value.unexpected("a whole number from 1")),
    }
}

fn word_count(value: &Node) -> Result<usize, Finding> {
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
