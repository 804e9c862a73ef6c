//! From the parts of a definition to its machine.

use super::clauses::{Clause, Definition, items_between};
use super::moves::{self, Move};
use super::parts::{Parts, Role, names_start_or_accept, tuple_in};
use super::states::{States, members_of};
use crate::automata::StateId;
use crate::formats::format::{Clues, Sureness};
use crate::formats::table;
use crate::machine::{Draft, Machine};
use crate::notation::label::is_plain_list;
use crate::notation::sets::is_nothing;
use crate::notation::signs::has_arrow;
use crate::notation::{Context, Dialect, is_epsilon};
use crate::text::file_name::has_extension;
use crate::text::latex::as_plain_lines;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, message};

const HOW_TO_START: &str = "add a line such as `start state: q0`";
/// Words by which prose may give moves or marks without naming a state.
const TELLING_WORDS: [&str; 8] = [
    "other",
    "else",
    "remaining",
    "rest",
    "missing",
    "accepting",
    "final",
    "loop",
];

/// Sure of equations for δ, and of a table or a tuple beside which the start or the
/// accepting states are named.
pub(in crate::formats) fn sureness(clues: &Clues) -> Sureness {
    let has_key = clues.opening().contains("\ntransitions:") && !has_arrow(clues.opening());
    let is_data = has_key || has_extension(clues.file_name, &["yaml", "yml", "json"]);
    let is_data = is_data && !clues.opening().contains('=');
    if is_data || clues.opening().contains("tikzpicture") {
        return Sureness::No;
    }
    let [opening, closing] = [clues.opening(), clues.closing()].map(as_plain_lines);
    let [opening, closing] = [&opening, &closing].map(|text| Definition::of(text));
    let clauses = || opening.clauses.iter().chain(&closing.clauses);
    let is_tuple = |clause: &Clause| tuple_in(clause).is_some();
    let names_marks = |clause: &Clause| {
        clause
            .sides
            .is_some_and(|sides| sides.into_iter().any(names_start_or_accept))
    };
    let gives_moves = |clause: &Clause| {
        let is_set = clause
            .sides
            .is_some_and(|[name, set]| moves::is_delta(name) && set.contains('('));
        is_set || moves::of_equation(clause).is_some()
    };
    let is_defined = clauses().any(is_tuple) || clauses().any(names_marks);
    let has_table = !opening.table_lines.is_empty();
    if is_defined && clauses().any(gives_moves) {
        Sureness::Sure
    } else if is_defined && has_table || clauses().filter(|clause| gives_moves(clause)).count() > 1
    {
        Sureness::Strong
    } else {
        Sureness::No
    }
}

/// The machine that a text defines.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let Definition {
        clauses,
        table_lines,
    } = Definition::of(piece.text());
    let mut moves = Vec::new();
    let mut other_clauses = Vec::new();
    for clause in clauses {
        match moves::of_equation(&clause) {
            Some(found) => moves.extend(found),
            None => other_clauses.push(clause),
        }
    }
    let parts = Parts::among(other_clauses, piece)?;
    moves.extend(moves_in_set(parts.get(Role::Moves), piece)?);

    let mut draft = Draft::new(piece, context, Dialect::Plain);
    declare_alphabet(&parts, &mut draft);
    let mut listed = members(parts.get(Role::States));
    if !is_plain_list(&listed) {
        listed.clear();
    }
    let is_table_stray = !moves.is_empty() && table_lines.len() < 3;
    if !table_lines.is_empty() && !is_table_stray {
        let named = [&listed, parts.get(Role::Start)].concat();
        table::add_table(piece.text(), &table_lines, &named, &mut draft)?;
    }
    let mut states = States::new(draft, piece);
    for name in &listed {
        states.one(name)?;
    }
    let known = states.draft.names.len();
    add_moves(&moves, piece, &mut states)?;
    add_marks(&parts, &mut states)?;
    if known > 0 {
        warn_of_unlisted_state(known, &mut states.draft);
    }
    for clause in &parts.unused {
        warn_if_it_may_matter(clause.text, piece, &mut states);
    }
    if is_table_stray {
        for line in table_lines {
            warn_if_it_may_matter(line, piece, &mut states);
        }
    }
    states.draft.finish(HOW_TO_START)
}

