//! From the text of a condition to its tree, by recursive descent.

use super::keywords::instead_of_opening;
use super::lower::{digits_of, to_dfa};
use super::scan::{Token, fault, tokens};
use super::tree::{Condition, Order, Part, Place, Quantity, Test};
use crate::automata::{Alphabet, Dfa, Op, Word};
use crate::notation::{Conventions, Notes, expression, words};
use crate::text::phrase::{did_you_mean, listed, quoted};
use crate::text::{Code, Finding, Limit, Message, Span, message};

/// A condition and its minimal DFA. The spans of an error and of the `notes` are within `text`.
pub(crate) fn read(
    text: &str,
    conventions: Conventions,
    notes: &mut Notes,
) -> Result<(Condition, Dfa), Finding> {
    let Some(alphabet) = conventions.sigma() else {
        let error = Finding::error(Code::NeedsAlphabet, "a condition needs an alphabet");
        return Err(error.help("declare `alphabet`, or give `--alphabet`").at(0));
    };
    let limits = conventions.context.limits;
    let tokens = tokens(text)?;
    let fits = limits.check(Limit::RegexSize, tokens.len(), "the condition is too long");
    fits.map_err(|error| error.at(0))?;
    let mut parser = Parser {
        rest: &tokens,
        end: text.trim_end().len(),
        alphabet,
        conventions,
        notes,
        depth: 0,
    };
    let condition = parser.any()?;
    match parser.rest.first() {
        None => to_dfa(&condition, alphabet, limits).map(|dfa| (condition, dfa)),
        Some(token) if token.is(")") => Err(fault("this parenthesis is not opened").on(token.span)),
        Some(_) => Err(parser.none_of(&["and", "or"])),
    }
}

