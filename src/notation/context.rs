//! What decides how a sign is read, apart from the sign itself.

use schemars::JsonSchema;
use serde::Serialize;

use crate::automata::Alphabet;
use crate::text::{Choice, Limits};

/// What `+` means. Textbooks disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Plus {
    /// `a+b` is a or b
    Union,
    /// `a+` is one or more a's
    Repeat,
}

impl Plus {
    /// The meaning that this is not.
    pub fn other(self) -> Self {
        match self {
            Self::Union => Self::Repeat,
            Self::Repeat => Self::Union,
        }
    }
}

impl Choice for Plus {
    fn all() -> impl Iterator<Item = Self> {
        [Self::Union, Self::Repeat].into_iter()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Repeat => "repeat",
        }
    }

    fn about(self) -> Option<&'static str> {
        Some(match self {
            Self::Union => "`a+b` is a or b",
            Self::Repeat => "`a+` is one or more a's",
        })
    }
}

/// What is known from outside the file.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub limits: &'a Limits,
    /// The problem's alphabet.
    pub alphabet: Option<&'a Alphabet>,
    pub plus: Option<Plus>,
}

impl<'a> Context<'a> {
    /// For a file that answers no known problem.
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            alphabet: None,
            plus: None,
        }
    }

    /// Whether the problem is known to have this symbol.
    pub fn has_symbol(&self, name: &str) -> bool {
        self.alphabet
            .is_some_and(|alphabet| alphabet.contains(name))
    }
}

/// Whose habits a file follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Plain,
    /// A label is a word, `+` is union, and `!` in an expression is ε.
    Jflap,
}

/// What is known from outside the file, and from the file itself.
#[derive(Clone, Copy)]
pub(crate) struct Conventions<'a> {
    pub context: Context<'a>,
    pub dialect: Dialect,
    /// The file's own alphabet.
    pub declared: Option<&'a Alphabet>,
}

impl<'a> Conventions<'a> {
    /// For text that stands alone, outside any format.
    pub fn plain(context: Context<'a>) -> Self {
        Self {
            context,
            dialect: Dialect::Plain,
            declared: None,
        }
    }

    /// Whether the file follows JFLAP's habits.
    pub(super) fn is_jflap(&self) -> bool {
        self.dialect == Dialect::Jflap
    }

    /// The problem's alphabet and the file's, as far as they are known.
    pub(super) fn alphabets(&self) -> impl Iterator<Item = &'a Alphabet> + use<'a> {
        [self.context.alphabet, self.declared].into_iter().flatten()
    }

    /// Whether either alphabet has this symbol.
    pub(super) fn has_symbol(&self, name: &str) -> bool {
        self.alphabets().any(|alphabet| alphabet.contains(name))
    }

    /// Whether either alphabet has this character as a symbol.
    pub(super) fn has_character(&self, c: char) -> bool {
        self.has_symbol(c.encode_utf8(&mut [0; 4]))
    }

    /// What Σ stands for. A JFLAP file declares no alphabet, only its long symbols.
    pub(super) fn sigma(&self) -> Option<&'a Alphabet> {
        match self.dialect {
            Dialect::Plain => self.declared.or(self.context.alphabet),
            Dialect::Jflap => self.context.alphabet,
        }
    }
}
