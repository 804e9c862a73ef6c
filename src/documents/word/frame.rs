//! Which picture a drawing in the text holds, and how much of it is shown.

use kurbo::Rect;
use roxmltree::Node;

use super::styles::value;
use crate::documents::printed::Pasted;

/// A side of a picture has so many parts.
const WHOLE: f64 = 100_000.0;

/// `None` for a shape.
pub(super) fn picture_in<'a>(drawing: Node<'a, 'a>) -> Option<Pasted> {
    let id = drawing.descendants().find_map(|own| {
        value(own, "embed").or(value(own, "id").filter(|_| own.has_tag_name("imagedata")))
    })?;
    let named = |name: &'static str| {
        drawing
            .descendants()
            .filter(move |own| own.has_tag_name(name))
    };
    let is_turned = |own: Node| {
        ["rot", "flipH", "flipV"].iter().any(|&key| {
            own.attribute(key)
                .is_some_and(|own| own != "0" && own != "false")
        })
    };
    // A group has shapes or further pictures too, and the older markup crops in its own way.
    let is_plain =
        named("blip").count() == 1 && named("wsp").count() == 0 && !named("xfrm").any(is_turned);
    let cut = |side| {
        named("srcRect")
            .find_map(|own| own.attribute(side)?.parse::<f64>().ok())
            .unwrap_or(0.0)
            / WHOLE
    };
    let shown = Rect::new(cut("l"), cut("t"), 1.0 - cut("r"), 1.0 - cut("b"));
    Some(Pasted {
        id: id.to_owned(),
        shown: is_plain.then_some(shown),
    })
}
