//! Finding the table among titles and notes, and reading its rows.

use super::cells::{Separator, separator, span, split, unwrapped};
use crate::automata::StateId;
use crate::formats::diagnostic::offset_of;
use crate::formats::draft::Draft;
use crate::formats::label::{Dialect, is_epsilon};
use crate::formats::phrase::{counted, did_you_mean, quoted};
use crate::formats::state_sets::{SetNames, is_nothing, members};
use crate::formats::{Context, Diagnostic, Machine, Read};

const START_MARKS: [&str; 12] = [
    "\\rightarrow",
    "\\to",
    "-->",
    "->",
    "–>",
    "—>",
    "=>",
    ">",
    "→",
    "⟶",
    "➔",
    "⇒",
];
const ACCEPT_TITLES: [&str; 5] = ["accept", "accepts", "accepting", "final", "accepting state"];
const ACCEPT_MARKS: [&str; 6] = ["\\*", "*", "∗", "(accept)", "(accepting)", "(final)"];
const CORNERS: [&str; 8] = ["δ", "delta", "d", "state", "states", "q", "Δ", "from"];
const HOW_TO_START: &str =
    "put `->` before the start state's name, and `*` before each accepting one";
const LONGEST_LINE: usize = 1 << 16;

pub(in crate::formats) fn marks_start(line: &str) -> bool {
    strip_marks(
        line.trim_start_matches(|c: char| c.is_whitespace() || "|,;\"`'$".contains(c)),
        &mut Marks::default(),
    )
    .1 || line.contains('|') && line.contains("(start)")
}

#[derive(Clone, Copy, Default)]
struct Marks {
    start: bool,
    accept: bool,
}

/// The name without its marks, and whether one of them was an arrow.
fn strip_marks<'a>(mut name: &'a str, marks: &mut Marks) -> (&'a str, bool) {
    loop {
        name = unwrapped(name);
        if let Some(rest) = START_MARKS
            .iter()
            .find_map(|mark| name.strip_prefix(mark))
            .or(name.strip_suffix("(start)"))
        {
            (name, marks.start) = (rest, true);
        } else if let Some(rest) = ACCEPT_MARKS
            .iter()
            .find_map(|mark| name.strip_prefix(mark).or(name.strip_suffix(mark)))
        {
            (name, marks.accept) = (rest, true);
        } else {
            return (name, marks.start);
        }
    }
}

struct Row<'a> {
    line: &'a str,
    marks: Marks,
    name: &'a str,
    cells: Vec<&'a str>,
    /// How many columns the marks and the name take.
    lead: usize,
}

impl<'a> Row<'a> {
    fn new(line: &'a str, separator: Separator) -> Self {
        let (mut cells, mut marks) = (split(line, separator), Marks::default());

        let found = cells
            .iter()
            .enumerate()
            .map(|(at, cell)| (at + 1, strip_marks(cell, &mut marks).0))
            .find(|found| !found.1.is_empty());
        let (lead, name) = found.unwrap_or((cells.len(), ""));
        cells.drain(..lead);
        while cells.last().is_some_and(|cell| cell.is_empty()) {
            cells.pop();
        }
        Self {
            line,
            marks,
            name,
            cells,
            lead,
        }
    }
}

