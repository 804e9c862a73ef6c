//! The states that a machine is said to go through on a word.

use super::mentions::{Mention, Set, StateReader, mention};
use super::prose::{Unread, clauses, is_filler};
use super::token::{Sign, Token};
use super::{Jotted, Written};
use crate::exercises::Question;
use crate::text::numbering::is_among;
use crate::text::{Limits, Message};

const KEYWORDS: &str = "trace run path computation step steps state states set sets start starts \
    initial initially begin read reads reading after input symbol symbols prefix remaining \
    current next active in go goes sequence δ";
/// A sentence with one of these may mention the last state again.
const VERDICTS: &str = "accept accepts accepted accepting reject rejects rejected rejecting \
    final not non-accepting ∈ ∉ ∩ f ✓ ✗";

/// The start, and then one for each symbol.
pub(in crate::exercises) struct Steps(pub Vec<Set>);

impl Jotted for Steps {
    const HOW_TO_TYPE: &str = "List the state at the start and after each symbol, with commas \
        between them. For an NFA, list sets such as {p, q}, or ∅.";

    fn read(tokens: &[Token], question: &Question, _: &Limits) -> Result<Written<Self>, Message> {
        let none_found = || Message::from("no state of the given machine was found");
        let reader = StateReader::new(question, tokens).ok_or_else(none_found)?;
        let length = question.stated_words.first().map_or(0, Vec::len);
        let mut unread = Unread::default();
        let mut lines: Vec<Line> = Vec::new();
        for clause in clauses(tokens) {
            let line = Line::read(reader.read(clause), &reader, lines.is_empty(), &mut unread);
            unread.end_clause(!line.sets.is_empty());
            if !line.sets.is_empty() {
                lines.push(line);
            }
        }
        let is_nfa = question.shown().any(|given| !given.nfa.is_deterministic());
        if is_nfa && has_set_on_each(&lines, length) {
            lines.iter_mut().for_each(Line::join);
        }
        let steps = in_order(lines, length);
        if steps.is_empty() {
            return Err(none_found());
        }
        Ok(Written {
            value: Self(steps),
            unread: unread.first(),
        })
    }

    fn in_words(&self, question: &Question) -> Message {
        let given = &question.given[0].reference.machine;
        let steps = self
            .0
            .iter()
            .take(50)
            .map(|set| mention(&set.states, given));
        Message::joined(steps, ", ")
    }
}

/// The sets of one clause.
#[derive(Default)]
struct Line {
    sets: Vec<Set>,
    /// Those within the brackets, if it has just one set.
    members: Vec<Set>,
    /// Whether it may only be a remark on the trace.
    has_prose: bool,
    has_arrow: bool,
}

impl Line {
    fn read(
        mentions: Vec<Mention>,
        reader: &StateReader,
        is_first: bool,
        unread: &mut Unread,
    ) -> Self {
        let mut line = Self::default();
        let has_brackets = |own: &Mention| matches!(own, Mention::Set(set, _) if set.has_brackets);
        let has_braces = mentions.iter().any(has_brackets);
        // Where the sets start that an equals sign would replace.
        let mut side = 0;
        let mut is_union = false;
        for (at, own) in mentions.iter().enumerate() {
            match own {
                Mention::Set(set, _)
                    if reader.is_ambiguous(set) && (has_braces || is_label(at, &mentions)) => {}
                Mention::Set(set, members) => {
                    match line
                        .sets
                        .last_mut()
                        .filter(|_| std::mem::take(&mut is_union))
                    {
                        Some(last) => last.add(set),
                        None => line.sets.push(set.clone()),
                    }
                    line.members.clone_from(members);
                }
                // A trace that opens with δ(q0, a) has its start there.
                Mention::Call {
                    argument: Some(start),
                    reads_symbol: true,
                    ..
                } if is_first && line.sets.is_empty() => {
                    line.sets.push(start.clone());
                    side = 1;
                }
                Mention::Call { .. } => {}
                Mention::Term(term, token) => line.add_term(term, token, reader, unread),
                Mention::Sign(token) => match token.sign {
                    Sign::Equals => line.sets.truncate(side),
                    Sign::Union => is_union = line.sets.len() > side,
                    sign => {
                        side = line.sets.len();
                        line.has_arrow |= sign == Sign::Arrow;
                    }
                },
            }
        }
        // Names like symbols are told from them only in a plain list.
        let is_layout = |own: &&Mention| match own {
            Mention::Term(term, _) => term != "trace",
            Mention::Sign(token) => token.sign == Sign::Cell,
            _ => false,
        };
        if line.sets.iter().any(|set| reader.is_ambiguous(set))
            && let Some(Mention::Term(_, token) | Mention::Sign(token)) =
                mentions.iter().find(is_layout)
        {
            unread.note(token);
        }
        line
    }

