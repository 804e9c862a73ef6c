//! From the tree of a YAML or JSON file to a machine.

use std::borrow::Cow;

use super::keys::{Fields, Key};
use crate::automata::{Alphabet, StateId};
use crate::formats::draft::Draft;
use crate::formats::jflap::other_machine;
use crate::formats::label::{self, Dialect};
use crate::formats::machine::Meaning;
use crate::formats::phrase::{did_you_mean, quoted};
use crate::formats::state_sets::{SetNames, is_nothing, members};
use crate::formats::yaml::{self, Node, Value};
use crate::formats::{Context, Diagnostic, Machine, Read};

pub(in crate::formats) fn read(text: &str, context: Context) -> Read<Machine> {
    let root = yaml::parse(text, context.limits)?;
    let mut draft = Draft::new(text, context, Dialect::Plain);
    // automatonsimulator.com keeps the machine under its type, beside a drawing of it.
    let inner = ["dfa", "nfa"].iter().find_map(|kind| {
        root.get(kind)
            .filter(|inner| inner.get("transitions").is_some())
    });
    let fields = Fields::of(inner.unwrap_or(&root), &draft)?;
    let claim = fields.get(Key::Type);
    let claimed = claim
        .and_then(Node::text)
        .unwrap_or_default()
        .to_lowercase();
    let parts = [(Key::Stack, "pda"), (Key::Tape, "turing")]
        .into_iter()
        .find(|part| fields.get(part.0).is_some());
    if let Some(error) = other_machine(parts.map_or(&claimed, |part| part.1)) {
        return Err(error);
    }
    let epsilon = fields.get(Key::EpsilonSymbol).and_then(Node::text);
    if let Some(alphabet) = fields.get(Key::Alphabet) {
        let symbols = read_alphabet(alphabet, text)?;
        draft.declare_alphabet(
            symbols
                .symbols()
                .iter()
                .filter(|symbol| Some(&***symbol) != epsilon)
                .cloned()
                .collect(),
        );
    }
    if let Some(regex) = fields.get(Key::Regex) {
        if let Some(both) = fields.get(Key::Transitions) {
            return Err(draft.error(
                "unexpected-value",
                "the file has both `regex` and `transitions`; keep one",
                both.offset,
            ));
        }
        fields.warn_of_unknown(&mut draft);
        return draft.finish_as_regex(
            regex.text_in(text, "a regular expression in quotes")?,
            regex.offset,
        );
    }
    let mut reader = Reader {
        draft,
        set_names: SetNames::default(),
        closed: false,
        epsilon: epsilon.map(str::to_owned),
    };
    let meanings = reader.automaton(&fields)?;
    let mut machine = Machine {
        meanings,
        ..reader.draft.finish("name a state under `start`")?
    };
    let broken = match claimed.as_str() {
        "dfa" if !machine.nfa.is_deterministic() => "the machine is not deterministic",
        "" | "dfa" | "nfa" | "fa" | "enfa" | "e-nfa" | "ε-nfa" | "epsilon-nfa" | "λ-nfa" => {
            return Ok(machine);
        }
        _ => "nerode knows `dfa`, `nfa` and `epsilon-nfa`",
    };
    let warning = Diagnostic::warning(
        "type-claim",
        format!("the file says `type:` {}, but {broken}", quoted(&claimed)),
    );
    machine
        .diagnostics
        .push(warning.at(text, claim.map_or(0, |claim| claim.offset)));
    Ok(machine)
}

/// A list, or one text such as `0, 1`.
fn read_alphabet(node: &Node, text: &str) -> Read<Alphabet> {
    if let Some(typed) = node.text() {
        return Ok(members(typed)
            .into_iter()
            .filter(|symbol| !label::is_epsilon(symbol))
            .collect());
    }
    let mut symbols = Vec::new();
    for item in node.items() {
        let symbol = item.text_in(text, "a symbol")?;
        if !symbol.is_empty() {
            symbols.push(symbol);
        }
    }
    Ok(symbols.into_iter().collect())
}

struct Reader<'a> {
    draft: Draft<'a>,
    set_names: SetNames,
    /// Whether `states` is given, so that no other name may appear.
    closed: bool,
    /// The file's own spelling of ε.
    epsilon: Option<String>,
}

