//! A word on which two languages differ.

use std::fmt;

use crate::automata::{Side, Word};
use crate::text::phrase::spelt;

/// A word that is in just one of two languages. [`Language::compare`](crate::Language::compare)
/// finds it.
///
/// It is displayed as the word, and the empty word as `ε`.
///
/// ```
/// use nerode::Language;
///
/// let word = Language::parse("a*")?.compare(&Language::parse("aa*")?)?;
/// assert_eq!(word.unwrap().to_string(), "ε");
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub(super) word: Word,
    pub(super) side: Side,
}

impl Counterexample {
    /// The word, symbol by symbol.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let word = Language::parse("a*b*")?.compare(&Language::parse("(a|b)*")?)?.unwrap();
    /// assert_eq!(word.symbols(), ["b", "a"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn symbols(&self) -> Vec<&str> {
        self.word.iter().map(|symbol| &**symbol).collect()
    }

    /// Whether the word is in the language on which `compare` was called. If not, it is in the other.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let word = Language::parse("a|b")?.compare(&Language::parse("a")?)?.unwrap();
    /// assert!(word.is_in_first());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn is_in_first(&self) -> bool {
        self.side == Side::Left
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&spelt(&self.word))
    }
}
