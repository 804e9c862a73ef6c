//! One decision: what it is about, and what it says.

use crate::assignment::{Difference, Points, Problem};
use crate::text::digest::digest;
use crate::text::yaml;

/// With a problem it is about answers, or is an `item` of the rubric. Without one, it is about a
/// student's total or `row`, who a student is, or a `file` that is rightly not graded.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Override {
    pub problem: Option<String>,
    /// A name or a platform id.
    pub student: Option<String>,
    pub everyone: bool,
    /// The name of an item that it adds to the problem's rubric.
    pub item: Option<String>,
    /// The start of a fingerprint. Beside `student`, it ties the entry to that one answer.
    pub fingerprint: Option<String>,
    /// The start of the SHA-256 of the sorted SHA-256 digests of all the student's files, to which it
    /// ties the entry. Version 1 has it in place of `files`.
    pub hand_in: Option<String>,
    /// The same for the files that bear on this problem, or for the one `file` that is not graded.
    pub files: Option<String>,
    /// A student's entry holds only while the answer has it.
    pub verdict: Option<String>,
    /// What is graded.
    pub file: Option<String>,
    /// Any line of the piece, where that file is a document.
    pub line: Option<usize>,
    /// What a picture shows, as a person has confirmed or typed it. It is graded in the picture's place.
    pub answer: Option<String>,
    pub row: Option<GradebookRow>,
    /// The student whose work these files are.
    pub same_as: Option<String>,
    /// The whole score. For a group, it is that of the part that nerode checks.
    pub points: Option<Points>,
    /// The score of that part, where a person marks the rest.
    pub checked: Option<Points>,
    /// The score of that rest. With it, the rubric's items are only shown.
    pub by_hand: Option<Points>,
    /// The names of the items that are ticked.
    pub rubric: Option<Vec<String>>,
    /// Of a student's total, or what an `item` is worth.
    pub adjust: Option<Difference>,
    /// A person has looked, and what nerode found stands.
    pub accept: bool,
    /// The group's language is another interpretation of the question.
    pub also: bool,
    /// The score that was accepted. It is shown if the entry ceases to hold.
    pub score: Option<Points>,
    /// The problem's points at the time, to which it ties the entry.
    pub out_of: Option<Points>,
    /// The start of the digest of the problem's reference and rules, to which it ties the entry.
    pub against: Option<String>,
    pub comment: Option<String>,
    /// The start of the digest of an entry in another marker's file, which no longer counts.
    pub withdraws: Option<String>,
    /// Tells it from an entry that says the same, and has been withdrawn.
    pub round: Option<usize>,
    /// Who made it.
    pub by: Option<String>,
}

/// Whether an entry's `file` is this path. On Windows, it may be typed with backslashes.
pub(crate) fn names_file(typed: &str, path: &str) -> bool {
    path == typed || typed.contains('\\') && path == typed.replace('\\', "/")
}

/// Where a student's grade goes in the platform's export.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum GradebookRow {
    WithId(String),
    Nowhere,
}

impl GradebookRow {
    const NOWHERE: &str = "none";

    /// From an id, or the word `none`.
    pub(super) fn read(text: String) -> Self {
        if text.eq_ignore_ascii_case(Self::NOWHERE) {
            Self::Nowhere
        } else {
            Self::WithId(text)
        }
    }

    fn as_str(&self) -> &str {
        match self {
            Self::WithId(id) => id,
            Self::Nowhere => Self::NOWHERE,
        }
    }
}

impl Override {
    /// Of a fingerprint. Fewer could come to mean two groups as the class grows.
    pub const FEWEST_DIGITS: usize = 8;
    pub(super) const KEYS: [&str; 27] = [
        "problem",
        "student",
        "everyone",
        "item",
        "fingerprint",
        "hand_in",
        "files",
        "verdict",
        "file",
        "line",
        "answer",
        "row",
        "same_as",
        "points",
        "checked",
        "by_hand",
        "rubric",
        "adjust",
        "accept",
        "also",
        "score",
        "out_of",
        "against",
        "comment",
        "withdraws",
        "round",
        "by",
    ];

    /// Whether it is about answers to the problem with this id.
    pub fn is_for(&self, problem: &str) -> bool {
        let own = self.problem.as_deref();
        own.is_some_and(|own| own.eq_ignore_ascii_case(problem))
    }

    /// Whether it has this fingerprint's start, or none at all.
    pub fn fits_language(&self, fingerprint: Option<&str>) -> bool {
        match (&self.fingerprint, fingerprint) {
            (None, _) => true,
            (Some(start), Some(whole)) => whole.starts_with(start),
            (Some(_), None) => false,
        }
    }

    /// Whether it ends when an answer changes.
    pub fn is_tied(&self) -> bool {
        let ties = [&self.fingerprint, &self.hand_in, &self.files, &self.verdict];
        ties.into_iter().any(Option::is_some)
    }

    /// Whether the problem is still as the entry records it, if it does.
    pub fn fits_problem(&self, problem: &Problem) -> bool {
        let standard = self.against.as_deref();
        standard.is_none_or(|start| problem.standard.starts_with(start))
            && self.out_of.is_none_or(|own| own == problem.settings.points)
    }

    /// Whether it says what is graded.
    pub fn chooses(&self) -> bool {
        self.problem.is_some() && (self.file.is_some() || self.answer.is_some())
    }

    /// Whether it settles a score.
    pub fn is_ruling(&self) -> bool {
        self.rules_on_checked_part() || self.is_hand_mark()
    }

    /// Whether it settles the score that nerode gave.
    pub fn rules_on_checked_part(&self) -> bool {
        self.points.or(self.checked).is_some() || self.accept || self.also
    }

