//! The label that a heading or a line has, such as "Problem 2 (b)", "1.3" or "a)".

use super::title::Opening;
use crate::notation::prose::is_chinese;
use crate::text::Scanner;
use crate::text::numbering::{
    counts_homework, counts_other_things, counts_problems, is_among, is_label, is_number, letter,
};

const NUMBER_WORDS: [&str; 2] = [
    "One Two Three Four Five Six Seven Eight Nine Ten",
    "一 二 三 四 五 六 七 八 九 十",
];
const PART_WORDS: &str = "part parte teil partie inciso apartado item пункт часть 小题";
/// These number what one answer has.
const STAGE_WORDS: &str = "step case stage round iteration proof claim lemma example table theorem \
    definition remark note rule state method approach option schritt fall satz beispiel paso caso \
    ejemplo passo exemplo esempio étape cas exemple шаг случай пример 步骤";
/// "The complement of Problem 1" is another problem.
const REFERRING_WORDS: &str = "of in from for to see like as and on with";
/// As in `1.2.3(a)(ii)`.
const MOST_NUMBERS: usize = 6;
const LONGEST_ENDING: usize = 60;

/// The word before a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Lead {
    /// With the word itself, since an "exercise" may have "questions".
    Problem(String),
    Solution,
    Part,
    Sheet,
    Stage,
    /// It is in none of the lists, and may be "problem" in some language.
    Unknown(String),
    Nothing,
}

impl Lead {
    pub fn names_problem(&self) -> bool {
        matches!(self, Self::Problem(_) | Self::Solution)
    }
}

/// What stands round a number. The items of one list have one shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brackets {
    None,
    Closing,
    Both,
}

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub lead: Lead,
    /// In lower case, and without leading zeros.
    pub numbers: Vec<String>,
    /// The word or the letter that tells "Bonus problem 1" and "Exercise H1" from "Problem 1".
    pub series: String,
    pub brackets: Brackets,
    /// Whether a full stop or a bracket ends it.
    pub is_closed: bool,
    /// In bytes, with what ends it.
    pub length: usize,
}

impl Label {
    /// The one that a text starts with.
    pub fn at_start_of(text: &str) -> Option<Self> {
        let mut scanner = Scanner::new(text);
        scanner.eat_whitespace();
        let mut lead = lead(&mut scanner);
        let has_letter =
            lead.names_problem() && scanner.scout(1).is_some_and(|c| c.is_ascii_digit());
        let series = scanner
            .eat_while(|c: char| has_letter && c.is_ascii_uppercase())
            .to_owned();
        let is_opened = scanner.at(['(', '（']);
        let mut numbers = Vec::from_iter(number_in_words(&mut scanner, &lead));
        while numbers.len() < MOST_NUMBERS
            && let Some(number) = next_number(&mut scanner, numbers.is_empty())
        {
            numbers.push(number);
        }
        // In Chinese, what is counted follows the number.
        if scanner.eat_if('次') || scanner.eat_if('章') {
            scanner.eat_while(char::is_alphabetic);
            lead = Lead::Sheet;
        }
        let has_bracket = scanner.before().ends_with([')', '）']);
        let is_closed =
            scanner.eat_if(".-") || scanner.eat_if(['.', '．', '、', '题']) || has_bracket;
        let has_colon = scanner.eat_if([':', '：']) || scanner.eat_if(" :");
        let is_at_end = has_colon
            || scanner.done()
            || scanner.at([' ', '\t', '\n', ','])
            || is_closed && opens_sentence(scanner.after());
        let has_digits = is_number(numbers.first()?);
        let is_plain = match lead {
            Lead::Unknown(_) | Lead::Sheet | Lead::Stage => has_digits,
            _ => lead == Lead::Part || has_digits || is_closed || scanner.done(),
        };
        (is_at_end && is_plain).then(|| Self {
            is_closed: is_closed || has_colon && (lead != Lead::Nothing || numbers.len() > 1),
            brackets: match (is_opened, has_bracket) {
                (true, _) => Brackets::Both,
                (_, true) => Brackets::Closing,
                _ => Brackets::None,
            },
            lead,
            numbers,
            series,
            length: scanner.cursor(),
        })
    }

