//! What each part of an equation prints, and in which order.

use roxmltree::Node;

use super::styles::{child, setting};
use super::text::Look;
use crate::documents::printed::{STRUCK, Script};

pub(super) enum Step<'a> {
    /// What stands in this element.
    Inside(Node<'a, 'a>, Look),
    Sign(&'a str),
    BreakLine,
}

/// `None` for an element that is no part of an equation's layout.
pub(super) fn steps_of<'a>(element: Node<'a, 'a>, look: Look) -> Option<Vec<Step<'a>>> {
    let properties = element
        .first_element_child()
        .filter(|own| own.tag_name().name().ends_with("Pr"));
    let sign = |name, usual| {
        Step::Sign(
            properties
                .and_then(|own| setting(own, name))
                .unwrap_or(usual),
        )
    };
    let parts = || {
        element
            .children()
            .filter(|own| own.is_element() && Some(*own) != properties)
    };
    let inside = |part: Node<'a, 'a>| match part.tag_name().name() {
        "sup" => Step::Inside(
            part,
            Look {
                script: Script::Raised,
                ..look
            },
        ),
        "sub" => Step::Inside(
            part,
            Look {
                script: Script::Lowered,
                ..look
            },
        ),
        _ => Step::Inside(part, look),
    };
    let between = |separator: &dyn Fn() -> Step<'a>| {
        parts()
            .flat_map(|part| [separator(), inside(part)])
            .skip(1)
            .collect::<Vec<_>>()
    };
    let wrapped = |wrapper| {
        parts()
            .map(|part| {
                Step::Inside(
                    part,
                    Look {
                        wrapper: Some(wrapper),
                        ..look
                    },
                )
            })
            .collect()
    };
    let has = |name| properties.is_some_and(|own| child(own, name).is_some());
    Some(match element.tag_name().name() {
        "sSup" | "sSub" | "sSubSup" | "sPre" | "func" | "box" => parts().map(inside).collect(),
        "d" => [sign("begChr", "(")]
            .into_iter()
            .chain(between(&|| sign("sepChr", "|")))
            .chain([sign("endChr", ")")])
            .collect(),
        "nary" => [sign("chr", "∫")]
            .into_iter()
            .chain(parts().map(inside))
            .collect(),
        "eqArr" | "m" | "oMathPara" => between(&|| Step::BreakLine),
        "mr" => between(&|| Step::Sign("  ")),
        "bar" | "acc" => wrapped("overline"),
        "borderBox" if ["strikeH", "strikeBLTR", "strikeTLBR"].into_iter().any(has) => {
            wrapped(STRUCK)
        }
        "borderBox" => parts().map(inside).collect(),
        "phant" => Vec::new(),
        // What stands above or below something else cannot be typed in a line.
        "f" | "rad" | "limLow" | "limUpp" | "groupChr" => parts()
            .flat_map(|part| [inside(part), Step::Sign("\u{fffd}")])
            .collect(),
        _ => return None,
    })
}
