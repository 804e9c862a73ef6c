//! What each platform writes into the names of a download.

use foldhash::HashMap;

use super::{File, Matcher, Student, dates};
use crate::formats::yaml::{self, Node};
use crate::formats::{Diagnostic, Limits, Read, decode, without_extensions};

pub(super) const GRADESCOPE_METADATA: &str = "submission_metadata.yml";

/// What the name of a top-level file or folder says.
#[derive(Clone, Default)]
pub(super) struct Claim {
    pub student: Student,
    /// Tells students apart where the name and id may not.
    pub email: String,
    /// `None` if the date could not be read.
    pub attempt: Option<u64>,
    /// What is left of the name for the student's own file.
    pub rest: String,
}

impl Claim {
    pub fn new(name: &str, id: Option<&str>, rest: &str) -> Self {
        let student = Student {
            name: name.trim().to_owned(),
            id: id.map(str::to_owned),
            ..Student::default()
        };
        Self {
            student,
            email: String::new(),
            attempt: Some(0),
            rest: rest.to_owned(),
        }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `name[_LATE]_user_attachment_file`, or `[LATE_]anon_id_attachment_file`.
pub(super) fn canvas(name: &str) -> Option<Claim> {
    let parts: Vec<_> = name.split('_').collect();
    let is_late = |at: usize| parts[at].eq_ignore_ascii_case("late");
    let file_after = |id: usize| match parts.get(id + 1..)? {
        [only @ ("text.html" | "link.html")] => Some((*only).to_owned()),
        [attachment, file @ ..] if is_number(attachment) && !file.is_empty() => {
            Some(file.join("_"))
        }
        _ => None,
    };
    let first = usize::from(is_late(0));
    let (mut claim, late) = if parts.get(first) == Some(&"anon")
        && let Some(file) = file_after(first + 1)
    {
        (
            Claim::new(&parts[first..first + 2].join("_"), None, &file),
            first == 1,
        )
    } else {
        let id = (1..parts.len()).find(|&at| is_number(parts[at]))?;
        let late = id > 1 && is_late(id - 1);
        (
            Claim::new(
                &parts[..id - usize::from(late)].join("_"),
                Some(parts[id]),
                &file_after(id)?,
            ),
            late,
        )
    };
    claim.student.late = late;
    Some(claim)
}

/// Canvas adds `-1`, `-2`, … to a name that it has seen. The whole name goes first if it is a problem's, as `q1-2` may be.
pub(super) fn without_resubmission_mark(name: String, matcher: &Matcher) -> String {
    let stem = without_extensions(&name);
    let Some((bare, _)) = stem.rsplit_once('-').filter(|parts| is_number(parts.1)) else {
        return name;
    };
    let is_whole = matcher
        .in_text(stem)
        .iter()
        .any(|found| found.span.start < bare.len() && found.span.end == stem.len());
    if is_whole || matcher.in_text(bare).is_empty() {
        name
    } else {
        format!("{bare}{}", &name[stem.len()..])
    }
}

/// `Name_participant_assignsubmission_file[_[file]]`.
pub(super) fn moodle(name: &str) -> Option<Claim> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let file = rest.split_once('_').map_or("", |parts| parts.1);
    Some(
        match who.rsplit_once('_').filter(|parts| is_number(parts.1)) {
            Some((name, id)) => Claim::new(name, Some(id), file),
            None => Claim::new(who.trim_end_matches('_'), None, file),
        },
    )
}

/// `title_username_attempt_2026-10-01-09-00-00_file`. The name is still title and username together.
pub(super) fn blackboard(name: &str) -> Option<Claim> {
    name.match_indices("_attempt_").find_map(|(at, mark)| {
        let (stamp, rest) =
            name[at + mark.len()..].split_at_checked("2026-10-01-09-00-00".len())?;
        let numbers = dates::numbers(stamp);
        (numbers.len() == 6).then(|| Claim {
            attempt: Some(dates::moment(&numbers)),
            ..Claim::new(&name[..at], None, rest.trim_start_matches('_'))
        })
    })
}

pub(super) fn is_blackboard_receipt(claim: &Claim) -> bool {
    claim.rest == ".txt"
}

/// How many bytes of each name are the assignment's title. Both parts may hold underscores.
pub(super) fn blackboard_title_length<'a>(
    files: impl Iterator<Item = (&'a str, &'a File)>,
    limits: &Limits,
) -> usize {
    let mut common: Option<String> = None;
    for (claim, file) in files.filter_map(|(name, file)| Some((blackboard(name)?, file))) {
        let both = &claim.student.name;
        if is_blackboard_receipt(&claim)
            && let Ok(bytes) = file.bytes(limits)
        {
            let text = decode::to_unicode(bytes).0;
            let username = text
                .lines()
                .next()
                .and_then(|line| line.trim().strip_suffix(')')?.rsplit_once('('));
            if let Some(title) = username
                .and_then(|parts| both.strip_suffix(parts.1))
                .filter(|title| title.ends_with('_'))
            {
                return title.len();
            }
        }
        let shared = |old: String| {
            old.chars()
                .zip(both.chars())
                .take_while(|(a, b)| a == b)
                .map(|pair| pair.0)
                .collect()
        };
        common = Some(common.map_or_else(|| both.clone(), shared));
    }
    common
        .and_then(|common| common.rfind('_'))
        .map_or(0, |at| at + 1)
}

