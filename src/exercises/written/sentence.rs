//! A place in a sentence, and the phrases that all grammars share.
//!
//! Each method takes its phrase if that comes next, and else takes nothing.

use super::lexicon::{Lexicon, Listed, Set};
use super::token::{Sign, Token};
use crate::automata::Word;
use crate::text::numbering::is_among;

/// Words that cannot change what an answer says.
const FILLERS: &str = "a an the also then so thus hence therefore is are be it its they them \
    these this that we i my of to by for with from on at two three four five each some example \
    examples e.g eg i.e l l1 l2 l-1 l-2 language languages string strings word words m m1 m2 \
    m-1 m-2 n dfa dfas nfa nfas machine machines automaton automata expression expressions \
    answer answers solution do does can";
const NEGATIONS: &str = "not no non never cannot isn't aren't doesn't don't";
const INSIDE: &str = "member members in inside ∈ accept accepts accepted accepting final belong \
    belongs match matches matched generated element elements yes true valid positive ✓";
const OUTSIDE: &str = "out outside ∉ reject rejects rejected rejecting false invalid negative ✗";

#[derive(Clone, Copy)]
pub(super) struct Sentence<'a> {
    /// The tokens that have not been taken.
    pub rest: &'a [Token],
    pub lexicon: &'a Lexicon<'a>,
}

/// Whether a keyword says that words are in the language, or that they are not.
pub(super) fn side_named(keyword: &str) -> Option<bool> {
    let prefixes = ["non-", "non", "not-", "un"];
    match prefixes
        .iter()
        .find_map(|prefix| keyword.strip_prefix(prefix))
    {
        Some(rest) if is_among(rest, INSIDE) => Some(false),
        _ if is_among(keyword, INSIDE) => Some(true),
        _ => is_among(keyword, OUTSIDE).then_some(false),
    }
}

impl<'a> Sentence<'a> {
    /// Takes what a rule takes if it matches, and else nothing.
    pub fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = rule(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// What a rule gives if it matches all the rest.
    pub fn wholly<T>(mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        rule(&mut self).filter(|_| self.rest.is_empty())
    }

    pub fn token(&mut self, fits: impl FnOnce(&Token) -> bool) -> Option<&'a Token> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| fits(first))?;
        self.rest = rest;
        Some(first)
    }

