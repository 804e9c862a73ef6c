//! Expressions that use parts which are named near them, as in `B = 0|1`.

use crate::documents::entry::{Content, Entry, Standing};
use crate::documents::transcript::{Origin, Transcript};

/// An expression is compared with so many of its neighbours.
const NEIGHBOURS: usize = 24;
pub(super) const LONGEST_NAME: usize = 20;

/// An expression whose entry still lacks its content.
pub(super) struct Found {
    /// Among the document's entries.
    pub entry: usize,
    pub name: Option<String>,
    pub text: String,
    pub is_latex: bool,
    pub origin: Origin,
    pub is_alone: bool,
    pub is_display: bool,
}

/// Gives the entry of each expression its text, with the parts that it uses.
pub(super) fn fill_in(all: &[Found], entries: &mut [Entry]) {
    for (number, found) in all.iter().enumerate() {
        let start = number.saturating_sub(NEIGHBOURS);
        let earlier = &all[start..number];
        let later = &all[number + 1..all.len().min(number + NEIGHBOURS)];
        let mut transcript = Transcript::default();
        let parts = found.parts_among(earlier.iter().rev().chain(later));
        for part in &parts {
            transcript.push_line(&part.written(part.name.as_deref()), part.origin);
            let standing = &mut entries[part.entry].standing;
            *standing = Standing::InSentence.min(*standing);
        }
        let name = (!parts.is_empty()).then_some("whole");
        transcript.push(&found.written(name), found.origin);
        let entry = &mut entries[found.entry];
        entry.content = Content {
            transcript,
            start: 0,
            format: Some("regex"),
        };
        // A sentence that repeats a part of an expression explains it.
        let has_it =
            |other: &Found| other.text.len() > found.text.len() && other.text.contains(&found.text);
        if entry.standing == Standing::Apart && !found.is_alone && earlier.iter().any(has_it) {
            entry.standing = Standing::InSentence;
        }
    }
}

impl Found {
    /// The nearest definition of each name that it uses, and of those that they use.
    fn parts_among<'f>(&self, others: impl Iterator<Item = &'f Self> + Clone) -> Vec<&'f Self> {
        let mut parts: Vec<&Self> = Vec::new();
        let mut done = 0;
        let mut user = self;
        loop {
            for other in others.clone() {
                if let Some(name) = &other.name
                    && other.name != self.name
                    && !parts.iter().any(|part| part.name == other.name)
                    && uses(&user.text, name)
                {
                    parts.push(other);
                }
            }
            let Some(&next) = parts.get(done) else {
                return parts;
            };
            user = next;
            done += 1;
        }
    }

    /// As the reader of expressions takes it.
    fn written(&self, name: Option<&str>) -> String {
        let dollar = if self.is_latex { "$" } else { "" };
        match name {
            Some(name) => format!("{dollar}{name} = {}{dollar}", self.text),
            None => format!("{dollar}{}{dollar}", self.text),
        }
    }
}

/// Whether a name stands in an expression, other than inside the name of a command.
fn uses(expression: &str, name: &str) -> bool {
    let could_be_symbol = name.len() == 1 && !name.starts_with(char::is_uppercase);
    let is_in_command = |at: usize| {
        let before = expression[..at].chars().rev().take(LONGEST_NAME);
        let mut others = before.skip_while(char::is_ascii_alphabetic);
        others.next() == Some('\\') && !name.starts_with('\\')
    };
    !could_be_symbol
        && expression
            .match_indices(name)
            .any(|(at, _)| !is_in_command(at))
}