pub(in crate::formats) fn read(text: &str, context: Context) -> Read<Machine> {
    let mut draft = Draft::new(text, context, Dialect::Plain);
    let offset = |part: &str| offset_of(part, text).unwrap_or(0);
    let is_ruling = |line: &str| {
        line.chars()
            .all(|c| c.is_whitespace() || "-=+|:,;_─┼\"".contains(c))
    };
    let is_note =
        |line: &str| line.trim_start().starts_with('#') || line.trim_start().starts_with("```");
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !is_ruling(line) && !is_note(line))
        .collect();
    if let Some(line) = lines.iter().find(|line| line.len() > LONGEST_LINE) {
        return Err(draft.error(
            "limit",
            "this line is too long for a row of a table",
            offset(line),
        ));
    }
    let Some(start_row) = lines.iter().position(|line| marks_start(line)) else {
        return Err(
            Diagnostic::error("no-start-state", "the table has no start state")
                .advice(HOW_TO_START),
        );
    };
    let separator = separator(lines[start_row]);
    let rows: Vec<_> = lines.iter().map(|line| Row::new(line, separator)).collect();
    let (header, symbols) = header(&rows, start_row, separator, &draft)?;
    let mut body = Vec::new();
    for row in &rows[header + 1..] {
        let after_gap = text[..offset(row.line)]
            .trim_end_matches([' ', '\t', ',', ';'])
            .ends_with("\n\n");
        let is_prose =
            !row.marks.start && !row.marks.accept && row.cells.is_empty() && row.name.contains(' ');
        if after_gap && is_prose && separator.is_some() {
            draft.warn(
                Diagnostic::warning("ignored-text", "text after the table is ignored"),
                offset(row.line),
            );
        } else {
            body.push((row, name_row(row, &mut draft)?));
        }
    }
    let set_names = SetNames::among(&draft.names);
    for (row, from) in body {
        for (symbol, cell) in columns(row, &symbols, &rows[header], separator, &draft)? {
            if ACCEPT_TITLES
                .iter()
                .any(|title| title.eq_ignore_ascii_case(symbol.trim_end_matches('?')))
            {
                match &*cell.to_lowercase() {
                    "yes" | "y" | "true" | "1" | "✓" | "✔" | "*" => draft.accept(from),
                    "no" | "n" | "false" | "0" | "✗" | "-" | "" => {}
                    _ => {
                        return Err(draft.error(
                            "syntax",
                            format!("{} is neither yes nor no", quoted(cell)),
                            offset(cell),
                        ));
                    }
                }
                continue;
            }
            for to in targets(cell, &set_names, &draft)? {
                draft.edge(from, symbol_in(symbol), to, offset(symbol))?;
            }
        }
    }
    let machine = draft.finish(HOW_TO_START)?;
    // A column without a move still names a symbol of the alphabet.
    let unused = symbols
        .iter()
        .map(|title| symbol_in(title))
        .filter(|symbol| symbol.chars().count() == 1 && !is_epsilon(symbol) && *symbol != "Σ");
    let nfa = machine
        .nfa
        .over(&machine.nfa.alphabet().union(&unused.collect()));
    Ok(Machine { nfa, ..machine })
}

/// The symbol in a column's title such as `Input 0`, `on 'a'` or `δ(q, 0)`.
fn symbol_in(title: &str) -> &str {
    let after = |word: &str| {
        title
            .split_at_checked(word.len())
            .filter(|(start, rest)| {
                start.eq_ignore_ascii_case(word) && rest.starts_with([' ', ':', '='])
            })
            .map(|parts| parts.1)
    };
    let in_delta = || {
        Some(
            title
                .strip_prefix("δ(")?
                .strip_suffix(')')?
                .split_once(',')?
                .1,
        )
    };
    match ["on input", "input", "on", "read", "symbol"]
        .into_iter()
        .find_map(after)
        .or_else(in_delta)
    {
        Some(rest) => Some(unwrapped(rest.trim_start_matches([' ', ':', '='])).trim_matches('\''))
            .filter(|symbol| !symbol.is_empty())
            .unwrap_or(title),
        None => title,
    }
}

fn name_row(row: &Row, draft: &mut Draft) -> Read<StateId> {
    let offset = offset_of(row.name, draft.text)
        .or(offset_of(row.line, draft.text))
        .unwrap_or(0);
    if row.name.is_empty() {
        return Err(draft.error("syntax", "this row names no state", offset));
    }
    let (before, after) = (
        &draft.text[..offset],
        draft
            .text
            .get(offset + row.name.len()..)
            .unwrap_or_default(),
    );
    if row.line.contains('|')
        && before.ends_with('*')
        && !before.ends_with("**")
        && after.starts_with('*')
    {
        return Err(draft
            .error(
                "syntax",
                "these stars may mean italics or an accepting state",
                offset,
            )
            .advice("put one `*` before each accepting state"));
    }
    if draft.names.find(row.name).is_some() {
        draft.warn(
            Diagnostic::warning(
                "duplicate-entry",
                format!("{} has two rows; both count", quoted(row.name)),
            ),
            offset,
        );
    }
    let state = draft.state(row.name, offset)?;
    if row.marks.start {
        draft.start(state);
    }
    if row.marks.accept {
        draft.accept(state);
    }
    Ok(state)
}

