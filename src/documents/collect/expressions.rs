//! The expressions under one heading, and how plainly each is given as an answer.

use super::formula::{Statement, ends_open, goes_on, has_operator, statements};
use super::line::{Line, Setting};
use super::sentence::{announces, asks, ends_clause, gathers, qualifies, says_answer};
use super::stretches::{Stretch, Token, tokens};
use crate::documents::entry::{Content, Entry, MOST_ENTRIES, Noun, Sort, Standing};
use crate::documents::transcript::{Origin, Transcript};

/// "Answer" marks what follows within so many words.
const REACH_OF_MARK: usize = 8;
/// An expression is compared with so many of its neighbours.
const NEIGHBOURS: usize = 24;
const LONGEST_NAME: usize = 20;

/// A mark such as "Answer:" that waits for its piece.
#[derive(Default)]
pub(super) struct Mark {
    words_left: usize,
}

impl Mark {
    /// Marks what comes next.
    pub fn set(&mut self) {
        self.words_left = REACH_OF_MARK;
    }

    /// Whether it was set by the words just before, as by "the final answer is".
    fn is_fresh(&self) -> bool {
        self.words_left + 2 >= REACH_OF_MARK
    }

    /// Whether it was set. It then marks nothing more.
    pub fn take(&mut self) -> bool {
        std::mem::take(&mut self.words_left) > 0
    }
}

/// An expression whose entry still lacks its content.
struct Found {
    /// Among the document's entries.
    entry: usize,
    name: Option<String>,
    text: String,
    is_latex: bool,
    origin: Origin,
    is_alone: bool,
}

#[derive(Default)]
pub(super) struct Expressions {
    found: Vec<Found>,
    /// Whether the line before ended with the last of them.
    ended_line: bool,
    /// Whether the line before was symbols alone, which may be part of an expression.
    was_symbols: bool,
    /// Whether the line before ended with a word that announces.
    is_announced: bool,
}

impl Expressions {
    /// Adds an entry for each expression in a line. `is_labelled` says that a number
    /// stood before it.
    pub fn add_line(
        &mut self,
        line: &Line,
        is_labelled: bool,
        mark: &mut Mark,
        entries: &mut Vec<Entry>,
    ) {
        let tokens = tokens(line);
        let is_stop = |token: &&Token| matches!(token, Token::Stop(_));
        let is_alone = tokens.iter().filter(|token| !is_stop(token)).count() == 1;
        let mut follows_expression = std::mem::take(&mut self.ended_line);
        let follows_symbols = std::mem::take(&mut self.was_symbols);
        for (number, token) in tokens.iter().enumerate() {
            let later = &tokens[number + 1..];
            match token {
                Token::Word(word) => {
                    mark.words_left = mark.words_left.saturating_sub(1);
                    if says_answer(word, later) {
                        mark.set();
                    }
                    self.is_announced = announces(word, later);
                    if let [.., _, last] = &self.found[..]
                        && gathers(word)
                    {
                        entries[last.entry].is_whole = false;
                    }
                }
                Token::Stop(stop) => self.is_announced |= matches!(stop, ':' | '：'),
                Token::Stretch(_) if entries.len() > MOST_ENTRIES => {}
                Token::Stretch(stretch) => {
                    let opens_answer = number == 0 && is_labelled;
                    let is_announced = std::mem::take(&mut self.is_announced) || opens_answer;
                    let place = Place {
                        is_alone: is_alone || stretch.setting == Setting::Display,
                        is_announced: is_announced && ends_clause(later),
                        is_called_answer: mark.is_fresh()
                            && matches!(later, [Token::Stop('.' | ';'), ..]),
                        is_asked_about: asks(&tokens),
                        is_qualified: qualifies(&tokens[..number], later),
                        is_labelled,
                        follows_expression,
                    };
                    self.was_symbols =
                        is_alone && !stretch.text.contains('=') && !has_operator(&stretch.text);
                    if self.was_symbols && follows_expression {
                        self.doubt_last(entries);
                    }
                    let is_added = self.add_stretch(stretch, place, mark, entries);
                    self.ended_line = is_added && later.is_empty();
                    if follows_symbols && is_added && is_alone {
                        self.doubt_last(entries);
                    }
                }
            }
            follows_expression = false;
        }
    }

