//! From an expression to an ε-NFA, by any textbook's method.
//!
//! The answer's moves on symbols are matched with the expression's symbols, so that the same
//! ones can follow each other. States and ε-moves are the student's to choose.

use super::exercise::{Exercise, Solution};
use super::slip::Slip;
use super::{Automaton, Judgement, Kind, Question, Refusal, Setup, Share, Shortfall};
use crate::automata::{
    Alphabet, Budget, Matching, Nfa, Op, Places, Positions, Puzzle, Spent, StateId, SymbolId,
    best_matching, thompson, trim, without_useless_moves,
};
use crate::machine::Machine;
use crate::text::phrase::{counted, ordinal, quoted};
use crate::text::{Code, Finding, Message, message};

pub(super) struct RegexToNfa {
    solution: Nfa,
    /// Of the expression as it is, and then with each `r+` written out as `rr*`, if it has any.
    /// Symbols that no word of the language uses are left out.
    variants: Vec<Positions>,
}

impl Exercise for RegexToNfa {
    type Answer = Automaton;

    fn pose(question: &mut Question, setup: &Setup) -> Result<Self, Refusal> {
        let [given] = question.given_machines()?;
        let refuse = |why| Refusal::of_given(0, why);
        let regex = given.machine.regex.as_ref();
        let regex = regex.ok_or_else(|| refuse("this task needs a regular expression"))?;
        let build = |regex| {
            let why =
                "this task needs an expression without intersection, complement and difference";
            let built = thompson(regex, &question.alphabet).ok_or_else(|| refuse(why))?;
            Ok::<_, Refusal>(built.nfa)
        };
        let solution = build(regex)?;
        let mut variants = vec![Positions::of(&trim(&solution), setup.budget)?];
        if regex.0.contains(&Op::Plus) {
            let longer = build(&regex.without_plus(setup.budget)?)?;
            variants.push(Positions::of(&trim(&longer), setup.budget)?);
        }
        if !matches!(
            question.rules.kind,
            Kind::Any | Kind::EpsilonNfa | Kind::Regex
        ) {
            let why = "`regex-to-nfa` builds an ε-NFA, so it takes no other `kind`";
            return Err(Refusal::because(why));
        }
        question.rules.kind = Kind::EpsilonNfa;
        Ok(Self { solution, variants })
    }

    fn asks_for(&self) -> Message {
        "an ε-NFA with one move for each symbol of the expression".into()
    }

    fn solve(&self, _: &Question, _: Budget) -> Option<Solution> {
        Some(Solution::machine(Machine::numbered(self.solution.clone())))
    }

    fn judge(
        &self,
        answer: &Automaton,
        question: &Question,
        budget: Budget,
    ) -> Result<Judgement, Spent> {
        let mut judgement = answer.judge_language(question, budget)?;
        if !answer.machine.is_plain_automaton() {
            judgement.shortfall = Some(Shortfall::not_carried_out());
            return Ok(judgement);
        }
        let checked = self.check(&answer.machine, &question.alphabet, &mut judgement, budget);
        judgement.unless_wrong(checked)?;
        Ok(judgement)
    }
}

impl RegexToNfa {
    /// Adds the first slip to a judgement of the language.
    fn check(
        &self,
        machine: &Machine,
        alphabet: &Alphabet,
        judgement: &mut Judgement,
        budget: Budget,
    ) -> Result<(), Spent> {
        let mut nfa = machine.nfa.over(alphabet);
        // In a wrong answer, a part may be useless by the very slip that is to be found.
        if judgement.is_right {
            nfa = without_useless_moves(&nfa);
        }
        let answer = Positions::of(&nfa, budget)?;
        let mut tried = Vec::new();
        for expression in &self.variants {
            let symbols = Symbols {
                expression,
                answer: &answer,
            };
            let best = best_matching(&symbols, symbols.in_order(), budget)?;
            tried.push((symbols, best));
        }
        let is_unsure = tried.iter().any(|(_, best)| best.may_miss_faultless);
        let nearest = tried.into_iter().min_by_key(|(_, best)| best.faults);
        let Some((symbols, best)) = nearest.filter(|(_, best)| best.faults > 0) else {
            return Ok(());
        };
        let is_by_states = || {
            self.variants
                .iter()
                .any(|own| has_state_for_each(own, &nfa))
        };
        if judgement.is_right && (is_unsure || is_by_states()) {
            judgement.leave_open(cannot_be_sure(is_unsure));
        } else {
            judgement.shortfall = symbols.shortfall(&best, machine, alphabet);
        }
        Ok(())
    }
}

/// As in Glushkov's construction: no ε-moves, and a state for the start and for each symbol.
fn has_state_for_each(expression: &Positions, answer: &Nfa) -> bool {
    let all = 0..=expression.edge_of_word();
    let leading_in = |after| {
        all.clone()
            .filter(|&own| expression.is_joined(own, after))
            .count()
    };
    let moves: usize = (0..expression.moves.len()).map(leading_in).sum();
    !answer.has_epsilon()
        && answer.edge_count() == moves
        && trim(answer).state_count() == expression.moves.len() + 1
}

fn cannot_be_sure(is_too_large: bool) -> Finding {
    let message = if is_too_large {
        "the language is right, but its moves were not matched with the expression's symbols"
    } else {
        "the language is right, and it seems to have a state, not a move, for each symbol \
         of the expression, as Glushkov's construction does"
    };
    Finding::error(Code::UnclearConstruction, message)
}

/// The expression's symbols, each to be given one of the answer's moves.
struct Symbols<'a> {
    expression: &'a Positions,
    answer: &'a Positions,
}

