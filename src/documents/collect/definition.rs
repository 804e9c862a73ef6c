//! A machine that is given over several lines: a tuple, its parts, equations or a table.

use std::rc::Rc;

use super::vocabulary::Roles;
use crate::documents::entry::{Content, Entry, Noun, Sort};
use crate::documents::transcript::{Extent, Origin, Transcript};
use crate::formats::{Glance, Mention, Role, mentions};
use crate::notation::signs::has_arrow;
use crate::text::numbering::is_among;
use crate::text::phrase::quoted;

const PARTS: &str = "δ and transition transitions function table defined follows below";

/// What one line says of a machine.
pub(super) struct Said {
    text: String,
    mentions: Vec<Mention>,
    extent: Extent,
}

impl Said {
    /// From a line without LaTeX. Unless it `may_define`, it gives no part.
    pub fn new(mut text: String, extent: Extent, may_define: bool) -> Self {
        // A bracket may go round all the lines of a definition: `{Q = {p, q},`.
        let opens_parts = |rest: &str| {
            rest.split_once('=')
                .is_some_and(|(name, _)| name.trim().chars().count() == 1)
        };
        if count_open(&text) > 0 && text.strip_prefix(['{', '(']).is_some_and(opens_parts) {
            text.remove(0);
        }
        let has_relation = text.contains(['=', 'δ']) || has_arrow(&text) || text.contains("tate");
        let may_define = may_define && (has_relation || text.contains(':') && text.len() < 200);
        Self {
            mentions: if may_define {
                mentions(&text)
            } else {
                Vec::new()
            },
            text,
            extent,
        }
    }

    /// Whether it gives a part or a move.
    pub fn defines(&self) -> bool {
        !self.mentions.is_empty()
    }
}

/// How many more brackets a line opens than it closes.
fn count_open(line: &str) -> isize {
    line.matches(['{', '(']).count() as isize - line.matches(['}', ')']).count() as isize
}

#[derive(Default)]
pub(super) struct Definition {
    /// Its place among the document's entries, once it has moves.
    pub entry: Option<usize>,
    /// The section of its first line.
    pub first_section: usize,
    /// The section of its latest line.
    pub last_section: usize,
    /// Whether an item of a list has started since its latest line.
    pub is_at_item: bool,
    transcript: Transcript,
    extent: Option<Extent>,
    /// Without repeats.
    mentions: Vec<Mention>,
    moves: usize,
    has_table: bool,
    open_brackets: usize,
    /// The first line among or after its own that is left out, and may say more of it.
    unread_line: Option<String>,
    /// A command round some of its lines.
    pub wrapper: Option<Rc<str>>,
}

impl Definition {
    /// With no lines yet.
    pub fn in_section(section: usize) -> Self {
        Self {
            first_section: section,
            last_section: section,
            ..Self::default()
        }
    }

    /// Whether a line belongs to something else, so that this ends before it.
    pub fn ends_before(&self, said: &Said) -> bool {
        if self.is_at_item {
            let announces_moves = said.text.contains('δ') || said.text.contains("ransition");
            return !self.may_go_on_in_next_item()
                || !said.defines() && !announces_moves
                || self.repeats(said);
        }
        self.open_brackets == 0 && self.repeats(said)
    }

    /// Whether it ends before a table, which then starts another.
    pub fn ends_before_table(&self) -> bool {
        self.has_moves() || self.is_at_item && !self.may_go_on_in_next_item()
    }

    /// Books list the five parts as five items. An alphabet alone is more likely a question's.
    fn may_go_on_in_next_item(&self) -> bool {
        let is_complete = self.has_moves() && self.has_accepting() && self.has(Role::Start);
        !is_complete && self.mentions != [Mention::Part(Role::Alphabet)]
    }

    fn repeats(&self, said: &Said) -> bool {
        said.mentions.iter().any(|mention| match mention {
            Mention::Move | Mention::Part(Role::Moves) => self.has_table,
            // After its parts, a tuple may sum them up. After another tuple it is new.
            Mention::Tuple { .. } => self
                .mentions
                .iter()
                .any(|own| matches!(own, Mention::Tuple { .. })),
            part => self.mentions.contains(part),
        })
    }

    /// Takes in a line, or notes that it is left out.
    pub fn add_line(&mut self, said: Said) {
        self.is_at_item = false;
        if !said.defines() && self.open_brackets == 0 {
            if self.unread_line.is_none() && Self::may_matter(&said.text) {
                self.unread_line = Some(said.text);
            }
            return;
        }
        let (open, line) = (
            self.open_brackets as isize + count_open(&said.text),
            said.text.trim(),
        );
        self.open_brackets = open.max(0) as usize;
        let line = line
            .strip_suffix(['}', ')'])
            .filter(|_| open == -1)
            .unwrap_or(line);
        self.transcript
            .push_line(line, Origin::Made(said.extent.first));
        self.take_in(said.extent);
        for mention in said.mentions {
            self.moves += usize::from(mention == Mention::Move);
            self.note(mention);
        }
    }

    /// Takes in a transition table.
    pub fn add_table(&mut self, table: &Transcript, glance: &Glance) {
        self.transcript.append_line(table);
        self.take_in(table.whole_extent());
        (self.has_table, self.is_at_item, self.unread_line) = (true, false, None);
        if glance.marks_start {
            self.note(Mention::Part(Role::Start));
        }
        if glance.marks_accepting {
            self.note(Mention::Part(Role::Accept));
        }
    }

    /// Whether it has enough to be a piece.
    pub fn has_moves(&self) -> bool {
        self.has_table || self.moves > 1 || self.has(Role::Moves)
    }

    /// Fills in its entry.
    pub fn finish(self, entry: &mut Entry) {
        entry.sort = if self.has_accepting() {
            Sort::Machine
        } else {
            Sort::Moves
        };
        entry.noun = if self.has_table {
            Noun::Table
        } else {
            Noun::Definition
        };
        entry.add_wrapper(self.wrapper.as_deref(), true);
        if let Some(line) = &self.unread_line {
            entry.add_caveat(quoted(line.trim()), false);
        }
        entry.extent = self.extent.unwrap_or(entry.extent);
        entry.content = Content {
            transcript: self.transcript,
            start: 0,
            format: Some("tuple"),
        };
    }

    fn has_accepting(&self) -> bool {
        let in_tuple = Mention::Tuple {
            lists_accepting: true,
        };
        self.has(Role::Accept) || self.mentions.contains(&in_tuple)
    }

    fn has(&self, role: Role) -> bool {
        self.mentions.contains(&Mention::Part(role))
    }

    fn note(&mut self, mention: Mention) {
        if !self.mentions.contains(&mention) {
            self.mentions.push(mention);
        }
    }

    fn take_in(&mut self, extent: Extent) {
        self.extent = Some(self.extent.map_or(extent, |own| own.to(extent)));
    }

    /// "δ is given by the following table" says nothing of the machine.
    fn may_matter(text: &str) -> bool {
        let words = text.split(|c: char| !c.is_alphanumeric());
        let mut words = words.filter(|word| !word.is_empty());
        !words.all(|word| Roles::of(&word.to_lowercase()).is_harmless() || is_among(word, PARTS))
    }
}
