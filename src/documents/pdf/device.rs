//! What hayro paints on a page, as ink and glyphs. Only what can be seen is kept.

use hayro_interpret::font::{Glyph as Painted, GlyphRun, PositionedGlyph};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{self, Dict};
use hayro_interpret::pattern::Pattern;
use hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, Paint as Source,
    SoftMask,
};
use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};

use super::font::Font;
use super::glyph::Glyph;
use super::survey::Shown;
use crate::documents::printed::UNKNOWN;
use crate::drawing::{Colour, Ink, Layers, Paint};
use crate::text::decode::to_unicode;

/// It stands for the colours of a picture or a gradient.
const GREY: Colour = Colour::opaque([128; 3]);
/// In points. Smaller letters cannot be read on paper.
const LEAST_SIZE: f64 = 1.5;
/// So many texts in a row may be missing from what is painted, as those of a hidden layer are.
const MOST_SKIPPED: usize = 500;
/// A glyph's outline and its advance are given in so many parts of an em.
const PARTS_OF_EM: f64 = 1000.0;

/// All that a page shows.
#[derive(Default)]
pub(super) struct Painting {
    pub ink: Ink,
    pub glyphs: Vec<Glyph>,
    /// The offsets of the paths that stand for pictures.
    pub pictures: Vec<usize>,
}

pub(super) struct Recorder<'s> {
    painting: Painting,
    gradients: Vec<usize>,
    /// The texts that are yet to be painted.
    coming: &'s [Shown],
    /// Where the latest text starts among the glyphs, and its first place.
    latest_text: (usize, Point),
    /// The bounds of each clip in force, and whether it is all of those.
    clips: Vec<(Rect, bool)>,
    opacities: Vec<f64>,
    /// What the file says that the next glyph stands for.
    actual_text: Option<String>,
    offset: usize,
}

impl<'s> Recorder<'s> {
    pub fn new(page: Rect, coming: &'s [Shown]) -> Self {
        Self {
            painting: Painting::default(),
            gradients: Vec::new(),
            coming,
            latest_text: (0, Point::new(f64::NAN, f64::NAN)),
            clips: vec![(page, true)],
            opacities: vec![1.0],
            actual_text: None,
            offset: 0,
        }
    }

    pub fn finish(self) -> Painting {
        let Painting {
            mut ink,
            mut glyphs,
            pictures,
        } = self.painting;
        let layers = Layers::of(&ink);
        glyphs.retain(|glyph| layers.show_letters(glyph.bounds(), glyph.colour, glyph.offset));
        ink.paths
            .retain(|path| self.gradients.binary_search(&path.offset).is_err());
        for path in &mut ink.paths {
            if pictures.binary_search(&path.offset).is_ok() {
                (path.paint, path.colour) = (Paint::Blot, Colour::opaque([1, 128, 255]));
            }
        }
        layers.keep_visible(&mut ink.paths);
        Painting {
            ink,
            glyphs,
            pictures,
        }
    }

    fn clip(&self) -> (Rect, bool) {
        self.clips[self.clips.len() - 1]
    }

    fn next_offset(&mut self) -> usize {
        self.offset += 1;
        self.offset
    }

    /// What is blended or masked is taken to let half of what is behind it through.
    fn colour(&self, props: &DrawProps) -> Colour {
        let own = match &props.paint {
            Source::Color(colour) => {
                let [red, green, blue, opacity] = colour.to_rgba().to_rgba8();
                Colour {
                    channels: [red, green, blue],
                    opacity,
                }
            }
            Source::Pattern(_) => GREY.faded(0.9),
        };
        own.faded(
            self.opacities[self.opacities.len() - 1]
                * share_shown(props.soft_mask.as_ref(), props.blend_mode),
        )
    }

    fn add(&mut self, mut shape: BezPath, paint: Paint, mut colour: Colour) -> usize {
        let ((clip, is_box), bounds, offset) =
            (self.clip(), shape.control_box(), self.next_offset());
        if paint == Paint::Fill && !is_box {
            colour = colour.faded(0.9);
        }
        if paint == Paint::Fill && !clip.contains_rect(bounds) && is_rectangle(&shape) {
            shape = bounds.intersect(clip).to_path(0.0);
        }
        if clip.overlaps(bounds) && !clip.is_zero_area() {
            self.painting.ink.add(&shape, paint, colour, offset);
        }
        offset
    }

