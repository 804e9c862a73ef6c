//! From a draft to its machine.

use foldhash::HashSet;

use super::states::Draft;
use crate::automata::{Alphabet, NfaBuilder, Op, Regex, StateId};
use crate::machine::Machine;
use crate::machine::model::LongEdge;
use crate::notation::{Notes, label};
use crate::text::{Code, Finding, Severity, message};

const MANY_STATES: usize = 1 << 16;

impl Draft<'_> {
    /// The machine. `how_to_start` says how this format marks the start state.
    pub fn finish(mut self, how_to_start: &'static str) -> Result<Machine, Finding> {
        if self.starts_nowhere() && !self.context.may_lack_start {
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
        // Memory is at its peak while the machine is built.
        if named_states >= MANY_STATES {
            self.names.shrink();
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
        let mut machine = with_notes(machine, self.notes, self.declared);
        if self.context.writes {
            self.outputs.add_to(&mut machine)?;
        }
        Ok(machine)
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
}

pub(super) fn with_notes(
    mut machine: Machine,
    notes: Notes,
    declared: Option<Alphabet>,
) -> Machine {
    machine.findings = notes.warnings;
    machine.forks = notes.forks;
    machine.extended_operator = notes.extended_operator;
    machine.declared_alphabet = declared;
    machine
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
