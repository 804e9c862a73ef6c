//! The older `key = value` syntax of UC Davis's simulator. Its YAML is read as nerode's own.

use super::format::{Clues, Sureness};
use crate::automata::StateId;
use crate::machine::{Draft, Machine, other_machine};
use crate::notation::comments::{blanked_from, slash_comment};
use crate::notation::sets::members;
use crate::notation::{Context, Dialect};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Piece, Scanner, message, offset_of};

/// Certain of a text with two of the simulator's keys, each before `=`, and its arrows.
pub(super) fn sureness(clues: &Clues) -> Sureness {
    let has_key = |key: &str| {
        let mut lines = clues.opening().lines();
        lines.any(|line| key_and_value(line).is_some_and(|(found, _)| found == key))
    };
    let is_worth_a_look = clues.opening().contains("start_state");
    if is_worth_a_look && has_key("start_state") && has_key("delta") && has_moves(clues.text) {
        Sureness::Certain
    } else {
        Sureness::No
    }
}

/// Python has the same keys, but no semicolon after an arrow.
fn has_moves(text: &str) -> bool {
    let is_move = |line: &str| line.contains("->") && line.contains([',', ';']);
    text.lines().any(is_move) || text.trim_end().ends_with('=')
}

fn key_and_value(line: &str) -> Option<(&str, &str)> {
    let mut scanner = Scanner::new(line.trim_start());
    let key = scanner.eat_while(|c: char| c.is_ascii_lowercase() || c == '_');
    scanner.eat_whitespace();
    (!key.is_empty() && scanner.eat_if('=')).then(|| (key, scanner.after()))
}

/// The machine in such a file.
pub(super) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let code = without_comments(piece.text());
    let settings = settings(&code)?;
    let mut reader = Reader {
        code: &code,
        draft: Draft::new(piece, context, Dialect::Plain),
    };
    // The alphabet must be known before the first move, wherever it stands.
    for setting in &settings {
        if setting.key == "input_alphabet" {
            let symbols = members(setting.value).into_iter();
            reader.draft.declare_alphabet(symbols.collect());
        }
    }
    for setting in &settings {
        reader.setting(setting)?;
    }
    reader.draft.finish("name a state after `start_state =`")
}

/// The same text, with spaces in place of each comment.
fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let is_all_comment = line.trim_start().starts_with(['#', '/']);
        let comment = if is_all_comment {
            Some(0)
        } else {
            slash_comment(line).or(line.find(";//").map(|at| at + 1))
        };
        match comment {
            Some(at) => code += &blanked_from(at, line),
            None => code += line,
        }
    }
    code
}

struct Setting<'a> {
    key: &'a str,
    /// Runs up to the line of the next key.
    value: &'a str,
}

fn settings(code: &str) -> Result<Vec<Setting<'_>>, Finding> {
    let place = |slice| offset_of(slice, code).unwrap_or_default();
    let mut settings: Vec<Setting> = Vec::new();
    for line in code.lines().filter(|line| !line.trim().is_empty()) {
        if let Some((key, value)) = key_and_value(line) {
            settings.push(Setting { key, value });
        } else if let Some(Setting { value, .. }) = settings.last_mut() {
            *value = &code[place(value)..place(line) + line.len()];
        } else {
            let message = "expected a line such as `states = {p,q}`";
            return Err(Finding::error(Code::Syntax, message).at(place(line)));
        }
    }
    Ok(settings)
}

struct Reader<'a> {
    code: &'a str,
    draft: Draft<'a>,
}

impl Reader<'_> {
    fn place(&self, slice: &str) -> usize {
        offset_of(slice, self.code).unwrap_or_default()
    }

    fn setting(&mut self, &Setting { key, value }: &Setting) -> Result<(), Finding> {
        match key {
            "input_alphabet" => {}
            "states" => _ = self.states(value)?,
            "start_state" => {
                for state in self.states(value)? {
                    self.draft.start(state);
                }
            }
            "accept_states" => {
                for state in self.states(value)? {
                    self.draft.accept(state);
                }
            }
            "delta" => {
                for typed in value.split([';', '\n']).map(str::trim) {
                    if !typed.is_empty() {
                        self.one_move(typed)?;
                    }
                }
            }
            _ => return Err(unknown_key(key).at(self.place(key))),
        }
        Ok(())
    }

    fn states(&mut self, set: &str) -> Result<Vec<StateId>, Finding> {
        let names = members(set.trim().trim_end_matches(';')).into_iter();
        names
            .map(|name| self.draft.state(name, self.place(name)))
            .collect()
    }

    /// `p,a -> q` or `p,a -> {q,r}`. With no symbol, it is an ε-move.
    fn one_move(&mut self, typed: &str) -> Result<(), Finding> {
        let offset = self.place(typed);
        let Some((left, targets)) = typed.split_once("->") else {
            return Err(not_a_move(typed).at(offset));
        };
        let (from, symbol) = left.split_once(',').ok_or(not_a_move(typed).at(offset))?;
        let from = self.draft.state(from.trim(), offset)?;
        for to in self.states(targets)? {
            self.draft.edge(from, symbol.trim(), to, offset)?;
        }
        Ok(())
    }
}

fn not_a_move(typed: &str) -> Finding {
    let message = message!("{} is not a move such as `p,a -> q;`", quoted(typed));
    Finding::error(Code::Syntax, message)
}

fn unknown_key(key: &str) -> Finding {
    let is_of_tape = key.starts_with("tape") || key.starts_with("num_tapes");
    if is_of_tape && let Some(refusal) = other_machine("turing") {
        return refusal;
    }
    let help = "the fields are states, input_alphabet, start_state, accept_states and delta";
    Finding::error(Code::UnknownKey, message!("unknown field {}", quoted(key))).help(help)
}
