//! The Myhill–Nerode argument against a deterministic machine.

use super::words::WordTree;
use super::{Dfa, Nfa, StateId, Word, separating_suffix};

/// Two words lead to one state, though `suffix` makes only the first a word of the language.
#[derive(Debug)]
pub(crate) struct Conflation {
    pub state: StateId,
    pub words: [Word; 2],
    pub suffix: Word,
}

/// The first that a breadth-first search meets. `nfa` must be deterministic and `target` minimal.
pub(crate) fn conflation(nfa: &Nfa, target: &Dfa) -> Option<Conflation> {
    let target_ids = nfa.alphabet().ids_in(target.alphabet());
    let mut queue = vec![(*nfa.starts().first()?, Dfa::START)];
    let mut place_in_queue = vec![None; nfa.state_count()];
    place_in_queue[queue[0].0.index()] = Some(0);
    let (mut words, mut next) = (WordTree::default(), 0);
    while let Some(&(from, class)) = queue.get(next) {
        for step in nfa.moves(from) {
            let Some(symbol) = step.symbol.and_then(|id| target_ids[id.index()]) else {
                continue;
            };
            let class = target.next(class, symbol);
            match place_in_queue[step.to.index()] {
                None => {
                    place_in_queue[step.to.index()] = Some(words.push(next, symbol));
                    queue.push((step.to, class));
                }
                Some(earlier) if queue[earlier].1 != class => {
                    let later = words.push(next, symbol);
                    let mut words =
                        [earlier, later].map(|number| target.alphabet().spell(&words.word(number)));
                    let suffix = separating_suffix(target, queue[earlier].1, class)?;
                    if !target.is_accepting(target.state_after(&[&words[0][..], &suffix].concat())?)
                    {
                        words.reverse();
                    }
                    return Some(Conflation {
                        state: step.to,
                        words,
                        suffix,
                    });
                }
                Some(_) => {}
            }
        }
        next += 1;
    }
    None
}