    /// That of the next instruction which shows these glyphs.
    fn font_of(&mut self, glyphs: &[PositionedGlyph]) -> Option<&'s Font> {
        let code = glyphs.first()?.char_code();
        let fits = |shown: &Shown| {
            shown.length == glyphs.len() && code == u32::from(shown.first_bytes[0])
                || shown.length == 2 * glyphs.len()
                    && code == u32::from(u16::from_be_bytes(shown.first_bytes))
        };
        let at = self.coming.iter().take(MOST_SKIPPED).position(fits)?;
        let font = &self.coming[at].font;
        self.coming = &self.coming[at + 1..];
        Some(font)
    }

    fn add_glyph(
        &mut self,
        painted: &PositionedGlyph,
        to_page: Affine,
        font: &Font,
        colour: Colour,
    ) {
        let transform = to_page * painted.transform();
        let [a, b, c, d, x, y] = transform.as_coeffs();
        let along = Vec2::new(a, b);
        let (advance, middle) = match &**painted {
            Painted::Outline(own) => (
                own.advance_width(),
                font.hangs.then(|| own.outline().control_box().center().y),
            ),
            Painted::Type3(own) => (own.advance_width(), None),
        };
        let mut sign = font.sign(painted.char_code(), painted.as_unicode());
        if let Some(actual) = self.actual_text.take().filter(|_| sign.contains(UNKNOWN)) {
            sign = font.sign(u32::MAX, Some(BfString::String(actual)));
        }
        let mut glyph = Glyph {
            sign: UNKNOWN,
            origin: middle.map_or(Point::new(x, y), |middle| {
                transform * Point::new(0.0, middle - PARTS_OF_EM / 4.0)
            }),
            direction: along.normalize(),
            width: f64::from(advance.unwrap_or(500.0)) * along.length()
                / sign.chars().count().max(1) as f64,
            size: along.normalize().cross(Vec2::new(c, d)).abs()
                * PARTS_OF_EM
                * font.scale.unwrap_or(1.0),
            is_bold: font.is_bold,
            is_tall: font.hangs,
            colour,
            wrapper: None,
            offset: 0,
        };
        let is_legible = (LEAST_SIZE..1e4).contains(&glyph.size) && glyph.bounds().is_finite();
        for sign in sign.chars().filter(|_| is_legible) {
            let is_inside = self.clip().0.contains(glyph.bounds().center());
            let last = self.painting.glyphs.last();
            // Where a line runs off the page, what is left of it is not all of it.
            let is_cut =
                || last.is_some_and(|last| last.sign != UNKNOWN && last.is_followed_by(&glyph));
            if sign != ' ' && (is_inside || is_cut()) {
                let (sign, offset) = (if is_inside { sign } else { UNKNOWN }, self.next_offset());
                self.painting.glyphs.push(Glyph {
                    sign,
                    offset,
                    ..glyph
                });
            }
            glyph.origin += glyph.direction * glyph.width;
        }
    }
}

fn share_shown(mask: Option<&SoftMask>, blend: BlendMode) -> f64 {
    if mask.is_none() && blend == BlendMode::Normal {
        1.0
    } else {
        0.5
    }
}

fn is_rectangle(shape: &BezPath) -> bool {
    shape.elements().len() <= 6 && shape.area().abs() > 0.99 * shape.control_box().area()
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let (shape, colour) = (props.transform * path, self.colour(&props));
        if let DrawMode::Fill(_) | DrawMode::FillAndStroke(..) = mode {
            let offset = self.add(shape.clone(), Paint::Fill, colour);
            match &props.paint {
                Source::Pattern(pattern) if matches!(**pattern, Pattern::Shading(_)) => {
                    self.gradients.push(offset)
                }
                Source::Pattern(_) => self.painting.pictures.push(offset),
                Source::Color(_) => {}
            }
        }
        if let DrawMode::Stroke(pen) | DrawMode::FillAndStroke(_, pen) = mode {
            let width = f64::from(pen.line_width) * props.transform.determinant().abs().sqrt();
            self.add(shape, Paint::Stroke { width }, colour);
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let (Some(first), colour) = (run.glyphs().first(), self.colour(&props)) else {
            return;
        };
        let place = props.transform * first.transform() * Point::ORIGIN;
        // Bold type is faked by painting a text twice.
        let (start, latest_place) = self.latest_text;
        let earlier = &mut self.painting.glyphs[start..];
        if matches!(mode, DrawMode::Stroke(_)) && place == latest_place {
            return earlier.iter_mut().for_each(|glyph| glyph.is_bold = true);
        }
        let plain = Font::default();
        let font = self.font_of(run.glyphs()).unwrap_or(&plain);
        self.latest_text = (self.painting.glyphs.len(), place);
        if !matches!(mode, DrawMode::Invisible) {
            run.glyphs()
                .iter()
                .for_each(|glyph| self.add_glyph(glyph, props.transform, font, colour));
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let is_opaque = matches!(&image, Image::Raster(own) if !["SMask", "Mask"].iter().any(|key| own.stream().dict().contains_key(key)));
        let colour = GREY.faded(if is_opaque {
            share_shown(props.soft_mask.as_ref(), props.blend_mode)
        } else {
            0.5
        });
        let offset = self.add(props.transform * pixels.to_path(0.0), Paint::Fill, colour);
        self.painting.pictures.push(offset);
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict>) {
        let text = properties.and_then(|own| own.get::<object::String>("ActualText"));
        let text = text.map(|own| to_unicode(own.as_bytes().to_vec()).text);
        self.actual_text = text.filter(|own| own.chars().count() == 1);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let (outer, is_box) = self.clip();
        self.clips.push((
            outer.intersect(clip.path.control_box()),
            is_box && is_rectangle(&clip.path),
        ));
    }

    fn pop_clip(&mut self) {
        self.clips.truncate((self.clips.len() - 1).max(1));
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        blend: BlendMode,
    ) {
        let outer = self.opacities[self.opacities.len() - 1];
        self.opacities
            .push(outer * f64::from(opacity) * share_shown(mask.as_ref(), blend));
    }

    fn pop_transparency_group(&mut self) {
        self.opacities.truncate((self.opacities.len() - 1).max(1));
    }
}
