//! What a marker decides about points that are given by hand.

use serde::{Deserialize, Serialize};

use super::editor::Editor;
use super::typed::points_up_to;
use crate::assignment::{Difference, Override};
use crate::class::GradedClass;
use crate::text::digest::digest;
use crate::text::{Message, message};

/// So many words of a new item's comment make its name.
const WORDS_IN_NAME: usize = 3;

#[derive(Clone, Default, Deserialize, Serialize)]
pub(super) struct HandMark {
    /// The names of the items that are ticked.
    pub rubric: Vec<String>,
    /// As they were typed. Without them, the items give the score.
    pub points: Option<String>,
    /// Without one, the comment stays as the page showed it.
    pub comment: Option<String>,
}

impl HandMark {
    pub fn give(
        &self,
        place: usize,
        graded: &GradedClass,
        editor: &mut Editor,
    ) -> Result<(), Message> {
        let mark = &graded.book.results[place].mark;
        let hand = mark
            .hand
            .as_ref()
            .ok_or("this problem has no points to give by hand")?;
        let points = points_up_to(self.points.as_deref(), hand.most)?;
        let comment = self
            .comment
            .as_deref()
            .or(mark.hand_comment())
            .map(str::trim);
        let entry = editor.hand_entry(place);
        entry.by_hand = points;
        entry.rubric = (points.is_none() || !self.rubric.is_empty()).then(|| self.rubric.clone());
        entry.comment = comment.filter(|text| !text.is_empty()).map(str::to_owned);
        Ok(())
    }

    pub fn description(&self) -> String {
        match &self.points {
            Some(points) => format!("{} by hand", points.trim()),
            None if self.rubric.is_empty() => "full marks by hand".to_owned(),
            None => self.rubric.join(", "),
        }
    }
}

/// An item that is made while marking.
#[derive(Clone, Deserialize, Serialize)]
pub(super) struct NewItem {
    /// They are taken off, unless they have a plus sign.
    points: String,
    comment: String,
}

impl NewItem {
    /// Two markers' items get one name only if they are the same.
    pub fn name(&self) -> String {
        let comment = self.comment.trim().to_lowercase();
        let words = comment
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        let mark = digest(format!("{:?} {}", self.worth(), self.comment.trim()));
        Vec::from_iter(words.take(WORDS_IN_NAME).chain([&mark[..4]])).join("-")
    }

    fn worth(&self) -> Option<Difference> {
        let typed = self.points.trim().replace(',', ".");
        let sign = if typed.starts_with(['+', '-', '−']) {
            ""
        } else {
            "-"
        };
        Difference::parse(&format!("{sign}{typed}"))
    }

    /// For the problem of the result at this place.
    pub fn add(
        &self,
        place: usize,
        graded: &GradedClass,
        editor: &mut Editor,
    ) -> Result<(), Message> {
        let column = &graded.book.problems[graded.book.student_and_problem(place).1];
        let worth = self.worth().filter(|_| !self.comment.trim().is_empty());
        let worth = worth.ok_or("an item needs the points that it takes off, and a comment")?;
        if column.rubric.iter().any(|item| item.id == self.name()) {
            return Err(message!(
                "the rubric of {} has that item already",
                column.id
            ));
        }
        editor.edit.added.push(Override {
            problem: Some(column.id.clone()),
            item: Some(self.name()),
            adjust: Some(worth),
            comment: Some(self.comment.trim().to_owned()),
            ..Override::default()
        });
        Ok(())
    }
}
