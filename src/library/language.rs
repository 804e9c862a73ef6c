//! A regular language, and what can be asked of one.

use std::fmt::{self, Display};

use super::counterexample::Counterexample;
use super::error::{Error, one_line};
use crate::automata::{NfaBuilder, Word, accepts, least_difference};
use crate::formats::Writable;
use crate::machine::{Machine, Names};
use crate::notation::words;
use crate::text::phrase::quoted;
use crate::text::{Choice, Code, Finding, Limits, message};

/// A regular language, held as a finite automaton.
///
/// Its symbols are texts, and need not be single characters. Each search is bounded as those of
/// `nerode equiv` are, by 4G steps and 2 GB, and gives an [`Error`] past that.
///
/// ```
/// use nerode::Language;
///
/// let mine = Language::parse("(a|b)*")?;
/// let theirs = Language::parse("(a*b*)*")?;
/// assert_eq!(mine.compare(&theirs)?, None);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Language {
    pub(super) machine: Machine,
}

impl Language {
    /// An automaton with these moves, each from a state, on a symbol, to a state. The symbol `""`
    /// or `"ε"` makes an ε-move. States are told apart by how they are displayed.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let even = Language::from_moves(0, [(0, "a", 1), (1, "a", 0)], [0]);
    /// assert!(even.accepts("aa") && !even.accepts("a"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn from_moves<State: Display>(
        start: State,
        moves: impl IntoIterator<Item = (State, impl AsRef<str>, State)>,
        accepting: impl IntoIterator<Item = State>,
    ) -> Self {
        let (mut builder, mut names) = (NfaBuilder::default(), Names::default());
        let mut id_of = |state: State, builder: &mut NfaBuilder| {
            let name = state.to_string();
            names.find(&name).unwrap_or_else(|| {
                builder.add_state();
                names.push(&name)
            })
        };
        builder.starts = vec![id_of(start, &mut builder)];
        for (from, symbol, to) in moves {
            let (from, to) = (id_of(from, &mut builder), id_of(to, &mut builder));
            let symbol = Some(symbol.as_ref()).filter(|symbol| !["", "ε"].contains(symbol));
            let symbol = symbol.map(|name| builder.symbol(name));
            builder.add_edge(from, symbol, to);
        }
        for state in accepting {
            let state = id_of(state, &mut builder);
            builder.accepting[state.index()] = true;
        }
        let machine = Machine::new(builder.build(), names);
        Self { machine }
    }

    /// The shortest word that is in just one of the two, and of those the first by code points.
    /// `None` proves that the languages are equal. Their alphabets may differ.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let wanted = Language::parse("(0|1)*01")?;
    /// let answer = Language::parse("0*1*01")?;
    /// assert_eq!(wanted.compare(&answer)?.unwrap().to_string(), "1001");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Option<Counterexample>, Error> {
        let budget = Limits::OWN_FILES.budget();
        let least = least_difference(&self.machine.nfa, &other.machine.nfa, budget);
        let least = least.map_err(Error::spent)?;
        Ok(least.map(|(word, side)| Counterexample { word, side }))
    }

    /// Whether a word is in the language. The text is cut into symbols of the alphabet, longer ones
    /// first, and spaces or commas may stand between them. `""` is the empty word.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let language = Language::parse("(ab)*")?;
    /// assert!(language.accepts("abab") && language.accepts(""));
    /// assert!(!language.accepts("abc"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn accepts(&self, word: &str) -> bool {
        let nfa = &self.machine.nfa;
        words::spell(word, nfa.alphabet()).is_some_and(|word| accepts(nfa, &word))
    }

    /// The same for a word that is given symbol by symbol.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let light = Language::from_moves("off", [("off", "on", "lit"), ("lit", "off", "off")], ["off"]);
    /// assert!(light.accepts_symbols(["on", "off"]));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn accepts_symbols(&self, word: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        let word: Word = word
            .into_iter()
            .map(|symbol| symbol.as_ref().into())
            .collect();
        accepts(&self.machine.nfa, &word)
    }

    /// Its symbols, by code points.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// assert_eq!(Language::parse("b*a")?.alphabet(), ["a", "b"]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn alphabet(&self) -> Vec<&str> {
        let symbols = self.machine.nfa.alphabet().symbols();
        symbols.iter().map(|symbol| &**symbol).collect()
    }

    /// How many states its automaton has. After [`minimize`](Self::minimize), that is the number of
    /// Myhill–Nerode classes.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// assert_eq!(Language::parse("(a|b)*a(a|b)")?.minimize()?.state_count(), 4);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn state_count(&self) -> usize {
        self.machine.nfa.state_count()
    }

    /// Where its text could be read in two ways, or was not wholly understood. Each says what was
    /// taken. Look at them before you rely on a file that somebody else wrote.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let language = Language::parse("start: p\naccept: [p]\ntransitions: {p: {a: p}}\nacept: [q]")?;
    /// assert!(language.warnings()[0].contains("`acept`"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<String> {
        self.machine.findings.iter().map(one_line).collect()
    }

    /// Its automaton in a format that `nerode convert --to` has: `yaml`, `json`, `table`, `regex`,
    /// `jff`, `tikz`, `dot`, `mermaid`, `typst`, `mata` or `svg`.
    ///
    /// It is an error if the format cannot hold one of the symbols. `yaml` and `json` hold any.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let language = Language::from_moves("p", [("p", "a", "q"), ("q", "b", "q")], ["q"]);
    /// assert_eq!(language.write("regex")?.trim(), "ab*");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn write(&self, format: &str) -> Result<String, Error> {
        let limits = Limits::OWN_FILES;
        let Some(format) = Writable::named(format) else {
            let message = message!("no format that is written is called {}", quoted(format));
            return Err(Error::new(Finding::error(Code::Usage, message)));
        };
        let parts = format.write(&self.machine, limits.budget());
        Ok(parts
            .map_err(|why| Error::new(why.finding(&limits)))?
            .collect())
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut own = formatter.debug_struct("Language");
        own.field("alphabet", &self.alphabet());
        own.field("states", &self.state_count())
            .finish_non_exhaustive()
    }
}