    /// Whether it is a mark for the part that a person marks.
    pub fn is_hand_mark(&self) -> bool {
        self.by_hand.is_some() || self.rubric.is_some()
    }

    /// Whether it is for all whose answers have one language.
    pub fn is_for_language(&self) -> bool {
        self.student.is_none() && self.fingerprint.is_some()
    }

    /// Whether it may be about some answers.
    pub fn is_about_answers(&self) -> bool {
        self.problem.is_some() && self.item.is_none()
    }

    /// The start of that by which another file withdraws it.
    pub(super) fn digest(&self) -> String {
        digest(format!("{:?}", self.fields()))[..12].to_owned()
    }

    /// What it is about, as in "sample-a q1".
    pub fn title(&self) -> String {
        let who = [&self.student, &self.fingerprint, &self.file]
            .into_iter()
            .flatten()
            .next();
        let words: Vec<_> = who.into_iter().chain(&self.problem).cloned().collect();
        words.join(" ")
    }

    /// What it gives, as in "7 of 10 points".
    pub fn gift(&self) -> String {
        match (self.points.or(self.score), self.out_of) {
            _ if let Some(points) = self.by_hand => format!("{points} by hand"),
            _ if let Some(items) = &self.rubric => match items.is_empty() {
                true => "full marks by hand".to_owned(),
                false => format!("the rubric's {}", items.join(", ")),
            },
            _ if let Some(points) = self.checked => format!("{points} for the checked part"),
            (Some(points), Some(most)) => format!("{points} of {most} points"),
            (Some(points), None) => format!("a score of {points}"),
            _ if self.accept => "nerode's score".to_owned(),
            _ if self.also => "credit as another interpretation".to_owned(),
            _ if self.answer.is_some() => "what a picture shows".to_owned(),
            _ if self.file.is_some() => "a choice of file".to_owned(),
            _ => "a comment".to_owned(),
        }
    }

    /// Whether it has a key that version 1 of the file lacks.
    pub(super) fn needs_version_2(&self) -> bool {
        let texts = [
            &self.files,
            &self.same_as,
            &self.against,
            &self.answer,
            &self.withdraws,
            &self.by,
        ];
        let is_about_student = self.problem.is_none() && self.student.is_some();
        texts.into_iter().any(Option::is_some)
            || self.score.or(self.out_of).or(self.checked).is_some()
            || self.everyone
            || self.adjust.is_some()
            || self.is_hand_mark()
            || is_about_student && self.accept
    }

    /// Whether it only names what it is about.
    pub fn says_nothing(&self) -> bool {
        let has_text = [&self.comment, &self.same_as, &self.withdraws]
            .into_iter()
            .any(Option::is_some);
        !(self.chooses()
            || has_text
            || self.row.is_some()
            || self.adjust.is_some()
            || self.is_ruling())
    }

    /// What it is about, and what it is tied to. No two of one marker's entries in a file may have
    /// the same.
    pub fn subject(&self) -> String {
        let subject = Self {
            file: self.file.clone().filter(|_| self.problem.is_none()),
            row: self.row.as_ref().map(|_| GradebookRow::Nowhere),
            line: None,
            answer: None,
            same_as: None,
            points: None,
            checked: None,
            by_hand: None,
            rubric: self.is_hand_mark().then(Vec::new),
            adjust: self.adjust.and(Difference::parse("0")),
            round: None,
            by: None,
            accept: false,
            also: false,
            score: None,
            // A total may be adjusted for several reasons.
            comment: self.comment.clone().filter(|_| self.problem.is_none()),
            ..self.clone()
        };
        let fields = subject.fields().into_iter();
        fields
            .map(|(key, value)| format!("{key}={value};"))
            .collect()
    }

    /// Its keys, each with its value in a form that YAML and JSON read alike.
    pub(super) fn fields(&self) -> Vec<(&'static str, String)> {
        let text = |text: &Option<String>| text.as_deref().map(yaml::string);
        let number = |points: Option<Points>| points.map(|points| points.to_string());
        let flag = |is_set: bool| is_set.then(|| "true".to_owned());
        let list = |names: &Vec<String>| {
            let names: Vec<_> = names.iter().map(|name| yaml::string(name)).collect();
            format!("[{}]", names.join(", "))
        };
        let values = [
            text(&self.problem),
            text(&self.student),
            flag(self.everyone),
            text(&self.item),
            text(&self.fingerprint),
            text(&self.hand_in),
            text(&self.files),
            text(&self.verdict),
            text(&self.file),
            self.line.map(|line| line.to_string()),
            self.answer.as_deref().map(quoted_lines),
            self.row.as_ref().map(|row| yaml::string(row.as_str())),
            text(&self.same_as),
            number(self.points),
            number(self.checked),
            number(self.by_hand),
            self.rubric.as_ref().map(list),
            self.adjust.map(|points| points.to_string()),
            flag(self.accept),
            flag(self.also),
            number(self.score),
            number(self.out_of),
            text(&self.against),
            text(&self.comment),
            text(&self.withdraws),
            self.round.map(|round| round.to_string()),
            text(&self.by),
        ];
        let pairs = Self::KEYS.into_iter().zip(values);
        pairs
            .filter_map(|(key, value)| Some((key, value?)))
            .collect()
    }
}

/// In quotes, with `\n` between the lines.
fn quoted_lines(text: &str) -> String {
    let quoted: Vec<_> = text.split('\n').map(yaml::string).collect();
    let inner: Vec<_> = quoted.iter().map(|line| &line[1..line.len() - 1]).collect();
    format!("\"{}\"", inner.join("\\n"))
}
