//! Words that are said to be in a language, and words that are said not to be.

use super::answer::{Jotted, Written};
use super::prose::{Unread, is_filler, is_negation, opens_reason};
use super::token::{Sign, Token};
use super::words::{Listed, Said, WordReader};
use crate::exercises::Question;
use crate::text::numbering::is_among;
use crate::text::phrase::listed;
use crate::text::{Limits, Message, message};

const INSIDE: &str = "member members in inside ∈ accept accepts accepted belong belongs \
    match matches matched matching generated contains element elements yes true valid positive ✓";
const OUTSIDE: &str = "out outside ∉ in.not reject rejects rejected false invalid negative ✗";

#[derive(Default)]
pub(in crate::exercises) struct Sides {
    pub members: Vec<Listed>,
    pub non_members: Vec<Listed>,
}

impl Jotted for Sides {
    const HOW_TO_TYPE: &str = "Write `members:` and its words on one line, and \
                               `non-members:` and its words on the next. The empty word is ε.";

    fn read(
        tokens: &[Token],
        question: &Question,
        limits: &Limits,
    ) -> Result<Written<Self>, Message> {
        let words = WordReader {
            question,
            limits,
            is_keyword: |term| {
                side_named(term).is_some() || is_negation(term) || opens_reason(term)
            },
            depth_of_spelt_words: 2,
        };
        let mut reader = Reader::default();
        for clause in &words.clauses(tokens) {
            let parts = parts_of(words.read(clause), &mut reader.unread);
            let has_commas = clause.iter().any(|token| token.sign == Sign::Comma);
            for part in &parts {
                if let Part::Word(word) = part
                    && word.is_spaced
                    && !has_commas
                {
                    reader
                        .unread
                        .note_at("the spaces within a word", word.offset);
                }
            }
            let has_word = parts.iter().any(|part| matches!(part, Part::Word(_)));
            let is_taken = reader.add(parts);
            reader.unread.end_clause(has_word && is_taken);
        }
        let Reader { sides, unread, .. } = reader;
        let has_empty_list = tokens
            .windows(2)
            .any(|two| (two[0].sign, two[1].sign) == (Sign::Open('['), Sign::Close));
        let is_blank_form = has_empty_list && !reader.headings.is_empty();
        if sides.members.is_empty() && sides.non_members.is_empty() && !is_blank_form {
            return Err("no word was found that is called a member or a non-member".into());
        }
        // Words before the first label may be the half that seems to be missing.
        let lacks_side = sides.members.is_empty() || sides.non_members.is_empty();
        let unlabelled = reader.unlabelled.filter(|_| lacks_side);
        Ok(Written {
            value: sides,
            unread: unread.first().or(unlabelled),
        })
    }

    fn in_words(&self, _: &Question) -> Message {
        let [members, others] = [&self.members, &self.non_members].map(|side| match &side[..] {
            [] => "none".into(),
            words => listed(words.iter().map(Listed::mention)),
        });
        message!("members: {}; non-members: {}", members, others)
    }
}

/// Whether a term says that words are in the language, or that they are not.
fn side_named(term: &str) -> Option<bool> {
    let negated = ["non-", "non", "not-", "un"]
        .iter()
        .find_map(|own| term.strip_prefix(own));
    match negated.filter(|rest| is_among(rest, INSIDE)) {
        Some(_) => Some(false),
        None if is_among(term, INSIDE) => Some(true),
        None => is_among(term, OUTSIDE).then_some(false),
    }
}

enum Part {
    Word(Listed),
    Label {
        is_inside: bool,
        /// It has a colon, so it is about the words after it.
        heads_list: bool,
    },
    /// The end of a table's cell.
    Cell,
}

/// The words and labels of a clause. A run such as "do not belong in L" is one label.
fn parts_of(said: Vec<Said>, unread: &mut Unread) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut phrase = Phrase::default();
    let mut reason = None;
    for own in said {
        match own {
            Said::Word(_) if let Some(opening) = reason => unread.note(opening),
            Said::Word(word) => {
                parts.extend(phrase.end(false));
                parts.push(Part::Word(word));
            }
            Said::Term(..) if reason.is_some() => {}
            Said::Term(term, token) if opens_reason(&term) && !parts.is_empty() => {
                reason = Some(token)
            }
            Said::Term(term, _) if is_among(&term, "and but while whereas") => {
                parts.extend(phrase.end(false))
            }
            Said::Term(term, token) => {
                if !phrase.add(&term) {
                    unread.note(token);
                }
            }
            Said::Sign(token) => {
                let heads_list = matches!(token.sign, Sign::Colon | Sign::Equals);
                parts.extend(phrase.end(heads_list));
                match token.sign {
                    Sign::Cell => parts.push(Part::Cell),
                    Sign::Comma => reason = None,
                    Sign::Union | Sign::Query => unread.note(token),
                    _ => {}
                }
            }
        }
    }
    parts.extend(phrase.end(false));
    parts
}

