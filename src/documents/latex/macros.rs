//! What the author has defined, and for how long each definition holds.

use foldhash::HashMap;

use super::input::Text;

#[derive(Clone)]
pub(super) enum Meaning<'a> {
    Macro(Macro<'a>),
    /// Text that is not expanded further: a loop's variable, or LaTeX's own command.
    Printed(String),
    /// A condition made by `\newif`.
    Flag(bool),
    /// An environment made by `\newtheorem`.
    Theorem {
        title: String,
        counter: Option<String>,
    },
}

#[derive(Clone)]
pub(super) struct Macro<'a> {
    pub arguments: usize,
    /// For the first argument, which is then given in square brackets.
    pub default: Option<Text<'a>>,
    pub body: Text<'a>,
}

/// How much had been defined when a group was opened.
struct Group {
    hidden: usize,
    styles: usize,
}

/// As in LaTeX, an environment `name` is the macros `name` and `endname`.
#[derive(Default)]
pub(super) struct Macros<'a> {
    meanings: HashMap<String, Meaning<'a>>,
    /// The meanings that come back as groups close.
    hidden: Vec<(String, Option<Meaning<'a>>)>,
    /// Each `\tikzset` or `\tikzstyle` that is in force, whole.
    pub styles: Vec<Text<'a>>,
    groups: Vec<Group>,
}

impl<'a> Macros<'a> {
    /// `None` for LaTeX's own commands, and for those of packages.
    pub fn get(&self, name: &str) -> Option<&Meaning<'a>> {
        self.meanings.get(name)
    }

    /// Gives a name a meaning until the innermost group closes.
    pub fn define(&mut self, name: &str, meaning: Meaning<'a>) {
        let old = self.meanings.insert(name.to_owned(), meaning);
        if !self.groups.is_empty() {
            self.hidden.push((name.to_owned(), old));
        }
    }

    /// Gives a name a meaning that outlasts the open groups.
    pub fn define_globally(&mut self, name: &str, meaning: Meaning<'a>) {
        self.meanings.insert(name.to_owned(), meaning);
    }

    /// Opens a group, and returns how many are open.
    pub fn open_group(&mut self) -> usize {
        self.groups.push(Group {
            hidden: self.hidden.len(),
            styles: self.styles.len(),
        });
        self.groups.len()
    }

    /// Undoes what the innermost group has defined.
    pub fn close_group(&mut self) {
        let Some(group) = self.groups.pop() else {
            return;
        };
        self.styles.truncate(group.styles);
        for (name, old) in self.hidden.drain(group.hidden..).rev() {
            match old {
                Some(meaning) => self.meanings.insert(name, meaning),
                None => self.meanings.remove(&name),
            };
        }
    }
}
