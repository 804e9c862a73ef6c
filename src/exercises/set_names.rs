//! Reading the name of a state as a set of the given machine's states.

use foldhash::HashMap;

use crate::automata::{Nfa, StateId};
use crate::machine::Machine;
use crate::notation::sets::is_nothing;
use crate::text::numbering::is_among;

const DEAD_STATES: &str = "empty emptyset phi null trap trapstate dead sink stuck";
const LONGEST_RUN: usize = 200;

pub(super) type Set = Vec<StateId>;

/// Whether a text is surely meant as a set, and not a name that happens to read as one.
pub(super) fn is_explicit_set(text: &str) -> bool {
    text.contains(['{', '[', ','])
}

/// Whether a text is a sign or a word for the empty set, or for a dead state.
pub(super) fn is_empty_set(text: &str) -> bool {
    is_nothing(text) || is_among(&text.to_lowercase(), DEAD_STATES)
}

pub(super) struct SetReader<'a> {
    given: &'a Machine,
    /// Each state by its name without underscores, and by that without the
    /// letters that all share.
    spellings: HashMap<String, StateId>,
    /// The spellings are ids, which win over names that are numbers too.
    by_id: bool,
}

/// A way to cut the end of a run into names.
#[derive(Clone)]
struct Cutting {
    states: Set,
    /// Another way takes as few names.
    is_tied: bool,
}

impl<'a> SetReader<'a> {
    /// For sets of this machine's states.
    pub fn new(given: &'a Machine) -> Self {
        let without_underscores = |state| given.name(state).replace('_', "");
        let names: Vec<_> = given.named().map(without_underscores).collect();
        let mut spellings = HashMap::default();
        if let Some(numbers) = numbers_after_shared_letters(&names) {
            spellings.extend(numbers.into_iter().zip(given.named()));
        }
        spellings.extend(names.into_iter().zip(given.named()));
        Self {
            given,
            spellings,
            by_id: false,
        }
    }

    /// For the sets of JFLAP's own construction, which lists the states' ids and not their
    /// names. In a file that nerode has written, a state's id is its place.
    pub fn by_jflap_ids(given: &'a Machine) -> Self {
        let id = |state: StateId| match given.jflap_ids.get(state.index()) {
            Some(id) => (id.clone(), state),
            None => (state.index().to_string(), state),
        };
        Self {
            given,
            spellings: given.named().map(id).collect(),
            by_id: true,
        }
    }

    fn named(&self, text: &str) -> Option<StateId> {
        if self.by_id {
            self.spellings.get(text).copied()
        } else {
            self.given.find(text)
        }
    }

    /// The set of each state, from its caption or else its name.
    /// `None` where it has none.
    pub fn sets_of(&self, machine: &Machine) -> Vec<Option<Set>> {
        let from_caption = |state| match machine.captions.get(&state) {
            Some(caption) if !caption.is_empty() => self.read(caption),
            _ => None,
        };
        let mut sets: Vec<_> = machine.named().map(from_caption).collect();
        let uses_captions = sets.iter().any(Option::is_some);
        for (state, set) in machine.named().zip(&mut sets) {
            if set.is_some() {
                continue;
            }
            *set = self.read(machine.name(state));
            // Among captioned states, an editor calls the trap that it adds q3 or so.
            if uses_captions && is_trap(&machine.nfa, state) {
                let are_traps =
                    |named: &Set| named.iter().all(|&member| is_trap(&self.given.nfa, member));
                *set = Some(set.take().filter(are_traps).unwrap_or_default());
            }
        }
        sets
    }

    /// `None` if it is no set, or could be several.
    pub fn read(&self, text: &str) -> Option<Set> {
        if let Some(state) = self.named(text) {
            return Some(vec![state]);
        }
        let is_separator = |c: char| c.is_whitespace() || ",;{}[]()/+&|".contains(c);
        let members = text
            .split(is_separator)
            .filter(|member| !is_nothing(member));
        let mut set = Set::new();
        for member in members.clone().skip(self.has_shared_prefix(text).into()) {
            if let Some(state) = self.named(member) {
                set.push(state);
            } else if let Some(states) = self.run_together(&member.replace('_', "")) {
                set.extend(states);
            } else {
                let word = members.collect::<String>();
                return is_empty_set(&word).then(Set::new);
            }
        }
        set.sort_unstable();
        set.dedup();
        Some(set)
    }

    /// `q_{0,1}` has the letters that all names share once, before the braces.
    fn has_shared_prefix(&self, text: &str) -> bool {
        let Some((before, _)) = text.split_once('{') else {
            return false;
        };
        let prefix = before.trim_end_matches('_');
        let has_prefix = |state| self.given.name(state).starts_with(prefix);
        !prefix.is_empty()
            && self.given.find(prefix).is_none()
            && self.given.named().all(has_prefix)
    }

    /// `q0q1`, `q01` or `01`: the way to cut it into the fewest
    /// names, if there is just one.
    fn run_together(&self, text: &str) -> Option<Set> {
        if text.len() > LONGEST_RUN {
            return None;
        }
        // From the end backwards: the best cutting of what follows each place.
        let mut best = vec![None; text.len() + 1];
        best[text.len()] = Some(Cutting {
            states: Set::new(),
            is_tied: false,
        });
        for at in (0..text.len()).rev() {
            for end in at + 1..=text.len() {
                let spelt = text.get(at..end).and_then(|name| self.spellings.get(name));
                let (Some(&state), Some(rest)) = (spelt, &best[end]) else {
                    continue;
                };
                if rest.states.contains(&state) {
                    continue;
                }
                let mut new = rest.clone();
                new.states.push(state);
                match &mut best[at] {
                    Some(old) if old.states.len() == new.states.len() => old.is_tied = true,
                    Some(old) if old.states.len() < new.states.len() => {}
                    slot => *slot = Some(new),
                }
            }
        }
        let whole = best.swap_remove(0)?;
        (!whole.is_tied).then_some(whole.states)
    }
}

/// `0` and `1` for `q0` and `q1`, if all the names are like that.
fn numbers_after_shared_letters(names: &[String]) -> Option<Vec<String>> {
    let letters = names
        .first()?
        .trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |name: &String| {
        let digits = name.strip_prefix(letters)?;
        digits.parse::<u32>().is_ok().then(|| digits.to_owned())
    };
    names.iter().map(number).collect()
}

/// Whether a state rejects, and has no way out.
pub(super) fn is_trap(nfa: &Nfa, state: StateId) -> bool {
    !nfa.is_accepting(state) && nfa.moves(state).iter().all(|step| step.to == state)
}
