//! People's names, as rosters and platforms spell them.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Without case, accents, spaces and punctuation.
pub(crate) fn squashed(name: &str) -> String {
    let counts = |&c: &char| c.is_alphanumeric() && !is_combining_mark(c);
    name.to_lowercase().nfd().filter(counts).collect()
}

/// `Last, First`, `First Last` and Canvas's `lastfirst` share one of these.
pub(crate) fn spellings(name: &str) -> Vec<String> {
    let mut spellings = vec![squashed(name)];
    if let Some((front, back)) = name.split_once(',').or_else(|| name.rsplit_once(' ')) {
        spellings.push(squashed(back) + &squashed(front));
    }
    spellings
}
