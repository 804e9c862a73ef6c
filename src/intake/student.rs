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
}
