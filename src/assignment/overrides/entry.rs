//! One decision: what it is about, and what it says.

use crate::assignment::{Assignment, Points, Problem};
use crate::text::{Message, message, yaml};

/// With a problem it is about answers. Without one, it is about a student's `row`, who a student
/// is, or a `file` that is rightly not graded.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Override {
    pub problem: Option<String>,
    /// A name or a platform id.
    pub student: Option<String>,
    /// The start of a fingerprint. Beside `student`, it ties the entry to that one answer.
    pub fingerprint: Option<String>,
    /// The start of the digest of all the student's files, to which it ties the entry.
    pub hand_in: Option<String>,
    /// The same for the files that bear on this problem, or for the one `file` that is not graded.
    pub files: Option<String>,
    /// A student's entry holds only while the answer has it.
    pub verdict: Option<String>,
    /// What is graded.
    pub file: Option<String>,
    /// Any line of the piece, where that file is a document.
    pub line: Option<usize>,
    pub row: Option<GradebookRow>,
    /// The student whose work these files are.
    pub same_as: Option<String>,
    pub points: Option<Points>,
    /// A person has looked, and what nerode found stands.
    pub accept: bool,
    /// The group's language is another reading of the question.
    pub also: bool,
    /// The score that was accepted. It is shown if the entry ceases to hold.
    pub score: Option<Points>,
    /// The problem's points at the time, to which it ties the entry.
    pub out_of: Option<Points>,
    /// The start of the digest of the problem's reference and rules, to which it ties the entry.
    pub against: Option<String>,
    pub comment: Option<String>,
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
    pub(super) const KEYS: [&str; 17] = [
        "problem",
        "student",
        "fingerprint",
        "hand_in",
        "files",
        "verdict",
        "file",
        "line",
        "row",
        "same_as",
        "points",
        "accept",
        "also",
        "score",
        "out_of",
        "against",
        "comment",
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

    /// Whether it settles a score.
    pub fn is_ruling(&self) -> bool {
        self.points.is_some() || self.accept || self.also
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
            (Some(points), Some(most)) => format!("{points} of {most} points"),
            (Some(points), None) => format!("a score of {points}"),
            _ if self.accept => "nerode's score".to_owned(),
            _ if self.also => "credit as another reading".to_owned(),
            _ if self.file.is_some() => "a choice of file".to_owned(),
            _ => "a comment".to_owned(),
        }
    }

    /// Whether it has a key that version 1 of the file lacks.
    pub(super) fn needs_version_2(&self) -> bool {
        let texts = [&self.files, &self.same_as, &self.against];
        let is_about_student = self.problem.is_none() && self.student.is_some();
        texts.into_iter().any(Option::is_some)
            || self.score.or(self.out_of).is_some()
            || is_about_student && self.accept
    }

    /// Whether it only names what it is about.
    pub fn says_nothing(&self) -> bool {
        let chooses_file = self.problem.is_some() && self.file.is_some();
        let has_text = self.comment.is_some() || self.row.is_some() || self.same_as.is_some();
        !(chooses_file || has_text || self.is_ruling())
    }

    /// What it is about, and what it is tied to. No two entries of a file may have the same.
    pub fn subject(&self) -> String {
        let subject = Self {
            file: self.file.clone().filter(|_| self.problem.is_none()),
            row: self.row.as_ref().map(|_| GradebookRow::Nowhere),
            line: None,
            same_as: None,
            points: None,
            accept: false,
            also: false,
            score: None,
            comment: None,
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
        let values = [
            text(&self.problem),
            text(&self.student),
            text(&self.fingerprint),
            text(&self.hand_in),
            text(&self.files),
            text(&self.verdict),
            text(&self.file),
            self.line.map(|line| line.to_string()),
            self.row.as_ref().map(|row| yaml::string(row.as_str())),
            text(&self.same_as),
            number(self.points),
            flag(self.accept),
            flag(self.also),
            number(self.score),
            number(self.out_of),
            text(&self.against),
            text(&self.comment),
        ];
        let pairs = Self::KEYS.into_iter().zip(values);
        pairs
            .filter_map(|(key, value)| Some((key, value?)))
            .collect()
    }

    /// The error says what it lacks, or which of its keys do not go together.
    pub(super) fn check(&self, assignment: &Assignment) -> Result<(), Message> {
        let Some(problem) = &self.problem else {
            return self.check_without_problem();
        };
        self.check_subject()?;
        if self.says_nothing() {
            return Err(
                "this entry needs `points`, a `comment`, a `file`, `accept` or `also`".into(),
            );
        }
        let rulings = [self.points.is_some(), self.accept, self.also];
        if rulings.into_iter().filter(|&is_given| is_given).count() > 1 {
            return Err("an entry has only one of `points`, `accept` and `also`".into());
        }
        let Ok(number) = assignment.find(problem) else {
            return Ok(());
        };
        let problem = &assignment.problems[number];
        if self.also && problem.is_task() {
            return Err("a construction has one right language, so it takes no `also`".into());
        }
        let most = self.out_of.unwrap_or(problem.settings.points);
        if self.points > Some(most) {
            return Err(message!(
                "this entry gives more than the problem's {} points",
                most
            ));
        }
        Ok(())
    }

    fn check_subject(&self) -> Result<(), &'static str> {
        let is_short_or_foreign = |digits: &String| {
            digits.len() < Self::FEWEST_DIGITS || !digits.chars().all(|c| c.is_ascii_hexdigit())
        };
        let of_student = [&self.hand_in, &self.files, &self.verdict];
        if self.student.is_none() && self.fingerprint.is_none() {
            Err("this entry needs a `student` or a `fingerprint`")
        } else if self.fingerprint.as_ref().is_some_and(is_short_or_foreign) {
            Err("a `fingerprint` needs at least its first 8 hexadecimal digits")
        } else if self.hand_in.as_ref().is_some_and(is_short_or_foreign) {
            Err("a `hand_in` needs at least its first 8 hexadecimal digits")
        } else if self
            .files
            .iter()
            .chain(&self.against)
            .any(is_short_or_foreign)
        {
            Err("`files` and `against` need at least their first 8 hexadecimal digits")
        } else if self.student.is_none() && of_student.into_iter().any(Option::is_some) {
            Err("`hand_in`, `files` and `verdict` need a `student`")
        } else if self.file.is_some() && (self.fingerprint.is_some() || self.verdict.is_some()) {
            Err("a `file` is chosen for a `student`, and takes no `fingerprint` or `verdict`")
        } else if self.line.is_some() && self.file.is_none() {
            Err("a `line` needs its `file`")
        } else if self.also && self.student.is_some() {
            Err("`also` is for everyone with one `fingerprint`, and takes no `student`")
        } else if self.row.is_some() {
            Err("a `row` is for all problems, so its entry names none")
        } else if self.same_as.is_some() {
            Err("`same_as` is for all problems, so its entry names none")
        } else {
            Ok(())
        }
    }

    fn check_without_problem(&self) -> Result<(), Message> {
        let fields = self.fields();
        let keys: Vec<_> = fields.iter().map(|&(key, _)| key).collect();
        match keys[..] {
            ["student", "row" | "same_as" | "accept"] => Ok(()),
            ["file", "accept"] | ["files", "file", "accept"] => Ok(()),
            _ => Err("this entry names no `problem`".into()),
        }
    }
}
