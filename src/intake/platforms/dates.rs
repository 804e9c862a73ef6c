//! The dates in platforms' file names, as numbers that sort by time.

use crate::text::numbering::is_among;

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

/// The marks of a twelve-hour clock, without dots and spaces.
const MORNING: [&str; 7] = ["am", "오전", "上午", "午前", "ص", "πμ", "sa"];
const AFTERNOON: [&str; 7] = ["pm", "오후", "下午", "午後", "م", "μμ", "ch"];
/// What stands between the parts of a date, and says nothing.
const FILLERS: &str = "de del at à às a las um om kl uhr h t z er st nd rd th г";
const UNITS: [char; 8] = ['년', '월', '일', '年', '月', '日', '時', '分'];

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

/// A version's number or a date, as a number above 0 that sorts by time.
pub(in crate::intake) fn attempt_in(text: &str) -> Option<u64> {
    let number = text.trim_start_matches(['v', 'V']).parse::<u64>();
    number
        .ok()
        .map_or_else(|| written_moment(text), |number| number.checked_add(1))
}

/// `Dec 5, 2024 1149 AM`, `1 de octubre de 2026 310 p. m.` or `2025-09-13 1510`.
///
/// `None` where a word is not known, since it might mean the afternoon.
pub(super) fn written_moment(date: &str) -> Option<u64> {
    let mut date = date.to_lowercase().replace(UNITS, " ");
    for (dotted, plain) in [
        ("a. m", "am"),
        ("a.m", "am"),
        ("p. m", "pm"),
        ("p.m", "pm"),
        ("π.μ", "πμ"),
        ("μ.μ", "μμ"),
    ] {
        date = date.replace(dotted, plain);
    }
    let mut month = None;
    let mut is_afternoon = None;
    for word in date.split(|c: char| !c.is_alphabetic()) {
        if MORNING.contains(&word) || AFTERNOON.contains(&word) {
            is_afternoon = Some(AFTERNOON.contains(&word));
        } else if !word.is_empty() && !is_among(word, FILLERS) {
            month = Some(month_of(word)?);
        }
    }
    // Nobody writes the month first with dots.
    let is_dotted = date
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .starts_with('.');
    let (year, month, day, time) = match (month, &numbers(&date)[..]) {
        (Some(month), &[day, year, ref time @ ..]) => (year, month, day, time.to_vec()),
        (None, &[year @ 1900..=9999, month, day, ref time @ ..]) => {
            (year, month, day, time.to_vec())
        }
        (None, &[day, month, year, ref time @ ..]) if is_dotted => {
            (year, month, day, time.to_vec())
        }
        _ => return None,
    };
    let (mut hour, minute, second) = match time[..] {
        [] => (0, 0, 0),
        [both] => (both / 100, both % 100, 0),
        [hour, minute] => (hour, minute, 0),
        [hour, minute, second, ..] => (hour, minute, second),
    };
    if let Some(is_afternoon) = is_afternoon {
        hour = hour % 12 + if is_afternoon { 12 } else { 0 };
    }
    let is_date = (1900..=9999).contains(&year) && hour <= 24;
    is_date.then(|| moment(&[year, month, day, hour, minute, second]))
}

/// From 1 for January.
fn month_of(word: &str) -> Option<u64> {
    let is_named = |starts: &&[&str]| starts.iter().any(|start| word.starts_with(start));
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
            "1 de octubre de 2026 311 p. m.",
            "2026년 10월 1일 오후 312",
            "2026年10月1日下午313",
            "2026年10月2日 午前 1110",
            "2.10.2026 1111",
            "2 déc. 2026 0900",
        ];
        let moments = dates.map(|date| written_moment(date).unwrap());
        assert!(moments.is_sorted_by(|a, b| a < b));
        assert_eq!(written_moment("01/10/2026 0900"), None);
        assert_eq!(written_moment("1 October 2026 310 xm"), None);
    }
}
