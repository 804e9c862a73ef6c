//! What a label shows, once its escapes and entities are resolved.

use crate::text::Scanner;

/// LaTeX's commands stay as they are, though Graphviz would take `\l` for a line break.
const COMMANDS: [&str; 4] = ["\\epsilon", "\\varepsilon", "\\lambda", "\\Sigma"];
/// Past this length `\N` is not expanded, so that a label cannot multiply a long name.
const LONGEST_EXPANSION: usize = 1 << 12;
/// In bytes, with the semicolon.
const LONGEST_ENTITY: usize = 12;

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
        if let Some(command) = COMMANDS.into_iter().find(|&name| scanner.eat_if(name)) {
            text += command;
            continue;
        }
        match scanner.eat() {
            None => return text,
            Some('&') => text.push(rest_of_entity(&mut scanner).unwrap_or('&')),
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

/// The character of an entity after its `&`. The scanner stays put if there is none.
fn rest_of_entity(scanner: &mut Scanner) -> Option<char> {
    let start = scanner.cursor();
    let (name, _) = scanner.get(start..start + LONGEST_ENTITY).split_once(';')?;
    let character = named_entity(name).or_else(|| numbered_entity(name))?;
    scanner.jump(start + name.len() + 1);
    Some(character)
}

fn named_entity(name: &str) -> Option<char> {
    Some(match name {
        "epsilon" | "varepsilon" | "epsi" => 'ε',
        "lambda" | "Lambda" => 'λ',
        "Sigma" => 'Σ',
        "empty" | "Oslash" => '∅',
        "minus" | "ndash" => '-',
        "nbsp" | "thinsp" | "ensp" => ' ',
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        _ => return None,
    })
}

/// `#949` or `#x3b5`.
fn numbered_entity(name: &str) -> Option<char> {
    let digits = name.strip_prefix('#')?;
    let number = match digits.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    char::from_u32(number.ok()?)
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
    let inner = text.trim().strip_prefix('$')?.strip_suffix('$')?;
    let is_one_formula = !inner.is_empty() && !inner.contains('$');
    is_one_formula.then_some(inner)
}
