//! How an element of an SVG looks, by its attributes, the style sheets and its ancestors.

use std::str::FromStr;

use kurbo::Affine;
use roxmltree::Node;
use simplecss::{AttributeOperator, DeclarationTokenizer, Element, PseudoClass, StyleSheet};
use svgtypes::{Color, Length, LengthUnit, Paint, Transform};

use crate::drawing::Colour;

const PROPERTIES: [&str; 15] = [
    "color",
    "display",
    "visibility",
    "fill",
    "stroke",
    "stroke-width",
    "opacity",
    "fill-opacity",
    "stroke-opacity",
    "font-size",
    "font",
    "text-anchor",
    "dominant-baseline",
    "marker-start",
    "marker-end",
];

#[derive(Clone)]
pub(super) struct Style {
    pub transform: Affine,
    pub is_hidden: bool,
    pub stroke_width: f64,
    pub font_size: f64,
    /// The share of a text that stands left of its position.
    pub anchor: f64,
    /// Whether a text's position is its middle, and not its baseline.
    pub is_centred: bool,
    /// For the start and the end of a line.
    pub has_marker: [bool; 2],
    current_colour: Colour,
    /// The fill and the stroke, each with its opacity.
    paints: [(Option<Colour>, f64); 2],
    opacity: f64,
}

impl Style {
    pub const INITIAL: Self = Self {
        transform: Affine::IDENTITY,
        is_hidden: false,
        stroke_width: 1.0,
        font_size: 18.0,
        anchor: 0.0,
        is_centred: false,
        has_marker: [false; 2],
        current_colour: Colour::BLACK,
        paints: [(Some(Colour::BLACK), 1.0), (None, 1.0)],
        opacity: 1.0,
    };

    /// That of an element inside one that has this style.
    pub fn of_child(&self, element: Node, sheet: &StyleSheet) -> Self {
        let mut style = self.clone();
        if let Some(Ok(Transform { a, b, c, d, e, f })) =
            element.attribute("transform").map(str::parse)
        {
            style.transform *= Affine::new([a, b, c, d, e, f]);
        }
        let attributes = PROPERTIES
            .iter()
            .filter_map(|&name| Some((name, element.attribute(name)?)));
        let rules = sheet
            .rules
            .iter()
            .filter(|rule| rule.selector.matches(&Styled(element)));
        let inline = DeclarationTokenizer::from(element.attribute("style").unwrap_or_default());
        let declared = rules
            .flat_map(|rule| rule.declarations.iter().copied())
            .chain(inline);
        for (name, value) in attributes.chain(declared.map(|own| (own.name, own.value))) {
            style.set(name, value.trim());
        }
        style
    }

    pub fn fill(&self) -> Option<Colour> {
        self.paint(0)
    }

    pub fn stroke(&self) -> Option<Colour> {
        self.paint(1)
    }

    fn paint(&self, which: usize) -> Option<Colour> {
        let (colour, opacity) = self.paints[which];
        Some(colour?.faded(opacity * self.opacity)).filter(|colour| colour.opacity > 0)
    }

    /// A value that is not understood leaves the property as it was.
    fn set(&mut self, name: &str, value: &str) -> Option<()> {
        match name {
            "color" => self.current_colour = colour_of(value.parse().ok()?),
            "display" | "visibility" => self.is_hidden |= matches!(value, "none" | "hidden"),
            "fill" | "stroke" => {
                self.paints[usize::from(name == "stroke")].0 = match Paint::from_str(value).ok()? {
                    Paint::None => None,
                    Paint::Color(colour) => Some(colour_of(colour)),
                    Paint::CurrentColor => Some(self.current_colour),
                    Paint::FuncIRI(..) => Some(Colour::opaque([128; 3]).faded(0.5)),
                    _ => return None,
                };
            }
            "fill-opacity" => self.paints[0].1 = value.parse().ok()?,
            "stroke-opacity" => self.paints[1].1 = value.parse().ok()?,
            "opacity" => self.opacity *= value.parse::<f64>().ok()?,
            "stroke-width" => self.stroke_width = length(value, self.font_size)?,
            "font-size" => self.font_size = length(value, self.font_size)?,
            "font" => {
                let mut sizes = value
                    .split([' ', '/'])
                    .filter(|word| word.ends_with(char::is_alphabetic));
                self.font_size = sizes.find_map(|word| length(word, self.font_size))?;
            }
            "text-anchor" => {
                self.anchor = ["start", "middle", "end"]
                    .iter()
                    .position(|own| *own == value)? as f64
                    / 2.0
            }
            "dominant-baseline" => self.is_centred = matches!(value, "middle" | "central"),
            "marker-start" => self.has_marker[0] = value != "none",
            "marker-end" => self.has_marker[1] = value != "none",
            _ => {}
        }
        Some(())
    }
}

fn colour_of(
    Color {
        red,
        green,
        blue,
        alpha,
    }: Color,
) -> Colour {
    Colour {
        channels: [red, green, blue],
        opacity: alpha,
    }
}

/// In pixels. `None` for a share of something that is not known.
pub(super) fn length(text: &str, font_size: f64) -> Option<f64> {
    let Length { number, unit } = Length::from_str(text).ok()?;
    let pixels = match unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::Pt => 96.0 / 72.0,
        LengthUnit::Mm => 96.0 / 25.4,
        LengthUnit::Cm => 96.0 / 2.54,
        LengthUnit::In => 96.0,
        LengthUnit::Em => font_size,
        _ => return None,
    };
    Some(number * pixels)
}

/// An element as a selector sees it.
struct Styled<'a, 'input>(Node<'a, 'input>);

impl Element for Styled<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0
            .attribute(name)
            .is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, _: PseudoClass) -> bool {
        false
    }
}
