//! noam and its FSM simulator: sections under `#states` and the like, and moves `p:a>q,r`.

use super::format::{Clues, Sureness};
use crate::automata::StateId;
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, message};

const SECTIONS: [&str; 5] = [
    "#states",
    "#initial",
    "#accepting",
    "#alphabet",
    "#transitions",
];
const EPSILON: &str = "$";

/// Certain of a text that opens with a section, and has moves of its shape. Other formats
/// may have such lines as comments.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    let text = clues.text.trim_start();
    let opens_section = SECTIONS.iter().any(|section| text.starts_with(section));
    if opens_section && text.contains("#initial") && lines_under("#transitions", text).all(is_move)
    {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// Loosely, so that a mistyped move gets this format's error.
fn is_move(line: &str) -> bool {
    !line.ends_with(':') && !line.contains('{')
}

/// The machine in such a file.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let text = piece.text();
    let mut draft = Draft::new(piece, context, Dialect::Plain);
    let symbols = || lines_under("#alphabet", text).filter(|&symbol| symbol != EPSILON);
    if symbols().next().is_some() {
        draft.declare_alphabet(symbols().collect());
    }
    for name in lines_under("#states", text) {
        state(name, piece, &mut draft)?;
    }
    for name in lines_under("#initial", text) {
        let state = state(name, piece, &mut draft)?;
        draft.start(state);
    }
    for name in lines_under("#accepting", text) {
        let state = state(name, piece, &mut draft)?;
        draft.accept(state);
    }
    for line in lines_under("#transitions", text) {
        add_moves(line, piece, &mut draft)?;
    }
    draft.finish("name a state under `#initial`")
}

fn lines_under<'a>(wanted: &'a str, text: &'a str) -> impl Iterator<Item = &'a str> {
    let mut section = "";
    text.lines().map(str::trim).filter(move |line| {
        if SECTIONS.contains(line) {
            section = line;
            return false;
        }
        section == wanted && !line.is_empty()
    })
}

fn state(name: &str, piece: &Piece, draft: &mut Draft) -> Result<StateId, Finding> {
    draft.state(name.trim(), piece.place_of(name))
}

fn states(list: &str, piece: &Piece, draft: &mut Draft) -> Result<Vec<StateId>, Finding> {
    let names = list.split(',').filter(|name| !name.trim().is_empty());
    names.map(|name| state(name, piece, draft)).collect()
}

fn add_moves(line: &str, piece: &Piece, draft: &mut Draft) -> Result<(), Finding> {
    let offset = piece.place_of(line);
    let not_a_move = || {
        let message = message!("{} is not a move such as `p:a>q`", quoted(line));
        Finding::error(Code::Syntax, message).at(offset)
    };
    let (sources, rest) = line.split_once(':').ok_or_else(not_a_move)?;
    let (symbol, targets) = rest.rsplit_once('>').ok_or_else(not_a_move)?;
    let label = if symbol.trim() == EPSILON { "" } else { symbol };
    let targets = states(targets, piece, draft)?;
    for from in states(sources, piece, draft)? {
        for &to in &targets {
            draft.edge(from, label.trim(), to, offset)?;
        }
    }
    Ok(())
}
