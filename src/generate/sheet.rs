//! A whole assignment: its problems, and the files that hold them.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::dice::Dice;
use super::draft::Draft;
use super::kinds::Kind;
use crate::automata::{Alphabet, Fingerprint};
use crate::formats::write_yaml;
use crate::text::phrase::counted;
use crate::text::{Choice, Code, Finding, message, yaml};

/// So many draws are made for one problem. At first they must hit one size in the range, so
/// that the small sizes do not crowd out the large.
const MOST_DRAWS: usize = 20_000;
const DRAWS_FOR_ONE_SIZE: usize = 500;

/// What is asked for.
pub(crate) struct Order {
    pub seed: u64,
    pub problems: usize,
    pub sizes: RangeInclusive<usize>,
    /// It has at least one symbol.
    pub alphabet: Alphabet,
    /// They take turns. There is at least one.
    pub kinds: Vec<Kind>,
}

/// Each path within the references' folder, with its text.
pub(crate) fn files(order: &Order) -> Result<Vec<(String, String)>, Finding> {
    let mut dice = Dice::new(order.seed, &order.alphabet);
    let mut used = BTreeSet::new();
    let mut files = Vec::new();
    let mut text = opening(order);
    for (number, &kind) in (1..=order.problems).zip(order.kinds.iter().cycle()) {
        let draft =
            draw(kind, order, &used, &mut dice).ok_or_else(|| none_found(kind, number, order))?;
        used.extend(draft.languages);
        text += &format!(
            "  q{number}:\n    prompt: {}\n",
            yaml::string(&draft.prompt)
        );
        text += &format!("    {}: {}\n", kind.key, kind.name());
        for (key, value) in draft.settings {
            text += &format!("    {key}: {value}\n");
        }
        let endings: &[_] = if draft.given.len() > 1 {
            &["-first", "-second"]
        } else {
            &[""]
        };
        let mut paths = Vec::new();
        for (machine, ending) in draft.given.iter().zip(endings) {
            let path = format!("given/q{number}{ending}.yaml");
            files.push((path.clone(), write_yaml(machine)));
            paths.push(path);
        }
        if !paths.is_empty() {
            text += &format!("    given: [{}]\n", paths.join(", "));
        }
    }
    files.push(("assignment.yaml".to_owned(), text));
    Ok(files)
}

fn draw(kind: Kind, order: &Order, used: &BTreeSet<Fingerprint>, dice: &mut Dice) -> Option<Draft> {
    let mut wanted = dice.within(order.sizes.clone());
    for drawn in 0..MOST_DRAWS {
        if drawn % DRAWS_FOR_ONE_SIZE == DRAWS_FOR_ONE_SIZE - 1 {
            wanted = dice.within(order.sizes.clone());
        }
        let Some(draft) = (kind.draw)(dice, wanted) else {
            continue;
        };
        let fits = draft.size == wanted
            || drawn >= DRAWS_FOR_ONE_SIZE && order.sizes.contains(&draft.size);
        if fits && !draft.languages.iter().any(|own| used.contains(own)) {
            return Some(draft);
        }
    }
    None
}

/// The seed is not in the title, since with it a student could make the solutions.
fn opening(order: &Order) -> String {
    let symbols = order.alphabet.symbols();
    let kinds: Vec<_> = order.kinds.iter().map(|kind| kind.name()).collect();
    let listed: Vec<_> = symbols.iter().map(|symbol| yaml::scalar(symbol)).collect();
    format!(
        "# nerode generate --seed {} --problems {} --states {}-{} --alphabet {} --kinds {}\n\
         title: Practice problems\n\
         defaults:\n  alphabet: [{}]\n  points: 10\n  credit: partial\n\
         problems:\n",
        order.seed,
        order.problems,
        order.sizes.start(),
        order.sizes.end(),
        symbols.join(","),
        kinds.join(","),
        listed.join(", ")
    )
}

fn none_found(kind: Kind, number: usize, order: &Order) -> Finding {
    let (least, most) = order.sizes.clone().into_inner();
    let sizes = if least == most {
        counted(least, kind.measure.unit)
    } else {
        format!("{least} to {}", counted(most, kind.measure.unit))
    };
    let mut message = message!(
        "no `{}` problem was found with {} in {}",
        kind.name(),
        sizes,
        kind.measure.place
    );
    if number > 1 {
        message.push(message!(
            ", and a language unlike those of the {} before it",
            counted(number - 1, "problem")
        ));
    }
    let help = "widen `--states`, ask for fewer problems, or add a symbol to `--alphabet`";
    Finding::error(Code::Usage, message).help(help)
}
