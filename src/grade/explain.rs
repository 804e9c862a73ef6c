//! Step 4: from a decision to the result. Repairs and descriptions are searched for only here.

use std::sync::Arc;

use super::candidate::{Candidate, Place};
use super::check::{Check, check};
use super::decide::{Decision, Obstacle};
use super::gather::Candidates;
use super::outcome::GradedAnswer;
use super::traced::if_confirmed;
use super::why_open::why_open;
use super::{GradedPiece, Grader, Outcome, Reason, Verdict, ungraded};
use crate::documents::Lines;
use crate::exercises::{Automaton, rule_check};
use crate::feedback::{Assessment, Explanation, Mark, readings, without_start};
use crate::machine::Machine;
use crate::text::phrase::clipped;
use crate::text::{Code, Finding, Severity, message};

/// A larger machine is neither drawn nor shown as a table.
const MOST_CELLS_KEPT: usize = 2000;
pub(super) const NO_SCORE_YET: &str = "There is no score until a person has looked.";

pub(super) fn explain(
    decision: Decision,
    candidates: &Candidates,
    student: &Arc<str>,
    grader: &Grader,
) -> Outcome {
    let (problem, lead) = (candidates.problem(), candidates.lead());
    let verdict = match &decision {
        Decision::Settled(check) => check.verdict(),
        Decision::Missing => Verdict::Missing,
        Decision::Open(_) => Verdict::Undecided,
    };
    let mut answer = match (&decision, lead) {
        // Several files have no one language, and students are not told that they disagree.
        (Decision::Open(_), Some(lead))
            if !problem.is_by_hand()
                && lead.tracing.is_none()
                && candidates.peers().next().is_some() =>
        {
            located(lead.place, true, candidates, grader)
        }
        (_, Some(lead)) => graded_answer(lead, verdict, candidates, grader),
        (Decision::Open(Obstacle::ByHand(Some(other))), None) => {
            let whole = Place {
                file: other.place.main_file(),
                piece: None,
            };
            located(whole, true, candidates, grader)
        }
        (Decision::Open(Obstacle::Rival(rival, _)), None) => {
            located(rival.place, true, candidates, grader)
        }
        _ => GradedAnswer::default(),
    };
    let (mut reason, mut confirmed) = (None, None);
    let unscored = |findings, why| Assessment {
        explanation: Explanation::default(),
        findings,
        mark: Mark::nothing(problem, why),
    };
    let Assessment {
        explanation,
        mut findings,
        mark,
    } = match decision {
        Decision::Missing => Assessment {
            mark: Mark::for_no_answer(problem),
            ..unscored(Vec::from_iter(ungraded::advice(candidates)), "")
        },
        Decision::Open(obstacle) => {
            let (cause, findings) = why_open(obstacle, candidates, grader.assignment);
            reason = Some(cause);
            let mut open = unscored(findings, NO_SCORE_YET);
            if let Some(traced) = lead.filter(|lead| lead.tracing.is_some()) {
                confirmed = if_confirmed(traced, &mut open, problem, grader);
            }
            open
        }
        Decision::Settled(
            Check::Right(judged) | Check::BreaksRules(judged) | Check::Wrong(judged),
        ) => {
            let automaton = lead.and_then(Candidate::automaton);
            let mut assessed =
                grader
                    .explainer
                    .assess(automaton, *judged, problem, grader.assignment);
            assessed.findings.extend(
                (verdict == Verdict::Wrong)
                    .then(|| ruled_out_reading(candidates))
                    .flatten(),
            );
            assessed
        }
        Decision::Settled(Check::Malformed(error)) => {
            let text = lead
                .and_then(|lead| lead.text.as_ref())
                .filter(|_| error.code == Code::NoStartState);
            let startless =
                text.and_then(|text| without_start(text, problem, &grader.assignment.limits));
            let (machine, hint) = startless.unzip();
            answer.machine = machine.and_then(|machine| kept(&machine, grader));
            let findings = [error].into_iter().chain(hint.flatten()).collect();
            unscored(findings, "The file cannot be read, which earns nothing.")
        }
        Decision::Settled(Check::Unsure(..)) => unreachable!("an unsure answer is never settled"),
    };
    // The warning that leaves the answer open has been said already.
    let why = findings.first().map(|first| first.message.clone());
    let warnings = answer.warnings.iter().flatten();
    findings.extend(
        warnings
            .filter(|own| Some(&own.message) != why.as_ref())
            .cloned(),
    );
    findings.extend(remarks_on_choice(candidates, verdict, reason));
    Outcome {
        student: student.clone(),
        problem: problem.id.clone(),
        answer,
        verdict,
        reason,
        if_confirmed: confirmed,
        mark,
        explanation,
        findings,
    }
}

