//! The files of the hand-ins as a browser may have them.
//!
//! They are asked for by number, never by path.

use super::server::Reply;
use crate::grade::File;
use crate::intake::Class;
use crate::text::file_name::has_extension;
use crate::text::{Code, Finding, Limits, decode};

const LARGEST: u64 = 1 << 27;

/// A file, and where it is served.
pub(super) struct Served {
    pub file: File,
    pub path: String,
}

impl Served {
    /// Each of a student's own.
    pub fn of_student(student: usize, class: &Class, limits: &Limits) -> Vec<Self> {
        let files = class.hand_ins[student]
            .open_to_show(limits)
            .into_iter()
            .enumerate();
        let served = |(number, file)| Self {
            file,
            path: format!("file/{student}/{number}"),
        };
        files.map(served).collect()
    }

    /// One that is nobody's, by its path among the submissions.
    pub fn stray(path: &str, class: &Class) -> Option<Self> {
        let number = class.strays.iter().position(|stray| stray.file == path)?;
        Some(Self {
            file: class.open_stray(number)?,
            path: format!("file/stray/{number}"),
        })
    }
}

/// The file at one of those paths, if there is one.
pub(super) fn file_at(path: &str, class: &Class, limits: &Limits) -> Option<File> {
    let (owner, number) = path.strip_prefix("file/")?.split_once('/')?;
    let number = number.parse().ok()?;
    if owner == "stray" {
        return class.open_stray(number);
    }
    let hand_in = class.hand_ins.get(owner.parse::<usize>().ok()?)?;
    hand_in.open_to_show(limits).into_iter().nth(number)
}

/// The error says why the file cannot be read.
pub(super) fn reply(file: &File) -> Result<Reply, Finding> {
    let bytes = file.bytes(LARGEST)?;
    if bytes.len() as u64 > LARGEST {
        return Err(Finding::error(
            Code::Limit,
            "the file is too large to be shown",
        ));
    }
    let media_type = media_type(file).unwrap_or("application/octet-stream");
    Ok(Reply::file(media_type, bytes))
}

/// That of a PDF or a picture that browsers show.
/// Only SVG, which has no signature, goes by its name.
pub(super) fn media_type(file: &File) -> Option<&'static str> {
    let by_name = || has_extension(file.name(), &["svg"]).then_some("image/svg+xml");
    decode::media_type(&file.bytes(16).ok()?).or_else(by_name)
}
