//! A machine while it is being read. Every reader fills one, so labels and limits mean the same in all.

use foldhash::HashMap;

use super::label::{self, Dialect, Part, Surroundings};
use super::machine::LongEdge;
use super::names::Names;
use super::phrase::quoted;
use super::{Context, Diagnostic, Form, Limits, Machine, Read};
use crate::automata::{Alphabet, NfaBuilder, Op, Regex, StateId, SymbolId};

/// A name or a label is repeated in every path and word that is reported.
const LONGEST_NAME: usize = 2000;
const WARNINGS_OF_A_KIND: usize = 3;

pub(super) struct Draft<'a> {
    pub text: &'a str,
    pub context: Context<'a>,
    pub names: Names,
    pub declared: Option<Alphabet>,
    dialect: Dialect,
    builder: NfaBuilder,
    offsets: Vec<u32>,
    /// Labels already found to be one symbol.
    plain_labels: HashMap<String, SymbolId>,
    ascii_labels: [Option<SymbolId>; 128],
    long_edges: Vec<(LongEdge, Regex)>,
    long_size: usize,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, context: Context<'a>, dialect: Dialect) -> Self {
        Self {
            text,
            context,
            names: Names::with_room_for(text.len() / 2),
            declared: None,
            dialect,
            builder: NfaBuilder::default(),
            offsets: Vec::new(),
            plain_labels: HashMap::default(),
            ascii_labels: [None; 128],
            long_edges: Vec::new(),
            long_size: 0,
            diagnostics: Vec::new(),
        }
    }

    pub fn error(
        &self,
        code: &'static str,
        message: impl Into<String>,
        offset: usize,
    ) -> Diagnostic {
        Diagnostic::error(code, message).at(self.text, offset)
    }

    pub fn warn(&mut self, warning: Diagnostic, offset: usize) {
        let alike = || {
            self.diagnostics
                .iter()
                .filter(|old| old.code == warning.code)
        };
        if alike().count() < WARNINGS_OF_A_KIND && alike().all(|old| old.message != warning.message)
        {
            self.diagnostics.push(warning.at(self.text, offset));
        }
    }

    /// Must come before the first edge.
    pub fn declare_alphabet(&mut self, alphabet: Alphabet) {
        for symbol in alphabet.symbols() {
            self.builder.symbol(symbol);
        }
        self.declared = Some(alphabet);
    }

    /// The state of this name, which is added if it is new.
    #[inline]
    pub fn state(&mut self, name: &str, offset: usize) -> Read<StateId> {
        match self.names.find(name) {
            Some(state) => Ok(state),
            None => self.make_room(name, offset).map(|()| self.names.push(name)),
        }
    }

    /// A new state, for formats in which two states can carry one name.
    pub fn distinct_state(&mut self, name: &str, offset: usize) -> Read<StateId> {
        self.make_room(name, offset)?;
        let state = self.names.push_unique(name);
        if self.names.get(state) != name {
            let message = format!(
                "two states are called {}; the second is shown as {}",
                quoted(name),
                quoted(self.names.get(state))
            );
            self.warn(Diagnostic::warning("duplicate-name", message), offset);
        }
        Ok(state)
    }

    fn make_room(&mut self, name: &str, offset: usize) -> Read<()> {
        if self.names.len() as u64 >= self.context.limits.states {
            return Err(Limits::exceeded(
                "states",
                self.context.limits.states,
                "there are too many states",
            ));
        }
        self.check_length(name, offset)?;
        self.builder.add_state();
        self.offsets.push(offset as u32);
        Ok(())
    }

    fn check_length(&self, name: &str, offset: usize) -> Read<()> {
        if name.len() > LONGEST_NAME {
            return Err(self.error(
                "limit",
                format!("a name or label is longer than {LONGEST_NAME} bytes"),
                offset,
            ));
        }
        Ok(())
    }

    /// Moves a state's place in the source, say from a list of states to its row.
    pub fn defined_at(&mut self, state: StateId, offset: usize) {
        self.offsets[state.index()] = offset as u32;
    }

    pub fn start(&mut self, state: StateId) {
        self.builder.starts.push(state);
    }

    pub fn accept(&mut self, state: StateId) {
        self.builder.accepting[state.index()] = true;
    }

    #[inline]
    pub fn edge(&mut self, from: StateId, label: &str, to: StateId, offset: usize) -> Read<()> {
        let known = match *label.as_bytes() {
            [byte] => self.ascii_labels[usize::from(byte % 128)],
            _ => self.plain_labels.get(label).copied(),
        };
        match known {
            Some(symbol) => self.builder.add_edge(from, Some(symbol), to),
            None => self.edge_with_new_label(from, label, to, offset)?,
        }
        let most = self.context.limits.transitions;
        if (self.builder.edges.len() + self.long_size) as u64 > most {
            return Err(Limits::exceeded(
                "transitions",
                most,
                "there are too many transitions",
            ));
        }
        Ok(())
    }

    fn edge_with_new_label(
        &mut self,
        from: StateId,
        label: &str,
        to: StateId,
        offset: usize,
    ) -> Read<()> {
        self.check_length(label, offset)?;
        let surroundings = Surroundings {
            dialect: self.dialect,
            declared: self.declared.as_ref(),
            context: self.context,
        };
        let reading =
            label::read(label, surroundings).map_err(|error| error.at(self.text, offset))?;
        reading
            .warnings
            .into_iter()
            .for_each(|warning| self.warn(warning, offset));
        for part in reading.parts {
            match part {
                Part::Epsilon => self.builder.add_edge(from, None, to),
                Part::Symbol(name) => {
                    if self
                        .declared
                        .as_ref()
                        .is_some_and(|declared| !declared.contains(&name))
                        && self.dialect != Dialect::Jflap
                    {
                        let message = format!(
                            "{} is not in the alphabet that this file declares",
                            quoted(&name)
                        );
                        self.warn(Diagnostic::warning("undeclared-symbol", message), offset);
                    }
                    let symbol = self.builder.symbol(&name);
                    self.builder.add_edge(from, Some(symbol), to);
                    match *label.as_bytes() {
                        _ if *name != *label => {}
                        [byte] => self.ascii_labels[usize::from(byte % 128)] = Some(symbol),
                        _ => drop(self.plain_labels.insert(label.to_owned(), symbol)),
                    }
                }
                Part::Long(label, regex) => self.long_edge(from, label, regex, to),
            }
        }
        Ok(())
    }

    /// An edge that reads exactly these symbols, whatever they would mean in a label.
    pub fn word_edge(&mut self, from: StateId, word: &[&str], to: StateId) {
        match word {
            [] => self.builder.add_edge(from, None, to),
            [name] => {
                let symbol = self.builder.symbol(name);
                self.builder.add_edge(from, Some(symbol), to);
            }
            _ => self.long_edge(from, word.concat(), label::word_regex(word), to),
        }
    }

    fn long_edge(&mut self, from: StateId, label: String, regex: Regex, to: StateId) {
        self.long_size += regex.0.len();
        let is_word = regex
            .0
            .iter()
            .all(|op| matches!(op, Op::Symbol(_) | Op::Concat));
        self.long_edges.push((
            LongEdge {
                from,
                label,
                to,
                is_word,
            },
            regex,
        ));
    }

    /// `how_to_start` says how this format marks the start state.
    pub fn finish(mut self, how_to_start: &str) -> Read<Machine> {
        if self.builder.starts.is_empty() {
            return Err(
                Diagnostic::error("no-start-state", "there is no start state").advice(how_to_start),
            );
        }
        let named_states = self.names.len();
        let mut long_edges = Vec::new();
        for (edge, regex) in self.long_edges {
            // Entering and leaving by ε keeps an expression's edges apart from the author's own.
            let (mut from, mut to) = (edge.from, edge.to);
            if !edge.is_word {
                (from, to) = (self.builder.add_state(), self.builder.add_state());
                self.builder.add_edge(edge.from, None, from);
                self.builder.add_edge(to, None, edge.to);
            }
            regex.connect(&mut self.builder, from, to);
            long_edges.push(edge);
        }
        for hidden in 1..=self.builder.accepting.len() - named_states {
            self.names.push_unique(&format!("m{hidden}"));
        }
        let Self {
            offsets,
            diagnostics,
            ..
        } = self;
        Ok(Machine {
            named_states,
            long_edges,
            offsets,
            diagnostics,
            ..Machine::new(self.builder.build(), self.names)
        })
    }

    /// The machine for a file that is one regular expression, which starts at `offset`.
    pub fn finish_as_regex(mut self, expression: &str, offset: usize) -> Read<Machine> {
        let surroundings = Surroundings {
            dialect: self.dialect,
            declared: self.declared.as_ref(),
            context: self.context,
        };
        let verbatim = self
            .text
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(expression));
        let parsed = super::regex::parse_in(expression, surroundings)
            .map_err(|(error, at)| error.at(self.text, offset + if verbatim { at } else { 0 }))?;
        parsed
            .warnings
            .into_iter()
            .for_each(|warning| self.warn(warning, offset));
        let mut nfa = parsed.regex.to_nfa();
        if let Some(declared) = &self.declared {
            nfa = nfa.over(&declared.union(nfa.alphabet()));
        }
        Ok(Machine {
            form: Form::Regex(expression.trim().to_owned()),
            named_states: 0,
            doubtful_plus: parsed.doubtful_plus,
            diagnostics: self.diagnostics,
            ..Machine::numbered(nfa)
        })
    }
}
