//! What each kind of environment is to the collector: a formula, a list, a table, a picture.

use super::body::{Body, LAID_OUT, SOLUTIONS};
use super::pictures;
use super::printed::VERBATIM;
use crate::documents::collect::{Naming, Setting};
use crate::documents::entry::{Entry, Noun, Sort};
use crate::documents::files::Step;
use crate::documents::{code, tabular};
use crate::text::Finding;
use crate::text::latex::{Effect, effect_of};
use crate::text::numbering::is_among;

const FORMULAS: &str = "equation align gather multline displaymath math eqnarray flalign alignat";
const TABLES: &str = "tabular tabularx longtable array tblr";
const LISTS: &str = "enumerate compactenum inparaenum asparaenum tasks parts subparts itemize \
    description compactitem";
const FIGURES: &str = "figure table subfigure subtable wrapfigure";
const DRAWINGS: &str = "tikzcd picture pspicture psmatrix VCPicture forest gpicture xy";

impl Body<'_, '_> {
    /// Takes what follows `\begin`. `number` is the one that it prints, if it is a problem.
    pub(super) fn begin(&mut self, number: Option<&str>, start: usize) -> Step {
        let full_name = &self.text.text[self.enclosed('{')?.unwrap_or_default()];
        let name = full_name.trim_end_matches('*');
        let closing = format!("\\end{{{full_name}}}");
        if is_among(name, FORMULAS) {
            self.skip_arguments(usize::from(name == "alignat"))?;
            return self.formula(&closing, Setting::Display);
        }
        if name == "tikzpicture" || is_among(name, DRAWINGS) || is_among(name, VERBATIM) {
            return self.block(name, &closing, start);
        }
        if is_among(name, TABLES) && self.table(full_name, &closing)? {
            return Ok(());
        }
        self.collector.end_paragraph();
        self.open_group();
        if let Some(number) = number {
            return self.problem(number);
        }
        if is_among(name, LISTS) {
            self.collector.open_list();
        } else if is_among(name, FIGURES) {
            self.collector.set_in_figure(true);
        } else if is_among(&name.to_lowercase(), SOLUTIONS) {
            self.collector.solution();
        }
        if self.scanner.at('[') {
            // `\begin{proof}[Solution]`, or a box with `title=Problem 1`.
            let options = self.words_in('[')?.unwrap_or_default();
            let title = options.split_once("title=").map(|(_, title)| title);
            if let Some(title) = title.or((name == "proof").then_some(&options)) {
                self.collector.item(title, Naming::Typed);
            }
        }
        match effect_of(full_name) {
            Effect::Hides(arguments) => self.skip_arguments(arguments),
            _ => Ok(()),
        }
    }

    /// Takes what follows `\end`.
    pub(super) fn end(&mut self) -> Step {
        let name = self.text.text[self.enclosed('{')?.unwrap_or_default()].trim_end_matches('*');
        self.collector.end_paragraph();
        self.close_group();
        if is_among(name, LISTS) {
            self.collector.close_list();
        } else if is_among(name, FIGURES) {
            self.collector.set_in_figure(name.starts_with("sub"));
        }
        Ok(())
    }

    /// An environment whose inside is not text.
    fn block(&mut self, name: &str, closing: &str, start: usize) -> Step {
        let mut language = if name == "dot2tex" { "dot" } else { "" }.to_owned();
        if is_among(name, VERBATIM) && self.scanner.at('[') {
            let options = self.words_in('[')?.unwrap_or_default();
            if let Some((_, rest)) = options.split_once("language=") {
                language = rest.split(',').next().unwrap_or_default().to_owned();
            }
        }
        if name == "minted" {
            language = self.words_in('{')?.unwrap_or_default();
        }
        let body_start = self.scanner.cursor();
        let body = body_start..body_start + self.scanner.eat_until(closing).len();
        let is_ended = self.scanner.eat_if(closing);
        let whole = start..self.scanner.cursor();
        if name == "tikzpicture" {
            self.add(pictures::picture(self.printed, whole, &[body], is_ended));
        } else if is_among(name, VERBATIM) {
            let blank_start = self.text.text[body.clone()].starts_with('\n');
            code::add(
                &language,
                self.text
                    .slice(body.start + usize::from(blank_start)..body.end),
                self.collector,
            );
        } else {
            self.add(Entry::new(
                Sort::Unreadable,
                Noun::Drawing,
                self.text.extent(whole),
            ));
        }
        Ok(())
    }

    /// Takes the rest of a table if it has moves, and returns whether it has.
    fn table(&mut self, name: &str, closing: &str) -> Result<bool, Finding> {
        let mut ahead = self.scanner;
        let start = ahead.cursor();
        let body = ahead.eat_until(closing);
        self.spend(body.len())?;
        let settings = if matches!(name, "tabularx" | "tabular*") {
            2
        } else {
            1
        };
        let is_laid_out = LAID_OUT.iter().any(|inner| body.contains(inner));
        let body = start..ahead.cursor();
        let rows = tabular::rows(self.text, body.clone(), settings).filter(|_| !is_laid_out);
        let extent = self.text.extent(body);
        let is_table = rows.is_some_and(|rows| self.collector.any_table(&rows, extent));
        if is_table {
            ahead.eat_if(closing);
            self.scanner = ahead;
        }
        Ok(is_table)
    }
}
