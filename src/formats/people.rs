//! People's names, as rosters and platforms spell them.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Without case, accents, spaces and punctuation.
pub(crate) fn squashed(name: &str) -> String {
    name.to_lowercase()
        .nfd()
        .filter(|&c| c.is_alphanumeric() && !is_combining_mark(c))
        .collect()
}

/// `Last, First`, `First Last` and Canvas's `lastfirst` share one of these.
pub(crate) fn spellings(name: &str) -> Vec<String> {
    let turned = name
        .split_once(',')
        .or_else(|| name.rsplit_once(' '))
        .map(|(front, back)| squashed(back) + &squashed(front));
    [squashed(name)].into_iter().chain(turned).collect()
}
