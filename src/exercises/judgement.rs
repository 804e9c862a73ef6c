//! What an exercise says of an answer. The verdict and the score follow from it.

use crate::automata::{Comparison, Product, Spent, Word, WrongOutput};
use crate::text::phrase::counted;
use crate::text::{Code, Finding, Message, Source};

/// A share of the points, and its reason as the start of a sentence.
#[derive(Clone, Debug)]
pub(crate) struct Share {
    pub value: f64,
    pub reason: String,
}

impl Share {
    /// No answer with a mistake in its language or its task gets more.
    pub const BEST_IF_WRONG: f64 = 0.9;

    /// `value` is from 0 to 1.
    pub fn new(value: f64, reason: impl Into<String>) -> Self {
        Self {
            value,
            reason: reason.into(),
        }
    }

    /// So many parts of so many are right. `noun` is what one is called.
    pub(super) fn of_parts(right: usize, all: usize, noun: &str) -> Self {
        let reason = format!("It has {right} of the {} right", counted(all, noun));
        Self::new(right as f64 / all.max(1) as f64, reason)
    }

    /// The larger of two shares; of two equal ones, the other.
    pub fn greater(self, other: Self) -> Self {
        if other.value < self.value {
            self
        } else {
            other
        }
    }

    /// The smaller of two shares; of two equal ones, this one.
    pub fn lesser(self, other: Self) -> Self {
        if other.value < self.value {
            other
        } else {
            self
        }
    }
}

/// How an answer falls short of its exercise, and what it still earns.
pub(crate) struct Shortfall {
    pub findings: Vec<Finding>,
    pub share: Share,
}

impl Shortfall {
    /// Handing back the given machine must earn nothing. The rule on the
    /// kind says what is wrong.
    pub(super) fn not_carried_out() -> Self {
        let share = Share::new(0.0, "The construction is not carried out");
        Self {
            findings: Vec::new(),
            share,
        }
    }

    /// A condition is how a question is asked, so it earns nothing as an answer.
    pub(super) fn question_handed_back() -> Self {
        let message = "this is a condition, which only states the language";
        let error = Finding::error(Code::Kind, message);
        Self {
            findings: vec![error.help("give an automaton or an expression for it")],
            share: Share::new(0.0, "It only states the language"),
        }
    }
}

#[derive(Default)]
pub(crate) struct Judgement {
    /// For a machine, whether its language is right. A right answer with a
    /// shortfall breaks rules.
    pub is_right: bool,
    pub wrongly_accepted: Vec<Word>,
    pub wrongly_rejected: Vec<Word>,
    pub wrong_output: Option<WrongOutput>,
    /// Of a word that is pumped.
    pub splits: Vec<Split>,
    /// With the nearest reference, where there is one. Ignored words are in neither language.
    pub comparison: Option<Comparison>,
    /// That reference's place among the question's interpretations.
    pub interpretation: usize,
    /// What there is to say before all else.
    pub notes: Vec<Finding>,
    /// A wrong answer that is no machine earns nothing without one.
    pub shortfall: Option<Shortfall>,
    /// Faults that cost nothing.
    pub remarks: Vec<Finding>,
    /// Why a person must look before it gets a verdict.
    pub doubt: Option<Finding>,
}

impl Judgement {
    /// Of an answer that is no machine, which is right unless it falls short.
    pub(super) fn unless(shortfall: Option<Shortfall>) -> Self {
        Self {
            is_right: shortfall.is_none(),
            shortfall,
            ..Self::default()
        }
    }

    /// Of an answer that is no machine, and cannot be judged.
    pub(super) fn open(why: Finding) -> Self {
        Self {
            doubt: Some(why),
            ..Self::default()
        }
    }

    /// Says that only a person can tell whether the construction is right.
    pub(super) fn leave_open(&mut self, why: Finding) {
        self.shortfall = Some(Shortfall::not_carried_out());
        self.doubt = Some(why);
    }

    /// Of a wrong answer's canonical form and the nearest reference's, if both were built.
    pub fn product(&self) -> Option<&Product> {
        self.comparison.as_ref()?.product.as_ref()
    }

    /// Gives each of its findings the line and column of its span.
    pub(super) fn locate_in(&mut self, source: &Source) {
        let shortfall = self.shortfall.as_mut().map(|short| &mut short.findings);
        for findings in [&mut self.notes, &mut self.remarks]
            .into_iter()
            .chain(shortfall)
        {
            *findings = findings
                .drain(..)
                .map(|finding| source.locate(finding))
                .collect();
        }
        self.doubt = self.doubt.take().map(|doubt| source.locate(doubt));
    }

    /// A further check's result. A wrong answer stays wrong even if that
    /// check runs out of budget.
    pub fn unless_wrong<T: Default>(&self, checked: Result<T, Spent>) -> Result<T, Spent> {
        if self.is_right {
            checked
        } else {
            Ok(checked.unwrap_or_default())
        }
    }
}

/// `x y z`, and what pumping makes of it.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    pub parts: [Message; 3],
    /// The first exponent with which it leaves the language, or else the last that is given.
    pub exponent: usize,
    pub pumped: Message,
    pub stays: bool,
}
