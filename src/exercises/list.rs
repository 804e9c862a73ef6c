//! The table of exercises.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Serialize, Serializer};

use super::classes::Classes;
use super::exercise::Exercise;
use super::language::GiveLanguage;
use super::minimize::Minimize;
use super::remove_epsilon::RemoveEpsilon;
use super::subset_construction::SubsetConstruction;
use super::{KeyHolds, Posed, Question};
use crate::text::{Choice, Message};

/// What `task` may say.
const TASKS: &[Task] = &[
    Task::of::<SubsetConstruction>("subset-construction"),
    Task::of::<RemoveEpsilon>("remove-epsilon"),
    Task::of::<Minimize>("minimize"),
    Task::of::<Classes>("classes"),
];

type Pose = fn(&mut Question) -> Result<Box<dyn Posed>, Message>;

/// A row of the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Task {
    name: &'static str,
    pub key_holds: KeyHolds,
    pose: Pose,
}

impl Task {
    /// For a problem without `task`.
    pub const PLAIN: Self = Self::of::<GiveLanguage>("language");

    const fn of<E: Exercise>(name: &'static str) -> Self {
        Self {
            name,
            key_holds: E::KEY_HOLDS,
            pose: |question| Ok(Box::new(E::pose(question)?)),
        }
    }

    /// The exercise for one problem, or why nobody could answer it.
    pub fn pose(self, question: &mut Question) -> Result<Box<dyn Posed>, Message> {
        (self.pose)(question)
    }
}

impl Choice for Task {
    fn all() -> impl Iterator<Item = Self> {
        TASKS.iter().copied()
    }

    fn name(self) -> &'static str {
        self.name
    }
}

impl Serialize for Task {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl JsonSchema for Task {
    fn schema_name() -> Cow<'static, str> {
        "Task".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let about = "A construction to apply to the reference file, \
                     which students are given.";
        let names: Vec<_> = Self::all().map(Self::name).collect();
        json_schema!({"description": about, "type": "string", "enum": names})
    }
}
