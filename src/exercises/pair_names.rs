//! Reading the name of a state as a pair of the given machines' states.

use foldhash::HashMap;

use super::set_names::is_empty_set;
use crate::automata::{Pair, StateId};
use crate::machine::Machine;
use crate::text::numbering::is_number;

const SEPARATORS: [char; 10] = [',', ';', '|', '/', '×', '&', ':', '.', '-', ' '];
const LONGEST_NAME: usize = 200;

pub(super) struct PairReader([Spellings; 2]);

/// The ways to write one machine's states.
struct Spellings {
    by_name: HashMap<String, StateId>,
    /// For names such as q0, q1, … Two machines often have the same, so people change the
    /// letter or leave it out.
    by_number: HashMap<String, StateId>,
    /// If so, a pair may have a dead state in this machine's place.
    lacks_moves: bool,
}

impl PairReader {
    /// For pairs of these machines' states, over an alphabet of this size.
    pub fn new(given: [&Machine; 2], symbols: usize) -> Self {
        Self(given.map(|machine| Spellings::of(machine, symbols)))
    }

    /// Every pair that a state's caption, or else its name, can stand for.
    /// With `is_swapped`, names have the second machine's state first.
    pub fn pairs_of(&self, machine: &Machine, state: StateId, is_swapped: bool) -> Vec<Pair> {
        let caption = machine.captions.get(&state).map(String::as_str);
        let texts = caption.into_iter().chain([machine.name(state)]);
        let mut readings = texts.map(|text| self.read(text, is_swapped));
        readings.find(|pairs| !pairs.is_empty()).unwrap_or_default()
    }

    fn read(&self, text: &str, is_swapped: bool) -> Vec<Pair> {
        if text.len() > LONGEST_NAME {
            return Vec::new();
        }
        let pair = |front: &str, back: &str, is_apart: bool| {
            let (first, second) = if is_swapped {
                (back, front)
            } else {
                (front, back)
            };
            let [of_first, of_second] = &self.0;
            Some([
                of_first.find(first, is_apart)?,
                of_second.find(second, is_apart)?,
            ])
        };
        let mut pairs = Vec::new();
        for (at, separator) in text.match_indices(SEPARATORS) {
            pairs.extend(pair(&text[..at], &text[at + separator.len()..], true));
        }
        // In `q01` and `q_{0,1}`, one letter stands before both numbers.
        let bare = bare(text);
        let numbers = bare.trim_start_matches(char::is_alphabetic);
        let is_numbers = numbers.chars().all(|c| c.is_ascii_digit() || c == ',');
        if is_numbers && numbers.len() < bare.len() {
            pairs.extend(self.read(numbers, is_swapped));
        }
        if pairs.is_empty() {
            for (at, _) in text.char_indices() {
                pairs.extend(pair(&text[..at], &text[at..], false));
            }
        }
        pairs
    }
}

impl Spellings {
    fn of(machine: &Machine, symbols: usize) -> Self {
        let names = || machine.named().map(|own| (bare(machine.name(own)), own));
        let numbers = names().filter_map(|(name, own)| Some((number_in(&name)?.to_owned(), own)));
        let mut by_number: HashMap<_, _> = numbers.collect();
        if by_number.len() < machine.named_states {
            by_number.clear();
        }
        let mut by_name: HashMap<_, _> = names().collect();
        by_name.extend(machine.named().map(|own| (machine.name(own).into(), own)));
        Self {
            by_name,
            by_number,
            lacks_moves: machine.nfa.edge_count() < machine.named_states * symbols,
        }
    }

    /// A half of a name, which may be the dead state. Only a half that a separator sets
    /// apart may have another letter before its number.
    fn find(&self, half: &str, is_apart: bool) -> Option<Option<StateId>> {
        let name = bare(half);
        let exactly = half.trim_matches([' ', '(', ')']);
        let number = if is_apart {
            number_in(name.trim_end_matches(['\'', '′']))
        } else {
            Some(name.as_str())
        };
        let by_name = || {
            let spellings = [exactly, &name, &name.to_lowercase()];
            spellings.into_iter().find_map(|own| self.by_name.get(own))
        };
        match by_name().or_else(|| self.by_number.get(number?)) {
            Some(&state) => Some(Some(state)),
            None if !self.lacks_moves || name.is_empty() && !is_apart => None,
            None => is_empty_set(&name).then_some(None),
        }
    }
}

/// Less its brackets, spaces and underscores.
fn bare(name: &str) -> String {
    name.replace(|c: char| " _$(){}[]<>⟨⟩".contains(c), "")
}

/// `12` for `q12`.
fn number_in(name: &str) -> Option<&str> {
    let digits = name.trim_start_matches(char::is_alphabetic);
    is_number(digits).then_some(digits)
}

/// Whether names that cannot be read may still be pairs, in names of the student's own: one has
/// a separator, or all can be cut at one place so that each half recurs, as in EE, EO, OE, OO.
pub(super) fn may_be_own_pairs(names: &[&str]) -> bool {
    let recurs = |mut halves: Vec<&str>| {
        halves.sort_unstable();
        halves.dedup();
        (2..names.len()).contains(&halves.len())
    };
    let can_be_cut = |length: usize| {
        let cut = |name: &&'_ str| name.char_indices().nth(length).map(|(at, _)| at);
        let cuts: Option<Vec<_>> = names.iter().map(cut).collect();
        cuts.is_some_and(|cuts| {
            let halves = names.iter().zip(cuts).map(|(name, at)| name.split_at(at));
            let (fronts, backs) = halves.unzip();
            recurs(fronts) && recurs(backs)
        })
    };
    let has_separator = |name: &&str| {
        let inner = name.trim_matches(SEPARATORS);
        inner.contains(SEPARATORS) || inner.trim_start_matches('q').rfind('_') > Some(0)
    };
    names.iter().any(has_separator) || (1..8).any(can_be_cut)
}
