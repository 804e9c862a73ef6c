//! The states that a machine is said to go through on a word, and what is concluded from them.
//!
//! A sentence is understood only if the symbols and numbers in it are those of its steps.

use super::grammar::Grammar;
use super::lexicon::Set;
use super::sentence::{Sentence, side_named};
use super::token::Sign;
use crate::automata::Symbol;
use crate::exercises::AnswerKind;
use crate::notation::sets::is_nothing;

#[derive(Clone, Default)]
pub(in crate::exercises) struct Steps {
    /// The start, and then one for each symbol.
    pub sets: Vec<Set>,
    /// Whether it says that the word is accepted, each time with the offset.
    pub conclusions: Vec<(bool, usize)>,
    /// A plain list has all the steps.
    is_complete: bool,
}

type Form = fn(&mut Steps, &mut Sentence) -> Option<()>;

impl Grammar for Steps {
    const KIND: AnswerKind = AnswerKind::Trace;
    const TITLES: &str = "trace run path computation step steps state states set sets start \
        starts initial initially begin read reads reading after input symbol symbols prefix \
        remaining current next active in go goes stay stays sequence";

    fn add(&mut self, sentence: Sentence) -> Option<()> {
        // After the last step, "q is accepting" is a conclusion and no further step.
        let only_conclusion: Form =
            |steps, sentence| (steps.sets.len() > word_of(sentence).len()).then_some(());
        let forms = [
            only_conclusion,
            Self::moves,
            Self::row,
            Self::list,
            Self::equations,
            |_, _| Some(()),
        ];
        let read = |form: Form| {
            let mut steps = self.clone();
            sentence.wholly(|rest| {
                form(&mut steps, rest)?;
                while rest.attempt(|ahead| steps.conclusion(ahead)).is_some() {}
                Some(steps)
            })
        };
        // Each sentence copies the steps, so a heap of them must end.
        let has_room =
            self.sets.len() + self.conclusions.len() <= 2 * word_of(&sentence).len() + 20;
        *self = forms.into_iter().filter(|_| has_room).find_map(read)?;
        Some(())
    }

    /// A conclusion must be true, so it must be understood.
    fn may_be_denied_by(&self, sentence: Sentence) -> bool {
        let mut keywords = sentence.rest.iter().map(|token| token.keyword.as_str());
        !self.sets.is_empty() && keywords.any(|own| side_named(own).is_some())
    }

    fn finish(&self) -> Result<Option<&'static str>, &'static str> {
        if self.sets.is_empty() {
            return Err("no list of the given machine's states was found");
        }
        Ok(None)
    }
}

fn word_of<'a>(sentence: &Sentence<'a>) -> &'a [Symbol] {
    &sentence.lexicon.question.stated_words[0]
}

impl Steps {
    fn push(&mut self, set: Set) -> Option<()> {
        (!self.is_complete).then(|| self.sets.push(set))
    }

    /// Where a move starts: at the latest step, if there is one.
    fn go_on_from(&mut self, set: Set) -> Option<()> {
        match self.sets.last() {
            Some(latest) => (latest.states == set.states).then_some(()),
            None => self.push(set),
        }
    }

    /// `trace: [e, o, o]`, or `{p} {p,q} ∅`.
    fn list(&mut self, sentence: &mut Sentence) -> Option<()> {
        sentence.title(Self::TITLES);
        let next_set = |ahead: &mut Sentence| {
            let _ = ahead.eat(Sign::Comma) || ahead.eat(Sign::Cell);
            ahead.set()
        };
        // The brackets of `[p, q]` are round the list, but those of `{p, q}, {q}` make a set.
        let in_brackets = |ahead: &mut Sentence| {
            let all = ahead.list(Sentence::set)?;
            ahead.clone().attempt(next_set).is_none().then_some(all)
        };
        let mut all = sentence.attempt(in_brackets).unwrap_or_default();
        all.extend(std::iter::from_fn(|| sentence.attempt(next_set)));
        (self.sets.is_empty() && !all.is_empty()).then_some(())?;
        (self.sets, self.is_complete) = (all, true);
        Some(())
    }

    /// `e -0-> o → o`, or `(e, 01) ⊢ (o, 1)`.
    fn moves(&mut self, sentence: &mut Sentence) -> Option<()> {
        sentence.title(Self::TITLES);
        if sentence.rest.first()?.sign != Sign::Arrow {
            let first = configuration(sentence, self.sets.len().saturating_sub(1))?;
            self.go_on_from(first)?;
        }
        let mut arrow = Some(sentence.sign(Sign::Arrow)?);
        while let Some(label) = arrow.map(|arrow| &arrow.text) {
            let read = sentence.lexicon.word(label).filter(|_| !label.is_empty());
            let done = self.sets.len().saturating_sub(1);
            match read.as_deref() {
                // After an ε-move, the step is still the same.
                Some([]) => _ = self.sets.pop(),
                Some([symbol]) if word_of(sentence).get(done) == Some(symbol) => {}
                _ if label.is_empty() => {}
                _ => return None,
            }
            self.push(configuration(sentence, self.sets.len())?)?;
            arrow = sentence.sign(Sign::Arrow);
        }
        Some(())
    }

