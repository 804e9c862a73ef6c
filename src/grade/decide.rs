//! Step 3: which candidate counts, or why a person must look. `docs/reference/grading.md` prints the rules.

use super::candidate::{Candidate, Claim};
use super::check::Check;
use super::gather::Candidates;
use super::{Reason, Verdict};
use crate::assignment::Problem;
use crate::text::Finding;

pub(super) enum Decision<'a> {
    /// The leading candidate counts, with this result.
    Settled(Check),
    Missing,
    Open(Obstacle<'a>),
}

/// What keeps a problem from being settled.
pub(super) enum Obstacle<'a> {
    /// Without a leading candidate, it has the likeliest other one.
    ByHand(Option<Box<Candidate<'a>>>),
    Unsure(Reason, Vec<Finding>),
    /// That of the leading candidate.
    Caveat,
    /// The verdicts of the leading candidate, and of this one with the same claim.
    Disagreement(Verdict, Verdict, Box<Candidate<'a>>),
    Rival(Box<Candidate<'a>>, Check),
    StaleChoice,
}

/// The first rule that applies decides. The reference never chooses the leading candidate: it can
/// only show that a person must.
pub(super) fn decide<'a>(
    candidates: &Candidates<'a>,
    check: impl Fn(&Candidate, &Problem) -> Check,
) -> Decision<'a> {
    use Decision::{Missing, Open, Settled};
    let (lead, problem) = (candidates.lead(), candidates.problem());
    let caveat = lead.and_then(|lead| lead.caveat.as_ref());
    // 0. A person marks the problem, if anything may answer it.
    if problem.is_by_hand() {
        let other = lead.is_none().then(|| candidates.rivals().next()).flatten();
        let has_answer = lead.is_some() || other.is_some() || candidates.stale_choice.is_some();
        return if has_answer {
            Open(Obstacle::ByHand(other.map(Box::new)))
        } else {
            Missing
        };
    }
    // 1. The answer may be struck out, hidden or denied.
    if caveat.is_some_and(|caveat| caveat.may_deny) {
        return Open(Obstacle::Caveat);
    }
    // 2. The answer cannot be checked, or is a tracing that a person must confirm.
    let result = lead.map(|lead| check(lead, problem));
    if let Some(Check::Unsure(reason, findings)) = result {
        return Open(Obstacle::Unsure(reason, findings));
    }
    // 3. Another file with the same claim disagrees.
    let verdict = result.as_ref().map_or(Verdict::Missing, Check::verdict);
    for peer in candidates.peers() {
        let other = check(peer, problem).verdict();
        if other != verdict || verdict == Verdict::Wrong && !have_one_language(lead, peer) {
            return Open(Obstacle::Disagreement(verdict, other, peer.clone().into()));
        }
    }
    // 4. The answer is right. Below here, it loses points or there is none.
    if let Some(right @ Check::Right(_)) = result {
        return Settled(right);
    }
    // 5. The staff chose something that is gone.
    if candidates.stale_choice.is_some() {
        return Open(Obstacle::StaleChoice);
    }
    // 6. Another candidate may earn the points, and earns none for another problem.
    for rival in candidates.rivals() {
        let other = check(&rival, problem);
        let is_right_there = |(own, problem)| matches!(check(&own, problem), Check::Right(_));
        if may_earn_points(&rival, &other, lead, verdict)
            && !candidates
                .for_its_own_problem(&rival)
                .is_some_and(is_right_there)
        {
            return Open(Obstacle::Rival(rival.into(), other));
        }
    }
    // 7. Something in or beside the answer is not understood.
    if caveat.is_some() {
        return Open(Obstacle::Caveat);
    }
    // 8. The answer's verdict stands.
    result.map_or(Missing, Settled)
}

fn have_one_language(lead: Option<&Candidate>, peer: &Candidate) -> bool {
    let fingerprint = |own: &Candidate| own.automaton()?.language.fingerprint.clone();
    lead.and_then(fingerprint)
        .is_some_and(|own| Some(own) == fingerprint(peer))
}

/// Whether a rival may earn what the lead, which has this verdict, does not.
fn may_earn_points(
    rival: &Candidate,
    result: &Check,
    lead: Option<&Candidate>,
    verdict: Verdict,
) -> bool {
    // Beside a machine, a picture is most likely a picture of that machine.
    let may_replace =
        lead.is_none_or(|lead| lead.claim < Claim::Given || rival.attempt() > lead.attempt());
    match (rival.claim, result) {
        (_, Check::Right(_) | Check::Unsure(Reason::Budget, _)) => true,
        (Claim::Unplaced, _) | (Claim::Unread | Claim::Traced, Check::Unsure(..)) => may_replace,
        (Claim::Elsewhere, Check::Unsure(..)) => lead.is_none(),
        (Claim::OtherReading, Check::BreaksRules(_)) => verdict != Verdict::BreaksRules,
        (claim, Check::Unsure(..)) => claim != Claim::Aside,
        _ => false,
    }
}
