//! What the reports for the TA say about the class as a whole.

use std::collections::BTreeMap;

use super::verdicts::{Label, counts};
use crate::assignment::Points;
use crate::class::{Change, Gradebook, Item, Subject, Topic, queue};
use crate::grade::{Cause, Outcome, Unmatched, Verdict};
use crate::text::phrase::counted;
use crate::text::{Message, message};

/// So many of the names in a line are given.
const MOST_NAMED: usize = 2;

pub(crate) struct Summary {
    pub problems: Vec<HowItWent>,
    /// As "mean score 7.5 of 10". It leaves out the students whose total may still rise.
    pub mean: String,
    /// What nerode cannot settle, a line for each topic.
    pub needs_a_person: Vec<String>,
    /// What has a score that nobody has looked at.
    pub to_confirm: Option<String>,
    /// How many files and pieces were not graded, by reason.
    pub not_graded: Option<String>,
    /// What the TA should look at before trusting the grades.
    pub warnings: Vec<Message>,
}

pub(crate) struct HowItWent {
    pub id: String,
    pub counts: Vec<(Label, usize)>,
    pub right: usize,
    /// Of the answers that have a score, or a dash if none has.
    pub mean: String,
    pub points: Points,
}

impl Summary {
    /// Of the results as they stand after the overrides.
    pub fn of(book: &Gradebook) -> Self {
        let mut left = queue(book);
        left.retain(|item| !item.is_done);
        let problems = 0..book.problems.len();
        Self {
            problems: problems.map(|number| how_it_went(book, number)).collect(),
            mean: mean_total(book),
            needs_a_person: needs_a_person(&left, book),
            to_confirm: to_confirm(&left),
            not_graded: not_graded(book),
            warnings: warnings(&left, book),
        }
    }

    /// Whether `review` has nothing left to show.
    pub fn is_all_marked(&self) -> bool {
        self.needs_a_person.is_empty() && self.to_confirm.is_none()
    }
}

fn mean_total(book: &Gradebook) -> String {
    let settled = book
        .rows()
        .filter(|(row, outcomes)| !book.may_rise(row, outcomes));
    let totals: Vec<_> = settled.map(|(row, _)| row.score).collect();
    let Some(mean) = Points::mean(totals.iter().copied()) else {
        return "no mean score yet".to_owned();
    };
    let mean = format!("mean score {mean} of {}", max_score(book));
    match book.students.len() - totals.len() {
        0 => mean,
        waiting => format!(
            "{mean}, leaving out {} with undecided work",
            counted(waiting, "student")
        ),
    }
}

fn how_it_went(book: &Gradebook, number: usize) -> HowItWent {
    let outcomes = || book.column(number).map(|(_, outcome)| outcome);
    let is_right = |Outcome { verdict, mark, .. }: &&Outcome| match mark.is_all_by_hand() {
        true => mark.hand_score() == Some(mark.max_score),
        false => *verdict == Verdict::Correct,
    };
    let scored =
        outcomes().filter(|outcome| !outcome.is_open() && !outcome.mark.awaits_hand_mark());
    HowItWent {
        id: book.problems[number].id.clone(),
        counts: counts(outcomes()),
        right: outcomes().filter(is_right).count(),
        mean: Points::mean(scored.map(|outcome| outcome.mark.score))
            .map_or("–".into(), |mean| mean.to_string()),
        points: book.problems[number].points,
    }
}

fn needs_a_person(left: &[Item], book: &Gradebook) -> Vec<String> {
    let line = |items: &[Item]| {
        let count = items.len();
        let what = match items.first()?.topic {
            Topic::Reference => counted(count, "reference") + " in doubt",
            Topic::Name => counted(count, "name") + " that may be another student's",
            Topic::Changed => counted(count, "mark") + " to look at again",
            Topic::Stale => counted(count, "stale override"),
            Topic::Disputed => counted(count, "answer") + " with two marks that disagree",
            Topic::ByHand => counted(count, "answer") + " to mark by hand",
            Topic::Undecided => counted(count, "undecided answer"),
            Topic::File => counted(count, "file") + " that may hold an answer",
            Topic::Row => counted(count, "student") + " without a row in the gradebook",
            _ => return None,
        };
        let names: Vec<_> = items
            .iter()
            .take(MOST_NAMED)
            .map(|item| name(item, book))
            .collect();
        let further = if count > MOST_NAMED { ", …" } else { "" };
        Some(format!("{what}: {}{further}", names.join(", ")))
    };
    let by_topic = left.chunk_by(|a, b| a.topic == b.topic);
    by_topic.filter_map(line).collect()
}

