//! The words over the alphabet among the tokens of a clause.

use super::prose::{clauses, is_filler, term};
use super::token::{Sign, Token};
use crate::automata::{Op, Word};
use crate::exercises::Question;
use crate::notation::prose::is_english_like;
use crate::notation::signs::is_epsilon_beside_alphabet;
use crate::notation::{Conventions, expression, words};
use crate::text::numbering::{counts_homework, counts_problems, is_among};
use crate::text::phrase::{self, quoted, spelt};
use crate::text::{Limit, Limits, Message, yaml};

/// After these, "a" is a word over the alphabet and no article.
const AFTER_A_WORD: &str = "is are and or but in isn't not because since as belongs does doesn't \
    works distinguishes separates tells accepted rejected yes no ∈ ∉";
/// Powers are written out up to so many symbols.
const LONGEST_POWER: u64 = 500;

/// A word that an answer lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::exercises) struct Listed {
    /// The error is its text, if it has symbols outside the alphabet.
    pub word: Result<Word, String>,
    pub offset: usize,
    /// Whether it has spaces in it, so that it may be several words.
    pub is_spaced: bool,
}

impl Listed {
    /// For a sentence.
    pub fn mention(&self) -> Message {
        match &self.word {
            Ok(word) => phrase::word(word),
            Err(text) => quoted(text),
        }
    }
}

/// A word as it is written in a list of YAML.
pub(in crate::exercises) fn as_typed(word: &Word) -> String {
    if word.is_empty() {
        return "\"\"".to_owned();
    }
    yaml::string(&spelt(word))
}

pub(super) enum Said<'t> {
    Word(Listed),
    /// With its text in lower case.
    Term(String, &'t Token),
    Sign(&'t Token),
}

impl Said<'_> {
    pub fn term(&self) -> Option<&str> {
        match self {
            Self::Term(term, _) => Some(term),
            _ => None,
        }
    }

    pub fn sign(&self) -> Option<Sign> {
        match self {
            Self::Sign(token) => Some(token.sign),
            _ => None,
        }
    }
}

pub(super) struct WordReader<'a> {
    pub question: &'a Question,
    pub limits: &'a Limits,
    /// Whether a term has a meaning in this kind of answer.
    pub is_keyword: fn(&str) -> bool,
    /// Within so many square brackets, a list of symbols is one word, as in nerode's own JSON.
    pub depth_of_spelt_words: usize,
}

