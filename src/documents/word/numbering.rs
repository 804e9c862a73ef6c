//! The numbers that Word prints before the paragraphs of a list.

use foldhash::{HashMap, HashSet};
use roxmltree::{Document, Node};

use super::styles::{child, setting, value};
use crate::text::numbering::{letter, roman};

const LEVELS: usize = 9;

pub(super) struct Numbering<'a> {
    /// Each by its id. Lists with one pattern count on from one another.
    lists: HashMap<&'a str, Node<'a, 'a>>,
    patterns: HashMap<&'a str, Node<'a, 'a>>,
    /// The latest number of each level, by the id of the pattern.
    counts: HashMap<&'a str, [Option<usize>; LEVELS]>,
    /// The levels of lists that have had an item.
    begun: HashSet<(&'a str, usize)>,
}

impl<'a> Numbering<'a> {
    pub fn of(part: &'a Document<'a>) -> Self {
        let by = |key| {
            let all = part.root_element().children();
            all.filter_map(|own| Some((value(own, key)?, own)))
                .collect()
        };
        Self {
            lists: by("numId"),
            patterns: by("abstractNumId"),
            counts: HashMap::default(),
            begun: HashSet::default(),
        }
    }

    /// Counts a paragraph with these properties of numbering, and gives what is printed before it.
    pub fn next(&mut self, properties: Node<'a, 'a>) -> Option<String> {
        let id = setting(properties, "numId")?;
        let level = setting(properties, "ilvl")
            .map_or(Some(0), |own| own.parse().ok())
            .filter(|&own| own < LEVELS)?;
        let list = *self.lists.get(id)?;
        let pattern_id = setting(list, "abstractNumId")?;
        let pattern = *self.patterns.get(pattern_id)?;
        let of_level = |holder: Node<'a, 'a>, level: usize| {
            let mut children = holder.children().take(4 * LEVELS);
            children.find(|own| value(*own, "ilvl").is_some_and(|own| own.parse() == Ok(level)))
        };
        let format = |level| {
            of_level(list, level)
                .and_then(|own| child(own, "lvl"))
                .or_else(|| of_level(pattern, level))
        };
        let number_under = |holder: Option<Node<'a, 'a>>, key| {
            Some(usize::from(setting(holder?, key)?.parse::<u16>().ok()?))
        };
        let start = |level| number_under(format(level), "start").unwrap_or(1);

        let counts = self.counts.entry(pattern_id).or_default();
        let restart = number_under(of_level(list, level), "startOverride")
            .filter(|_| self.begun.insert((id, level)));
        counts[level] = restart
            .or(counts[level].map(|latest| latest + 1))
            .or(Some(start(level)));
        counts[level + 1..].fill(None);

        let kind = |level| {
            format(level)
                .and_then(|own| setting(own, "numFmt"))
                .unwrap_or("decimal")
        };
        if matches!(kind(level), "bullet" | "none") {
            return None;
        }
        let mut label = setting(format(level)?, "lvlText")
            .filter(|own| own.len() < 100)?
            .trim()
            .to_owned();
        for (outer, count) in counts.iter().enumerate().take(level + 1) {
            label = label.replace(
                &format!("%{}", outer + 1),
                &printed(count.unwrap_or(start(outer)), kind(outer)),
            );
        }
        // Without it, the number would be taken for the start of the text.
        Some(if label.ends_with(char::is_alphanumeric) {
            label + "."
        } else {
            label
        })
    }
}

fn printed(number: usize, kind: &str) -> String {
    let in_letters = match kind {
        "lowerLetter" | "upperLetter" | "russianLower" | "russianUpper" => {
            letter(number).map(String::from)
        }
        "lowerRoman" | "upperRoman" => roman(number).map(String::from),
        _ => None,
    };
    let printed = in_letters.unwrap_or_else(|| number.to_string());
    if kind.starts_with("upper") {
        printed.to_uppercase()
    } else {
        printed
    }
}
