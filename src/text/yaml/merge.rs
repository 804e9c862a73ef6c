//! Merge keys: `<<: *row` brings in the entries that a map does not have itself.

use foldhash::HashSet;

use super::{Entry, Node, Value};

/// Replaces each merge key in a tree. The parser has bounded its depth.
pub(super) fn apply_merges(node: &mut Node) {
    match &mut node.value {
        Value::Text(_) => {}
        Value::List(items) => items.iter_mut().for_each(apply_merges),
        Value::Map(entries) => {
            for entry in entries.iter_mut() {
                apply_merges(&mut entry.value);
            }
            let merges: Vec<_> = entries.extract_if(.., |entry| is_merge(entry)).collect();
            if !merges.is_empty() {
                add_missing(entries, merges);
            }
        }
    }
}

/// With states for its value, `<<` is a symbol.
fn is_merge(Entry { key, value }: &Entry) -> bool {
    let is_map = |node: &Node| matches!(node.value, Value::Map(_)) && !node.is_set();
    let is_empty_map = matches!(&value.value, Value::Map(entries) if entries.is_empty());
    key.text() == Some("<<") && (is_empty_map || value.items().any(is_map))
}

/// Of several maps that are merged, the earlier wins.
fn add_missing<'a>(entries: &mut Vec<Entry<'a>>, merges: Vec<Entry<'a>>) {
    let key_of = |entry: &Entry| entry.key.text().map(str::to_owned);
    let mut taken: HashSet<_> = entries.iter().filter_map(key_of).collect();
    let maps = merges
        .into_iter()
        .flat_map(|merge| match merge.value.value {
            Value::List(maps) => maps,
            _ => vec![merge.value],
        });
    for map in maps {
        let Value::Map(mut merged) = map.value else {
            continue;
        };
        merged.retain(|entry| key_of(entry).is_none_or(|key| !taken.contains(&key)));
        taken.extend(merged.iter().filter_map(key_of));
        entries.append(&mut merged);
    }
}
