//! The dates in platforms' file names, as numbers that sort by time.

/// How the months' names start in English, French, Spanish, Portuguese, German and Dutch.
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

/// The runs of digits in a text, but for those too long to be part of a date.
pub(super) fn numbers(text: &str) -> Vec<u64> {
    let runs = text.split(|c: char| !c.is_ascii_digit());
    let numbers = runs.filter_map(|digits| digits.parse::<u32>().ok());
    numbers.map(u64::from).collect()
}

/// From the year down to the second; what is left out counts as 0.
pub(super) fn moment(parts: &[u64]) -> u64 {
    let mut moment = 0;
    for at in 0..6 {
        let part = parts.get(at).copied().unwrap_or(0);
        moment = moment * 100 + part % 10_000;
    }
    moment
}

/// `Dec 5, 2024 1149 AM`, `13 September 2025 310 PM` or `2025-09-13 1510`.
pub(super) fn written_moment(date: &str) -> Option<u64> {
    let date = date.to_lowercase().replace('.', "");
    let words: Vec<_> = date.split(|c: char| !c.is_alphabetic()).collect();
    let numbers = numbers(&date);
    let (year, month, day, time) = match (month_among(&words), &numbers[..]) {
        (Some(month), &[day, year, ref time @ ..]) => (year, month, day, time),
        (None, &[year, month, day, ref time @ ..]) => (year, month, day, time),
        _ => return None,
    };
    if !(1900..=9999).contains(&year) {
        return None;
    }
    let (mut hour, minute) = match *time {
        [both] => (both / 100, both % 100),
        [hour, minute, ..] => (hour, minute),
        [] => return None,
    };
    if words.contains(&"pm") {
        hour = hour % 12 + 12;
    } else if words.contains(&"am") {
        hour %= 12;
    }
    Some(moment(&[year, month, day, hour, minute]))
}

/// From 1 for January.
fn month_among(words: &[&str]) -> Option<u64> {
    let starts_a_word = |start: &&str| words.iter().any(|word| word.starts_with(start));
    let is_named = |starts: &&[&str]| starts.iter().any(starts_a_word);
    Some(MONTHS.iter().position(is_named)? as u64 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_sort_by_time_and_not_as_text() {
        let dates = [
            "Sep 30, 2026 910 PM",
            "Oct 1, 2026 1205 AM",
            "1 October 2026 1005 AM",
            "Oct 1, 2026 1230 PM",
            "2026-10-01 1510",
            "2 déc. 2026 0900",
        ];
        let moments = dates.map(|date| written_moment(date).unwrap());
        assert!(moments.is_sorted_by(|a, b| a < b));
        assert_eq!(written_moment("01/10/2026 0900"), None);
    }
}
