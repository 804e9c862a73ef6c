//! A list of words: one to a line, or between commas, or in YAML.

use std::borrow::Cow;

use super::comments::hash_comment;
use super::words;
use crate::automata::{Alphabet, Word};
use crate::text::decode::straighten_quotes;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limits, message, offset_of, yaml};

pub(crate) struct TypedWord {
    pub word: Word,
    pub offset: usize,
}

/// Mends what editors do to a list. What is done for YAML would harm a plain one.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    if text.lines().any(|line| is_yaml(before_hash(line).trim())) {
        yaml::tidy_answer(text)
    } else {
        straighten_quotes(text)
    }
}

fn is_yaml(line: &str) -> bool {
    line.contains(':') || line.starts_with("- ")
}

/// The words of a text, of which there must be at least one.
pub(crate) fn read(
    text: &str,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Vec<TypedWord>, Finding> {
    let lines: Vec<_> = text
        .lines()
        .map(|line| without_comment(line, alphabet).trim())
        .collect();

    let mut listed = Vec::new();
    if lines.iter().any(|line| is_yaml(line)) {
        refuse_bare_hash(&lines, text, alphabet)?;
        let root = yaml::parse(text, limits)?;
        for item in root
            .get("classes")
            .or(root.get("words"))
            .unwrap_or(&root)
            .items()
        {
            let typed = item.expect_text("a word, in a list such as `classes: [ε, a, ab]`")?;
            listed.push(word_at(item.offset, typed, alphabet)?);
        }
    } else {
        for item in lines.iter().flat_map(|line| items(line, alphabet)) {
            let offset = offset_of(item, text).unwrap_or(0);
            listed.push(word_at(offset, unquoted(item), alphabet)?);
        }
    }
    if listed.is_empty() {
        return Err(Finding::error(
            Code::Empty,
            "the file is empty: it lists no words",
        ));
    }
    Ok(listed)
}

fn before_hash(line: &str) -> &str {
    &line[..hash_comment(line, false).unwrap_or(line.len())]
}

fn unquoted(item: &str) -> &str {
    item.trim_matches(['"', '\''])
}

/// Where `#` is a symbol, it starts a comment only if what follows is not all words.
fn without_comment<'t>(line: &'t str, alphabet: &Alphabet) -> &'t str {
    if !alphabet.contains("#") {
        return before_hash(line);
    }
    let mut latest_lone_hash = None;
    for item in items(line, alphabet) {
        let start = offset_of(item, line).unwrap_or(0);
        if words::parse(unquoted(item), alphabet).is_none() {
            let comment = if item.starts_with('#') {
                Some(start)
            } else {
                latest_lone_hash
            };
            return &line[..comment.unwrap_or(line.len())];
        }
        if line[start..].starts_with("# ") {
            latest_lone_hash = Some(start);
        }
    }
    line
}

/// To YAML, `- #a` is an empty item and a comment, which would be read as the empty word.
fn refuse_bare_hash(lines: &[&str], text: &str, alphabet: &Alphabet) -> Result<(), Finding> {
    let mut items = lines
        .iter()
        .filter_map(|line| line.strip_prefix("- "))
        .map(str::trim_start);
    match items.find(|item| item.starts_with('#')) {
        Some(item) if alphabet.contains("#") => {
            let error = Finding::error(Code::Syntax, "in YAML, this `#` starts a comment");
            let offset = offset_of(item, text).unwrap_or(0);
            Err(error.help("put the word in quotes").at(offset))
        }
        _ => Ok(()),
    }
}

/// Spaces separate words too, unless they are needed between long symbols.
fn items<'t>(line: &'t str, alphabet: &Alphabet) -> impl Iterator<Item = &'t str> {
    let has_long_symbols = alphabet
        .symbols()
        .iter()
        .any(|symbol| symbol.chars().nth(1).is_some());
    let separates = move |c: char| {
        let is_separator = ",;[]{}".contains(c) || c.is_whitespace() && !has_long_symbols;
        is_separator && !alphabet.contains(&c.to_string())
    };
    line.split(separates)
        .map(str::trim)
        .filter(|item| !item.is_empty())
}

fn word_at(offset: usize, typed: &str, alphabet: &Alphabet) -> Result<TypedWord, Finding> {
    let Some(word) = words::parse(typed, alphabet) else {
        let message = message!("{} is not a word over the alphabet", quoted(typed));
        let help = "list one word for each class, one to a line, \
                    with ε for the empty word";
        return Err(Finding::error(Code::BadWord, message).help(help).at(offset));
    };
    Ok(TypedWord { word, offset })
}
