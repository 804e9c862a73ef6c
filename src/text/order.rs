//! The order in which people list names: `q2` before `q10`.

use std::cmp::Ordering;

use super::Scanner;

/// Numbers are compared by their values, and case only breaks ties.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    units(a).cmp(units(b)).then_with(|| a.cmp(b))
}

/// Each character with 0, and each number as `'0'` with its value.
fn units(name: &str) -> impl Iterator<Item = (char, u64)> {
    let mut scanner = Scanner::new(name);
    std::iter::from_fn(move || match scanner.eat_while(char::is_ascii_digit) {
        "" => Some((scanner.eat()?.to_ascii_lowercase(), 0)),
        digits => Some(('0', digits.parse().unwrap_or(u64::MAX))),
    })
}
