//! The ways in which submissions can be laid out.

use schemars::JsonSchema;
use serde::Serialize;

use crate::text::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layout {
    /// A folder or zip for each student
    Folders,
    /// A folder for each problem
    ByProblem,
    /// Files such as student_q1.yaml
    Flat,
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
    Autolab,
    Submitty,
    Sakai,
    Teams,
    /// As `--pattern` says
    Pattern,
}

impl Choice for Layout {
    fn all() -> impl Iterator<Item = Self> {
        let all = [
            Self::Folders,
            Self::ByProblem,
            Self::Flat,
            Self::Canvas,
            Self::Moodle,
            Self::Blackboard,
            Self::Brightspace,
            Self::Gradescope,
            Self::Autolab,
            Self::Submitty,
            Self::Sakai,
            Self::Teams,
        ];
        all.into_iter()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Folders => "folders",
            Self::ByProblem => "by-problem",
            Self::Flat => "flat",
            Self::Canvas => "canvas",
            Self::Moodle => "moodle",
            Self::Blackboard => "blackboard",
            Self::Brightspace => "brightspace",
            Self::Gradescope => "gradescope",
            Self::Autolab => "autolab",
            Self::Submitty => "submitty",
            Self::Sakai => "sakai",
            Self::Teams => "teams",
            Self::Pattern => "pattern",
        }
    }

    fn about(self) -> Option<&'static str> {
        match self {
            Self::Folders => Some("A folder or zip for each student"),
            Self::ByProblem => Some("A folder for each problem"),
            Self::Flat => Some("Files such as student_q1.yaml"),
            _ => None,
        }
    }
}
