//! From an automaton to an expression, by removing one state after another.

use super::block::{Block, Cell, MOST_ROWS, Unexplained, expression_text, state_name, table};
use crate::automata::{Arrow, Budget, StateId, elimination};
use crate::machine::Machine;
use crate::text::{Message, message};

/// The first arrows, those that each removal makes, and the expression.
pub(super) fn explain(machine: &Machine, budget: Budget) -> Result<Vec<Block>, Unexplained> {
    let steps = elimination(&machine.nfa, budget)?;
    let mut names = machine.names.clone();
    let [source, sink] = ["s", "f"].map(|name| names.push_primed(name));
    let name = |state: usize| state_name(names.get(StateId::new(state)));
    let (source, sink) = (name(source.index()), name(sink.index()));

    let mut rows: Vec<(Message, Option<&Arrow>)> = Vec::new();
    rows.extend(
        steps
            .first_arrows
            .iter()
            .map(|own| (Message::default(), Some(own))),
    );
    for removal in &steps.removals {
        let mut arrows = removal.arrows.iter();
        rows.push((message!("remove {}", name(removal.state)), arrows.next()));
        rows.extend(arrows.map(|own| (Message::default(), Some(own))));
    }
    rows[0].0 = "at first".into();
    let mut labels = Vec::new();
    for (_, arrow) in rows.iter().take(MOST_ROWS) {
        labels.push(arrow.map(|own| expression_text(&own.label)).transpose()?);
    }

    let method = message!(
        "Add {} before the machine and {} after it, and label each arrow with an expression. \
         Then remove the other states one by one. A way through the removed state, with its \
         loop starred, joins the label of the arrow that goes round it. Each step lists the \
         arrows that change, simplified.",
        source,
        sink
    );
    let header = Vec::from(["step", "from", "to", "label"].map(Cell::plain));
    let mut blocks = vec![Block::Paragraph(method)];
    blocks.extend(table(header, rows.len(), |row| {
        let (step, arrow) = &rows[row];
        let mut cells = vec![Cell::new(step.clone())];
        match arrow.zip(labels[row].as_ref()) {
            Some((arrow, label)) => cells.extend([
                Cell::new(name(arrow.from)),
                Cell::new(name(arrow.to)),
                Cell::expression(label),
            ]),
            None => cells.extend(["", "", "no way leads through it"].map(Cell::plain)),
        }
        cells
    }));
    let ending = message!(
        "What is left between {} and {} is the expression.",
        source,
        sink
    );
    blocks.push(Block::Paragraph(ending));
    blocks.push(Block::Answer(expression_text(&steps.result)?));
    Ok(blocks)
}
