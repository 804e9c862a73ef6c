//! One piece against one problem: its exercise reads and judges it, and
//! the rest follows here.

use std::mem::take;
use std::sync::Arc;

use super::readings::{self, OtherReading};
use super::{Grader, Mistake, Outcome, Verdict, startless};
use crate::assignment::{Credit, Problem};
use crate::automata::Spent;
use crate::exercises::rule_check::{self as rules, RuleCheck};
use crate::exercises::{Assessment, Automaton, Breach, Judgement, Share, Shortfall};
use crate::feedback::mending::{self, MendedText};
use crate::feedback::repair::{self, Repairs};
use crate::feedback::walk::walk;
use crate::feedback::{credit, diagnosis, repair_steps, score};
use crate::text::phrase::clipped;
use crate::text::{Code, Feedback, Finding, Limits, Piece, Severity};

/// Fills in `blank`, which names the student, the problem and the file.
pub(super) fn grade(
    mut blank: Outcome,
    piece: &Piece,
    problem: &Problem,
    grader: &Grader,
) -> Outcome {
    if grader.keep_machines && blank.piece.is_none() && !problem.exercise.takes_machines() {
        blank.typed = first_lines(piece.text());
    }
    let limits = &grader.assignment.limits;
    let assessed = problem.exercise.assess(piece, &problem.question, limits);
    let Assessment {
        automaton,
        judgement,
    } = match assessed {
        Ok(assessment) => assessment,
        Err(error) => {
            let mut outcome = unreadable(blank, error);
            if outcome.finding(Code::NoStartState).is_some() {
                startless::look_closer(&mut outcome, piece, problem, grader);
            }
            return outcome;
        }
    };
    let mut marking = Marking {
        outcome: blank,
        piece,
        problem,
        grader,
    };
    let marked = judgement.and_then(|judgement| marking.mark(automaton.as_ref(), judgement));
    if let Err(spent) = marked {
        marking.outcome.verdict = Verdict::Undecided;
        marking
            .outcome
            .findings
            .insert(0, limits.spent(spent).secret());
    }
    if let Some(automaton) = automaton {
        marking.record(automaton);
    }
    marking.outcome
}

/// As much of an answer in words as a report shows.
fn first_lines(text: &str) -> Vec<String> {
    let lines = text.trim_end().lines().take(40);
    lines
        .map(|line| clipped(line.trim_end(), 400).into_owned())
        .collect()
}

/// Whether a piece would lose no points, in some ordinary reading of it.
pub(super) fn may_be_right(piece: &Piece, problem: &Problem, limits: &Limits) -> bool {
    let question = &problem.question;
    let Ok(Assessment {
        automaton,
        judgement: Ok(judgement),
    }) = problem.exercise.assess(piece, question, limits)
    else {
        return false;
    };
    let is_right = judgement.is_right && judgement.shortfall.is_none();
    let Some(Automaton { machine, .. }) = automaton else {
        return is_right;
    };
    if !judgement.is_right {
        let other = readings::search(piece, &machine, &judgement, question, limits);
        return matches!(other, OtherReading::MayBeMeant(_));
    }
    let checked = rules::check(&machine, question, &judgement, limits);
    is_right && checked.is_ok_and(|checked| checked.breaches.is_empty())
}

/// The result for a file that could not be read.
pub(super) fn unreadable(mut blank: Outcome, error: Finding) -> Outcome {
    blank.verdict = if error.code.needs_a_person() {
        Verdict::Undecided
    } else {
        Verdict::Invalid
    };
    blank.with(error)
}

/// A result while it is being filled in.
struct Marking<'a> {
    outcome: Outcome,
    piece: &'a Piece,
    problem: &'a Problem,
    grader: &'a Grader<'a>,
}

