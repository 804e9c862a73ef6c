//! A quick test of edited items on one word, which builds no automaton. A set of places in
//! the word is a number with a bit for each.

use super::items::{Item, Sign, closing};
use crate::automata::{Budget, Spent, SymbolId};
use crate::notation::expression::tree::Times;

pub(super) const LONGEST_WORD: usize = 63;

/// Whether the items match the whole word.
pub(super) fn matches(
    items: &[Item],
    word: &[SymbolId],
    budget: &mut Budget,
) -> Result<bool, Spent> {
    let ends = Matching { word, budget }.alternatives(items, 1)?;
    Ok(ends >> word.len() & 1 == 1)
}

struct Matching<'a> {
    word: &'a [SymbolId],
    budget: &'a mut Budget,
}

impl Matching<'_> {
    /// The places at which a match ends that starts at one of these.
    fn alternatives(&mut self, items: &[Item], starts: u64) -> Result<u64, Spent> {
        self.budget.spend(items.len())?;
        let (mut ends, mut here, mut at) = (0, starts, 0);
        while let Some(item) = items.get(at) {
            let mut last = at;
            match item.sign {
                Sign::Union => {
                    ends |= std::mem::replace(&mut here, starts);
                    at += 1;
                    continue;
                }
                Sign::Open => last = closing(items, at),
                _ => {}
            }
            while matches!(
                items.get(last + 1),
                Some(Item {
                    sign: Sign::Repeat(_),
                    ..
                })
            ) {
                last += 1;
            }
            here = self.factor(&items[at..=last], here)?;
            at = last + 1;
        }
        Ok(ends | here)
    }

    /// An operand with the repeats after it.
    fn factor(&mut self, items: &[Item], starts: u64) -> Result<u64, Spent> {
        let Some((last, before)) = items.split_last().filter(|_| starts != 0) else {
            return Ok(0);
        };
        match last.sign {
            Sign::Repeat(times) => self.repeated(before, times, starts),
            Sign::Close => self.alternatives(before.get(1..).unwrap_or_default(), starts),
            Sign::Symbols(symbols) => {
                let fits =
                    |(place, symbol): (usize, &SymbolId)| (symbols >> symbol.index() & 1) << place;
                let places: u64 = self.word.iter().enumerate().map(fits).sum();
                Ok((starts & places) << 1)
            }
            _ => Ok(starts),
        }
    }

    fn repeated(&mut self, operand: &[Item], times: Times, starts: u64) -> Result<u64, Spent> {
        let (least, most) = match times {
            Times::Any => (0, None),
            Times::OneOrMore => (1, None),
            Times::AtMostOnce => (0, Some(1)),
            Times::Counted { least, most } => (least, most),
        };
        let mut new = starts;
        for _ in 0..least {
            self.budget.spend(1)?;
            new = self.factor(operand, new)?;
        }
        let mut ends = new;
        for _ in least..most.unwrap_or(usize::MAX) {
            self.budget.spend(1)?;
            new = self.factor(operand, new)? & !ends;
            if new == 0 {
                break;
            }
            ends |= new;
        }
        Ok(ends)
    }
}