impl<'a> Reader<'a> {
    fn automaton(&mut self, fields: &Fields) -> Read<Vec<Meaning>> {
        let start = fields.required(Key::Start, &self.draft)?;
        let accept = fields.required(Key::Accept, &self.draft)?;
        let transitions = fields.required(Key::Transitions, &self.draft)?;
        if let Some(states) = fields.get(Key::States) {
            self.declare_states(states)?;
        }
        match &transitions.value {
            Value::List(triples) => self.triples(triples)?,
            _ => self.rows(
                transitions
                    .entries()
                    .ok_or_else(|| self.unexpected(transitions, "a row for each state"))?,
            )?,
        }
        self.each_target(start, |draft, state| {
            draft.start(state);
            Ok(())
        })?;
        self.each_target(accept, |draft, state| {
            draft.accept(state);
            Ok(())
        })?;
        for (key, value) in &fields.unknown {
            let known = |node: &Node| {
                node.text()
                    .is_some_and(|name| self.draft.names.find(name).is_some())
            };
            if known(key)
                || value
                    .entries()
                    .is_some_and(|row| row.iter().any(|entry| entry.1.items().any(known)))
            {
                let error = self.draft.error(
                    "unknown-key",
                    "this row is not under `transitions`",
                    key.offset,
                );
                return Err(error.advice("indent it like the other rows"));
            }
        }
        fields.warn_of_unknown(&mut self.draft);
        fields
            .get(Key::Means)
            .map_or(Ok(Vec::new()), |means| self.meanings(means))
    }

    fn unexpected(&self, node: &Node, expected: &str) -> Diagnostic {
        node.unexpected(self.draft.text, expected)
    }

