//! Scanning Typst's names, strings, comments and brackets.

use crate::text::Scanner;

/// Whatever is not closed runs to the end of the text.
pub(crate) trait ScanTypst<'a> {
    /// A name with its fields, such as `finite.transition-table`.
    fn name(&mut self) -> &'a str;

    /// The text of a comment, if one comes next.
    fn comment(&mut self) -> Option<&'a str>;

    /// Passes over white space and comments.
    fn skip_blanks(&mut self);

    /// What stands between the `"` or `$` that comes next and its partner.
    fn quoted(&mut self) -> &'a str;

    /// What stands between the backticks that come next and as many more.
    fn raw(&mut self) -> &'a str;

    /// What stands between the bracket that comes next and its partner.
    fn bracketed(&mut self) -> &'a str;

    /// Passes over code, up to one of `ends` or a closing bracket that is not its own.
    fn skip_code(&mut self, ends: &[char]);
}

impl<'a> ScanTypst<'a> for Scanner<'a> {
    fn name(&mut self) -> &'a str {
        let start = self.cursor();
        if self.at(char::is_alphabetic) {
            let name = self.eat_while(|c: char| c.is_alphanumeric() || "_-.".contains(c));
            self.jump(start + name.trim_end_matches('.').len());
        }
        self.from(start)
    }

    fn comment(&mut self) -> Option<&'a str> {
        // After a colon, two slashes are part of a link.
        if !self.before().ends_with(':') && self.eat_if("//") {
            return Some(self.eat_until('\n'));
        }
        let text = self.eat_if("/*").then(|| self.eat_until("*/"))?;
        self.eat_if("*/");
        Some(text)
    }

    fn skip_blanks(&mut self) {
        self.eat_whitespace();
        while self.comment().is_some() {
            self.eat_whitespace();
        }
    }

    fn quoted(&mut self) -> &'a str {
        let quote = self.eat();
        let start = self.cursor();
        while !self.done() && self.peek() != quote {
            self.eat_if('\\');
            self.eat();
        }
        let inside = self.from(start);
        self.eat();
        inside
    }

    fn raw(&mut self) -> &'a str {
        let fence = self.eat_while('`');
        if fence.len() == 2 {
            return "";
        }
        let length = self.after().find(fence).unwrap_or(self.after().len());
        let inside = &self.after()[..length];
        self.jump(self.cursor() + length + fence.len());
        inside
    }

    fn bracketed(&mut self) -> &'a str {
        let start = self.cursor() + 1;
        let mut open = Vec::new();
        while let Some(c) = self.peek() {
            // In content, only square brackets pair up, and a quote is a character.
            let is_in_content = open.last() == Some(&'[');
            match c {
                '$' => _ = self.quoted(),
                '"' if !is_in_content => _ = self.quoted(),
                '`' => _ = self.raw(),
                '/' if self.comment().is_some() => {}
                _ => {
                    self.eat();
                    match c {
                        '\\' => _ = self.eat(),
                        '(' | '{' | ')' | '}' if is_in_content => {}
                        '(' | '{' | '[' => open.push(c),
                        ')' | '}' | ']' => _ = open.pop(),
                        _ => {}
                    }
                }
            }
            if open.is_empty() {
                return self.get(start..self.cursor() - 1);
            }
        }
        self.from(start)
    }

    fn skip_code(&mut self, ends: &[char]) {
        while let Some(c) = self.peek().filter(|c| !ends.contains(c)) {
            match c {
                ')' | '}' | ']' => return,
                '(' | '{' | '[' => _ = self.bracketed(),
                '"' | '$' => _ = self.quoted(),
                '`' => _ = self.raw(),
                '/' if self.comment().is_some() => {}
                _ => _ = self.eat(),
            }
        }
    }
}
