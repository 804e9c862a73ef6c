//! What a label shows, once its escapes and entities are resolved.

use crate::notation::sets::between;
use crate::notation::signs::is_sign;
use crate::text::Scanner;
use crate::text::decode::tidy;

/// Past this length `\N` is not expanded, so that a label cannot multiply a long name.
const LONGEST_EXPANSION: usize = 1 << 12;
/// In bytes, with the semicolon.
const LONGEST_ENTITY: usize = 24;

/// The lines of a label that are not blank. `\N` stands for `node_name`.
pub(super) fn label_lines(label: &str, node_name: &str) -> Vec<String> {
    let text = resolved(label, node_name);
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(str::to_owned).collect()
}

fn resolved(label: &str, node_name: &str) -> String {
    let mut scanner = Scanner::new(label);
    let mut text = String::new();
    loop {
        if let Some(command) = take_command(&mut scanner) {
            text += command;
            continue;
        }
        match scanner.eat() {
            None => return text,
            Some('&') => text += &rest_of_entity(&mut scanner).unwrap_or_else(|| "&".to_owned()),
            Some('\\') => match scanner.eat() {
                Some('n' | 'l' | 'r') => text.push('\n'),
                Some('N') if text.len() < LONGEST_EXPANSION => text += node_name,
                Some(escaped) => text.push(escaped),
                None => text.push('\\'),
            },
            Some(c) => text.push(c),
        }
    }
}

/// LaTeX's commands stay as they are, though Graphviz would take `\l` for a line break.
fn take_command<'t>(scanner: &mut Scanner<'t>) -> Option<&'t str> {
    let mut ahead = *scanner;
    ahead.eat_if('\\').then_some(())?;
    let name = ahead.eat_while(char::is_ascii_alphabetic);
    let command = ahead.from(scanner.cursor());
    if name.len() <= 2 || !is_sign(command) {
        return None;
    }
    *scanner = ahead;
    Some(command)
}

/// The text of an entity after its `&`. The scanner stays put if there is none.
fn rest_of_entity(scanner: &mut Scanner) -> Option<String> {
    let start = scanner.cursor();
    let (name, _) = scanner.get(start..start + LONGEST_ENTITY).split_once(';')?;
    let entity = format!("&{name};");
    let decoded = html_escape::decode_html_entities(&entity);
    if decoded == entity || name.contains('&') {
        return None;
    }
    scanner.jump(start + name.len() + 1);
    // A minus is the same symbol however well it is set.
    Some(tidy(decoded.replace(['−', '–'], "-")))
}

/// `$a, b$` and `$a$, $b$` without the dollars, which are there for dot2tex.
pub(super) fn without_dollars(label: &str) -> String {
    if let Some(formula) = inside_dollars(label) {
        return formula.to_owned();
    }
    let formulas: Option<Vec<_>> = label.split(',').map(inside_dollars).collect();
    match formulas {
        Some(formulas) => formulas.join(","),
        None => label.to_owned(),
    }
}

fn inside_dollars(text: &str) -> Option<&str> {
    let inner = between(text.trim(), '$', '$')?;
    let is_one_formula = !inner.is_empty() && !inner.contains('$');
    is_one_formula.then_some(inner)
}
