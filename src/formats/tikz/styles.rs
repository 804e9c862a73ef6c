//! Styles, which are names for lists of options.

use foldhash::HashMap;

use super::options::{Options, Setting};
use crate::text::latex::split_outside;

/// Styles can name each other, so one list gets this many expansions.
const MOST_OPTIONS: usize = 400;
/// A long option counts once more for each so many bytes.
const BYTES_PER_OPTION: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Styles<'a> {
    bodies: HashMap<&'a str, Vec<&'a str>>,
    /// Options that hold for everything that follows.
    ambient: Vec<&'a str>,
}

impl<'a> Styles<'a> {
    /// Gives a style its list of options, or appends one.
    pub fn define(&mut self, name: &'a str, body: &'a str, append: bool) {
        let bodies = self.bodies.entry(name.trim()).or_default();
        if !append {
            bodies.clear();
        }
        bodies.push(body);
    }

    /// Carries out `\tikzset{…}`, or the options of a picture or scope.
    pub fn set(&mut self, list: &'a str) {
        for option in split_outside(list, ',') {
            let Setting { key, value } = Setting::parse(option);
            match key.trim_start_matches("/tikz/").split_once("/.") {
                None if key == "nodes" => self.define("every node", value, true),
                Some((name, "style")) => self.define(name, value, false),
                Some((name, "append style" | "prefix style")) => {
                    self.define(name, value, true);
                }
                // Any other handler is code, so a use of the key is refused.
                Some((name, handler)) if is_code(handler) => {
                    self.define(name, "execute", false);
                }
                _ => self.ambient.push(option),
            }
        }
    }

    /// Whether the document defines a style of this name.
    pub fn has(&self, name: &str) -> bool {
        self.bodies.contains_key(name)
    }

    /// How many styles and options are in force.
    pub fn size(&self) -> usize {
        let styles: usize = self.bodies.values().map(|bodies| 1 + bodies.len()).sum();
        self.ambient.len() + styles
    }

    /// The options in force and then those of `lists`, each followed by those of its
    /// style. `None` if styles go on without end.
    pub fn expand(&self, lists: &[&'a str]) -> Option<Options<'a>> {
        let mut waiting = Vec::new();
        push_options(&mut waiting, lists);
        push_options(&mut waiting, &self.ambient);
        let mut settings = Vec::new();
        let mut size = 0;
        while let Some(option) = waiting.pop() {
            let setting = Setting::parse(option);
            if let Some(bodies) = self.bodies.get(setting.key) {
                push_options(&mut waiting, bodies);
            }
            if setting.key == "style" {
                push_options(&mut waiting, &[setting.value]);
            }
            settings.push(setting);
            size += 1 + option.len() / BYTES_PER_OPTION;
            if size + waiting.len() > MOST_OPTIONS {
                return None;
            }
        }
        Some(Options { settings })
    }
}

fn is_code(handler: &str) -> bool {
    handler.contains("code") || handler.contains("style")
}

/// Stacks the options of some lists so that the first is on top.
fn push_options<'a>(stack: &mut Vec<&'a str>, lists: &[&'a str]) {
    for list in lists.iter().rev() {
        stack.extend(split_outside(list, ',').into_iter().rev());
    }
}
