//! The signs of the table: whether a spelling has its meaning here, and its token.

use super::lexer::{Lexer, Opening};
use crate::notation::expression::token::Sign;
use crate::notation::expression::tree::{Atom, Times};
use crate::notation::signs::{self, Bracket, Holds, Meaning, Spelling};
use crate::notation::symbols::only_character;
use crate::notation::{Doubt, Origin};
use crate::text::latex::ScanLatex;
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Scanner, message};

impl Lexer<'_> {
    /// The longest spelling that comes next and has its meaning here.
    pub(super) fn next_spelling(&mut self) -> Option<Spelling> {
        signs::at_start_of(self.scanner.after()).find(|&spelling| self.has_its_meaning(spelling))
    }

    /// Whether a text is nothing but symbols of the alphabet.
    pub(super) fn is_in_alphabet(&self, text: &str) -> bool {
        text.chars().all(|c| self.conventions.has_character(c))
    }

    /// Whether letters that stick to a command are symbols, and not the rest of its name.
    pub(super) fn may_be_symbols(&self, letters: &str) -> bool {
        match self.conventions.sigma() {
            Some(_) => self.is_in_alphabet(letters),
            None => letters.chars().all(|c| "abcdxyz".contains(c)),
        }
    }

    fn has_its_meaning(&mut self, spelling: Spelling) -> bool {
        let after = &self.scanner.after()[spelling.text.len()..];
        if spelling.is_command() {
            let rest_of_name = Scanner::new(after).eat_while(char::is_ascii_alphabetic);
            if !self.may_be_symbols(rest_of_name) {
                return false;
            }
        } else if self.is_in_alphabet(spelling.text) {
            return self.is_operator_all_the_same(spelling);
        }
        let knows_symbols = self.conventions.knows_its_symbols();
        match spelling.holds {
            Holds::Always => {
                let starts_with_symbol = self.scanner.at(|c| self.conventions.has_character(c));
                spelling.meaning != Meaning::Arrow || !starts_with_symbol
            }
            Holds::InLatex => knows_symbols || self.habits.is_latex,
            Holds::WithAlphabet if spelling.is_word() => self.is_word_a_sign(spelling, after),
            Holds::WithAlphabet => knows_symbols || self.is_sign_without_alphabet(spelling, after),
            Holds::AsLabel => false,
        }
    }

    /// Where nothing says which the symbols are, these have their meaning by their place.
    fn is_sign_without_alphabet(&self, spelling: Spelling, after: &str) -> bool {
        let in_braces = matches!(
            self.open.last(),
            Some(Opening::Group(Bracket::Brace | Bracket::PrintedBrace))
        );
        match spelling.meaning {
            Meaning::Comma => in_braces,
            Meaning::Bang => self.conventions.is_jflap(),
            _ if spelling.text == "$" => self.body.starts_with('^') && after.is_empty(),
            _ => spelling.is_command(),
        }
    }

    /// Letters are a sign only where they stand apart, as an operator does.
    fn is_word_a_sign(&mut self, spelling: Spelling, after: &str) -> bool {
        let before = self.scanner.before().chars().next_back();
        let next = after.chars().next();
        let is_apart = match (spelling.meaning, only_character(spelling.text)) {
            (Meaning::Union, Some(letter)) => {
                let is_like_it =
                    |c: char| c.is_alphabetic() && c.is_uppercase() == letter.is_uppercase();
                let is_in_word = [before, next].into_iter().flatten().any(is_like_it);
                let has_right_side = !after.trim_start().starts_with([')', '|', '+', '*']);
                let has_operands = self.follows_operand() && has_right_side && next.is_some();
                has_operands && (!is_in_word || self.conventions.sigma().is_some())
            }
            (_, Some(_)) => {
                let follows_symbol = self.previous().and_then(Sign::symbol).is_some();
                let sticks_to_symbol = follows_symbol && before.is_some_and(char::is_alphanumeric);
                !sticks_to_symbol && !next.is_some_and(|c| c.is_alphanumeric() && !"Uu".contains(c))
            }
            (_, None) => ![before, next]
                .into_iter()
                .flatten()
                .any(char::is_alphabetic),
        };
        if !is_apart {
            return false;
        }
        if !self.conventions.knows_its_symbols() {
            self.warn_of_no_alphabet(spelling.text.len());
            return false;
        }
        if spelling.meaning == Meaning::Epsilon && only_character(spelling.text).is_some() {
            let message = message!("{} is read as the empty word", quoted(spelling.text));
            let warning = Finding::warning(Code::TwoReadings, message).at(self.start);
            self.notes
                .warn(warning.help("write `ε` or `eps`, to leave no doubt"));
        }
        true
    }

    /// Notes the operators that are surely such, though the alphabet may have them: those
    /// that are also written as symbols, and those that repeat a whole group.
    pub(super) fn find_plain_operators(&mut self) {
        let mut scanner = Scanner::new(self.body);
        let mut in_class = false;
        while let Some(c) = scanner.eat() {
            let ends_alternative =
                |scanner: &Scanner| scanner.scout(1).is_none_or(|c| ")|".contains(c));
            let operator = match c {
                '\\' => scanner.eat(),
                ']' | ')' if !self.conventions.has_character(c) && ends_alternative(&scanner) => {
                    scanner.peek().filter(|next| "*+?".contains(*next))
                }
                _ => Some(c).filter(|_| in_class),
            };
            in_class = c == '[' || in_class && c != ']';
            if let Some(operator) = operator
                && "*+?|()".contains(operator)
                && !self.plain_operators.contains(operator)
            {
                self.plain_operators.push(operator);
            }
        }
    }

    /// For a spelling that the alphabet has. In an answer it is the symbol, unless the text
    /// shows otherwise. In the user's own file it is the operator.
    fn is_operator_all_the_same(&mut self, spelling: Spelling) -> bool {
        let (doubt, characters) = match spelling.meaning {
            _ if spelling.holds != Holds::Always || spelling.text == "(?:" => return false,
            Meaning::Star => (Doubt::StarInAlphabet, "*"),
            Meaning::Plus => (Doubt::PlusInAlphabet, "+"),
            Meaning::Union => (Doubt::BarInAlphabet, "|"),
            Meaning::Optional => (Doubt::QuestionInAlphabet, "?"),
            Meaning::Open(Bracket::Round) | Meaning::Close(Bracket::Round) => {
                (Doubt::ParenthesesInAlphabet, "()")
            }
            _ => return false,
        };
        let site = self.site(spelling.text.len());
        if self.plain_operators.contains(|c| characters.contains(c)) {
            !self.notes.decide(doubt, false, site)
        } else if self.conventions.context.origin == Origin::OwnFile {
            !self.notes.decide_aloud(doubt, false, site)
        } else {
            !self.notes.decide(doubt, true, site)
        }
    }

    /// Adds the token of a spelling that has been taken.
    pub(super) fn spelt(&mut self, spelling: Spelling) -> Result<(), Finding> {
        self.habits.is_code |= spelling.text == "(?:";
        let sign = match spelling.meaning {
            _ if self.only_sets_type(spelling) => return Ok(()),
            Meaning::Epsilon => Sign::Atom(Atom::Epsilon),
            Meaning::Nothing => Sign::Atom(Atom::Nothing),
            Meaning::AnySymbol => {
                let alphabet = self.conventions.needed_alphabet(spelling.text)?;
                Sign::Atom(Atom::AnyOf(alphabet.symbols().to_vec()))
            }
            Meaning::Union => Sign::Union,
            Meaning::Comma if !self.open.is_empty() => Sign::Comma,
            Meaning::Intersection => Sign::Intersection,
            Meaning::Difference => Sign::Difference,
            Meaning::Complement => Sign::Complement,
            Meaning::Star => Sign::Repeat(Times::Any),
            Meaning::OneOrMore => Sign::Repeat(Times::OneOrMore),
            Meaning::Optional if self.scanner.before().ends_with("(?") => {
                // A programmer's look-ahead, or a flag.
                self.scanner.eat();
                return Err(self.unknown());
            }
            Meaning::Optional => Sign::Repeat(Times::AtMostOnce),
            Meaning::Plus => Sign::Plus,
            Meaning::Dot => Sign::Dot,
            Meaning::Bang if self.conventions.is_jflap() => Sign::Atom(Atom::Epsilon),
            Meaning::Bang => Sign::Bang,
            Meaning::Ellipsis => Sign::Ellipsis,
            Meaning::Open(bracket) => return self.open_bracket(bracket),
            Meaning::Close(bracket) => return self.close_bracket(bracket),
            Meaning::Overline => return self.overline(),
            Meaning::LineBreak => return self.line_break(),
            Meaning::Concat | Meaning::Silent => return Ok(()),
            Meaning::Comma | Meaning::Arrow | Meaning::Otherwise => return Err(self.unknown()),
        };
        self.push(sign)
    }

    /// Whether a sign is, in this place, a space, an alignment mark or an anchor.
    fn only_sets_type(&self, spelling: Spelling) -> bool {
        match spelling.text {
            "~" => self.habits.has_commands,
            "&" => self.habits.is_aligned,
            "$" => {
                let is_repeated = self.scanner.at(['*', '^', '?']);
                let follows_plus = self.previous() == Some(&Sign::Plus);
                is_repeated || self.habits.is_code && (follows_plus || self.follows_operand())
            }
            _ => false,
        }
    }

    fn overline(&mut self) -> Result<(), Finding> {
        let bracket = if self.scanner.take("{") {
            Bracket::Brace
        } else if self.scanner.take("(") {
            Bracket::Round
        } else {
            return self.push(Sign::Complement);
        };
        self.open.push(Opening::Overline(bracket));
        self.push(Sign::Open(bracket))
    }
}
