//! Every single edit, and then pairs as far as the budget goes. Nearly all fail on a word
//! that is known; the rest are read again as text, and judged.

use super::edits::{self, Change, Supply};
use super::items::{Item, Original, OtherCount, Sign, is_well_formed, typed_symbols};
use super::matching::{LONGEST_WORD, matches};
use crate::automata::{Alphabet, Budget, Regex, Spent, SymbolId, Word};
use crate::notation::{Conventions, expression};

const STEPS_FOR_ONE_EDIT: u64 = 1 << 23;
const STEPS_FOR_TWO_EDITS: u64 = 1 << 21;
const STEPS_OF_A_TRIAL: usize = 1 << 14;
/// Up to so many symbols, every word of two may be a missing alternative.
const FEW_SYMBOLS: usize = 3;

/// A word, and whether it must be accepted.
pub(crate) struct Example {
    pub word: Word,
    pub is_right: bool,
}

/// What the judge says of an edited expression.
pub(crate) enum Trial {
    Right,
    /// With a word that shows it, if one was found.
    Wrong(Option<Example>),
}

/// An expression that has been judged right.
#[derive(Clone, Debug)]
pub(crate) struct Mended {
    pub text: String,
    pub changes: Vec<Change>,
}

/// `alphabet` has the problem's symbols and the expression's. The `examples` are words that
/// the expression gets wrong.
pub(crate) fn mend(
    text: &str,
    conventions: Conventions,
    alphabet: &Alphabet,
    examples: &[Example],
    judge: &dyn Fn(&Regex) -> Trial,
) -> Option<Mended> {
    let original = Original::of(text, conventions, alphabet)?;
    let typed = typed_symbols(alphabet);
    let item = |id: SymbolId| {
        let is_own = conventions.context.has_symbol(alphabet.name(id));
        let typed = typed[id.index()].as_deref().filter(|_| is_own)?;
        Some(Item::new(Sign::Symbols(1 << id.index()), typed))
    };
    let budget = conventions.context.limits.budget();
    let mut search = Search {
        original: &original,
        conventions,
        alphabet,
        examples: Vec::new(),
        judge,
        budget: budget.at_most(STEPS_FOR_ONE_EDIT),
    };
    for example in examples.iter().rev() {
        search.remember(example);
    }
    let missing = search.examples.iter().find(|(_, is_right)| *is_right);
    let missing = missing.and_then(|(word, _)| word.iter().map(|&id| item(id)).collect());
    let counts = original.other_counts();
    let supply = supply(
        &original,
        alphabet.ids().filter_map(item).collect(),
        missing,
        &counts,
    );

    if let Some(mended) = search.with_one_more(&original.items, &supply).ok()? {
        return Some(mended);
    }
    search.budget = budget.at_most(STEPS_FOR_TWO_EDITS);
    let mut edited = Vec::new();
    for first in edits::all(&original.items, &supply) {
        first.apply(&original.items, &mut edited);
        if is_well_formed(&edited)
            && let Some(mut mended) = search.with_one_more(&edited, &supply).ok()?
        {
            mended.changes.insert(0, first.change);
            return Some(mended);
        }
    }
    None
}

/// `missing` is the least word that the expression wrongly rejects.
fn supply<'t>(
    original: &Original<'t>,
    symbols: Vec<Item<'t>>,
    missing: Option<Vec<Item<'t>>>,
    counts: &'t [OtherCount],
) -> Supply<'t> {
    let mut alternatives = vec![vec![original.epsilon]];
    alternatives.extend(symbols.iter().map(|&symbol| vec![symbol]));
    if symbols.len() <= FEW_SYMBOLS {
        for &first in &symbols {
            alternatives.extend(symbols.iter().map(|&second| vec![first, second]));
        }
    }
    alternatives.extend(missing.filter(|word| word.len() > 1));
    Supply {
        union: original.union,
        star: original.star,
        symbols,
        alternatives,
        counts,
    }
}

struct Search<'a, 't> {
    original: &'a Original<'t>,
    conventions: Conventions<'a>,
    alphabet: &'a Alphabet,
    /// The one that refuted the latest candidate comes first.
    examples: Vec<(Vec<SymbolId>, bool)>,
    judge: &'a dyn Fn(&Regex) -> Trial,
    budget: Budget,
}

impl<'t> Search<'_, 't> {
    fn with_one_more(
        &mut self,
        items: &[Item<'t>],
        supply: &Supply<'t>,
    ) -> Result<Option<Mended>, Spent> {
        let mut edited = Vec::new();
        for edit in edits::all(items, supply) {
            self.budget.spend(32 + items.len())?;
            edit.apply(items, &mut edited);
            if is_well_formed(&edited)
                && self.fits_examples(&edited)?
                && let Some(text) = self.text_if_right(&edited)?
            {
                let changes = vec![edit.change];
                return Ok(Some(Mended { text, changes }));
            }
        }
        Ok(None)
    }

    fn fits_examples(&mut self, items: &[Item]) -> Result<bool, Spent> {
        for (at, (word, is_right)) in self.examples.iter().enumerate() {
            if matches(items, word, &mut self.budget)? != *is_right {
                self.examples[..=at].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// It is the text that is judged, so what is shown is what was proved.
    fn text_if_right(&mut self, items: &[Item]) -> Result<Option<String>, Spent> {
        self.budget.spend(STEPS_OF_A_TRIAL)?;
        let text = self.original.text_of(items);
        let Ok(reading) = expression::read(&text, self.conventions) else {
            return Ok(None);
        };
        match (self.judge)(&reading.regex) {
            Trial::Right => return Ok(Some(text)),
            Trial::Wrong(Some(example)) => self.remember(&example),
            Trial::Wrong(None) => {}
        }
        Ok(None)
    }

    fn remember(&mut self, Example { word, is_right }: &Example) {
        let ids: Option<Vec<_>> = word
            .iter()
            .map(|symbol| self.alphabet.find(symbol))
            .collect();
        if let Some(ids) = ids.filter(|ids| ids.len() <= LONGEST_WORD) {
            self.examples.insert(0, (ids, *is_right));
        }
    }
}
