//! What a short piece of LaTeX prints, as plain text.

use super::{ScanLatex, character_of, is_styling};
use crate::text::numbering::is_among;
use crate::text::{Message, Scanner, message};

const UNITS: &str = "pt mm cm in ex em bp pc dd cc sp mu px";

/// What is printed, with a comma for each line break. The error names
/// what is not understood.
pub(crate) fn plain(latex: &str) -> Result<String, Message> {
    let mut scanner = Scanner::new(latex);
    let mut printed = String::new();
    while let Some(c) = scanner.eat() {
        match c {
            '#' if scanner.at(char::is_ascii_digit) => return Err("the argument of a style".into()),
            '$' | '{' | '}' | '_' => {}
            '~' => printed.push(' '),
            '\\' => {
                scanner.uneat();
                let command = scanner.command().unwrap_or_default();
                print_command(command, &mut scanner, &mut printed)
                    .ok_or_else(|| message!("`\\{}`", command))?;
            }
            _ => printed.push(c),
        }
    }
    Ok(printed.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// `None` if the command, or what follows it, is not understood.
fn print_command(command: &str, scanner: &mut Scanner, printed: &mut String) -> Option<()> {
    match command {
        "\\" | "newline" | "atop" => {
            if starts_with_length(scanner.after()) {
                scanner.enclosed('[').ok()?;
            }
            printed.push(',');
        }
        "begin" | "end" => match scanner.group().ok()? {
            "array" | "tabular" if command == "begin" => _ = scanner.group().ok()?,
            "array" | "tabular" | "matrix" | "smallmatrix" => {}
            _ => return None,
        },
        "verb" => {
            let delimiter = scanner.eat()?;
            *printed += scanner.eat_until(delimiter);
            scanner.eat()?;
        }
        "(" | ")" | "!" | "/" => {}
        "," | ";" | ":" | " " | "\n" | "quad" | "qquad" => printed.push(' '),
        "#" | "$" | "%" | "&" | "_" | "{" | "}" => *printed += command,
        "color" | "textcolor" | "colorbox" | "scalebox" | "hspace" | "vspace" | "phantom" => {
            scanner.enclosed('[').ok()?;
            scanner.group().ok()?;
        }
        "shortstack" | "makecell" | "underline" => _ = scanner.enclosed('[').ok()?,
        _ if is_styling(command) => {}
        _ => printed.push(character_of(command)?),
    }
    Some(())
}

/// After a line break, `[2pt]` and `[-\jot]` only add space, but `[a-c]` and `[ab]` are labels.
fn starts_with_length(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    if !scanner.eat_if('[') {
        return false;
    }
    scanner.eat_while([' ', '+', '-']);
    let factor = scanner.eat_while(|c: char| c.is_ascii_digit() || "., ".contains(c));
    let is_command = scanner.eat_if('\\');
    let unit = scanner.eat_while(char::is_ascii_alphabetic).to_lowercase();
    let has_unit = !factor.is_empty() && is_among(&unit, UNITS);
    (is_command || has_unit) && scanner.take("]")
}