    pub fn sign(&mut self, sign: Sign) -> Option<&'a Token> {
        self.token(|token| token.sign == sign)
    }

    pub fn eat(&mut self, sign: Sign) -> bool {
        self.sign(sign).is_some()
    }

    /// Takes one of the keywords, which stand between spaces.
    pub fn keyword(&mut self, keywords: &str) -> bool {
        self.token(|token| !token.keyword.is_empty() && is_among(&token.keyword, keywords))
            .is_some()
    }

    pub fn negation(&mut self) -> bool {
        self.keyword(NEGATIONS)
    }

    pub fn filler(&mut self) -> bool {
        !self.is_at_word() && self.keyword(FILLERS)
    }

    /// Takes any fillers and keywords. A state that is called `a` or `M` stays.
    pub fn skip(&mut self, keywords: &str) {
        while self.clone().state().is_none()
            && (self.filler() || !self.is_at_word() && self.keyword(keywords))
        {}
    }

    /// Takes a label such as "Answer:" or "trace =".
    pub fn label(&mut self, keywords: &str) {
        self.attempt(|ahead| {
            ahead.skip(keywords);
            ahead.sign(Sign::Is)
        });
    }

    /// Takes any labels, and a start such as "The classes are".
    pub fn title(&mut self, keywords: &str) {
        self.label("");
        self.label(keywords);
        self.attempt(|ahead| {
            ahead.skip(keywords);
            ahead.rest.first().filter(|next| next.sign != Sign::Cell)
        });
    }

    /// Takes any commas and conjunctions, and returns whether there were some.
    pub fn joint(&mut self) -> bool {
        let length = self.rest.len();
        while self.eat(Sign::Comma) || self.keyword("and but while whereas") {}
        self.rest.len() < length
    }

    /// "members", "∈ L", "are not accepted by M", or a bare "are not". True is for the inside.
    pub fn side(&mut self) -> Option<bool> {
        self.attempt(|ahead| {
            let (mut side, mut is_negated) = (None, false);
            loop {
                if ahead.negation() {
                    is_negated ^= true;
                } else if let Some(token) = ahead.token(|own| side_named(&own.keyword).is_some()) {
                    // "Members non-members" is two titles, but "rejected in M" is one side.
                    let named = side_named(&token.keyword);
                    if *side.get_or_insert(named?) != named? && token.keyword != "in" {
                        return None;
                    }
                } else if !ahead.filler() {
                    return Some(side.or(is_negated.then_some(true))? != is_negated);
                }
            }
        })
    }

    fn is_at_word(mut self) -> bool {
        self.plain_word().is_some()
    }

    /// One token as a word over the alphabet, or "the empty word".
    pub fn plain_word(&mut self) -> Option<Word> {
        self.attempt(|ahead| {
            let has_article = ahead.keyword("the");
            if ahead.keyword("empty") {
                return ahead.keyword("word string suffix").then(Word::new);
            }
            let token = ahead.token(|own| matches!(own.sign, Sign::Text | Sign::Quoted))?;
            let word = ahead.lexicon.word(&token.text)?;
            (!has_article && !ahead.follows_english(token)).then_some(word)
        })
    }

    /// Whether the token just taken is the article in "a member", or the relation in "∈ L".
    fn follows_english(mut self, token: &Token) -> bool {
        let is_other =
            |next: &Token| next.sign == Sign::Text && self.lexicon.word(&next.text).is_none();
        let is_before_text = self.rest.first().is_some_and(is_other);
        match token.keyword.as_str() {
            "a" => {
                is_before_text && !self.keyword("is are and but in not ∈ ∉ distinguishes separates")
            }
            "∈" => is_before_text && !self.keyword("and"),
            _ => false,
        }
    }

    /// A word, which may have spaces as in `a b` and `0^3 1`, or a symbol outside the alphabet.
    pub fn word(&mut self) -> Option<Listed> {
        let mut previous = self.rest.first()?;
        let offset = previous.offset;
        let lexicon = self.lexicon;
        let Some(mut word) = self.plain_word() else {
            let is_foreign = |own: &Token| {
                lexicon.word(&own.text).is_none()
                    && !is_among(&own.keyword, FILLERS)
                    && lexicon.is_foreign_word(&own.text)
            };
            let word = Err(self.token(is_foreign)?.text.clone());
            return Some(Listed { word, offset });
        };
        let is_symbol = |own: &Token| lexicon.question.alphabet.contains(&own.text);
        let has_operator = |own: &Token| own.text.contains(['^', '·', '∘']);
        while let Some(next) = self.rest.first()
            && (is_symbol(previous) && is_symbol(next)
                || has_operator(previous)
                || has_operator(next))
            && let Some(more) = self.plain_word()
        {
            word.extend(more);
            previous = next;
        }
        let word = Ok(word);
        Some(Listed { word, offset })
    }

    /// One or more items between commas, "and" or spaces, or any number in brackets.
    pub fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.attempt(|ahead| {
            let has_brackets = ahead
                .token(|own| matches!(own.sign, Sign::Open(_)))
                .is_some();
            let mut items = Vec::from_iter(item(ahead));
            let next_item = |ahead: &mut Self| {
                ahead.eat(Sign::Comma);
                ahead.keyword("and");
                item(ahead)
            };
            while let Some(next) = ahead.attempt(next_item) {
                items.push(next);
            }
            let is_whole = if has_brackets {
                ahead.eat(Sign::Close)
            } else {
                !items.is_empty()
            };
            is_whole.then_some(items)
        })
    }

    /// A name without brackets: of a state, of several run together, or of none.
    pub fn state(&mut self) -> Option<Set> {
        self.named_states(false)
    }

    fn named_states(&mut self, has_brackets: bool) -> Option<Set> {
        self.attempt(|ahead| {
            let token = ahead.token(|own| matches!(own.sign, Sign::Text | Sign::Quoted))?;
            Some(Set {
                states: ahead.lexicon.states(&token.text, has_brackets)?,
                offset: token.offset,
                has_brackets,
            })
        })
    }

    /// `q0` or `{q0, q1}`.
    pub fn set(&mut self) -> Option<Set> {
        self.state().or_else(|| self.members())
    }

    /// `{q0, q1}`, or the same without brackets.
    pub fn members(&mut self) -> Option<Set> {
        let first = self.rest.first()?;
        let has_brackets = matches!(first.sign, Sign::Open('{' | '['));
        if first.sign == Sign::Open('(') {
            return None;
        }
        let members = self.list(|ahead| ahead.named_states(has_brackets))?;
        let mut states: Vec<_> = members.into_iter().flat_map(|own| own.states).collect();
        states.sort_unstable();
        states.dedup();
        Some(Set {
            states,
            offset: first.offset,
            has_brackets,
        })
    }
}
