//! What a format is: a name, its extensions, how sure it is of a piece,
//! a reader and a writer.

use std::borrow::Cow;

use crate::automata::{Budget, Symbol};
use crate::machine::{Machine, Unwritable};
use crate::notation::Context;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Severity, message};

/// What a format may go by to say whether a piece is its own.
pub(super) struct Clues<'a> {
    pub text: &'a str,
    pub file_name: &'a str,
    /// Trimmed: the first line that is neither blank nor a `#` comment.
    pub first_line: &'a str,
    /// Whether another such line follows.
    pub has_more_lines: bool,
    /// Whether this format is the one that the file's extension names.
    pub has_own_extension: bool,
    /// Whether the extension names any format at all.
    pub has_known_extension: bool,
}

/// A format that goes by lines looks at so many bytes, however large the file is.
const GLANCE: usize = 4096;

impl<'a> Clues<'a> {
    /// The text's first few thousand bytes.
    pub fn opening(&self) -> &'a str {
        &self.text[..self.text.floor_char_boundary(GLANCE)]
    }

    /// The whole lines among its last few thousand bytes that are not in its opening.
    pub fn closing(&self) -> &'a str {
        let start = self.text.len().saturating_sub(GLANCE).max(GLANCE);
        let rest = &self.text[self.text.floor_char_boundary(start)..];
        rest.split_once('\n').unwrap_or_default().1
    }

    /// The lines of its opening and its closing, trimmed.
    pub fn lines_at_ends(&self) -> impl Iterator<Item = &'a str> {
        self.opening()
            .lines()
            .chain(self.closing().lines())
            .map(str::trim)
    }

    /// Certain if the text is JSON that has all these keys, which come with their quotes.
    pub fn certain_of_json_with(&self, keys: &[&str]) -> Sureness {
        let has = |key: &&str| memchr::memmem::find(self.text.as_bytes(), key.as_bytes()).is_some();
        if self.first_line.starts_with('{') && keys.iter().all(has) {
            Sureness::Certain
        } else {
            Sureness::No
        }
    }
}

/// How sure a format is that a piece is its own. The surest reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sureness {
    No,
    /// A likeness that counts only where nothing else does.
    Faint,
    /// The extension says so. The table sees to this level.
    Named,
    /// It could be read so.
    Possible,
    /// It has one of the format's marks.
    Likely,
    /// It has one of the format's keywords.
    Strong,
    /// It has what every machine in this format needs.
    Sure,
    /// It opens as only this format does.
    Certain,
}

/// What a reader is given.
#[derive(Clone, Copy)]
pub(super) enum Input {
    /// The piece as a source of its own, once this has mended what editors do to text.
    Text(fn(&str) -> Cow<'_, str>),
    /// A piece that was cut from a document, and stays where its preamble is.
    InDocument,
}

pub(super) struct Reader {
    pub sureness: fn(&Clues) -> Sureness,
    pub input: Input,
    /// The spans of its findings are offsets in the piece's source.
    pub read: fn(&Piece, Context) -> Result<Machine, Finding>,
}

/// The text of a file, in the order of its parts.
pub(super) type Parts<'a> = Box<dyn Iterator<Item = String> + 'a>;

/// For a writer that makes its whole text at once.
pub(super) fn one_part(text: String) -> Parts<'static> {
    Box::new(std::iter::once(text))
}

pub(super) type Writer = fn(&Machine, Budget) -> Result<Parts<'_>, Unwritable>;

/// A row of the table of formats.
pub(super) struct Format {
    /// As `convert --to` takes it.
    pub name: &'static str,
    /// For `--help`, where the name does not say it all.
    pub about: Option<&'static str>,
    pub extensions: &'static [&'static str],

    pub reader: Option<Reader>,
    pub writer: Option<Writer>,
}

impl Format {
    /// A row for another tool's files, which are known by their content and never written.
    pub const fn only_read(
        name: &'static str,
        sureness: fn(&Clues) -> Sureness,
        input: Input,
        read: fn(&Piece, Context) -> Result<Machine, Finding>,
    ) -> Self {
        Self {
            name,
            about: None,
            extensions: &[],
            reader: Some(Reader {
                sureness,
                input,
                read,
            }),
            writer: None,
        }
    }
}

impl Reader {
    /// The machine in a piece, with every finding at its line of the file.
    pub fn machine_in(&self, piece: &Piece, context: Context) -> Result<Machine, Finding> {
        let piece = match self.input {
            Input::Text(tidy) => piece.cut_out(tidy),
            Input::InDocument => piece.clone(),
        };
        let source = &piece.source;
        let read = (self.read)(&piece, context);
        let mut machine = read.map_err(|mut error| {
            if error.code == Code::UnknownSign && source.warning.is_some() {
                error = error.help("the file is not UTF-8, so save it as that");
            }
            source.locate(error)
        })?;
        machine.read_from(source);
        if let Some(warning) = &source.warning {
            refuse_stray_symbol(&machine, warning, context)?;
            machine.findings.insert(0, warning.clone());
        }
        Ok(machine)
    }
}

/// An ε or ∪ from another code page comes out as a stray symbol, and the
/// language would be wrong.
fn refuse_stray_symbol(
    machine: &Machine,
    guessed_encoding: &Finding,
    context: Context,
) -> Result<(), Finding> {
    let Some(alphabet) = context.alphabet else {
        return Ok(());
    };
    let is_stray = |symbol: &&Symbol| !symbol.is_ascii() && !alphabet.contains(symbol);
    let Some(stray) = machine.nfa.alphabet().symbols().iter().find(is_stray) else {
        return Ok(());
    };
    let mut error = guessed_encoding.clone().with_severity(Severity::Error);
    error.message = message!(
        "the file is not UTF-8, so it is not clear what {} stands for",
        quoted(stray)
    );
    Err(error.help("save it as UTF-8"))
}
