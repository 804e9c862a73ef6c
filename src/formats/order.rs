//! The order in which people list names: `q2` before `q10`.

use std::cmp::Ordering;

pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}

/// Each number as one piece, before any character. Case is ignored.
fn pieces(name: &str) -> impl Iterator<Item = (char, u64)> {
    let mut rest = name.chars().peekable();
    std::iter::from_fn(move || {
        let first = rest.next()?;
        let Some(digit) = first.to_digit(10) else {
            return Some((first.to_ascii_lowercase(), 0));
        };
        let mut number = u64::from(digit);
        while let Some(digit) = rest
            .next_if(char::is_ascii_digit)
            .and_then(|c| c.to_digit(10))
        {
            number = number.saturating_mul(10).saturating_add(digit.into());
        }
        Some(('0', number))
    })
}
