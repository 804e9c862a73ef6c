//! What a problem asks beyond the language. Each breach names its states and symbols.

use super::Finding;
use crate::assignment::{Feedback, Kind, Problem};
use crate::automata::{
    Budget, Spent, StateId, equivalence_classes, reachable, subset_construction,
};
use crate::formats::phrase::{counted, listed, quoted};
use crate::formats::{Diagnostic, Form, Machine};

/// More breaches of one rule are only counted.
const NAMED_BREACHES: usize = 5;

/// One rule that is broken, in one or more places.
pub(super) type Breach = Vec<Diagnostic>;

/// A state, if the breach has one, and what is wrong.
type Fault = (Option<StateId>, String);

pub(super) fn breach(
    code: &'static str,
    machine: &Machine,
    mut faults: impl Iterator<Item = Fault>,
) -> Option<Breach> {
    let located = |(state, message): Fault| {
        let error = Diagnostic::error(code, message);
        match state {
            Some(state) => machine.locate(state, error),
            None => error,
        }
    };
    let mut breach: Breach = faults.by_ref().take(NAMED_BREACHES).map(located).collect();
    if faults.next().is_some() {
        breach.push(Diagnostic::error(code, "there are more places like these"));
    }
    Some(breach).filter(|breach| !breach.is_empty())
}

/// Which states to merge is the solution, so the lowest level hides it.
pub(super) fn finding(breach: Diagnostic) -> Finding {
    if breach.code != "minimal" {
        return breach.into();
    }
    let vague = Diagnostic {
        severity: breach.severity,
        ..Diagnostic::error(breach.code, "the DFA is not minimal")
    };
    Finding::from(vague).sharpened(Feedback::Counterexample, breach)
}

pub(super) fn kind(machine: &Machine, problem: &Problem) -> Option<Breach> {
    let kind = problem.settings.needed_kind();
    let asked = match kind {
        Kind::Any => return None,
        Kind::Dfa => "a DFA",
        Kind::Nfa => "an NFA without ε-moves",
        Kind::EpsilonNfa => "an automaton",
        Kind::Regex => "a regular expression",
    };
    let found = match machine.form {
        Form::Regex(_) if kind == Kind::Regex => return None,
        Form::Regex(_) => "a regular expression",
        Form::Grammar => "a grammar",
        Form::Automaton if kind == Kind::Regex => "an automaton",
        Form::Automaton => {
            let faults = long_labels(machine)
                .chain(epsilon_moves(machine).filter(|_| kind != Kind::EpsilonNfa));
            let not_dfa = choices(machine)
                .chain(missing_moves(machine, problem))
                .take(if kind == Kind::Dfa { usize::MAX } else { 0 });
            let mut breach = breach("kind", machine, faults.chain(not_dfa))?;
            breach[0].message = format!("the problem asks for {asked}, but {}", breach[0].message);
            return Some(breach);
        }
    };
    Some(vec![Diagnostic::error(
        "kind",
        format!("the problem asks for {asked}, but this is {found}"),
    )])
}

fn long_labels(machine: &Machine) -> impl Iterator<Item = Fault> {
    machine.long_edges.iter().map(|edge| {
        (
            Some(edge.from),
            format!(
                "{} reads {} in one move, not one symbol",
                machine.short_name(edge.from),
                quoted(&edge.label)
            ),
        )
    })
}

fn epsilon_moves(machine: &Machine) -> impl Iterator<Item = Fault> {
    machine.named().filter_map(|state| {
        let targets = listed(
            machine
                .nfa
                .targets(state, None)
                .filter(|&to| machine.is_named(to))
                .map(|to| machine.short_name(to)),
        );
        (!targets.is_empty()).then(|| {
            (
                Some(state),
                format!("{} has an ε-move to {targets}", machine.short_name(state)),
            )
        })
    })
}

