//! The list of everyone enrolled, so that those who handed in nothing appear too.

use foldhash::{HashMap, HashSet};

use super::{HandIn, Student};
use crate::formats::decode::tidy;
use crate::formats::people::{spellings, squashed};
use crate::formats::spreadsheet::{Sheet, participant_number};
use crate::formats::{Diagnostic, Read};

const NAMES: [&str; 5] = ["student", "name", "full name", "student name", "full_name"];
const IDS: [&str; 14] = [
    "id",
    "identifier",
    "sid",
    "student id",
    "student_id",
    "user id",
    "sis user id",
    "orgdefinedid",
    "id number",
    "username",
    "sis login id",
    "login",
    "email",
    "email address",
];

struct Enrolled {
    name: String,
    /// One for each column of ids. The one that gradebooks go by comes first.
    ids: Vec<Option<String>>,
    team: Option<String>,
}

impl Enrolled {
    fn id(&self) -> Option<String> {
        self.ids.iter().flatten().next().cloned()
    }
}

fn read(bytes: Vec<u8>) -> Read<Vec<Enrolled>> {
    let mut sheet = Sheet::read(bytes)?;
    let two_names = sheet
        .column(&["first name", "firstname", "first_name"])
        .zip(sheet.column(&["last name", "lastname", "last_name", "surname"]));
    let mut name_columns = sheet
        .column(&NAMES)
        .map(|column| vec![column])
        .or(two_names.map(|(first, last)| vec![first, last]))
        .unwrap_or_default();
    let id_columns: Vec<_> = IDS
        .iter()
        .filter_map(|title| sheet.column(&[title]))
        .collect();
    let has_header = !name_columns.is_empty() || !id_columns.is_empty();
    // `Last, First` on each line.
    for row in sheet
        .rows
        .iter_mut()
        .filter(|row| !has_header && row.len() == 2 && row[1].starts_with(' '))
    {
        *row = vec![row.join(",")];
    }
    if !has_header && sheet.rows.iter().any(|row| row.len() > 1) {
        let help = "the first row needs a title such as `name`, `student` or `id`; a list with one name to a line needs none";
        return Err(Diagnostic::error("roster", "no column of the roster is known").advice(help));
    }
    if name_columns.is_empty() {
        name_columns.push(id_columns.first().copied().unwrap_or(0));
    }
    let moodle = sheet.column(&["identifier"]);
    let enrolled = |row: &Vec<String>| {
        let cell = |&column: &usize| {
            let text = row.get(column)?.trim();
            let text = participant_number(text)
                .filter(|_| moodle == Some(column))
                .unwrap_or(text);
            (!text.is_empty()).then(|| tidy(text.to_owned()))
        };
        let ids: Vec<_> = id_columns.iter().map(cell).collect();
        let name = name_columns
            .iter()
            .filter_map(cell)
            .reduce(|first, last| format!("{first} {last}"))
            .or(ids.iter().flatten().next().cloned())?;
        let team = sheet
            .column(&["group"])
            .as_ref()
            .and_then(cell)
            .map(|team| team.replace('_', " "));
        // Canvas has rows for the maximum and the posting policy.
        (!name.contains("Points Possible")).then_some(Enrolled { name, ids, team })
    };
    Ok(sheet
        .rows
        .iter()
        .skip(has_header.into())
        .filter_map(enrolled)
        .collect())
}

/// For each student, the people on the roster whose `keys` hold the student's `key`.
fn matches(
    hand_ins: &[HandIn],
    roster: &[Enrolled],
    key: impl Fn(&Student) -> Option<String>,
    keys: impl Fn(&Enrolled) -> Vec<String>,
) -> Vec<Vec<usize>> {
    let mut people = HashMap::<String, Vec<usize>>::default();
    for (number, person) in roster.iter().enumerate() {
        keys(person)
            .into_iter()
            .filter(|key| !key.is_empty())
            .for_each(|key| people.entry(key).or_default().push(number));
    }
    people.values_mut().for_each(Vec::dedup);
    hand_ins
        .iter()
        .map(|hand_in| {
            key(&hand_in.student)
                .and_then(|key| people.get(&key).cloned())
                .unwrap_or_default()
        })
        .collect()
}

pub(super) fn add(hand_ins: &mut Vec<HandIn>, bytes: Vec<u8>) -> Read<()> {
    let roster = read(bytes)?;
    let teams: HashSet<_> = hand_ins
        .iter()
        .map(|hand_in| hand_in.student.name.as_str())
        .filter(|name| {
            roster
                .iter()
                .any(|person| person.team.as_deref() == Some(name))
        })
        .collect();
    let mut is_present: Vec<_> = roster
        .iter()
        .map(|person| {
            person
                .team
                .as_deref()
                .is_some_and(|team| teams.contains(team))
        })
        .collect();
    // A team's number is not a person's.
    let own_id = |student: &Student| {
        student
            .id
            .as_ref()
            .filter(|_| !teams.contains(&*student.name))
            .map(|id| id.to_lowercase())
    };
    // One column of ids serves all, so that a number of one kind is never taken for one of another.
    let by_column = |column: usize| {
        matches(hand_ins, &roster, own_id, |person| {
            person.ids[column]
                .iter()
                .map(|id| id.to_lowercase())
                .collect()
        })
    };
    let columns = (0..roster.first().map_or(0, |person| person.ids.len())).rev();
    let by_id = columns
        .map(by_column)
        .max_by_key(|found| found.iter().filter(|people| !people.is_empty()).count())
        .unwrap_or_default();
    by_id
        .iter()
        .flatten()
        .for_each(|&person| is_present[person] = true);
    let logins = |person: &Enrolled| {
        person
            .ids
            .iter()
            .flatten()
            .map(|id| squashed(id.split('@').next().unwrap_or(id)))
            .collect::<Vec<_>>()
    };
    let by_name = matches(
        hand_ins,
        &roster,
        |student| Some(squashed(&student.name)),
        |person| [spellings(&person.name), logins(person)].concat(),
    );
    for (number, people) in by_name
        .into_iter()
        .enumerate()
        .filter(|entry| by_id.get(entry.0).is_none_or(Vec::is_empty))
    {
        if let Some(&person) = people.iter().find(|&&person| !is_present[person]) {
            is_present[person] = true;
            // Where two on the roster fit one folder, an id would be a guess that a gradebook then trusts.
            let id = &mut hand_ins[number].student.id;
            *id = id
                .take()
                .or(roster[person].id().filter(|_| people.len() == 1));
        }
    }
    let without_files = |person: &Enrolled| HandIn {
        student: Student {
            name: person.name.clone(),
            id: person.id(),
            late: false,
            absent: true,
        },
        files: Vec::new(),
    };
    hand_ins.extend(
        roster
            .iter()
            .zip(is_present)
            .filter(|entry| !entry.1)
            .map(|entry| without_files(entry.0)),
    );
    Ok(())
}
