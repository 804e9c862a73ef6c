//! A bound on the nesting of brackets, found before the parser, which is quadratic in it.
//!
//! Counting brackets is not enough, since closing ones can hide in quotes. Nor can
//! block context be followed without a parser. So every opening bracket is assumed to
//! start a flow collection, and all those readings are followed at once, keeping the
//! deepest for each lexical mode.

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    BetweenTokens,
    Plain,
    SingleQuoted,
    DoubleQuoted,
    Escaped,
    Comment,
    Anchor,
    Tag,
}

use Mode::*;

const MODES: [Mode; 8] = [
    BetweenTokens,
    Plain,
    SingleQuoted,
    DoubleQuoted,
    Escaped,
    Comment,
    Anchor,
    Tag,
];

/// The offset of the bracket that goes past the limit.
pub(super) fn too_deep(text: &str, limit: u64) -> Option<usize> {
    let bytes = text.as_bytes();
    if memchr::memchr2_iter(b'[', b'{', bytes).count() as u64 <= limit {
        return None;
    }
    let mut depths = [0_u64; MODES.len()];
    for (at, &byte) in bytes.iter().enumerate() {
        let blank = |at: usize| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
        let mut next = [0; MODES.len()];
        next[BetweenTokens as usize] = u64::from(matches!(byte, b'[' | b'{'));
        for (mode, depth) in MODES
            .into_iter()
            .zip(depths)
            .filter(|reading| reading.1 > 0)
        {
            let (mode, depth) = match (mode, byte) {
                (SingleQuoted, b'\'') | (DoubleQuoted, b'"') | (Comment, b'\n') => {
                    (BetweenTokens, depth)
                }
                (DoubleQuoted, b'\\') => (Escaped, depth),
                (Escaped, _) => (DoubleQuoted, depth),
                (SingleQuoted | DoubleQuoted | Comment, _) => (mode, depth),
                (BetweenTokens | Anchor | Tag, _) if blank(at) => (BetweenTokens, depth),
                (Tag, b']' | b'}') => (Tag, depth),
                (_, b'[' | b'{') => (BetweenTokens, depth + 1),
                (_, b']' | b'}') => (BetweenTokens, depth - 1),
                (_, b',') | (BetweenTokens | Anchor, b':' | b'?') => (BetweenTokens, depth),
                (Plain, b':') | (BetweenTokens, b'-') if blank(at + 1) => (BetweenTokens, depth),
                (Plain, b'#') if blank(at - 1) => (Comment, depth),
                (BetweenTokens, b'#') => (Comment, depth),
                (BetweenTokens, b'\'') => (SingleQuoted, depth),
                (BetweenTokens, b'"') => (DoubleQuoted, depth),
                (BetweenTokens, b'&' | b'*') => (Anchor, depth),
                (BetweenTokens, b'!') => (Tag, depth),
                (BetweenTokens, _) => (Plain, depth),
                _ => (mode, depth),
            };
            if depth > limit {
                return Some(at);
            }
            next[mode as usize] = next[mode as usize].max(depth);
        }
        depths = next;
    }
    None
}
