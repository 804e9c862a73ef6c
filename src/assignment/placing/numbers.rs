//! Which problem has the numbers of some headings: `q2b` for "Problem 2" and "(b)".

use crate::documents::{Heading, Naming};
use crate::text::numbering::ordinals;

/// The problems that fit best, and how many numbers their ids have.
pub(super) struct Fit {
    pub problems: Vec<usize>,
    pub length: usize,
}

/// The longest ids that the headings' numbers start with. `ids` has each problem's numbers.
pub(super) fn fit(headings: &[&Heading], ids: &[Vec<&str>]) -> Option<Fit> {
    let all = numbers_of(headings, |_| true);
    // "Problem 1", a subsection, and "(b)" is 1b. So is "Problem 1" and "1b".
    let is_telling = |at: usize| {
        let heading = headings[at];
        at == 0
            || at + 1 == headings.len()
            || heading.naming > Naming::Counted && heading.numbers != headings[0].numbers
    };
    let telling = numbers_of(headings, is_telling);
    let is_problem = headings.first()?.naming == Naming::Problem;
    // Where the staff count 1, 2, a list may count a, b.
    let is_in_same_place = |at: usize, typed: &str, wanted: &str| {
        let is_alike = || ordinals(typed).any(|own| ordinals(wanted).any(|other| own == other));
        typed == wanted || (at > 0 || is_problem) && is_alike()
    };
    let is_same = |_, typed: &str, wanted: &str| typed == wanted;
    // Of those that are equally long, the last counts.
    let fits = [
        longest(&telling, ids, is_in_same_place),
        longest(&all, ids, is_in_same_place),
        longest(&telling, ids, is_same),
        longest(&all, ids, is_same),
    ];
    fits.into_iter().flatten().max_by_key(|fit| fit.length)
}

/// The numbers of the headings that are kept, in a row. Under "1", "1.3" adds only the 3.
fn numbers_of<'h>(headings: &[&'h Heading], is_kept: impl Fn(usize) -> bool) -> Vec<&'h String> {
    let mut numbers = Vec::new();
    for (_, heading) in headings.iter().enumerate().filter(|&(at, _)| is_kept(at)) {
        let own: Vec<_> = heading.numbers.iter().collect();
        if own.len() > numbers.len() && own.starts_with(&numbers) {
            numbers.clear();
        }
        numbers.extend(own);
    }
    numbers
}

fn longest(
    numbers: &[&String],
    ids: &[Vec<&str>],
    agree: impl Fn(usize, &str, &str) -> bool,
) -> Option<Fit> {
    let fits = |id: &[&str]| {
        let mut pairs = numbers.iter().zip(id).enumerate();
        (1..=numbers.len()).contains(&id.len())
            && pairs.all(|(at, (typed, wanted))| agree(at, typed, wanted))
    };
    let mut problems: Vec<_> = (0..ids.len())
        .filter(|&problem| fits(&ids[problem]))
        .collect();
    let length = problems.iter().map(|&problem| ids[problem].len()).max()?;
    problems.retain(|&problem| ids[problem].len() == length);
    Some(Fit { problems, length })
}