impl Marking<'_> {
    /// Gives the verdict, the findings and the score.
    fn mark(
        &mut self,
        automaton: Option<&Automaton>,
        mut judgement: Judgement,
    ) -> Result<(), Spent> {
        let question = &self.problem.question;
        let limits = &self.grader.assignment.limits;
        let mut ruled_out = None;
        if let Some(Automaton { machine, .. }) = automaton.filter(|_| !judgement.is_right) {
            match readings::search(self.piece, machine, &judgement, question, limits) {
                OtherReading::MayBeMeant(doubt) => return self.leave_open(doubt),
                OtherReading::RuledOut(hint) => ruled_out = Some(hint),
                OtherReading::NoneIsRight => {}
            }
        }
        let checked = match automaton {
            Some(answer) => rules::check(&answer.machine, question, &judgement, limits)?,
            None => RuleCheck::default(),
        };
        let is_faultless =
            judgement.is_right && checked.breaches.is_empty() && judgement.shortfall.is_none();
        if is_faultless && judgement.doubt.is_none() {
            self.outcome.verdict = Verdict::Correct;
        } else if let Some(doubt) = judgement.doubt.take() {
            self.leave_open(doubt)?;
            // It helps the person who looks to know what would be wrong.
            let faults = judgement.shortfall.into_iter().flat_map(|own| own.findings);
            let notes = faults.map(|fault| fault.with_severity(Severity::Note));
            self.outcome.findings.extend(notes);
            return Ok(());
        } else if let Some(Automaton { machine, .. }) = automaton
            && let Some(gap) = readings::gap(machine, &judgement, question)
        {
            return self.leave_open(gap);
        } else if judgement.is_right {
            self.outcome.verdict = Verdict::BreaksRules;
        } else {
            self.outcome.verdict = Verdict::Wrong;
        }
        self.explain_and_score(automaton, judgement, checked, ruled_out);
        Ok(())
    }

    /// For an answer that has its verdict. `ruled_out` is the hint on a reading that is right,
    /// but does not count.
    fn explain_and_score(
        &mut self,
        automaton: Option<&Automaton>,
        mut judgement: Judgement,
        RuleCheck { breaches, remarks }: RuleCheck,
        ruled_out: Option<Finding>,
    ) {
        let broken_rules = breaches.len();
        let outcome = &mut self.outcome;
        outcome.wrongly_accepted = take(&mut judgement.wrongly_accepted).into();
        outcome.wrongly_rejected = take(&mut judgement.wrongly_rejected).into();
        outcome.findings.append(&mut judgement.notes);
        for Breach(findings) in breaches {
            outcome.findings.extend(findings);
        }
        let mut shares = Vec::new();
        if let Some(Shortfall { findings, share }) = judgement.shortfall.take() {
            outcome.findings.extend(findings);
            shares.push(share);
        }
        if let Some(answer) = automaton
            && !judgement.is_right
        {
            shares.push(self.explain_wrong_language(answer, &judgement));
            self.outcome.findings.extend(ruled_out);
        }
        if !judgement.is_right && shares.is_empty() {
            shares.push(Share::new(0.0, "The answer is wrong"));
        }
        for remark in judgement.remarks.into_iter().chain(remarks) {
            self.outcome
                .findings
                .push(remark.with_severity(Severity::Warning));
        }
        self.give_score(shares.into_iter().reduce(Share::lesser), broken_rules);
    }

    /// An answer that may not have been understood gets no counterexample and no score.
    fn leave_open(&mut self, why: Finding) -> Result<(), Spent> {
        self.outcome.verdict = Verdict::Undecided;
        self.outcome.findings.push(why.secret());
        Ok(())
    }

    /// Adds the paths, the description, the hints and the repair. Returns what the language earns.
    fn explain_wrong_language(&mut self, answer: &Automaton, judgement: &Judgement) -> Share {
        let Self {
            outcome,
            problem,
            grader,
            ..
        } = self;
        let machine = &answer.machine;
        let question = &problem.question;
        let budget = grader.assignment.limits.budget();
        let path = |Mistake { word, accepted }| walk(machine, word, accepted);
        outcome.walks = outcome.mistakes().into_iter().filter_map(path).collect();

        let is_partial = problem.settings.credit == Credit::Partial;
        let explains = grader.repair || problem.settings.feedback >= Feedback::Hint;
        if explains && let Some(described) = grader.describer.describe(answer, problem, budget) {
            outcome.findings.extend(described.hints);
            outcome.description = Some(Box::new(described.description));
        }
        let hints = diagnosis::diagnose(answer, question, judgement, grader.assignment);
        outcome.findings.extend(hints);

        let mut repairs = Repairs::default();
        if is_partial || explains {
            repairs = repair::find(machine, problem, &grader.repairs, budget);
            repairs.mended = mending::find(
                answer,
                judgement,
                problem,
                &grader.mendings,
                &grader.assignment.limits,
            );
        }
        if let Some(repair) = &repairs.shown {
            outcome
                .findings
                .push(repair_steps::look_at(repair, machine));
            outcome.repair = repair_steps::steps(repair, machine);
        }
        if let Some(mended) = &repairs.mended {
            outcome.findings.push(mending::look_at(mended));
            outcome.mended = Some(Box::new(MendedText::of(mended)));
        }
        if !is_partial {
            return Share::new(0.0, "The language is wrong");
        }
        credit::of_wrong_language(answer, question, judgement, &repairs, budget)
    }

    fn give_score(&mut self, mistake: Option<Share>, broken_rules: usize) {
        let settings = &self.problem.settings;
        let has_mistake = mistake.is_some();
        let has_language = self.problem.exercise.takes_machines();
        let score = score::points(settings, mistake, broken_rules, has_language);
        self.outcome.is_measured = has_mistake && score.reason.is_some();
        self.outcome.score = score.points;
        self.outcome.score_reason = score.reason;
        let may_earn_some =
            self.outcome.verdict == Verdict::Wrong && settings.credit == Credit::Partial;
        if may_earn_some && self.problem.reference().is_none() {
            let reason = "Partial credit cannot be worked out without the solution, \
                          so the course may give more.";
            self.outcome.score_reason = Some(reason.to_owned());
            self.outcome.is_measured = false;
        }
    }

    /// Keeps what the reports and the class need of a machine, whatever the verdict.
    fn record(&mut self, Automaton { machine, language }: Automaton) {
        let outcome = &mut self.outcome;
        let outside = rules::outside_alphabet(&machine, &self.problem.question);
        let mut warnings: Vec<_> = outside.into_iter().chain(machine.warnings()).collect();
        outcome.remarks_on_text = Some(warnings.clone());
        // The one that leaves the answer open has been said already.
        if let Some(first) = outcome.findings.first() {
            warnings.retain(|warning| warning.message != first.message);
        }
        outcome.findings.extend(warnings);
        outcome.fingerprint = language.fingerprint.clone();
        if outcome.verdict == Verdict::Wrong {
            outcome.wrong_language = Some(Arc::new(language));
        }
        outcome.placement = machine.hand_placement();
        outcome.machine = self.grader.kept(machine);
    }
}