impl WordReader<'_> {
    /// The clauses of a text.
    pub fn clauses(&self, tokens: &[Token]) -> Vec<Vec<Token>> {
        clauses(tokens, |token| {
            self.is_known(&term(token)) || self.word(&token.text).is_some()
        })
    }

    /// What each token of a clause is.
    pub fn read<'t>(&self, clause: &'t [Token]) -> Vec<Said<'t>> {
        let mut said = Vec::new();
        let (mut at, mut depth) = (0, 0_usize);
        while let Some(token) = clause.get(at) {
            match token.sign {
                Sign::Open('[') => depth += 1,
                Sign::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
            let spelt = self
                .spelt_word(&clause[at..])
                .filter(|_| depth >= self.depth_of_spelt_words);
            if let Some((word, length)) = spelt {
                said.push(listed(Ok(word), token));
                (at, depth) = (at + length, depth - 1);
                continue;
            }
            at += 1;
            let next = clause.get(at).map(term).unwrap_or_default();
            if term(token) == "empty" && is_among(&next, "word string suffix") {
                said.push(listed(Ok(Word::new()), token));
                at += 1;
                continue;
            }
            // As in "Problem 1".
            let is_numbered = counts_problems(&term(token)) || counts_homework(&term(token));
            if is_numbered && next.starts_with(|c: char| c.is_ascii_digit()) {
                at += 1;
                continue;
            }
            let mut own = self.one(token, &next);
            if let Said::Word(listed) = &mut own {
                at += self.lengthen(listed, &clause[at - 1..]);
            }
            said.push(own);
        }
        // Among prose, an odd text is more likely prose than a word with a foreign symbol.
        let is_prose = |own: &Said| matches!(own, Said::Term(term, _) if !self.is_known(term));
        if said.iter().any(is_prose) {
            said.retain(|own| !matches!(own, Said::Word(Listed { word: Err(_), .. })));
        }
        said
    }

    fn is_known(&self, term: &str) -> bool {
        is_filler(term) || (self.is_keyword)(term)
    }

    /// Adds what goes on with the word of the first token. Returns how many more tokens that takes.
    fn lengthen(&self, listed: &mut Listed, tokens: &[Token]) -> usize {
        let Ok(word) = &mut listed.word else {
            return 0;
        };
        let mut taken = 0;
        for more in tokens
            .windows(2)
            .map_while(|two| self.sequel(&two[0], &two[1]))
        {
            word.extend(more);
            taken += 1;
        }
        listed.is_spaced = taken > 0;
        taken
    }

    /// The symbols of a token that goes on with a word after a space, as in `a b`, `0^3 1`,
    /// `ab · a` or `go stop`. Between two longer words, a space only separates.
    fn sequel(&self, before: &Token, token: &Token) -> Option<Word> {
        let is_symbol = |own: &Token| self.question.alphabet.contains(&own.text);
        let has_operator = |own: &Token| own.text.contains(['^', '·', '∘']);
        let are_texts = before.sign == Sign::Text && token.sign == Sign::Text;
        let goes_on =
            is_symbol(before) && is_symbol(token) || has_operator(before) || has_operator(token);
        let word = self.word(&token.text).filter(|_| are_texts && goes_on)?;
        (!word.is_empty() || has_operator(token)).then_some(word)
    }

    /// As in `[0, 1, 1]`, with the number of its tokens.
    fn spelt_word(&self, tokens: &[Token]) -> Option<(Word, usize)> {
        tokens
            .first()
            .filter(|first| first.sign == Sign::Open('['))?;
        let mut word = Word::new();
        for (before, token) in tokens.iter().enumerate().skip(1) {
            match token.sign {
                // As the whole value, `[]` is more likely a form that was left blank.
                Sign::Close if word.is_empty() && self.depth_of_spelt_words < 2 => return None,
                Sign::Close => return Some((word, before + 1)),
                Sign::Comma => {}
                _ if self.question.alphabet.contains(&token.text) => {
                    word.push(token.text.as_str().into())
                }
                _ => return None,
            }
        }
        None
    }

    /// `next` is the term after it.
    fn one<'t>(&self, token: &'t Token, next: &str) -> Said<'t> {
        let own = term(token);
        let is_article = own == "a"
            && next.len() > 1
            && self.word(next).is_none()
            && !is_among(next, AFTER_A_WORD);
        let is_symbol = self.question.alphabet.contains(&token.text);
        let is_english = own.len() > 1 && own != "∈" && !is_symbol && self.is_known(&own);
        let is_relation =
            own == "∈" && !next.is_empty() && next != "and" && self.word(next).is_none();
        if !token.has_text() {
            return Said::Sign(token);
        }
        match self.word(&token.text) {
            _ if is_article || is_english || is_relation => Said::Term(own, token),
            Some(word) => listed(Ok(word), token),
            None if token.sign == Sign::Quoted || self.is_foreign(&own) => {
                listed(Err(token.text.clone()), token)
            }
            None => Said::Term(own, token),
        }
    }

    /// Like `012` over 0 and 1, but not like `0s`.
    fn is_foreign(&self, term: &str) -> bool {
        let mut characters = term.chars();
        let is_of_one_kind =
            characters.clone().all(char::is_numeric) || characters.clone().all(char::is_alphabetic);
        let has_symbol = characters.any(|c| self.question.alphabet.contains(&c.to_string()));
        is_of_one_kind && has_symbol && !is_english_like(term) && !self.is_known(term)
    }

    fn word(&self, text: &str) -> Option<Word> {
        let alphabet = &self.question.alphabet;
        // LaTeX's closing quotes, and stars for emphasis.
        let bare = text
            .trim_end_matches('\'')
            .trim_start_matches("**")
            .trim_end_matches("**");
        let joined = bare.replace(['·', '∘'], "");
        let spelt = [text, bare, &joined]
            .into_iter()
            .find_map(|own| words::parse(own, alphabet));
        let is_empty = || is_epsilon_beside_alphabet(text) || text == "Λ";
        spelt
            .or_else(|| is_empty().then(Word::new))
            .or_else(|| self.with_powers(text))
    }

    /// As in `a^3b` or `(01)²`.
    fn with_powers(&self, text: &str) -> Option<Word> {
        if !text.contains(|c| "^²³⁴⁵⁶⁷⁸⁹".contains(c)) {
            return None;
        }
        let limits = self.limits.clone().with(Limit::RegexSize, LONGEST_POWER);
        let conventions = Conventions::plain(self.question.context(&limits));
        let mut word = Word::new();
        for op in expression::read(text, conventions).ok()?.regex.0 {
            match op {
                Op::Symbol(symbol) if self.question.alphabet.contains(&symbol) => word.push(symbol),
                Op::Concat | Op::Epsilon => {}
                _ => return None,
            }
        }
        Some(word)
    }
}

fn listed(word: Result<Word, String>, token: &Token) -> Said<'static> {
    let offset = token.offset;
    Said::Word(Listed {
        word,
        offset,
        is_spaced: false,
    })
}

/// The words of a text that has prose too, each once, and the first of that prose.
/// If some words stand alone in square brackets, as classes do, only those count.
pub(in crate::exercises) fn all_words(
    tokens: &[Token],
    question: &Question,
    limits: &Limits,
) -> Option<(Vec<Listed>, Token)> {
    let reader = WordReader {
        question,
        limits,
        is_keyword: |_| false,
        depth_of_spelt_words: usize::MAX,
    };
    let clauses = reader.clauses(tokens);
    let said: Vec<_> = clauses.iter().flat_map(|own| reader.read(own)).collect();
    let (mut all, mut bracketed, mut prose) = (Vec::new(), Vec::new(), None);
    for (at, own) in said.iter().enumerate() {
        match own {
            Said::Word(listed) if listed.word.is_ok() => {
                if let Some([Said::Sign(open), _, Said::Sign(close)]) =
                    said.get(at.wrapping_sub(1)..at + 2)
                    && (open.sign, close.sign) == (Sign::Open('['), Sign::Close)
                {
                    bracketed.push(listed.clone());
                }
                all.push(listed.clone());
            }
            Said::Term(term, token) if is_english_like(term) => prose = prose.or(Some(*token)),
            _ => {}
        }
    }
    let mut words = if bracketed.is_empty() { all } else { bracketed };
    let mut seen = foldhash::HashSet::default();
    words.retain(|listed| seen.insert(listed.word.clone()));
    Some((words, prose?.clone())).filter(|(words, _)| !words.is_empty())
}
