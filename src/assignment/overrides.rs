//! The TA's own decisions, kept in a file so that they outlast every regrade.

use std::path::{Path, PathBuf};

use super::{Assignment, Points};
use crate::text::yaml::{self, Node};
use crate::text::{Code, FileError, Finding, Limits, Message, Source, message};

/// Fewer digits could come to mean two groups as the class grows.
const SHORTEST_PREFIX: usize = 8;

pub(crate) struct Override {
    pub problem: String,
    /// A name or a platform id.
    pub student: Option<String>,
    /// The start of a fingerprint. Beside `student`, it ties the
    /// entry to that one answer.
    pub fingerprint: Option<String>,
    pub points: Option<Points>,
    pub comment: Option<String>,
    pub line: usize,
}

#[derive(Default)]
pub(crate) struct Overrides {
    pub path: PathBuf,
    pub entries: Vec<Override>,
}

impl Overrides {
    /// What the file beside the references may be called.
    pub const FILE_NAMES: [&str; 3] = ["overrides.yaml", "overrides.yml", "overrides.json"];

    /// The entries of a file, each checked against its problem.
    pub fn read(path: &Path, bytes: Vec<u8>, assignment: &Assignment) -> Result<Self, FileError> {
        let source = yaml::staff_file(bytes).map_err(|error| error.in_file(path))?;
        let parsed = parse(&source, assignment);
        let entries = parsed.map_err(|error| source.locate(error).in_file(path))?;
        Ok(Self {
            path: path.to_owned(),
            entries,
        })
    }
}

fn parse(source: &Source, assignment: &Assignment) -> Result<Vec<Override>, Finding> {
    let root = yaml::parse(&source.text, &Limits::OWN_FILES)?;
    if let Some(version) = root.get("version")
        && version.text() != Some("1")
    {
        return Err(version
            .unexpected("version 1")
            .help("this file needs a newer nerode"));
    }
    root.fields(&["version", "overrides"])?;
    let mut entries: Vec<Override> = Vec::new();
    for node in root.get("overrides").into_iter().flat_map(Node::items) {
        let entry = parse_entry(node, source, assignment)?;
        if let Some(earlier) = entries
            .iter()
            .find(|earlier| earlier.has_subject_of(&entry))
        {
            let message = message!(
                "this entry is for the same answers as the one at line {}",
                earlier.line
            );
            let offset = node.get("problem").unwrap_or(node).offset;
            return Err(Finding::error(Code::DuplicateKey, message).at(offset));
        }
        entries.push(entry);
    }
    Ok(entries)
}

fn parse_entry(node: &Node, source: &Source, assignment: &Assignment) -> Result<Override, Finding> {
    let fields = node.fields(&["problem", "student", "fingerprint", "points", "comment"])?;
    let offset = fields
        .first()
        .map_or(node.offset, |(_, value)| value.offset);
    let refuse = |why: Message| Finding::error(Code::BadOverride, why).at(offset);
    let text = |key| match node.get(key) {
        Some(value) => Ok(Some(value.expect_text("text")?.trim().to_owned())),
        None => Ok::<_, Finding>(None),
    };
    let Some(problem) = text("problem")? else {
        return Err(refuse("this entry names no `problem`".into()));
    };
    let entry = Override {
        problem,
        student: text("student")?,
        fingerprint: text("fingerprint")?.map(|digits| digits.to_ascii_lowercase()),
        points: node.get("points").map(Points::read).transpose()?,
        comment: text("comment")?,
        line: source.position(offset).line,
    };
    entry.check(assignment).map_err(refuse)?;
    Ok(entry)
}

impl Override {
    fn has_subject_of(&self, other: &Self) -> bool {
        self.problem == other.problem
            && self.student == other.student
            && self.fingerprint == other.fingerprint
    }

    fn check(&self, assignment: &Assignment) -> Result<(), Message> {
        if self.student.is_none() && self.fingerprint.is_none() {
            return Err("this entry needs a `student` or a `fingerprint`".into());
        }
        let is_hexadecimal = |text: &str| text.chars().all(|c| c.is_ascii_hexdigit());
        if let Some(digits) = &self.fingerprint
            && (digits.len() < SHORTEST_PREFIX || !is_hexadecimal(digits))
        {
            return Err("a `fingerprint` needs at least its first 8 hexadecimal digits".into());
        }
        if self.points.is_none() && self.comment.is_none() {
            return Err("this entry needs `points` or a `comment`".into());
        }
        if let Ok(number) = assignment.find(&self.problem) {
            let most = assignment.problems[number].settings.points;
            if self.points > Some(most) {
                return Err(message!(
                    "this entry gives more than the problem's {} points",
                    most
                ));
            }
        }
        Ok(())
    }
}
