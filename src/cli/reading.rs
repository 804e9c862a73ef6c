//! The flags that say how single files are read.

use std::num::NonZeroUsize;
use std::path::Path;

use clap::Args;

use super::choice::one_of;
use super::disk::read_bounded;
use super::input::Input;
use super::limits::RaisedLimits;
use super::output::complain;
use crate::automata::{Alphabet, Budget, Spent};
use crate::documents::{LooseFile, Pick, Scanned, read_machine, scan_alone};
use crate::formats::read_expression;
use crate::machine::Machine;
use crate::notation::sets::members;
use crate::notation::{Context, Origin, Plus};
use crate::parallel;
use crate::text::decode::tidy;
use crate::text::{Code, FileError, Finding, Limits, Piece, Source};

/// From so many bytes, two files are read side by side.
const WORTH_A_THREAD: usize = 1 << 15;

/// For the commands that take single files.
#[derive(Args)]
pub(super) struct ReadingFlags {
    /// The symbols, as in 0,1: what Σ stands for, and what is no operator
    #[arg(long, value_name = "SYMBOLS", display_order = 80)]
    alphabet: Option<String>,
    /// What + means in a regular expression
    #[arg(long, value_parser = one_of::<Plus>(), display_order = 80)]
    plus: Option<Plus>,
    /// Read a Mealy or a Moore machine, so that 0/1 is an input and its output
    #[arg(long, display_order = 80)]
    transducer: bool,
    /// Which piece of a document to read, by one of its lines
    #[arg(long, value_name = "N", conflicts_with = "picture", display_order = 80)]
    line: Option<NonZeroUsize>,
    /// Which picture of a document to read, from 1
    #[arg(long, value_name = "N", display_order = 80)]
    picture: Option<NonZeroUsize>,
    #[command(flatten)]
    raised: RaisedLimits,
}

impl ReadingFlags {
    /// The usual ones, with those that were raised.
    pub fn limits(&self) -> Limits {
        Limits::OWN_FILES.with_all(&self.raised.changes())
    }

    /// What each search may spend.
    pub fn budget(&self) -> Budget {
        self.limits().budget()
    }

    /// The error for a search that has spent its budget.
    pub fn spent(&self, spent: Spent) -> FileError {
        self.limits().spent(spent).into()
    }

    /// Reads a machine, and says on standard error where it had to choose a reading.
    pub fn read_aloud(&self, input: &Input) -> Result<Machine, FileError> {
        // The piece ends here, so that the text is freed along with the machine's names.
        let machine = self.machine_in(&self.open(input)?, input, None, self.transducer)?;
        complain_of(&machine, input);
        Ok(machine)
    }

    /// Two machines to compare. One that declares no alphabet is read as `grade` would
    /// read it, as an answer over the alphabet of the other.
    pub fn read_both(&self, inputs: &[Input; 2]) -> Result<[Machine; 2], FileError> {
        let pieces = [self.open(&inputs[0])?, self.open(&inputs[1])?];
        let read =
            |side: usize| self.machine_in(&pieces[side], &inputs[side], None, self.transducer);
        let are_large = pieces
            .iter()
            .all(|piece| piece.text().len() >= WORTH_A_THREAD);
        let mut machines: [_; 2] = parallel::both(are_large, || read(0), || read(1)).into();
        let writes =
            |side: &Result<Machine, _>| side.as_ref().is_ok_and(|own| own.writes.is_some());
        for (side, other) in [(0, 1), (1, 0)] {
            if writes(&machines[other]) && !writes(&machines[side]) {
                machines[side] = self.machine_in(&pieces[side], &inputs[side], None, true);
            }
            if machines.iter().any(writes) {
                continue;
            }
            let lent = match (&machines[other], &inputs[side], &inputs[other]) {
                (Ok(lender), Input::Expression(_), Input::File(_)) => Some(lender.nfa.alphabet()),
                (Ok(lender), _, _) => lender.declared_alphabet.as_ref(),
                (Err(_), _, _) => None,
            };
            if let Some(lent) = lent.filter(|lent| self.alphabet.is_none() && !lent.is_empty())
                && machines[side]
                    .as_ref()
                    .map_or(true, |read| may_change(read, lent))
            {
                machines[side] =
                    self.machine_in(&pieces[side], &inputs[side], Some(lent), self.transducer);
            }
        }
        let [a, b] = machines;
        Ok([a?, b?])
    }

