//! What a short piece of LaTeX prints, as plain text.

use super::commands::character_of;
use super::definition::Macro;
use super::{Macros, ScanLatex, is_styling};
use crate::text::{Message, Scanner, message};

const MOST_EXPANSIONS: usize = 64;
const LONGEST_EXPANSION: usize = 1 << 12;

/// What is printed, with a comma for each line break. The error names
/// what is not understood.
pub(crate) fn plain(latex: &str, macros: &Macros) -> Result<String, Message> {
    let mut source = latex.to_owned();
    let mut printed = String::new();
    for _ in 0..MOST_EXPANSIONS {
        let mut scanner = Scanner::new(&source);
        let next_macro = print_up_to_macro(&mut scanner, macros, &mut printed)?;
        let Some(expansion) = next_macro else {
            return Ok(printed.split_whitespace().collect::<Vec<_>>().join(" "));
        };
        source = expansion + scanner.after();
        if source.len() >= LONGEST_EXPANSION {
            break;
        }
    }
    Err("a macro that does not end".into())
}

/// The words of a heading, or its LaTeX where that is not understood.
pub(crate) fn heading(latex: &str) -> String {
    let latex = &latex[..latex.floor_char_boundary(200)];
    let printed = plain(&latex.replace('_', " "), &Macros::default());
    printed.unwrap_or_else(|_| latex.to_owned())
}

/// Prints up to the first of the document's macros, and returns its expansion.
fn print_up_to_macro(
    scanner: &mut Scanner,
    macros: &Macros,
    printed: &mut String,
) -> Result<Option<String>, Message> {
    while let Some(c) = scanner.eat() {
        match c {
            '#' if scanner.at(char::is_ascii_digit) => return Err("the argument of a style".into()),
            '$' | '{' | '}' | '_' => {}
            '~' => printed.push(' '),
            '\\' => {
                scanner.uneat();
                let command = scanner.command().unwrap_or_default();
                let unknown = || message!("`\\{}`", command);
                match macros.get(command) {
                    Some(own) => return expand(own, scanner).map(Some).ok_or_else(unknown),
                    None => print_command(command, scanner, printed).ok_or_else(unknown)?,
                }
            }
            _ => printed.push(c),
        }
    }
    Ok(None)
}

/// The macro's body as a group, with the arguments that follow filled in.
fn expand(own: &Macro, scanner: &mut Scanner) -> Option<String> {
    let mut body = own.body.to_owned();
    for number in 1..=own.arguments.min(9) {
        let hole = format!("#{number}");
        let argument = argument(scanner)?;
        if body.len() + body.matches(&hole).count() * argument.len() > LONGEST_EXPANSION {
            return None;
        }
        body = body.replace(&hole, argument);
    }
    Some(format!("{{{body}}}"))
}

/// A group, or one character.
fn argument<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    if !scanner.next_character()?.is_alphanumeric() {
        return scanner.group().ok();
    }
    let start = scanner.cursor();
    scanner.eat();
    Some(scanner.from(start))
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
        "rbrace" => printed.push('}'),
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

/// After a line break, `[2pt]` only adds space, but `[a-z]` is a label.
fn starts_with_length(text: &str) -> bool {
    let bracketed = text.split(']').next().unwrap_or_default();
    let has_unit = bracketed.ends_with(char::is_alphabetic) && !bracketed.contains("-z");
    text.starts_with('[') && has_unit
}
