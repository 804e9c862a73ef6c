//! What a student's files hold, as digests that a mark can record.

use std::io::{self, Read};

use sha2::{Digest, Sha256};

use super::listed::OwnFile;
use crate::assignment::matcher::Matcher;
use crate::documents::is_document;
use crate::formats::has_machine_extension;
use crate::grade::{Content, File, is_note};
use crate::text::digest::digest;
use crate::text::file_name::{is_archive, is_scan};

/// Of a student's scans that are shown, and of a file in a digest.
pub(super) const MOST_BYTES: u64 = 1 << 27;

/// One file, after the archives have been opened.
pub(super) struct Contents {
    pub path: String,
    pub digest: String,
    /// Those for which it is named.
    problems: Vec<usize>,
    /// Whether a file of its kind could be an answer.
    may_answer: bool,
}

impl Contents {
    pub fn of(file: File, matcher: &Matcher) -> Self {
        let name = file.name();
        let kinds = [is_scan, is_document, is_archive, has_machine_extension];
        let counts = !is_note(name) && !matches!(file.content, Content::Skipped(_));
        let by_name = matcher.in_path(&file.own_name).into_iter();
        Self {
            digest: digest(file.bytes(MOST_BYTES).unwrap_or_default()),
            problems: match file.problem {
                _ if !counts => Vec::new(),
                Some(problem) => vec![problem],
                None => by_name.map(|found| found.problem).collect(),
            },
            may_answer: counts && kinds.into_iter().any(|is_of_kind| is_of_kind(name)),
            path: file.path,
        }
    }
}

/// Of the files that bear on a problem: the one that is `shown`, and those named for the problem.
/// Where none is, those count that are named for no problem. So a late file for another problem
/// changes nothing.
pub(super) fn digest_for(problem: usize, shown: Option<&Contents>, all: &[Contents]) -> String {
    let is_named = |file: &&Contents| file.problems.contains(&problem);
    let mut bearing: Vec<_> = all.iter().filter(is_named).collect();
    if bearing.is_empty() {
        let is_unplaced = |file: &&Contents| file.may_answer && file.problems.is_empty();
        bearing.extend(all.iter().filter(is_unplaced));
    }
    let digests = bearing.into_iter().chain(shown);
    let mut digests: Vec<_> = digests.map(|file| file.digest.as_str()).collect();
    digests.sort_unstable();
    digests.dedup();
    digest(digests.concat())
}

/// Of all the files as they were handed in, whatever they are called and however they are laid out.
pub(super) fn digest_of_all(files: &[OwnFile]) -> String {
    let of_file = |file: &OwnFile| file.listed.location.read(hash).ok();
    let mut hashes: Vec<_> = files.iter().filter_map(of_file).collect();
    hashes.sort_unstable();
    digest(hashes.concat())
}

fn hash(content: &mut dyn Read) -> io::Result<Vec<u8>> {
    let (mut hash, mut buffer) = (Sha256::new(), [0; 1 << 14]);
    let mut content = content.take(MOST_BYTES);
    while let length @ 1.. = content.read(&mut buffer)? {
        hash.update(&buffer[..length]);
    }
    Ok(hash.finalize().to_vec())
}
