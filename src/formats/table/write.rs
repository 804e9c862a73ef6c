//! A machine as an aligned table.

use crate::formats::label::{Dialect, check_writable};
use crate::formats::phrase::aligned;
use crate::formats::state_sets::is_nothing;
use crate::formats::{Machine, Unwritable};

/// The header, then a row for each state, which starts with its marks and name.
pub(crate) fn rows(machine: &Machine) -> impl Iterator<Item = Vec<String>> {
    let nfa = &machine.nfa;
    let symbols: Vec<_> = nfa
        .alphabet()
        .ids()
        .map(Some)
        .chain(nfa.has_epsilon().then_some(None))
        .collect();
    let labels = symbols
        .iter()
        .map(|symbol| symbol.map_or("ε", |id| nfa.alphabet().name(id)));
    let header = ["δ"].into_iter().chain(labels).map(str::to_owned).collect();
    let row = move |state| {
        let cells =
            symbols.iter().map(
                |&symbol| match nfa.targets(state, symbol).collect::<Vec<_>>()[..] {
                    [] => "-".to_owned(),
                    [only] => machine.name(only).to_owned(),
                    ref several => machine.set_name(several),
                },
            );
        let start = if nfa.is_start(state) { "->" } else { "  " };
        let accept = if nfa.is_accepting(state) { "*" } else { " " };
        [format!("{start}{accept} {}", machine.name(state))]
            .into_iter()
            .chain(cells)
            .collect()
    };
    [header].into_iter().chain(nfa.states().map(row))
}

pub(in crate::formats) fn write(machine: &Machine) -> Result<String, Unwritable> {
    let is_plain = |text: &str| {
        !text.is_empty()
            && text
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "_'.".contains(c))
    };
    check_writable(machine, Dialect::Plain, |symbol| {
        !symbol.contains(|c: char| c.is_whitespace() || "\"{}[]()|;,*$`:".contains(c))
    })?;
    // Sets are fit names only where no cell needs to be a set of targets.
    let deterministic = machine.nfa.is_deterministic();
    let is_set = |name: &str| {
        name.strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            .is_some_and(|inner| inner.split(',').all(is_plain))
    };
    let machine = machine.with_names_that(|name| {
        is_plain(name) || deterministic && (is_set(name) || name == "∅" && is_nothing(name))
    });
    Ok(aligned(&rows(&machine).collect::<Vec<_>>(), "   ").join("\n") + "\n")
}
