//! From an expression to an ε-NFA, part by part.

use super::block::{
    Block, Cell, MOST_ROWS, Unexplained, expression_text, state_name, table, table_of_nfa,
};
use crate::automata::{Edge, Regex, thompson};
use crate::machine::Machine;
use crate::text::{Message, message};

/// The method, a row for each part of the expression, and the table of the result.
pub(super) fn explain(machine: &Machine) -> Result<Vec<Block>, Unexplained> {
    let unfit = |why: &'static str| Unexplained::Unfit(why.into());
    let regex = machine.regex.as_ref();
    let regex =
        regex.ok_or_else(|| unfit("this needs a regular expression, as in `-e '(0|1)*1'`"))?;
    let built = thompson(regex, machine.nfa.alphabet()).ok_or_else(|| {
        unfit("this needs an expression without intersection, complement and difference")
    })?;
    let result = Machine::numbered(built.nfa);
    let mut parts = Vec::new();
    for fragment in built.fragments.iter().take(MOST_ROWS) {
        parts.push(expression_text(&Regex(
            regex.0[fragment.ops.clone()].to_vec(),
        ))?);
    }
    let method = "Build a machine for each part of the expression, from the inside out. \
        Each has one way in and one way out. A symbol is one move, and an operator adds \
        only ε-moves to the machines of its parts.";
    let header = Vec::from(["part", "in", "out", "new moves"].map(Cell::plain));
    let name = |state| state_name(result.name(state));
    let new_move = |edge: &Edge| match edge.symbol {
        Some(symbol) => message!(
            "{} to {} on {}",
            name(edge.from),
            name(edge.to),
            &**result.nfa.alphabet().name(symbol)
        ),
        None => message!("{} to {}", name(edge.from), name(edge.to)),
    };
    let mut blocks = vec![Block::Paragraph(method.into())];
    blocks.extend(table(header, built.fragments.len(), |row| {
        let fragment = &built.fragments[row];
        vec![
            Cell::expression(&parts[row]),
            Cell::new(name(fragment.start)),
            Cell::new(name(fragment.end)),
            Cell::new(Message::joined(
                fragment.new_moves.iter().map(new_move),
                ", ",
            )),
        ]
    }));
    blocks.push(Block::Paragraph("Together they make this machine.".into()));
    blocks.extend(table_of_nfa(&result));
    Ok(blocks)
}
