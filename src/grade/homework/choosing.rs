//! Which of a problem's pieces is its answer.
//!
//! The choice goes by the document alone. The reference only shows when a person must
//! choose, because the chosen piece is wrong and another is right.

use std::cmp::Reverse;

use super::model::Homework;
use super::placing::Place;
use super::trial::{MOST_TRIED, Reading, Trial};
use super::written;
use crate::assignment::Problem;
use crate::documents::{Entry, Sort, Standing};
use crate::grade::{Grader, Outcome, Verdict, answer};
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Message, Severity, message};

/// With so many expressions in its sentences and none set apart, a text is a heap of guesses.
const MANY: usize = 3;

pub(in crate::grade) struct Chosen {
    pub outcome: Outcome,
    /// The entry that was graded, if one was.
    pub entry: Option<usize>,
    /// If not, the document may be only a note beside the real answer.
    pub is_given_as_answer: bool,
}

/// The entries of a document among which a problem's answer is looked for.
#[derive(PartialEq)]
pub(in crate::grade) enum Scope {
    /// Those under its headings.
    Placed,
    /// Those with these numbers, in a file that the staff chose.
    Among(Vec<usize>),
    /// The staff's choice counts as a `nerode:` comment does.
    Only(usize),
}

/// Fills in `blank` from what a document has for the problem with this number.
pub(in crate::grade) fn grade(
    blank: Outcome,
    homework: &Homework,
    scope: &Scope,
    number: usize,
    grader: &Grader,
) -> Chosen {
    let problem: &Problem = &grader.assignment.problems[number];
    let mut own = Vec::new();
    for (at, entry, place) in homework.entries() {
        let (is_own, standing) = match scope {
            Scope::Placed => (place == Place::Problem(number), entry.standing),
            Scope::Among(numbers) => (numbers.binary_search(&at).is_ok(), entry.standing),
            Scope::Only(only) => (at == *only, Standing::Pinned),
        };
        if is_own {
            own.push(Numbered {
                number: at,
                entry,
                standing,
            });
        }
    }
    if !problem.exercise.takes_machines() {
        let entries: Vec<_> = own.iter().map(|own| (own.number, own.entry)).collect();
        if let Some((outcome, entry)) = written::grade(&blank, &entries, homework, problem, grader)
        {
            return Chosen {
                outcome,
                entry: Some(entry),
                is_given_as_answer: true,
            };
        }
        own.retain(|own| !own.entry.is_piece());
    }
    own.sort_by_key(|own| Reverse((own.standing, own.number)));
    let choice = Choice {
        trial: Trial::new(homework, problem, grader),
        own,
        grader,
    };
    match choice.best() {
        Some(best) => choice.grade(best, blank),
        None => Chosen {
            outcome: choice.without_answer(blank),
            entry: None,
            is_given_as_answer: false,
        },
    }
}

#[derive(Clone, Copy)]
struct Numbered<'c> {
    number: usize,
    entry: &'c Entry,
    standing: Standing,
}

struct Choice<'c> {
    trial: Trial<'c>,
    /// The problem's entries: the plainest first, and of those the last.
    own: Vec<Numbered<'c>>,
    grader: &'c Grader<'c>,
}

