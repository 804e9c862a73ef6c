//! Whether an answer that is wrong as it was read would be right in another ordinary
//! reading. The reference never chooses the reading, but it may show that a person must.

use crate::automata::{Budget, Language, Nfa, accepts, least_difference, useful};
use crate::documents::{Pick, read_machine};
use crate::exercises::{Judgement, Question};
use crate::machine::Machine;
use crate::notation::{Flips, Fork};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Limit, Limits, Message, Piece, Severity, message};

/// Four doubts in every combination. Together they have the budget of one reading.
const MOST_READINGS: usize = 16;

/// What the other readings of a wrong answer come to.
pub(super) enum OtherReading {
    NoneIsRight,
    /// One is right, and the author may have meant it.
    MayBeMeant(Finding),
    /// One is right, but the assignment or the format rules it out.
    RuledOut(Finding),
}

/// Reads the piece again with its doubts decided in other ways, the fewest first.
pub(super) fn search(
    piece: &Piece,
    machine: &Machine,
    judgement: &Judgement,
    question: &Question,
    limits: &Limits,
) -> OtherReading {
    if machine.forks.is_empty() {
        return OtherReading::NoneIsRight;
    }
    let steps = limits.get(Limit::Steps) / MOST_READINGS as u64;
    let limits = limits.clone().with(Limit::Steps, steps);
    let mut found = OtherReading::NoneIsRight;
    let mut readings = vec![Flips::default()];
    add_neighbours(&mut readings, Flips::default(), machine);
    let mut next = 1;
    while let Some(&flips) = readings.get(next).filter(|_| next <= MOST_READINGS) {
        next += 1;
        let mut context = question.context(&limits);
        context.flips = flips;
        let Ok(other) = read_machine(piece, Pick::Only, context) else {
            continue;
        };
        add_neighbours(&mut readings, flips, &other);
        if !may_be_right(&other.nfa, judgement, question, limits.budget()) {
            continue;
        }
        let changed: Vec<_> = other
            .forks
            .iter()
            .filter(|fork| flips.has(fork.doubt))
            .collect();
        match changed.iter().find(|fork| fork.is_settled) {
            Some(fork) => found = OtherReading::RuledOut(ruled_out(fork)),
            None => return OtherReading::MayBeMeant(both_readings(machine, &other, &changed)),
        }
    }
    found
}

/// Something in a faulty answer that was not understood, and may be the cause of the fault.
pub(super) fn gap(
    machine: &Machine,
    judgement: &Judgement,
    question: &Question,
) -> Option<Finding> {
    let labels_matter = judgement.is_right || has_useful_foreign_move(&machine.nfa, question);
    let may_be_cause = |finding: &&Finding| match finding.code {
        Code::UnclearLabel => labels_matter,
        code => code.needs_a_person(),
    };
    let gap = machine.findings.iter().find(may_be_cause)?;
    Some(gap.clone().with_severity(Severity::Error))
}

/// A label that is not understood is read as a foreign symbol. If no accepted word passes
/// along such a move, then what it means cannot change the language.
fn has_useful_foreign_move(nfa: &Nfa, question: &Question) -> bool {
    let is_useful = useful(nfa);
    let is_foreign = |symbol| !question.alphabet.contains(nfa.alphabet().name(symbol));
    let mut moves = nfa
        .edges()
        .filter(|edge| edge.symbol.is_some_and(is_foreign));
    moves.any(|edge| is_useful[edge.from.index()] && is_useful[edge.to.index()])
}

/// Adds the readings that differ from `flips` in one more of the machine's doubts.
fn add_neighbours(readings: &mut Vec<Flips>, flips: Flips, machine: &Machine) {
    for fork in &machine.forks {
        let neighbour = flips.toggled(fork.doubt);
        if !readings.contains(&neighbour) {
            readings.push(neighbour);
        }
    }
}

/// False only if it is proved wrong. The known counterexamples do that for most.
fn may_be_right(nfa: &Nfa, plain: &Judgement, question: &Question, budget: Budget) -> bool {
    let accepts_too_much = plain.wrongly_accepted.iter().any(|word| accepts(nfa, word));
    let repeats_mistake =
        accepts_too_much || !plain.wrongly_rejected.iter().all(|word| accepts(nfa, word));
    // In another reading of the question, the same words may be no mistake.
    if repeats_mistake && question.readings().len() <= 1 {
        return false;
    }
    match question.reference() {
        Some(reference) if !question.has_leeway() => !matches!(
            least_difference(nfa, &reference.language.nfa, budget),
            Ok(Some(_))
        ),
        _ => {
            let language = Language::new(nfa.clone(), budget);
            language.fingerprint.is_none() || question.is_answered_by(&language, budget)
        }
    }
}

/// `changed` are the forks of the `other` reading that were decided against the plain one.
fn both_readings(plain: &Machine, other: &Machine, changed: &[&Fork]) -> Finding {
    let describe = |reading: fn(&Fork) -> Message, machine: &Machine| {
        let of_fork =
            |fork: &&Fork| message!("{} read {}", quoted(&fork.site.typed), reading(fork));
        let mut choices = Message::joined(changed.iter().map(of_fork), " and ");
        if let Some(text) = &machine.plainly_written {
            choices.push(message!(" (that is, `{}`)", text));
        }
        choices
    };
    let message = message!(
        "the answer can be read in two ways: it is wrong with {}, and right with {}",
        describe(Fork::not_taken, plain),
        describe(Fork::taken, other)
    );
    let error = Finding::error(Code::OtherReading, message);
    match changed.first() {
        Some(fork) => other.locate_on(fork.site.span, error.help(fork.doubt.wording().advice)),
        None => error,
    }
}

fn ruled_out(fork: &Fork) -> Finding {
    let message = message!(
        "it would be right with {} read {}, but here it is read {}",
        quoted(&fork.site.typed),
        fork.taken(),
        fork.not_taken()
    );
    Finding::hint(Code::OtherPlus, message).help("write union as `|`, and one or more as `aa*`")
}
