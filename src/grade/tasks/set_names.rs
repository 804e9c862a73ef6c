//! Reading the name of a state as a set of the given machine's states.

use foldhash::HashMap;

use crate::automata::StateId;
use crate::formats::Machine;
use crate::formats::state_sets::is_nothing;

const EMPTY_SET: [&str; 10] = [
    "empty",
    "emptyset",
    "trap",
    "trapstate",
    "dead",
    "sink",
    "null",
    "phi",
    "φ",
    "ϕ",
];
const LONGEST_RUN: usize = 200;

pub(super) type Set = Vec<StateId>;

pub(super) struct SetReader<'a> {
    given: &'a Machine,
    /// Each state by its name without underscores, and by that without the letters that all share.
    spellings: HashMap<String, StateId>,
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;{}[]()/+&|".contains(c)
}

impl<'a> SetReader<'a> {
    pub fn new(given: &'a Machine) -> Self {
        let plain: Vec<_> = given
            .named()
            .map(|state| given.name(state).replace('_', ""))
            .collect();
        let letters = plain.first().map_or("", |name| {
            name.trim_end_matches(|c: char| c.is_ascii_digit())
        });
        let numbers: Option<Vec<_>> = plain
            .iter()
            .map(|name| {
                name.strip_prefix(letters)
                    .filter(|number| number.parse::<u32>().is_ok())
            })
            .collect();
        let short = numbers
            .into_iter()
            .flatten()
            .map(str::to_owned)
            .zip(given.named());
        let mut spellings: HashMap<_, _> = short.collect();
        spellings.extend(plain.into_iter().zip(given.named()));
        Self { given, spellings }
    }

    /// Whether the text is surely meant as a set, and not a name that happens to read as one.
    pub fn is_explicit(text: &str) -> bool {
        text.contains(['{', '[', ','])
    }

    /// `None` if it is no set, or could be several.
    pub fn read(&self, text: &str) -> Option<Set> {
        if let Some(state) = self.given.find(text) {
            return Some(vec![state]);
        }
        let mut set = Set::new();
        let pieces = text.split(is_separator).filter(|piece| !is_nothing(piece));
        let is_empty = || EMPTY_SET.contains(&&*pieces.clone().collect::<String>().to_lowercase());
        // `q_{0,1}` has the shared letters once, before the braces.
        let prefix = text
            .split_once('{')
            .map(|parts| parts.0.trim_end_matches('_'))
            .filter(|prefix| self.is_shared_prefix(prefix));
        for piece in pieces.clone().skip(prefix.is_some().into()) {
            match self
                .given
                .find(piece)
                .map(|state| vec![state])
                .or_else(|| self.run_together(&piece.replace('_', "")))
            {
                Some(members) => set.extend(members),
                None => return is_empty().then(Set::new),
            }
        }
        set.sort_unstable();
        set.dedup();
        Some(set)
    }

    fn is_shared_prefix(&self, prefix: &str) -> bool {
        !prefix.is_empty()
            && self.given.find(prefix).is_none()
            && self
                .given
                .named()
                .all(|state| self.given.name(state).starts_with(prefix))
    }

    /// `q0q1`, `q01` or `01`: the way to cut it into the fewest names, if there is just one.
    fn run_together(&self, text: &str) -> Option<Set> {
        if text.len() > LONGEST_RUN {
            return None;
        }
        // From the end backwards: the best cutting of the rest, and whether another is as good.
        let mut best: Vec<Option<(Set, bool)>> = vec![None; text.len() + 1];
        best[text.len()] = Some((Set::new(), false));
        for at in (0..text.len()).rev() {
            for end in at + 1..=text.len() {
                let Some((&state, (rest, tied))) = text
                    .get(at..end)
                    .and_then(|name| self.spellings.get(name))
                    .zip(best[end].clone())
                else {
                    continue;
                };
                match &mut best[at] {
                    _ if rest.contains(&state) => {}
                    Some((old, tied)) if old.len() == rest.len() + 1 => *tied = true,
                    Some((old, _)) if old.len() <= rest.len() => {}
                    slot => *slot = Some(([&[state], &rest[..]].concat(), tied)),
                }
            }
        }
        best.swap_remove(0)
            .filter(|found| !found.1)
            .map(|found| found.0)
    }

    /// The set of each state, from its JFLAP label or else its name.
    pub fn sets_of(&self, machine: &Machine) -> Vec<Option<Set>> {
        let from_caption = |state| {
            machine
                .captions
                .get(&state)
                .filter(|caption| !caption.is_empty())
                .and_then(|caption| self.read(caption))
        };
        let uses_captions = machine.named().any(|state| from_caption(state).is_some());
        // JFLAP calls a trap q3 or so, and need not label it.
        let is_trap = |state| {
            uses_captions
                && !machine.nfa.is_accepting(state)
                && machine.nfa.moves(state).iter().all(|step| step.to == state)
        };
        let has_given_trap = |set: &Set| {
            set.iter().all(|&state| {
                !self.given.nfa.is_accepting(state)
                    && self
                        .given
                        .nfa
                        .moves(state)
                        .iter()
                        .all(|step| step.to == state)
            })
        };
        let from_name = |state| {
            self.read(machine.name(state))
                .filter(|set| !is_trap(state) || has_given_trap(set))
                .or_else(|| is_trap(state).then(Set::new))
        };
        machine
            .named()
            .map(|state| from_caption(state).or_else(|| from_name(state)))
            .collect()
    }
}