    /// A name, which may be written as a set.
    fn name<'n>(&self, node: &'n Node) -> Read<Cow<'n, str>> {
        if let Some(text) = node.text() {
            return Ok(text.into());
        }
        let members: Option<Vec<_>> = node.items().map(Node::text).collect();
        Ok(format!(
            "{{{}}}",
            members
                .ok_or_else(|| self.unexpected(node, "the name of a state"))?
                .join(",")
        )
        .into())
    }

    fn declare_states(&mut self, states: &Node) -> Read<()> {
        for item in states.items() {
            let name = self.name(item)?;
            for name in if states.text().is_some() {
                members(&name)
            } else {
                vec![&*name]
            } {
                self.draft.state(name, item.offset)?;
            }
        }
        self.set_names = SetNames::among(&self.draft.names);
        self.closed = true;
        Ok(())
    }

    fn known(&self, name: &str) -> Option<StateId> {
        self.draft
            .names
            .find(name)
            .or_else(|| self.set_names.find(name))
    }

    fn state(&mut self, name: &str, offset: usize) -> Read<StateId> {
        match self.known(name) {
            Some(state) => Ok(state),
            None if self.closed => {
                let error = self.draft.error(
                    "unknown-state",
                    format!("{} is not among the `states`", quoted(name)),
                    offset,
                );
                Err(error.help(did_you_mean(name, self.draft.names.iter())))
            }
            None => self.draft.state(name, offset),
        }
    }

    fn row_state(&mut self, key: &Node) -> Read<StateId> {
        let name = self.name(key)?;
        if self.closed {
            self.state(&name, key.offset)
        } else {
            self.draft.state(&name, key.offset)
        }
    }

    fn rows(&mut self, rows: &[(Node, Node)]) -> Read<()> {
        let states = rows
            .iter()
            .map(|row| self.row_state(&row.0))
            .collect::<Read<Vec<_>>>()?;
        self.set_names = SetNames::among(&self.draft.names);
        let mut has_row = vec![false; self.draft.names.len()];
        let mut labels = Vec::new();
        for ((key, row), from) in rows.iter().zip(states) {
            if std::mem::replace(&mut has_row[from.index()], true) {
                let message = format!(
                    "{} has two rows; both count",
                    quoted(self.draft.names.get(from))
                );
                self.draft
                    .warn(Diagnostic::warning("duplicate-entry", message), key.offset);
            } else {
                self.draft.defined_at(from, key.offset);
            }
            labels.clear();
            for (symbol, targets) in row
                .entries()
                .ok_or_else(|| self.unexpected(row, "moves such as `{0: q1, 1: q2}`"))?
            {
                let label = self.label(symbol)?;
                if targets.is_blank() {
                    self.check_has_colon(symbol, &label)?;
                }
                self.each_target(targets, |draft, to| {
                    draft.edge(from, &label, to, symbol.offset)
                })?;
                labels.push((label, symbol.offset));
            }
            labels.sort_unstable();
            if let Some(two) = labels.windows(2).find(|two| two[0].0 == two[1].0) {
                let message = format!(
                    "{} is given twice for {}; both moves count",
                    quoted(&two[1].0),
                    quoted(self.draft.names.get(from))
                );
                self.draft
                    .warn(Diagnostic::warning("duplicate-entry", message), two[1].1);
            }
        }
        Ok(())
    }

    /// In `{0,1: q}` and `{0: p, q}` YAML sees a key without a value, and a move would be lost.
    fn check_has_colon(&self, key: &Node, label: &str) -> Read<()> {
        let after = self
            .draft
            .text
            .get(key.offset..)
            .and_then(|rest| rest.strip_prefix(label));
        if after.is_some_and(|after| {
            after
                .trim_start_matches(['"', '\'', ' '])
                .starts_with([',', '}', '\n'])
        }) {
            let error = self.draft.error(
                "syntax",
                format!("{} stands alone, with no target", quoted(label)),
                key.offset,
            );
            return Err(error.advice("write several symbols as `\"0,1\": q1`, several targets as `0: [q1, q2]`, and a space after each colon"));
        }
        Ok(())
    }

    /// A list as a key is a range such as `[0-9]`, or several symbols.
    fn label<'n>(&self, node: &'n Node) -> Read<Cow<'n, str>> {
        if let Some(text) = node.text() {
            return Ok(if self.epsilon.as_deref() == Some(text) {
                ""
            } else {
                text
            }
            .into());
        }
        let parts: Option<Vec<_>> = node.items().map(Node::text).collect();
        Ok(match parts.as_deref() {
            Some([range]) if range.len() > 1 && range.contains('-') => format!("[{range}]").into(),
            Some(parts @ [_, ..]) => parts
                .iter()
                .map(|&part| if part.is_empty() { "ε" } else { part })
                .collect::<Vec<_>>()
                .join(",")
                .into(),
            _ => return Err(self.unexpected(node, "a symbol")),
        })
    }

    fn triples(&mut self, triples: &[Node]) -> Read<()> {
        let mut moves = Vec::new();
        for triple in triples {
            let named = |keys: &[&str]| keys.iter().find_map(|key| triple.get(key));
            let parts = match &triple.value {
                Value::List(parts) => <&[Node; 3]>::try_from(&parts[..])
                    .ok()
                    .map(<[Node; 3]>::each_ref),
                _ => named(&["from"])
                    .zip(named(&["symbol", "on", "read", "input"]))
                    .zip(named(&["to"]))
                    .map(|((a, b), c)| [a, b, c]),
            };
            let [from, symbol, to] = parts
                .ok_or_else(|| self.unexpected(triple, "three parts, `[from, symbol, to]`"))?;
            moves.push((self.row_state(from)?, symbol, to));
        }
        self.set_names = SetNames::among(&self.draft.names);
        for (from, symbol, targets) in moves {
            let label = self.label(symbol)?;
            self.each_target(targets, |draft, to| {
                draft.edge(from, &label, to, symbol.offset)
            })?;
        }
        Ok(())
    }

    /// Calls `visit` with each state of a name, a list or a set.
    fn each_target(
        &mut self,
        node: &Node,
        mut visit: impl FnMut(&mut Draft<'a>, StateId) -> Read<()>,
    ) -> Read<()> {
        if node.is_set()
            && let Some(state) = self
                .name(node)
                .ok()
                .and_then(|name| self.set_names.find(&name))
        {
            return visit(&mut self.draft, state);
        }
        for item in node.items() {
            let name = self.name(item)?;
            if let Some(state) = self.known(&name) {
                visit(&mut self.draft, state)?;
            } else if !is_nothing(&name) && !matches!(&*name, "null" | "~") {
                // `accept: q1, q2` is one text to YAML, and two states to its author.
                let parts = members(&name);
                let several = parts.iter().any(|part| self.known(part).is_some())
                    || node.text().is_some()
                        && name.contains(',')
                        && !name.starts_with(['{', '(', '[']);
                let names_sets = self
                    .draft
                    .names
                    .iter()
                    .next()
                    .is_some_and(|first| first.starts_with('{'));
                for name in if several && !names_sets {
                    parts
                } else {
                    vec![&*name]
                } {
                    let state = self.state(name, item.offset)?;
                    visit(&mut self.draft, state)?;
                }
            }
        }
        Ok(())
    }

    fn meanings(&mut self, means: &Node) -> Read<Vec<Meaning>> {
        self.closed = true;
        let entries = means
            .entries()
            .ok_or_else(|| self.unexpected(means, "a regular expression for each state"))?;
        let meaning = |(key, regex): &(Node, Node)| {
            let state = self.row_state(key)?;
            let text = regex.text_in(self.draft.text, "a regular expression in quotes")?;
            Ok(Meaning {
                state,
                regex: text.to_owned(),
                offset: regex.offset,
            })
        };
        entries.iter().map(meaning).collect()
    }
}