impl Puzzle for Symbols<'_> {
    fn items(&self) -> usize {
        self.expression.moves.len()
    }

    fn free_places(&self, placed: &Places) -> Vec<usize> {
        let symbol = self.expression.moves[placed.len()].symbol;
        let moves = self.answer.moves.iter();
        let mut is_free: Vec<_> = moves.map(|edge| edge.symbol == symbol).collect();
        for &place in placed.iter().flatten() {
            is_free[place] = false;
        }
        (0..is_free.len()).filter(|&place| is_free[place]).collect()
    }

    fn faults_of_last(&self, placed: &Places) -> usize {
        let last = placed.len() - 1;
        let others = (0..last).chain([self.expression.edge_of_word()]);
        let pairs = others.flat_map(|other| [(other, last), (last, other)]);
        let pairs = pairs.chain([(last, last)]);
        let misjoined = pairs.filter(|&(before, after)| self.is_misjoined(before, after, placed));
        misjoined.count() + usize::from(placed[last].is_none())
    }

    fn faults_of_whole(&self, placed: &Places, _: &mut Budget) -> Result<usize, Spent> {
        let edge = self.expression.edge_of_word();
        let left_over = self.answer.moves.len() - placed.iter().flatten().count();
        Ok(left_over + usize::from(self.is_misjoined(edge, edge, placed)))
    }
}

impl Symbols<'_> {
    /// Each symbol with the first move on it that is left.
    fn in_order(&self) -> Vec<Option<usize>> {
        let mut placed = Vec::new();
        while placed.len() < self.items() {
            placed.push(self.free_places(&placed).first().copied());
        }
        placed
    }

    /// Whether the answer and the expression differ on one symbol coming right after another.
    fn is_misjoined(&self, before: usize, after: usize, placed: &Places) -> bool {
        let place = |symbol: usize| {
            if symbol == self.expression.edge_of_word() {
                Some(self.answer.edge_of_word())
            } else {
                placed[symbol]
            }
        };
        let both = place(before).zip(place(after));
        let is_joined = both.is_some_and(|(before, after)| self.answer.is_joined(before, after));
        is_joined != self.expression.is_joined(before, after)
    }

    fn shortfall(
        &self,
        best: &Matching,
        machine: &Machine,
        alphabet: &Alphabet,
    ) -> Option<Shortfall> {
        let (state, slip) = self
            .wrong_count(alphabet)
            .or_else(|| self.first_wrong_joint(&best.places, machine, alphabet))?;
        let vague = "this is not built from the expression, symbol by symbol";
        let steps = self.items() + self.expression.joint_count();
        Some(Shortfall {
            findings: vec![slip.in_machine(Code::RegexStep, vague, machine, state)],
            share: Share::of_parts(steps.saturating_sub(best.faults), steps, "step"),
        })
    }

    fn wrong_count(&self, alphabet: &Alphabet) -> Option<(Option<StateId>, Slip)> {
        let counts = |id| [self.expression, self.answer].map(|own| moves_on(id, own).count());
        let mut all = alphabet.ids().map(|id| (id, counts(id)));
        let (symbol, [due, found]) = all.find(|(_, [due, found])| due != found)?;
        let symbol = quoted(alphabet.name(symbol));
        let slip = Slip {
            place: message!(
                "it has {} on {}, but the expression has that symbol {}",
                counted(found, "move"),
                symbol,
                counted(due, "time")
            ),
            fix: "each symbol of the expression gets one move, and all other moves are on ε".into(),
        };
        Some((None, slip))
    }

    /// From the start, and then from the left of the expression.
    fn first_wrong_joint(
        &self,
        placed: &Places,
        machine: &Machine,
        alphabet: &Alphabet,
    ) -> Option<(Option<StateId>, Slip)> {
        let edge = self.expression.edge_of_word();
        let befores = [edge].into_iter().chain(0..edge);
        let mut pairs = befores.flat_map(|before| (0..=edge).map(move |after| (before, after)));
        let (before, after) =
            pairs.find(|&(before, after)| self.is_misjoined(before, after, placed))?;
        let own_move = placed.get(before).copied().flatten();
        let state = own_move.map(|place| self.answer.moves[place].to);
        let place = match state {
            _ if before == edge => "it is joined wrongly at the start".into(),
            Some(state) => message!(
                "it is joined wrongly at {}, after {}",
                machine.mention(state),
                self.mention(before, alphabet)
            ),
            None => message!(
                "it is joined wrongly after {}",
                self.mention(before, alphabet)
            ),
        };
        let is_due = self.expression.is_joined(before, after);
        let not = if is_due { "" } else { " not" };
        let fix = if after == edge {
            message!("a word should{} be able to end there", not)
        } else {
            message!(
                "{} should{} be able to come next",
                self.mention(after, alphabet),
                not
            )
        };
        Some((state, Slip { place, fix }))
    }

    /// "the expression's second `1`"
    fn mention(&self, number: usize, alphabet: &Alphabet) -> Message {
        let Some(symbol) = self.expression.moves[number].symbol else {
            return "ε".into();
        };
        let name = quoted(alphabet.name(symbol));
        let alike: Vec<_> = moves_on(symbol, self.expression).collect();
        match alike.iter().position(|&own| own == number) {
            Some(before) if alike.len() > 1 => {
                message!("the expression's {} {}", ordinal(before + 1), name)
            }
            _ => message!("the expression's {}", name),
        }
    }
}

fn moves_on(symbol: SymbolId, positions: &Positions) -> impl Iterator<Item = usize> {
    (0..positions.moves.len()).filter(move |&own| positions.moves[own].symbol == Some(symbol))
}