impl<'c> Choice<'c> {
    fn candidates(&self) -> impl Iterator<Item = Numbered<'c>> {
        let is_candidate = |own: &Numbered| {
            let is_pinned = own.standing == Standing::Pinned && own.entry.is_piece();
            is_pinned || self.trial.is_wanted(own.entry)
        };
        self.own.iter().copied().filter(is_candidate)
    }

    fn best(&self) -> Option<Numbered<'c>> {
        self.candidates().take(MOST_TRIED).find(
            |&Numbered {
                 entry, standing, ..
             }| {
                let is_machine = entry.sort == Sort::Machine && entry.is_delimited;
                is_machine
                    || standing == Standing::Pinned
                    || match self.trial.reading(entry) {
                        Reading::Clean => true,
                        Reading::Unclear(_) => standing == Standing::Marked,
                        Reading::Foreign => false,
                    }
            },
        )
    }

    fn grade(&self, best: Numbered, blank: Outcome) -> Chosen {
        let Trial {
            homework, problem, ..
        } = self.trial;
        let blank = homework.about(best.entry, self.grader.keep_machines, blank);
        let mut outcome = answer::grade(
            blank,
            &homework.document.piece(best.entry),
            problem,
            self.grader,
        );
        let doubt = match outcome.verdict {
            Verdict::Undecided if !outcome.is_open_for_a_secret_reason() => None,
            _ => self.doubt_of_choice(best),
        };
        if let Some(why) = doubt {
            outcome.leave_open(self.finding(why));
        } else if outcome.loses_points()
            && let Some(why) = self.doubt_of_fault(best, &outcome)
        {
            outcome.leave_open(why);
        }
        Chosen {
            outcome,
            entry: Some(best.number),
            is_given_as_answer: best.entry.stands_out()
                || !best.entry.is_delimited && best.entry.sort == Sort::Machine,
        }
    }

    /// Why the best piece may not be the answer at all, right or wrong.
    fn doubt_of_choice(&self, best: Numbered) -> Option<Message> {
        let it = self.describe(best);
        match best.standing {
            Standing::Pinned => None,
            _ if best.entry.is_qualified => {
                Some(message!("{} is only a part of what its sentence says", it))
            }
            Standing::InQuestion => Some(message!(
                "{} stands before the solution, so it may be the question's own",
                it
            )),
            Standing::InSentence => {
                let in_sentences = self
                    .candidates()
                    .filter(|own| own.standing == Standing::InSentence);
                let is_clean =
                    |own: &Numbered| matches!(self.trial.reading(own.entry), Reading::Clean);
                let rivals: Vec<_> = in_sentences.take(MOST_TRIED).filter(is_clean).collect();
                if rivals.len() < MANY {
                    return self.unread_after(best);
                }
                let mut lines: Vec<_> = rivals
                    .iter()
                    .rev()
                    .map(|own| self.trial.homework.document.lines(own.entry))
                    .collect();
                lines.dedup();
                Some(message!(
                    "there are {} expressions at {}, and none stands out as the answer",
                    rivals.len(),
                    listed(lines)
                ))
            }
            _ => None,
        }
    }

    /// Why it may be nerode's fault, and not the student's, that the best piece loses points.
    fn doubt_of_fault(&self, best: Numbered, outcome: &Outcome) -> Option<Finding> {
        let Numbered { entry, .. } = best;
        let has_own_format =
            entry.sort == Sort::Machine && !matches!(entry.noun, "table" | "definition");
        if outcome.verdict == Verdict::Invalid && !(has_own_format && entry.is_delimited) {
            return Some(self.finding(message!("{} cannot be read", self.describe(best))));
        }
        let why = self.why_it_may_be_right(best);
        Some(self.finding(why.or_else(|| self.legend(outcome))?).secret())
    }

    /// Why states that are not named by sets or pairs may stand for them all the same.
    fn legend(&self, outcome: &Outcome) -> Option<Message> {
        let is_unread = |code| outcome.finding(code).is_some();
        if outcome.verdict != Verdict::BreaksRules
            || !is_unread(Code::NotASet) && !is_unread(Code::NotAPair)
        {
            return None;
        }
        let document = &self.trial.homework.document;
        let has_brackets = |own: &&Numbered| {
            own.entry.has_passage() && document.piece(own.entry).text().contains(['{', '(', '⟨'])
        };
        let text = self.own.iter().find(has_brackets)?;
        Some(message!(
            "the language is right, and {} may say what the states stand for",
            self.describe(*text)
        ))
    }

    fn why_it_may_be_right(&self, best: Numbered) -> Option<Message> {
        let Numbered { entry, .. } = best;
        let it = self.describe(best);
        if entry.sort == Sort::Expression && !matches!(self.trial.reading(entry), Reading::Clean) {
            return Some(message!("{} has signs that are not in the alphabet", it));
        }
        if !entry.is_whole || best.standing == Standing::InSentence {
            return Some(message!(
                "{} is not right as it was read, but the text round it may be part of the answer",
                it
            ));
        }
        if best.standing == Standing::Pinned {
            return None;
        }
        self.unread_after(best).or_else(|| self.better_rival(best))
    }

    fn unread_after(&self, best: Numbered) -> Option<Message> {
        let asks_for_machine =
            best.entry.sort == Sort::Machine || best.standing == Standing::InSentence;
        let is_unread = |own: &&Numbered| match own.entry.sort {
            Sort::Unreadable => own.number > best.number,
            Sort::Moves => own.number > best.number && asks_for_machine,
            _ => false,
        };
        let unread = self.own.iter().find(is_unread)?;
        Some(message!(
            "{} cannot be graded, and may be the answer rather than {}",
            self.describe(*unread),
            self.describe(best)
        ))
    }

    fn better_rival(&self, best: Numbered) -> Option<Message> {
        let it = self.describe(best);
        for (tried, rival) in self
            .candidates()
            .filter(|own| own.number != best.number)
            .enumerate()
        {
            if tried == MOST_TRIED {
                return Some(message!(
                    "{} is not right, and there are too many other pieces to try",
                    it
                ));
            }
            let mut other = self.describe(rival);
            if other.as_str() == it.as_str() {
                other = "another there".into();
            }
            if self.trial.may_be_right(rival.entry) {
                return Some(message!("{} is not right, but {} is", it, other));
            }
            if matches!(self.trial.reading(rival.entry), Reading::Unclear(Some(_))) {
                return Some(message!(
                    "{} is not right, and {} is not understood",
                    it,
                    other
                ));
            }
        }
        None
    }

    /// Points at whatever is likeliest to be the answer that was not read.
    fn without_answer(&self, blank: Outcome) -> Outcome {
        let about = |own: Numbered| {
            self.trial
                .homework
                .about(own.entry, self.grader.keep_machines, blank.clone())
        };
        for own in self.candidates().take(MOST_TRIED) {
            if let Reading::Unclear(error) = self.trial.reading(own.entry) {
                let why = message!(
                    "{} cannot be read over this problem's alphabet",
                    self.describe(own)
                );
                let mut outcome = about(own).with(self.finding(why));
                outcome
                    .findings
                    .extend(error.map(|error| error.with_severity(Severity::Note)));
                return outcome;
            }
        }
        let is_telling =
            |own: &Numbered| own.entry.stands_out() && !self.trial.is_wanted(own.entry);
        let telling = self
            .own
            .iter()
            .copied()
            .filter(is_telling)
            .max_by_key(|own| (!own.entry.is_piece(), own.number));
        let text = self
            .own
            .iter()
            .copied()
            .find(|own| own.entry.sort == Sort::Text);
        let Some(own) = telling.or(text).or(self.own.first().copied()) else {
            return blank;
        };
        let it = self.describe(own);
        let why = match own.entry.sort {
            Sort::Unreadable => message!("{} may be the answer, but only a person can read it", it),
            Sort::Moves => message!("{} has moves, but does not say which states accept", it),
            Sort::Text => message!("no answer was found in {}", it),
            _ => message!(
                "{} is not what the problem asks for, and no other answer was found",
                it
            ),
        };
        about(own).with(self.finding(why))
    }

    fn describe(&self, own: Numbered) -> Message {
        self.trial.homework.describe(own.entry)
    }

    fn finding(&self, why: Message) -> Finding {
        Finding::error(Code::UnclearPiece, why)
            .help(self.trial.homework.advice(&self.trial.problem.id))
    }
}