    /// That of a heading, in which a word or two may come first: "Extra problem 2". After an unknown
    /// word it must end the title, or be closed, as it is not in "Only 3 states".
    pub fn of_heading(title: &str) -> Option<Self> {
        let after_words = |(at, _)| {
            let before = title[..at].to_lowercase();
            let only_refers = before
                .split(' ')
                .any(|word| is_among(word, REFERRING_WORDS));
            let label = Self::at_start_of(&title[at..]).filter(|_| !only_refers)?;
            Some(Self {
                series: before,
                length: at + label.length,
                ..label
            })
        };
        let mut later = title.match_indices(' ').take(3).filter_map(after_words);
        let names_problem = |found: &Self| match &found.lead {
            Lead::Problem(word) => word.len() > 2 || word == "q",
            _ => false,
        };
        let is_ended = |found: &Self| found.is_ended_in(title) || found.numbers.len() > 1;
        match Self::at_start_of(title) {
            Some(
                first @ Self {
                    lead: Lead::Unknown(_) | Lead::Sheet,
                    ..
                },
            ) => later
                .find(names_problem)
                .or(Some(first).filter(|own| own.lead == Lead::Sheet || is_ended(own))),
            first => first.or_else(|| later.find(names_problem)),
        }
    }

    /// The one that ends a title, in brackets or after a dash: "Warm-up (Exercise 1.6)". A lone
    /// number there is more likely the problem's points.
    pub fn at_end_of(title: &str) -> Option<Self> {
        let title = title.trim_end().trim_end_matches(['.', ':']);
        let near_end =
            &title[title.ceil_char_boundary(title.len().saturating_sub(LONGEST_ENDING))..];
        let mut starts = near_end.match_indices(['(', '[', '（', '-', '–', '—', ':', ',']);
        starts.find_map(|(at, sign)| {
            let ending = &near_end[at + sign.len()..];
            let ending = match sign {
                "(" | "[" | "（" => ending.strip_suffix([')', ']', '）'])?,
                _ => ending.strip_prefix(' ')?,
            };
            let label = Self::at_start_of(ending).filter(|label| label.length == ending.len())?;
            let is_telling = label.lead.names_problem()
                || label.numbers.len() > 1 && is_number(&label.numbers[0]);
            (is_telling && label.lead != Lead::Stage).then_some(label)
        })
    }

    /// Whether it is closed, or nothing follows it in its text but a remark in brackets or after a dash.
    pub fn is_ended_in(&self, text: &str) -> bool {
        let after = text[self.length..].trim_start();
        self.is_closed || after.is_empty() || after.starts_with(['(', '[', '-', '–', '—'])
    }

    /// Whether it has only letters or Roman numerals, as the parts of a problem do.
    pub fn is_part(&self) -> bool {
        let has_digits = is_number(&self.numbers[0]);
        self.lead == Lead::Part || !has_digits && !matches!(self.lead, Lead::Problem(_))
    }
}

/// Whether a word follows a label without a space, as in "2.Explain", and always in Chinese.
fn opens_sentence(text: &str) -> bool {
    let mut letters = text.chars().take_while(|c| c.is_alphabetic());
    match (letters.next(), letters.next()) {
        (Some(first), _) if is_chinese(first) => true,
        (Some(first), Some(second)) => {
            first.is_uppercase() && second.is_lowercase() && first != 'U'
        }
        _ => false,
    }
}

/// Takes the word that says what a number counts, if there is one.
fn lead(scanner: &mut Scanner) -> Lead {
    let mut ahead = *scanner;
    if is_hash_and_number(ahead.after()) {
        scanner.eat();
        return Lead::Problem("#".to_owned());
    }
    let is_in_brackets = ahead.eat_if('(');
    let typed = ahead.eat_while(|c: char| {
        c.is_ascii_alphabetic() || c.is_alphabetic() && !NUMBER_WORDS[1].contains(c)
    });
    let word = typed.to_lowercase();
    // `q1` and `p1` are states, `P(n)` is a claim, and `e.` is a part.
    let is_too_short =
        word.len() <= 2 && (!matches!(typed, "Q" | "P" | "Ex" | "Qn") || ahead.at('('));
    let lead = match word.as_str() {
        _ if is_too_short || is_in_brackets && !counts_problems(&word) => return Lead::Nothing,
        _ if is_among(&word, PART_WORDS) => Lead::Part,
        _ if Opening::of_word(&word).is_some() => Lead::Solution,
        _ if counts_problems(&word) => Lead::Problem(word),
        _ if counts_homework(&word) => Lead::Sheet,
        _ if is_among(&word, STAGE_WORDS) || counts_other_things(&word) => Lead::Stage,
        _ if is_label(&word) => return Lead::Nothing,
        _ if ahead.at(' ') || typed.starts_with(is_chinese) => Lead::Unknown(word),
        _ => return Lead::Nothing,
    };
    let _ =
        ahead.eat_if(" n°") || ahead.eat_if(" nº") || ahead.eat_if(" no.") || ahead.eat_if(" No.");
    ahead.eat_while([' ', '.', '#', '№', '-']);
    *scanner = ahead;
    // As in "Solution to Problem 1".
    if lead == Lead::Solution
        && ["to ", "for ", "of "]
            .iter()
            .any(|word| ahead.eat_if(*word))
    {
        *scanner = ahead;
        if counts_problems(&ahead.eat_while(char::is_alphabetic).to_lowercase()) {
            ahead.eat_while([' ', '#']);
            *scanner = ahead;
        }
    }
    lead
}

