//! Which format a text is in.

use super::decode::foreign;
use super::{Diagnostic, Read, native, table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Xml,
    Yaml,
    Table,
    Regex,
    Tikz,
    Dot,
    Mata,
}

fn hinted_by(extension: &str) -> Option<Syntax> {
    Some(match extension.to_ascii_lowercase().as_str() {
        "jff" | "jflap" | "xml" => Syntax::Xml,
        "yaml" | "yml" | "json" => Syntax::Yaml,
        "table" | "csv" | "tsv" | "dfa" | "nfa" => Syntax::Table,
        "regex" | "re" | "regexp" => Syntax::Regex,
        "tex" | "tikz" => Syntax::Tikz,
        "dot" | "gv" => Syntax::Dot,
        "mata" => Syntax::Mata,
        _ => return None,
    })
}

pub(crate) fn extension(file_name: &str) -> &str {
    file_name.rsplit_once('.').map_or("", |parts| parts.1)
}

pub(crate) fn has_machine_extension(file_name: &str) -> bool {
    let extension = extension(file_name);
    hinted_by(extension).is_some()
        || ["txt", "md"]
            .iter()
            .any(|known| known.eq_ignore_ascii_case(extension))
}

/// `q1.dfa.yaml.txt` is `q1`, but `q1.2.jff` is `q1.2`.
pub(crate) fn without_extensions(file_name: &str) -> &str {
    let mut stem = file_name;
    while let Some((rest, last)) = stem.rsplit_once('.') {
        let outermost = stem.len() == file_name.len()
            && last.len() > 1
            && last.starts_with(char::is_alphabetic);
        if rest.is_empty() || !(outermost || has_machine_extension(stem)) {
            break;
        }
        stem = rest;
    }
    stem
}

pub(super) fn syntax(text: &str, file_name: &str) -> Read<Syntax> {
    let hint = file_name
        .rsplit('.')
        .take(file_name.matches('.').count())
        .find_map(hinted_by);
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(first) = lines.next() else {
        return Err(Diagnostic::error("empty", "the file is empty"));
    };
    let first_word = first
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    if ["dfa", "nfa"].contains(&extension(file_name)) && text.contains("start_state =") {
        let error = Diagnostic::error(
            "syntax",
            "this is the older `key = value` syntax of UC Davis's simulator",
        );
        return Err(error
            .advice("write it in the simulator's YAML form")
            .at(text, text.find("start_state =").unwrap_or(0)));
    }
    Ok(if first.starts_with('<') {
        Syntax::Xml
    } else if first.starts_with('@') {
        Syntax::Mata
    } else if ["digraph", "strict", "graph"].contains(&&*first_word) && text.contains('{')
        || (first.starts_with("//") || first.starts_with("/*")) && text.contains("digraph")
    {
        Syntax::Dot
    } else if first.starts_with('{') && text.contains(':')
        || text.lines().any(native::starts_with_key)
    {
        Syntax::Yaml
    } else if text.contains("\\begin")
        || text.contains("\\tikz")
        || text.contains("\\documentclass")
    {
        Syntax::Tikz
    } else if hint != Some(Syntax::Regex)
        && lines.clone().next().is_some()
        && text.lines().any(table::marks_start)
    {
        Syntax::Table
    } else if hint == Some(Syntax::Regex)
        || looks_like_regex(first, lines.next().is_some(), hint, file_name)
    {
        Syntax::Regex
    } else if let Some(hint) = hint {
        hint
    } else if text
        .lines()
        .filter(|line| line.trim_start().starts_with(['|', '*', 'δ', 'q']))
        .count()
        > 1
    {
        Syntax::Table
    } else {
        return Err(foreign("text in no format that nerode knows"));
    })
}

/// Prose must not pass for an expression: a note beside the answer would be graded as one.
fn looks_like_regex(first: &str, more_lines: bool, hint: Option<Syntax>, file_name: &str) -> bool {
    let code = first.split('#').next().unwrap_or_default().trim();
    if more_lines {
        return code.contains('=') && code.ends_with(';') && has_machine_extension(file_name);
    }
    let prose = code.contains(' ')
        && code
            .split_whitespace()
            .filter(|word| is_english_like(word))
            .count()
            > 1;
    let operators = code.contains(['*', '|', '∪', '+']);
    let plain_text =
        hint.is_none() && (has_machine_extension(file_name) || !file_name.contains('.'));
    !prose && !code.contains(':') && (operators || plain_text && !is_english_like(code))
}

fn is_english_like(word: &str) -> bool {
    let word = word.trim_end_matches(['.', ',', '!', '?']);
    word.chars()
        .all(|c| c.is_alphabetic() || c.is_whitespace() || c == '\'')
        && word
            .chars()
            .any(|c| c.is_ascii_alphabetic() && !"abcdxyz".contains(c))
        && word.chars().nth(1).is_some()
}

/// Files and folders that systems and editors leave behind.
pub(crate) fn is_litter(name: &str) -> bool {
    let is_backup = name.ends_with('~')
        || name.starts_with("~$")
        || name.starts_with('#') && name.ends_with('#');
    let is_any =
        |text: &str, known: &[&str]| known.iter().any(|known| known.eq_ignore_ascii_case(text));
    name.starts_with('.')
        || is_backup
        || is_any(
            name,
            &["__MACOSX", "Thumbs.db", "desktop.ini", "__pycache__"],
        )
        || is_any(
            extension(name),
            &[
                "bak",
                "swp",
                "swo",
                "orig",
                "aux",
                "log",
                "fls",
                "fdb_latexmk",
            ],
        )
}
