//! The statements and calls in Typst's code that bear on answers.

use super::markup::{Frame, Typst};
use crate::documents::collect::{Naming, Setting};
use crate::documents::entry::{Content, Entry, Noun};
use crate::documents::files::Step;
use crate::documents::transcript::{Origin, Transcript};
use crate::text::numbering::is_among;
use crate::text::typst::{Argument, ScanTypst, Value, as_latex};
use crate::text::{Finding, Scanner, offset_of};

const PROBLEMS: &str = "problem prob question exercise task";
const SOLUTIONS: &str = "solution answer soln sol ans";
/// The functions that are known to show their content.
const SHOWING: &str = "align block box center columns emph enum figure grid h v highlight list \
    move overline pad par place rotate scale stack strong sub super table cell header text \
    underline smallcaps quote heading raw equation link with item terms circle";
/// So many `let` statements are kept with one picture.
const MOST_BINDINGS: usize = 32;

impl<'t> Typst<'t, '_> {
    /// Takes what follows a `#` in markup.
    pub(super) fn embedded(&mut self) -> Step {
        let start = self.scanner.cursor();
        match self.scanner.name() {
            "" if self.scanner.eat_if(['(', '{']) => self.open(Frame::Code),
            name => self.call(name, start),
        }
    }

    /// Takes a statement or a call, whose name has been taken from `start` on.
    pub(super) fn call(&mut self, name: &str, start: usize) -> Step {
        let function = name.rsplit('.').next().unwrap_or_default();
        let has_arguments = self.scanner.at('(');
        let is_called = has_arguments || self.scanner.at('[');
        self.forget_if_changed(name);
        match function {
            "let" => return self.binding(start),
            "include" => return self.include(start),
            "import" | "show" | "set" => self.rule(start),
            _ if has_arguments && let Some(is_alias) = self.draws_automaton(name) => {
                if is_alias {
                    return self.picture(start);
                }
                self.scanner.bracketed();
                self.unreadable(Noun::Drawing, start);
            }
            "automaton" | "transition-table" if has_arguments => return self.picture(start),
            "counter" if self.scanner.eat_if("(heading).step()") => self.shared.next_heading(1),
            "image" | "diagram" | "canvas" if has_arguments => {
                self.scanner.bracketed();
                self.unreadable(
                    if function == "image" {
                        Noun::Image
                    } else {
                        Noun::Drawing
                    },
                    start,
                );
            }
            "table" if has_arguments && self.table()? => {}
            "counter" if self.scanner.eat_if("(heading).update(") => self.set_heading_counter(),
            _ if !is_called && let Some(formula) = self.shared.formulas.get(name) => {
                self.files
                    .spend(formula.len(), self.text.origin(start).spot())?;
                self.print(Setting::Formula, &as_latex(formula), start);
            }
            "rect" if is_called => self.collector.mark_next(),
            _ if is_called && is_among(function, PROBLEMS) => self.problem(),
            _ if is_called && is_among(function, SOLUTIONS) => self.collector.solution(),
            "if" => self.wrap(name, |ahead| ahead.skip_code(&['\n']))?,
            _ if is_called && self.may_hide(function) => self.wrap(name, |ahead| {
                while ahead.at(['(', '[']) {
                    ahead.bracketed();
                }
            })?,
            _ => {}
        }
        if self.scanner.eat_if('(') {
            self.open(Frame::Code)?;
        }
        Ok(())
    }

    /// For a function of the author's that draws one: whether it only gives settings, by `with`.
    fn draws_automaton(&self, name: &str) -> Option<bool> {
        let (head, value) = self.bindings.get(name)?.split_once('=')?;
        let is_alias = !head.contains('(') && value.split('(').next()?.ends_with("automaton.with");
        (is_alias || value.contains("automaton(")).then_some(is_alias)
    }

    /// Of Typst's own functions, only these two hide. The author's are known by what they call.
    fn may_hide(&self, function: &str) -> bool {
        match self.bindings.get(function) {
            Some(statement) => ["strike", "hide"].iter().any(|own| statement.contains(own)),
            None if function == "text" => ["(white", "(fill: white"]
                .iter()
                .any(|own| self.scanner.at(*own)),
            None => !is_among(function, SHOWING),
        }
    }

    /// Tells the collector of a function that may hide all that `skip` passes over.
    fn wrap(&mut self, name: &str, skip: impl FnOnce(&mut Scanner<'t>)) -> Step {
        let (mut ahead, start) = (self.scanner, self.scanner.cursor());
        skip(&mut ahead);
        self.collector
            .wrapper
            .get_or_insert_with(|| format!("#{name}").into());
        self.wrapped_until = self.wrapped_until.max(ahead.cursor());
        self.files
            .spend(ahead.cursor() - start, self.text.origin(start).spot())
    }

    fn rule(&mut self, start: usize) {
        self.scanner.skip_code(&['\n', ';']);
        let rule = self.scanner.from(start);
        if rule.starts_with("set heading") && rule.contains("numbering") {
            self.shared.headings = (!rule.contains("none")).then(Vec::new);
        }
        let settings = rule
            .strip_prefix("set enum")
            .and_then(|rest| Value(rest.trim()).members());
        for Argument { name, value } in settings.unwrap_or_default() {
            match name.as_deref() {
                Some("start") => {
                    self.shared.first_item = value.0.parse::<u16>().ok().map(usize::from)
                }
                Some("reversed") => self.shared.is_list_reversed = value.0 != "false",
                Some("numbering") => self.shared.item_pattern = value.printed(),
                _ => {}
            }
        }
    }

    fn set_heading_counter(&mut self) {
        let number = self.scanner.eat_while(char::is_ascii_digit).parse::<u16>();
        if let (Ok(number), Some(numbers)) = (number, &mut self.shared.headings) {
            *numbers = vec![number.into()];
        }
        self.scanner.skip_code(&[]);
        self.scanner.eat_if(')');
    }

    /// Content and pictures that get a name are taken where they are written.
    fn binding(&mut self, start: usize) -> Step {
        self.scanner.eat_while(' ');
        let name = self.scanner.name();
        let is_function = self.scanner.at('(');
        self.scanner.eat_while([' ', '=']);
        let mut ahead = self.scanner;
        let value_start = ahead.cursor();
        let function = ahead.name();
        if !is_function && function.rsplit('.').next() == Some("automaton") {
            self.scanner = ahead;
            return self.call(function, value_start);
        }
        if is_function || !self.scanner.at('[') {
            self.scanner.skip_code(&['\n', ';']);
            self.bind(name, self.scanner.from(start));
            self.note_value(name, Value(self.scanner.from(value_start).trim()))?;
        }
        Ok(())
    }

    fn include(&mut self, start: usize) -> Step {
        self.scanner.eat_while([' ', '(']);
        let path = if self.scanner.at('"') {
            self.scanner.quoted()
        } else {
            ""
        };
        self.scanner.eat_if(')');
        let Some((text, origin)) = self.files.include(path, "typ") else {
            self.unreadable(Noun::Inclusion, start);
            return Ok(());
        };
        self.files.spend(text.len() + 1, origin.spot())?;
        self.shared.open_files += 1;
        self.check_depth()?;
        Typst::new(
            &Transcript::of(text, origin),
            self.files,
            self.collector,
            self.shared,
        )
        .scan()?;
        self.shared.open_files -= 1;
        Ok(())
    }

    fn unreadable(&mut self, noun: Noun, start: usize) {
        self.collector.add(Entry::unreadable(
            noun,
            self.text,
            start..self.scanner.cursor(),
        ));
    }

    /// `#problem(3)[…]` gives its number, and `#problem[…]` is counted.
    fn problem(&mut self) {
        let mut ahead = self.scanner;
        ahead.eat_while(['(', '"']);
        let given = ahead.eat_while(|c: char| c.is_ascii_alphanumeric() || c == '.');
        let is_given = given.starts_with(|c: char| c.is_ascii_digit()) && ahead.at([')', '"', ',']);
        self.shared.problems = given
            .parse::<u16>()
            .map_or(self.shared.problems + 1, usize::from);
        let counted = self.shared.problems.to_string();
        let number = if is_given { given } else { &counted };
        self.collector
            .item(&format!("Problem {number}"), Naming::Typed);
    }

    fn picture(&mut self, start: usize) -> Step {
        self.scanner.bracketed();
        let call = self.scanner.from(start);
        let mut transcript = Transcript::default();
        for statement in self.bindings_for(call) {
            let origin = self
                .text
                .origin(offset_of(statement, &self.text.text).unwrap_or_default());
            self.files.spend(statement.len(), origin.spot())?;
            transcript.push_line(statement, origin);
        }
        let own_start = transcript.text.len();
        transcript.push(call, self.text.origin(start));
        let content = Content {
            transcript,
            start: own_start,
            format: Some("typst"),
        };
        self.collector.add(Entry::machine(Noun::Picture, content));
        Ok(())
    }

    /// The statements for the names in some code, and for the names in those.
    fn bindings_for(&self, code: &'t str) -> Vec<&'t str> {
        let mut texts = vec![code];
        let mut done = 0;
        while let Some(text) = texts.get(done) {
            let mut scanner = Scanner::new(text);
            while !scanner.done() && texts.len() <= MOST_BINDINGS {
                scanner.eat_until(char::is_alphabetic);
                let statement = self.bindings.get(scanner.name());
                texts.extend(
                    statement.filter(|new| !texts.iter().any(|old| std::ptr::eq(*old, **new))),
                );
            }
            done += 1;
        }
        texts.split_off(1)
    }

    /// Takes the arguments of a table if it has moves, and returns whether it has.
    fn table(&mut self) -> Result<bool, Finding> {
        let mut ahead = self.scanner;
        let start = ahead.cursor();
        let length = ahead.bracketed().len();
        self.files.spend(length, self.text.origin(start).spot())?;
        let rows = Value(ahead.from(start))
            .members()
            .and_then(|arguments| self.rows(&arguments));
        let extent = self.text.extent(start..ahead.cursor());
        let is_table = rows.is_some_and(|rows| self.collector.any_table(&rows, extent));
        if is_table {
            self.scanner = ahead;
        }
        Ok(is_table)
    }

    /// As rows of Markdown. `None` if some cell is computed.
    fn rows(&mut self, arguments: &[Argument<'t>]) -> Option<Transcript> {
        let columns = arguments
            .iter()
            .find(|own| own.name.as_deref() == Some("columns"))?
            .value;
        let width = columns
            .0
            .parse()
            .ok()
            .or_else(|| Some(columns.members()?.len()))?;
        let mut cells = Vec::new();
        for argument in arguments.iter().filter(|own| own.name.is_none()) {
            match argument.value.call() {
                Some(("table.header", inner)) => {
                    cells.extend(inner.members()?.iter().map(|cell| cell.value))
                }
                Some(("table.hline" | "table.vline", _)) => {}
                _ if let Some(blocks) = argument.value.0.strip_prefix("table.header") => {
                    let mut scanner = Scanner::new(blocks);
                    while scanner.at('[') {
                        let start = scanner.cursor();
                        scanner.bracketed();
                        cells.push(Value(scanner.from(start)));
                    }
                }
                _ => cells.push(argument.value),
            }
        }
        let mut rows = Transcript::default();
        for row in cells.chunks(width.max(1)) {
            let printed: Option<Vec<_>> = row.iter().map(|&cell| self.printed(cell)).collect();
            let spot = self
                .text
                .origin(offset_of(row[0].0, &self.text.text)?)
                .spot();
            let line = format!("| {} |", printed?.join(" | ")).replace("^*", "*");
            rows.push_line(&line.replace('\n', " "), Origin::Made(spot));
        }
        Some(rows)
    }
}
