//! Named bytes as the files of a hand-in.

use crate::grade::{Content, File};
use crate::text::decode::tidy;
use crate::text::file_name::{is_archive, is_litter};
use crate::text::{Code, Finding};

/// The files as a folder would list them: sorted by name, and without litter.
pub(super) fn listed(named: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<File> {
    let mut files = Vec::new();
    for (name, bytes) in named {
        // `.` and `..` would pass for hidden folders, and their files would be lost.
        let is_name = |part: &&str| !matches!(*part, "" | "." | "..");
        let parts: Vec<_> = name.split(['/', '\\']).filter(is_name).collect();
        if !parts.iter().any(|part| is_litter(part)) {
            files.push(file(tidy(parts.join("/")), bytes));
        }
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    files
}

fn file(path: String, bytes: Vec<u8>) -> File {
    let content = if is_archive(&path) {
        let why = Finding::error(Code::Archive, "an archive is not opened here");
        Content::ClosedArchive(why.help("unpack it, and check the files themselves"))
    } else {
        Content::Stored(Box::new(bytes))
    };
    File {
        own_name: path.clone(),
        path,
        attempt: 0,
        problem: None,
        content,
    }
}
