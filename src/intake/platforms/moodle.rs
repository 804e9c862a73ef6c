//! Moodle: `Name_participant_assignsubmission_file[_[file]]`.

use crate::intake::register::Claim;
use crate::text::numbering::is_number;

/// What the name of a file or folder at the top says, if it is Moodle's.
pub(super) fn read_name(name: &str) -> Option<Claim> {
    let (who, rest) = name.split_once("_assignsubmission_")?;
    let file = rest.split_once('_').map_or("", |(_plugin, file)| file);
    Some(match who.rsplit_once('_') {
        Some((name, id)) if is_number(id) => Claim::new(name, Some(id), file),
        _ => Claim::new(who.trim_end_matches('_'), None, file),
    })
}
