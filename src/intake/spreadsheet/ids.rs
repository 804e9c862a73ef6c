//! Ids, as platforms write them and as spreadsheets spoil them.

use crate::text::numbering::is_number;

/// `101.0`, `'101` and `="101"` are `101`.
pub(crate) fn plain_id(cell: &str) -> &str {
    let id = cell
        .trim()
        .trim_start_matches(['\'', '=', '#'])
        .trim_matches('"');
    match id.split_once(['.', ',']) {
        Some((whole, fraction))
            if is_number(whole) && fraction.bytes().all(|digit| digit == b'0') =>
        {
            whole
        }
        _ => id,
    }
}

/// Equal for two spellings of one id, of which one may have lost its leading zeros.
pub(crate) fn comparable_id(id: &str) -> String {
    let id = plain_id(id);
    match id.parse::<u128>() {
        Ok(number) => number.to_string(),
        Err(_) => id.to_lowercase(),
    }
}

/// Whether a cell is a long word and a number. A login has a shorter one.
pub(super) fn is_participant(cell: &str) -> bool {
    let is_long = |number: &str| cell.len() - number.len() > "student".len();
    cell.starts_with(char::is_alphabetic) && participant_number(cell).is_some_and(is_long)
}

/// The id in a cell. Moodle writes `Participant 12`, in the site's language.
pub(crate) fn participant_number(cell: &str) -> Option<&str> {
    let cell = cell.trim();
    let number = &cell[cell.find(|c: char| c.is_ascii_digit())?..];
    is_number(number).then_some(number)
}
