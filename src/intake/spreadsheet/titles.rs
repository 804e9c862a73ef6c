//! What columns are called, in lower case. The likelier title comes first.

use crate::intake::people::squashed;

pub(in crate::intake) const NAMES: &[&str] = &[
    "student",
    "name",
    "full name",
    "student name",
    "full_name",
    "vollständiger name",
    "nom complet",
    "nombre completo",
    "nome completo",
    "volledige naam",
];
pub(in crate::intake) const FIRST_NAMES: &[&str] =
    &["first name", "firstname", "first_name", "vorname", "prénom"];
pub(in crate::intake) const LAST_NAMES: &[&str] = &[
    "last name",
    "lastname",
    "last_name",
    "surname",
    "nachname",
    "nom",
];
/// The first that a sheet has is the one that its platform goes by.
pub(in crate::intake) const IDS: &[&str] = &[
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
    "display id",
    "email",
    "email address",
    "e-mail-adresse",
    "adresse de courriel",
    "dirección de correo",
];
/// Canvas's further columns before the assignments.
const ENROLMENT: &[&str] = &["integration id", "root account", "section"];
pub(in crate::intake) const GROUPS: &[&str] = &[
    "group",
    "gruppe",
    "groupe",
    "grupo",
    "gruppo",
    "groep",
    "grupa",
    "grupp",
    "skupina",
    "ryhmä",
    "grup",
    "группа",
    "група",
    "グループ",
    "小组",
    "群組",
    "그룹",
    "모둠",
];
pub(super) const GRADES: &[&str] = &[
    "grade",
    "bewertung",
    "note",
    "calificación",
    "nota",
    "avaliação",
    "valutazione",
    "voto",
    "cijfer",
    "ocena",
    "оценка",
    "評点",
    "評定",
    "成绩",
    "成績",
    "성적",
];
pub(super) const STATUSES: &[&str] = &[
    "status",
    "statut",
    "estado",
    "stato",
    "stav",
    "tila",
    "durum",
    "статус",
    "ステータス",
    "状态",
    "狀態",
    "상태",
];
pub(super) const MAXIMA: &[&str] = &["maximum grade", "scale"];
pub(super) const CHANGEABLE: &[&str] = &["grade can be changed"];
pub(super) const FEEDBACK: &[&str] = &["feedback comments", "feedback als kommentar"];

/// Whether a cell says what its column holds about a person.
pub(crate) fn is_about_person(cell: &str) -> bool {
    let title = cell.trim().to_lowercase();
    let lists = [NAMES, FIRST_NAMES, LAST_NAMES, IDS, ENROLMENT];
    lists.iter().any(|list| list.contains(&title.as_str()))
}

/// Whether a row is Canvas's for the maximum of each column.
pub(crate) fn is_row_of_maxima(row: &[String]) -> bool {
    row.iter()
        .any(|cell| squashed(cell).contains("pointspossible"))
}

/// Whether a row's name is one that a spreadsheet's user puts below the people.
pub(in crate::intake) fn is_footer(name: &str) -> bool {
    ["", "total", "average", "mean"].contains(&squashed(name).as_str())
}