/// As in "#2:". A row of a table may start with a state that is called `#2`.
fn is_hash_and_number(text: &str) -> bool {
    let after_hash = text.strip_prefix('#').unwrap_or_default();
    let rest = after_hash.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.len() < after_hash.len() && (rest.starts_with([':', '.', ')']) || rest.trim().is_empty())
}

/// Takes the number of "Part One", of "第三题" or of "三、".
fn number_in_words(scanner: &mut Scanner, lead: &Lead) -> Option<String> {
    let mut ahead = *scanner;
    let word = match ahead.eat_while(char::is_ascii_alphabetic) {
        "" => ahead.eat_while(|c: char| c != ' ' && NUMBER_WORDS[1].contains(c)),
        _ if matches!(lead, Lead::Nothing | Lead::Unknown(_)) => return None,
        word => word,
    };
    let place = NUMBER_WORDS
        .iter()
        .find_map(|list| list.split(' ').position(|known| known == word))?;
    *scanner = ahead;
    Some((place + 1).to_string())
}

/// Takes the next of the numbers, with its brackets.
fn next_number(scanner: &mut Scanner, is_first: bool) -> Option<String> {
    let mut ahead = *scanner;
    let mut is_apart = false;
    let mut is_called_part = false;
    if !is_first {
        ahead.eat_if(['.', '-', ',']);
        is_apart = !ahead.eat_while(' ').is_empty();
        is_called_part = ahead.eat_if("part ") || ahead.eat_if("Part ");
    }
    let is_opened = ahead.eat_if(['(', '（']);
    let digits = ahead.eat_while(char::is_ascii_digit);
    let number = match digits.parse::<u16>() {
        Ok(number) => number.to_string(),
        Err(_) if digits.is_empty() => in_latin(
            &ahead
                .eat_while(|c: char| c.is_alphabetic() && !is_chinese(c))
                .to_lowercase(),
        ),
        Err(_) => return None,
    };
    ahead.eat_if(['º', '°', 'ª']);
    let is_closed = ahead.eat_if([')', '）']) || ahead.eat_if(".)");
    // Apart from the problem's, a number in brackets is more likely its points.
    let is_part =
        is_called_part || digits.is_empty() && (is_closed || ahead.done() || ahead.at(':'));
    let goes_on = ahead.at(['*', '^', '+', '|']);
    if !is_label(&number) || is_opened && !is_closed || is_apart && !is_part || goes_on {
        return None;
    }
    *scanner = ahead;
    Some(number)
}

/// The parts а, б and в of a Russian sheet are a, b and c.
fn in_latin(label: &str) -> String {
    let place = "а б в г д е ж з"
        .split(' ')
        .position(|known| known == label);
    place
        .and_then(|place| letter(place + 1))
        .map_or_else(|| label.to_owned(), String::from)
}

/// The numbers that a caption starts with, as in "1.4e state table" or "Automaton 1.4".
pub(crate) fn numbers_at_start_of(caption: &str) -> Vec<String> {
    let is_plain = |found: &Label| {
        let is_bare = found.lead == Lead::Nothing && (found.is_closed || found.numbers.len() > 1);
        let is_named = matches!(found.lead, Lead::Unknown(_)) && found.numbers.len() > 1;
        !found.is_part() && (is_bare || is_named || found.lead.names_problem())
    };
    let found = Label::at_start_of(caption).filter(is_plain);
    found.map_or(Vec::new(), |found| found.numbers)
}

/// Whether a line opens as "Problem 2" or "Solution 2" does.
pub(in crate::documents) fn names_problem(line: &str) -> bool {
    Label::at_start_of(line).is_some_and(|label| label.lead.names_problem())
}

/// The same, or as "2." or "(b)" does.
pub(in crate::documents) fn starts_with_label(line: &str) -> bool {
    Label::at_start_of(line).is_some_and(|label| match label.lead {
        Lead::Nothing => label.is_closed || label.numbers.len() > 1 && is_number(&label.numbers[0]),
        Lead::Part => true,
        lead => lead.names_problem() && line.starts_with(|c: char| !c.is_lowercase()),
    })
}
