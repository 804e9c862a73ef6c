//! Which keys of an entry go together, and what its problem allows.

use super::entry::Override;
use crate::assignment::{Assignment, Problem};
use crate::text::{Message, message};

impl Override {
    /// The error says what it lacks, or which of its keys do not go together.
    pub(super) fn check(&self, assignment: &Assignment) -> Result<(), Message> {
        let is_other = self.problem.is_none() || self.item.is_some();
        let fields = if is_other { self.fields() } else { Vec::new() };
        let keys = fields.into_iter().map(|(key, _)| key);
        let keys: Vec<_> = keys.filter(|key| !["by", "round"].contains(key)).collect();
        match (&self.problem, &keys[..]) {
            _ if self.withdraws.is_some() => Ok(()),
            (None, ["student", "row" | "same_as" | "accept"] | ["student", "adjust"]) => Ok(()),
            (None, ["student", "adjust", "comment"]) => Ok(()),
            (None, ["file", "accept"] | ["files", "file", "accept"]) => Ok(()),
            (None, _) => Err("this entry names no `problem`".into()),
            (_, ["problem", "item", "adjust", "comment"]) => Ok(()),
            _ if self.item.is_some() => {
                Err("an `item` has a `problem`, `adjust` and a `comment`, and no more".into())
            }
            _ if self.adjust.is_some() => {
                Err("`adjust` changes a student's total, so its entry names no `problem`".into())
            }
            (Some(problem), _) => {
                self.check_subject()?;
                self.check_ruling()?;
                let problem = assignment.find(problem).ok();
                problem.map_or(Ok(()), |number| {
                    self.check_against(&assignment.problems[number])
                })
            }
        }
    }

    fn check_ruling(&self) -> Result<(), &'static str> {
        let rulings = [
            self.points.is_some(),
            self.checked.is_some(),
            self.accept,
            self.also,
        ];
        if self.says_nothing() {
            Err("this entry needs `points`, a `comment`, a `file`, an `answer`, `accept` or `also`")
        } else if rulings.into_iter().filter(|&is_given| is_given).count() > 1 {
            Err(
                "an entry has only one of `points`, `accept` and `also`, or `checked` in place of `points`",
            )
        } else if self.points.is_some() && self.is_hand_mark() {
            Err(
                "`points` is the whole score; beside `rubric` or `by_hand`, write `checked` for nerode's part",
            )
        } else if self.everyone && (self.accept || self.also || self.chooses()) {
            Err("an entry for `everyone` gives points or a comment")
        } else {
            Ok(())
        }
    }

    /// An entry that records another problem is stale, and is not held to this one's parts.
    fn check_against(&self, problem: &Problem) -> Result<(), Message> {
        let settings = &problem.settings;
        let most = self.out_of.unwrap_or(settings.points);
        let of_group = self.points.filter(|_| self.is_for_language());
        if self.also && problem.is_task() {
            Err("a construction has one right language, so it takes no `also`".into())
        } else if self.points > Some(most) {
            Err(message!(
                "this entry gives more than the problem's {} points",
                most
            ))
        } else if !self.fits_problem(problem) {
            Ok(())
        } else if self.is_hand_mark() && settings.by_hand.is_none() {
            Err(message!(
                "{} has no points that are given `by_hand`; write `points`",
                problem.id
            ))
        } else if let Some(most) = settings
            .hand_points()
            .filter(|&most| self.by_hand > Some(most))
        {
            Err(message!(
                "this entry gives more than the {} points that are given by hand",
                most
            ))
        } else if self.checked.or(of_group) > Some(settings.checked_points()) {
            Err(message!(
                "this entry gives more than the {} points that nerode checks",
                settings.checked_points()
            ))
        } else {
            Ok(())
        }
    }

    fn check_subject(&self) -> Result<(), &'static str> {
        let is_short_or_foreign = |digits: &String| {
            digits.len() < Self::FEWEST_DIGITS || !digits.chars().all(|c| c.is_ascii_hexdigit())
        };
        let of_student = [&self.hand_in, &self.files, &self.verdict];
        let names_some = self.student.is_some() || self.fingerprint.is_some();
        if !names_some && !self.everyone {
            Err("this entry needs a `student` or a `fingerprint`, or `everyone: true`")
        } else if names_some && self.everyone {
            Err("an entry for `everyone` takes no `student` or `fingerprint`")
        } else if self.fingerprint.as_ref().is_some_and(is_short_or_foreign) {
            Err("a `fingerprint` needs at least its first 8 hexadecimal digits")
        } else if self.hand_in.as_ref().is_some_and(is_short_or_foreign) {
            Err("a `hand_in` needs at least its first 8 hexadecimal digits")
        } else if self
            .files
            .iter()
            .chain(&self.against)
            .any(is_short_or_foreign)
        {
            Err("`files` and `against` need at least their first 8 hexadecimal digits")
        } else if self.student.is_none() && of_student.into_iter().any(Option::is_some) {
            Err("`hand_in`, `files` and `verdict` need a `student`")
        } else if self.file.is_some() && (self.fingerprint.is_some() || self.verdict.is_some()) {
            Err("a `file` is chosen for a `student`, and takes no `fingerprint` or `verdict`")
        } else if self.answer.is_some() && (self.fingerprint.is_some() || self.verdict.is_some()) {
            Err("an `answer` is typed for a `student`, and takes no `fingerprint` or `verdict`")
        } else if self.line.is_some() && self.file.is_none() {
            Err("a `line` needs its `file`")
        } else if self.also && self.student.is_some() {
            Err("`also` is for everyone with one `fingerprint`, and takes no `student`")
        } else if self.row.is_some() {
            Err("a `row` is for all problems, so its entry names none")
        } else if self.same_as.is_some() {
            Err("`same_as` is for all problems, so its entry names none")
        } else {
            Ok(())
        }
    }
}
