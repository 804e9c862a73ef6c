//! The dates in platforms' file names, as numbers that sort by time.

/// The starts of the months' names in English, French, Spanish, Portuguese, German and Dutch.
const MONTHS: [&[&str]; 12] = [
    &["jan", "ene"],
    &["feb", "fév", "fev"],
    &["mar", "mär", "maa", "mrt"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mei"],
    &["jun", "juin"],
    &["jul", "juil"],
    &["aug", "aoû", "ago"],
    &["sep", "set"],
    &["oct", "okt", "out"],
    &["nov"],
    &["dec", "déc", "dic", "dez"],
];

pub(super) fn numbers(text: &str) -> Vec<u64> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse::<u32>().ok())
        .map(u64::from)
        .collect()
}

/// From the year down to the second; what is left out counts as 0.
pub(super) fn moment(parts: &[u64]) -> u64 {
    (0..6).fold(0, |sum, at| {
        sum * 100 + parts.get(at).map_or(0, |part| part % 10_000)
    })
}

/// `Dec 5, 2024 1149 AM`, `13 September 2025 310 PM` or `2025-09-13 1510`.
pub(super) fn brightspace(date: &str) -> Option<u64> {
    let date = date.to_lowercase().replace('.', "");
    let words: Vec<_> = date.split(|c: char| !c.is_alphabetic()).collect();
    let is_named = |starts: &&[&str]| {
        words
            .iter()
            .any(|word| starts.iter().any(|start| word.starts_with(start)))
    };
    let numbers = numbers(&date);
    let (year, month, day, time) = match (MONTHS.iter().position(is_named), &numbers[..]) {
        (Some(month), &[day, year @ 1900..=9999, ref time @ ..]) => {
            (year, month as u64 + 1, day, time)
        }
        (None, &[year @ 1900..=9999, month, day, ref time @ ..]) => (year, month, day, time),
        _ => return None,
    };
    let (hour, minute) = match *time {
        [both] => (both / 100, both % 100),
        [hour, minute, ..] => (hour, minute),
        [] => return None,
    };
    let hour = if words.contains(&"pm") {
        hour % 12 + 12
    } else if words.contains(&"am") {
        hour % 12
    } else {
        hour
    };
    Some(moment(&[year, month, day, hour, minute]))
}
