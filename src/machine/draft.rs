//! A machine while it is read. Every reader fills one, so labels and
//! limits mean the same in all.

use foldhash::HashMap;

use super::model::LongEdge;
use super::{Form, Machine, Names};
use crate::automata::{Alphabet, NfaBuilder, Op, Regex, StateId, SymbolId};
use crate::notation::label::{self, Move};
use crate::notation::{Context, Conventions, Dialect, expression};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limit, Piece, message};

/// A name or a label is repeated in every path and word that is reported.
const LONGEST_NAME: usize = 2000;
const WARNINGS_OF_A_KIND: usize = 3;

/// Each `offset` says where something stands in the piece's source.
pub(crate) struct Draft<'a> {
    pub context: Context<'a>,
    pub names: Names,
    source: &'a str,
    declared: Option<Alphabet>,
    dialect: Dialect,
    builder: NfaBuilder,
    offsets: Vec<u32>,
    plain_labels: PlainLabels,
    long_edges: Vec<(LongEdge, Regex)>,
    /// The size of their expressions, which counts towards the limit on transitions.
    long_size: usize,
    findings: Vec<Finding>,
}

impl<'a> Draft<'a> {
    /// A machine with no states yet.
    pub fn new(piece: &'a Piece, context: Context<'a>, dialect: Dialect) -> Self {
        Self {
            context,
            names: Names::with_room_for(piece.text().len() / 2),
            source: &piece.source.text,
            declared: None,
            dialect,
            builder: NfaBuilder::default(),
            offsets: Vec::new(),
            plain_labels: PlainLabels::new(),
            long_edges: Vec::new(),
            long_size: 0,
            findings: Vec::new(),
        }
    }

