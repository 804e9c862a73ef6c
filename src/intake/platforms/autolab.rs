//! Autolab: `email_version_file`, for each version.

use super::dates::attempt_in;
use crate::intake::register::Claim;
use crate::text::numbering::is_number;

/// What the name of a file or folder at the top says, if it is Autolab's.
pub(super) fn read_name(name: &str) -> Option<Claim> {
    // The login may hold underscores, but the host does not.
    let at = name.find('@')?;
    let (email, rest) = name.split_at(at + name[at..].find('_')?);
    let (version, file) = rest[1..].split_once('_')?;
    // A student's number is longer than any version.
    if !is_number(version) || version.len() > 3 {
        return None;
    }
    let mut claim = Claim::new(email, Some(email), file);
    claim.attempt = attempt_in(version);
    Some(claim)
}
