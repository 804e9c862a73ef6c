//! From a text or a file to its language.

use std::path::Path;

use super::error::Error;
use super::language::Language;
use crate::automata::Alphabet;
use crate::documents::{LooseFile, Pick, read_machine};
use crate::formats::{is_expression, read_expression};
use crate::machine::Machine;
use crate::notation::{Context, Origin};
use crate::text::{Code, Finding, Limits, Piece, Source};

impl Language {
    /// A regular expression in any textbook's notation, or the text of a machine in any format.
    /// [`ReadOptions`] also takes an alphabet, and with that a condition such as `ends with 01`.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// let expression = Language::parse("(a ∪ b)*a")?;
    /// let table = Language::parse(
    ///     "      a  b
    ///      -> p  q  p
    ///       * q  q  p",
    /// )?;
    /// assert_eq!(expression.compare(&table)?, None);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        ReadOptions::new().parse(text)
    }

    /// The machine or the expression in a file of any format, a PDF or a screenshot too. The content
    /// decides the format, and the extension of the `name` settles what that leaves open.
    ///
    /// ```
    /// use nerode::Language;
    ///
    /// # let bytes = Language::parse("a*b")?.write("jff")?.into_bytes();
    /// let language = Language::read("q1.jff", bytes)?;
    /// assert!(language.accepts("aab"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        ReadOptions::new().read(name, bytes)
    }
}

/// What to know about a text or a file before its [`Language`] is read.
///
/// ```
/// use nerode::ReadOptions;
///
/// let binary = ReadOptions::new().alphabet(["0", "1"]);
/// let thirds = binary.parse("value is divisible by 3")?;
/// assert!(thirds.accepts("110"));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    alphabet: Option<Alphabet>,
    line: Option<usize>,
}

impl ReadOptions {
    /// Nothing is known yet.
    ///
    /// ```
    /// use nerode::ReadOptions;
    ///
    /// assert!(ReadOptions::new().parse("a*")?.accepts("aa"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// The symbols: what `Σ` stands for, what is no operator, and what a picture's labels may be.
    ///
    /// ```
    /// use nerode::ReadOptions;
    ///
    /// let language = ReadOptions::new().alphabet(["a", "b"]).parse("Σ*a")?;
    /// assert!(language.accepts("ba"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn alphabet(mut self, symbols: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let symbols: Vec<_> = symbols.into_iter().collect();
        let named = symbols
            .iter()
            .map(AsRef::as_ref)
            .filter(|symbol| !symbol.is_empty());
        self.alphabet = Some(named.collect());
        self
    }

    /// In a document with several answers, takes the one that has this line. `nerode convert FILE`
    /// lists them.
    ///
    /// ```
    /// use nerode::ReadOptions;
    ///
    /// let homework = "# Problem 1\n`a*b`\n# Problem 2\n`b*a`\n";
    /// assert!(ReadOptions::new().line(4).read("homework.md", homework)?.accepts("bba"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// As [`Language::parse`], with these options.
    ///
    /// ```
    /// use nerode::ReadOptions;
    ///
    /// let language = ReadOptions::new().alphabet(["a", "b"]).parse("count(a) is even")?;
    /// assert!(language.accepts("aba"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Language, Error> {
        let source = Source::decode("", text.into(), &Limits::OWN_FILES);
        let machine = source.map(Piece::of_file).and_then(|piece| {
            if is_expression(&piece) {
                read_expression(&piece, self.context(Origin::CommandLine))
            } else {
                read_machine(&piece, self.pick(), self.context(Origin::OwnFile))
            }
        });
        machine
            .and_then(|own| self.language_of(own))
            .map_err(Error::new)
    }

    /// As [`Language::read`], with these options.
    ///
    /// ```
    /// use nerode::ReadOptions;
    ///
    /// let language = ReadOptions::new().alphabet(["0", "1"]).read("q2.regex", "Σ*01")?;
    /// assert!(language.accepts("1101"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn read(&self, name: &str, bytes: impl Into<Vec<u8>>) -> Result<Language, Error> {
        let file = LooseFile {
            name,
            bytes: bytes.into(),
            pick: self.pick(),
            alphabet: self.alphabet.as_ref(),
            limits: &Limits::OWN_FILES,
        };
        let read = |piece| read_machine(&piece, self.pick(), self.context(Origin::OwnFile));
        let machine = file.into_piece(false).and_then(read);
        let language = machine.and_then(|own| self.language_of(own));
        language.map_err(|error| Error::new(error.in_file(Path::new(name))))
    }

    fn pick(&self) -> Pick {
        self.line.map_or(Pick::Only, Pick::Line)
    }

    fn context(&self, origin: Origin) -> Context<'_> {
        Context {
            alphabet: self.alphabet.as_ref(),
            origin,
            ..Context::new(&Limits::OWN_FILES)
        }
    }

    fn language_of(&self, mut machine: Machine) -> Result<Language, Finding> {
        if machine.writes.is_some() {
            let message = "this is a Mealy or a Moore machine, which has outputs and no language";
            return Err(Finding::error(Code::OtherMachine, message));
        }
        if let Some(alphabet) = &self.alphabet {
            machine.nfa = machine.nfa.over(&alphabet.union(machine.nfa.alphabet()));
        }
        Ok(Language { machine })
    }
}
