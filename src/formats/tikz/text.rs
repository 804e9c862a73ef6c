//! LaTeX text to plain text, and back.

use std::fmt::Write;

use foldhash::HashMap;

use super::scan::Scanner;

/// The number of arguments and the body of each of the document's own macros.
pub(super) type Macros<'a> = HashMap<&'a str, (usize, &'a str)>;

const CHARACTERS: [(&str, &str); 24] = [
    ("varepsilon", "ε"),
    ("epsilon", "ε"),
    ("textepsilon", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("Sigma", "Σ"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("delta", "δ"),
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("setminus", "-"),
    ("backslash", "-"),
    ("rightarrow", "→"),
    ("to", "→"),
    ("equiv", "≡"),
    ("cup", "∪"),
    ("mid", "|"),
    ("ast", "*"),
    ("ldots", "…"),
    ("dots", "…"),
    ("prime", "'"),
    ("lbrace", "{"),
];

pub(super) fn is_character(command: &str) -> bool {
    CHARACTERS.iter().any(|known| known.0 == command)
}

/// Commands that change only how text looks.
pub(super) fn is_styling(command: &str) -> bool {
    let fonts = ["tt", "bf", "it", "rm", "sf", "sc", "sl", "normal"];
    let is_font = |name: Option<&str>| name.is_some_and(|name| fonts.contains(&name));
    let others = [
        "text",
        "mbox",
        "hbox",
        "emph",
        "em",
        "ensuremath",
        "boldsymbol",
        "bm",
        "tiny",
        "scriptsize",
        "footnotesize",
        "small",
        "normalsize",
        "large",
        "Large",
        "LARGE",
        "huge",
        "Huge",
        "scriptstyle",
        "textstyle",
        "displaystyle",
        "bfseries",
        "itshape",
        "centering",
        "strut",
        "substack",
        "left",
        "right",
        "xspace",
        "relax",
        "boldmath",
    ];
    [
        Some(command),
        command.strip_prefix("text"),
        command.strip_prefix("math"),
        command.strip_suffix("family"),
    ]
    .into_iter()
    .any(is_font)
        || others.contains(&command)
}

/// What a node's text prints, with a comma for each line break. The error is an unknown command.
pub(super) fn plain(latex: &str, macros: &Macros) -> Result<String, String> {
    let (mut source, mut printed) = (latex.to_owned(), String::new());
    for _ in 0..64 {
        let mut scanner = Scanner {
            source: &source,
            rest: &source,
        };
        match print(&mut scanner, macros, &mut printed)? {
            Some(body) if body.len() + scanner.rest.len() < 1 << 12 => source = body + scanner.rest,
            Some(_) => break,
            None => return Ok(printed.split_whitespace().collect::<Vec<_>>().join(" ")),
        }
    }
    Err("a macro that does not end".to_owned())
}

/// Prints up to the first of the document's macros, and returns its expansion.
fn print(
    scanner: &mut Scanner,
    macros: &Macros,
    printed: &mut String,
) -> Result<Option<String>, String> {
    while let Some(c) = scanner.rest.chars().next() {
        if c == '#' && scanner.rest[1..].starts_with(|c: char| c.is_ascii_digit()) {
            return Err("the argument of a style".to_owned());
        }
        if c != '\\' {
            scanner.rest = &scanner.rest[c.len_utf8()..];
            printed.extend(if c == '~' {
                Some(' ')
            } else {
                Some(c).filter(|c| !"${}_".contains(*c))
            });
            continue;
        }
        let command = scanner.command().unwrap_or_default();
        let unknown = || format!("`\\{command}`");
        if let Some(&(count, body)) = macros.get(command) {
            let mut body = body.to_owned();
            for number in 1..=count.min(9) {
                let (hole, argument) =
                    (format!("#{number}"), argument(scanner).ok_or_else(unknown)?);
                if body.len() + body.matches(&hole).count() * argument.len() > 1 << 12 {
                    return Err(unknown());
                }
                body = body.replace(&hole, argument);
            }
            return Ok(Some(format!("{{{body}}}")));
        }
        match command {
            "\\" | "newline" | "atop" => {
                // `\\[2pt]` only adds space.
                if scanner.rest.starts_with('[')
                    && scanner.rest.split(']').next().is_some_and(|inner| {
                        inner.ends_with(char::is_alphabetic) && !inner.contains("-z")
                    })
                {
                    scanner.enclosed('[').map_err(|_| unknown())?;
                }
                printed.push(',');
            }
            "begin" | "end" => match scanner.group().map_err(|_| unknown())? {
                "array" | "tabular" if command == "begin" => {
                    drop(scanner.group().map_err(|_| unknown())?)
                }
                "array" | "tabular" | "matrix" | "smallmatrix" => {}
                _ => return Err(unknown()),
            },
            "verb" => {
                let mark = scanner.rest.chars().next().ok_or_else(unknown)?;
                let (text, rest) = scanner.rest[mark.len_utf8()..]
                    .split_once(mark)
                    .ok_or_else(unknown)?;
                printed.push_str(text);
                scanner.rest = rest;
            }
            "(" | ")" | "!" | "/" => {}
            "," | ";" | ":" | " " | "\n" | "quad" | "qquad" => printed.push(' '),
            "#" | "$" | "%" | "&" | "_" | "{" | "}" => printed.push_str(command),
            "rbrace" => printed.push('}'),
            "color" | "textcolor" | "colorbox" | "scalebox" | "hspace" | "vspace" | "phantom" => {
                scanner
                    .enclosed('[')
                    .and_then(|_| scanner.group())
                    .map_err(|_| unknown())?;
            }
            "shortstack" | "makecell" | "underline" => {
                drop(scanner.enclosed('[').map_err(|_| unknown())?)
            }
            _ if is_styling(command) => {}
            _ => printed.push_str(
                CHARACTERS
                    .iter()
                    .find(|known| known.0 == command)
                    .ok_or_else(unknown)?
                    .1,
            ),
        }
    }
    Ok(None)
}

/// A group, or one character.
fn argument<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let first = scanner.peek()?;
    if !first.is_alphanumeric() {
        return scanner.group().ok();
    }
    let (own, rest) = scanner.rest.split_at(first.len_utf8());
    scanner.rest = rest;
    Some(own)
}

pub(super) fn heading(latex: &str) -> String {
    let latex = &latex[..latex.floor_char_boundary(200)];
    plain(&latex.replace('_', " "), &Macros::default()).unwrap_or_else(|_| latex.to_owned())
}

/// Any text, for LaTeX's text mode. What pdfLaTeX has no glyph for is shown by its code point.
pub(crate) fn escaped(text: &str) -> String {
    let mut latex = String::new();
    for c in text.chars() {
        let command = CHARACTERS
            .iter()
            .find(|known| !c.is_ascii() && known.1.starts_with(c));
        let _ = match c {
            _ if let Some((command, _)) = command => write!(latex, "$\\{command}$"),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(latex, "\\{c}"),
            '<' | '>' | '|' | '*' => write!(latex, "${c}$"),
            '[' | ']' => write!(latex, "{{{c}}}"),
            '\\' => latex.write_str("\\textbackslash{}"),
            '^' => latex.write_str("\\textasciicircum{}"),
            '~' => latex.write_str("\\textasciitilde{}"),
            ' '..='}' | 'À'..='Ï' | 'Ñ'..='Ö' | 'Ø'..='Ý' | 'ß'..='ï' | 'ñ'..='ö' | 'ø'..='ý' => {
                latex.write_char(c)
            }
            _ => write!(latex, "(U+{:04X})", u32::from(c)),
        };
    }
    latex
}

/// Like `escaped`, but each `q0` is set as lectures set it.
pub(crate) fn with_subscripts(text: &str) -> String {
    let piece = |piece: &str| {
        let (name, after) = piece.split_at(
            piece
                .find(|c: char| !c.is_alphanumeric())
                .unwrap_or(piece.len()),
        );
        match name.split_at_checked(1) {
            Some((letter, digits))
                if letter.starts_with(char::is_alphabetic)
                    && !digits.is_empty()
                    && digits.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                format!("${letter}_{{{digits}}}${}", escaped(after))
            }
            _ => escaped(piece),
        }
    };
    // Two formulas in a row would open display mathematics.
    text.split_inclusive(|c: char| !c.is_alphanumeric())
        .map(piece)
        .collect::<String>()
        .replace("$$", "${}$")
}
