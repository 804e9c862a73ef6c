//! The paths that one file mentions, as they are written.

use crate::tokens::{is_word, tokens};

/// The segments of a path, such as `crate`, `text` and `Span`.
pub type Path<'a> = Vec<&'a str>;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Use,
    /// A `use` with any `pub` before it.
    PublicUse,
    /// A path or a single name in the code.
    Inline,
}

pub struct Mention<'a> {
    pub kind: Kind,
    pub path: Path<'a>,
    /// The name that a `use` brings into scope, or `*`.
    pub name: Option<&'a str>,
    /// The module in which it stands, from the crate's root.
    pub scope: Path<'a>,
    pub is_in_test: bool,
}

/// What one file says about others.
#[derive(Default)]
pub struct Mentions<'a> {
    pub all: Vec<Mention<'a>>,
    /// The modules that it declares under `#[cfg(test)]`.
    pub test_modules: Vec<Path<'a>>,
}

impl<'a> Mentions<'a> {
    /// Of the source of a module.
    pub fn of(source: &'a str, module: Path<'a>) -> Self {
        let mut reader = Reader {
            tokens: tokens(source),
            at: 0,
            scope: module,
            test_end: 0,
            found: Self::default(),
        };
        reader.read_up_to(reader.tokens.len());
        reader.found
    }
}

struct Reader<'a> {
    tokens: Vec<&'a str>,
    at: usize,
    scope: Path<'a>,
    /// Where the latest item under `#[cfg(test)]` ends.
    test_end: usize,
    found: Mentions<'a>,
}

impl<'a> Reader<'a> {
    fn read_up_to(&mut self, end: usize) {
        while self.at < end {
            match self.tokens[self.at..] {
                ["#", "[", "cfg", "(", "test", ..]
                | ["#", "[", "cfg", "(", "all", "(", "test", ..] => {
                    self.test_end = self.test_end.max(self.end_of_item());
                    self.at += 1;
                }
                ["pub", ..] => self.public_item(),
                ["mod", name, ..] => self.module(name),
                // `use<…>` is a bound, and `.name` a field or a method.
                ["use", "<", ..] | [".", ".", ..] => self.at += 2,
                [".", name, ..] if is_word(name) => self.at += 2,
                ["use", ..] => {
                    self.at += 1;
                    self.use_tree(Kind::Use, Vec::new());
                }
                [word, ..] if is_word(word) => {
                    let path = self.segments();
                    self.add(Kind::Inline, path, None);
                }
                _ => self.at += 1,
            }
        }
    }

    /// Just past the `;` or `}` that ends the item which starts here.
    fn end_of_item(&self) -> usize {
        let mut depth = 0;
        for (at, &token) in self.tokens.iter().enumerate().skip(self.at) {
            match token {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            if depth < 0 || depth == 0 && [";", "}"].contains(&token) {
                return at + 1;
            }
        }
        self.tokens.len()
    }

    fn take(&mut self, expected: &str) -> bool {
        let is_next = self.tokens.get(self.at) == Some(&expected);
        if is_next {
            self.at += 1;
        }
        is_next
    }

    fn public_item(&mut self) {
        self.take("pub");
        // The path in `pub(in …)` is no import.
        if self.take("(") {
            self.take("in");
            self.segments();
            self.take(")");
        }
        if self.take("use") {
            self.use_tree(Kind::PublicUse, Vec::new());
        }
    }

    fn module(&mut self, name: &'a str) {
        let end = self.end_of_item();
        self.scope.push(name);
        if self.at < self.test_end {
            self.found.test_modules.push(self.scope.clone());
        }
        self.at += 2;
        self.read_up_to(end);
        self.scope.pop();
    }

    /// Names with `::` between them.
    fn segments(&mut self) -> Path<'a> {
        let mut path = Vec::new();
        self.take("::");
        while let Some(&word) = self.tokens.get(self.at)
            && (is_word(word) || word == "*")
        {
            path.push(word);
            self.at += 1;
            if !self.take("::") {
                break;
            }
        }
        path
    }

    fn use_tree(&mut self, kind: Kind, mut path: Path<'a>) {
        path.extend(self.segments());
        if self.take("{") {
            while !self.take("}") {
                let start = self.at;
                self.use_tree(kind, path.clone());
                self.take(",");
                assert!(
                    self.at > start,
                    "a `use` in {:?} is not understood",
                    self.scope
                );
            }
            return;
        }
        path.pop_if(|last| *last == "self");
        let name = if self.take("as") {
            self.segments().pop()
        } else {
            path.last().copied()
        };
        self.add(kind, path, name);
    }

    fn add(&mut self, kind: Kind, path: Path<'a>, name: Option<&'a str>) {
        self.found.all.push(Mention {
            kind,
            path,
            name,
            scope: self.scope.clone(),
            is_in_test: self.at < self.test_end,
        });
    }
}
