//! Lines of three bare words one space apart, as nearly all of a large file are.

use crate::machine::Name;
use crate::text::Scanner;

/// Few enough lines to stay in the fastest cache.
pub(super) const FULL_BATCH: usize = 256;

pub(super) struct Move<'a> {
    pub from: Name<'a>,
    pub symbol: &'a str,
    pub to: Name<'a>,
    /// Of those three, in that order.
    pub offsets: [usize; 3],
}

/// Replaces what `batch` holds by the plain lines that come next, up to a full batch.
pub(super) fn refill<'a>(batch: &mut Vec<Move<'a>>, scanner: &mut Scanner<'a>) {
    batch.clear();
    while batch.len() < FULL_BATCH
        && let Some(step) = plain_move(scanner)
    {
        batch.push(step);
    }
}

#[inline(always)]
fn plain_move<'a>(scanner: &mut Scanner<'a>) -> Option<Move<'a>> {
    let (text, start) = (scanner.string(), scanner.cursor());
    let second = after_bare_word(text.as_bytes(), start, b' ')?;
    let third = after_bare_word(text.as_bytes(), second, b' ')?;
    let end = after_bare_word(text.as_bytes(), third, b'\n')?;
    scanner.jump(end);
    Some(Move {
        from: Name::new(&text[start..second - 1]),
        symbol: &text[second..third - 1],
        to: Name::new(&text[third..end - 1]),
        offsets: [start, second, third],
    })
}

/// The offset after a word that starts with a letter or digit, and after the `separator` behind it.
#[inline(always)]
fn after_bare_word(text: &[u8], start: usize, separator: u8) -> Option<usize> {
    let rest = &text[start..];
    let length = first_blank(rest)?;
    (rest[0].is_ascii_alphanumeric() && rest[length] == separator).then_some(start + length + 1)
}

/// Where the first space or control character is. The first eight bytes are tried at once.
#[inline(always)]
fn first_blank(text: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::MAX / 255;
    if let Some(&start) = text.first_chunk() {
        let word = u64::from_le_bytes(start);
        // The top bit of a byte is set if the byte is below `!`, and falsely only after such a one.
        let blanks = word.wrapping_sub(ONES * u64::from(b'!')) & !word & (ONES << 7);
        if blanks != 0 {
            return Some(blanks.trailing_zeros() as usize / 8);
        }
    }
    text.iter().position(|&byte| byte <= b' ')
}
