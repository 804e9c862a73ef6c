//! One problem, checked against itself before anyone is graded.

use std::sync::Arc;

use super::Settings;
use crate::automata::{Alphabet, Dfa, Language, Nfa, accepts, canonical, trim};
use crate::exercises::{KeyHolds, Kind, Posed, Question, Reference, Target};
use crate::machine::Machine;
use crate::notation::words;
use crate::text::phrase::{self, counted, listed, quoted};
use crate::text::{Code, Finding, Limits, Message, message};

pub(crate) struct Problem {
    pub id: String,
    /// As the staff wrote them.
    pub settings: Settings,
    pub question: Question,
    pub exercise: Box<dyn Posed>,
}

/// What earns full marks beside the reference's own language.
#[derive(Default)]
pub(crate) struct Leeway {
    /// It accepts the words that do not count.
    pub ignore: Option<Machine>,
    /// Other readings of the question.
    pub also: Vec<Machine>,
}

impl Problem {
    /// The problem with this reference, unless the settings contradict it or each other.
    pub fn new(
        id: &str,
        settings: Settings,
        machine: Machine,
        leeway: Leeway,
        limits: &Limits,
    ) -> Result<Self, Finding> {
        let refuse = |why| bad_problem(id, why);
        let too_large = |spent| {
            let error: Finding = limits.spent(spent);
            error.reworded(|why| message!("{}: `ignore` needs the minimal DFAs, but {}", id, why))
        };
        let budget = limits.budget();
        let declared = settings.declared_alphabet();
        let alphabet = declared.unwrap_or_else(|| machine.nfa.alphabet().clone());
        check_leeway(&leeway, &settings, &alphabet).map_err(refuse)?;
        check_symbols("the reference", &machine.nfa, &alphabet).map_err(refuse)?;
        let ignored = leeway
            .ignore
            .map(|words| canonical(&words.nfa.over(&alphabet), budget));
        let ignored = ignored.transpose().map_err(too_large)?.map(Arc::new);
        let mut readings = Vec::new();
        for machine in [machine].into_iter().chain(leeway.also) {
            let mut reading = Reference::new(machine, &alphabet, budget);
            if let Some(ignored) = &ignored {
                reading = reading.ignoring(ignored, budget).map_err(too_large)?;
            }
            readings.push(Arc::new(reading));
        }
        check_test_words(&readings[0].language.nfa, &settings).map_err(refuse)?;
        let target = Target::References(readings);
        let problem = Self::posed(id, settings, alphabet, target, ignored)?;
        problem.check_answerable().map_err(refuse)?;
        Ok(problem)
    }

    /// The problem as its exercise poses it, with no further checks.
    pub(super) fn posed(
        id: &str,
        settings: Settings,
        alphabet: Alphabet,
        target: Target,
        ignored: Option<Arc<Dfa>>,
    ) -> Result<Self, Finding> {
        let mut question = Question {
            alphabet,
            plus: settings.plus,
            target,
            ignored,
            rules: settings.rules(),
        };
        let posed = settings.exercise().pose(&mut question);
        let exercise = posed.map_err(|why| bad_problem(id, why))?;
        Ok(Self {
            id: id.to_owned(),
            settings,
            question,
            exercise,
        })
    }

    /// Lets an answer's language earn full marks, as if it stood under `also`.
    pub fn add_reading(&mut self, language: &Language, limits: &Limits) -> Result<(), Message> {
        let question = &mut self.question;
        let budget = limits.budget();
        let too_large = || Message::from("its DFA is too large");
        // The canonical form is the same whoever handed the language in.
        let nfa = language.canonical.as_ref().ok_or_else(too_large)?.to_nfa();
        let nfa = trim(&nfa);
        check_symbols("the language", &nfa, &question.alphabet)?;
        let mut reading = Reference::new(Machine::numbered(nfa), &question.alphabet, budget);
        if let Some(ignored) = &question.ignored {
            reading = reading.ignoring(ignored, budget).map_err(|_| too_large())?;
        }
        match &mut question.target {
            Target::References(readings) => readings.push(Arc::new(reading)),
            Target::Sealed { fingerprints, .. } => {
                fingerprints.extend(reading.counted().fingerprint.clone());
            }
        }
        Ok(())
    }

