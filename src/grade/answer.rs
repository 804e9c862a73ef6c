//! One file against one problem.

use std::sync::Arc;

use super::rules::{self, Breach};
use super::score::{self, Share};
use super::{Finding, Grader, Outcome, Verdict, copies, diagnosis, meanings, repair, tasks, walk};
use crate::assignment::{Credit, Feedback, Problem, Target, Task};
use crate::automata::{Budget, Comparison, Language, Nfa, Spent, Word, accepts, compare};
use crate::formats::{self, Context, Diagnostic, Machine, Severity};

/// For the least counterexample and the next two. Results are kept for the whole run.
const LONGEST_WORDS: [usize; 3] = [50_000, 1000, 1000];
/// A larger machine is neither drawn nor shown as a table.
const MOST_CELLS_KEPT: usize = 2000;

/// A machine that could be read, while it is graded.
pub(super) struct Answer<'a> {
    pub machine: Machine,
    pub language: Language,
    pub problem: &'a Problem,
    pub context: Context<'a>,
    pub file_name: &'a str,
}

/// Over the problem's alphabet and whatever else its moves read. Merely declared symbols go.
pub(super) fn over_problem(nfa: &Nfa, problem: &Problem) -> Nfa {
    if nfa.alphabet() == &problem.alphabet {
        return nfa.clone();
    }
    nfa.over(
        &problem.alphabet.union(
            &nfa.used_symbols()
                .into_iter()
                .map(|id| nfa.alphabet().name(id).clone())
                .collect(),
        ),
    )
}

/// `blank` names the student, problem and file.
pub(super) fn grade(
    blank: Outcome,
    bytes: Vec<u8>,
    file_name: &str,
    problem: &Problem,
    context: Context,
    grader: &Grader,
) -> Outcome {
    if problem.settings.task == Some(Task::Classes) {
        return tasks::grade_classes(blank, bytes, problem, context.limits);
    }
    let machine = match formats::read(bytes, file_name, context) {
        Ok(machine) => machine,
        Err(error) if error.code == "several-pictures" => {
            return Outcome {
                verdict: Verdict::Undecided,
                ..blank
            }
            .with(error);
        }
        Err(error) => {
            return Outcome {
                verdict: Verdict::Invalid,
                ..blank
            }
            .with(error);
        }
    };
    let language = Language::new(over_problem(&machine.nfa, problem), context.limits.budget());
    let answer = Answer {
        machine,
        language,
        problem,
        context,
        file_name,
    };
    let mut outcome = blank;
    if let Err(spent) = answer.judge(&mut outcome, grader) {
        outcome.verdict = Verdict::Undecided;
        outcome.diagnostics.push(context.limits.spent(spent).into());
    }
    let Answer {
        mut machine,
        language,
        ..
    } = answer;
    let warnings = rules::alphabet_warning(&machine, problem)
        .into_iter()
        .chain(machine.warnings());
    outcome.diagnostics.extend(warnings.map(Finding::from));
    outcome.fingerprint = language.fingerprint;
    outcome.placement = copies::placement(&machine);
    let cells =
        (machine.nfa.state_count() * machine.nfa.alphabet().len()).max(machine.nfa.edge_count());
    if grader.keep_machines && cells.max(machine.nfa.state_count()) <= MOST_CELLS_KEPT {
        (
            machine.source,
            machine.diagnostics,
            machine.meanings,
            machine.captions,
        ) = Default::default();
        outcome.machine = Some(Arc::new(machine));
    }
    outcome
}

#[derive(Default)]
struct RuleCheck {
    breaches: Vec<Breach>,
    /// These cost nothing.
    remarks: Vec<Diagnostic>,
    /// Where minimizing is the task, this is scored with it.
    left_to_minimize: Option<Breach>,
}

/// A counterexample settles the verdict, even if a rule then cannot be checked.
fn unless_wrong<T: Default>(is_right: bool, checked: Result<T, Spent>) -> Result<T, Spent> {
    if is_right {
        checked
    } else {
        Ok(checked.unwrap_or_default())
    }
}