/// The hint on a reading that is right, but that the assignment or the format rules out.
fn ruled_out_reading(candidates: &Candidates) -> Option<Finding> {
    let lead = candidates.lead()?;
    lead.automaton()?
        .machine
        .forks
        .iter()
        .find(|fork| fork.is_settled)?;
    let has_language = |own: &Candidate| {
        matches!(
            check(own, candidates.problem()),
            Check::Right(_) | Check::BreaksRules(_)
        )
    };
    let right = candidates
        .other_readings(lead)
        .into_iter()
        .find(has_language)?;
    right.ruled_out_by().map(readings::ruled_out)
}

/// What a reader should know of how the lead came to be graded.
fn remarks_on_choice(
    candidates: &Candidates,
    verdict: Verdict,
    reason: Option<Reason>,
) -> Vec<Finding> {
    let stale = candidates
        .stale_choice
        .clone()
        .filter(|_| reason != Some(Reason::StaleChoice));
    let mut remarks = Vec::from_iter(stale.map(|why| why.with_severity(Severity::Warning)));
    let Some(lead) = candidates.lead() else {
        return remarks;
    };
    if candidates.is_chosen {
        let message = match candidates.is_transcribed {
            true => {
                "the course staff confirmed or typed what the picture shows, and that is graded"
            }
            false => "the course staff chose what is graded for this problem",
        };
        remarks.push(Finding::note(Code::ChosenFile, message));
        return remarks;
    }
    let is_whole = lead.place.piece.is_none();
    if verdict != Verdict::Correct
        && is_whole
        && lead
            .place
            .file
            .is_named_by_a_guess(candidates.hand_in().matcher)
    {
        let message = message!(
            "the file was taken for {} by a number in its name, which may mean something else",
            candidates.problem().id
        );
        remarks.push(Finding::warning(Code::UnclearName, message));
    }
    if candidates
        .hand_in()
        .files
        .iter()
        .any(|file| file.attempt > lead.attempt())
    {
        let message =
            "the latest attempt has no answer to this problem, so an earlier one was graded";
        remarks.push(Finding::warning(Code::EarlierAttempt, message));
    }
    remarks
}

fn located(place: Place, is_open: bool, candidates: &Candidates, grader: &Grader) -> GradedAnswer {
    let piece = place.piece.map(|piece| {
        let own = candidates
            .items
            .iter()
            .filter(|item| std::ptr::eq(item.place.file, place.file));
        let lines = own.filter_map(|item| Some(item.place.piece?.lines));
        GradedPiece::of(
            piece,
            is_open.then(|| lines.fold(piece.lines, Lines::union)),
            grader,
        )
    });
    GradedAnswer {
        file: Some(place.file.path.clone()),
        piece,
        is_unplaced: candidates.lead().is_none(),
        ..GradedAnswer::default()
    }
}

/// What the reports and the class need of the lead, whatever its verdict.
fn graded_answer(
    lead: &Candidate,
    verdict: Verdict,
    candidates: &Candidates,
    grader: &Grader,
) -> GradedAnswer {
    let problem = candidates.problem();
    let has_hand_part = problem.settings.by_hand.is_some();
    let mut answer = located(
        lead.place,
        verdict == Verdict::Undecided || has_hand_part,
        candidates,
        grader,
    );
    if has_hand_part {
        let files = candidates.offered.iter().map(|own| &own.place.file.path);
        answer.further_files = files
            .filter(|path| **path != lead.place.file.path)
            .cloned()
            .collect();
        answer.further_files.dedup();
    }
    (answer.traced, answer.transcribed) = (lead.tracing.is_some(), candidates.is_transcribed);
    answer.overlay = grader.keep_shots.then(|| candidates.overlay()).flatten();
    let warnings = answer.warnings.insert(Vec::new());
    if let Some(Automaton { machine, language }) = lead.automaton() {
        warnings.extend(rule_check::outside_alphabet(machine, &problem.question));
        warnings.extend(machine.warnings());
        answer.fingerprint = language.fingerprint.clone();
        answer.placement = machine.hand_placement();
        answer.machine = kept(machine, grader);
        if grader.keep_languages && verdict == Verdict::Wrong {
            answer.wrong_language = Some(Arc::new(language.clone()));
        }
    } else if grader.keep_machines && !problem.asks_for_machine() && answer.piece.is_none() {
        let lines = lead
            .text
            .iter()
            .flat_map(|text| text.text().trim_end().lines());
        answer.typed = lines
            .take(40)
            .map(|line| clipped(line.trim_end(), 400).into_owned())
            .collect();
    }
    answer
}

/// A machine as a result holds it, if a report will draw it.
fn kept(machine: &Machine, grader: &Grader) -> Option<Arc<Machine>> {
    let nfa = &machine.nfa;
    let cells = nfa.state_count() * nfa.alphabet().len().max(1);
    let is_small = cells.max(nfa.edge_count()) <= MOST_CELLS_KEPT;
    (grader.keep_machines && is_small).then(|| Arc::new(machine.clone().only_for_drawing()))
}
