//! The draft itself, with its alphabet and its states.

use foldhash::{HashMap, HashSet};

use crate::automata::{Alphabet, NfaBuilder, Regex, StateId, Symbol};
use crate::machine::Names;
use crate::machine::model::LongEdge;
use crate::machine::plain_labels::PlainLabels;
use crate::notation::{Context, Conventions, Dialect, Notes};
use crate::parallel;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limit, Piece, message};

/// A name or a label is repeated in every path and word that is reported.
const LONGEST_NAME: usize = 2000;

/// Each `offset` says where something stands in the piece's source.
pub(crate) struct Draft<'a> {
    pub context: Context<'a>,
    pub names: Names,
    pub notes: Notes,
    pub(super) source: &'a str,
    pub(super) declared: Option<Alphabet>,
    pub(super) dialect: Dialect,
    pub(super) builder: NfaBuilder,
    pub(super) offsets: Vec<u32>,
    pub(super) plain_labels: PlainLabels,
    /// Whether any edge has had a label of people's own notation.
    pub(super) reads_labels: bool,
    pub(super) long_edges: Vec<(LongEdge, Regex)>,
    /// The size of their expressions, which counts towards the limit on transitions.
    pub(super) long_size: usize,
    /// The edges for each symbol on which their state has no other move.
    pub(super) fallbacks: Vec<(StateId, StateId)>,
    pub(super) outputs: Outputs,
}

/// What a transducer writes.
#[derive(Default)]
pub(super) struct Outputs {
    /// The symbols that have an output.
    pub pairs: HashSet<Symbol>,
    /// Those that the format gives apart from the names.
    pub of_states: HashMap<StateId, String>,
}

impl<'a> Draft<'a> {
    /// A machine with no states yet.
    pub fn new(piece: &'a Piece, context: Context<'a>, dialect: Dialect) -> Self {
        Self {
            context,
            names: Names::default(),
            source: &piece.source.text,
            declared: None,
            dialect,
            builder: NfaBuilder::default(),
            offsets: Vec::new(),
            plain_labels: PlainLabels::new(),
            reads_labels: false,
            long_edges: Vec::new(),
            long_size: 0,
            fallbacks: Vec::new(),
            outputs: Outputs::default(),
            notes: Notes::new(context.flips),
        }
    }

    pub(super) fn conventions(&self) -> Conventions<'_> {
        Conventions {
            context: self.context,
            dialect: self.dialect,
            declared: self.declared.as_ref(),
        }
    }

    /// Keeps a warning, unless enough like it have been given.
    pub fn warn(&mut self, warning: Finding) {
        self.notes.warn(warning);
    }

    /// Makes room for about so many moves, so that a large machine is not copied as it grows.
    /// It must come before the first edge.
    pub fn expect_moves(&mut self, moves: usize) {
        let at_most = |limit| (moves as u64).min(self.context.limits.get(limit)) as usize;
        let (moves, states) = (at_most(Limit::Transitions), at_most(Limit::States));
        self.builder.edges = parallel::room_for(moves);
        self.offsets.reserve(states);
        self.builder.accepting.reserve(states);
        // A table costs memory even where it is empty, and few machines have under two moves a state.
        self.names.reserve(states.min(moves / 2 + 1));
    }

    /// The file's own alphabet. It must come before the first edge.
    pub fn declare_alphabet(&mut self, alphabet: Alphabet) {
        self.add_symbols(&alphabet);
        self.declared = Some(alphabet);
    }

    /// Makes these symbols part of the machine's alphabet, even if no move reads them.
    pub fn add_symbols(&mut self, symbols: &Alphabet) {
        for symbol in symbols.symbols() {
            self.builder.symbol(symbol);
        }
    }

    /// The state of this name, which is added if it is new.
    #[inline]
    pub fn state(&mut self, name: &str, offset: usize) -> Result<StateId, Finding> {
        if let Some(state) = self.names.find(name) {
            return Ok(state);
        }
        self.make_room(name, offset)?;
        Ok(self.names.push(name))
    }

    /// The same for many names, each with its offset, which for a large machine is much faster.
    pub fn states(&mut self, names: &[&str], offsets: &[usize]) -> Result<Vec<StateId>, Finding> {
        let states = self.names.find_or_push_all(names);
        for ((state, name), &offset) in states.iter().zip(names).zip(offsets) {
            if state.index() == self.offsets.len() {
                self.make_room(name, offset)?;
            }
        }
        Ok(states)
    }

    /// A new state, for formats in which two states can carry one name.
    pub fn distinct_state(&mut self, name: &str, offset: usize) -> Result<StateId, Finding> {
        self.make_room(name, offset)?;
        let state = self.names.push_unique(name);
        let shown = self.names.get(state);
        if shown != name {
            let message = message!(
                "two states are called {}; the second is shown as {}",
                quoted(name),
                quoted(shown)
            );
            self.warn(Finding::warning(Code::DuplicateName, message).at(offset));
        }
        Ok(state)
    }

    /// The same for a circle in a drawing, which need not have a name at all.
    pub fn drawn_state(&mut self, name: &str, offset: usize) -> Result<StateId, Finding> {
        if !name.trim().is_empty() {
            return self.distinct_state(name.trim(), offset);
        }
        self.make_room(name, offset)?;
        let number = self.names.len();
        Ok(self.names.push_unique(&format!("#{number}")))
    }

    #[inline]
    pub(super) fn make_room(&mut self, name: &str, offset: usize) -> Result<(), Finding> {
        let limits = self.context.limits;
        limits.check(
            Limit::States,
            self.offsets.len() + 1,
            "there are too many states",
        )?;
        check_length(name, offset)?;
        self.builder.add_state();
        self.offsets.push(offset as u32);
        Ok(())
    }

    /// Moves a state's place in the source, say from a list of states to its row.
    pub fn defined_at(&mut self, state: StateId, offset: usize) {
        self.offsets[state.index()] = offset as u32;
    }

    /// Marks a start state.
    pub fn start(&mut self, state: StateId) {
        self.builder.starts.push(state);
    }

    /// Marks an accepting state.
    pub fn accept(&mut self, state: StateId) {
        self.builder.accepting[state.index()] = true;
    }

    /// Whether no state has been marked as a start yet.
    pub fn starts_nowhere(&self) -> bool {
        self.builder.starts.is_empty()
    }

    /// Whether no state has been marked as accepting yet.
    pub fn lacks_accepting_state(&self) -> bool {
        !self.context.writes && !self.builder.accepting.contains(&true)
    }
}

pub(super) fn check_length(name: &str, offset: usize) -> Result<(), Finding> {
    if name.len() > LONGEST_NAME {
        let message = message!("a name or label is longer than {} bytes", LONGEST_NAME);
        return Err(Finding::error(Code::Limit, message).at(offset));
    }
    Ok(())
}
