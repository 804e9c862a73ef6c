//! The staff's word on which file or piece answers a problem. It settles every doubt of choice.

use super::candidate::{Candidate, Form};
use super::hand_in::Cause;
use super::homework::{self, Homework, Scope};
use super::sorting::{SetAside, Sorted};
use super::trying::Trier;
use super::{File, Outcome, answer};
use crate::assignment::Assignment;
use crate::assignment::overrides::names_file;
use crate::text::file_name::is_scan;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, message};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pointer {
    pub problem: usize,
    /// As the reports name it, or as the student did.
    pub file: String,
    /// Any line of a piece in that file.
    pub line: Option<usize>,
}

impl Pointer {
    /// Whether it points to the file with this path.
    pub fn names(&self, path: &str) -> bool {
        names_file(&self.file, path)
    }

    /// The result of what it points to. The error says why that is not there.
    pub(super) fn follow<'a>(
        &self,
        files: &'a [File],
        sorted: &mut Sorted<'a>,
        trier: &Trier,
    ) -> Result<Outcome, Message> {
        let Some(file) = self.file_among(files) else {
            return Err(message!("there is no file {}", quoted(&self.file)));
        };
        let has_file = |document: &&mut Homework| document.entries_in(file).next().is_some();
        let (mut outcome, graded_file) = match sorted.documents.iter_mut().find(has_file) {
            Some(document) => (self.follow_into(document, file, trier)?, document.file),
            None => (trier.chosen_file(file), file),
        };
        self.set_others_aside(graded_file, sorted, trier);
        sorted.chosen.push(graded_file);
        if !may_answer_more(graded_file, &outcome, trier) {
            sorted
                .unmatched
                .retain(|entry| entry.candidate.file.path != graded_file.path);
        }
        let note = "the course staff chose what is graded for this problem";
        outcome.findings.push(Finding::note(Code::ChosenFile, note));
        Ok(outcome)
    }

    fn file_among<'a>(&self, files: &'a [File]) -> Option<&'a File> {
        let with_own_name = files.iter().filter(|file| self.names(&file.own_name));
        let by_path = files.iter().find(|file| self.names(&file.path));
        by_path.or(with_own_name.max_by_key(|file| file.attempt))
    }

    /// `file` is the document's own, or one that it includes.
    fn follow_into(
        &self,
        document: &mut Homework,
        file: &File,
        trier: &Trier,
    ) -> Result<Outcome, Message> {
        let Some(line) = self.line else {
            let scope = Scope::Among(document.for_problem_in(file, self.problem));
            return Ok(trier.chosen_part(document, scope));
        };
        let Some(entry) = homework::at_line(line, file, document, trier.problem(), trier.grader)
        else {
            let file = quoted(&self.file);
            return Err(message!(
                "{} has no machine or expression at line {}",
                file,
                line
            ));
        };
        Ok(trier.chosen_part(document, Scope::Only(entry)))
    }

    fn set_others_aside<'a>(&self, chosen: &'a File, sorted: &mut Sorted<'a>, trier: &Trier) {
        let is_other = |candidate: &Candidate| candidate.file.path != chosen.path;
        let id = trier.grader.matcher.id(self.problem);
        for candidate in std::mem::take(&mut sorted.answers[self.problem]) {
            // A document goes on to answer its other problems.
            let mut others = sorted.answers.iter().flatten();
            let is_in_use = matches!(candidate.form, Form::Document(_))
                && others.any(|other| other.form == candidate.form);
            if is_other(&candidate) && !is_in_use {
                let reason = message!("the course staff chose {} for {}", chosen.path, id);
                let aside = SetAside::new(candidate, Cause::OtherFile, reason);
                sorted.set_aside.push(aside);
            }
        }
    }
}

/// A scan may hold further answers. A machine holds no other, unless it was chosen by a slip.
fn may_answer_more(file: &File, outcome: &Outcome, trier: &Trier) -> bool {
    let Assignment {
        problems, limits, ..
    } = trier.grader.assignment;
    let is_right_for_one = |piece| {
        let mut all = problems.iter();
        all.any(|problem| answer::may_be_right(&piece, problem, limits))
    };
    let opened = || Candidate::whole(file).open(limits);
    is_scan(file.name()) || outcome.loses_points() && opened().is_ok_and(is_right_for_one)
}

/// For a result whose pointer leads nowhere, and which was graded as if there were none.
pub(super) fn tell_of_stale(outcome: &mut Outcome, why: Message) {
    let message = message!("what the course staff chose cannot be graded: {}", why);
    if outcome.loses_points() {
        outcome.leave_open(Finding::error(Code::StaleChoice, message));
    } else {
        let warning = Finding::warning(Code::StaleChoice, message);
        outcome.findings.push(warning);
    }
}
