//! What a tracing would earn, once a person has confirmed it.

use super::Grader;
use super::candidate::Candidate;
use super::check::{Check, check_as_read};
use super::outcome::IfConfirmed;
use crate::assignment::Problem;
use crate::feedback::Assessment;
use crate::text::{Code, Finding, Severity, message};

/// Adds why to the `open` assessment of a traced candidate, whose own score stays as it is.
pub(super) fn if_confirmed(
    lead: &Candidate,
    open: &mut Assessment,
    problem: &Problem,
    grader: &Grader,
) -> Option<IfConfirmed> {
    let result = check_as_read(lead, problem);
    let verdict = result.verdict();
    let (Check::Right(judged) | Check::BreaksRules(judged) | Check::Wrong(judged)) = result else {
        return None;
    };
    let Assessment {
        explanation,
        findings,
        mark,
    } = grader
        .explainer
        .assess(lead.automaton(), *judged, problem, grader.assignment);
    let (score, most) = (mark.checked_score(), mark.most_checked());
    let summary = message!(
        "as traced, it is {} and would earn {} of {}",
        verdict.name(),
        score,
        most
    );
    open.findings.insert(
        open.findings.len().min(1),
        Finding::note(Code::TracedScore, summary),
    );
    let as_note = |own: Finding| {
        if own.is_hint() {
            own
        } else {
            own.with_severity(Severity::Note)
        }
    };
    open.findings.extend(findings.into_iter().map(as_note));
    open.explanation = explanation;
    Some(IfConfirmed { verdict, score })
}