    /// `None` for a key that keeps it secret.
    pub fn reference(&self) -> Option<&Reference> {
        self.question.reference()
    }

    /// Whether the reference is what students start from, rather than the solution.
    pub fn reference_is_given(&self) -> bool {
        self.settings.exercise().key_holds == KeyHolds::GivenMachine
    }

    fn check_answerable(&self) -> Result<(), Message> {
        let rules = &self.question.rules;
        let needs_states = rules.kind != Kind::Regex || rules.require_means;
        if self.settings.kind == Kind::Regex && needs_states {
            let why = "`kind: regex` rules out `minimal`, `require_means` \
                       and tasks that build an automaton";
            return Err(why.into());
        }
        if self
            .question
            .ignored
            .as_deref()
            .is_some_and(Dfa::accepts_everything)
        {
            return Err("`ignore` holds of every word, so any answer would be right".into());
        }
        if rules.kind == Kind::Dfa
            && !self.question.has_leeway()
            && let Some(most) = rules.max_states
            && let Some(needed) = self.question.fewest_states()
            && most < needed
        {
            let needed = counted(needed, "state");
            return Err(message!(
                "`max_states` is {}, but every right DFA has at least {}",
                most,
                needed
            ));
        }
        Ok(())
    }
}

/// The error for a problem that cannot be posed or published.
pub(super) fn bad_problem(id: &str, why: Message) -> Finding {
    Finding::error(Code::BadProblem, message!("{}: {}", id, why))
}

fn check_leeway(leeway: &Leeway, settings: &Settings, alphabet: &Alphabet) -> Result<(), Message> {
    let ignore = leeway.ignore.iter().map(|machine| ("`ignore`", machine));
    let also = leeway.also.iter().map(|machine| ("`also`", machine));
    for (key, machine) in ignore.chain(also) {
        if settings.exercise().key_holds == KeyHolds::GivenMachine {
            let key = Message::with_backticks(key);
            return Err(message!(
                "a construction has one right language, so it takes no {}",
                key
            ));
        }
        check_symbols(key, &machine.nfa, alphabet)?;
    }
    Ok(())
}

fn check_symbols(whose: &str, nfa: &Nfa, alphabet: &Alphabet) -> Result<(), Message> {
    let mut outside = nfa.alphabet().spell(&nfa.used_symbols());
    outside.retain(|symbol| !alphabet.contains(symbol));
    if outside.is_empty() {
        return Ok(());
    }
    let symbols = listed(outside.iter().map(|symbol| quoted(symbol)));
    Err(message!(
        "{} uses {}, outside the problem's alphabet",
        Message::with_backticks(whose),
        symbols
    ))
}

/// Tries the reference on the words under `accepts` and `rejects`.
fn check_test_words(reference: &Nfa, settings: &Settings) -> Result<(), Message> {
    let verb = |accepted: bool| if accepted { "accepts" } else { "rejects" };
    let lists = [(true, &settings.accepts), (false, &settings.rejects)];
    for (should_accept, listed) in lists {
        let key = verb(should_accept);
        for typed in listed {
            let Some(word) = words::parse(typed, reference.alphabet()) else {
                return Err(message!(
                    "{} under `{}` is not a word over the alphabet",
                    quoted(typed),
                    key
                ));
            };
            if accepts(reference, &word) != should_accept {
                return Err(message!(
                    "the reference {} {}, which is listed under `{}`",
                    verb(!should_accept),
                    phrase::word(&word),
                    key
                ));
            }
        }
    }
    Ok(())
}
