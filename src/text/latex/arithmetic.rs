//! The sums that loops, conditions and coordinates have: `+`, `-`, `*`, `/`, `int` and `mod`.

use super::ScanLatex;
use crate::text::Scanner;

/// This bounds how deep brackets can be.
const LONGEST: usize = 200;

/// `None` for anything else.
pub(crate) fn evaluate(text: &str) -> Option<f64> {
    let mut scanner = Scanner::new(Some(text).filter(|text| text.len() <= LONGEST)?);
    let value = sum(&mut scanner)?;
    (scanner.next_character().is_none() && value.abs() < 1e9).then_some(value)
}

fn sum(scanner: &mut Scanner) -> Option<f64> {
    let mut value = product(scanner)?;
    loop {
        if scanner.take("+") {
            value += product(scanner)?;
        } else if scanner.take("-") {
            value -= product(scanner)?;
        } else {
            return Some(value);
        }
    }
}

fn product(scanner: &mut Scanner) -> Option<f64> {
    let mut value = operand(scanner)?;
    loop {
        if scanner.take("*") {
            value *= operand(scanner)?;
        } else if scanner.take("/") {
            value /= operand(scanner)?;
        } else {
            return Some(value);
        }
    }
}

fn operand(scanner: &mut Scanner) -> Option<f64> {
    if scanner.take("-") {
        return Some(-operand(scanner)?);
    }
    let function = scanner.word();
    if !scanner.take("(") && !scanner.take("{") {
        let digits = scanner.eat_while(|c: char| c.is_ascii_digit() || c == '.');
        return digits.parse().ok().filter(|_| function.is_empty());
    }
    let first = sum(scanner)?;
    let value = match function {
        "" => first,
        "int" => first.trunc(),
        "mod" if scanner.take(",") => first % sum(scanner)?,
        "Mod" if scanner.take(",") => first.rem_euclid(sum(scanner)?),
        _ => return None,
    };
    (scanner.take(")") || scanner.take("}")).then_some(value)
}
