//! One problem, checked against itself before anyone is graded.

use std::sync::Arc;

use super::Settings;
use super::standard::digest_of_standard;
use crate::automata::{Alphabet, Budget, Dfa, Language, Nfa, Word, accepts, canonical, trim};
use crate::exercises::{
    AnswerKind, Given, Kind, Posed, Question, Reference, Refusal, Target, Task,
};
use crate::machine::{Machine, Writes};
use crate::notation::condition::Condition;
use crate::notation::words;
use crate::text::phrase::{self, counted, listed, quoted};
use crate::text::{Choice, Code, Finding, Limits, Message, message};

pub(crate) struct Problem {
    pub id: String,
    /// As the staff wrote them.
    pub settings: Settings,
    pub question: Question,
    pub exercise: Box<dyn Posed>,
    /// The digest of what answers are judged against, before any interpretation is added.
    pub standard: String,
}

/// What earns full marks beside the reference's own language.
#[derive(Default)]
pub(crate) struct Leeway {
    /// It accepts the words that do not count.
    pub ignore: Option<Machine>,
    /// Other interpretations of the question.
    pub also: Vec<Machine>,
}

impl Problem {
    /// The problem with this reference, or with these given machines, unless the settings
    /// contradict them or each other.
    pub fn new(
        id: &str,
        settings: Settings,
        machines: Vec<Machine>,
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
        let alphabet = declared.unwrap_or_else(|| Machine::symbols_of(&machines));
        let writes = machines.iter().find_map(|machine| machine.writes);
        check_transducer(writes, &settings).map_err(refuse)?;
        check_leeway(&leeway, &settings, &alphabet).map_err(refuse)?;
        check_machines(&machines, &settings, &alphabet)
            .map_err(|refusal| refused(id, &settings, refusal))?;
        let ignored = leeway
            .ignore
            .map(|words| canonical(&words.nfa.over(&alphabet), budget));
        let ignored = ignored.transpose().map_err(too_large)?.map(Arc::new);
        let mut interpretations = Vec::new();
        for machine in machines.into_iter().chain(leeway.also) {
            let mut interpretation = Reference::new(machine, &alphabet, budget);
            if let Some(ignored) = &ignored {
                interpretation = interpretation
                    .ignoring(ignored, budget)
                    .map_err(too_large)?;
            }
            interpretations.push(Arc::new(interpretation));
        }
        let mut given = Vec::new();
        if settings.task.is_some() || !settings.given.is_empty() {
            given = interpretations.iter().cloned().map(Given::new).collect();
            interpretations.truncate(1);
        }
        let question = Question {
            given,
            ..settings.question(
                alphabet,
                Target::References(interpretations),
                ignored,
                writes,
            )
        };
        let problem = Self::posed(id, settings, question, limits)?;
        if let Some(reference) = problem.reference() {
            let has = |word: &Word| accepts(&reference.language.nfa, word);
            check_test_words(has, &problem).map_err(refuse)?;
        }
        problem.check_answerable().map_err(refuse)?;
        Ok(problem)
    }

    /// The problem about a language that has no DFA.
    pub(super) fn of_condition(
        id: &str,
        settings: Settings,
        condition: Condition,
        limits: &Limits,
    ) -> Result<Self, Finding> {
        if settings.ignore.is_some() || !settings.also.is_empty() {
            return Err(bad_problem(
                id,
                "a language without a DFA takes no `ignore` or `also`".into(),
            ));
        }
        let alphabet = settings.declared_alphabet().unwrap_or_default();
        let question = Question {
            condition: Some(condition),
            ..settings.question(alphabet, Target::References(Vec::new()), None, None)
        };
        let problem = Self::posed(id, settings, question, limits)?;
        let has = |word: &Word| problem.question.has(word, &mut limits.budget()) == Ok(true);
        check_test_words(has, &problem).map_err(|why| bad_problem(id, why))?;
        Ok(problem)
    }

    /// The problem as its exercise poses it, with no further checks.
    pub(super) fn posed(
        id: &str,
        settings: Settings,
        mut question: Question,
        limits: &Limits,
    ) -> Result<Self, Finding> {
        let setup = settings.setup(limits.budget());
        let task = match question.writes {
            Some(_) if !settings.is_all_by_hand() => Task::TRANSDUCER,
            _ => settings.exercise(),
        };
        let posed = task.pose(&mut question, &setup);
        let exercise = posed.map_err(|refusal| refused(id, &settings, refusal))?;
        Ok(Self {
            id: id.to_owned(),
            standard: digest_of_standard(&settings, &question),
            settings,
            question,
            exercise,
        })
    }

    /// Lets an answer's language earn full marks, as if it stood under `also`.
    pub fn add_interpretation(
        &mut self,
        language: &Language,
        limits: &Limits,
    ) -> Result<(), Message> {
        let question = &mut self.question;
        if question.writes.is_some() {
            return Err("a problem for a transducer has one right behaviour".into());
        }
        let budget = limits.budget();
        let too_large = || Message::from("its DFA is too large");
        // The canonical form is the same whoever handed the language in.
        let nfa = language.canonical.as_ref().ok_or_else(too_large)?.to_nfa();
        let nfa = trim(&nfa);
        check_symbols("the language", &nfa, &question.alphabet)?;
        let mut interpretation = Reference::new(Machine::numbered(nfa), &question.alphabet, budget);
        if let Some(ignored) = &question.ignored {
            interpretation = interpretation
                .ignoring(ignored, budget)
                .map_err(|_| too_large())?;
        }
        match &mut question.target {
            Target::References(interpretations) => interpretations.push(Arc::new(interpretation)),
            Target::Sealed { fingerprints, .. } => {
                fingerprints.extend(interpretation.counted().fingerprint.clone());
            }
        }
        Ok(())
    }

