//! Option lists, with styles expanded.

use foldhash::HashMap;

use super::scan::{split_outside, unbraced};

/// Styles can name each other, so one list gets this many expansions.
const MOST_OPTIONS: usize = 400;

#[derive(Clone, Default)]
pub(super) struct Styles<'a> {
    bodies: HashMap<&'a str, Vec<&'a str>>,
    /// Options that hold for everything that follows.
    pub ambient: Vec<&'a str>,
}

impl<'a> Styles<'a> {
    pub fn define(&mut self, name: &'a str, body: &'a str, append: bool) {
        let bodies = self.bodies.entry(name.trim()).or_default();
        if !append {
            bodies.clear();
        }
        bodies.push(body);
    }

    /// `\tikzset{…}`, and the options of a picture or scope.
    pub fn set(&mut self, list: &'a str) {
        for option in split_outside(list, ',') {
            let (key, value) = key_and_value(option);
            match key.trim_start_matches("/tikz/").split_once("/.") {
                None if key == "nodes" => self.define("every node", value, true),
                Some((name, "style")) => self.define(name, value, false),
                Some((name, "append style" | "prefix style")) => self.define(name, value, true),
                // Any other handler is code, so a use of the key is refused.
                Some((name, handler)) if handler.contains("code") || handler.contains("style") => {
                    self.define(name, "execute", false)
                }
                _ => self.ambient.push(option),
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.bodies.contains_key(name)
    }

    pub fn size(&self) -> usize {
        self.ambient.len()
            + self
                .bodies
                .values()
                .map(|bodies| 1 + bodies.len())
                .sum::<usize>()
    }

    /// Each option is followed by those of its style. `None` if styles go on without end.
    pub fn expand(&self, lists: &[&'a str]) -> Option<Options<'a>> {
        let reversed = |list: &&'a str| split_outside(list, ',').into_iter().rev();
        let mut todo: Vec<_> = lists.iter().rev().flat_map(reversed).collect();
        let (mut options, mut size) = (Vec::new(), 0);
        while let Some(option) = todo.pop() {
            let (key, value) = key_and_value(option);
            todo.extend(
                self.bodies
                    .get(key)
                    .into_iter()
                    .flatten()
                    .rev()
                    .flat_map(reversed),
            );
            todo.extend(
                (key == "style")
                    .then_some(&value)
                    .into_iter()
                    .flat_map(reversed),
            );
            options.push((key, value));
            size += 1 + option.len() / 16;
            if size + todo.len() > MOST_OPTIONS {
                return None;
            }
        }
        Some(Options(options))
    }
}

fn key_and_value(option: &str) -> (&str, &str) {
    match split_outside(option, '=')[..] {
        [key, _, ..] if !key.starts_with('"') => (
            key,
            unbraced(
                option[key.len()..]
                    .trim_start()
                    .trim_start_matches('=')
                    .trim(),
            ),
        ),
        _ => (option, ""),
    }
}

/// In the order in which they take effect.
pub(super) struct Options<'a>(pub Vec<(&'a str, &'a str)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrow {
    Forwards,
    Backwards,
    Both,
}

impl<'a> Options<'a> {
    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.0
            .iter()
            .rev()
            .find(|option| option.0 == key)
            .map(|option| option.1)
    }

    /// `initial`, `initial above` or `initial by arrow`, but not `initial text`.
    pub fn marks(&self, role: &str) -> bool {
        let ways = [
            "",
            "above",
            "below",
            "left",
            "right",
            "by arrow",
            "by diamond",
            "by double",
        ];
        self.0.iter().any(|option| {
            option
                .0
                .strip_prefix(role)
                .is_some_and(|way| ways.contains(&way.trim()))
        })
    }

    pub fn is_hidden(&self) -> bool {
        self.get("draw") == Some("none") || self.get("opacity") == Some("0")
    }

    /// An edge without tips is taken to run as it is written.
    pub fn arrow(&self) -> Arrow {
        let is_tip = |text: &str| {
            let name = text.trim_start_matches(['{', '|']).to_ascii_lowercase();
            [
                "<", ">", "stealth", "latex", "to", "triangle", "angle", "straight", "open",
            ]
            .iter()
            .any(|tip| name.starts_with(tip))
        };
        let tips = self.0.iter().rev().find_map(|&(key, value)| {
            match split_outside(if key == "arrows" { value } else { key }, '-')[..] {
                [start, end]
                    if [start, end]
                        .iter()
                        .all(|tip| tip.is_empty() || *tip == "|" || is_tip(tip)) =>
                {
                    Some((is_tip(start), is_tip(end)))
                }
                // Any other tip, on one end only.
                [start, end] if start.is_empty() != end.is_empty() && value.is_empty() => {
                    Some((end.is_empty(), start.is_empty()))
                }
                // The petri library's styles.
                [own @ ("pre" | "post" | "pre and post")] => Some((own != "post", own != "pre")),
                _ => None,
            }
        });
        match tips {
            Some((true, true)) => Arrow::Both,
            Some((true, false)) => Arrow::Backwards,
            _ => Arrow::Forwards,
        }
    }

    /// Labels given as options: `"a"`, or `edge label=a`.
    pub fn labels(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter_map(|&(key, value)| match key {
            "edge label" | "edge label'" => Some(value),
            _ => key.strip_prefix('"')?.rsplit_once('"').map(|parts| parts.0),
        })
    }

    /// An option that runs code, is a macro, or draws edges of its own.
    pub fn opaque(&self) -> Option<&'a str> {
        let keys = [
            "execute",
            "join",
            "append after command",
            "edge node",
            "insert path",
            "to path",
            "name prefix",
            "name suffix",
        ];
        let is_opaque = |key: &&str| {
            key.starts_with(['\\', '#']) || keys.iter().any(|opaque| key.starts_with(opaque))
        };
        self.0.iter().map(|option| option.0).find(is_opaque)
    }
}
