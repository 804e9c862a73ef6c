//! automatonsimulator.com keeps a machine twice: as the table that it runs, and as a drawing.

use std::collections::BTreeSet;

use super::states::States;
use crate::machine::Draft;
use crate::notation::{Doubt, Site, is_epsilon};
use crate::text::phrase::quoted;
use crate::text::yaml::{Entry, Node};
use crate::text::{Code, Finding, message};

/// The table, which stands under the machine's type.
pub(super) fn table_in<'n, 'a>(root: &'n Node<'a>) -> Option<&'n Node<'a>> {
    let mut tables = ["dfa", "nfa"].into_iter().filter_map(|kind| root.get(kind));
    tables.find(|table| table.get("transitions").is_some())
}

/// A move or an accepting mark, in either copy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fact<'n> {
    Move {
        from: &'n str,
        symbol: &'n str,
        to: &'n str,
    },
    Accepting(&'n str),
}

/// What the drawing shows.
pub(super) struct Drawing<'n> {
    facts: BTreeSet<Fact<'n>>,
    offset: usize,
}

impl<'n> Drawing<'n> {
    /// The drawing, if it is to be read in place of the table. Where the two disagree,
    /// the draft gets a warning.
    pub fn if_taken(root: &'n Node, draft: &mut Draft) -> Option<Self> {
        let table = facts_of_table(table_in(root)?)?;
        let drawing = Self::of(root)?;
        let first = *table.symmetric_difference(&drawing.facts).next()?;
        let what = match first {
            Fact::Move { from, symbol, to } => {
                let symbol = if symbol.is_empty() { "ε" } else { symbol };
                message!("the move {}", quoted(&format!("{from} –{symbol}→ {to}")))
            }
            Fact::Accepting(state) => message!("that {} accepts", quoted(state)),
        };
        let holder = if table.contains(&first) {
            "table"
        } else {
            "drawing"
        };
        let site = Site::named("the machine", drawing.offset);
        let takes_table = draft.notes.decide(Doubt::Drawing, true, site);
        let message = message!(
            "the file's table and its drawing disagree, and the table is read: only the {} has {}",
            holder,
            what
        );
        let warning = Finding::warning(Code::TwoReadings, message).at(drawing.offset);
        draft.warn(warning.help(Doubt::Drawing.wording().advice));
        (!takes_table).then_some(drawing)
    }

    fn of(root: &'n Node) -> Option<Self> {
        let arrows = root.get("transitions")?;
        let mut facts = BTreeSet::new();
        for arrow in arrows.items() {
            let text = |key| arrow.get(key)?.text();
            facts.insert(one_move(text("stateA")?, text("label")?, text("stateB")?));
        }
        for Entry { key, value } in root.get("states")?.entries()? {
            if value.is_true("isAccept") {
                facts.insert(Fact::Accepting(key.text()?));
            }
        }
        Some(Self {
            facts,
            offset: arrows.offset,
        })
    }

    /// Adds its moves and accepting marks.
    pub fn add_to(self, States { draft, .. }: &mut States) -> Result<(), Finding> {
        for fact in self.facts {
            match fact {
                Fact::Move { from, symbol, to } => {
                    let from = draft.state(from, self.offset)?;
                    let to = draft.state(to, self.offset)?;
                    draft.edge(from, symbol, to, self.offset)?;
                }
                Fact::Accepting(name) => {
                    let state = draft.state(name, self.offset)?;
                    draft.accept(state);
                }
            }
        }
        Ok(())
    }
}

fn one_move<'n>(from: &'n str, symbol: &'n str, to: &'n str) -> Fact<'n> {
    let symbol = if is_epsilon(symbol) { "" } else { symbol };
    Fact::Move { from, symbol, to }
}

fn facts_of_table<'n>(table: &'n Node) -> Option<BTreeSet<Fact<'n>>> {
    let mut facts = BTreeSet::new();
    for row in table.get("transitions")?.entries()? {
        for cell in row.value.entries()? {
            for target in cell.value.items() {
                facts.insert(one_move(row.key.text()?, cell.key.text()?, target.text()?));
            }
        }
    }
    for state in table.get("acceptStates")?.items() {
        facts.insert(Fact::Accepting(state.text()?));
    }
    Some(facts)
}
