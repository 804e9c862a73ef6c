//! Least words: by length, then by the order of symbols.

use foldhash::HashSet;

use super::{Alphabet, Budget, Dfa, Spent, StateId, SymbolId, Word};

/// Most searches through several machines meet no more tuples of states.
const USUAL_TUPLES: usize = 200;

/// The words of a breadth-first search, each as an earlier word and one more symbol. Number 0 is ε.
#[derive(Default)]
pub(super) struct WordTree(Vec<(u32, SymbolId)>);

impl WordTree {
    pub fn push(&mut self, parent: usize, symbol: SymbolId) -> usize {
        self.0.push((parent as u32, symbol));
        self.0.len()
    }

    pub fn word(&self, mut number: usize) -> Vec<SymbolId> {
        let mut word = Vec::new();
        while number > 0 {
            let (parent, symbol) = self.0[number - 1];
            word.push(symbol);
            number = parent as usize;
        }
        word.reverse();
        word
    }
}

/// The `count` least words that end in a `wanted` state, or all if there are fewer.
///
/// Each prefix of such a word is among the `count` least that reach its state, so no state is
/// visited more often than that.
pub(crate) fn least_words(dfa: &Dfa, count: u8, wanted: impl Fn(StateId) -> bool) -> Vec<Word> {
    let mut found = Vec::new();
    if !dfa.states().any(&wanted) {
        return found;
    }
    let mut visits = vec![0_u8; dfa.state_count()];
    visits[Dfa::START.index()] = 1;
    let (mut queue, mut words, mut next) = (vec![Dfa::START], WordTree::default(), 0);
    while next < queue.len() && found.len() < count.into() {
        let state = queue[next];
        if wanted(state) {
            found.push(dfa.alphabet().spell(&words.word(next)));
        }
        for (symbol, &to) in dfa.alphabet().ids().zip(dfa.row(state)) {
            if visits[to.index()] < count {
                visits[to.index()] += 1;
                words.push(next, symbol);
                queue.push(to);
            }
        }
        next += 1;
    }
    found
}

/// Every word over the alphabet, the least first.
pub(crate) fn words_in_order(alphabet: &Alphabet) -> impl Iterator<Item = Word> {
    let next = |word: &Vec<SymbolId>| {
        let first = alphabet.ids().next()?;
        let mut next = vec![first; word.len()];
        match word.iter().rposition(|id| id.index() + 1 < alphabet.len()) {
            Some(place) => {
                next[..place].copy_from_slice(&word[..place]);
                next[place] = SymbolId::new(word[place].index() + 1);
            }
            None => next.push(first),
        }
        Some(next)
    };
    std::iter::successors(Some(Vec::new()), next).map(|word| alphabet.spell(&word))
}

/// A function from each state to the least word that reaches it.
pub(crate) fn access_words(dfa: &Dfa) -> impl Fn(StateId) -> Word {
    let mut words = WordTree::default();
    for from in dfa.states() {
        for (symbol, to) in dfa.alphabet().ids().zip(dfa.row(from)) {
            if to.index() > words.0.len() {
                words.push(from.index(), symbol);
            }
        }
    }
    move |state| dfa.alphabet().spell(&words.word(state.index()))
}

/// The least word that is accepted from exactly one of two states.
pub(crate) fn separating_suffix(dfa: &Dfa, a: StateId, b: StateId) -> Option<Word> {
    // Pairs that share a class of the union-find are skipped, which keeps the search linear. A word
    // that parts such a pair parts an earlier one too, so the least word is not lost.
    let mut leaders: Vec<_> = dfa.states().collect();
    let mut leader = |mut state: StateId, merged_into: Option<StateId>| {
        while leaders[state.index()] != state {
            leaders[state.index()] = leaders[leaders[state.index()].index()];
            state = leaders[state.index()];
        }
        leaders[state.index()] = merged_into.unwrap_or(state);
        state
    };
    let (mut queue, mut words, mut next) = (vec![(a, b)], WordTree::default(), 0);
    while let Some(&(a, b)) = queue.get(next) {
        if dfa.is_accepting(a) != dfa.is_accepting(b) {
            return Some(dfa.alphabet().spell(&words.word(next)));
        }
        let first = leader(a, None);
        if leader(b, Some(first)) != first {
            for symbol in dfa.alphabet().ids() {
                words.push(next, symbol);
                queue.push((dfa.next(a, symbol), dfa.next(b, symbol)));
            }
        }
        next += 1;
    }
    None
}

/// The least word on whose verdicts by these machines `wanted` holds. They have one alphabet.
pub(crate) fn least_word_where(
    machines: &[&Dfa],
    wanted: impl Fn(&[bool]) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<SymbolId>>, Spent> {
    // A tuple of states is known by its number among all tuples, which is quick to hash.
    let mut sizes = machines.iter().map(|dfa| dfa.state_count() as u64);
    sizes.try_fold(1, u64::checked_mul).ok_or(Spent::Memory)?;
    let mut seen = HashSet::with_capacity_and_hasher(USUAL_TUPLES, Default::default());
    seen.insert(0);
    let (width, alphabet) = (machines.len(), machines[0].alphabet());
    let mut queue = vec![Dfa::START; width];
    let (mut words, mut verdicts, mut next) = (WordTree::default(), vec![false; width], 0);
    while next * width < queue.len() {
        for (at, dfa) in machines.iter().enumerate() {
            verdicts[at] = dfa.is_accepting(queue[next * width + at]);
        }
        if wanted(&verdicts) {
            return Ok(Some(words.word(next)));
        }
        budget.spend(16 * alphabet.len())?;
        for symbol in alphabet.ids() {
            let mut number = 0;
            for (at, dfa) in machines.iter().enumerate() {
                let to = dfa.next(queue[next * width + at], symbol);
                number = number * dfa.state_count() as u64 + to.index() as u64;
                queue.push(to);
            }
            if seen.insert(number) {
                words.push(next, symbol);
            } else {
                queue.truncate(queue.len() - width);
            }
        }
        next += 1;
    }
    Ok(None)
}

/// Accepted words that go round a cycle so many times: for each move on a cycle, the least
/// way to it, round and on. Those of the earliest states come first.
pub(crate) fn pumped_words(dfa: &Dfa, rounds: usize) -> impl Iterator<Item = Vec<SymbolId>> {
    let moves = dfa
        .states()
        .flat_map(|state| dfa.alphabet().ids().map(move |symbol| (state, symbol)));
    moves.filter_map(move |(state, symbol)| {
        let end = least_way(dfa, state, |other| dfa.is_accepting(other))?;
        let mut cycle = least_way(dfa, dfa.next(state, symbol), |other| other == state)?;
        cycle.insert(0, symbol);
        let start = least_way(dfa, Dfa::START, |other| other == state)?;
        Some([start, cycle.repeat(rounds), end].concat())
    })
}

fn least_way(dfa: &Dfa, from: StateId, is_goal: impl Fn(StateId) -> bool) -> Option<Vec<SymbolId>> {
    let mut is_seen = vec![false; dfa.state_count()];
    is_seen[from.index()] = true;
    let (mut queue, mut words, mut next) = (vec![from], WordTree::default(), 0);
    while !is_goal(*queue.get(next)?) {
        for (symbol, &to) in dfa.alphabet().ids().zip(dfa.row(queue[next])) {
            if !std::mem::replace(&mut is_seen[to.index()], true) {
                words.push(next, symbol);
                queue.push(to);
            }
        }
        next += 1;
    }
    Some(words.word(next))
}
