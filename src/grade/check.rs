//! Step 2: one candidate against one problem.

use super::candidate::{Candidate, Content, PiecePlace, Place};
use super::{Reason, Verdict};
use crate::assignment::Problem;
use crate::automata::Spent;
use crate::documents::wording::describe;
use crate::exercises::rule_check::{self, Judged, RuleCheck};
use crate::exercises::{Answer, Judgement, Question};
use crate::machine::Machine;
use crate::text::{Code, Finding, Limits, Severity, message};

pub(super) enum Check {
    Right(Box<Judged>),
    BreaksRules(Box<Judged>),
    Wrong(Box<Judged>),
    Malformed(Finding),
    /// The first finding says why.
    Unsure(Reason, Vec<Finding>),
}

impl Check {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Right(_) => Verdict::Correct,
            Self::BreaksRules(_) => Verdict::BreaksRules,
            Self::Wrong(_) => Verdict::Wrong,
            Self::Malformed(_) => Verdict::Invalid,
            Self::Unsure(..) => Verdict::Undecided,
        }
    }
}

/// A tracing can only be right, and only if it leaves no doubt.
pub(super) fn check(candidate: &Candidate, problem: &Problem) -> Check {
    let result = check_as_read(candidate, problem);
    let Some(tracing) = &candidate.tracing else {
        return result;
    };
    let is_right = matches!(result, Check::Right(_));
    // Only the alphabet's symbols are traced with certainty, and outputs are not among them.
    let is_sure = tracing.doubts.is_empty() && problem.question.writes.is_none();
    if is_right && is_sure && !problem.settings.confirms_pictures() {
        return result;
    }
    let why = Finding::error(
        Code::Traced,
        "the picture was traced, and a person must confirm that it shows this machine",
    );
    Check::Unsure(
        Reason::Traced,
        [why].into_iter().chain(tracing.doubts.clone()).collect(),
    )
}

/// As if it were sure that the candidate says what was read.
pub(super) fn check_as_read(candidate: &Candidate, problem: &Problem) -> Check {
    let (question, limits) = (&problem.question, candidate.limits);
    match &candidate.content {
        Content::Answer(answer) => check_answer(answer, candidate.place, question, limits)
            .unwrap_or_else(|spent| {
                Check::Unsure(Reason::Budget, vec![limits.spent(spent).secret()])
            }),
        Content::Malformed(error) => Check::Malformed(error.clone()),
        Content::Unread(reason, why) => Check::Unsure(*reason, vec![why.clone()]),
    }
}

fn check_answer(
    answer: &Answer,
    place: Place,
    question: &Question,
    limits: &Limits,
) -> Result<Check, Spent> {
    let mut judgement = answer.judge(question, limits.budget())?;
    let machine = answer.automaton.as_ref().map(|own| &own.machine);
    if let Some(doubt) = judgement.doubt.take() {
        // It helps the person who looks to know what would be wrong.
        let faults = judgement.shortfall.into_iter().flat_map(|own| own.findings);
        let notes = faults.map(|fault| fault.with_severity(Severity::Note));
        let (reason, why) = match doubt.code {
            Code::ByHand => (Reason::ByHand, doubt),
            Code::NotInKey => (Reason::NotInKey, doubt),
            Code::NotUnderstood => (Reason::NotUnderstood, doubt.secret()),
            _ => (Reason::UnclearConstruction, doubt.secret()),
        };
        return Ok(Check::Unsure(
            reason,
            [why].into_iter().chain(notes).collect(),
        ));
    }
    let rules = match machine {
        Some(machine) => rule_check::check(machine, question, &judgement, limits)?,
        None => RuleCheck::default(),
    };
    let keeps_rules = rules.breaches.is_empty() && judgement.shortfall.is_none();
    let judged = Box::new(Judged { judgement, rules });
    let doubt = || unclear_label(machine?).or_else(|| legend(&judged.judgement, place));
    Ok(match (judged.judgement.is_right, keeps_rules) {
        (false, _) => Check::Wrong(judged),
        (true, true) => Check::Right(judged),
        (true, false) => match doubt() {
            Some(why) => Check::Unsure(Reason::UnclearConstruction, vec![why.secret()]),
            None => Check::BreaksRules(judged),
        },
    })
}

/// A label that cannot change the language may still be the move that a rule asks for.
fn unclear_label(machine: &Machine) -> Option<Finding> {
    let label = machine
        .findings
        .iter()
        .find(|own| own.code == Code::UnclearLabel)?;
    Some(label.clone().with_severity(Severity::Error))
}

/// States that are not named by sets or pairs may stand for them by the text of their section.
fn legend(judgement: &Judgement, place: Place) -> Option<Finding> {
    let mut faults = judgement.shortfall.as_ref()?.findings.iter();
    faults.find(|own| matches!(own.code, Code::NotASet | Code::NotAPair))?;
    let PiecePlace {
        document, entry, ..
    } = place.piece?;
    let mut texts = document
        .entries
        .iter()
        .filter(|own| own.section == entry.section && own.has_passage());
    let text = texts.find(|own| document.piece(own).text().contains(['{', '(', '⟨']))?;
    let message = message!(
        "the language is right, and {} may say what the states stand for",
        describe(document, text)
    );
    Some(Finding::error(Code::UnclearPiece, message))
}
