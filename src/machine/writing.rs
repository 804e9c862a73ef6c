//! What the writers of all formats need.

use foldhash::HashSet;

use super::{Machine, Writes};
use crate::automata::{NO_OUTPUT, Spent, StateId, Symbol, pair};
use crate::notation::label::{self, Move};
use crate::notation::{Context, Conventions, Dialect};
use crate::text::decode::survives;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limits, message};

#[derive(Debug)]
pub(crate) enum Unwritable {
    /// The format has no way to write this symbol so that it is read back as itself.
    Symbol(String),
    /// The format has no outputs.
    Transducer,
    Spent(Spent),
}

impl Unwritable {
    /// The error, for a writer that had these limits.
    pub fn finding(self, limits: &Limits) -> Finding {
        match self {
            Self::Spent(spent) => limits.spent(spent),
            Self::Transducer => Finding::error(
                Code::Unwritable,
                "this format cannot hold a transducer's outputs",
            ),
            Self::Symbol(symbol) => {
                let message = message!("this format cannot hold the symbol {}", quoted(&symbol));
                Finding::error(Code::Unwritable, message).help("`yaml` and `json` hold any symbol")
            }
        }
    }
}

/// For formats that declare no alphabet: each symbol must be read
/// back as itself, and fit.
pub(crate) fn check_writable(
    machine: &Machine,
    dialect: Dialect,
    fits: impl Fn(&str) -> bool,
) -> Result<(), Unwritable> {
    if machine.writes.is_some() {
        return check_transducer(machine, fits);
    }
    let context = Context::new(&Limits::SUBMISSION);
    let conventions = Conventions {
        context,
        dialect,
        declared: None,
    };
    for symbol in machine.nfa.alphabet().symbols() {
        let moves = label::read(symbol, conventions).unwrap_or_default().moves;
        let is_read_back = matches!(&moves[..], [Move::Symbol(read)] if read == symbol);
        if !(is_read_back && fits(symbol) && survives(symbol)) {
            return Err(Unwritable::Symbol(symbol.to_string()));
        }
    }
    Ok(())
}

fn check_transducer(machine: &Machine, fits: impl Fn(&str) -> bool) -> Result<(), Unwritable> {
    let of_moves = machine.nfa.alphabet().symbols().iter().flat_map(|symbol| {
        let (input, output) = machine.input_and_output(symbol);
        [Some(input), output]
    });
    let of_states = machine
        .named()
        .map(|state| machine.name_and_output(state).1);
    let is_fit =
        |own: &&str| *own == NO_OUTPUT || fits(own) && survives(own) && label::is_one_token(own);
    match of_moves.chain(of_states).flatten().find(|own| !is_fit(own)) {
        Some(unfit) => Err(Unwritable::Symbol(unfit.to_owned())),
        None => Ok(()),
    }
}

/// The transition table: its header, then a row for each state that
/// starts with marks and name.
pub(crate) fn table_rows(machine: &Machine) -> impl Iterator<Item = Vec<String>> {
    let mut columns: Vec<_> = machine
        .reading_only()
        .alphabet()
        .symbols()
        .iter()
        .cloned()
        .map(Some)
        .collect();
    if machine.nfa.has_epsilon() {
        columns.push(None);
    }
    let mut header = vec!["δ".to_owned()];
    header.extend(
        columns
            .iter()
            .map(|symbol| symbol.as_deref().unwrap_or("ε").to_owned()),
    );
    let is_moore = machine.writes == Some(Writes::Moore);
    header.extend(is_moore.then(|| "output".to_owned()));
    // The column of outputs says the rest, unless two states differ only in that.
    let mut seen = HashSet::default();
    let shortens_names = is_moore
        && machine
            .named()
            .all(|state| seen.insert(machine.name_and_output(state).0));
    let table = Table {
        machine,
        columns,
        shortens_names,
    };
    std::iter::once(header).chain(machine.nfa.states().map(move |state| table.row(state)))
}

struct Table<'a> {
    machine: &'a Machine,
    columns: Vec<Option<Symbol>>,
    shortens_names: bool,
}

impl Table<'_> {
    fn row(&self, state: StateId) -> Vec<String> {
        let nfa = &self.machine.nfa;
        let start = if nfa.is_start(state) { "->" } else { "  " };
        let accept = if nfa.is_accepting(state) { "*" } else { " " };
        let mut cells = vec![format!("{start}{accept} {}", self.name(state))];
        for column in &self.columns {
            cells.push(match &self.targets(state, column.as_deref())[..] {
                [] => "-".to_owned(),
                [only] => only.clone(),
                several => format!("{{{}}}", several.join(",")),
            });
        }
        cells.extend(self.machine.name_and_output(state).1.map(str::to_owned));
        cells
    }

    /// A Mealy machine's have their outputs.
    fn targets(&self, state: StateId, column: Option<&str>) -> Vec<String> {
        let nfa = &self.machine.nfa;
        if self.machine.writes != Some(Writes::Mealy) {
            let targets = nfa.targets(state, column.and_then(|symbol| nfa.alphabet().find(symbol)));
            return targets.map(|to| self.name(to).to_owned()).collect();
        }
        let moves = nfa.moves(state).iter().filter_map(|step| {
            let (input, output) = self
                .machine
                .input_and_output(nfa.alphabet().name(step.symbol?));
            (Some(input) == column).then_some(pair(self.name(step.to), output?).to_string())
        });
        moves.collect()
    }

    fn name(&self, state: StateId) -> &str {
        match self.shortens_names {
            true => self.machine.name_and_output(state).0,
            false => self.machine.name(state),
        }
    }
}
