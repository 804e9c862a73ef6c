//! The part of a result that its student may see. At the level `verdict`, it depends on the
//! reference only through the verdict and the score.

use std::sync::Arc;

use super::{Outcome, Verdict};
use crate::text::{Code, Feedback, Finding};

impl Outcome {
    /// Everything made for students goes through here.
    pub fn for_student(&self, level: Feedback) -> Self {
        let visible = self
            .findings
            .iter()
            .filter_map(|finding| finding.at_level(level));
        let mut shown = self.clone();
        shown.findings = visible.cloned().collect();
        shown.findings.dedup_by(|a, b| a.says_the_same_as(b));
        if level < Feedback::Repair {
            shown.repair.clear();
            shown.mended = None;
        }
        shown.description = shown
            .description
            .and_then(|all| all.at_level(level))
            .map(Box::new);
        if level < Feedback::Counterexample {
            shown.wrongly_accepted = Arc::default();
            shown.wrongly_rejected = Arc::default();
            shown.walks.clear();
            if self.is_measured && self.graded_score.is_none() {
                let reason = "It was compared with the solution; the course does not show how.";
                shown.score_reason = Some(reason.to_owned());
            }
            if self.is_open_for_a_secret_reason() {
                shown.hide_why_it_is_open();
            }
        }
        // What kept nerode from a verdict is past, once a person has marked the answer.
        if self.verdict == Verdict::Undecided && self.is_decided {
            shown.findings.clear();
        }
        shown
    }

    /// Whether it is undecided because some reading, piece or file is right, or is not.
    pub(super) fn is_open_for_a_secret_reason(&self) -> bool {
        let is_secret = |why: &Finding| why.at_level(Feedback::Verdict).is_none();
        self.verdict == Verdict::Undecided && self.findings.first().is_some_and(is_secret)
    }

    /// All such reasons must look alike, or a student could tell them apart.
    fn hide_why_it_is_open(&mut self) {
        let message = "nerode cannot be sure what your answer is, so a person must look";
        let help = "give one answer to the problem, and write it so that it has one reading";
        self.findings = vec![Finding::error(Code::NotUnderstood, message).help(help)];
        match self.remarks_on_text.take() {
            Some(remarks) => self.findings.extend(remarks),
            // These would show which of several pieces or files is right.
            None => {
                (self.file, self.piece, self.fingerprint, self.machine) = (None, None, None, None);
                self.typed.clear();
            }
        }
    }
}
