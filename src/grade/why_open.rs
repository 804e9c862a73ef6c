//! The reason and the sentences of an undecided result.

use super::Reason;
use super::candidate::{Candidate, Claim, Content, Place};
use super::check::Check;
use super::decide::Obstacle;
use super::gather::Candidates;
use crate::assignment::Assignment;
use crate::documents::wording::marker;
use crate::feedback::readings;
use crate::text::{Code, Finding, Message, message};

const KEEP_ONE_FILE: &str = "keep one file for each problem";

/// The first finding says why. It is secret unless it holds whatever the reference is.
pub(super) fn why_open(
    obstacle: Obstacle,
    candidates: &Candidates,
    assignment: &Assignment,
) -> (Reason, Vec<Finding>) {
    let lead = candidates.lead();
    let (reason, why) = match obstacle {
        Obstacle::Unsure(reason, findings) => return (reason, findings),
        Obstacle::ByHand(other) => {
            let note = |other: Box<Candidate>| {
                let message = message!(
                    "nothing is named or headed for this problem, but it may be answered in {}",
                    other.place.main_file().name()
                );
                Finding::note(Code::ByHand, message)
                    .help(advice(other.place, &candidates.problem().id))
            };
            return (Reason::ByHand, Vec::from_iter(other.map(note)));
        }
        Obstacle::StaleChoice => {
            return (
                Reason::StaleChoice,
                Vec::from_iter(candidates.stale_choice.clone()),
            );
        }
        Obstacle::Caveat => {
            let caveat = lead
                .and_then(|lead| lead.caveat.clone())
                .expect("the lead has the caveat");
            match caveat.finding.code {
                _ if caveat.may_deny => (Reason::MayBeDenied, caveat.finding),
                Code::UnclearPiece => (Reason::TextBeside, caveat.finding.secret()),
                _ => (Reason::NotUnderstood, caveat.finding.secret()),
            }
        }
        Obstacle::Disagreement(verdict, other, peer) => {
            let message = message!(
                "several files answer this problem, and they disagree: {} ({}), {} ({})",
                lead.unwrap_or(&peer).place.in_words(),
                verdict.name(),
                peer.place.in_words(),
                other.name()
            );
            let why = Finding::error(Code::SeveralFiles, message).help(KEEP_ONE_FILE);
            (Reason::AnswersDisagree, why.secret())
        }
        Obstacle::Rival(rival, result) => {
            let (reason, why) = of_rival(&rival, result, candidates, assignment);
            // Without a lead, a file that has no problem counts whether or not it is right.
            let is_public = lead.is_none() && rival.claim == Claim::Unplaced;
            let why = if is_public { why } else { why.secret() };
            let hint = (rival.claim == Claim::Unplaced).then(|| right_stray(candidates));
            return (reason, [why].into_iter().chain(hint.flatten()).collect());
        }
    };
    (reason, vec![why])
}

fn of_rival(
    rival: &Candidate,
    result: Check,
    candidates: &Candidates,
    assignment: &Assignment,
) -> (Reason, Finding) {
    let it = rival.place.in_words();
    let code = |of_file, of_piece| {
        if rival.place.piece.is_some() {
            of_piece
        } else {
            of_file
        }
    };
    let advice = advice(rival.place, &candidates.problem().id);
    match (&rival.content, rival.claim, rival.given_for) {
        (
            Content::Unread(reason @ (Reason::Scan | Reason::NotOpened | Reason::Budget), why),
            ..,
        ) => {
            let in_context =
                |why: &Message| match rival.place.piece.filter(|_| *reason == Reason::Scan) {
                    Some(_) => why.clone(),
                    None => message!("the answer may be in {}: {}", it, why),
                };
            (*reason, why.clone().reworded(in_context))
        }
        (_, Claim::OtherReading, _)
            if let Some(lead) = candidates.lead().filter(|lead| lead.place.in_words() == it)
                && let Some((plain, other)) = lead.automaton().zip(rival.automaton()) =>
        {
            (
                Reason::TwoReadings,
                readings::both(&plain.machine, &other.machine, rival.flips),
            )
        }
        (_, _, Some(other)) => {
            let other = assignment
                .problems
                .get(other)
                .map_or("another problem", |other| &other.id);
            let message = message!(
                "{} may be the answer, but it seems to be given for {}",
                it,
                other
            );
            let why = Finding::error(code(Code::UnclearName, Code::UnclearPicture), message);
            (Reason::Misplaced, why.help(advice))
        }
        (Content::Unread(Reason::NoAnswerFound, why), Claim::Unplaced, _)
            if rival.place.piece.is_none() =>
        {
            let in_context = |why: &Message| message!("the answer may be in {}, but {}", it, why);
            (Reason::Unplaced, why.clone().reworded(in_context))
        }
        (_, Claim::Unplaced, _) => {
            let message = message!("{} may be an answer, but nothing says to which problem", it);
            let why = Finding::error(code(Code::UnmatchedFiles, Code::UnclearPicture), message);
            (Reason::Unplaced, why.help(advice))
        }
        _ => {
            let how = match result {
                Check::Right(_) => "is",
                _ => "may be",
            };
            let message = match candidates.lead() {
                Some(lead) => {
                    message!("{} is not right, but {} {}", lead.place.in_words(), it, how)
                }
                None => message!("{} {} right, but is not given as the answer", it, how),
            };
            let help = if rival.place.piece.is_some() {
                advice
            } else {
                KEEP_ONE_FILE.into()
            };
            let why = Finding::error(code(Code::SeveralFiles, Code::UnclearPiece), message);
            (Reason::OtherAnswer, why.help(help))
        }
    }
}

/// How the author can say that this is the answer.
pub(super) fn advice(place: Place, problem: &str) -> Message {
    match place.piece {
        Some(_) => message!(
            "the comment {} on the line above a piece makes it the answer",
            marker(place.file.name(), problem)
        ),
        None => message!("name the answer `{}`, with any extension", problem),
    }
}

/// It is a hint, since a student could test many guesses at once by it.
fn right_stray(candidates: &Candidates) -> Option<Finding> {
    let problem = candidates.problem();
    let is_right = |rival: &Candidate| {
        let is_answer = |language| problem.is_answered_by(language, rival.limits.budget());
        rival.claim == Claim::Unplaced
            && rival
                .automaton()
                .is_some_and(|own| is_answer(&own.language))
    };
    let found = candidates.rivals().find(is_right)?;
    let message = message!(
        "{} has the language of {}",
        found.place.in_words(),
        problem.id
    );
    Some(Finding::hint(Code::OtherProblem, message))
}
