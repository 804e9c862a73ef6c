//! From what the TA decides about an item to an edit of the overrides.

use serde::{Deserialize, Serialize};

use super::editor::Editor;
use super::focus::has_own_entry;
use super::hand_mark::{HandMark, NewItem};
use super::position::Choice;
use super::typed::points_up_to;
use crate::assignment::overrides::{Author, Edit};
use crate::assignment::{GradebookRow, Override, Points};
use crate::class::{GradedClass, Item, Subject};
use crate::grade::Outcome;
use crate::text::Message;

#[derive(Clone, Deserialize, Serialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub(super) enum Action {
    Mark(Mark),
    ByHand(HandMark),
    /// To the rubric of the item's problem.
    AddItem(NewItem),
    /// The group's language is another interpretation of the question.
    Also {
        comment: Option<String>,
    },
    /// The file is rightly not graded.
    LeaveFile,
    /// With no id, the student's grade goes into no row.
    GiveRow {
        id: Option<String>,
    },
    /// The name's files are this student's. With none, it is a student of its own.
    Identify {
        student: Option<String>,
    },
    /// What was decided about the item.
    TakeBack,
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
    /// The error says why the action does not fit the item. With `is_apart`, the item is one
    /// member of a group, who is to have none of the group's comment.
    pub fn edit(
        &self,
        item: &Item,
        is_apart: bool,
        graded: &GradedClass,
        author: Author,
    ) -> Result<Edit, Message> {
        let mut editor = Editor::new(graded, author);
        if let Some(stale) = item
            .stale_in(&graded.book)
            .filter(|_| !matches!(self, Self::AddItem(_)))
        {
            editor.edit.remove(stale.number);
            stale.rival.inspect(|&rival| editor.edit.remove(rival));
        }
        match (self, &item.subject) {
            (Self::TakeBack, _) if item.stale.is_some() => {}
            (Self::ByHand(mark), &Subject::HandPart([place])) => {
                mark.give(place, graded, &mut editor)?
            }
            (Self::AddItem(new), &Subject::HandPart([place])) => {
                new.add(place, graded, &mut editor)?
            }
            (Self::TakeBack, &Subject::HandPart([place])) => _ = editor.hand_entry(place),
            (Self::Mark(mark), _) if !item.members().is_empty() && !item.is_hand_part() => {
                let mut mark = mark.clone();
                if is_apart && !has_own_entry(item.members()[0], graded) {
                    mark.comment.get_or_insert_default();
                }
                mark.give(item, graded, &mut editor)?
            }
            (Self::Also { comment }, Subject::Language(members)) => {
                let entry = editor.group_entry(members[0]);
                (entry.points, entry.accept, entry.also) = (None, false, true);
                (entry.score, entry.out_of) = (None, None);
                set_comment(entry, comment.as_deref(), None);
            }
            (Self::TakeBack, Subject::Language(members)) => {
                // A group of one is marked as that student.
                let is_own = members.len() == 1 && has_own_entry(members[0], graded);
                editor.take_back(members[0], is_own);
            }
            (Self::TakeBack, Subject::Answers(members)) => {
                for &place in members {
                    editor.take_back(place, true);
                }
            }
            (Self::Identify { student: None }, Subject::Name(name)) => {
                editor.name_entry(name).accept = true
            }
            (
                Self::Identify {
                    student: Some(other),
                },
                Subject::Name(name),
            ) => {
                let other = graded
                    .book
                    .student_named(other)
                    .ok_or("that student is gone")?;
                editor.name_entry(name).same_as = Some(editor.name_of(other));
            }
            (Self::TakeBack, Subject::Name(name)) => editor.name_entry(name).accept = false,
            (Self::LeaveFile, &Subject::File(place)) => editor.file_entry(place).accept = true,
            (Self::TakeBack, &Subject::File(place)) => editor.file_entry(place).accept = false,
            (Self::GiveRow { id }, &Subject::Row(student)) => {
                let row = id.clone().map(GradebookRow::WithId);
                editor.row_entry(student).row = row.or(Some(GradebookRow::Nowhere));
            }
            (Self::TakeBack, &Subject::Row(student)) => editor.row_entry(student).row = None,
            _ => return Err("that cannot be done with this item".into()),
        }
        Ok(editor.edit)
    }

    /// For the button that undoes it.
    pub fn description(&self) -> String {
        match self {
            Self::Mark(Mark { points, choice, .. }) => match (points, choice) {
                (Some(points), _) => format!("score {}", points.trim()),
                (None, Some(choice)) if choice.answer.is_some() => {
                    "what the picture shows is graded".to_owned()
                }
                (None, Some(choice)) => format!("{} is graded", choice.file),
                (None, None) => "the score stands".to_owned(),
            },
            Self::ByHand(mark) => mark.description(),
            Self::AddItem(_) => "a new item in the rubric".to_owned(),
            Self::Also { .. } => "another interpretation of the question".to_owned(),
            Self::LeaveFile => "left ungraded".to_owned(),
            Self::GiveRow { id: Some(id) } => format!("row {id}"),
            Self::GiveRow { id: None } => "left out of the gradebook".to_owned(),
            Self::Identify {
                student: Some(other),
            } => format!("the work of {other}"),
            Self::Identify { student: None } => "a student of their own".to_owned(),
            Self::TakeBack => "decision taken back".to_owned(),
        }
    }
}

