//! Named bytes as the files of a hand-in.

#[cfg(feature = "archives")]
use super::{
    listed::{Listed, Location, OwnFile},
    unpack::Unpacker,
};
use crate::grade::{Content, File};
use crate::text::Limits;
use crate::text::decode::tidy;
use crate::text::file_name::{is_archive, is_litter};

/// The files as a folder would give them: sorted by name, without litter, and with each
/// archive replaced by what it holds.
pub(crate) fn files_in_memory(
    named: impl IntoIterator<Item = (String, Vec<u8>)>,
    limits: &Limits,
) -> Vec<File> {
    let mut listed = Vec::new();
    for (name, bytes) in named {
        // `.` and `..` would pass for hidden folders, and their files would be lost.
        let is_name = |part: &&str| !matches!(*part, "" | "." | "..");
        let parts: Vec<_> = name.split(['/', '\\']).filter(is_name).collect();
        if !parts.iter().any(|part| is_litter(part)) {
            listed.push((tidy(parts.join("/")), bytes));
        }
    }
    listed.sort_by(|(a, _), (b, _)| a.cmp(b));
    let mut open = opener(limits);
    let mut files = Vec::new();
    for (path, bytes) in listed {
        if is_archive(&path) {
            files.extend(open(path, bytes));
        } else {
            files.push(File::named(path, Content::Stored(Box::new(bytes))));
        }
    }
    files
}

/// What gives the files in each of a student's archives.
#[cfg(feature = "archives")]
fn opener(limits: &Limits) -> impl FnMut(String, Vec<u8>) -> Vec<File> {
    let mut unpacker = Unpacker::new(limits);
    move |path, bytes| {
        let location = Location::Memory(bytes.into());
        unpacker.unpack(&OwnFile {
            own_name: path.clone(),
            listed: Listed { path, location },
            attempt: 0,
            problem: None,
        })
    }
}

#[cfg(not(feature = "archives"))]
fn opener(_: &Limits) -> impl FnMut(String, Vec<u8>) -> Vec<File> {
    use crate::text::{Code, Finding};

    |path, _| {
        let why = Finding::error(Code::Archive, "an archive is not opened here");
        let why = why.help("unpack it, and check the files themselves");
        vec![File::named(path, Content::ClosedArchive(why))]
    }
}