/// The header's row and its symbols. Rows above it are titles, so no state's row may be among them.
fn header<'a>(
    rows: &[Row<'a>],
    start_row: usize,
    separator: Separator,
    draft: &Draft,
) -> Read<(usize, Vec<&'a str>)> {
    let width = rows[start_row..]
        .iter()
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0);
    let has_corner_word = |row: &Row| {
        let corner = row.name.trim_end_matches(['\'', '′']);
        corner.starts_with('δ')
            || CORNERS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(corner))
                && corner != "q"
                && corner != "d"
    };
    let symbols = |row: &Row<'a>| {
        // Where the corner is blank, what was taken for the name is the first symbol.
        let blank_corner = match separator {
            None => {
                !has_corner_word(row)
                    && (row.cells.len() < width
                        || span(row.name, row.line).start
                            >= span(rows[start_row].name, rows[start_row].line).end)
            }
            Some(_) => {
                row.lead > rows[start_row].lead
                    || !has_corner_word(row) && row.cells.len() + 1 == width
            }
        };
        blank_corner
            .then_some(row.name)
            .into_iter()
            .chain(row.cells.iter().copied())
            .collect::<Vec<_>>()
    };
    let names: foldhash::HashSet<_> = rows.iter().map(|row| row.name).collect();
    let is_state_row = |row: &Row| {
        let known = |cell: &&str| {
            names.contains(cell) || members(cell).iter().all(|member| names.contains(member))
        };
        row.marks.accept || !row.cells.is_empty() && row.cells.iter().all(known)
    };
    let above =
        || (0..start_row).filter(|&at| !rows[at].marks.accept && symbols(&rows[at]).len() >= width);
    // Failing a corner word, the header is the nearest row above the start that cannot be a state's.
    let found = above().rfind(|&at| {
        has_corner_word(&rows[at]) && !is_state_row(&rows[at]) || rows[at].name.starts_with('δ')
    });
    let found = found.or_else(|| above().find(|&at| has_corner_word(&rows[at])));
    let found = found.or_else(|| {
        above().rfind(|&at| {
            !is_state_row(&rows[at])
                && !rows[at]
                    .cells
                    .iter()
                    .any(|cell| names.contains(cell) && cell.len() > 1)
        })
    });
    let found = found.or_else(|| above().next()).filter(|&at| {
        !rows[..at]
            .iter()
            .any(|row| row.marks.accept && is_state_row(row) && !row.cells.is_empty())
    });
    let missing = || {
        let offset = offset_of(rows[start_row].line, draft.text).unwrap_or(0);
        draft
            .error(
                "syntax",
                format!(
                    "no line above the states lists {}",
                    counted(width, "symbol")
                ),
                offset,
            )
            .advice("start the table with a line such as `δ  0  1`")
    };
    found.map(|at| (at, symbols(&rows[at]))).ok_or_else(missing)
}

/// Each cell with the symbol above it.
fn columns<'a>(
    row: &Row<'a>,
    symbols: &[&'a str],
    header: &Row,
    separator: Separator,
    draft: &Draft,
) -> Read<Vec<(&'a str, &'a str)>> {
    let unclear = || {
        let message = format!(
            "the row of {} has {}, but the table has {}",
            quoted(row.name),
            counted(row.cells.len(), "cell"),
            counted(symbols.len(), "symbol")
        );
        draft
            .error(
                "syntax",
                message,
                offset_of(row.name, draft.text).unwrap_or(0),
            )
            .advice("write `-` where there is no move")
    };
    let pairs: Vec<_> = if separator.is_some() || row.cells.len() >= symbols.len() {
        symbols
            .iter()
            .copied()
            .zip(row.cells.iter().copied())
            .collect()
    } else {
        // Some cells are blank, so only their places on the line tell the others' columns.
        let below = |cell: &'a str| {
            let own = span(cell, row.line);
            let mut over = symbols.iter().filter(|symbol| {
                let theirs = span(symbol, header.line);
                theirs.start < own.end && own.start < theirs.end
            });
            over.next()
                .filter(|_| over.next().is_none())
                .map(|&symbol| (symbol, cell))
        };
        row.cells
            .iter()
            .filter(|_| symbols.len() <= 64)
            .filter_map(|cell| below(cell))
            .collect()
    };
    if pairs.len() < row.cells.len()
        || pairs
            .iter()
            .any(|(symbol, cell)| symbol.is_empty() && !is_nothing(cell))
    {
        return Err(unclear());
    }
    Ok(pairs)
}

fn targets(cell: &str, set_names: &SetNames, draft: &Draft) -> Read<Vec<StateId>> {
    let find = |name| draft.names.find(name);
    if let Some(state) = find(cell).or_else(|| set_names.find(cell)) {
        return Ok(vec![state]);
    }
    let state = |name| {
        find(name)
            .or_else(|| find(strip_marks(name, &mut Marks::default()).0))
            .ok_or_else(|| {
                let help = did_you_mean(name, draft.names.iter()).unwrap_or_else(|| {
                    "every state needs a row, even one without moves".to_owned()
                });
                draft
                    .error(
                        "unknown-state",
                        format!("{} has no row in the table", quoted(name)),
                        offset_of(name, draft.text).unwrap_or(0),
                    )
                    .help(help)
            })
    };
    members(cell).into_iter().map(state).collect()
}
