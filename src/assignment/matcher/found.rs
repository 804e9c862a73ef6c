//! A problem that was found in a name.

use std::ops::Range;

/// How plainly a name says which problem it answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strength {
    /// `n1a` or `dfa1a`, at the end of a name that says nothing plainer.
    Letter,
    /// `1a`, alone or among words.
    Number,
    /// `problem 1a` for `q1a`.
    OtherWord,
    Id,
    /// One of the problem's `files` patterns fits.
    Pattern,
}

#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub problem: usize,
    pub strength: Strength,
    /// The bytes of the name that name the problem.
    pub span: Range<usize>,
}
