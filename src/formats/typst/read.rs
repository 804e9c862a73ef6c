//! The machine in a call of `automaton` or `transition-table`.

use foldhash::{HashMap, HashSet};

use crate::automata::StateId;
use crate::machine::{Draft, Machine};
use crate::notation::{Context, Dialect};
use crate::text::phrase::quoted;
use crate::text::typst::{Argument, ScanTypst, Value};
use crate::text::{Code, Finding, Piece, Scanner, Severity, message};

/// Names may stand for names, but not without end.
const LONGEST_CHAIN: usize = 8;

/// Before the piece, its source has the `let` statements that the call may use.
pub(in crate::formats) fn read(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    let scope = Scope::before(piece);
    let call = Value(piece.text());
    let (_, arguments) = call.call().ok_or_else(|| scope.not_understood(call))?;
    let mut arguments = scope.members(arguments)?;
    let first = arguments.iter().find(|argument| argument.name.is_none());
    let first = first.ok_or_else(|| scope.not_understood(call))?.value;
    let mut rows = scope.members(first)?;
    if let Some(transitions) = named(&rows, "transitions") {
        // The call's own arguments come first, and so count before those of the spec.
        arguments.extend(rows);
        rows = scope.members(transitions)?;
    }
    let mut picture = Picture {
        labels: scope.dictionary(named(&arguments, "labels"))?,
        styles: scope.dictionary(named(&arguments, "style"))?,
        draft: Draft::new(piece, context, Dialect::Plain),
        states: HashMap::default(),
        scope,
    };
    picture.add_rows(&rows)?;
    picture.add_marks(&arguments, call)?;
    for function in ["input-format", "input-labels"] {
        if let Some(value) = named(&arguments, function) {
            let doubt = picture.scope.not_understood(value);
            picture.draft.warn(doubt.with_severity(Severity::Warning));
        }
    }
    picture.draft.finish("give `initial`")
}

fn named<'a>(arguments: &[Argument<'a>], name: &str) -> Option<Value<'a>> {
    let mut all = arguments.iter();
    let found = all.find(|argument| argument.name.as_deref() == Some(name))?;
    Some(found.value).filter(|value| value.0 != "auto")
}

/// The values of the names that a call may use.
struct Scope<'a> {
    piece: &'a Piece,
    bindings: HashMap<&'a str, Value<'a>>,
}

impl<'a> Scope<'a> {
    fn before(piece: &'a Piece) -> Self {
        let mut scanner = Scanner::new(&piece.source.text[..piece.span.start]);
        let mut bindings = HashMap::default();
        while scanner.eat_if("let") {
            scanner.skip_blanks();
            let name = scanner.name();
            scanner.eat_while([' ', '=']);
            bindings.insert(name, Value::next(&mut scanner, &['\n']));
            scanner.skip_blanks();
        }
        Self { piece, bindings }
    }

