//! From one file to its entries.

use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::entry::{GradebookRow, Override};
use crate::assignment::{Assignment, Difference, Points};
use crate::text::yaml::{self, Node};
use crate::text::{Code, FileError, Finding, Limits, Message, Source, message};

const USE_QUOTES: &str = "put a comment that holds `,`, `:` or `#` in double quotes";

pub(crate) struct OverrideFile {
    pub path: PathBuf,
    /// As they were read.
    pub bytes: Vec<u8>,
    pub(super) entries: Vec<Override>,
    /// Where each entry starts.
    pub(super) offsets: Vec<usize>,
    pub(super) source: Source,
    /// About what may not be read as it was meant.
    pub(super) warnings: Vec<Message>,
}

impl OverrideFile {
    /// The entries of a file, each checked against its problem.
    pub fn read(path: &Path, bytes: Vec<u8>, assignment: &Assignment) -> Result<Self, FileError> {
        let source = yaml::staff_file(bytes.clone()).map_err(|error| error.in_file(path))?;
        let mut file = Self {
            path: path.to_owned(),
            bytes,
            entries: Vec::new(),
            offsets: Vec::new(),
            source: Source::new("", String::new()),
            warnings: Vec::new(),
        };
        let read = file.add_all(&source, assignment);
        read.map_err(|error| with_advice(source.locate(error)).in_file(path))?;
        Ok(Self { source, ..file })
    }

    /// "overrides.yaml:7", for the entry with this number.
    pub(super) fn place_of(&self, entry: usize) -> String {
        place(&self.path, &self.source, self.offsets[entry])
    }

    fn add_all(&mut self, source: &Source, assignment: &Assignment) -> Result<(), Finding> {
        let root = yaml::parse(&source.text, &Limits::OWN_FILES)?;
        if let Some(version) = root.get("version")
            && !matches!(version.text(), Some("1" | "2"))
        {
            return Err(version
                .unexpected("version 1 or 2")
                .help("this file needs a newer nerode"));
        }
        root.fields(&["version", "overrides"])?;
        let mut offsets_of_subjects = HashMap::default();
        for node in root.get("overrides").into_iter().flat_map(Node::items) {
            let fields = node.fields(&Override::KEYS)?;
            let offset = fields
                .first()
                .map_or(node.offset, |(_, value)| value.offset);
            let entry = read_entry(node)?;
            let refuse = |why| Finding::error(Code::BadOverride, why).at(offset);
            entry.check(assignment).map_err(refuse)?;
            if let Some(earlier) =
                offsets_of_subjects.insert((entry.subject(), entry.by.clone()), offset)
            {
                let message = message!(
                    "this entry is for the same answers as the one at line {}",
                    source.position(earlier).line
                );
                return Err(Finding::error(Code::DuplicateKey, message).at(offset));
            }
            self.entries.push(entry);
            self.offsets.push(offset);
            if node.get("comment").is_some_and(|text| is_cut(text, source)) {
                let place = place(&self.path, source, offset);
                self.warnings.push(message!(
                    "{}: the comment ends before its `#`; {}",
                    place,
                    USE_QUOTES
                ));
            }
        }
        Ok(())
    }
}

fn place(path: &Path, source: &Source, offset: usize) -> String {
    let name = path.file_name().unwrap_or_default().display();
    format!("{name}:{}", source.position(offset).line)
}

fn read_entry(node: &Node) -> Result<Override, Finding> {
    let text = |key| match node.get(key) {
        Some(value) => Ok(Some(value.expect_text("text")?.trim().to_owned())),
        None => Ok::<_, Finding>(None),
    };
    let digits = |key| text(key).map(|digits| digits.map(|own| own.to_ascii_lowercase()));
    let points = |key| node.get(key).map(Points::read).transpose();
    let flag = |key| node.get(key).map_or(Ok(false), Node::expect_flag);
    let line_number = |value: &Node| match value.text().map(str::parse) {
        Some(Ok(line @ 1..)) => Ok(line),
        _ => Err(value.unexpected("the number of a line")),
    };
    let names = |list: &Node| {
        let items = list.items().filter(|item| !item.is_blank());
        items
            .map(|item| Ok(item.expect_text("the name of an item")?.to_owned()))
            .collect::<Result<_, Finding>>()
    };
    Ok(Override {
        everyone: flag("everyone")?,
        item: text("item")?,
        checked: points("checked")?,
        by_hand: points("by_hand")?,
        rubric: node.get("rubric").map(names).transpose()?,
        adjust: node.get("adjust").map(Difference::read).transpose()?,
        withdraws: digits("withdraws")?,
        round: node.get("round").map(line_number).transpose()?,
        by: text("by")?,
        problem: text("problem")?,
        student: text("student")?,
        fingerprint: digits("fingerprint")?,
        hand_in: digits("hand_in")?,
        files: digits("files")?,
        verdict: text("verdict")?,
        file: text("file")?,
        line: node.get("line").map(line_number).transpose()?,
        // A table may go by the spaces before its first line.
        answer: node
            .get("answer")
            .map(|own| own.expect_text("text"))
            .transpose()?
            .map(str::to_owned),
        row: text("row")?.map(GradebookRow::read),
        same_as: text("same_as")?,
        points: points("points")?,
        accept: flag("accept")?,
        also: flag("also")?,
        score: points("score")?,
        out_of: points("out_of")?,
        against: digits("against")?,
        comment: text("comment")?,
    })
}

/// In `see state #2`, YAML takes the end for a remark. A true remark has a space after its sign.
fn is_cut(comment: &Node, source: &Source) -> bool {
    let from_comment = source.text.get(comment.offset..).unwrap_or_default();
    let rest = from_comment.strip_prefix(comment.text().unwrap_or_default());
    let remark = rest.and_then(|rest| rest.strip_prefix(" #"));
    remark.is_some_and(|remark| remark.starts_with(char::is_alphanumeric))
}

/// A comment without quotes breaks its entry in ways that the parser cannot explain.
fn with_advice(error: Finding) -> Finding {
    let before = error.place.as_ref().map(|place| &place.excerpt[0]);
    let comment = before.and_then(|before| before.split_once("comment:"));
    let is_in_bare_comment =
        comment.is_some_and(|(_, text)| !text.trim_start().starts_with(['"', '\'']));
    let may_be_left_open = error.code == Code::Syntax;
    if is_in_bare_comment && error.code == Code::UnknownKey || may_be_left_open {
        let help = match error.help.as_deref().filter(|_| !is_in_bare_comment) {
            Some(other) => message!("{}; {}", other, Message::from(USE_QUOTES)),
            None => USE_QUOTES.into(),
        };
        return error.help(help);
    }
    error
}
