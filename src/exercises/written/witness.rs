//! A word that tells two things apart, or the claim that there is none.

use super::grammar::Grammar;
use super::lexicon::Listed;
use super::sentence::Sentence;
use super::token::Sign;
use crate::exercises::AnswerKind;

const EQUAL: &str = "equal equivalent same identical indistinguishable inseparable ≡ none";
const DIFFERENT: &str = "different differ distinct unequal inequivalent distinguishable \
    distinguished distinguish distinguishes separate separates separated tells tell ≢ ≠ !=";
const WORD_NAMES: &str = "word string suffix witness counterexample extension z";
const MACHINES: &str = "only first second one other a b";

#[derive(Default)]
pub(in crate::exercises) struct Witness {
    /// The words that are offered. All must be right.
    pub words: Vec<Listed>,
    pub says_equal: bool,
    says_different: bool,
}

enum Clause {
    Words(Vec<Listed>),
    Equal(bool),
}

impl Grammar for Witness {
    const KIND: AnswerKind = AnswerKind::Witness;
    const TITLES: &str = "suffix witness counterexample extension distinguishing separating \
        shortest take consider choose pick let append z w";

    fn add(&mut self, sentence: Sentence) -> Option<()> {
        for clause in sentence.wholly(clauses)? {
            match clause {
                Clause::Words(words) => self.words.extend(words),
                Clause::Equal(true) => self.says_equal = true,
                Clause::Equal(false) => self.says_different = true,
            }
        }
        self.words.dedup_by(|a, b| a.word == b.word);
        Some(())
    }

    fn may_go_on_in(&self, reason: Sentence) -> bool {
        let mut tokens = reason.rest.iter();
        self.says_different
            && self.words.is_empty()
            && tokens.any(|token| reason.lexicon.word(&token.text).is_some())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        match (
            self.says_equal,
            self.says_different || !self.words.is_empty(),
        ) {
            (true, true) => Err("it says both that there is such a word and that there is none"),
            (false, false) => Err("neither a word nor a plain claim of equality was found"),
            _ => Ok((self.words.len() > 1).then_some("the choice among its words")),
        }
    }
}

/// As in "They are not equivalent: 01 is accepted only by the first".
fn clauses(sentence: &mut Sentence) -> Option<Vec<Clause>> {
    sentence.label("");
    let mut clauses = Vec::new();
    loop {
        let claim = sentence
            .attempt(claim)
            .or_else(|| sentence.attempt(equation));
        clauses.push(
            claim
                .map(Clause::Equal)
                .or_else(|| offer(sentence).map(Clause::Words))?,
        );
        let _ = sentence.joint() || sentence.eat(Sign::Is);
        if sentence.rest.is_empty() {
            return Some(clauses);
        }
    }
}

/// `01`, `z = 01`, "01 separates them", or "01 is accepted only by the first".
fn offer(sentence: &mut Sentence) -> Option<Vec<Listed>> {
    sentence.title(Witness::TITLES);
    let words = sentence
        .list(Sentence::word)
        .filter(|words| !words.is_empty())?;
    let differs = |ahead: &mut Sentence| claim(ahead).filter(|&is_equal| !is_equal);
    if sentence.attempt(differs).is_none() && sentence.attempt(is_in_only_one).is_none() {
        sentence.skip(Witness::TITLES);
    }
    Some(words)
}

/// "is accepted only by the first", or "is in L1 but not in L2".
fn is_in_only_one(sentence: &mut Sentence) -> Option<()> {
    let is_only = sentence.rest.iter().any(|token| token.keyword == "only");
    let half = |ahead: &mut Sentence| {
        ahead.skip("only");
        let side = ahead.side()?;
        while ahead.filler() || ahead.keyword(MACHINES) {}
        Some(side)
    };
    let first = half(sentence)?;
    let second = sentence.attempt(|ahead| ahead.joint().then(|| half(ahead))?);
    (second == Some(!first) || is_only && second.is_none()).then_some(())
}

/// "They are equivalent", `equal: false`, or "there is no such word". True is for equal.
fn claim(sentence: &mut Sentence) -> Option<bool> {
    let (mut claim, mut is_negated, mut names_word) = (None, false, false);
    loop {
        if claim.is_none() && sentence.keyword(EQUAL) {
            claim = Some(true);
        } else if claim.is_none() && sentence.keyword(DIFFERENT) {
            claim = Some(false);
        } else if sentence.negation() {
            is_negated ^= true;
        } else if sentence.keyword(WORD_NAMES) {
            names_word = true;
        } else if !sentence.filler()
            && !sentence.keyword("there such exists apart class")
            && sentence.attempt(stated_words).is_none()
        {
            break;
        }
    }
    let is_true = sentence.attempt(|ahead| ahead.eat(Sign::Is).then(|| ahead.side())?);
    // A form that was left blank says nothing.
    if is_true.is_none() && matches!(sentence.rest, [last] if last.sign == Sign::Is) {
        return None;
    }
    let claim = claim.or((names_word && is_negated).then_some(false))?;
    Some((claim != is_negated) == is_true.unwrap_or(true))
}

/// The question's own "0 and 1".
fn stated_words(sentence: &mut Sentence) -> Option<()> {
    let first = sentence
        .plain_word()
        .filter(|_| sentence.keyword("and from"))?;
    (sentence.lexicon.question.stated_words == [first, sentence.plain_word()?]).then_some(())
}

/// `L(A) = L(B)`, or the same with `≠`.
fn equation(sentence: &mut Sentence) -> Option<bool> {
    let language = |ahead: &mut Sentence| {
        let has_name = ahead.keyword("l") && ahead.eat(Sign::Open('(')) && ahead.eat(Sign::Text);
        (has_name && ahead.eat(Sign::Close)).then_some(())
    };
    language(sentence)?;
    let is_equal = sentence.eat(Sign::Is);
    (is_equal || sentence.keyword("≠ !=")).then(|| language(sentence))??;
    Some(is_equal)
}