struct Parser<'a> {
    rest: &'a [Token<'a>],
    /// Where the text ends.
    end: usize,
    alphabet: &'a Alphabet,
    conventions: Conventions<'a>,
    notes: &'a mut Notes,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn any(&mut self) -> Result<Condition, Finding> {
        let mut alternatives = vec![self.all()?];
        while self.take("or") {
            alternatives.push(self.all()?);
        }
        Ok(Condition::joined(alternatives, Condition::Any))
    }

    fn all(&mut self) -> Result<Condition, Finding> {
        let mut demands = vec![self.single()?];
        while self.take("and") {
            demands.push(self.single()?);
        }
        Ok(Condition::joined(demands, Condition::All))
    }

    fn single(&mut self) -> Result<Condition, Finding> {
        let opening = self.here();
        let limits = self.conventions.context.limits;
        let fits = limits.check(
            Limit::Nesting,
            self.depth,
            "the condition is nested too deeply",
        );
        fits.map_err(|error| error.on(opening))?;
        self.depth += 1;
        let condition = if self.take("not") {
            Condition::Not(Box::new(self.single()?))
        } else if self.take("(") {
            let inner = self.any()?;
            if self.rest.is_empty() {
                return Err(fault("this parenthesis is not closed").on(opening));
            }
            if !self.take(")") {
                return Err(self.none_of(&["and", "or", ")"]));
            }
            inner
        } else {
            Condition::Part(self.part()?)
        };
        self.depth -= 1;
        Ok(condition)
    }

    fn part(&mut self) -> Result<Part, Finding> {
        let opening = self.next("a condition")?;
        Ok(match opening.typed.to_ascii_lowercase().as_str() {
            "starts" => Part::StartsWith(self.after("with")?.word()?),
            "ends" => Part::EndsWith(self.after("with")?.word()?),
            "contains" if self.take("subsequence") => Part::Subsequence(self.word()?),
            "contains" => Part::Contains(self.word()?),
            "is" => Part::Is(self.word()?),
            "length" => Part::Number(Quantity::Length, self.test()?),
            "count" => {
                let counted = self.after("(")?.word_that_occurs()?;
                Part::Number(Quantity::Count(counted), self.after(")")?.test()?)
            }
            "value" if digits_of(self.alphabet).is_none() => return Err(no_digits(opening.span)),
            "value" => Part::Number(Quantity::Value, self.test()?),
            "symbol" => self.symbol()?,
            "every" => Part::Followed {
                every: self.word_that_occurs()?,
                by: self.after("is followed by")?.word()?,
            },
            "matches" => self.expression()?,
            _ => return Err(self.no_opening(opening)),
        })
    }

    fn no_opening(&self, token: Token) -> Finding {
        let typed = quoted(token.typed);
        let help = match words::parse(token.typed, self.alphabet) {
            Some(_) => message!(
                "each part is written in full, as in `contains {}`",
                token.typed
            ),
            None => instead_of_opening(token.typed),
        };
        let message = message!("expected a condition, but found {}", typed);
        fault(message).help(help).on(token.span)
    }

    fn test(&mut self) -> Result<Test, Finding> {
        for (order, signs) in Order::SIGNS {
            if signs.iter().any(|sign| self.take(sign)) {
                return Ok(Test::Compare(order, self.number(0)?));
            }
        }
        if self.take("mod") {
            let modulus = self.number(1)?;
            let span = self.after("=")?.here();
            let remainder = self.number(0)?;
            if remainder >= modulus {
                return Err(fault(message!("a remainder is less than {}", modulus)).on(span));
            }
            return Ok(Test::remainder(modulus, remainder));
        }
        if !self.take("is") {
            return Err(self.none_of(&["=", "!=", "<", "<=", ">", ">=", "is", "mod"]));
        }
        if self.take("even") {
            Ok(Test::EVEN)
        } else if self.take("odd") {
            Ok(Test::ODD)
        } else if self.take("divisible") {
            Ok(Test::remainder(self.after("by")?.number(1)?, 0))
        } else {
            let mut error = self.none_of(&["even", "odd", "divisible"]);
            let help = "compare with `=`, `<=` or `>=`, and put `not` before the whole part";
            error.help.get_or_insert_with(|| Box::new(help.into()));
            Err(error)
        }
    }

    fn symbol(&mut self) -> Result<Part, Finding> {
        let number = self.number(1)?;
        let place = if self.take("from") {
            self.after("the end")?;
            Place::FromEnd(number)
        } else {
            Place::FromStart(number)
        };
        let span = self.after("is")?.here();
        match &self.word()?[..] {
            [symbol] => Ok(Part::Symbol(place, symbol.clone())),
            _ => Err(fault("expected one symbol").on(span)),
        }
    }

    fn expression(&mut self) -> Result<Part, Finding> {
        let token = self.next("an expression between slashes")?;
        let Some(typed) = token.between('/') else {
            return Err(fault("expected an expression between slashes").on(token.span));
        };
        let in_text = |span: Span| span.shifted(token.span.start + 1);
        let reading = expression::read(typed, self.conventions).map_err(|error| {
            let span = in_text(error.span.unwrap_or_default());
            error.on(span)
        })?;
        self.notes.absorb(reading.notes, in_text);
        for op in &reading.regex.0 {
            if let Op::Symbol(symbol) = op
                && !self.alphabet.contains(symbol)
            {
                return Err(self.not_over_alphabet(symbol).on(token.span));
            }
        }
        Ok(Part::Matches {
            typed: typed.to_owned(),
            regex: reading.regex,
        })
    }

    fn word(&mut self) -> Result<Word, Finding> {
        let token = self.next("a word")?;
        let typed = token.between('"').unwrap_or(token.typed);
        words::parse(typed, self.alphabet).ok_or_else(|| {
            let error = self.not_over_alphabet(typed).on(token.span);
            match did_you_mean(typed, ["subsequence"]) {
                Some(help) => error.help(help),
                None => error,
            }
        })
    }

    fn word_that_occurs(&mut self) -> Result<Word, Finding> {
        let span = self.here();
        let word = self.word()?;
        if word.is_empty() {
            let error = fault("the empty word occurs everywhere, so it cannot stand here");
            return Err(error.on(span));
        }
        Ok(word)
    }

    fn not_over_alphabet(&self, typed: &str) -> Finding {
        let symbols = listed(self.alphabet.symbols().iter().map(|symbol| quoted(symbol)));
        let message = message!("{} is not a word over the alphabet", quoted(typed));
        fault(message).help(message!(
            "the symbols are {}, and the empty word is ε",
            symbols
        ))
    }

    fn number(&mut self, least: u64) -> Result<u64, Finding> {
        let token = self.next("a number")?;
        let number = token.typed.parse::<u32>().ok().map(u64::from);
        number.filter(|&number| number >= least).ok_or_else(|| {
            let (most, found) = (u32::MAX, quoted(token.typed));
            let message = message!(
                "expected a number from {} to {}, but found {}",
                least,
                most,
                found
            );
            fault(message).on(token.span)
        })
    }

    /// Where the next token stands, or else the end.
    fn here(&self) -> Span {
        self.rest
            .first()
            .map_or(Span::at(self.end), |token| token.span)
    }

    fn next(&mut self, expected: &str) -> Result<Token<'a>, Finding> {
        let ends_early = || fault(message!("{} is missing at the end", expected)).at(self.end);
        self.rest.split_off_first().copied().ok_or_else(ends_early)
    }

    /// Passes over a keyword, if it comes next.
    fn take(&mut self, keyword: &str) -> bool {
        let comes = self.rest.first().is_some_and(|token| token.is(keyword));
        if comes {
            self.rest = &self.rest[1..];
        }
        comes
    }

    /// Passes over keywords that must come next.
    fn after(&mut self, keywords: &str) -> Result<&mut Self, Finding> {
        for keyword in keywords.split(' ') {
            if !self.take(keyword) {
                return Err(self.none_of(&[keyword]));
            }
        }
        Ok(self)
    }

    /// The error for the next token, which is none of these.
    fn none_of(&self, keywords: &[&str]) -> Finding {
        let mut expected = Message::joined(keywords.iter().map(|keyword| quoted(keyword)), ", ");
        if keywords.len() > 1 {
            expected = message!("one of {}", expected);
        }
        let Some(token) = self.rest.first() else {
            return fault(message!("{} is missing at the end", expected)).at(self.end);
        };
        let message = message!("expected {}, but found {}", expected, quoted(token.typed));
        let is_word = |keyword: &&str| keyword.starts_with(char::is_alphabetic);
        let help = did_you_mean(token.typed, keywords.iter().copied().filter(is_word));
        fault(message).help_if_any(help).on(token.span)
    }
}

fn no_digits(span: Span) -> Finding {
    let help = "use two or more digits that count up from 0, or letters";
    let message = "the alphabet's symbols are not the digits of a base";
    fault(message).help(help).on(span)
}
