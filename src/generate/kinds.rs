//! The table of the kinds of problem, and how each is drawn.

use super::conditions::Stated;
use super::dice::Dice;
use super::draft::{BUDGET, Draft};
use super::machines::{minimal_dfa, named, nfa, regex, with_one_change, with_twins};
use crate::automata::{
    Combination, Regex, SideBySide, canonical, epsilon_closure, least_difference, reachable,
    separating_suffix, subset_construction, trace,
};
use crate::exercises::Operation;
use crate::notation::expression;
use crate::text::phrase::spelt;
use crate::text::{Choice, yaml};

/// What the size of a problem counts, and where.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    pub unit: &'static str,
    pub place: &'static str,
}

const OF_MINIMAL_DFA: Measure = states_in("its minimal DFA");
const OF_SOLUTION: Measure = states_in("its solution");
const OF_GIVEN: Measure = states_in("its machine");
const OF_EXPRESSION: Measure = Measure {
    unit: "symbol",
    place: "its expression",
};

const fn states_in(place: &'static str) -> Measure {
    Measure {
        unit: "state",
        place,
    }
}

const KINDS: &[Kind] = &[
    Kind::language("dfa", |dice, size| language(dice, size, "a DFA")),
    Kind::language("nfa", |dice, size| {
        language(dice, size, "an NFA without ε-moves")
    }),
    Kind::language("regex", |dice, size| {
        language(dice, size, "a regular expression")
    }),
    Kind::task("subset-construction", OF_SOLUTION, subsets),
    Kind::task("remove-epsilon", OF_SOLUTION, remove_epsilon),
    Kind::task("minimize", OF_SOLUTION, minimize),
    Kind::task("classes", OF_MINIMAL_DFA, classes),
    Kind::task("product", OF_SOLUTION, product),
    Kind::task("combine", OF_SOLUTION, combine),
    Kind::task("regex-to-nfa", OF_EXPRESSION, regex_to_nfa),
    Kind::task("words", OF_MINIMAL_DFA, words),
    Kind::task("trace", OF_GIVEN, trace_of_word),
    Kind::task("closure", OF_GIVEN, closure),
    Kind::task("distinguish", OF_MINIMAL_DFA, distinguish),
    Kind::task("separate", OF_MINIMAL_DFA, separate),
];

/// It aims at a size, and gives `None` for a draw that is no good.
type Draw = fn(&mut Dice, usize) -> Option<Draft>;

/// A row of the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kind {
    name: &'static str,
    /// The setting that has its name as the value.
    pub(super) key: &'static str,
    /// What its size counts.
    pub(super) measure: Measure,
    pub(super) draw: Draw,
}

impl Kind {
    const fn language(name: &'static str, draw: Draw) -> Self {
        Self {
            key: "kind",
            ..Self::task(name, OF_MINIMAL_DFA, draw)
        }
    }

    const fn task(name: &'static str, measure: Measure, draw: Draw) -> Self {
        Self {
            name,
            key: "task",
            measure,
            draw,
        }
    }
}

impl Choice for Kind {
    fn all() -> impl Iterator<Item = Self> {
        KINDS.iter().copied()
    }

    fn name(self) -> &'static str {
        self.name
    }
}

fn language(dice: &mut Dice, size: usize, asked: &str) -> Option<Draft> {
    Stated::draw(dice, size)?.draft(|words| format!("Give {asked} for {words}."))
}

fn classes(dice: &mut Dice, size: usize) -> Option<Draft> {
    let ask =
        |words: &str| format!("Let L be {words}. Give one word for each Myhill–Nerode class of L.");
    Stated::draw(dice, size)?.draft(ask)
}

fn distinguish(dice: &mut Dice, size: usize) -> Option<Draft> {
    let stated = Stated::draw(dice, size)?;
    let words = [dice.word(1..=3), dice.word(2..=4)];
    let [x, y] = words
        .each_ref()
        .map(|word| stated.minimal.state_after(word));
    let is_fair = match separating_suffix(&stated.minimal, x?, y?) {
        Some(suffix) => !suffix.is_empty(),
        None => words[0] != words[1] && dice.one_in(6),
    };
    let [x, y] = words.map(|word| spelt(&word));
    let ask = |words: &str| {
        format!(
            "Let L be {words}. Give a suffix that tells {x} and {y} apart, \
             or say that they are equivalent."
        )
    };
    let mut draft = stated.draft(ask).filter(|_| is_fair)?;
    let both = format!("[{}, {}]", yaml::string(&x), yaml::string(&y));
    draft.settings.push(("words", both));
    Some(draft)
}

fn subsets(dice: &mut Dice, size: usize) -> Option<Draft> {
    let states = dice
        .within(2..=size.ilog2() as usize + 3 + size / 8)
        .max(size.min(3));
    let epsilon_moves = dice.below(2);
    let given = nfa(dice, states, epsilon_moves).filter(|own| !own.is_deterministic())?;
    let sets = subset_construction(&given, BUDGET).ok()?.dfa.state_count();
    let prompt = "Apply the subset construction to the given NFA. Name each state by its set.";
    Draft::new(sets, prompt).giving(named('q', given))
}

fn remove_epsilon(dice: &mut Dice, size: usize) -> Option<Draft> {
    let prompt = "Remove the ε-moves of the given NFA, and keep its states.";
    Draft::new(size, prompt).giving(named('q', nfa(dice, size, size.div_ceil(2))?))
}