fn name(item: &Item, book: &Gradebook) -> String {
    match &item.subject {
        Subject::Language(members) if item.topic == Topic::Reference => {
            book.results[members[0]].problem.clone()
        }
        Subject::Name(name) => name.clone(),
        Subject::Entry => item
            .stale_in(book)
            .map(|own| own.entry.title())
            .unwrap_or_default(),
        Subject::Language(_) | Subject::Answers(_) | Subject::HandPart(_) => {
            let Outcome {
                student, problem, ..
            } = &book.results[item.members()[0]];
            format!("{student} {problem}")
        }
        Subject::File(place) => book.unmatched[*place].file.clone(),
        Subject::Row(student) => book.students[*student].student.name.clone(),
    }
}

fn to_confirm(left: &[Item]) -> Option<String> {
    let has_score = |item: &&Item| {
        matches!(
            item.topic,
            Topic::Wrong | Topic::BrokenRules | Topic::Invalid
        )
    };
    let groups = left.iter().filter(has_score);
    let answers: usize = groups.clone().map(|item| item.members().len()).sum();
    let groups = groups.count();
    (groups > 0).then(|| {
        let answers = counted(answers, "faulty answer");
        format!("{answers}, in {}", counted(groups, "group"))
    })
}

/// Why such files are not graded, as it follows their number.
pub(super) fn cause_in_words(cause: Cause) -> &'static str {
    match cause {
        Cause::NoStudent => "of no known student",
        Cause::NoProblem => "for no known problem",
        Cause::NotOpened => "that cannot be opened",
        Cause::OtherFile => "beside the file that counts",
        Cause::EarlierAttempt => "from an earlier attempt",
        Cause::OtherProblem => "for a problem outside this run",
        Cause::NoAnswer => "with no answer",
    }
}

/// The files and pieces that were not graded.
pub(super) fn ungraded_by_cause(book: &Gradebook) -> BTreeMap<Cause, Vec<&Unmatched>> {
    let mut by_cause = BTreeMap::<_, Vec<_>>::new();
    for entry in &book.unmatched {
        by_cause.entry(entry.code).or_default().push(entry);
    }
    by_cause
}

fn not_graded(book: &Gradebook) -> Option<String> {
    let count =
        |(cause, entries): (_, Vec<_>)| format!("{} {}", entries.len(), cause_in_words(cause));
    let counts: Vec<_> = ungraded_by_cause(book).into_iter().map(count).collect();
    (!counts.is_empty()).then(|| counts.join(", "))
}

/// A doubt about a reference ends once its group has been marked.
fn warnings(left: &[Item], book: &Gradebook) -> Vec<Message> {
    let mut warnings = Vec::new();
    for item in left.iter().filter(|item| item.topic == Topic::Reference) {
        let (_, number) = book.student_and_problem(item.members()[0]);
        let problem = &book.problems[number];
        let doubt = problem.doubt.as_ref();
        warnings.extend(doubt.map(|doubt| message!("{}: {}", problem.id, doubt.message)));
    }
    warnings.extend(book.warnings.iter().cloned());
    warnings
}

/// The assignment's title, or a stand-in.
pub(crate) fn title(book: &Gradebook) -> &str {
    book.title.as_deref().unwrap_or("Results")
}

/// "25", or "25 (best 5 of 6)".
pub(crate) fn max_score(book: &Gradebook) -> String {
    match book.best.filter(|best| best.get() < book.problems.len()) {
        Some(best) => format!(
            "{} (best {best} of {})",
            book.max_score,
            book.problems.len()
        ),
        None => book.max_score.to_string(),
    }
}

/// "ada q1: wrong 0 → correct 1"
pub(super) fn change(change: &Change) -> String {
    let [before, after] = [change.before, change.after].map(|mark| match mark {
        Some(mark) => format!("{} {}", mark.verdict.name(), mark.score),
        None => "not there".to_owned(),
    });
    format!("{} {}: {before} → {after}", change.student, change.problem)
}