    /// `δ(e, 0) = o, δ(o, 1) = o`, or `δ*(e, 01) = o`.
    fn equations(&mut self, sentence: &mut Sentence) -> Option<()> {
        sentence.title(Self::TITLES);
        self.equation(sentence)?;
        while sentence
            .attempt(|ahead| ahead.joint().then(|| self.equation(ahead))?)
            .is_some()
        {}
        Some(())
    }

    fn equation(&mut self, sentence: &mut Sentence) -> Option<()> {
        (sentence.keyword("δ δ̂ delta d") && sentence.eat(Sign::Open('('))).then_some(())?;
        let from = sentence.set().filter(|_| sentence.eat(Sign::Comma))?;
        let read = sentence.word()?.word.ok()?;
        (sentence.eat(Sign::Close) && sentence.eat(Sign::Is)).then_some(())?;
        let to = sentence.set()?;
        let (word, step) = (word_of(sentence), self.sets.len());
        let is_prefix = word.get(..step) == Some(&read);
        let is_start = |given: &Set| given.states.iter().any(|own| from.states.contains(own));
        if !is_prefix || !self.sets.first().is_none_or(is_start) {
            let done = step.saturating_sub(1);
            (word.get(done..=done) == Some(&read)).then(|| self.go_on_from(from))??;
        }
        self.push(to)
    }

    /// One step: `q1`, `2 | 1 | q1`, `read 1: q0, q1`, or "Read 1, go to q1".
    fn row(&mut self, sentence: &mut Sentence) -> Option<()> {
        let length = sentence.rest.len();
        self.skip_labels(sentence);
        // Without a label, commas stand between steps.
        let is_nfa = sentence
            .lexicon
            .question
            .shown()
            .any(|own| !own.nfa.is_deterministic());
        let has_members = is_nfa && sentence.rest.len() < length && !self.sets.is_empty();
        let is_list = sentence.rest.first()?.sign == Sign::Open('[') && self.sets.is_empty();
        let set = if has_members {
            sentence.members()
        } else {
            sentence.set()
        };
        let set = set.filter(|_| !is_list)?;
        let is_last = self.sets.len() >= word_of(sentence).len();
        sentence.attempt(|ahead| ahead.eat(Sign::Cell).then(|| self.skip_labels(ahead)));
        if !is_last {
            sentence.keyword("accepting");
        }
        self.push(set)
    }

    /// Takes what may stand beside the next step: its number, and the symbols before or after it.
    fn skip_labels(&self, sentence: &mut Sentence) {
        let (word, step) = (word_of(sentence), self.sets.len());
        let (before, after) = word.split_at(step.min(word.len()));
        let fits = |own: &[Symbol]| {
            own == before
                || own == after
                || own.len() == 1 && (before.ends_with(own) || after.starts_with(own))
        };
        let label = |ahead: &mut Sentence| {
            let is_state = ahead.clone().state().is_some();
            let token = ahead.sign(Sign::Text)?;
            let is_number = token
                .text
                .parse()
                .is_ok_and(|own: usize| own == step || own == step + 1);
            let is_part = ahead
                .lexicon
                .word(&token.text)
                .is_some_and(|own| fits(&own));
            // A state that is called `1` is a label only before a colon.
            let may_be_label = !is_state || ahead.eat(Sign::Is);
            (may_be_label && (is_number || is_part || is_nothing(&token.text))).then_some(())
        };
        loop {
            sentence.skip(Self::TITLES);
            let has_sign = [Sign::Is, Sign::Cell, Sign::Comma]
                .into_iter()
                .any(|sign| sentence.eat(sign));
            if !has_sign && sentence.attempt(label).is_none() {
                return;
            }
        }
    }

    /// "Rejected", "and q is accepting", or "so 01 is in L".
    fn conclusion(&mut self, sentence: &mut Sentence) -> Option<()> {
        let offset = sentence.rest.first()?.offset;
        let word = word_of(sentence);
        let is_the_word = |ahead: &mut Sentence| ahead.plain_word().filter(|own| own == word);
        let is_the_end = |set: &Set| {
            self.sets
                .last()
                .is_some_and(|last| last.states == set.states)
        };
        while sentence.joint() || sentence.eat(Sign::Cell) || sentence.eat(Sign::Arrow) {}
        sentence.label("result");
        sentence.skip("since which state");
        if sentence.keyword("end ends") && sentence.keyword("in") {
            sentence.attempt(|ahead| ahead.set().filter(is_the_end).map(|_| ahead.joint()));
        } else if sentence.attempt(is_the_word).is_none() {
            sentence.attempt(|ahead| ahead.set().filter(is_the_end));
        }
        let accepts = sentence.side()?;
        sentence.keyword("state");
        sentence.attempt(is_the_word);
        self.conclusions.push((accepts, offset));
        Some(())
    }
}

/// A set, which may stand in brackets with what is left of the word after so many symbols.
fn configuration(sentence: &mut Sentence, done: usize) -> Option<Set> {
    if !sentence.eat(Sign::Open('(')) {
        return sentence.set();
    }
    let set = sentence.set().filter(|_| sentence.eat(Sign::Comma))?;
    let rest = sentence.word()?.word.ok()?;
    (word_of(sentence).get(done..) == Some(&rest) && sentence.eat(Sign::Close)).then_some(set)
}
