//! The document around the pictures: comments, headings, labels, macros and styles.

use std::ops::Range;

use super::options::Styles;
use super::outline::Outline;
use super::scan::Scanner;
use super::text::{self, Macros};
use crate::formats::Read;

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";
/// Far more than a homework has. Later pictures are not looked at.
const MOST_PICTURES: usize = 200;

/// A picture that has states, and what the text says about the problem that it answers.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    /// From `% nerode: q1`.
    pub marker: Option<String>,
    /// The `\label` and `\caption` of its figure.
    pub labels: Vec<String>,
    /// The headings that it stands under, the outermost first.
    pub headings: Vec<String>,
    pub line: usize,
    pub(super) body: Range<usize>,
}

/// The source with comments and unprinted parts blanked, so that offsets stay as they are.
pub(super) fn code(source: &str) -> String {
    let mut code = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = rest.find(['%', '\\']) {
        code.push_str(&rest[..at]);
        rest = &rest[at..];
        let hidden = [
            ("%", "\n"),
            ("\\iffalse", "\\fi"),
            ("\\begin{comment}", "\\end{comment}"),
            ("\\begin{verbatim}", "\\end{verbatim}"),
            ("\\begin{lstlisting}", "\\end{lstlisting}"),
            ("\\end{document}", "\0"),
        ];
        let Some((_, end)) = hidden.iter().find(|ends| rest.starts_with(ends.0)) else {
            let length = rest.chars().take(2).map(char::len_utf8).sum();
            code.push_str(&rest[..length]);
            rest = &rest[length..];
            continue;
        };
        let whole = |&(at, _): &(usize, &str)| {
            *end != "\\fi" || !rest[at + 3..].starts_with(char::is_alphabetic)
        };
        let mut length = rest
            .match_indices(end)
            .find(whole)
            .map_or(rest.len(), |found| found.0 + end.len());
        // What follows `\else` is printed. The bare `\else` stays, so a picture that holds it is refused.
        if *end == "\\fi" {
            length = rest[..length].find("\\else").unwrap_or(length);
        }
        code.extend(
            rest[..length]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
        );
        rest = &rest[length..];
    }
    code + rest
}

pub(crate) fn pictures(source: &str) -> Vec<Picture> {
    pictures_in(source, &code(source))
}

pub(super) fn pictures_in(source: &str, code: &str) -> Vec<Picture> {
    let (mut pictures, mut previous_end, mut line) = (Vec::new(), 0, 1);
    let mut outline = Outline::default();
    let has_state_styles = code.split(BEGIN).next().is_some_and(|head| {
        head.contains("state") && (head.contains("/.style") || head.contains("\\tikzstyle"))
    });
    while let Some(begin) = code[previous_end..]
        .find(BEGIN)
        .map(|at| previous_end + at)
        .filter(|_| pictures.len() < MOST_PICTURES)
    {
        let end = code[begin..].find(END).map_or(code.len(), |at| begin + at);
        let (before, body) = (&code[previous_end..begin], begin + BEGIN.len()..end);
        let after = code[end..].split(BEGIN).next().unwrap_or_default();
        outline.follow(before);
        line += before.matches('\n').count();
        let marker = source[previous_end..end].lines().rev().find_map(|line| {
            line.split_once('%')?
                .1
                .trim_start_matches([' ', '%'])
                .strip_prefix("nerode:")
        });
        if marker.is_some() || may_be_automaton(&code[body.clone()], has_state_styles) {
            let (marker, headings) = (
                marker.map(|marker| marker.trim().to_owned()),
                outline.headings(),
            );
            pictures.push(Picture {
                marker,
                labels: labels(before, &code[body.clone()], after),
                headings,
                line,
                body,
            });
        }
        line += code[begin..end].matches('\n').count();
        previous_end = end;
    }
    pictures
}

/// Trees and sketches are passed over, but what is drawn like an automaton must be read or refused.
fn may_be_automaton(body: &str, has_state_styles: bool) -> bool {
    let has_any = |words: &[&str]| words.iter().any(|word| body.contains(word));
    has_any(&["state", "initial", "accepting"])
        || has_any(&["circle"]) && has_any(&["double", "loop", "\\fill"])
        || has_state_styles && has_any(&["edge", "loop"]) && !has_any(&["child"])
}

