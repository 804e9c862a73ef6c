//! A word that tells two things apart, or the claim that there is none.

use super::answer::{Jotted, Written};
use super::claims::{DIFFERENT, EQUAL, claims_in};
use super::prose::{is_filler, is_negation, opens_reason};
use super::token::{Sign, Token};
use super::words::{Listed, Said, WordReader};
use crate::automata::Word;
use crate::exercises::Question;
use crate::text::numbering::is_among;
use crate::text::phrase::listed;
use crate::text::{Limits, Message};

/// What the answer is called, and what any word may be called.
const ANSWER_NAMES: &str = "answer z suffix witness counterexample extension append appending";
const WORD_NAMES: &str = "word string w take consider choose pick";
const OTHER_KEYWORDS: &str = "true false yes there such exists exist let be class tell tells told \
    distinguishing separating shortest empty b x y one other";
const VERDICTS: &str = "accept accepts accepted reject rejects rejected in ∈ ∉ matches generates";

pub(in crate::exercises) enum Witness {
    Equal,
    /// The words that may be the answer. There are none if it only says that the two differ.
    Words(Vec<Listed>),
}

impl Jotted for Witness {
    const HOW_TO_TYPE: &str = "Write one word, or `equal` if there is none. The empty word is ε.";

    fn read(
        tokens: &[Token],
        question: &Question,
        limits: &Limits,
    ) -> Result<Written<Self>, Message> {
        let words = WordReader {
            question,
            limits,
            is_keyword,
            depth_of_spelt_words: 1,
        };
        let mut found = Found::default();
        for clause in &words.clauses(tokens) {
            found.add(words.read(clause));
        }
        found.finish(&question.stated_words)
    }

    fn in_words(&self, _: &Question) -> Message {
        match self {
            Self::Equal => "the claim that there is no such word".into(),
            Self::Words(words) if words.is_empty() => "a claim without a word".into(),
            Self::Words(words) => listed(words.iter().map(Listed::mention)),
        }
    }
}

fn is_keyword(term: &str) -> bool {
    let lists = [
        EQUAL,
        DIFFERENT,
        ANSWER_NAMES,
        WORD_NAMES,
        VERDICTS,
        OTHER_KEYWORDS,
    ];
    lists.iter().any(|list| is_among(term, list)) || is_negation(term) || opens_reason(term)
}

/// How plainly a word is given as the answer, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Mentioned,
    /// As in "the string 01".
    Named,
    /// It stands first and alone, as in "01, because …".
    Opening,
    /// As in "z = 01".
    Announced,
}

#[derive(Default)]
struct Found {
    words: Vec<(Standing, Listed)>,
    /// For each clause that says so in known words: whether the two are equal.
    claims: Vec<bool>,
    /// The first term, and the first that is not known.
    prose: Option<Token>,
    unread: Option<Token>,
    has_clause: bool,
    /// Whether the prose speaks of accepting, or of telling apart.
    is_to_the_point: bool,
}

impl Found {
    fn add(&mut self, said: Vec<Said>) {
        let is_first = !std::mem::replace(&mut self.has_clause, true);
        self.claims
            .extend(claims_in(&said, |term| is_filler(term) || is_keyword(term)));
        let mut standing = Standing::Mentioned;
        let mut is_in_alphabet = false;
        for (at, own) in said.iter().enumerate() {
            match own {
                Said::Word(_) if is_in_alphabet => {}
                Said::Word(word) => {
                    if is_first && at == 0 && stands_alone(&said[1..]) {
                        standing = Standing::Opening;
                    }
                    self.words.push((standing, word.clone()));
                    if !offers_another(&said[at + 1..]) {
                        standing = Standing::Mentioned;
                    }
                }
                Said::Term(term, token) => {
                    self.prose.get_or_insert_with(|| (*token).clone());
                    self.is_to_the_point |= is_among(term, VERDICTS) || is_among(term, DIFFERENT);
                    is_in_alphabet = term == "σ" || term == "over";
                    if is_among(term, ANSWER_NAMES) {
                        standing = Standing::Announced;
                    } else if is_among(term, WORD_NAMES) {
                        standing = standing.max(Standing::Named);
                    } else if !is_among(term, "is be the a or") {
                        standing = Standing::Mentioned;
                    }
                    if !is_filler(term) && !is_keyword(term) {
                        self.unread.get_or_insert_with(|| (*token).clone());
                    }
                }
                Said::Sign(token) => is_in_alphabet &= token.sign != Sign::Close,
            }
        }
    }