impl Mark {
    fn give(&self, item: &Item, graded: &GradedClass, editor: &mut Editor) -> Result<(), Message> {
        let members = item.members();
        let outcomes = || members.iter().map(|&place| &graded.book.results[place]);
        let (student, first) = graded.answer(members[0]);
        let points = points_up_to(self.points.as_deref(), first.mark.most_checked())?;
        if let Some(choice) = &self.choice {
            let (_, problem) = graded.book.student_and_problem(members[0]);
            let new = graded.with_choice(student, choice.for_problem(problem));
            editor.choose(members[0], &new, choice);
            self.put_into_own(editor.own_entry(members[0], &new), points, &new);
        } else if matches!(item.subject, Subject::Language(_)) && members.len() > 1 {
            let entry = editor.group_entry(members[0]);
            entry.points = points.or(entry.checked.take()).or(entry.points);
            (entry.accept, entry.also) = (entry.points.is_none(), false);
            let suggested = |outcome: &Outcome| {
                outcome
                    .mark
                    .graded_score
                    .unwrap_or(outcome.mark.checked_score())
            };
            let have_one_score = outcomes().all(|own| suggested(own) == suggested(first));
            entry.score = (entry.accept && have_one_score).then(|| suggested(first));
            set_comment(entry, self.comment.as_deref(), None);
        } else {
            // What is said to one student is not for whoever makes the same mistake later.
            for (&place, outcome) in members.iter().zip(outcomes()) {
                self.put_into_own(editor.own_entry(place, outcome), points, outcome);
            }
        }
        Ok(())
    }

    /// The entry comes to hold the whole mark, so that no change of a group's can alter it.
    fn put_into_own(&self, entry: &mut Override, points: Option<Points>, outcome: &Outcome) {
        let mark = &outcome.mark;
        let points = points.or(mark.graded_score.map(|_| mark.checked_score()));
        (entry.points, entry.checked) = if mark.hand.is_some() {
            (None, points)
        } else {
            (points, None)
        };
        entry.accept = points.is_none() && outcome.has_faulty_answer();
        entry.score = entry.accept.then_some(mark.checked_score());
        set_comment(entry, self.comment.as_deref(), mark.comment.as_deref());
    }
}

/// `inherited` is what the result has so far, which may be another entry's.
fn set_comment(entry: &mut Override, typed: Option<&str>, inherited: Option<&str>) {
    let Some(comment) = typed.or(inherited).map(str::trim) else {
        return;
    };
    // An entry that settles no score hides another's comment only with an empty one.
    let is_needed = !comment.is_empty() || inherited.is_some() && !entry.is_ruling();
    entry.comment = is_needed.then(|| comment.to_owned());
}
