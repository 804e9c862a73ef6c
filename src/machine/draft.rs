//! A machine while it is read. Every reader fills one, so labels and
//! limits mean the same in all.

use foldhash::HashSet;

use super::model::LongEdge;
use super::plain_labels::PlainLabels;
use super::{Form, Machine, Names};
use crate::automata::{Alphabet, NfaBuilder, Op, Regex, StateId};
use crate::notation::label::{self, Move};
use crate::notation::symbols::only_character;
use crate::notation::{Context, Conventions, Dialect, Notes, expression, is_epsilon};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limit, Piece, Severity, Span, message};

/// A name or a label is repeated in every path and word that is reported.
const LONGEST_NAME: usize = 2000;
/// A longer expression is not written out again for people to compare.
const MOST_OPERATIONS_SHOWN: usize = 200;

/// Each `offset` says where something stands in the piece's source.
pub(crate) struct Draft<'a> {
    pub context: Context<'a>,
    pub names: Names,
    pub notes: Notes,
    source: &'a str,
    declared: Option<Alphabet>,
    dialect: Dialect,
    builder: NfaBuilder,
    offsets: Vec<u32>,
    plain_labels: PlainLabels,
    /// Whether any edge has had a label of people's own notation.
    reads_labels: bool,
    long_edges: Vec<(LongEdge, Regex)>,
    /// The size of their expressions, which counts towards the limit on transitions.
    long_size: usize,
    /// The edges for each symbol on which their state has no other move.
    fallbacks: Vec<(StateId, StateId)>,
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
            reads_labels: false,
            long_edges: Vec::new(),
            long_size: 0,
            fallbacks: Vec::new(),
            notes: Notes::new(context.flips),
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
        self.notes.warn(warning);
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

    /// Whether no state has been marked as a start yet.
    pub fn starts_nowhere(&self) -> bool {
        self.builder.starts.is_empty()
    }

    /// Whether no state has been marked as accepting yet.
    pub fn accepts_nowhere(&self) -> bool {
        !self.builder.accepting.contains(&true)
    }

    /// Whether a label is one letter that the alphabet is known not to have.
    pub fn is_foreign_letter(&self, label: &str) -> bool {
        let is_letter = only_character(label).is_some_and(char::is_alphabetic);
        let lacks_it = |alphabet: &Alphabet| !alphabet.contains(label);
        is_letter && !is_epsilon(label) && self.conventions().sigma().is_some_and(lacks_it)
    }

    /// An arrow without a label is an ε-move, unless its label was forgotten.
    pub fn unlabelled_edge(
        &mut self,
        from: StateId,
        to: StateId,
        offset: usize,
    ) -> Result<(), Finding> {
        let message = "this arrow has no label, and is read as an ε-move";
        let warning = Finding::warning(Code::UnclearDrawing, message).at(offset);
        self.warn(warning.help("label it with its symbols, or with ε"));
        self.word_edge(from, &[], to)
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
        self.check_size()
    }

    #[inline]
    fn check_size(&self) -> Result<(), Finding> {
        let count = self.builder.edges.len() + self.long_size + self.fallbacks.len();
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
        self.reads_labels = self.dialect != Dialect::Jflap;
        let label = label::read(typed, self.conventions());
        let label = label.map_err(|error| error.at(offset))?;
        self.notes.absorb(label.notes, |_| Span::at(offset));
        for read in label.moves {
            match read {
                Move::Epsilon => self.builder.add_edge(from, None, to),
                Move::Long(label, regex) => self.long_edge(LongEdge { from, label, to }, regex),
                Move::Otherwise => self.fallbacks.push((from, to)),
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
    pub fn word_edge(&mut self, from: StateId, word: &[&str], to: StateId) -> Result<(), Finding> {
        for symbol in word {
            check_length(symbol, self.offsets[from.index()] as usize)?;
        }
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
        self.check_size()
    }

    /// Its hidden states must come after all named ones, so it waits for `finish`.
    fn long_edge(&mut self, edge: LongEdge, regex: Regex) {
        self.long_size += regex.0.len();
        self.long_edges.push((edge, regex));
    }

    /// The machine. `how_to_start` says how this format marks the start state.
    pub fn finish(mut self, how_to_start: &'static str) -> Result<Machine, Finding> {
        if self.starts_nowhere() {
            return Err(self.lack_of_start().help(how_to_start));
        }
        self.add_fallbacks()?;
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
        let has_alphabet = self.declared.is_some() || self.context.alphabet.is_some();
        if !has_alphabet
            && self.reads_labels
            && let Some(warning) = label::symbol_that_may_be_epsilon(machine.nfa.alphabet())
        {
            self.notes.warn(warning);
        }
        Ok(with_notes(machine, self.notes, self.declared))
    }

    /// What was not understood may have been what marks the start.
    fn lack_of_start(&self) -> Finding {
        let may_hide_it =
            |warning: &&Finding| matches!(warning.code, Code::NotUnderstood | Code::UnclearDrawing);
        match self.notes.warnings.iter().find(may_hide_it) {
            Some(gap) => gap
                .clone()
                .with_severity(Severity::Error)
                .reworded(|what| message!("no start state was found; {}", what)),
            None => Finding::error(Code::NoStartState, "there is no start state"),
        }
    }

    /// Adds the moves that `else` stands for, now that all others are known.
    fn add_fallbacks(&mut self) -> Result<(), Finding> {
        let alphabet = self
            .conventions()
            .sigma()
            .filter(|_| !self.fallbacks.is_empty());
        let Some(alphabet) = alphabet.cloned() else {
            return Ok(());
        };
        // What such a label means changes what is left for `else`, wherever its edge leads.
        for warning in &mut self.notes.warnings {
            if warning.code == Code::UnclearLabel {
                warning.code = Code::NotUnderstood;
            }
        }
        let edges = self.builder.edges.iter();
        let taken: HashSet<_> = edges.map(|edge| (edge.from, edge.symbol)).collect();
        let mut fallbacks = std::mem::take(&mut self.fallbacks);
        fallbacks.sort_unstable();
        fallbacks.dedup();
        for name in alphabet.symbols() {
            let symbol = Some(self.builder.symbol(name));
            for &(from, to) in &fallbacks {
                if !taken.contains(&(from, symbol)) {
                    self.builder.add_edge(from, symbol, to);
                }
            }
            self.check_size()?;
        }
        Ok(())
    }

    /// Sends every move that is missing to a new state of this name, if any is missing.
    pub fn complete_with(&mut self, name: &str, offset: usize) -> Result<(), Finding> {
        let edges = self
            .builder
            .edges
            .iter()
            .filter(|edge| edge.symbol.is_some());
        let moves: HashSet<_> = edges.map(|edge| (edge.from, edge.symbol)).collect();
        let symbols = self.conventions().sigma().map_or(0, Alphabet::len);
        if moves.len() < self.names.len() * symbols {
            self.make_room(name, offset)?;
            let trap = self.names.push_unique(name);
            let states = StateId::range(self.names.len());
            self.fallbacks.extend(states.map(|from| (from, trap)));
        }
        Ok(())
    }

    /// The machine for one regular expression, which starts at `offset`.
    pub fn finish_as_regex(self, text: &str, offset: usize) -> Result<Machine, Finding> {
        // A span within the expression holds only if the source has it verbatim.
        let from_offset = self.source.get(offset..).unwrap_or_default();
        if from_offset.starts_with(text) {
            self.expression(text, |span| span.shifted(offset))
        } else {
            self.expression(text, |_| Span::at(offset))
        }
    }

    /// The same for the whole source, in which comments have been blanked.
    pub fn finish_as_regex_at_same_offsets(self, text: &str) -> Result<Machine, Finding> {
        self.expression(text, |span| span)
    }

    fn expression(mut self, text: &str, place: impl Fn(Span) -> Span) -> Result<Machine, Finding> {
        let in_source = |error: Finding| {
            let span = place(error.span.unwrap_or_default());
            error.on(span)
        };
        let reading = expression::read(text, self.conventions()).map_err(in_source)?;
        self.notes.absorb(reading.notes, &place);
        let mut nfa = reading.regex.to_nfa();
        if let Some(declared) = &self.declared {
            nfa = nfa.over(&declared.union(nfa.alphabet()));
        }
        let mut machine = Machine::numbered(nfa);
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        machine.form = Form::Regex(lines.collect::<Vec<_>>().join("\n"));
        machine.named_states = 0;
        if !self.notes.forks.is_empty() && reading.regex.0.len() <= MOST_OPERATIONS_SHOWN {
            machine.plainly_written = expression::write(reading.regex).ok();
        }
        Ok(with_notes(machine, self.notes, self.declared))
    }
}

fn with_notes(mut machine: Machine, notes: Notes, declared: Option<Alphabet>) -> Machine {
    machine.findings = notes.warnings;
    machine.forks = notes.forks;
    machine.extended_operator = notes.extended_operator;
    machine.declared_alphabet = declared;
    machine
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