    /// The latest expression may go on in the line beside it.
    fn doubt_last(&self, entries: &mut [Entry]) {
        if let Some(last) = self.found.last() {
            entries[last.entry].is_whole = false;
        }
    }

    /// Returns whether it has an expression.
    fn add_stretch(
        &mut self,
        stretch: &Stretch,
        place: Place,
        mark: &mut Mark,
        entries: &mut Vec<Entry>,
    ) -> bool {
        if place.follows_expression && self.join(stretch, entries) {
            return true;
        }
        let count = entries.len();
        for statement in statements(&stretch.text) {
            self.add_statement(statement, stretch, place, mark, entries);
        }
        // Of the rows of one formula, the last is what it comes to.
        let added = &mut entries[count..];
        if let Some(marked) = added
            .iter()
            .position(|entry| entry.standing == Standing::Marked)
        {
            added[marked].standing = Standing::Apart;
            added[added.len() - 1].standing = Standing::Marked;
        }
        entries.len() > count
    }

    /// Adds the last side of a statement, and the steps before it, if it may be an expression.
    fn add_statement(
        &mut self,
        statement: Statement,
        stretch: &Stretch,
        place: Place,
        mark: &mut Mark,
        entries: &mut Vec<Entry>,
    ) {
        let Statement {
            name,
            mut sides,
            is_whole,
        } = statement;
        let last = sides.pop().unwrap_or_default();
        let is_made_of_parts = name.as_deref() == Some("R") && last.contains(char::is_uppercase);
        let is_plain = has_operator(&last) || is_made_of_parts;
        let is_set_off = !stretch.has_bare_signs || place.is_labelled || mark.words_left > 0;
        let is_by_itself = place.is_alone || place.is_called_answer;
        let is_word_list = is_by_itself && is_set_off && name.as_deref().is_none_or(names_language);
        if !is_plain && !is_word_list && !stretch.is_boxed {
            return;
        }
        let name = name.filter(|name| name.len() <= LONGEST_NAME);
        for step in sides.into_iter().filter(|side| has_operator(side)) {
            self.push(None, step, stretch, false, entries).standing = Standing::InSentence;
        }
        let standing = if mark.take() || stretch.is_boxed {
            Standing::Marked
        } else if is_plain && (place.is_alone || place.is_announced) {
            Standing::Apart
        } else if place.is_asked_about {
            Standing::InQuestion
        } else {
            Standing::InSentence
        };
        // With no sign between two lines, they may still be one expression. And among
        // bare words, it is a guess where the expression starts.
        let may_go_on =
            place.follows_expression && name.is_none() && !stretch.text.trim().starts_with('=');
        let is_cut_by_guess = stretch.has_bare_signs
            && !place.is_alone
            && (last.starts_with("a ") || last.ends_with('|') || goes_on(&last));
        let entry = self.push(name, last, stretch, place.is_alone, entries);
        entry.standing = standing;
        entry.is_qualified = place.is_qualified;
        entry.is_whole = is_whole && !may_go_on && !is_cut_by_guess;
    }