    /// A file's headings and pieces, if it is a document.
    pub fn scan(&self, input: &Input) -> Result<Option<Scanned>, FileError> {
        let Input::File(path) = input else {
            return Ok(None);
        };
        self.with_file(path, |file| match file.printed()? {
            Some(scanned) => Ok(Some(scanned)),
            None => scan_alone(&file.into_piece(self.transducer)?, &self.limits()),
        })
    }

    /// Loads a file, and names it in any error of the `work` that is done with it.
    pub fn with_file<T>(
        &self,
        path: &Path,
        work: impl FnOnce(LooseFile) -> Result<T, Finding>,
    ) -> Result<T, FileError> {
        let (limits, alphabet) = (self.limits(), self.alphabet());
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let bytes = read_bounded(path, limits.get(LooseFile::size_limit(&name)));
        let file = LooseFile {
            name: &name,
            bytes: bytes.map_err(|cause| FileError::io(path, "read the file", cause))?,
            pick: self.pick(),
            alphabet: alphabet.as_ref(),
            limits: &limits,
        };
        work(file).map_err(|error| error.in_file(path))
    }

    fn alphabet(&self) -> Option<Alphabet> {
        Some(members(self.alphabet.as_ref()?).into_iter().collect())
    }

    fn pick(&self) -> Pick {
        match (self.line, self.picture) {
            (Some(line), _) => Pick::Line(line.get()),
            (None, Some(number)) => Pick::Picture(number.get() - 1),
            (None, None) => Pick::Only,
        }
    }

    fn open(&self, input: &Input) -> Result<Piece, FileError> {
        match input {
            Input::Expression(text) => Ok(Piece::of_file(Source::new("", tidy(text.clone())))),
            Input::File(path) => self.with_file(path, |file| file.into_piece(self.transducer)),
        }
    }

    fn machine_in(
        &self,
        piece: &Piece,
        input: &Input,
        lent: Option<&Alphabet>,
        writes: bool,
    ) -> Result<Machine, FileError> {
        let limits = self.limits();
        let alphabet = self.alphabet();
        let mut context = Context {
            alphabet: alphabet.as_ref().or(lent),
            plus: self.plus,
            writes,
            ..Context::new(&limits)
        };
        let read = match input {
            Input::Expression(_) => {
                context.origin = Origin::CommandLine;
                read_expression(piece, context)
            }
            Input::File(_) => {
                if lent.is_some() {
                    context.origin = Origin::Answer;
                }
                read_machine(piece, self.pick(), context)
            }
        };
        let mut machine = read.map_err(|error| error.in_file(input.path()))?;
        if writes && machine.writes.is_none() {
            return Err(
                Finding::error(Code::Usage, "this is no transducer: it has no outputs")
                    .in_file(input.path()),
            );
        }
        if let Some(alphabet) = alphabet.filter(|_| machine.writes.is_none()) {
            machine.nfa = machine.nfa.over(&alphabet.union(machine.nfa.alphabet()));
        }
        Ok(machine)
    }
}

/// Says on standard error what reading a machine found.
pub(super) fn complain_of(machine: &Machine, input: &Input) {
    for warning in &machine.findings {
        complain(&warning.clone().in_file(input.path()));
    }
}

/// Whether reading again with this alphabet could give another machine. A large file of
/// plain moves is not read twice.
fn may_change(machine: &Machine, lent: &Alphabet) -> bool {
    let mut symbols = machine.nfa.alphabet().symbols().iter();
    let is_plain =
        machine.is_plain_automaton() && machine.findings.is_empty() && !machine.nfa.has_epsilon();
    machine.declared_alphabet.is_none()
        && !(is_plain && symbols.all(|symbol| lent.contains(symbol)))
}