    /// What a name stands for. Any other value is itself.
    fn resolved(&self, mut value: Value<'a>) -> Value<'a> {
        for _ in 0..LONGEST_CHAIN {
            value = *self.bindings.get(value.0).unwrap_or(&value);
        }
        value
    }

    fn members(&self, value: Value<'a>) -> Result<Vec<Argument<'a>>, Finding> {
        let value = self.resolved(value);
        if value.0 == "none" {
            return Ok(Vec::new());
        }
        let is_spread = |member: &Argument| member.value.0.starts_with("..");
        let members = value.members().filter(|all| !all.iter().any(is_spread));
        members.ok_or_else(|| self.not_understood(value))
    }

    fn dictionary(&self, value: Option<Value<'a>>) -> Result<HashMap<String, Value<'a>>, Finding> {
        let members = self.members(value.unwrap_or(Value("none")))?;
        let entry = |member: Argument<'a>| Some((member.name?, member.value));
        Ok(members.into_iter().filter_map(entry).collect())
    }

    /// What one value prints, or each value of an array.
    fn texts(&self, value: Value<'a>) -> Result<Vec<String>, Finding> {
        if let Some(text) = self.resolved(value).printed() {
            return Ok(vec![text]);
        }
        let printed = |member: Argument<'a>| {
            let text = self.resolved(member.value).printed();
            text.ok_or_else(|| self.not_understood(member.value))
        };
        self.members(value)?.into_iter().map(printed).collect()
    }

    /// The text of a label, which may be given alone or among its styles.
    fn text_of_label(&self, label: Value<'a>) -> Option<Value<'a>> {
        match self.resolved(label).members() {
            Some(styles) => named(&styles, "text"),
            None => Some(label),
        }
    }

    fn not_understood(&self, value: Value) -> Finding {
        let message = message!(
            "{} is not understood, since Typst is not run",
            quoted(value.0)
        );
        let error = Finding::error(Code::NotUnderstood, message);
        let help = "write the moves out, as in `(q0: (q1: \"a\"), q1: none)`";
        error.help(help).at(self.piece.place_of(value.0))
    }
}

/// A picture while it is being read.
struct Picture<'a> {
    scope: Scope<'a>,
    /// By the key of a state, or by `from-to`.
    labels: HashMap<String, Value<'a>>,
    styles: HashMap<String, Value<'a>>,
    draft: Draft<'a>,
    states: HashMap<String, StateId>,
}

impl<'a> Picture<'a> {
    fn add_rows(&mut self, rows: &[Argument<'a>]) -> Result<(), Finding> {
        for row in rows {
            self.state_of(row)?;
        }
        for row in rows {
            let from = self.state_of(row)?;
            for cell in self.scope.members(row.value)? {
                let to = self.state_of(&cell)?;
                let [tail, head] = [row, &cell].map(|end| end.name.as_deref().unwrap_or_default());
                let label = self.own_label(&format!("{tail}-{head}"))?;
                let texts = self.scope.texts(label.unwrap_or(cell.value))?;
                let offset = self.scope.piece.place_of(cell.value.0);
                if texts.is_empty() {
                    self.draft.unlabelled_edge(from, to, offset)?;
                }
                for text in texts {
                    self.draft.edge(from, &text, to, offset)?;
                }
            }
        }
        Ok(())
    }

    /// The state that an entry of a dictionary is for.
    fn state_of(&mut self, entry: &Argument<'a>) -> Result<StateId, Finding> {
        let Some(key) = &entry.name else {
            return Err(self.scope.not_understood(entry.value));
        };
        if let Some(&state) = self.states.get(key) {
            return Ok(state);
        }
        let label = self.own_label(key)?.and_then(Value::printed);
        let is_free = |name: &String| !name.is_empty() && self.draft.names.find(name).is_none();
        let name = label.filter(is_free).unwrap_or_else(|| key.clone());
        let offset = self.scope.piece.place_of(entry.value.0);
        let state = self.draft.distinct_state(&name, offset)?;
        self.states.insert(key.clone(), state);
        Ok(state)
    }

    /// What is printed on a state or an edge in place of its key or its inputs.
    fn own_label(&self, key: &str) -> Result<Option<Value<'a>>, Finding> {
        let in_style = self.style(key, "label")?;
        let labels = in_style.iter().chain(self.labels.get(key));
        let mut texts = labels.filter_map(|&label| self.scope.text_of_label(label));
        Ok(texts.next())
    }

    fn style(&self, key: &str, setting: &str) -> Result<Option<Value<'a>>, Finding> {
        match self.styles.get(key) {
            Some(&style) => Ok(named(&self.scope.members(style)?, setting)),
            None => Ok(None),
        }
    }

    /// Unless they are named, the first state is the start, and the last one accepts.
    fn add_marks(&mut self, arguments: &[Argument<'a>], call: Value) -> Result<(), Finding> {
        let Some(last) = self.states.len().checked_sub(1) else {
            return Err(self.scope.not_understood(call));
        };
        let starts = self.marked("initial", arguments, StateId::new(0))?;
        let accepting = self.marked("final", arguments, StateId::new(last))?;
        for state in StateId::range(self.states.len()) {
            if starts.contains(&state) {
                self.draft.start(state);
            }
            if accepting.contains(&state) {
                self.draft.accept(state);
            }
        }
        Ok(())
    }

    /// The states that have this mark by the argument of its name, or by their own styles.
    fn marked(
        &self,
        mark: &str,
        arguments: &[Argument<'a>],
        by_default: StateId,
    ) -> Result<HashSet<StateId>, Finding> {
        let mut marked = HashSet::default();
        match named(arguments, mark) {
            Some(value) => {
                let keys = self.scope.texts(value)?;
                marked.extend(keys.iter().filter_map(|key| self.states.get(key)));
            }
            None => _ = marked.insert(by_default),
        }
        for (key, &state) in &self.states {
            match self.style(key, mark)? {
                Some(Value("true")) => _ = marked.insert(state),
                Some(Value("false")) => _ = marked.remove(&state),
                _ => {}
            }
        }
        Ok(marked)
    }
}