fn choices(machine: &Machine) -> impl Iterator<Item = Fault> {
    let nfa = &machine.nfa;
    let starts = nfa.starts().get(1).map(|&second| {
        (
            Some(second),
            format!(
                "{} are all start states",
                listed(nfa.starts().iter().map(|&state| machine.short_name(state)))
            ),
        )
    });
    let forks = machine.named().flat_map(move |state| {
        let on_one_symbol = nfa
            .moves(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
            .filter(|moves| moves.len() > 1);
        on_one_symbol.filter_map(move |moves| {
            let (symbol, targets) = (
                quoted(nfa.alphabet().name(moves[0].symbol?)),
                listed(moves.iter().map(|step| machine.short_name(step.to))),
            );
            Some((
                Some(state),
                format!(
                    "{} has {} on {symbol}, to {targets}",
                    machine.short_name(state),
                    counted(moves.len(), "move")
                ),
            ))
        })
    });
    starts.into_iter().chain(forks)
}

fn missing_moves(machine: &Machine, problem: &Problem) -> impl Iterator<Item = Fault> {
    let ids = problem.alphabet.ids_in(machine.nfa.alphabet());
    machine
        .named()
        .filter(|_| problem.settings.needs_every_move())
        .filter_map(move |state| {
            let has_move = |id| machine.nfa.targets(state, Some(id)).next().is_some();
            let missing = listed(
                problem
                    .alphabet
                    .symbols()
                    .iter()
                    .zip(&ids)
                    .filter(|(_, id)| !id.is_some_and(has_move))
                    .map(|(symbol, _)| quoted(symbol)),
            );
            (!missing.is_empty()).then(|| {
                (
                    Some(state),
                    format!("{} has no move on {missing}", machine.short_name(state)),
                )
            })
        })
}

pub(super) fn size(machine: &Machine, problem: &Problem) -> Option<Breach> {
    let most = problem.settings.max_states?;
    let (count, hidden) = (
        machine.nfa.state_count(),
        machine.nfa.state_count() - machine.named_states,
    );
    let message = match machine.form {
        // An expression or a grammar would otherwise be a way around the limit.
        Form::Regex(_) if problem.settings.kind == Kind::Regex => return None,
        Form::Regex(_) => {
            format!(
                "the problem asks for at most {}, but this is a regular expression",
                counted(most, "state")
            )
        }
        _ if count <= most => return None,
        _ if hidden > 0 => {
            format!(
                "there are {count} states, counting {hidden} inside long labels, but at most {most} are allowed"
            )
        }
        _ => format!("there are {count} states, but at most {most} are allowed"),
    };
    Some(vec![Diagnostic::error("max-states", message)])
}

/// A machine that is no DFA breaks the rule on its kind instead.
pub(super) fn minimality(
    machine: &Machine,
    problem: &Problem,
    budget: Budget,
) -> Result<Option<Breach>, Spent> {
    if !problem.settings.needs_minimal()
        || machine.form != Form::Automaton
        || !machine.nfa.is_deterministic()
    {
        return Ok(None);
    }
    let subsets = subset_construction(&machine.nfa, budget)?;
    let mut classes = vec![Vec::new(); subsets.dfa.state_count()];
    for (state, class) in subsets.dfa.states().zip(equivalence_classes(&subsets.dfa)) {
        classes[class.index()].extend(
            subsets
                .set(state)
                .iter()
                .filter(|&&own| machine.is_named(own)),
        );
    }
    let alike = classes
        .iter_mut()
        .filter(|class| class.len() > 1)
        .map(|class| {
            class.sort_unstable();
            (
                Some(class[1]),
                format!(
                    "{} cannot be told apart by any word",
                    listed(class.iter().map(|&state| machine.short_name(state)))
                ),
            )
        });
    let reached = reachable(&machine.nfa);
    let lost = machine
        .named()
        .filter(|state| !reached[state.index()])
        .map(|state| {
            (
                Some(state),
                format!("{} is never reached", machine.short_name(state)),
            )
        });
    let mut breach = breach("minimal", machine, alike.chain(lost));
    breach
        .iter_mut()
        .for_each(|breach| breach[0].message.insert_str(0, "the DFA is not minimal: "));
    Ok(breach)
}

/// Costs nothing by itself, though it is usually why an answer is wrong.
pub(super) fn alphabet_warning(machine: &Machine, problem: &Problem) -> Option<Diagnostic> {
    let nfa = &machine.nfa;
    if nfa.alphabet() == &problem.alphabet {
        return None;
    }
    let outside: Vec<_> = nfa
        .used_symbols()
        .into_iter()
        .filter(|&id| !problem.alphabet.contains(nfa.alphabet().name(id)))
        .collect();
    let first = nfa
        .edges()
        .find(|edge| edge.symbol.is_some() && edge.symbol == outside.first().copied())?;
    let (symbols, verb) = (
        listed(outside.iter().map(|&id| quoted(nfa.alphabet().name(id)))),
        if outside.len() == 1 { "is" } else { "are" },
    );
    let warning = Diagnostic::warning(
        "outside-alphabet",
        format!("{symbols} {verb} not in the problem's alphabet"),
    );
    if outside
        .iter()
        .any(|&id| ["e", "E", "∈", "!", "_"].contains(&&**nfa.alphabet().name(id)))
    {
        return Some(machine.locate(
            first.from,
            warning.advice("the empty word is written ε or eps"),
        ));
    }
    Some(machine.locate(
        first.from,
        warning.help(format!(
            "the alphabet is {}",
            listed(problem.alphabet.symbols().iter().map(|symbol| quoted(symbol)))
        )),
    ))
}
