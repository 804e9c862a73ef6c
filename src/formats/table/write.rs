//! A machine as an aligned table.

use crate::machine::{Machine, Unwritable, check_writable, table_rows};
use crate::notation::Dialect;
use crate::notation::sets::between;
use crate::text::columns::aligned;

/// The machine as a table whose columns are aligned by spaces.
pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    check_writable(machine, Dialect::Plain, fits_in_a_title)?;
    // Sets are fit names only where no cell needs to be a set of targets.
    let allows_sets = machine.nfa.is_deterministic();
    let fits = |name: &str| is_plain(name) || allows_sets && is_set(name);
    let machine = machine.with_names_that(fits);
    let rows: Vec<_> = table_rows(&machine).collect();
    Ok(aligned(&rows, "   ").join("\n") + "\n")
}

fn fits_in_a_title(symbol: &str) -> bool {
    !symbol.contains(|c: char| c.is_whitespace() || "\"{}[]()|;,*$`:".contains(c))
}

fn is_plain(name: &str) -> bool {
    let is_plain_character = |c: char| c.is_ascii_alphanumeric() || "_'.".contains(c);
    !name.is_empty() && name.chars().all(is_plain_character)
}

fn is_set(name: &str) -> bool {
    match between(name, '{', '}') {
        Some(members) => members.split(',').all(is_plain),
        None => name == "∅",
    }
}
