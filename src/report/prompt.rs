//! The staff's text, cut into words, code and mathematics.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// What opens and closes a formula, and whether it stands apart. `$$` comes before `$`.
const DELIMITERS: [(&str, &str, bool); 4] = [
    ("$$", "$$", true),
    ("\\[", "\\]", true),
    ("$", "$", false),
    ("\\(", "\\)", false),
];
/// The converter recurses, so a longer formula stays as it was typed.
const LONGEST_FORMULA: usize = 600;

static CONVERTER: LazyLock<Option<LatexToMathML>> =
    LazyLock::new(|| LatexToMathML::new(MathCoreConfig::default()).ok());

pub(super) enum Stretch<'a> {
    Words(&'a str),
    Code(&'a str),
    /// It has only commands of mathematics, so it is safe in a document too.
    Formula {
        latex: &'a str,
        mathml: String,
        is_apart: bool,
    },
}

/// What is no formula that can be typeset, such as "$5 and $6", stays words.
pub(super) fn stretches(text: &str) -> Vec<Stretch<'_>> {
    let mut stretches = Vec::new();
    let mut done = 0;
    for (at, _) in text.match_indices(['$', '\\', '`']) {
        if at >= done
            && let Some((stretch, length)) = set_apart(&text[at..])
        {
            let (before, after) = (&text[done..at], &text[at + length..]);
            // A formula that stands apart brings its own line breaks.
            let is_apart = matches!(stretch, Stretch::Formula { is_apart: true, .. });
            let (before, after) = if is_apart {
                (before.trim_end(), after.trim_start())
            } else {
                (before, after)
            };
            stretches.extend([Stretch::Words(before), stretch]);
            done = text.len() - after.len();
        }
    }
    stretches.push(Stretch::Words(&text[done..]));
    stretches
}

/// What starts here, with its length.
fn set_apart(text: &str) -> Option<(Stretch<'_>, usize)> {
    if text.starts_with("\\$") {
        return Some((Stretch::Words("$"), 2));
    }
    if let Some(rest) = text.strip_prefix('`') {
        let (code, _) = rest.split_once('`')?;
        return Some((Stretch::Code(code), code.len() + 2));
    }
    let (open, close, is_apart) = DELIMITERS
        .into_iter()
        .find(|(open, ..)| text.starts_with(open))?;
    let rest = &text[open.len()..];
    let mut ends = rest[..rest.floor_char_boundary(LONGEST_FORMULA)]
        .match_indices(close)
        .map(|(at, _)| at);
    let end = ends.find(|&at| !rest[..at].ends_with('\\'))?;
    let latex = &rest[..end];
    let is_price = close == "$" && latex.starts_with(char::is_numeric) && latex.ends_with(' ');
    if is_price || latex.trim().is_empty() {
        return None;
    }
    let display = if is_apart {
        MathDisplay::Block
    } else {
        MathDisplay::Inline
    };
    let mathml = CONVERTER
        .as_ref()?
        .convert_with_local_state(latex, display)
        .ok()?
        .mathml;
    Some((
        Stretch::Formula {
            latex,
            mathml,
            is_apart,
        },
        open.len() + end + close.len(),
    ))
}
