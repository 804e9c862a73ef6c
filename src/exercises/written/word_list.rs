//! A list of words.

use super::classes::plain_list;
use super::grammar::Grammar;
use super::lexicon::Listed;
use super::sentence::Sentence;
use crate::exercises::AnswerKind;

#[derive(Default)]
pub(in crate::exercises) struct WordList {
    pub words: Vec<Listed>,
}

impl Grammar for WordList {
    const KIND: AnswerKind = AnswerKind::Words;
    const TITLES: &str = "shortest least smallest first member members in accepted";

    fn add(&mut self, mut sentence: Sentence) -> Option<()> {
        sentence.title(Self::TITLES);
        self.words.extend(sentence.wholly(plain_list)?);
        Some(())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        if self.words.is_empty() {
            return Err("no list of words was found");
        }
        Ok(None)
    }
}