/// An alphabet that is given by dots or a formula is left to the moves.
fn declare_alphabet(parts: &Parts, draft: &mut Draft) {
    let mut symbols = members(parts.get(Role::Alphabet));
    if !symbols.is_empty() && is_plain_list(&symbols) {
        symbols.retain(|symbol| !is_epsilon(symbol));
        draft.declare_alphabet(symbols.into_iter().collect());
    }
}

fn members<'a>(value: &[&'a str]) -> Vec<&'a str> {
    match value {
        [set] => members_of(set),
        list => list.to_vec(),
    }
}

fn moves_in_set<'a>(value: &[&'a str], piece: &Piece) -> Result<Vec<Move<'a>>, Finding> {
    let mut found = Vec::new();
    for &text in value {
        for member in items_between(text, &['{', '[']).unwrap_or(vec![text]) {
            found.push(moves::of_member(member).ok_or_else(|| {
                let message = message!("{} is not understood as a move", quoted(member));
                let error = Finding::error(Code::NotUnderstood, message).at(piece.place_of(member));
                error.help("write each move as `δ(q0, a) = q1`")
            })?);
        }
    }
    Ok(found)
}

fn add_moves(moves: &[Move], piece: &Piece, states: &mut States) -> Result<(), Finding> {
    // Which sets are states is known only once every left side has been seen.
    for one in moves {
        states.one(one.from)?;
    }
    for &Move {
        from,
        symbol,
        ref targets,
    } in moves
    {
        let offset = piece.place_of(symbol);
        let from = states.one(from)?;
        if states.draft.is_foreign_letter(symbol) {
            let message = message!(
                "{} is read as a symbol, but may stand for several",
                quoted(symbol)
            );
            states
                .draft
                .warn(Finding::warning(Code::NotUnderstood, message).at(offset));
        }
        for to in states.all(targets)? {
            states.draft.edge(from, symbol, to, offset)?;
        }
    }
    Ok(())
}

fn add_marks(parts: &Parts, states: &mut States) -> Result<(), Finding> {
    for state in states.all(parts.get(Role::Start))? {
        states.draft.start(state);
    }
    let accepting = match parts.get(Role::Accept) {
        ["Q"] if states.find("Q").is_none() => parts.get(Role::States),
        // It is the empty set, even where a state is called so.
        [none] if is_nothing(none) => &[],
        others => others,
    };
    for state in states.all(accepting)? {
        states.draft.accept(state);
    }
    if states.draft.starts_nowhere() && states.draft.names.len() > 0 {
        let first = states.find("q0").unwrap_or(StateId::new(0));
        let draft = &mut states.draft;
        let name = quoted(draft.names.get(first));
        let message = message!("no start state is named, so {} is taken", name);
        draft.start(first);
        draft.warn(Finding::warning(Code::NotUnderstood, message).help(HOW_TO_START));
    }
    Ok(())
}

/// A name beyond the first `known` may be a slip, or a variable that stands for any state.
fn warn_of_unlisted_state(known: usize, draft: &mut Draft) {
    if draft.names.len() > known {
        let name = quoted(draft.names.get(StateId::new(known)));
        let message = message!("{} is not among the states that are listed", name);
        draft.warn(Finding::warning(Code::NotUnderstood, message));
    }
}

/// A title or a remark is passed over, unless it names a state or speaks of what is left out.
fn warn_if_it_may_matter(text: &str, piece: &Piece, states: &mut States) {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let mut words = words.filter(|word| !word.is_empty());
    let is_telling = |word: &str| {
        states.find(word).is_some() || TELLING_WORDS.contains(&word.to_lowercase().as_str())
    };
    if !moves::is_signature(text) && words.any(is_telling) {
        let message = message!("{} is not understood, and is left out", quoted(text.trim()));
        let warning = Finding::warning(Code::NotUnderstood, message);
        states
            .draft
            .warn(warning.at(piece.place_of(text.trim_start())));
    }
}
