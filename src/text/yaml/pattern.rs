//! Small files that differ only in their words, as those from one template do, are parsed once.
//!
//! The parser is given the file's pattern, in which each word is `w`, and the words are put back
//! into the tree that it returns. No `w` is taken for a number, so that also saves the second pass.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;

use super::{Entry, Node, Value};
use crate::text::offset_of;

/// YAML limits the length of a key to 1,024, which is all that the length of a word can change.
const LONGEST_TEXT: usize = 1000;
/// For each thread.
const MOST_PATTERNS: usize = 1000;

/// A tree whose scalars are places in a pattern.
enum Outline {
    Text(Range<usize>),
    List(Vec<Outline>),
    Map(Vec<[Outline; 2]>),
}

thread_local! {
    /// `None` for a pattern whose files must be parsed one by one.
    static OUTLINES: RefCell<HashMap<Vec<u8>, Option<Rc<Outline>>>> = RefCell::default();
}

/// The tree that `parse` gives for the text, or `None` if its pattern does not tell.
pub(super) fn tree_of(text: &str, parse: impl Fn(&str) -> Option<Node>) -> Option<Node<'_>> {
    let Pattern { bytes, offsets } = Pattern::of(text)?;
    let outline = OUTLINES.with_borrow_mut(|outlines| {
        if outlines.len() == MOST_PATTERNS {
            outlines.clear();
        }
        let outline = outlines.entry(bytes).or_insert_with_key(|bytes| {
            let pattern = str::from_utf8(bytes).ok()?;
            Outline::of(&parse(pattern)?, pattern).map(Rc::new)
        });
        outline.clone()
    })?;
    let mut last_scalar = text.len() - text.trim_start().len();
    Some(outline.filled(text, &offsets, &mut last_scalar))
}

struct Pattern {
    bytes: Vec<u8>,
    /// Where each byte stands in the text, and where the text ends.
    offsets: Vec<usize>,
}

impl Pattern {
    /// `None` if the text is long, or has a sign after which the letters matter to YAML: that of an
    /// escape, an anchor, an alias, a tag, a directive, a block of text or a merge.
    fn of(text: &str) -> Option<Self> {
        if text.len() > LONGEST_TEXT {
            return None;
        }
        let mut bytes = Vec::with_capacity(text.len());
        let mut offsets = Vec::with_capacity(text.len() + 1);
        for (offset, byte) in text.bytes().enumerate() {
            match byte {
                b'\\' | b'&' | b'*' | b'!' | b'%' | b'|' | b'>' | b'<' => return None,
                _ if !byte.is_ascii_alphanumeric() => bytes.push(byte),
                _ if bytes.last() != Some(&b'w') => bytes.push(b'w'),
                _ => continue,
            }
            offsets.push(offset);
        }
        offsets.push(text.len());
        Some(Self { bytes, offsets })
    }
}

impl Outline {
    /// `None` if a scalar is missing, or is not just as it stands in the pattern.
    fn of(node: &Node, pattern: &str) -> Option<Self> {
        let of = |node| Self::of(node, pattern);
        Some(match &node.value {
            Value::Text(text) => {
                let start = offset_of(text, pattern).filter(|_| !text.is_empty())?;
                Self::Text(start..start + text.len())
            }
            Value::List(items) => Self::List(items.iter().map(of).collect::<Option<_>>()?),
            Value::Map(entries) => {
                let both = |Entry { key, value }: &Entry| {
                    Some([Self::of(key, pattern)?, Self::of(value, pattern)?])
                };
                Self::Map(entries.iter().map(both).collect::<Option<_>>()?)
            }
        })
    }

    /// With the words of a text. `last_scalar` keeps the offset that an empty list or map gets.
    fn filled<'a>(&self, text: &'a str, offsets: &[usize], last_scalar: &mut usize) -> Node<'a> {
        let mut fill = |part: &Self| part.filled(text, offsets, last_scalar);
        let (value, first) = match self {
            Self::Text(place) => {
                let place = offsets[place.start]..offsets[place.end];
                *last_scalar = place.start;
                (Value::Text(text[place].into()), None)
            }
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(fill).collect();
                let first = items.first().map(|item| item.offset);
                (Value::List(items), first)
            }
            Self::Map(entries) => {
                let entry = |[key, value]: &[Self; 2]| Entry {
                    key: fill(key),
                    value: fill(value),
                };
                let entries: Vec<_> = entries.iter().map(entry).collect();
                let first = entries.first().map(|entry| entry.key.offset);
                (Value::Map(entries), first)
            }
        };
        let offset = first.unwrap_or(*last_scalar);
        Node { value, offset }
    }
}