    /// `None` for a key that keeps it secret.
    pub fn reference(&self) -> Option<&Reference> {
        self.question.reference()
    }

    /// Whether its answer is an automaton, an expression or a grammar.
    pub fn asks_for_machine(&self) -> bool {
        self.exercise.answer_kind() == AnswerKind::Machine && !self.is_by_hand()
    }

    /// Whether it asks for a machine, and fingerprints show that this language is right for it.
    pub fn is_answered_by(&self, language: &Language, budget: Budget) -> bool {
        self.asks_for_machine() && self.question.is_answered_by(language, budget)
    }

    /// Whether students start from given machines, so that there is one right result.
    pub fn is_task(&self) -> bool {
        self.settings.task.is_some()
    }

    /// Whether nerode checks nothing of the answer.
    pub fn is_by_hand(&self) -> bool {
        self.settings.is_all_by_hand()
    }

    fn check_answerable(&self) -> Result<(), Message> {
        let rules = &self.question.rules;
        let kind = self.settings.kind;
        let needs_states = rules.kind != kind || rules.require_means;
        if matches!(kind, Kind::Regex | Kind::Grammar) && needs_states {
            return Err(message!(
                "`kind: {}` rules out `minimal`, `require_means` and tasks that build an automaton",
                kind.name()
            ));
        }
        if self.settings.hand_points() > Some(self.settings.points) {
            return Err("the default `by_hand` is more than its `points`".into());
        }
        if rules.max_size.is_some() && (rules.kind != Kind::Regex || rules.extended) {
            return Err("`max_size` is for `kind: regex`, without `extended`".into());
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

/// The same, at the file under `given` that is at fault, if one is.
fn refused(id: &str, settings: &Settings, Refusal { why, given }: Refusal) -> Finding {
    match given.and_then(|number| settings.given.get(number)) {
        Some(statement) => {
            let why = message!("{} cannot be given: {}", quoted(&statement.text), why);
            bad_problem(id, why).at(statement.offset)
        }
        None => bad_problem(id, why),
    }
}

/// `writes` is the reference's sort, if it is a transducer.
fn check_transducer(writes: Option<Writes>, settings: &Settings) -> Result<(), Message> {
    let asked = settings.kind.sort_of_transducer();
    let Some(writes) = writes else {
        return match asked.filter(|_| settings.exercise().needs_machine) {
            Some(asked) => Err(message!(
                "it asks for {}, so its reference must be a file with one",
                asked.in_words()
            )),
            None => Ok(()),
        };
    };
    let for_languages = [
        ("task", settings.task.is_some()),
        ("kind", asked.is_none() && settings.kind != Kind::Any),
        ("ignore", settings.ignore.is_some()),
        ("also", !settings.also.is_empty()),
        ("accepts", !settings.accepts.is_empty()),
        ("rejects", !settings.rejects.is_empty()),
        ("require_means", settings.require_means),
    ];
    match for_languages.iter().find(|(_, is_set)| *is_set) {
        Some((key, _)) => Err(message!(
            "the reference is {}, and this `{}` is for a language",
            writes.in_words(),
            key
        )),
        None => Ok(()),
    }
}

fn check_leeway(leeway: &Leeway, settings: &Settings, alphabet: &Alphabet) -> Result<(), Message> {
    let ignore = leeway.ignore.iter().map(|machine| ("`ignore`", machine));
    let also = leeway.also.iter().map(|machine| ("`also`", machine));
    for (key, machine) in ignore.chain(also) {
        if settings.task.is_some() {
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

/// Whether the reference, or each given machine, keeps to the alphabet.
fn check_machines(
    machines: &[Machine],
    settings: &Settings,
    alphabet: &Alphabet,
) -> Result<(), Refusal> {
    for (number, machine) in machines.iter().enumerate() {
        let is_named = number < settings.given.len();
        let whose = if is_named { "it" } else { "the reference" };
        check_symbols(whose, &machine.reading_only(), alphabet)
            .map_err(|why| Refusal::of_given(number, why))?;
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
fn check_test_words(has: impl Fn(&Word) -> bool, problem: &Problem) -> Result<(), Message> {
    let settings = &problem.settings;
    let verb = |accepted: bool| if accepted { "accepts" } else { "rejects" };
    let lists = [(true, &settings.accepts), (false, &settings.rejects)];
    for (should_accept, listed) in lists {
        let key = verb(should_accept);
        for typed in listed {
            let Some(word) = words::parse(typed, &problem.question.alphabet) else {
                return Err(message!(
                    "{} under `{}` is not a word over the alphabet",
                    quoted(typed),
                    key
                ));
            };
            if has(&word) != should_accept {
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