/// The terms since the last word or sign.
#[derive(Default)]
struct Phrase {
    is_negated: bool,
    side: Option<bool>,
    names_language: bool,
}

impl Phrase {
    /// Returns whether the term is understood.
    fn add(&mut self, term: &str) -> bool {
        let side = side_named(term);
        self.side = self.side.or(side);
        self.is_negated |= is_negation(term);
        self.names_language |= term == "l";
        side.is_some() || is_negation(term) || is_filler(term)
    }

    /// Its label, if it is one. A bare "not" is, and so is a bare "L:".
    fn end(&mut self, heads_list: bool) -> Option<Part> {
        let phrase = std::mem::take(self);
        let is_implied = phrase.is_negated || phrase.names_language && heads_list;
        let side = phrase.side.or(is_implied.then_some(true))?;
        Some(Part::Label {
            is_inside: side != phrase.is_negated,
            heads_list,
        })
    }
}

#[derive(Default)]
struct Reader {
    sides: Sides,
    /// For words that come without a label: the latest heading, or those of a table's columns.
    headings: Vec<bool>,
    unread: Unread,
    /// Where the first clause starts whose words went to neither side.
    unlabelled: Option<Token>,
}

impl Reader {
    /// Returns whether any word of a clause went to a side.
    fn add(&mut self, parts: Vec<Part>) -> bool {
        let side_of = |part: &Part| match *part {
            Part::Label { is_inside, .. } => Some(is_inside),
            _ => None,
        };
        let labels: Vec<_> = parts.iter().filter_map(side_of).collect();
        let Some(first_word) = parts.iter().position(|part| matches!(part, Part::Word(_))) else {
            self.take_headings(labels, &parts);
            return false;
        };
        let has_colon = |part: &Part| {
            matches!(
                part,
                Part::Label {
                    heads_list: true,
                    ..
                }
            )
        };
        let labels_lead = parts[..first_word]
            .iter()
            .any(|part| side_of(part).is_some());
        let sides = if labels.is_empty() {
            self.by_headings(&parts)
        } else if labels_lead || parts.iter().any(has_colon) {
            let sides = carried(parts.iter().map(side_of), self.headings.last().copied());
            self.headings = labels[labels.len() - 1..].to_vec();
            sides
        } else {
            self.headings.clear();
            let mut sides = carried(parts.iter().rev().map(side_of), None);
            sides.reverse();
            sides
        };
        let mut is_taken = false;
        for (part, side) in parts.into_iter().zip(sides) {
            match (part, side) {
                (Part::Word(word), Some(true)) => self.sides.members.push(word),
                (Part::Word(word), Some(false)) => self.sides.non_members.push(word),
                (Part::Word(word), None) => {
                    let token =
                        Token::new(Sign::Doubt, "a word that is called neither", word.offset);
                    self.unread.note(&token);
                    self.unlabelled.get_or_insert(token);
                    continue;
                }
                _ => continue,
            }
            is_taken = true;
        }
        is_taken
    }

    /// From a clause without words. Two labels in cells head a table's columns.
    fn take_headings(&mut self, labels: Vec<bool>, parts: &[Part]) {
        let has_cells = parts.iter().any(|part| matches!(part, Part::Cell));
        match labels[..] {
            [] => {}
            [left, right] if left != right && has_cells => self.headings = labels,
            [.., last] => self.headings = vec![last],
        }
    }

    /// The side of each part of a clause without labels.
    fn by_headings(&self, parts: &[Part]) -> Vec<Option<bool>> {
        let [left, right] = self.headings[..] else {
            return vec![self.headings.first().copied(); parts.len()];
        };
        let is_word = |part: &Part| matches!(part, Part::Word(_));
        let starts_cell = |at: usize| is_word(&parts[at]) && (at == 0 || !is_word(&parts[at - 1]));
        match (0..parts.len())
            .filter(|&at| starts_cell(at))
            .collect::<Vec<_>>()[..]
        {
            [_, second] => (0..parts.len())
                .map(|at| Some(if at < second { left } else { right }))
                .collect(),
            _ => vec![None; parts.len()],
        }
    }
}

/// For each part, the latest label up to it.
fn carried(
    labels: impl Iterator<Item = Option<bool>>,
    mut latest: Option<bool>,
) -> Vec<Option<bool>> {
    let carry = |label: Option<bool>| {
        latest = label.or(latest);
        latest
    };
    labels.map(carry).collect()
}
