//! What a list of options says, once its styles are expanded.

use crate::text::latex::{split_outside, unbraced};

/// What may follow `initial` or `accepting`.
const WAYS_TO_MARK: [&str; 8] = [
    "",
    "above",
    "below",
    "left",
    "right",
    "by arrow",
    "by diamond",
    "by double",
];
/// How the names of arrow tips start.
const TIPS: [&str; 9] = [
    "<", ">", "stealth", "latex", "to", "triangle", "angle", "straight", "open",
];
/// How the keys start that run code, are macros, or draw edges of their own.
const OPAQUE: [&str; 10] = [
    "\\",
    "#",
    "execute",
    "join",
    "append after command",
    "edge node",
    "insert path",
    "to path",
    "name prefix",
    "name suffix",
];

/// Which way a line points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrow {
    Forwards,
    Backwards,
    Both,
}

impl Arrow {
    fn with_tips(at_start: bool, at_end: bool) -> Self {
        match (at_start, at_end) {
            (true, true) => Self::Both,
            (true, false) => Self::Backwards,
            (false, _) => Self::Forwards,
        }
    }
}

/// One option: `key=value`, or a key alone.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub key: &'a str,
    pub value: &'a str,
}

impl<'a> Setting<'a> {
    /// Cuts an option at its first `=`, unless it is a label in quotes.
    pub fn parse(option: &'a str) -> Self {
        match split_outside(option, '=')[..] {
            [key, _, ..] if !key.starts_with('"') => {
                let value = option[key.len()..].trim_start().trim_start_matches('=');
                Self {
                    key,
                    value: unbraced(value.trim()),
                }
            }
            _ => Self {
                key: option,
                value: "",
            },
        }
    }

    /// The direction that it gives a line, if it sets the tips.
    fn arrow(&self) -> Option<Arrow> {
        let tips = if self.key == "arrows" {
            self.value
        } else {
            self.key
        };
        let is_known = |end: &str| end.is_empty() || end == "|" || is_tip(end);
        match split_outside(tips, '-')[..] {
            [start, end] if is_known(start) && is_known(end) => {
                Some(Arrow::with_tips(is_tip(start), is_tip(end)))
            }
            // Any other tip, on one end only.
            ["", _] if self.value.is_empty() => Some(Arrow::Forwards),
            [_, ""] if self.value.is_empty() => Some(Arrow::Backwards),
            // The petri library's styles.
            ["pre"] => Some(Arrow::Backwards),
            ["post"] => Some(Arrow::Forwards),
            ["pre and post"] => Some(Arrow::Both),
            _ => None,
        }
    }

    fn label(&self) -> Option<&'a str> {
        if let "edge label" | "edge label'" = self.key {
            return Some(self.value);
        }
        let (label, _placement) = self.key.strip_prefix('"')?.rsplit_once('"')?;
        Some(label)
    }
}

fn is_tip(text: &str) -> bool {
    let name = text.trim_start_matches(['{', '|']).to_ascii_lowercase();
    TIPS.iter().any(|tip| name.starts_with(tip))
}

/// All the options of a node or a line.
pub(super) struct Options<'a> {
    /// In the order in which they take effect.
    pub settings: Vec<Setting<'a>>,
}

impl<'a> Options<'a> {
    /// The value that a key is given last.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        let last = self.settings.iter().rfind(|setting| setting.key == key)?;
        Some(last.value)
    }

    /// Whether a key is given at all.
    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The keys in order.
    pub fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.settings.iter().map(|setting| setting.key)
    }

    /// `initial`, `initial above` or `initial by arrow`, but not `initial text`.
    pub fn marks(&self, role: &str) -> bool {
        let mut ways = self.keys().filter_map(|key| key.strip_prefix(role));
        ways.any(|way| WAYS_TO_MARK.contains(&way.trim()))
    }

    /// Whether the line, or the rim of the node, cannot be seen.
    pub fn is_hidden(&self) -> bool {
        self.get("draw") == Some("none") || self.get("opacity") == Some("0")
    }

    /// Whether the line is a loop.
    pub fn is_loop(&self) -> bool {
        self.keys()
            .any(|key| key == "loop" || key.starts_with("loop "))
    }

    /// Which way the line points. One without tips is taken to run as it is written.
    pub fn arrow(&self) -> Arrow {
        let last = self.settings.iter().rev().find_map(Setting::arrow);
        last.unwrap_or(Arrow::Forwards)
    }

    /// Labels given as options: `"a"`, or `edge label=a`.
    pub fn labels(&self) -> impl Iterator<Item = &'a str> {
        self.settings.iter().filter_map(Setting::label)
    }

    /// The first key whose effect cannot be known without running LaTeX.
    pub fn opaque(&self) -> Option<&'a str> {
        let is_opaque = |key: &str| OPAQUE.iter().any(|start| key.starts_with(start));
        self.keys().find(|key| is_opaque(key))
    }
}