    fn push<'e>(
        &mut self,
        name: Option<String>,
        text: String,
        stretch: &Stretch,
        is_alone: bool,
        entries: &'e mut Vec<Entry>,
    ) -> &'e mut Entry {
        let number = entries.len();
        self.found.push(Found {
            entry: number,
            name,
            text,
            is_latex: stretch.is_latex,
            origin: Origin::Made(stretch.extent.first),
            is_alone,
        });
        entries.push(Entry {
            is_delimited: !stretch.has_bare_signs,
            ..Entry::new(Sort::Expression, Noun::Expression, stretch.extent)
        });
        &mut entries[number]
    }

    /// Adds a stretch to the expression in the line before, if a sign ties them together.
    fn join(&mut self, stretch: &Stretch, entries: &mut [Entry]) -> bool {
        let Some(last) = self.found.last_mut() else {
            return false;
        };
        if stretch.text.contains('=') || !ends_open(&last.text) && !goes_on(&stretch.text) {
            return false;
        }
        last.text.extend([" ", &stretch.text.replace('\n', " ")]);
        last.is_latex |= stretch.is_latex;
        let entry = &mut entries[last.entry];
        entry.extent = entry.extent.to(stretch.extent);
        entry.is_whole = false;
        true
    }

    /// Gives each entry its text, now that all named parts are known.
    pub fn finish(self, entries: &mut [Entry]) {
        for (number, found) in self.found.iter().enumerate() {
            let start = number.saturating_sub(NEIGHBOURS);
            let earlier = &self.found[start..number];
            let later = &self.found[number + 1..self.found.len().min(number + NEIGHBOURS)];
            let mut transcript = Transcript::default();
            let parts = found.parts_among(earlier.iter().rev().chain(later));
            for part in &parts {
                transcript.push_line(&part.written(part.name.as_deref()), part.origin);
                let standing = &mut entries[part.entry].standing;
                *standing = Standing::InSentence.min(*standing);
            }
            let name = (!parts.is_empty()).then_some("whole");
            transcript.push(&found.written(name), found.origin);
            let entry = &mut entries[found.entry];
            entry.content = Content {
                transcript,
                start: 0,
                format: Some("regex"),
            };
            // A sentence that repeats a part of an expression explains it.
            let has_it = |other: &Found| {
                other.text.len() > found.text.len() && other.text.contains(&found.text)
            };
            if entry.standing == Standing::Apart && !found.is_alone && earlier.iter().any(has_it) {
                entry.standing = Standing::InSentence;
            }
        }
    }
}

/// Where a stretch stands in its line.
#[derive(Clone, Copy)]
struct Place {
    is_alone: bool,
    is_announced: bool,
    /// It is all that stands between "Answer" and the end of the sentence.
    is_called_answer: bool,
    is_asked_about: bool,
    is_qualified: bool,
    is_labelled: bool,
    /// It opens its line, and the line before ended with an expression.
    follows_expression: bool,
}

impl Found {
    /// The nearest definition of each name that it uses, and of those that they use.
    fn parts_among<'f>(&self, others: impl Iterator<Item = &'f Self> + Clone) -> Vec<&'f Self> {
        let mut parts: Vec<&Self> = Vec::new();
        let mut done = 0;
        let mut user = self;
        loop {
            for other in others.clone() {
                if let Some(name) = &other.name
                    && other.name != self.name
                    && !parts.iter().any(|part| part.name == other.name)
                    && uses(&user.text, name)
                {
                    parts.push(other);
                }
            }
            let Some(&next) = parts.get(done) else {
                return parts;
            };
            user = next;
            done += 1;
        }
    }

    /// As the reader of expressions takes it.
    fn written(&self, name: Option<&str>) -> String {
        let dollar = if self.is_latex { "$" } else { "" };
        match name {
            Some(name) => format!("{dollar}{name} = {}{dollar}", self.text),
            None => format!("{dollar}{}{dollar}", self.text),
        }
    }
}

/// Whether a name stands in an expression, other than inside the name of a command.
fn uses(expression: &str, name: &str) -> bool {
    let could_be_symbol = name.len() == 1 && !name.starts_with(char::is_uppercase);
    let is_in_command = |at: usize| {
        let before = expression[..at].chars().rev().take(LONGEST_NAME);
        let mut others = before.skip_while(char::is_ascii_alphabetic);
        others.next() == Some('\\') && !name.starts_with('\\')
    };
    !could_be_symbol
        && expression
            .match_indices(name)
            .any(|(at, _)| !is_in_command(at))
}

/// Whether a name may be that of a language, and not of a set of states.
fn names_language(name: &str) -> bool {
    name.starts_with(['L', 'R', 'r'])
}
