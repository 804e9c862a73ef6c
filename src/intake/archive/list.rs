//! The table of archives.

use super::kind::Kind;
use super::zip;
use crate::text::file_name::is_zip;

static KINDS: [Kind; 1] = [Kind {
    is_named: is_zip,
    count_entries: zip::count_entries,
    open: zip::open,
}];

/// The kind of archive that a file's name says it is, if it is one that is opened.
pub(in crate::intake) fn kind_of(file_name: &str) -> Option<&'static Kind> {
    KINDS.iter().find(|kind| (kind.is_named)(file_name))
}

/// A download whose name says nothing is taken for a zip, which is what platforms give.
pub(in crate::intake) fn kind_of_download(file_name: &str) -> &'static Kind {
    kind_of(file_name).unwrap_or(&KINDS[0])
}
