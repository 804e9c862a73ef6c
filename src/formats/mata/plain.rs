//! Lines of three bare words one space apart, as nearly all of a large file are.

use crate::automata::StateId;
use crate::machine::Names;

/// Plain lines in a row, with the states that are known already. Making one changes nothing, so
/// two can be made side by side.
pub(super) struct Stretch<'a> {
    pub moves: Vec<Move<'a>>,
    /// The names of states as the moves have them, with their offsets and their states.
    pub names: Vec<&'a str>,
    pub offsets: Vec<usize>,
    pub states: Vec<Option<StateId>>,
    /// The places of the names that have no state yet.
    pub unknown: Vec<usize>,
    /// The offset after its last line.
    pub end: usize,
}

pub(super) struct Move<'a> {
    /// Places among the stretch's names.
    pub from: u32,
    pub to: u32,
    pub symbol: &'a str,
    pub offset: usize,
}

impl<'a> Stretch<'a> {
    /// From an offset to the end of the text, or to the first line that is not plain.
    pub fn of(text: &'a str, start: usize, known: &Names) -> Self {
        let lines = memchr::memchr_iter(b'\n', &text.as_bytes()[start..]).count();
        let mut stretch = Self {
            moves: Vec::with_capacity(lines),
            names: Vec::with_capacity(2 * lines),
            offsets: Vec::with_capacity(2 * lines),
            states: Vec::new(),
            unknown: Vec::new(),
            end: start,
        };
        while stretch.add_line(text).is_some() {}
        stretch.states = known.find_all(&stretch.names);
        let places = 0..stretch.names.len();
        stretch.unknown = places.filter(|&at| stretch.states[at].is_none()).collect();
        stretch
    }

    #[inline(always)]
    fn add_line(&mut self, text: &'a str) -> Option<()> {
        let first = self.end;
        let second = after_bare_word(text.as_bytes(), first, b' ')?;
        let third = after_bare_word(text.as_bytes(), second, b' ')?;
        self.end = after_bare_word(text.as_bytes(), third, b'\n')?;
        let name = &text[first..second - 1];
        // Most files list a state's moves together, so its name is looked up once for them all.
        let from = match self.moves.last() {
            Some(last) if self.names[last.from as usize] == name => last.from,
            _ => self.add_name(name, first),
        };
        let to = self.add_name(&text[third..self.end - 1], third);
        let symbol = &text[second..third - 1];
        self.moves.push(Move {
            from,
            to,
            symbol,
            offset: second,
        });
        Some(())
    }

    #[inline(always)]
    fn add_name(&mut self, name: &'a str, offset: usize) -> u32 {
        self.names.push(name);
        self.offsets.push(offset);
        self.names.len() as u32 - 1
    }
}

/// The start of the first line that starts after this offset, or the end of the text.
pub(super) fn line_after(text: &str, offset: usize) -> usize {
    let rest = text.as_bytes().get(offset..).unwrap_or_default();
    memchr::memchr(b'\n', rest).map_or(text.len(), |length| offset + length + 1)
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