impl Answer<'_> {
    pub fn budget(&self) -> Budget {
        self.context.limits.budget()
    }

    fn check_rules(&self, is_right: bool) -> Result<RuleCheck, Spent> {
        let (machine, problem, mut found) = (&self.machine, self.problem, RuleCheck::default());
        found.breaches.extend(
            rules::kind(machine, problem)
                .into_iter()
                .chain(rules::size(machine, problem)),
        );
        let not_minimal =
            unless_wrong(is_right, rules::minimality(machine, problem, self.budget()))?;
        if !is_right && machine.named_states <= problem.fewest_states().unwrap_or(0) {
            // States that a wrong move has made alike are one mistake, which is not charged twice.
            found.remarks.extend(not_minimal.into_iter().flatten());
        } else if problem.settings.task == Some(Task::Minimize) {
            found.left_to_minimize = not_minimal;
        } else {
            found.breaches.extend(not_minimal);
        }
        let refuted = meanings::refuted(machine, self.context);
        if problem.settings.require_means {
            let breach = [
                unless_wrong(is_right, refuted)?,
                meanings::unclaimed(machine),
            ]
            .concat();
            found
                .breaches
                .extend((!breach.is_empty()).then_some(breach));
        } else {
            found.remarks.extend(refuted.unwrap_or_else(|_| {
                vec![Diagnostic::error(
                    "means",
                    "the claims under `means` are too large to check",
                )]
            }));
        }
        Ok(found)
    }

    fn judge(&self, outcome: &mut Outcome, grader: &Grader) -> Result<(), Spent> {
        let settings = &self.problem.settings;
        let (is_right, comparison) = self.compare(outcome)?;
        let RuleCheck {
            breaches,
            remarks,
            left_to_minimize,
        } = self.check_rules(is_right)?;
        let shortfall = unless_wrong(is_right, tasks::check(self, is_right, left_to_minimize))?;
        outcome.verdict = match is_right {
            false => Verdict::Wrong,
            true if breaches.is_empty() && shortfall.is_none() => Verdict::Correct,
            true => Verdict::BreaksRules,
        };
        let broken_rules = breaches.len();
        outcome
            .diagnostics
            .extend(breaches.into_iter().flatten().map(rules::finding));
        let task_share = shortfall.map(|shortfall| {
            outcome.diagnostics.extend(shortfall.findings);
            shortfall.share
        });
        let language_share =
            (!is_right).then(|| self.explain_mistake(outcome, comparison.as_ref(), grader));
        outcome.diagnostics.extend(remarks.into_iter().map(|free| {
            rules::finding(Diagnostic {
                severity: Severity::Warning,
                ..free
            })
        }));
        (outcome.score, outcome.score_reason) = score::points(
            settings,
            task_share
                .into_iter()
                .chain(language_share)
                .reduce(Share::lesser),
            broken_rules,
        );
        if !is_right && self.problem.reference().is_none() && settings.credit == Credit::Partial {
            outcome.score_reason = Some(
                "A key cannot work out partial credit, so the course may give more.".to_owned(),
            );
        }
        Ok(())
    }

    /// Whether the language is right. The counterexamples go into `outcome`.
    fn compare(&self, outcome: &mut Outcome) -> Result<(bool, Option<Comparison>), Spent> {
        let kept = |words: &[Word]| {
            words
                .iter()
                .zip(LONGEST_WORDS)
                .filter(|(word, most)| word.len() <= *most)
                .map(|entry| entry.0.clone())
                .collect()
        };
        match &self.problem.target {
            Target::Reference(reference) => {
                let comparison = compare(&self.language, &reference.language, self.budget());
                outcome.wrongly_accepted = comparison.only_left.as_deref().map_or(Vec::new(), kept);
                outcome.wrongly_rejected =
                    comparison.only_right.as_deref().map_or(Vec::new(), kept);
                let least = [&comparison.only_left, &comparison.only_right]
                    .into_iter()
                    .flatten()
                    .filter_map(|words| words.first());
                for word in least.filter(|word| word.len() > LONGEST_WORDS[0]) {
                    let message = format!(
                        "it misjudges {}, which is too long to list; `nerode equiv` prints a counterexample in full",
                        formats::phrase::word(word)
                    );
                    outcome.diagnostics.push(Finding::from_level(
                        Feedback::Counterexample,
                        Diagnostic::note("long-counterexample", message),
                    ));
                }
                Ok((comparison.is_equal()?, Some(comparison)))
            }
            Target::Sealed { fingerprint, .. }
                if self.language.fingerprint.as_ref() == Some(fingerprint) =>
            {
                Ok((true, None))
            }
            Target::Sealed { words, .. } => {
                let misjudged = |right: bool| {
                    words
                        .iter()
                        .filter(|(word, verdict)| {
                            *verdict == right && accepts(&self.language.nfa, word) != right
                        })
                        .map(|entry| entry.0.clone())
                        .take(3)
                        .collect()
                };
                (outcome.wrongly_accepted, outcome.wrongly_rejected) =
                    (misjudged(false), misjudged(true));
                if outcome.mistakes().is_empty() {
                    self.language.fingerprint.as_ref().ok_or(Spent::Memory)?;
                    let note = Diagnostic::note(
                        "no-listed-word",
                        "it gets every short word in the key right, so the mistake is in other words",
                    );
                    outcome
                        .diagnostics
                        .push(Finding::from_level(Feedback::Counterexample, note));
                }
                Ok((false, None))
            }
        }
    }

    /// Adds the paths, the diagnosis and the repair, and returns what the language earns.
    fn explain_mistake(
        &self,
        outcome: &mut Outcome,
        comparison: Option<&Comparison>,
        grader: &Grader,
    ) -> Share {
        let settings = &self.problem.settings;
        let is_partial = settings.credit == Credit::Partial;
        outcome.walks = outcome
            .mistakes()
            .into_iter()
            .filter_map(|(word, accepted)| walk::walk(&self.machine, word, accepted))
            .collect();
        outcome
            .diagnostics
            .extend(diagnosis::diagnose(self, comparison, grader));
        let wanted = grader.repair || is_partial || settings.feedback >= Feedback::Hint;
        let (repair, edits) = if wanted {
            repair::find(&self.machine, self.problem, is_partial, self.budget())
        } else {
            (None, None)
        };
        if let Some(repair) = repair {
            outcome.diagnostics.push(Finding::hint(
                "look-at",
                format!("look at {}", repair.places(&self.machine)),
            ));
            outcome.repair = repair.steps(&self.machine);
        }
        if is_partial {
            score::of_wrong_language(
                self,
                comparison.and_then(|comparison| comparison.product.as_ref()),
                edits,
            )
        } else {
            Share::new(0.0, "")
        }
    }
}
