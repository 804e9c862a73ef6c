//! The options that are chosen.

use std::collections::BTreeSet;

use super::grammar::Grammar;
use super::sentence::Sentence;
use super::token::Sign;
use crate::exercises::AnswerKind;

/// What students write for the options `true` and `false`, and for `yes` and `no`.
const OTHER_NAMES: [(&str, &str); 4] = [
    ("true", "t yes ✓"),
    ("false", "f no ✗"),
    ("yes", "y true ✓"),
    ("no", "n false ✗"),
];

#[derive(Default)]
pub(in crate::exercises) struct Picks {
    pub numbers: BTreeSet<usize>,
    /// How many sentences make a choice.
    lists: usize,
    says_none: bool,
}

impl Grammar for Picks {
    const KIND: AnswerKind = AnswerKind::Choice;
    const TITLES: &str =
        "option options choice choices choose pick statement statements claim only";

    fn add(&mut self, mut sentence: Sentence) -> Option<()> {
        sentence.attempt(|ahead| {
            skip_titles(ahead);
            ahead.sign(Sign::Is)
        });
        skip_titles(&mut sentence);
        let numbers = sentence.wholly(picks).or_else(|| sentence.wholly(none))?;
        self.lists += 1;
        self.says_none |= numbers.is_empty();
        self.numbers.extend(numbers);
        Some(())
    }

    /// It may add an option, or take one back.
    fn may_be_denied_by(&self, mut sentence: Sentence) -> bool {
        while !sentence.rest.is_empty() {
            if option(&mut sentence).is_some() {
                return true;
            }
            sentence.token(|_| true);
        }
        false
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        match self.lists {
            0 => Err("no option was found that is plainly chosen"),
            _ if self.says_none && !self.numbers.is_empty() => {
                Err("it chooses an option, and none")
            }
            1 => Ok(None),
            _ => Ok(Some("a second choice")),
        }
    }
}

/// Takes words such as "The correct options are".
fn skip_titles(sentence: &mut Sentence) {
    while option(&mut sentence.clone()).is_none()
        && (sentence.filler()
            || sentence.keyword(Picks::TITLES)
            || sentence.keyword("correct right"))
    {}
}

/// `a, c`, `(a) and (c)`, `{a, c}`, or "a and c are correct".
fn picks(sentence: &mut Sentence) -> Option<Vec<usize>> {
    let in_brackets = |ahead: &mut Sentence| {
        ahead.attempt(|ahead| {
            let is_open = ahead.eat(Sign::Open('('));
            let number = option(ahead)?;
            (ahead.token(|own| own.text == ")").is_some() || !is_open).then_some(number)
        })
    };
    let mut numbers = Vec::new();
    while let Some(number) = in_brackets(sentence) {
        numbers.push(number);
        sentence.eat(Sign::Comma);
        sentence.keyword("and");
    }
    if numbers.is_empty() {
        numbers = sentence.list(option)?;
    }
    // "a is true" chooses a, but "true is false" does not choose true.
    if sentence.keyword("is are") {
        (option(&mut sentence.clone()).is_none() && sentence.keyword("correct right true"))
            .then_some(())?;
    }
    sentence.keyword("only");
    Some(numbers)
}

/// "None", or "none of them".
fn none(sentence: &mut Sentence) -> Option<Vec<usize>> {
    sentence.keyword("none neither").then_some(())?;
    while sentence.keyword("of them these the above options") {}
    Some(Vec::new())
}

/// The option with the longest name that comes next.
fn option(sentence: &mut Sentence) -> Option<usize> {
    let options = &sentence.lexicon.question.options;
    let read = |(number, name): (usize, &str)| {
        let mut ahead = *sentence;
        take_name(&mut ahead, name).then_some((number, ahead))
    };
    let names = options.iter().map(|own| &*own.name).enumerate();
    let (number, ahead) = names
        .filter_map(read)
        .min_by_key(|(_, ahead)| ahead.rest.len())?;
    *sentence = ahead;
    Some(number)
}

fn take_name(sentence: &mut Sentence, name: &str) -> bool {
    let name = name.to_lowercase();
    let has_two = sentence.lexicon.question.options.len() == 2;
    let is_other_name =
        |(own, others): (&str, &str)| has_two && own == name && sentence.keyword(others);
    if OTHER_NAMES.into_iter().any(is_other_name) {
        return true;
    }
    let mut rest = &*name.replace(' ', "");
    while !rest.is_empty() {
        let Some(token) = sentence.token(|own| !own.text.is_empty()) else {
            return false;
        };
        match rest.strip_prefix(token.text.to_lowercase().replace(' ', "").trim_matches('*')) {
            Some(after) => rest = after,
            None => return false,
        }
    }
    !(name == "a" && is_at_english(sentence))
}

/// Whether a word of English comes next, so that an `a` before it is the article.
fn is_at_english(sentence: &Sentence) -> bool {
    let is_long = |text: &str| text.chars().nth(1).is_some();
    let mut ahead = *sentence;
    !ahead.keyword("and or is are only but")
        && ahead
            .token(|own| own.sign == Sign::Text && is_long(&own.text))
            .is_some()
}