    /// `stated` are the question's own words, which an answer is bound to mention.
    fn finish(mut self, stated: &[Word]) -> Result<Written<Witness>, Message> {
        let says_equal = self.claims.contains(&true);
        let says_different = self.claims.contains(&false);
        let words = self.likeliest_words(stated);
        let plainest = self.words.iter().map(|(standing, _)| *standing).max();
        let offers_word =
            plainest > Some(Standing::Named) || !words.is_empty() && self.unread.is_none();
        if says_equal && (says_different || offers_word) {
            return Err(
                "it seems to say both that there is such a word and that there is none".into(),
            );
        }
        let is_by_the_way =
            plainest == Some(Standing::Mentioned) && self.unread.is_some() && !self.is_to_the_point;
        if (words.is_empty() || is_by_the_way) && self.claims.is_empty() {
            return Err("neither a word nor a plain claim of equality was found".into());
        }
        if let [_, second, ..] = &words[..] {
            let doubt = Token::new(Sign::Doubt, "there being several words", second.offset);
            self.unread.get_or_insert(doubt);
        }
        // A word that is announced as the answer is that, whatever is said of it.
        let is_announced = words.len() == 1
            && plainest > Some(Standing::Named)
            && !self.has_rival(&words[0], stated);
        // Where one of several words was chosen, any prose may bear on that.
        let is_a_choice = !words.is_empty() && self.words.len() > 1;
        let unread = self
            .unread
            .or(self.prose.filter(|_| is_a_choice && !says_equal));
        Ok(Written {
            value: if says_equal {
                Witness::Equal
            } else {
                Witness::Words(words)
            },
            unread: unread.filter(|_| !is_announced),
        })
    }

    /// Whether another word is mentioned, and not as the question's or as one of those with
    /// this word after it.
    fn has_rival(&self, chosen: &Listed, stated: &[Word]) -> bool {
        let is_rival = |(_, other): &(Standing, Listed)| {
            other.word != chosen.word
                && !is_stated_with(other, chosen, stated)
                && !is_stated(other, stated)
        };
        self.words.iter().any(is_rival)
    }

    /// Those that are given most plainly, each once.
    fn likeliest_words(&self, stated: &[Word]) -> Vec<Listed> {
        let mut words: Vec<_> = self.words.iter().collect();
        let plainest = words.iter().map(|(standing, _)| *standing).max();
        if plainest <= Some(Standing::Named) && !stated.is_empty() && words.len() <= 100 {
            // As in "01 is in L and 11 is not, so 1 tells 0 and 1 apart".
            let has = |wanted: Word| {
                self.words
                    .iter()
                    .any(|(_, own)| own.word.as_ref() == Ok(&wanted))
            };
            let is_shown = |(_, suffix): &&(Standing, Listed)| {
                let suffix = suffix.word.as_deref().unwrap_or_default();
                !suffix.is_empty() && stated.iter().all(|word| has([word, suffix].concat()))
            };
            if words.iter().any(is_shown) {
                words.retain(is_shown);
            } else if self.prose.is_some() && stated.iter().all(|word| has(word.clone())) {
                for word in stated {
                    let is_it = |(_, own): &&(Standing, Listed)| own.word.as_ref() == Ok(word);
                    if let Some(at) = words.iter().position(is_it) {
                        words.remove(at);
                    }
                }
            }
        }
        let plainest = words.iter().map(|(standing, _)| *standing).max();
        let mut seen = foldhash::HashSet::default();
        words.retain(|(standing, own)| Some(*standing) == plainest && seen.insert(&own.word));
        words.into_iter().map(|(_, word)| word.clone()).collect()
    }
}

fn is_stated(listed: &Listed, stated: &[Word]) -> bool {
    listed.word.as_ref().is_ok_and(|word| stated.contains(word))
}

fn is_stated_with(listed: &Listed, suffix: &Listed, stated: &[Word]) -> bool {
    let (Ok(word), Ok(suffix)) = (&listed.word, &suffix.word) else {
        return false;
    };
    let front = word.strip_suffix(&suffix[..]);
    stated.iter().any(|own| Some(&own[..]) == front)
}

/// Whether what follows a word is another that is offered with it, and not the start of a reason.
fn offers_another(rest: &[Said]) -> bool {
    match rest {
        [Said::Term(term, _), Said::Word(_), ..] => term == "or",
        [Said::Word(_), ..] => true,
        [Said::Sign(_), Said::Word(_), later @ ..] => {
            later.first().is_none_or(|own| own.term().is_none())
        }
        _ => false,
    }
}

/// Whether what follows a word is nothing, or only a remark on it.
fn stands_alone(rest: &[Said]) -> bool {
    match rest {
        [] => true,
        [Said::Term(term, _), ..] => opens_reason(term),
        [Said::Sign(_), Said::Term(term, _), ..] => term != "and",
        _ => false,
    }
}