/// `user-assignment - Name - date[ - file]`.
pub(super) fn brightspace(name: &str) -> Option<Claim> {
    let parts: Vec<_> = name.split(" - ").collect();
    let (id, _) = parts[0]
        .split_once('-')
        .filter(|ids| is_number(ids.0) && is_number(ids.1))?;
    let has_year = |part: &str| {
        dates::numbers(part)
            .iter()
            .any(|number| (1900..3000).contains(number))
    };
    let date = (2..parts.len()).find(|&at| has_year(parts[at]))?;
    Some(Claim {
        attempt: dates::brightspace(parts[date]),
        ..Claim::new(
            &parts[1..date].join(" - "),
            Some(id),
            &parts[date + 1..].join(" - "),
        )
    })
}

/// The submitters of each folder.
pub(super) fn gradescope(metadata: &File) -> Read<HashMap<String, Vec<Claim>>> {
    let explained = |error: Diagnostic| Diagnostic {
        message: format!("{GRADESCOPE_METADATA}: {}", error.message),
        ..error
    };
    let text = decode::decode(metadata.bytes(&Limits::OWN_FILES)?, &Limits::OWN_FILES)
        .map_err(explained)?
        .text;
    // Exports have been seen with `...` between two submissions, after which YAML wants `---`.
    let text = text.replace("\n...\n", "\n---\n");
    Ok(submitters(
        &yaml::parse_stream(&text, &Limits::OWN_FILES)
            .map_err(explained)?
            .0,
    ))
}

fn submitters(documents: &[Node]) -> HashMap<String, Vec<Claim>> {
    fn field<'a>(node: &'a Node, key: &str) -> Option<&'a str> {
        node.get(key)?
            .text()
            .filter(|text| !matches!(*text, "" | "null" | "~"))
    }
    let mut folders = HashMap::default();
    for (key, submission) in documents.iter().filter_map(Node::entries).flatten() {
        let Some(folder) = key.text() else { continue };
        let attempt =
            field(submission, ":created_at").map(|date| dates::moment(&dates::numbers(date)));
        let claim = |person: &Node| {
            let email = field(person, ":email");
            let name = field(person, ":name").or(email).unwrap_or(folder);
            // With nothing else to go by, namesakes stay apart.
            let sid = field(person, ":sid");
            Claim {
                attempt,
                email: email.or(sid).unwrap_or(folder).to_owned(),
                ..Claim::new(name, sid, "")
            }
        };
        folders.insert(
            folder.to_owned(),
            submission
                .get(":submitters")
                .into_iter()
                .flat_map(Node::items)
                .map(claim)
                .collect(),
        );
    }
    folders
}
