//! What the first words of a heading or a line say: a number, or that a solution follows.

use crate::text::Scanner;
use crate::text::numbering::{counts_problems, is_among, is_label, is_number};

const SOLUTION_WORDS: &str =
    "solution soln sol lösung solución solucion solução soluzione решение 解";
const ANSWER_WORDS: &str = "answer ans antwort réponse respuesta resposta risposta ответ 答 答案";
const NUMBER_WORDS: &str = "One Two Three Four Five Six Seven Eight Nine Ten";
const POINT_WORDS: &str = "pt pts point points mark marks p punkte";
/// As in `1.2.3(a)(ii)`.
const MOST_NUMBERS: usize = 6;

/// The word before a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Lead {
    /// With the word itself, since an "exercise" may have "questions".
    Problem(String),
    Solution,
    Part,
    Nothing,
}

/// A start such as "Problem 2 (b)", "1.3" or "a)".
#[derive(Clone, Debug)]
pub(super) struct Numbering {
    pub lead: Lead,
    /// In lower case, and without leading zeros.
    pub numbers: Vec<String>,
    /// Whether a full stop or a bracket ends it.
    pub is_closed: bool,
    /// In bytes, with what ends it.
    pub length: usize,
}

impl Numbering {
    /// The one that a text starts with.
    pub fn at_start_of(text: &str) -> Option<Self> {
        let mut scanner = Scanner::new(text);
        scanner.eat_whitespace();
        let lead = lead(&mut scanner);
        let mut numbers = Vec::new();
        if lead != Lead::Nothing {
            numbers.extend(number_in_words(&mut scanner));
        }
        while numbers.len() < MOST_NUMBERS
            && let Some(number) = next_number(&mut scanner, numbers.is_empty())
        {
            numbers.push(number);
        }
        let has_bracket = scanner.before().ends_with(')');
        let is_closed = scanner.eat_if('.') || has_bracket;
        let has_colon = scanner.eat_if([':', '：', '题', '、']) || scanner.eat_if(" :");
        let is_at_end = has_colon || scanner.done() || scanner.at([' ', '\t', '\n', ',']);
        let has_digits = is_number(numbers.first()?);
        let is_plain = lead == Lead::Part || has_digits || is_closed || scanner.done();
        (is_at_end && is_plain).then(|| Self {
            is_closed: is_closed || has_colon && (lead != Lead::Nothing || numbers.len() > 1),
            lead,
            numbers,
            length: scanner.cursor(),
        })
    }

    /// That of a heading, in which a word or two may come first: "Extra problem 2".
    pub fn of_heading(title: &str) -> Option<Self> {
        let after_words = title.match_indices(' ').take(3);
        let mut later = after_words.filter_map(|(at, _)| Self::at_start_of(&title[at..]));
        let names_problem = |found: &Self| match &found.lead {
            Lead::Problem(word) => word.len() > 2 || word == "q",
            _ => false,
        };
        Self::at_start_of(title).or_else(|| later.find(names_problem))
    }

    /// Whether it has only letters or Roman numerals, as the parts of a problem do.
    pub fn is_part(&self) -> bool {
        let has_digits = is_number(&self.numbers[0]);
        self.lead == Lead::Part || !has_digits && !matches!(self.lead, Lead::Problem(_))
    }
}

/// Takes the word that says what a number counts, if there is one.
fn lead(scanner: &mut Scanner) -> Lead {
    let mut ahead = *scanner;
    let typed = ahead.eat_while(char::is_alphabetic);
    let word = typed.to_lowercase();
    // `q1` and `p1` are states, and `e.` is a part.
    let is_too_short = word.len() <= 2 && !matches!(typed, "Q" | "P" | "Ex" | "Qn");
    let lead = match word.as_str() {
        "part" => Lead::Part,
        word if is_among(word, SOLUTION_WORDS) || is_among(word, ANSWER_WORDS) => Lead::Solution,
        _ if counts_problems(&word) && !is_too_short => Lead::Problem(word),
        _ => return Lead::Nothing,
    };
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

/// Takes the number of "Part One".
fn number_in_words(scanner: &mut Scanner) -> Option<String> {
    let mut ahead = *scanner;
    let word = ahead.eat_while(char::is_alphabetic);
    let mut known = (1..).zip(NUMBER_WORDS.split(' '));
    let (number, _) = known.find(|(_, known)| *known == word)?;
    *scanner = ahead;
    Some(number.to_string())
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
    let is_opened = ahead.eat_if('(');
    let digits = ahead.eat_while(char::is_ascii_digit);
    let number = match digits.parse::<u16>() {
        Ok(number) => number.to_string(),
        Err(_) if digits.is_empty() => ahead.eat_while(char::is_alphabetic).to_lowercase(),
        Err(_) => return None,
    };
    let is_closed = ahead.eat_if(')') || ahead.eat_if(".)");
    // Apart from the problem's, a number in brackets is more likely its points.
    let is_part = is_called_part || digits.is_empty() && (is_closed || ahead.done());
    let goes_on = ahead.at(['*', '^', '+', '|']);
    if !is_label(&number) || is_opened && !is_closed || is_apart && !is_part || goes_on {
        return None;
    }
    *scanner = ahead;
    Some(number)
}

/// The length of a start such as " (5 points)", or 0.
pub(super) fn length_of_points(text: &str) -> usize {
    let mut scanner = Scanner::new(text);
    scanner.eat_whitespace();
    let is_opened = scanner.eat_if(['(', '[']) && scanner.at(char::is_ascii_digit);
    scanner.eat_while(|c: char| c.is_ascii_digit() || ". ".contains(c));
    let word = scanner.eat_while(char::is_alphabetic).to_lowercase();
    scanner.eat_if('.');
    let is_points = is_opened && is_among(&word, POINT_WORDS) && scanner.eat_if([')', ']']);
    if is_points { scanner.cursor() } else { 0 }
}

/// The numbers that a caption starts with, as in "1.4e state table".
pub(crate) fn numbers_at_start_of(caption: &str) -> Vec<String> {
    let is_plain = |found: &Numbering| {
        !found.is_part()
            && (found.is_closed || found.numbers.len() > 1 || found.lead != Lead::Nothing)
    };
    let found = Numbering::at_start_of(caption).filter(is_plain);
    found.map_or(Vec::new(), |found| found.numbers)
}

/// A word that says that the student's own work follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Opening {
    Solution,
    /// What comes next is the answer itself.
    Answer,
}

impl Opening {
    /// The one that a text is, or starts with before a colon or a full stop, and its length.
    pub fn at_start_of(text: &str) -> Option<(Self, usize)> {
        let mut scanner = Scanner::new(text);
        scanner.eat_while([' ', '*', '_']);
        let _ = ["Final ", "final ", "My "]
            .iter()
            .any(|word| scanner.eat_if(*word));
        let opening = Self::of_word(scanner.eat_while(char::is_alphabetic))?;
        scanner.eat_while([' ', '*', '_']);
        let is_ended = scanner.eat_if([':', '：', '.']) || scanner.done();
        is_ended.then(|| (opening, scanner.cursor()))
    }

    /// In any letter case.
    pub fn of_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        if is_among(&word, ANSWER_WORDS) {
            Some(Self::Answer)
        } else {
            is_among(&word, SOLUTION_WORDS).then_some(Self::Solution)
        }
    }
}

/// What a comment such as `nerode: q1` names. It is given without its comment sign.
pub(in crate::documents) fn marker_in(comment: &str) -> Option<&str> {
    let comment = comment.trim_start_matches([' ', '\t', '%', '#', '/']);
    Some(comment.strip_prefix("nerode:")?.trim())
}
