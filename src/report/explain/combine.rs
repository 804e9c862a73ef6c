//! Union, concatenation, star and reversal on NFAs.

use super::block::{Block, table_of_nfa};
use crate::automata::{Combination, Nfa, StateId};
use crate::machine::Machine;
use crate::text::phrase::listed;
use crate::text::{Message, message};

/// A paragraph for each step, and the table of the result. `nfas` are the machines over
/// one alphabet.
pub(super) fn explain(
    combination: Combination,
    machines: &[&Machine],
    nfas: &[&Nfa],
) -> Vec<Block> {
    let combined = combination.apply(nfas);
    let result = Machine::of_joined(machines, combined.whole.clone());
    let mut copying = Message::from(match combination {
        Combination::Union | Combination::Concatenation => "Copy both machines.",
        Combination::Star => "Copy the machine.",
        Combination::Reverse => "Copy the machine, with every arrow turned round.",
    });
    let given_names = machines.iter().flat_map(|own| own.names.iter());
    if given_names
        .zip(result.names.iter())
        .any(|(old, new)| old != new)
    {
        copying.push(" A name that both have gets a prime in the second.");
    }
    let new_state = result.mention(StateId::new(result.named_states - 1));
    let joining = match combination {
        Combination::Union => message!(
            "Add {} before them, which guesses the machine that will take the word.",
            new_state
        ),
        Combination::Concatenation => "Wherever the first could stop, let the second begin. \
            A word may now end only in the second."
            .into(),
        Combination::Star => message!(
            "Add {} before it, which takes the empty word. Wherever the machine could stop, \
             let it begin again.",
            new_state
        ),
        Combination::Reverse => message!(
            "Add {} before it, which guesses where the old run ended. A word now ends where \
             the old run began.",
            new_state
        ),
    };
    let joints = combined.joints.iter();
    let joints = joints.map(|own| {
        message!(
            "from {} to {}",
            result.mention(own.from),
            result.mention(own.to)
        )
    });
    let mut steps = vec![copying, joining];
    if !combined.joints.is_empty() {
        steps.push(message!("That takes new ε-moves {}.", listed(joints)));
    }
    let mut blocks: Vec<_> = steps.into_iter().map(Block::Paragraph).collect();
    blocks.extend(table_of_nfa(&result));
    blocks
}