fn closure(dice: &mut Dice, size: usize) -> Option<Draft> {
    let given = nfa(dice, size, size)?;
    let is_indirect =
        |state| epsilon_closure(&given, &[state]).len() > 1 + given.targets(state, None).count();
    let has_chain = given.states().any(is_indirect);
    let prompt = "Give the ε-closure of each state of the given NFA.";
    Draft::new(size, prompt)
        .giving(named('q', given))
        .filter(|_| has_chain)
}

fn trace_of_word(dice: &mut Dice, size: usize) -> Option<Draft> {
    let epsilon_moves = dice.below(2);
    let given = nfa(dice, size, epsilon_moves)?;
    let word = dice.word(4..=6);
    let sets: Vec<_> = trace(&given, &word).collect();
    if sets.iter().any(Vec::is_empty) || sets.iter().all(|set| set.len() == 1) {
        return None;
    }
    let word = spelt(&word);
    let prompt = format!(
        "List the sets of states that the given NFA is in on the word {word}: at the start, \
         and after each symbol."
    );
    let mut draft = Draft::new(size, prompt).giving(named('q', given))?;
    draft.settings.push(("word", yaml::string(&word)));
    Some(draft)
}

fn minimize(dice: &mut Dice, size: usize) -> Option<Draft> {
    let minimal = minimal_dfa(dice, size)?;
    Draft::new(size, "Minimize the given DFA.").giving(named('q', with_twins(dice, &minimal)?))
}

fn separate(dice: &mut Dice, size: usize) -> Option<Draft> {
    let first = minimal_dfa(dice, size)?;
    let mut second = with_twins(dice, &first)?;
    if !dice.one_in(12) {
        second = with_one_change(dice, &second);
        let (least, _) = least_difference(&first, &second, BUDGET).ok()??;
        if least.len() < size.min(3) || reachable(&second).contains(&false) {
            return None;
        }
    }
    let prompt =
        "Give a word that only one of the two DFAs accepts, or say that they are equivalent.";
    Draft::new(size, prompt)
        .giving(named('p', first))?
        .giving(named('q', second))
}

fn product(dice: &mut Dice, size: usize) -> Option<Draft> {
    let operation = dice.pick(&[
        Operation::Intersection,
        Operation::Union,
        Operation::Difference,
    ]);
    let [first, second] = [size.isqrt() + 1, size / 2 + 1].map(|most| {
        let states = dice.within(2..=most);
        minimal_dfa(dice, states)
    });
    let (first, second) = (first?, second?);
    let both = SideBySide {
        machines: [&first, &second],
        accepts: operation.on_pairs()?,
    };
    let solution = both.reachable(BUDGET).ok()?.dfa.to_nfa();
    let wanted = match operation {
        Operation::Difference => "the first accepts and the second does not",
        Operation::Union => "at least one of them accepts",
        _ => "both accept",
    };
    let prompt = format!(
        "Build the product of the two DFAs, for the words that {wanted}. \
         Name each state by its pair."
    );
    let draft = Draft::new(solution.state_count(), prompt).with("operation", operation.name());
    let draft = draft
        .giving(named('p', first))?
        .giving(named('q', second))?;
    draft.about(&solution).filter(has_no_language_twice)
}

fn combine(dice: &mut Dice, size: usize) -> Option<Draft> {
    use Operation::{Concatenation, Reverse, Star, Union};
    let (operation, wanted) = dice.pick(&[
        (Union, "the union of the two NFAs' languages"),
        (
            Concatenation,
            "the concatenation of the two NFAs' languages",
        ),
        (Star, "the star of the given NFA's language"),
        (Reverse, "the reversal of the given NFA's language"),
    ]);
    let combination = operation.on_nfas()?;
    let mut left = size - usize::from(combination != Combination::Concatenation);
    let mut given = Vec::new();
    for later in (0..combination.arity()).rev() {
        let states = if later == 0 {
            left
        } else {
            dice.within(2..=left.saturating_sub(2))
        };
        left = left.checked_sub(states).filter(|_| states >= 2)?;
        given.push(nfa(dice, states, 0)?);
    }
    let solution = combination.apply(&given.iter().collect::<Vec<_>>()).whole;
    let prompt = format!("Build an NFA for {wanted}. Keep the given states.");
    let mut draft = Draft::new(size, prompt).with("operation", operation.name());
    for (letter, nfa) in ['p', 'q'].into_iter().zip(given) {
        draft = draft.giving(named(letter, nfa))?;
    }
    draft.about(&solution).filter(has_no_language_twice)
}

fn has_no_language_twice(draft: &Draft) -> bool {
    let all = &draft.languages;
    (1..all.len()).all(|at| !all[..at].contains(&all[at]))
}

fn regex_to_nfa(dice: &mut Dice, size: usize) -> Option<Draft> {
    let ask =
        |text: &str| format!("Convert {text} to an ε-NFA, with one move for each of its symbols.");
    about_expression(regex(dice, size)?, dice, size, ask)
}

fn words(dice: &mut Dice, size: usize) -> Option<Draft> {
    let symbols = dice.within(3..=size + 3);
    let regex = regex(dice, symbols)?;
    let minimal = canonical(&regex.to_nfa().over(dice.alphabet), BUDGET).ok()?;
    let ask = |text: &str| {
        format!("Give two words that are in the language of {text}, and two that are not.")
    };
    about_expression(regex, dice, minimal.state_count(), ask)
}

fn about_expression(
    regex: Regex,
    dice: &Dice,
    size: usize,
    ask: impl Fn(&str) -> String,
) -> Option<Draft> {
    let nfa = regex.to_nfa().over(dice.alphabet);
    let text = expression::write(regex).ok()?;
    Draft::new(size, ask(&text))
        .with("regex", &text)
        .about(&nfa)
}
