//! An expression with as few parentheses as it needs, and no `+`, which has two readings.

use crate::automata::{Op, Regex, Symbol};
use crate::text::decode::survives;

/// How tightly a part holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Postfix,
    Atom,
}

struct Written {
    text: String,
    binding: Binding,
}

/// Text that is read back as this expression. The error is a symbol
/// that cannot be written, or `~` for a part that was worked out.
pub(crate) fn write(regex: Regex) -> Result<String, Symbol> {
    write_with(regex, "|")
}

/// The same with this sign for union.
pub(crate) fn write_with(regex: Regex, union: &str) -> Result<String, Symbol> {
    let mut stack: Vec<Written> = Vec::new();
    for op in regex.0 {
        let mut operand = |least: Binding| match stack.pop() {
            Some(Written { text, binding }) if binding < least => format!("({text})"),
            Some(Written { text, .. }) => text,
            None => String::new(),
        };
        let (text, binding) = match op {
            Op::Nothing => ("∅".to_owned(), Binding::Atom),
            Op::Epsilon => ("ε".to_owned(), Binding::Atom),
            Op::Symbol(symbol) => (escaped(symbol)?, Binding::Atom),
            Op::Dfa(_) => return Err("~".into()),
            Op::Star => (operand(Binding::Atom) + "*", Binding::Postfix),
            Op::Plus => (operand(Binding::Atom) + "^+", Binding::Postfix),
            Op::Optional => (operand(Binding::Atom) + "?", Binding::Postfix),
            Op::Union => {
                let right = operand(Binding::Union);
                (operand(Binding::Union) + union + &right, Binding::Union)
            }
            Op::Concat => {
                let right = operand(Binding::Concat);
                (operand(Binding::Concat) + &right, Binding::Concat)
            }
        };
        stack.push(Written { text, binding });
    }
    let text = stack.pop().map(|whole| whole.text).unwrap_or_default();
    // Letters that happen to spell a name for ε are parted, since white space is ignored.
    Ok(text.replace("eps", "e ps").replace("lambda", "l ambda"))
}

/// A symbol as it is read back. The error is one that cannot be written.
pub(super) fn escaped(symbol: Symbol) -> Result<String, Symbol> {
    match symbol.chars().collect::<Vec<_>>()[..] {
        [c] if c.is_ascii_alphanumeric() => Ok(c.to_string()),
        [c] if !c.is_whitespace() && survives(&symbol) => Ok(format!("\\{c}")),
        _ => Err(symbol),
    }
}
