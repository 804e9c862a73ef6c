//! Finding each student on the roster, so that those who handed in nothing appear too.

use foldhash::{HashMap, HashSet};

use super::hand_in::HandIn;
use super::people::{spellings, squashed};
use super::roster::Enrolled;
use super::spreadsheet::comparable_id;
use super::student::Student;

/// Adds everyone on the roster who has no hand-in, and gives the others its ids.
/// Returns the names of those who handed something in and are not on it.
pub(super) fn add_absent(hand_ins: &mut Vec<HandIn>, roster: &[Enrolled]) -> Vec<String> {
    let mut strangers = Vec::new();
    let teams = teams_present(hand_ins, roster);
    let by_id = found_by_id(hand_ins, roster, &teams);
    let is_in_team = |person: &Enrolled| {
        let team = person.team.as_deref();
        team.is_some_and(|team| teams.contains(&squashed(team)))
    };
    let mut is_present: Vec<_> = roster.iter().map(is_in_team).collect();
    for &person in by_id.iter().flatten() {
        is_present[person] = true;
    }

    let by_name = Index::new(roster, names_and_logins);
    for (HandIn { student, .. }, with_id) in hand_ins.iter_mut().zip(&by_id) {
        if !with_id.is_empty() || teams.contains(&squashed(&student.name)) {
            continue;
        }
        let people = by_name.people_with(&squashed(&student.name));
        if let Some(&person) = people.iter().find(|&&person| !is_present[person]) {
            is_present[person] = true;
            // Where two fit one folder, an id would be a guess that a gradebook trusts.
            if student.id.is_none() && people.len() == 1 {
                student.id = roster[person].id();
            }
        } else {
            strangers.push(student.name.clone());
        }
    }

    for (person, is_present) in roster.iter().zip(is_present) {
        if !is_present {
            hand_ins.push(HandIn::new(Student {
                name: person.name.clone(),
                id: person.id(),
                absent: true,
                ..Student::default()
            }));
        }
    }
    strangers
}

/// The teams on the roster under whose names something was handed in. They are squashed,
/// since a download drops some signs from names.
fn teams_present(hand_ins: &[HandIn], roster: &[Enrolled]) -> HashSet<String> {
    let names: HashSet<_> = hand_ins
        .iter()
        .map(|hand_in| squashed(&hand_in.student.name))
        .collect();
    let teams = roster.iter().filter_map(|person| person.team.as_deref());
    teams
        .map(squashed)
        .filter(|team| names.contains(team))
        .collect()
}

/// For each hand-in, the people with its id.
///
/// One column serves all, so that a number of one kind is never taken for one of another.
/// It is the first of those that find the most.
fn found_by_id(
    hand_ins: &[HandIn],
    roster: &[Enrolled],
    teams: &HashSet<String>,
) -> Vec<Vec<usize>> {
    let count = |found: &[Vec<usize>]| found.iter().filter(|all| !all.is_empty()).count();
    let columns = roster.first().map_or(0, |person| person.ids.len());
    let mut best = vec![Vec::new(); hand_ins.len()];
    for column in 0..columns {
        let index = Index::new(roster, |person| match &person.ids[column] {
            Some(id) => vec![comparable_id(id)],
            None => Vec::new(),
        });
        let people_for = |HandIn { student, .. }: &HandIn| match &student.id {
            // A team's number is not a person's.
            Some(id) if !teams.contains(&squashed(&student.name)) => {
                index.people_with(&comparable_id(id)).to_vec()
            }
            _ => Vec::new(),
        };
        let found: Vec<_> = hand_ins.iter().map(people_for).collect();
        if count(&found) > count(&best) {
            best = found;
        }
    }
    best
}

/// What a person's folder may be called, squashed.
fn names_and_logins(person: &Enrolled) -> Vec<String> {
    let mut keys = spellings(&person.name);
    for id in person.ids.iter().flatten() {
        let login = id.split('@').next().unwrap_or(id);
        keys.push(squashed(login));
    }
    keys
}

/// People's numbers on the roster, under each of their keys.
struct Index {
    people: HashMap<String, Vec<usize>>,
}

impl Index {
    fn new(roster: &[Enrolled], keys_of: impl Fn(&Enrolled) -> Vec<String>) -> Self {
        let mut people = HashMap::<String, Vec<usize>>::default();
        for (number, person) in roster.iter().enumerate() {
            for key in keys_of(person).into_iter().filter(|key| !key.is_empty()) {
                let with_key = people.entry(key).or_default();
                if with_key.last() != Some(&number) {
                    with_key.push(number);
                }
            }
        }
        Self { people }
    }

    fn people_with(&self, key: &str) -> &[usize] {
        self.people.get(key).map_or(&[], Vec::as_slice)
    }
}
