//! From what the TA decides about an item to an edit of the overrides.

use serde::{Deserialize, Serialize};

use super::editor::Editor;
use super::position::Choice;
use crate::assignment::overrides::Edit;
use crate::assignment::{GradebookRow, Override, Points};
use crate::class::{GradedClass, Item, Subject};
use crate::grade::Outcome;
use crate::text::{Message, message};

#[derive(Clone, Deserialize, Serialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub(super) enum Action {
    Mark(Mark),
    /// The group's language is another reading of the question.
    Also {
        comment: Option<String>,
    },
    /// The file is rightly not graded.
    LeaveFile,
    /// With no id, the student's grade goes into no row.
    GiveRow {
        id: Option<String>,
    },
    /// What was decided about the item, or else about the `member` at this place alone.
    TakeBack {
        member: Option<usize>,
    },
}

/// What it does not give stays as the page showed it.
#[derive(Clone, Deserialize, Serialize)]
pub(super) struct Mark {
    /// As they were typed.
    pub points: Option<String>,
    pub comment: Option<String>,
    /// What is graded from now on.
    pub choice: Option<Choice>,
}

impl Action {
    /// The error says why the action does not fit the item.
    pub fn edit(&self, item: &Item, graded: &GradedClass) -> Result<Edit, Message> {
        let mut editor = Editor::new(graded);
        match (self, &item.subject) {
            (Self::Mark(mark), _) if !item.members().is_empty() => {
                mark.give(item, graded, &mut editor)?
            }
            (Self::Also { comment }, Subject::Language(members)) => {
                let (student, outcome) = graded.answer(members[0]);
                let entry = editor.group_entry(student, outcome);
                (entry.points, entry.accept, entry.also) = (None, false, true);
                set_comment(entry, comment.as_deref());
            }
            (Self::TakeBack { member: None }, Subject::Language(members)) => {
                let (student, outcome) = graded.answer(members[0]);
                editor.take_back(student, outcome, false);
            }
            (Self::TakeBack { member }, Subject::Language(members) | Subject::Answers(members)) => {
                let is_meant = |&&place: &&usize| member.is_none_or(|member| member == place);
                for &place in members.iter().filter(is_meant) {
                    let (student, outcome) = graded.answer(place);
                    editor.take_back(student, outcome, true);
                }
            }
            (Self::LeaveFile, &Subject::File(place)) => editor.file_entry(place).accept = true,
            (Self::TakeBack { .. }, &Subject::File(place)) => {
                editor.file_entry(place).accept = false
            }
            (Self::GiveRow { id }, &Subject::Row(student)) => {
                let row = id.clone().map(GradebookRow::WithId);
                editor.row_entry(student).row = row.or(Some(GradebookRow::Nowhere));
            }
            (Self::TakeBack { .. }, &Subject::Row(student)) => editor.row_entry(student).row = None,
            _ => return Err("that cannot be done with this item".into()),
        }
        Ok(editor.edit)
    }

    /// For the button that undoes it.
    pub fn description(&self) -> String {
        match self {
            Self::Mark(Mark { points, choice, .. }) => match (points, choice) {
                (Some(points), _) => format!("score {}", points.trim()),
                (None, Some(choice)) => format!("{} is graded", choice.file),
                (None, None) => "the score stands".to_owned(),
            },
            Self::Also { .. } => "another reading of the question".to_owned(),
            Self::LeaveFile => "left ungraded".to_owned(),
            Self::GiveRow { id: Some(id) } => format!("row {id}"),
            Self::GiveRow { id: None } => "left out of the gradebook".to_owned(),
            Self::TakeBack { .. } => "decision taken back".to_owned(),
        }
    }
}

impl Mark {
    fn give(&self, item: &Item, graded: &GradedClass, editor: &mut Editor) -> Result<(), Message> {
        let members = item.members();
        let (student, first) = graded.answer(members[0]);
        let points = self.points_up_to(first.mark.max_score)?;
        let comment = self.comment.as_deref();
        let put_into_own = |entry: &mut Override, outcome: &Outcome| {
            entry.points = points.or(entry.points);
            let needs_accepting = outcome.has_faulty_answer() && !outcome.mark.is_decided;
            entry.accept = entry.points.is_none() && (entry.accept || needs_accepting);
            set_comment(entry, comment);
        };
        if let Some(choice) = &self.choice {
            let (_, problem) = graded.book.student_and_problem(members[0]);
            let new = graded.with_choice(student, choice.for_problem(problem));
            editor.choose(student, first, &new, choice);
            put_into_own(editor.own_entry(student, &new), &new);
        } else if matches!(item.subject, Subject::Language(_)) && members.len() > 1 {
            let entry = editor.group_entry(student, first);
            entry.points = points.or(entry.points);
            (entry.accept, entry.also) = (entry.points.is_none(), false);
            set_comment(entry, comment);
        } else {
            // What is said to one student is not for whoever makes the same mistake later.
            for (student, outcome) in members.iter().map(|&place| graded.answer(place)) {
                put_into_own(editor.own_entry(student, outcome), outcome);
            }
        }
        Ok(())
    }

    fn points_up_to(&self, most: Points) -> Result<Option<Points>, Message> {
        let read = |typed: &String| {
            let points = Points::parse(&typed.trim().replace(',', "."));
            let refusal = || message!("give from 0 to {} points, with at most two decimals", most);
            points.filter(|&points| points <= most).ok_or_else(refusal)
        };
        self.points.as_ref().map(read).transpose()
    }
}

fn set_comment(entry: &mut Override, typed: Option<&str>) {
    if let Some(comment) = typed.map(str::trim) {
        // A student's empty comment hides the group's.
        let is_needed = !comment.is_empty() || entry.student.is_some();
        entry.comment = is_needed.then(|| comment.to_owned());
    }
}