    fn join(&mut self) {
        let others = self.sets.split_off(1);
        others.iter().for_each(|other| self.sets[0].add(other));
    }

    fn add_term(&mut self, term: &str, token: &Token, reader: &StateReader, unread: &mut Unread) {
        let is_known = is_filler(term) && token.sign == Sign::Text
            || is_among(term, KEYWORDS)
            || reader.is_word_or_number(&token.text);
        if !is_known {
            self.has_prose = true;
            if !is_among(term, VERDICTS) {
                unread.note(token);
            }
        }
    }
}

/// As the number is in "2: 1", where states are numbers too.
fn is_label(at: usize, mentions: &[Mention]) -> bool {
    matches!(mentions.get(at + 1), Some(Mention::Sign(token)) if token.sign == Sign::Colon)
}

/// Whether each line lists the members of one set, without brackets.
fn has_set_on_each(lines: &[Line], length: usize) -> bool {
    let mut sets = lines.iter().flat_map(|line| &line.sets);
    let is_a_list = sets.clone().count() == length + 1 || lines.iter().any(|line| line.has_arrow);
    lines.len() > 1 && lines.len() + 1 >= length && !is_a_list && sets.all(|set| !set.has_brackets)
}

/// The steps for a word of this length. Only their number chooses among the layouts.
fn in_order(mut lines: Vec<Line>, length: usize) -> Vec<Set> {
    let sets_of = |line: &Line| match &line.sets[..] {
        // These brackets are round the list, and make no set.
        [_] if line.members.len() == length + 1 => line.members.clone(),
        sets => sets.to_vec(),
    };
    if let [only] = &mut lines[..]
        && only.sets.len() == 1
        && length > 0
        && !only.members.is_empty()
    {
        return std::mem::take(&mut only.members);
    }
    // One line has it all, and the others are remarks.
    let is_remark = |line: &Line| line.has_prose && line.sets.len() <= length.min(2);
    let mut others = lines.iter().filter(|line| !is_remark(line));
    if let (Some(only), None) = (others.next(), others.next())
        && sets_of(only).len() == length + 1
    {
        return sets_of(only);
    }
    // A closing remark.
    let count: usize = lines.iter().map(|line| line.sets.len()).sum();
    if let Some(last) = lines.last().filter(|last| last.has_prose)
        && [length + 1, 2 * length].contains(&(count - last.sets.len()))
        && ![length + 1, 2 * length].contains(&count)
    {
        lines.pop();
    }
    let sets: Vec<_> = lines.into_iter().flat_map(|line| line.sets).collect();
    as_chain(&sets, length).unwrap_or(sets)
}

/// The steps, if each move is written with both its ends: p → q, q → r.
fn as_chain(sets: &[Set], length: usize) -> Option<Vec<Set>> {
    let (first, rest) = sets.split_first()?;
    let is_joined = rest
        .chunks_exact(2)
        .all(|joint| joint[0].states == joint[1].states);
    let steps = [first].into_iter().chain(rest.iter().step_by(2));
    (length > 1 && sets.len() == 2 * length && is_joined).then(|| steps.cloned().collect())
}
