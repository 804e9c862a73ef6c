//! The number of a list's item, where a file opens with one: `3.`, `Q3)` or `(c)`.

use super::lexer::Lexer;
use crate::notation::Doubt;
use crate::notation::signs::is_epsilon_beside_alphabet;
use crate::text::Scanner;
use crate::text::numbering::is_label;

impl Lexer<'_> {
    /// Passes over such a number, unless it may as well be the start of the expression.
    pub(super) fn skip_item_label(&mut self) {
        if !self.conventions.is_whole_file() || self.conventions.sigma().is_none() {
            return;
        }
        let Some((label, rest)) = self.body.split_once(' ') else {
            return;
        };
        let Some(number) = number_in(label) else {
            return;
        };
        let starts_operand = |c: char| c.is_alphanumeric() || "([{\\".contains(c);
        let is_symbol = |c: char| !c.is_alphanumeric() && self.conventions.has_character(c);
        // A name or a sign for ε is no foreign letter.
        let is_known = self.literals.iter().any(|own| label.contains(own.text))
            || is_epsilon_beside_alphabet(number);
        if !rest.trim_start().starts_with(starts_operand) || label.contains(is_symbol) {
            return;
        }
        let is_unopened = label.ends_with(')') && !label.starts_with('(');
        let is_plain = is_unopened || !is_known && !self.is_in_alphabet(number);
        let site = self.site(label.len());
        if self.notes.decide(Doubt::ItemLabel, is_plain, site) {
            self.scanner.eat_if(label);
        }
    }
}

/// What stands in a label without its brackets or its full stop.
fn number_in(label: &str) -> Option<&str> {
    let number = match label.strip_prefix('(') {
        Some(opened) => opened.strip_suffix(')')?,
        None => label.strip_suffix(['.', ')'])?,
    };
    let mut scanner = Scanner::new(number);
    scanner.eat_if(['Q', 'q']);
    let has_digits = !scanner.eat_while(char::is_ascii_digit).is_empty();
    let is_number = has_digits && (scanner.done() || is_label(scanner.after()));
    Some(number).filter(|_| (is_number || is_label(number)) && !number.starts_with('0'))
}
