//! Why a person must look at the piece that was chosen as a problem's answer.

use super::shortlist::{Numbered, Shortlist};
use super::trial::{MOST_TRIED, Reading};
use crate::documents::{Noun, Sort, Standing};
use crate::grade::{Outcome, Verdict};
use crate::text::phrase::listed;
use crate::text::{Code, Finding, Message, message};

/// With so many expressions in its sentences and none set apart, a text is a heap of guesses.
const MANY: usize = 3;

/// Why the best piece may not be the answer at all, right or wrong.
pub(super) fn of_choice(best: Numbered, shortlist: &Shortlist) -> Option<Message> {
    let it = shortlist.describe(best);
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
            heap_of_guesses(shortlist).or_else(|| unread_after(best, shortlist))
        }
        _ => None,
    }
}

fn heap_of_guesses(shortlist: &Shortlist) -> Option<Message> {
    let trial = &shortlist.trial;
    let is_in_sentence = |own: &Numbered| own.standing == Standing::InSentence;
    let is_clean = |own: &Numbered| matches!(trial.reading(own.entry), Reading::Clean);
    let in_sentences = shortlist.candidates().filter(is_in_sentence);
    let rivals: Vec<_> = in_sentences.take(MOST_TRIED).filter(is_clean).collect();
    if rivals.len() < MANY {
        return None;
    }
    let lines_of = |own: &Numbered| trial.homework.document.lines(own.entry);
    let mut lines: Vec<_> = rivals.iter().rev().map(lines_of).collect();
    lines.dedup();
    Some(message!(
        "there are {} expressions at {}, and none stands out as the answer",
        rivals.len(),
        listed(lines)
    ))
}

/// Why it may be nerode's fault, and not the student's, that the best piece loses points.
pub(super) fn of_fault(
    best: Numbered,
    outcome: &Outcome,
    shortlist: &Shortlist,
) -> Option<Finding> {
    let Numbered { entry, .. } = best;
    let has_own_format =
        entry.sort == Sort::Machine && !matches!(entry.noun, Noun::Table | Noun::Definition);
    if outcome.verdict == Verdict::Invalid && !(has_own_format && entry.is_delimited) {
        return Some(shortlist.finding(message!("{} cannot be read", shortlist.describe(best))));
    }
    let why = why_it_may_be_right(best, shortlist).or_else(|| legend(outcome, shortlist))?;
    Some(shortlist.finding(why).secret())
}

/// Why states that are not named by sets or pairs may stand for them all the same.
fn legend(outcome: &Outcome, shortlist: &Shortlist) -> Option<Message> {
    let is_unread = |code| outcome.finding(code).is_some();
    if outcome.verdict != Verdict::BreaksRules
        || !is_unread(Code::NotASet) && !is_unread(Code::NotAPair)
    {
        return None;
    }
    let document = &shortlist.trial.homework.document;
    let has_brackets = |own: &&Numbered| {
        own.entry.has_passage() && document.piece(own.entry).text().contains(['{', '(', '⟨'])
    };
    let text = shortlist.own.iter().find(has_brackets)?;
    Some(message!(
        "the language is right, and {} may say what the states stand for",
        shortlist.describe(*text)
    ))
}

fn why_it_may_be_right(best: Numbered, shortlist: &Shortlist) -> Option<Message> {
    let Numbered { entry, .. } = best;
    let it = shortlist.describe(best);
    if entry.sort == Sort::Expression && !matches!(shortlist.trial.reading(entry), Reading::Clean) {
        return Some(message!("{} has signs that are not in the alphabet", it));
    }
    let is_bare = entry.sort == Sort::Expression && !entry.is_delimited;
    if !entry.is_whole
        || best.standing == Standing::InSentence
        || is_bare && shortlist.trial.may_be_right_as_typed(entry)
    {
        return Some(message!(
            "{} is not right as it was read, but the text round it may be part of the answer",
            it
        ));
    }
    if best.standing == Standing::Pinned {
        return None;
    }
    unread_after(best, shortlist).or_else(|| better_rival(best, shortlist))
}

fn unread_after(best: Numbered, shortlist: &Shortlist) -> Option<Message> {
    let asks_for_machine =
        best.entry.sort == Sort::Machine || best.standing == Standing::InSentence;
    let is_unread = |own: &&Numbered| match own.entry.sort {
        Sort::Unreadable => own.number > best.number,
        Sort::Moves => own.number > best.number && asks_for_machine,
        _ => false,
    };
    let unread = shortlist.own.iter().find(is_unread)?;
    Some(message!(
        "{} cannot be graded, and may be the answer rather than {}",
        shortlist.describe(*unread),
        shortlist.describe(best)
    ))
}

fn better_rival(best: Numbered, shortlist: &Shortlist) -> Option<Message> {
    let it = shortlist.describe(best);
    let is_rival = |own: &Numbered| own.number != best.number;
    for (tried, rival) in shortlist.candidates().filter(is_rival).enumerate() {
        if tried == MOST_TRIED {
            return Some(message!(
                "{} is not right, and there are too many other pieces to try",
                it
            ));
        }
        let mut other = shortlist.describe(rival);
        if other.as_str() == it.as_str() {
            other = "another there".into();
        }
        if shortlist.trial.may_be_right(rival.entry) {
            return Some(message!("{} is not right, but {} is", it, other));
        }
        if matches!(
            shortlist.trial.reading(rival.entry),
            Reading::Unclear(Some(_))
        ) {
            return Some(message!(
                "{} is not right, and {} is not understood",
                it,
                other
            ));
        }
    }
    None
}
