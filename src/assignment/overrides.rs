//! The TA's own decisions, kept in a file so that they outlast every regrade.

use std::path::{Path, PathBuf};

use super::{Assignment, Points};
use crate::formats::yaml::{self, Node};
use crate::formats::{self, Diagnostic, FileError, Limits, Read};

/// Fewer digits could come to mean two groups as the class grows.
const SHORTEST_PREFIX: usize = 8;

pub(crate) struct Override {
    pub problem: String,
    /// A name or a platform id.
    pub student: Option<String>,
    /// The start of a fingerprint. Beside `student`, it ties the entry to that one answer.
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
    /// From the file that is `named`, or else from the one beside the references, if there is one.
    pub fn load(named: Option<&Path>, assignment: &Assignment) -> Result<Self, FileError> {
        let beside = |name| {
            assignment
                .files
                .first()
                .map(|file| file.with_file_name(name))
                .filter(|path| path.exists())
        };
        let Some(path) = named.map(Path::to_owned).or_else(|| {
            ["overrides.yaml", "overrides.yml", "overrides.json"]
                .into_iter()
                .find_map(beside)
        }) else {
            return Ok(Self::default());
        };
        let entries =
            yaml::decode(formats::load(&path)?).and_then(|source| parse(&source, assignment));
        Ok(Self {
            entries: entries.map_err(|error| error.in_file(&path))?,
            path,
        })
    }
}

fn parse(source: &str, assignment: &Assignment) -> Read<Vec<Override>> {
    let root = yaml::parse(source, &Limits::OWN_FILES)?;
    if let Some(version) = root
        .get("version")
        .filter(|version| version.text() != Some("1"))
    {
        return Err(version
            .unexpected(source, "version 1")
            .advice("this file needs a newer nerode"));
    }
    root.fields(source, &["version", "overrides"])?;
    let mut entries: Vec<Override> = Vec::new();
    for node in root.get("overrides").into_iter().flat_map(Node::items) {
        let entry = parse_entry(node, source, assignment)?;
        let is_same = |old: &&Override| {
            (&old.problem, &old.student, &old.fingerprint)
                == (&entry.problem, &entry.student, &entry.fingerprint)
        };
        if let Some(old) = entries.iter().find(is_same) {
            let message = format!(
                "this entry is for the same answers as the one at line {}",
                old.line
            );
            return Err(Diagnostic::error("duplicate-key", message)
                .at(source, node.get("problem").map_or(0, |id| id.offset)));
        }
        entries.push(entry);
    }
    Ok(entries)
}

fn parse_entry(node: &Node, source: &str, assignment: &Assignment) -> Read<Override> {
    let fields = node.fields(
        source,
        &["problem", "student", "fingerprint", "points", "comment"],
    )?;
    let refuse = |message: &str| {
        Diagnostic::error("bad-override", message).at(
            source,
            fields.first().map_or(node.offset, |field| field.1.offset),
        )
    };
    let text = |key| {
        node.get(key)
            .map(|value| {
                value
                    .text_in(source, "text")
                    .map(|text| text.trim().to_owned())
            })
            .transpose()
    };
    let entry = Override {
        problem: text("problem")?.ok_or_else(|| refuse("this entry names no `problem`"))?,
        student: text("student")?,
        fingerprint: text("fingerprint")?.map(|digits| digits.to_ascii_lowercase()),
        points: node
            .get("points")
            .map(|points| Points::read(points, source))
            .transpose()?,
        comment: text("comment")?,
        line: refuse("").line().unwrap_or(1),
    };
    let most = assignment
        .find(&entry.problem)
        .ok()
        .map(|number| assignment.problems[number].settings.points);
    let is_prefix = |digits: &String| {
        digits.len() >= SHORTEST_PREFIX && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
    };
    if entry.student.is_none() && entry.fingerprint.is_none() {
        Err(refuse("this entry needs a `student` or a `fingerprint`"))
    } else if !entry.fingerprint.as_ref().is_none_or(is_prefix) {
        Err(refuse(
            "a `fingerprint` needs at least its first 8 hexadecimal digits",
        ))
    } else if entry.points.is_none() && entry.comment.is_none() {
        Err(refuse("this entry needs `points` or a `comment`"))
    } else if let Some(most) = most.filter(|&most| entry.points > Some(most)) {
        Err(refuse(&format!(
            "this entry gives more than the problem's {most} points"
        )))
    } else {
        Ok(entry)
    }
}
