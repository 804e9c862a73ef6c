//! What the words in an expression's sentence do to it.
//!
//! The lists are of words that are known to be harmless. Any other word is a caveat, and its
//! place in the sentence says whether it may also deny the expression.

use super::stretches::Token;
use super::title::Opening;
use crate::text::numbering::is_among;
use crate::text::phrase::quoted;
use crate::text::{Caveat, Message};

/// These say nothing by themselves.
const FILLERS: &str = "a an the this that it its our my is are be can will would also then now \
    finally simply just of for by as to with here which one possible following der die das ein \
    ist est le la un une el una es o uma é";
/// These name an answer, or say that the expression is one.
const SUBJECTS: &str = "we i regular expression expressions regex regexp re answer solution \
    result language words strings final required desired corresponding equivalent resulting \
    simplified simplifies get got obtain have use gives yields becomes given written expressed \
    generated represented denoted defined matched described \
    describe describes matches represents denotes generates accepts works where points \
    reguläre regulärer ausdruck expresión expressão régulière регулярное выражение 正则表达式为 \
    正则表达式是";
/// What follows one of these, to the end of its clause, is given as a result.
const ANNOUNCING_WORDS: &str = "is be get got obtain gives becomes expression regex re therefore \
    thus hence so ist est es é 为 是";
/// These tie a subject to an expression too.
const LINKING_WORDS: &str = "are by as to have use yields";
const CONCLUDING_WORDS: &str = "so thus hence therefore";
const REASON_WORDS: &str = "because since";

/// Whether a word in lower case cannot change an answer that it stands beside.
pub(super) fn is_harmless(word: &str) -> bool {
    [FILLERS, SUBJECTS, CONCLUDING_WORDS]
        .iter()
        .any(|list| is_among(word, list))
}

/// How the words so far lead up to what comes next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Link {
    #[default]
    None,
    Verb,
    Colon,
}

/// The part of a sentence before an expression.
///
/// "The expression for this case is R" has a known subject and a link, so its unknown word is a
/// plain caveat. In "The complement is R" and "It is not given by R", that may deny R.
#[derive(Default)]
pub(super) struct Before {
    unknown: Option<Message>,
    /// Whether the first word of the clause that says something is known.
    has_known_subject: Option<bool>,
    /// The same for all the words since "is" or "are", if the clause has that.
    has_known_predicate: Option<bool>,
    words_in_clause: usize,
    link: Link,
    /// Whether the latest word says that a result follows.
    pub is_announcing: bool,
}

impl Before {
    pub fn add_word(&mut self, word: &str) {
        self.words_in_clause += 1;
        self.is_announcing = is_among(word, ANNOUNCING_WORDS);
        if self.is_announcing || is_among(word, LINKING_WORDS) {
            self.link = Link::Verb;
        }
        if is_among(word, CONCLUDING_WORDS) {
            self.add_pause(false);
        } else if is_among(word, "is are") {
            self.has_known_predicate = Some(true);
        } else if word == "we" {
            self.has_known_subject = Some(true);
        } else if is_among(word, SUBJECTS) || Opening::of_word(word).is_some() {
            self.has_known_subject.get_or_insert(true);
        } else if !self.is_announcing && !is_among(word, FILLERS) {
            self.unknown.get_or_insert_with(|| quoted(word));
            self.has_known_subject.get_or_insert(false);
            self.has_known_predicate = self.has_known_predicate.map(|_| false);
            self.link = Link::None;
        }
    }

    /// Takes in a comma or a colon. A label such as "Old answer:" does not give what follows.
    pub fn add_pause(&mut self, is_colon: bool) {
        let is_unknown_label = self.words_in_clause <= 2 && self.has_known_subject == Some(false);
        (self.has_known_subject, self.has_known_predicate) = (None, None);
        self.words_in_clause = 0;
        if is_colon {
            self.link = if is_unknown_label {
                Link::None
            } else {
                Link::Colon
            };
            self.is_announcing = true;
        }
    }

    /// Takes in a formula or a sign that is no expression. An arrow or a dash is as a colon.
    pub fn add_signs(&mut self, signs: &str) {
        self.is_announcing = false;
        if signs.contains(char::is_alphanumeric) {
            self.has_known_subject.get_or_insert(true);
        } else {
            self.link = Link::Colon;
        }
    }

    /// Takes in an expression, and returns its caveat.
    pub fn add_expression(&mut self) -> Option<Caveat> {
        let is_given = match std::mem::take(&mut self.link) {
            Link::Colon => true,
            Link::Verb => {
                ![self.has_known_subject, self.has_known_predicate].contains(&Some(false))
            }
            Link::None => false,
        };
        self.is_announcing = false;
        let unknown = self.unknown.replace(ANOTHER_EXPRESSION.into())?;
        Some(Caveat::new(unknown, !is_given))
    }

    /// Whether the sentence goes on after a line break, as after "The expression is".
    pub fn leads_on(&self) -> bool {
        self.is_announcing || self.link != Link::None
    }
}

const ANOTHER_EXPRESSION: &str = "another expression in the sentence";

/// The part of a sentence after an expression.
///
/// In "R describes all such words", the first word that says something is known, so the others
/// are plain caveats. In "R does not work" and "R reversed" it is not, and may deny R.
pub(super) struct After {
    pub may_deny: bool,
}

impl After {
    /// The caveat that a word gives, if any.
    pub fn add_word(&mut self, word: &str) -> Option<Caveat> {
        self.may_deny &= !is_among(word, SUBJECTS);
        (!is_harmless(word)).then(|| Caveat::new(quoted(word), self.may_deny))
    }

    pub fn add_expression(&self) -> Caveat {
        Caveat::new(ANOTHER_EXPRESSION, self.may_deny)
    }
}

/// Whether the rest of a sentence only says why.
pub(super) fn opens_reason(word: &str) -> bool {
    is_among(word, REASON_WORDS)
}

/// Whether a word is that of "Answer:", "the answer is" or "the final expression".
pub(super) fn says_answer(word: &str, later: &[Token]) -> bool {
    let is_answer = || Opening::of_word(word) == Some(Opening::Answer);
    match later.first() {
        Some(Token::Stop(':' | '：')) => is_answer(),
        Some(Token::Word(next)) if word == "final" => {
            is_among(next, "answer expression regex regular result")
        }
        Some(Token::Word(next)) => next == "is" && is_answer(),
        _ => false,
    }
}

/// Whether the clause ends before these tokens. After a comma, a list may go on.
pub(super) fn ends_clause(later: &[Token]) -> bool {
    match later {
        [Token::Stop(','), Token::Stretch(_), ..] | [Token::Stretch(_), ..] => false,
        [Token::Word(word), ..] | [Token::Stop(','), Token::Word(word), ..] => {
            opens_reason(word) || is_among(word, "where which as")
        }
        [] | [Token::Stop(_), ..] => true,
    }
}
