//! One student's result on one problem.

use std::fmt;

use crate::automata::Word;
use crate::grade::{self, Outcome};
use crate::report::story;

/// What nerode made of an answer. A person's decision changes the score, and not the verdict.
///
/// ```
/// # let grades = nerode::grade_folder("submissions", "reference")?;
/// let answer = grades.student("sample-a").unwrap().answer("q1").unwrap();
/// assert_eq!(answer.verdict(), nerode::Verdict::Correct);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The right language, with the rules kept.
    Correct,
    /// Another language, or a mistake in an answer that is no machine.
    Wrong,
    /// The right language, but not what was asked for.
    BreaksRules,
    /// Nothing that was handed in could be the answer.
    Missing,
    /// The file is no finite automaton, or is past a limit.
    Invalid,
    /// A person must look.
    Undecided,
}

/// One student's result on one problem. It has all that a TA sees, whatever the feedback level.
///
/// ```
/// # let grades = nerode::grade_folder("submissions", "reference")?;
/// let answer = grades.student("sample-b").unwrap().answer("q1").unwrap();
/// assert_eq!((answer.score(), answer.max_score()), (Some(7.5), 10.0));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    outcome: &'a Outcome,
}

impl<'a> Answer<'a> {
    pub(super) fn new(outcome: &'a Outcome) -> Self {
        Self { outcome }
    }

    /// The problem's id.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-a").unwrap().answer("q2").unwrap();
    /// assert_eq!(answer.problem(), "q2");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn problem(&self) -> &'a str {
        &self.outcome.problem
    }

    /// Whether it is right, and if not, in what way.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-e").unwrap().answer("q3").unwrap();
    /// assert_eq!(answer.verdict(), nerode::Verdict::Undecided);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn verdict(&self) -> Verdict {
        match self.outcome.verdict {
            grade::Verdict::Correct => Verdict::Correct,
            grade::Verdict::Wrong => Verdict::Wrong,
            grade::Verdict::BreaksRules => Verdict::BreaksRules,
            grade::Verdict::Missing => Verdict::Missing,
            grade::Verdict::Invalid => Verdict::Invalid,
            grade::Verdict::Undecided => Verdict::Undecided,
        }
    }

    /// `None` while it waits for a person, so that it cannot be taken for 0.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-e").unwrap().answer("q3").unwrap();
    /// assert_eq!(answer.score(), None);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn score(&self) -> Option<f64> {
        (!self.outcome.awaits_a_person()).then(|| self.outcome.mark.score.number())
    }

    /// The problem's points.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-a").unwrap().answer("q1").unwrap();
    /// assert_eq!(answer.max_score(), 10.0);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn max_score(&self) -> f64 {
        self.outcome.mark.max_score.number()
    }

    /// What was graded, or what a person should look at: a path within the submissions, with `/`.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-b").unwrap().answer("q1").unwrap();
    /// assert_eq!(answer.file(), Some("sample-b/HW1_Q1.jff"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn file(&self) -> Option<&'a str> {
        self.outcome.answer.file.as_deref()
    }

    /// Up to three of the shortest words that it accepts and should not, symbol by symbol.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-b").unwrap().answer("q1").unwrap();
    /// assert_eq!(answer.wrongly_accepted()[0], ["1", "0", "1"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn wrongly_accepted(&self) -> Vec<Vec<&'a str>> {
        as_text(&self.outcome.explanation.wrongly_accepted)
    }

    /// The same for the words that it rejects and should not.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-b").unwrap().answer("q1").unwrap();
    /// assert_eq!(answer.wrongly_rejected()[0].concat(), "10101");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn wrongly_rejected(&self) -> Vec<Vec<&'a str>> {
        as_text(&self.outcome.explanation.wrongly_rejected)
    }

    /// The main thing to say of it, in one sentence. The wording may change.
    ///
    /// ```
    /// # let grades = nerode::grade_folder("submissions", "reference")?;
    /// let answer = grades.student("sample-b").unwrap().answer("q1").unwrap();
    /// assert!(answer.summary().contains("101"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn summary(&self) -> String {
        story::gist(self.outcome).as_str().to_owned()
    }
}

fn as_text(words: &[Word]) -> Vec<Vec<&str>> {
    words
        .iter()
        .map(|word| word.iter().map(|symbol| &**symbol).collect())
        .collect()
}

impl fmt::Debug for Answer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut own = formatter.debug_struct("Answer");
        own.field("problem", &self.problem())
            .field("verdict", &self.verdict());
        own.field("score", &self.score()).finish_non_exhaustive()
    }
}
