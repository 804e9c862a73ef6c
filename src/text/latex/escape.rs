//! Any text as LaTeX that prints it.

use super::commands::command_for;
use crate::text::numbering::is_number;

/// For LaTeX's text mode. What pdfLaTeX has no glyph for is shown by its code point.
pub(crate) fn escaped(text: &str) -> String {
    text.chars().map(escaped_character).collect()
}

fn escaped_character(c: char) -> String {
    if !c.is_ascii()
        && let Some(command) = command_for(c)
    {
        return format!("$\\{command}$");
    }
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '<' | '>' | '|' | '*' => format!("${c}$"),
        '[' | ']' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        ' '..='}' => c.to_string(),
        'À'..='ý' if !"Ð×Þð÷".contains(c) => c.to_string(),
        _ => format!("(U+{:04X})", u32::from(c)),
    }
}

/// The name of a state or set, with each `q0` set as lectures set it.
pub(crate) fn with_subscripts(name: &str) -> String {
    let is_separator = |c: char| !c.is_alphanumeric();
    let mut latex = String::new();
    for stretch in name.split_inclusive(is_separator) {
        let member = stretch.trim_end_matches(is_separator);
        latex += &subscripted(member).unwrap_or_else(|| escaped(member));
        latex += &escaped(&stretch[member.len()..]);
    }
    // Two formulas in a row would open display mathematics.
    latex.replace("$$", "${}$")
}

fn subscripted(name: &str) -> Option<String> {
    let (letter, digits) = name.split_at_checked(1)?;
    (letter.starts_with(char::is_alphabetic) && is_number(digits))
        .then(|| format!("${letter}_{{{digits}}}$"))
}
