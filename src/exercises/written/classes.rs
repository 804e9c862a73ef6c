//! One word for each Myhill–Nerode class.

use super::grammar::Grammar;
use super::lexicon::Listed;
use super::sentence::Sentence;
use super::token::Sign;
use crate::exercises::AnswerKind;

#[derive(Default)]
pub(in crate::exercises) struct Representatives {
    pub words: Vec<Listed>,
    /// How many sentences have several words. Each of several may list one class.
    lists: usize,
}

impl Grammar for Representatives {
    const KIND: AnswerKind = AnswerKind::Classes;
    const TITLES: &str = "class classes equivalence myhill-nerode representative representatives \
        there";

    fn add(&mut self, mut sentence: Sentence) -> Option<()> {
        sentence.title(Self::TITLES);
        let Some(classes) = sentence.wholly(classes_in_brackets) else {
            let words = sentence.wholly(plain_list)?;
            self.lists += usize::from(words.len() > 1);
            self.words.extend(words);
            return Some(());
        };
        // A table of moves names each class many times.
        for class in classes {
            if self.words.iter().all(|known| known.word != class.word) {
                self.words.push(class);
            }
        }
        Some(())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        if self.words.is_empty() {
            return Err("no list of words was found");
        }
        Ok((self.lists > 1).then_some("a second list of words"))
    }
}

/// `[ε] and [a]`, or a table's row that such a class heads.
fn classes_in_brackets(sentence: &mut Sentence) -> Option<Vec<Listed>> {
    let class = |ahead: &mut Sentence| {
        ahead.sign(Sign::Open('['))?;
        ahead.word().filter(|_| ahead.eat(Sign::Close))
    };
    while sentence.eat(Sign::Arrow)
        || sentence.eat(Sign::Cell)
        || sentence.token(|own| own.text == "*").is_some()
    {}
    let mut classes = vec![sentence.attempt(class)?];
    loop {
        if let Some(next) = sentence.attempt(class) {
            classes.push(next);
        } else if sentence.eat(Sign::Cell) {
            sentence.word();
        } else if !sentence.joint() {
            return Some(classes);
        }
    }
}

/// `ε, a, a b`. Without commas, spaces separate words too, unless long symbols need them.
pub(super) fn plain_list(sentence: &mut Sentence) -> Option<Vec<Listed>> {
    let mut symbols = sentence.lexicon.question.alphabet.symbols().iter();
    let has_long_symbols = symbols.any(|symbol| symbol.chars().nth(1).is_some());
    if has_long_symbols || sentence.rest.iter().any(|own| own.sign == Sign::Comma) {
        return sentence.list(Sentence::word);
    }
    let mut words = sentence.list(one_token)?;
    while sentence.eat(Sign::Cell) {
        words.extend(sentence.list(one_token)?);
    }
    Some(words)
}

fn one_token(sentence: &mut Sentence) -> Option<Listed> {
    let offset = sentence.rest.first()?.offset;
    let word = sentence.plain_word().map(|word| Listed {
        word: Ok(word),
        offset,
    });
    word.or_else(|| sentence.word())
}
