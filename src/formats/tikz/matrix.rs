//! Nodes that are laid out in rows and columns.

use super::definitions::not_understood;
use super::head::NodeHead;
use super::options::Setting;
use super::position::STEP;
use super::statements::Picture;
use crate::machine::Point;
use crate::text::latex::ScanLatex;
use crate::text::{Finding, Scanner};

/// A style for some rows or cells that has one of these may change the machine.
const TELLING: [&str; 5] = ["state", "initial", "accepting", "double", "draw"];
const ENDS_OF_CELL: [&str; 4] = ["&", "\\&", "\\\\", "}"];

impl<'a> Picture<'a> {
    /// Carries out a `\matrix`, whose command has been taken.
    pub(super) fn matrix(&mut self) -> Result<(), Finding> {
        let head = NodeHead::read(&mut self.scanner)?;
        let options = self.styles.options(&head.lists, &self.scanner)?;
        let name = head.id.or(options.get("name")).unwrap_or_default().trim();
        let has_bare_cells = options.keys().any(|key| key.starts_with("matrix of"));
        self.outer_styles.push(self.styles.clone());
        for &Setting { key, value } in &options.settings {
            let is_telling = TELLING.iter().any(|word| value.contains(word));
            match key.split_once("/.") {
                None if key == "nodes" => self.styles.define("every node", value, true),
                Some(("every node", how)) => {
                    self.styles.define("every node", value, how != "style")
                }
                _ if is_telling => return Err(not_understood(key).at(self.scanner.cursor())),
                _ => {}
            }
        }
        if !self.scanner.take("{") {
            return Err(self.scanner.refuse("expected `{` here"));
        }
        let (mut row, mut column) = (1, 1);
        while !self.scanner.take("}") {
            let first = self.drawing.nodes.len();
            self.cell(has_bare_cells, options.has("nodes in empty cells"))?;
            if let Some(node) = self.drawing.nodes.get_mut(first) {
                node.position = Some(Point::new(f64::from(column), f64::from(row)) * STEP);
                self.drawing
                    .give_name(&format!("{name}-{row}-{column}"), first)?;
            }
            if self.scanner.take("\\\\") {
                (row, column) = (row + 1, 1);
            } else if self.scanner.take("&") || self.scanner.take("\\&") {
                column += 1;
            }
            // Further space.
            self.scanner.enclosed('[')?;
        }
        self.styles = self.outer_styles.pop().unwrap_or_default();
        Ok(())
    }

    /// In a matrix of nodes, a cell may be only a node's text, with its head between bars.
    fn cell(&mut self, may_be_bare: bool, is_never_empty: bool) -> Result<(), Finding> {
        let offset = self.scanner.next_offset();
        self.scanner.eat_whitespace();
        let has_statements = ["\\node", "\\path", "\\draw", "\\coordinate"]
            .iter()
            .any(|command| self.scanner.at(*command));
        if !may_be_bare || has_statements {
            while !is_at_end_of_cell(self.scanner) {
                self.statement()?;
            }
            return Ok(());
        }
        let has_head = self.scanner.take("|");
        let head = if has_head {
            NodeHead::read(&mut self.scanner)?
        } else {
            NodeHead::default()
        };
        self.scanner.take("|");
        let start = self.scanner.cursor();
        while !is_at_end_of_cell(self.scanner) {
            if self.scanner.enclosed('{')?.is_none()
                && self.scanner.command().is_none()
                && self.scanner.eat().is_none()
            {
                return Err(self.scanner.refuse("this matrix is not closed"));
            }
        }
        let latex = self.scanner.from(start);
        if has_head || is_never_empty || !latex.trim().is_empty() {
            self.path().node(head, latex, offset)?;
        }
        Ok(())
    }
}

fn is_at_end_of_cell(mut scanner: Scanner) -> bool {
    ENDS_OF_CELL.iter().any(|end| scanner.take(end))
}
