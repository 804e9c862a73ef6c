//! The text of one paragraph while it is put together.

use crate::documents::printed::{Pasted, Run, Script, push_run, usual_sign};
use crate::text::decode::{tidy, with_usual_signs};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Look {
    pub script: Script,
    pub is_bold: bool,
    pub wrapper: Option<&'static str>,
}

impl Look {
    pub const PLAIN: Self = Self {
        script: Script::Level,
        is_bold: false,
        wrapper: None,
    };
}

#[derive(Default)]
pub(super) struct Paragraph {
    /// Each is text of one look.
    lines: Vec<Vec<(String, Look)>>,
    /// `None` stands for a shape.
    pub pictures: Vec<Option<Pasted>>,
}

impl Paragraph {
    pub fn push(&mut self, text: &str, look: Look) {
        let mut typed = String::new();
        text.chars().for_each(|sign| usual_sign(sign, &mut typed));
        if self.lines.is_empty() {
            self.break_line();
        }
        let last = self.lines.len() - 1;
        match self.lines[last].last_mut() {
            Some((before, own)) if *own == look => *before += &typed,
            _ => self.lines[last].push((typed, look)),
        }
    }

    pub fn break_line(&mut self) {
        self.lines.push(Vec::new());
    }

    /// Those with any text.
    pub fn lines(&self) -> Vec<Vec<Run>> {
        let runs_of = |line: &Vec<(String, Look)>| {
            let mut runs = Vec::new();
            for (text, look) in line {
                let text = look.script.typed(&with_usual_signs(&tidy(text.clone())));
                push_run(&mut runs, &text, look.is_bold, look.wrapper);
            }
            runs
        };
        let has_text = |runs: &Vec<Run>| runs.iter().any(|run| !run.text.trim().is_empty());
        self.lines.iter().map(runs_of).filter(has_text).collect()
    }
}
