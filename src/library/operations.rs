//! New languages from old ones.

use super::error::Error;
use super::language::Language;
use crate::automata::{
    Budget, Combination, Dfa, Nfa, Spent, canonical, complement, difference, intersection,
};
use crate::machine::Machine;
use crate::text::Limits;

impl Language {
    /// The same language as its canonical form: the complete minimal DFA, with its states numbered
    /// breadth-first. Equal languages over one alphabet are then written alike.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let [a, b] = ["(a|b)*", "(a*b*)*"].map(Language::parse);
    /// assert_eq!(a?.minimize()?.write("table")?, b?.minimize()?.write("table")?);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn minimize(&self) -> Result<Self, Error> {
        Ok(Self::of(self.dfa()?.to_nfa()))
    }

    /// The words that are in either.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let either = Language::parse("a")?.union(&Language::parse("bb")?);
    /// assert!(either.accepts("a") && either.accepts("bb"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::of(
            Combination::Union
                .apply(&[&self.machine.nfa, &other.machine.nfa])
                .whole,
        )
    }

    /// A word of this one, followed by a word of the other.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let joined = Language::parse("a*")?.concatenation(&Language::parse("b")?);
    /// assert!(joined.accepts("aab") && !joined.accepts("ba"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn concatenation(&self, other: &Self) -> Self {
        Self::of(
            Combination::Concatenation
                .apply(&[&self.machine.nfa, &other.machine.nfa])
                .whole,
        )
    }

    /// Any number of its words in a row.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// assert!(Language::parse("ab")?.star().accepts("abab"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn star(&self) -> Self {
        Self::of(Combination::Star.apply(&[&self.machine.nfa]).whole)
    }

    /// Its words, backwards.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// assert!(Language::parse("ab*")?.reversal().accepts("bba"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn reversal(&self) -> Self {
        Self::of(Combination::Reverse.apply(&[&self.machine.nfa]).whole)
    }

    /// The words that are in both, as a minimal DFA.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let both = Language::parse("(aa)*")?.intersection(&Language::parse("(aaa)*")?)?;
    /// assert_eq!(both.compare(&Language::parse("(a^6)*")?)?, None);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.product(other, intersection)
    }

    /// The words that are in this one and not in the other, as a minimal DFA.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let odd = Language::parse("a*")?.difference(&Language::parse("(aa)*")?)?;
    /// assert!(odd.accepts("aaa") && !odd.accepts("aa"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.product(other, difference)
    }

    /// The other words over its [`alphabet`](Self::alphabet), as a minimal DFA. To count symbols that
    /// it does not use, read it with [`ReadOptions::alphabet`](crate::ReadOptions::alphabet).
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let unsorted = Language::parse("a*b*")?.complement()?;
    /// assert!(unsorted.accepts("ba") && !unsorted.accepts("ab"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn complement(&self) -> Result<Self, Error> {
        Ok(Self::of(complement(self.dfa()?).to_nfa()))
    }

    fn of(nfa: Nfa) -> Self {
        let machine = Machine::numbered(nfa);
        Self { machine }
    }

    fn dfa(&self) -> Result<Dfa, Error> {
        canonical(&self.machine.nfa, Limits::OWN_FILES.budget()).map_err(Error::spent)
    }

    fn product(
        &self,
        other: &Self,
        operation: fn(&Dfa, &Dfa, Budget) -> Result<Dfa, Spent>,
    ) -> Result<Self, Error> {
        let dfa = operation(&self.dfa()?, &other.dfa()?, Limits::OWN_FILES.budget());
        Ok(Self::of(dfa.map_err(Error::spent)?.to_nfa()))
    }
}
