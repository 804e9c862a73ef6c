//! From the keys of a problem, over those of `defaults`, to its settings.

use super::by_hand::ByHand;
use super::statement::{Statement, Way};
use super::{Points, RubricItem, Settings};
use crate::exercises::{Offered, Task};
use crate::notation::sets::members;
use crate::text::phrase::quoted;
use crate::text::yaml::Node;
use crate::text::{Choice, Code, Finding, Message, message};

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
                "also" => self.also = interpretations(value)?,
                "given" => self.given = Statement::given(value)?,
                "operation" => self.operation = Some(value.expect_choice()?),
                "members" => self.members = Some(word_count(value)?),
                "non_members" => self.non_members = Some(word_count(value)?),
                "word" => self.word = Some(value.expect_text("a word")?.to_owned()),
                "words" => self.words = words(value)?,
                "count" => self.count = Some(word_count(value)?),
                "length" => self.length = Some(word_count(value)?),
                "size" => self.size = Some(word_count(value)?),
                "options" => self.options = Offered::read_all(value)?,
                "answer" => self.answer = Some(texts(value, "the name of an option")?),
                "max_size" => self.max_size = Some(state_count(value)?),
                "pictures" => self.pictures = Some(value.expect_choice()?),
                "bonus" => self.bonus = value.expect_flag()?,
                "by_hand" => self.by_hand = ByHand::read(value)?,
                "rubric" => self.rubric = RubricItem::read_all(value)?,
                "solution" => self.solution = Some(value.expect_text("text")?.trim().to_owned()),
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
            |key: &str| task.settings.contains(&key) || key == "given" && settings.takes_given();
        for key in Task::all()
            .flat_map(|any| any.settings)
            .copied()
            .chain(["given"])
        {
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
        if settings.is_all_by_hand() && node.get("ignore").is_none() {
            settings.ignore = None;
        }
        settings.check_hand_part(node)?;
        settings.check_answer(node)?;
        Ok(settings.without_others_defaults())
    }

    fn takes_given(&self) -> bool {
        self.task.is_some() || self.is_all_by_hand()
    }

    fn check_hand_part(&self, node: &Node) -> Result<(), Finding> {
        let (key, message) = match self.hand_points() {
            Some(points) if points > self.points => (
                "by_hand",
                message!(
                    "`by_hand` is {}, but the problem has only {} under `points`",
                    points,
                    self.points
                ),
            ),
            None if node.get("rubric").is_some() => (
                "rubric",
                "a `rubric` is for points that are given `by_hand`, and the problem has none"
                    .into(),
            ),
            _ => return Ok(()),
        };
        let offset = node.get(key).unwrap_or(node).offset;
        Err(Finding::error(Code::BadProblem, message).at(offset))
    }

    /// A key has options without an answer, and an assignment file does not.
    fn check_answer(&self, node: &Node) -> Result<(), Finding> {
        if self.exercise().settings.contains(&"answer") && self.answer.is_none() {
            node.required("answer")?;
        }
        let names = || self.options.iter().map(|option| quoted(&option.name));
        let is_unknown = |item: &&Node| {
            Offered::position(&self.options, item.text().unwrap_or_default()).is_none()
        };
        match node
            .get("answer")
            .into_iter()
            .flat_map(Node::items)
            .find(is_unknown)
        {
            Some(item) => Err(item.unexpected(message!(
                "one of the `options` {}",
                Message::joined(names(), ", ")
            ))),
            None => Ok(()),
        }
    }

    /// Less the defaults that are meant for other tasks.
    pub(super) fn without_others_defaults(mut self) -> Self {
        let task = self.exercise();
        let has = |key| task.settings.contains(&key);
        self.operation = self.operation.filter(|_| has("operation"));
        self.members = self.members.filter(|_| has("members"));
        self.non_members = self.non_members.filter(|_| has("non_members"));
        self.word = self.word.filter(|_| has("word"));
        self.words.retain(|_| has("words"));
        self.count = self.count.filter(|_| has("count"));
        self.length = self.length.filter(|_| has("length"));
        self.size = self.size.filter(|_| has("size"));
        self.options.retain(|_| has("options"));
        self.answer = self.answer.filter(|_| has("answer"));
        if !self.takes_given() {
            self.given.clear();
        }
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

fn interpretations(value: &Node) -> Result<Vec<Statement>, Finding> {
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
