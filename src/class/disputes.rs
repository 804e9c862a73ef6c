//! Two markers' entries that give one answer different marks. Neither counts until a person has looked.

use foldhash::HashMap;

use super::gradebook::Gradebook;
use super::stale::{Lapse, StaleEntry};
use crate::assignment::{Override, Overrides};
use crate::text::message;
use crate::text::phrase::listed;

/// What of a result an entry may decide.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Checked,
    ByHand,
    /// Which file is graded.
    Choice,
}

#[derive(Default)]
pub(super) struct Disputes {
    /// The latest entry for a place and a part. A student's own is meant to differ from a group's.
    latest: HashMap<(usize, Part, bool), usize>,
    /// The numbers of two entries, and a place at which they disagree.
    found: Vec<([usize; 2], usize)>,
}

impl Disputes {
    /// Notes that an entry has been applied to the result at a place, and whether its score moved.
    pub fn note(&mut self, number: usize, place: usize, has_moved: bool, overrides: &Overrides) {
        let entry = &overrides.entries[number];
        for part in parts_of(entry) {
            let earlier = self
                .latest
                .insert((place, part, entry.student.is_some()), number);
            let Some(earlier) = earlier.filter(|&own| !overrides.have_one_author(own, number))
            else {
                continue;
            };
            let other = &overrides.entries[earlier];
            let differs = match part {
                Part::Choice => (&other.file, other.line) != (&entry.file, entry.line),
                _ => has_moved || other.also != entry.also,
            };
            if differs && self.found.last() != Some(&([earlier, number], place)) {
                self.found.push(([earlier, number], place));
            }
        }
    }

    /// Takes the marks that disagree from their results, and lists each pair of entries.
    pub fn set_aside(mut self, overrides: &Overrides, book: &mut Gradebook) -> Vec<StaleEntry> {
        self.found.sort_unstable();
        let mut listed_pairs = Vec::new();
        for found in self.found.chunk_by(|a, b| a.0 == b.0) {
            let [first, second] = found[0].0;
            let entries = [first, second].map(|number| &overrides.entries[number]);
            let places: Vec<_> = found.iter().map(|&(_, place)| place).collect();
            for &place in &places {
                let mark = &mut book.results[place].mark;
                if entries
                    .iter()
                    .any(|own| parts_of(own).any(|part| part == Part::ByHand))
                {
                    mark.clear_hand_part();
                }
                if entries.iter().any(|own| own.rules_on_checked_part()) || mark.is_all_by_hand() {
                    mark.restore_checked_score();
                    mark.comment = None;
                }
                mark.is_outdated = true;
            }
            let warning = message!(
                "two marks disagree on {} for {}: this gives {}, and {} gives {}; neither counts until `nerode review` has shown them",
                book.results[places[0]].problem,
                listed(places.iter().map(|&place| &*book.results[place].student)),
                entries[0].gift(),
                overrides.place_of(second),
                entries[1].gift()
            );
            listed_pairs.push(StaleEntry {
                number: first,
                entry: entries[0].clone(),
                lapse: Lapse::Dispute,
                rival: Some(second),
                places,
                warning,
            });
        }
        listed_pairs
    }
}

fn parts_of(entry: &Override) -> impl Iterator<Item = Part> {
    let is_whole = entry.points.is_some() && !entry.is_for_language();
    let parts = [
        (Part::Checked, entry.rules_on_checked_part()),
        (Part::ByHand, is_whole || entry.is_hand_mark()),
        (Part::Choice, entry.file.is_some()),
    ];
    parts
        .into_iter()
        .filter_map(|(part, is_its)| is_its.then_some(part))
}
