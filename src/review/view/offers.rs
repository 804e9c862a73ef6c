//! What can be decided about answers, and which of it nerode suggests.

use foldhash::HashSet;

use super::bar::{Bar, MarkForm, OnlyBox};
use super::button::{Button, ENTER, json};
use super::examined::Examined;
use super::old_marks::{OldMark, old_marks};
use crate::assignment::{Override, Points};
use crate::class::{GradedClass, Item, Subject, Topic};
use crate::formats::write_yaml;
use crate::grade::{Outcome, Verdict};
use crate::report::verdicts::{Label, range_of_scores};
use crate::review::decision::{Action, Mark};
use crate::review::focus::has_own_entry;
use crate::review::position::{Choice, Position};
use crate::text::Code;
use crate::text::phrase::clipped;

const KEYS_TO_REUSE: [&str; 5] = ["q", "w", "e", "r", "t"];

pub(super) struct Offers<'a> {
    /// What a decision is about: the item, or its member alone.
    pub item: &'a Item,
    /// Of the member that is shown.
    pub place: usize,
    /// The same position, where the item has several members.
    pub among_others: Option<&'a Position>,
    pub examined: &'a Examined<'a>,
    pub graded: &'a GradedClass,
}

impl Offers<'_> {
    /// Puts them into the bar, the suggestion first.
    pub fn fill(&self, bar: &mut Bar) {
        let outcome = self.examined.outcome;
        let is_language = matches!(self.item.subject, Subject::Language(_));
        if is_language && outcome.mark.is_other_interpretation && !self.is_preview() {
            bar.suggest_going_on();
            return bar.offer_taking_back();
        }
        self.suggest(bar);
        bar.buttons.extend(self.editing());
        for old in old_marks(self.item, self.graded) {
            self.offer_keeping(&old, bar);
        }
        bar.offer(
            "f",
            "Full marks",
            &self.mark(Some(outcome.mark.most_checked()), None),
        );
        bar.offer("x", "No points", &self.mark(Some(Points::ZERO), None));
        if is_language && self.could_be_interpretation() {
            bar.offer(
                "a",
                "Also a right interpretation",
                &Action::Also { comment: None },
            );
        } else if self.is_only() && self.could_be_interpretation() {
            let label = format!("A right interpretation, for {} only", outcome.student);
            bar.offer(
                "a",
                label,
                &self.mark(Some(outcome.mark.most_checked()), None),
            );
        }
        self.offer_taking_back(bar);
        bar.reusable = self.reusable();
        bar.form = Some(self.form());
    }

    /// For one student's answer that is traced, typed by the staff, or not read.
    fn editing(&self) -> Option<Button> {
        let Examined {
            shown,
            outcome,
            traced,
            ..
        } = self.examined;
        let is_editable =
            traced.is_some() || shown.answer.transcribed || outcome.verdict == Verdict::Undecided;
        (is_editable && self.item.members().len() == 1).then_some(())?;
        let (student, problem) = self.graded.book.student_and_problem(self.place);
        let pointer = self.graded.pointers[student]
            .iter()
            .find(|own| own.problem == problem);
        let typed = pointer
            .and_then(|own| own.answer.clone())
            .filter(|_| !self.is_preview());
        let text = typed.or_else(|| shown.answer.machine.as_deref().map(write_yaml));
        let label = if text.is_some() {
            "Correct what was read"
        } else {
            "Type what it shows"
        };
        let mut choice = Choice::of_answer(shown)?;
        // Only a machine's own lines name it. Without them, the whole file is meant.
        choice.line.take_if(|_| text.is_none());
        let opening = serde_json::json!({"problem": problem, "text": text.unwrap_or_default(), "choice": choice});
        Some(Button::edit("i", label, &opening))
    }

    /// The entries about the member that is shown, the winning one last.
    fn entries(&self) -> impl DoubleEndedIterator<Item = &Override> + Clone {
        let (student, outcome) = self.graded.answer(self.place);
        let numbers = self.graded.entries_about(student, outcome).into_iter();
        let entries = numbers.map(|number| &self.graded.overrides.entries[number]);
        entries.filter(|entry| !entry.is_hand_mark())
    }

    fn offer_taking_back(&self, bar: &mut Bar) {
        let is_for_group = matches!(self.item.subject, Subject::Language(_));
        let has_own = self.entries().any(|entry| entry.student.is_some());
        let has_groups = self.entries().any(|entry| entry.student.is_none());
        if self.item.stale.is_some() {
            bar.offer("z", "Clear the old mark", &Action::TakeBack);
        } else if self.is_only() && has_own {
            let label = format!("Take back for {}", self.examined.outcome.student);
            bar.offer("z", label, &Action::TakeBack);
        } else if is_for_group && has_groups || has_own && !self.is_for_several_by_language() {
            bar.offer_taking_back();
        }
    }

    /// The old mark, as the same share of the problem's points.
    fn offer_keeping(
        &self,
        &OldMark {
            key,
            ref label,
            entry: old,
            ..
        }: &OldMark,
        bar: &mut Bar,
    ) {
        let mark = &self.examined.outcome.mark;
        let most = mark.most_checked();
        let scaled = |points: Points| match old.out_of {
            Some(earlier) if earlier != mark.max_score => {
                mark.max_score.times(points.share_of(earlier)).min(most)
            }
            _ => points.min(most),
        };
        let points = old.points.or(old.checked).or(old.score).map(scaled);
        let comment = old.comment.clone();
        let is_there = |file: &String| self.examined.has_file(file);
        let file = old.file.clone().filter(is_there);
        let choice = file.map(|file| Choice {
            file,
            line: old.line,
            // It was typed for another picture.
            answer: None,
        });
        let label = match (points, &choice) {
            _ if old.also && self.could_be_interpretation() => {
                return bar.offer(
                    key,
                    "Keep it as a right interpretation",
                    &Action::Also { comment },
                );
            }
            (Some(points), _) => format!("{label}: {points} of {most}"),
            (None, Some(choice)) => format!("Keep grading {}", choice.file),
            (None, None) if comment.is_some() && !self.examined.outcome.is_open() => {
                "Keep the comment".to_owned()
            }
            (None, None) => return,
        };
        let points = points.map(|points| points.to_string());
        bar.offer(
            key,
            label,
            &Action::Mark(Mark {
                points,
                comment,
                choice,
            }),
        );
    }

    fn is_for_several_by_language(&self) -> bool {
        matches!(&self.item.subject, Subject::Language(members) if members.len() > 1)
    }

    fn is_only(&self) -> bool {
        self.among_others.is_some() && self.item.members().len() == 1
    }

    fn members(&self) -> impl Iterator<Item = &Outcome> + Clone {
        let places = self.item.members().iter();
        places.map(|&place| &self.graded.book.results[place])
    }

    fn is_preview(&self) -> bool {
        self.examined.preview.is_some()
    }

    fn mark(&self, points: Option<Points>, comment: Option<&str>) -> Action {
        Action::Mark(Mark {
            points: points.map(|points| points.to_string()),
            comment: comment.map(str::to_owned),
            choice: self.examined.preview.clone(),
        })
    }

    /// Enter does nothing where nerode has no score to suggest, so that none is given by a slip.
    fn suggest(&self, bar: &mut Bar) {
        let shown = &*self.examined.shown;
        let most = shown.mark.most_checked();
        if shown.is_open() {
            if shown.finding(Code::OtherReading).is_some() {
                let label = format!("Right in one reading: {most} of {most}");
                bar.offer(ENTER, label, &self.mark(Some(most), None));
            }
        } else if self.is_preview() {
            let verdict = Label::of(shown).name();
            let verb = if self.examined.traced.is_some() {
                "Confirm the tracing"
            } else {
                "Grade this"
            };
            let label = format!(
                "{verb}: {verdict}, {} of {most}",
                shown.mark.checked_score()
            );
            // Points that the student has are not taken away by a slip.
            let is_loss = shown.mark.checked_score() < self.examined.outcome.mark.checked_score();
            bar.offer(
                if is_loss { "G" } else { ENTER },
                label,
                &self.mark(None, None),
            );
        } else if self.item.topic == Topic::Disputed {
            // Neither marker's points are dropped by a slip.
        } else if self.item.stale.is_some() {
            let label = format!("Give the new score: {} of {most}", self.scores());
            bar.offer(ENTER, label, &self.mark(None, None));
        } else if self.item.is_done {
            bar.suggest_going_on();
        } else {
            let is_doubt = self.item.topic == Topic::Reference;
            let opening = if is_doubt {
                "The reference is right:"
            } else {
                "Accept"
            };
            let label = format!("{opening} {} of {most}", self.scores());
            bar.offer(ENTER, label, &self.mark(None, None));
        }
    }

    fn scores(&self) -> String {
        match &*self.examined.shown {
            shown if shown.is_open() || self.item.topic == Topic::Disputed => String::new(),
            shown if self.is_preview() => shown.mark.checked_score().to_string(),
            _ => range_of_scores(self.members()),
        }
    }

    fn could_be_interpretation(&self) -> bool {
        let outcome = self.examined.outcome;
        let (_, problem) = self.graded.book.student_and_problem(self.place);
        outcome.verdict == Verdict::Wrong
            && !self.is_preview()
            && outcome.finding(Code::OutsideAlphabet).is_none()
            && !self.graded.course.assignment.problems[problem].is_task()
    }

    /// The latest comments on this problem, each with its points.
    /// A new one moves no other to another key.
    fn reusable(&self) -> Vec<Button> {
        let entries = self.graded.overrides.entries.iter();
        let own = entries.filter(|entry| {
            entry.is_for(&self.examined.outcome.problem)
                && !entry.also
                && !entry.is_hand_mark()
                && entry.is_about_answers()
                && !entry.everyone
        });
        let own = own.filter(|entry| self.graded.course.fits_problem(entry));
        let mut seen = HashSet::default();
        let mut decisions = Vec::new();
        for entry in own {
            let comment = entry.comment.as_deref().unwrap_or_default();
            let points = entry.points.or(entry.checked);
            let has_score = points.is_some() || !self.examined.shown.is_open();
            if !comment.is_empty() && has_score && seen.insert((comment, points)) {
                decisions.push((comment, points));
            }
        }
        let button = |(number, &(comment, points)): (usize, &(&str, Option<Points>))| {
            let score = points.map_or("as suggested".to_owned(), |points| points.to_string());
            let label = format!("{score}: {}", clipped(comment, 200));
            let key = KEYS_TO_REUSE[number % KEYS_TO_REUSE.len()];
            Button::decide(key, label, &self.mark(points, Some(comment)))
        };
        let older = decisions.len().saturating_sub(KEYS_TO_REUSE.len());
        decisions
            .iter()
            .enumerate()
            .skip(older)
            .map(button)
            .collect()
    }

    fn form(&self) -> MarkForm {
        let shown = &*self.examined.shown;
        // Neither a group's comment nor a member's must pass for the other's.
        let comment = if self.is_for_several_by_language() {
            let mut of_group = self.entries().filter(|entry| entry.student.is_none());
            of_group.next_back().and_then(|entry| entry.comment.clone())
        } else if self.is_only() && !has_own_entry(self.place, self.graded) {
            None
        } else {
            shown.mark.comment.clone()
        };
        let only_box = |here: &Position| OnlyBox {
            name: shown.student.to_string(),
            is_ticked: self.is_only(),
            toggled: (!self.is_preview()).then(|| {
                json(&Position {
                    is_only: Some(!self.is_only()),
                    ..here.clone()
                })
            }),
        };
        MarkForm {
            action: json(&self.mark(None, None)),
            suggested: self.scores(),
            max_score: shown.mark.most_checked(),
            comment: comment.unwrap_or_default().replace('\n', " "),
            comments: MarkForm::comments_in(&self.graded.overrides),
            typed: None,
            ticked: None,
            only: self.among_others.map(only_box),
        }
    }
}
