//! The part of a result that its student may see. At the level `verdict`, it depends on the
//! reference only through the verdict and the score.

use super::outcome::GradedAnswer;
use super::{Outcome, Reason, Verdict};
use crate::text::{Code, Feedback, Finding};

impl Outcome {
    /// Everything made for students goes through here.
    pub fn for_student(&self, level: Feedback) -> Self {
        let visible = self.findings.iter().filter_map(|own| own.at_level(level));
        let mut shown = self.clone();
        shown.findings = visible.cloned().collect();
        shown.findings.dedup_by(|a, b| a.says_the_same_as(b));
        shown.explanation.keep_for(level);
        if level < Feedback::Counterexample
            && self.mark.is_measured
            && self.mark.graded_score.is_none()
        {
            let reason = "It was compared with the solution; the course does not show how.";
            shown.mark.score_reason = Some(reason.to_owned());
        }
        if level == Feedback::Verdict && self.is_reason_secret() {
            shown.withhold_reason();
        }
        // What kept nerode from a verdict is past, once a person has marked the answer.
        if self.verdict == Verdict::Undecided && self.mark.is_decided {
            shown.findings.clear();
            (shown.explanation, shown.if_confirmed) = Default::default();
        }
        shown
    }

    /// All reasons that depend on the reference must look alike.
    fn withhold_reason(&mut self) {
        let message = "nerode cannot be sure what your answer is, so a person must look";
        let help = "give one answer to the problem, and write it so that it has one reading";
        self.reason = Some(Reason::Withheld);
        self.if_confirmed = None;
        self.findings = vec![Finding::error(Code::NotUnderstood, message).help(help)];
        match &self.answer.warnings {
            Some(warnings) => self.findings.extend(warnings.iter().cloned()),
            // Its place would show which of the student's other answers is right.
            None => self.answer = GradedAnswer::default(),
        }
    }
}
