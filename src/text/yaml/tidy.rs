//! What people type that YAML forbids, mended before the parser sees it.
//! Lines keep their numbers.

use std::borrow::Cow;

use crate::text::decode::{decode, straighten_quotes};
use crate::text::{Finding, Limits, Source};

/// A machine or another answer, ready for the parser.
pub(crate) fn tidy_answer(text: &str) -> Cow<'_, str> {
    with_quoted_pairs(with_spaces_for_tabs(with_hash_comments(straighten_quotes(
        text,
    ))))
}

/// Within brackets, YAML would cut `(p,q)` in two at its comma.
fn with_quoted_pairs(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memchr(b'(', text.as_bytes()).is_none() {
        return text;
    }
    let mut mended = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let mut done = 0;
        // Text in quotes is as its author meant it, and so is an expression.
        let is_plain = !line.contains(['"', '\'', '*', '|']);
        let first_bracket = line.find(['[', '{']).filter(|_| is_plain);
        for (start, _) in line.match_indices('(') {
            if first_bracket.is_some_and(|first| first < start)
                && line[..start].trim_end().ends_with(['[', '{', ',', ':'])
                && let Some(length) = length_of_pair(&line[start..])
            {
                mended.extend([&line[done..start], "\"", &line[start..start + length], "\""]);
                done = start + length;
            }
        }
        mended += &line[done..];
    }
    mended.into()
}

/// Of a pair of names at the start of a text, if it is a whole item.
fn length_of_pair(text: &str) -> Option<usize> {
    let end = text[..text.floor_char_boundary(80)].find(')')?;
    let (first, second) = text[1..end].split_once(',')?;
    let is_name = |half: &str| {
        !half.trim().is_empty()
            && half
                .trim()
                .chars()
                .all(|c| c.is_alphanumeric() || "_∅".contains(c))
    };
    let is_whole = text[end + 1..]
        .trim_start()
        .starts_with([',', ':', ']', '}']);
    (is_name(first) && is_name(second) && is_whole).then_some(end + 1)
}

/// One of the staff's files, ready for the parser.
pub(crate) fn staff_file(bytes: Vec<u8>) -> Result<Source, Finding> {
    let typed = decode(bytes, &Limits::OWN_FILES)?.text;
    let straight = typed.split_inclusive('\n').map(with_straight_delimiters);
    let text = with_spaces_for_tabs(straight.collect::<String>().into());
    Ok(Source::new("", text.into_owned()).without_fence())
}

/// Curly quotes inside a prompt or a comment are the author's own, and stay.
fn with_straight_delimiters(line: &str) -> Cow<'_, str> {
    let mut values = line.split([':', '[', ',']).skip(1);
    let opens_value = values.any(|value| value.trim_start().starts_with(['“', '‘']));
    if opens_value && !line.contains('"') {
        straighten_quotes(line)
    } else {
        line.into()
    }
}

/// JSON has no comments, but people write `//` at the start of a line.
fn with_hash_comments(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memchr(b'/', text.as_bytes()).is_none() {
        return text;
    }
    let mut mended = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if line.trim_start().starts_with("// ") {
            mended += &line.replacen("//", "##", 1);
        } else {
            mended += line;
        }
    }
    mended.into()
}

/// YAML forbids tabs in indentation. Where a file also indents with spaces, the width of
/// a tab would be a guess, so it is left for the parser to refuse.
fn with_spaces_for_tabs(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memchr(b'\t', text.as_bytes()).is_none() {
        return text;
    }
    let has_content = |line: &str| line.trim_start().starts_with(|c| c != '#');
    let is_mixed = text
        .lines()
        .any(|line| has_content(line) && line.starts_with(' '));
    let mut spaced = String::with_capacity(text.len());
    for line in text.lines() {
        let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
        if is_mixed && has_content(line) {
            spaced += indent;
        } else {
            spaced += &indent.replace('\t', "    ");
        }
        spaced.extend([rest, "\n"]);
    }
    spaced.into()
}