    fn conventions(&self) -> Conventions<'_> {
        Conventions {
            context: self.context,
            dialect: self.dialect,
            declared: self.declared.as_ref(),
        }
    }

    /// Keeps a warning, unless enough like it have been given.
    pub fn warn(&mut self, warning: Finding) {
        let mut alike = self.findings.iter().filter(|old| old.code == warning.code);
        if alike.clone().count() < WARNINGS_OF_A_KIND
            && alike.all(|old| old.message != warning.message)
        {
            self.findings.push(warning);
        }
    }

    /// The file's own alphabet. It must come before the first edge.
    pub fn declare_alphabet(&mut self, alphabet: Alphabet) {
        for symbol in alphabet.symbols() {
            self.builder.symbol(symbol);
        }
        self.declared = Some(alphabet);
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

    fn make_room(&mut self, name: &str, offset: usize) -> Result<(), Finding> {
        let limits = self.context.limits;
        limits.check(
            Limit::States,
            self.names.len() + 1,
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

    /// Adds the edges that a label stands for.
    #[inline]
    pub fn edge(
        &mut self,
        from: StateId,
        label: &str,
        to: StateId,
        offset: usize,
    ) -> Result<(), Finding> {
        match self.plain_labels.get(label) {
            Some(symbol) => self.builder.add_edge(from, Some(symbol), to),
            None => self.edge_with_new_label(from, label, to, offset)?,
        }
        let count = self.builder.edges.len() + self.long_size;
        let limits = self.context.limits;
        limits.check(Limit::Transitions, count, "there are too many transitions")
    }

    fn edge_with_new_label(
        &mut self,
        from: StateId,
        typed: &str,
        to: StateId,
        offset: usize,
    ) -> Result<(), Finding> {
        check_length(typed, offset)?;
        let label = label::read(typed, self.conventions());
        let label = label.map_err(|error| error.at(offset))?;
        for warning in label.warnings {
            self.warn(warning.at(offset));
        }
        for read in label.moves {
            match read {
                Move::Epsilon => self.builder.add_edge(from, None, to),
                Move::Long(label, regex) => self.long_edge(LongEdge { from, label, to }, regex),
                Move::Symbol(name) => {
                    self.warn_if_undeclared(&name, offset);
                    let symbol = self.builder.symbol(&name);
                    self.builder.add_edge(from, Some(symbol), to);
                    if *name == *typed {
                        self.plain_labels.insert(typed, symbol);
                    }
                }
            }
        }
        Ok(())
    }

    fn warn_if_undeclared(&mut self, symbol: &str, offset: usize) {
        if let Some(declared) = &self.declared
            && self.dialect == Dialect::Plain
            && !declared.contains(symbol)
        {
            let message = message!(
                "{} is not in the alphabet that this file declares",
                quoted(symbol)
            );
            self.warn(Finding::warning(Code::UndeclaredSymbol, message).at(offset));
        }
    }

    /// An edge that reads exactly these symbols, whatever they would mean in a label.
    pub fn word_edge(&mut self, from: StateId, word: &[&str], to: StateId) {
        match word {
            [] => self.builder.add_edge(from, None, to),
            [name] => {
                let symbol = self.builder.symbol(name);
                self.builder.add_edge(from, Some(symbol), to);
            }
            _ => {
                let label = word.concat();
                self.long_edge(LongEdge { from, label, to }, label::word_regex(word));
            }
        }
    }

    /// Its hidden states must come after all named ones, so it waits for `finish`.
    fn long_edge(&mut self, edge: LongEdge, regex: Regex) {
        self.long_size += regex.0.len();
        self.long_edges.push((edge, regex));
    }

    /// The machine. `how_to_start` says how this format marks the start state.
    pub fn finish(mut self, how_to_start: &'static str) -> Result<Machine, Finding> {
        if self.builder.starts.is_empty() {
            let error = Finding::error(Code::NoStartState, "there is no start state");
            return Err(error.help(how_to_start));
        }
        let named_states = self.names.len();
        for (edge, regex) in &self.long_edges {
            connect(edge, regex, &mut self.builder);
        }
        for hidden in 1..=self.builder.accepting.len() - named_states {
            self.names.push_unique(&format!("m{hidden}"));
        }
        let mut machine = Machine::new(self.builder.build(), self.names);
        machine.named_states = named_states;
        machine.long_edges = self.long_edges.into_iter().map(|(edge, _)| edge).collect();
        machine.offsets = self.offsets;
        machine.findings = self.findings;
        Ok(machine)
    }

    /// The machine for a piece that is one regular expression, which starts at `offset`.
    pub fn finish_as_regex(mut self, text: &str, offset: usize) -> Result<Machine, Finding> {
        let conventions = self.conventions();
        let reading = expression::read(text, conventions)
            .map_err(|error| self.in_source(error, text, offset))?;
        let other_reading = reading
            .plus
            .and_then(|taken| expression::other_reading(text, conventions, taken));
        for warning in reading.warnings {
            self.warn(warning.at(offset));
        }
        let mut nfa = reading.regex.to_nfa();
        if let Some(declared) = &self.declared {
            nfa = nfa.over(&declared.union(nfa.alphabet()));
        }
        let mut machine = Machine::numbered(nfa);
        machine.form = Form::Regex(text.trim().to_owned());
        machine.named_states = 0;
        machine.other_reading = other_reading;
        machine.findings = self.findings;
        Ok(machine)
    }

    /// An error's span within an expression holds only if the source has
    /// the expression verbatim.
    fn in_source(&self, error: Finding, expression: &str, offset: usize) -> Finding {
        let from_offset = self.source.get(offset..).unwrap_or_default();
        match error.span {
            Some(span) if from_offset.starts_with(expression) => error.on(span.shifted(offset)),
            _ => error.at(offset),
        }
    }
}

fn check_length(name: &str, offset: usize) -> Result<(), Finding> {
    if name.len() > LONGEST_NAME {
        let message = message!("a name or label is longer than {} bytes", LONGEST_NAME);
        return Err(Finding::error(Code::Limit, message).at(offset));
    }
    Ok(())
}

/// A word is a plain chain of moves. An expression is entered and left by ε, which keeps
/// its edges apart from the author's own.
fn connect(edge: &LongEdge, regex: &Regex, builder: &mut NfaBuilder) {
    if regex
        .0
        .iter()
        .all(|op| matches!(op, Op::Symbol(_) | Op::Concat))
    {
        return regex.connect(builder, edge.from, edge.to);
    }
    let entry = builder.add_state();
    let exit = builder.add_state();
    builder.add_edge(edge.from, None, entry);
    builder.add_edge(exit, None, edge.to);
    regex.connect(builder, entry, exit);
}

/// The labels already found to be one symbol. Nearly all are one
/// character, and need no hashing.
struct PlainLabels {
    ascii: [Option<SymbolId>; 128],
    longer: HashMap<String, SymbolId>,
}

impl PlainLabels {
    fn new() -> Self {
        Self {
            ascii: [None; 128],
            longer: HashMap::default(),
        }
    }

    #[inline]
    fn get(&self, label: &str) -> Option<SymbolId> {
        match *label.as_bytes() {
            [byte @ ..128] => self.ascii[usize::from(byte)],
            _ => self.longer.get(label).copied(),
        }
    }

    fn insert(&mut self, label: &str, symbol: SymbolId) {
        match *label.as_bytes() {
            [byte @ ..128] => self.ascii[usize::from(byte)] = Some(symbol),
            _ => _ = self.longer.insert(label.to_owned(), symbol),
        }
    }
}