/// Without their formulas, in which `q_3` is a state and no problem.
fn arguments<'a>(text: &'a str, command: &'a str) -> impl Iterator<Item = String> {
    let argument = move |(at, _)| {
        Scanner {
            source: text,
            rest: &text[at + command.len()..],
        }
        .group()
        .ok()
    };
    text.match_indices(command)
        .take(4)
        .filter_map(argument)
        .map(|latex| text::heading(&latex.split('$').step_by(2).collect::<String>()))
}

fn labels(before: &str, body: &str, after: &str) -> Vec<String> {
    let opens = |text: &str| {
        ["\\begin{figure", "\\begin{subfigure"]
            .iter()
            .filter_map(|begin| text.rfind(begin))
            .max()
    };
    let closes = |text: &str| {
        ["\\end{figure", "\\end{subfigure"]
            .iter()
            .filter_map(|end| text.find(end))
            .min()
    };
    let around = match opens(before).filter(|&at| closes(&before[at..]).is_none()) {
        Some(at) => [&before[at..], &after[..closes(after).unwrap_or(0)]],
        None => [
            "",
            after
                .get(END.len()..)
                .map(str::trim_start)
                .filter(|rest| rest.starts_with("\\label"))
                .and_then(|rest| rest.lines().next())
                .unwrap_or_default(),
        ],
    };
    ["\\label", "\\caption"]
        .iter()
        .flat_map(|command| {
            [body, around[0], around[1]]
                .into_iter()
                .flat_map(|text| arguments(text, command))
        })
        .collect()
}

/// What the text before a picture defines. Other pictures keep their definitions to themselves.
pub(super) fn definitions<'a>(code: &'a str, until: usize) -> Read<(Styles<'a>, Macros<'a>)> {
    let (mut styles, mut macros) = (Styles::default(), Macros::default());
    let mut scanner = Scanner {
        source: code,
        rest: &code[..until],
    };
    while let Some(at) = scanner.rest.find('\\') {
        scanner.rest = &scanner.rest[at..];
        if scanner.rest.starts_with(BEGIN) {
            scanner.rest = scanner.rest.split_once(END).map_or("", |parts| parts.1);
        } else if let Some(command) = scanner.command() {
            define(command, &mut scanner, &mut styles, &mut macros)?;
        }
    }
    Ok((styles, macros))
}

/// Returns whether the command was a definition. Options outside any style hold for all pictures.
pub(super) fn define<'a>(
    command: &str,
    scanner: &mut Scanner<'a>,
    styles: &mut Styles<'a>,
    macros: &mut Macros<'a>,
) -> Read<bool> {
    match command {
        "tikzset" => styles.set(scanner.group()?),
        "tikzstyle" => {
            let name = scanner.enclosed('{')?.unwrap_or_else(|| scanner.word());
            let append = scanner.take("+");
            scanner.take("=");
            styles.define(name, scanner.enclosed('[')?.unwrap_or_default(), append);
        }
        "let" => {
            let name = scanner.command();
            scanner.take("=");
            let meaning = scanner.rest.trim_start();
            if let (Some(name), Some(command)) = (name, scanner.command()) {
                // `\let\epsilon\varepsilon` must not hide what is known already.
                if !text::is_character(name) {
                    macros.insert(name, (0, &meaning[..1 + command.len()]));
                }
            }
        }
        // Its body takes effect only where it is used.
        "newenvironment" | "renewenvironment" => {
            scanner.enclosed('{')?;
            while scanner.enclosed('[')?.is_some() {}
            scanner.enclosed('{')?;
            scanner.enclosed('{')?;
        }
        "newcommand" | "renewcommand" | "providecommand" | "def" => {
            scanner.take("*");
            let name = scanner
                .enclosed('{')?
                .map(|name| name.trim().trim_start_matches('\\'))
                .or_else(|| scanner.command());
            let mut count = scanner
                .enclosed('[')?
                .and_then(|count| count.trim().parse().ok())
                .unwrap_or(0);
            while scanner.take("#") && scanner.take(&(count + 1).to_string()) {
                count += 1;
            }
            let has_default = scanner.enclosed('[')?.is_some();
            if let (Some(name), Some(body), false) = (name, scanner.enclosed('{')?, has_default) {
                macros.insert(name, (count, body));
            }
        }
        _ => return Ok(false),
    }
    Ok(true)
}
