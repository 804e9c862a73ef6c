//! Whoever is graded: one person, or a team.

use schemars::JsonSchema;
use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Serialize, JsonSchema)]
pub(crate) struct Student {
    /// Unique in the class.
    pub name: String,
    /// The platform's or the roster's.
    pub id: Option<String>,
    pub late: bool,
    /// Known from the roster alone.
    #[serde(skip)]
    pub absent: bool,
    /// Known only from the name of a file that lay beside the others' work.
    #[serde(skip)]
    pub is_added: bool,
    /// Whether the id stood in the submissions, and not only on the roster.
    #[serde(skip)]
    pub is_id_from_download: bool,
}

impl Student {
    /// A name also fits `name (id)`, so that an entry for one of two namesakes is reported.
    pub fn is_called(&self, who: &str) -> bool {
        match (self.name.strip_prefix(who), &self.id) {
            (Some(""), _) => true,
            (_, Some(id)) if id == who => true,
            (Some(mark), Some(id)) => mark == format!(" ({id})"),
            _ => false,
        }
    }
}
