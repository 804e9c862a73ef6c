//! The key, and why one may be of no use.

use std::fmt;

use crate::assignment::{Assignment, key};
use crate::report::story;
use crate::text::escape::visible;
use crate::text::{Code, Finding};

/// The bytes that [`check`](crate::check) was given are no key, or a damaged one.
///
/// It is displayed as one line: the cause, and where they are known, the line of the key
/// and what to do.
///
/// ```
/// let error = nerode::check(b"a shopping list", []).unwrap_err();
/// assert!(error.to_string().starts_with("this is not a key"));
/// ```
#[derive(Debug)]
pub struct KeyError {
    finding: Finding,
}

impl fmt::Display for KeyError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&visible(story::in_full(&self.finding).as_str()))
    }
}

impl std::error::Error for KeyError {}

/// The assignment that a key describes.
pub(super) fn read(bytes: &[u8]) -> Result<Assignment, KeyError> {
    if !key::is_key(bytes) {
        let help = "a key is the file that `nerode publish key` writes";
        let finding = Finding::error(Code::Usage, "this is not a key").help(help);
        return Err(KeyError { finding });
    }
    key::read(bytes.to_vec(), &[]).map_err(|finding| KeyError { finding })
}
