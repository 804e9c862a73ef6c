//! The pixels of a pasted picture, as far as its page shows them.

use hayro_interpret::font::GlyphRun;
use hayro_interpret::hayro_syntax::{Filter, Pdf};
use hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    SoftMask,
};
use kurbo::{BezPath, Point, Rect, Shape};

use super::image::{may_unpack_with_masks, pixel_of};
use super::read::paint;
use super::streams::{Purpose, open};
use super::survey::Survey;
use crate::documents::printed::{Area, PastedPictures, Work};
use crate::drawing::trace::Pixels;
use crate::text::Limits;

/// In points. A border, or the line of text above, may reach so far into a picture.
const EDGE: f64 = 2.5;

pub(in crate::documents) fn pasted_pictures(
    bytes: Vec<u8>,
    work: &Work,
    limits: &Limits,
) -> Option<PastedPictures> {
    let pdf = open(bytes, Purpose::Showing, work, limits).ok()?;
    Some(Box::new(move |sight, work, limits| {
        picture_in(&pdf, sight.areas.first()?, work, limits)
    }))
}

fn picture_in(pdf: &Pdf, area: &Area, work: &Work, limits: &Limits) -> Option<Pixels> {
    let page = pdf.pages().get(area.page - 1)?;
    Survey::new(work, Purpose::Showing).of_page(page).ok()?;
    let mut finder = Finder {
        area: area.bounds,
        work,
        limits,
        found: None,
    };
    paint(page, &InterpreterCache::new(), &mut finder);
    finder.found
}

/// Keeps the last picture that fills an area, and notes what is painted over it.
struct Finder<'w> {
    area: Rect,
    work: &'w Work,
    limits: &'w Limits,
    found: Option<Pixels>,
}

impl Finder<'_> {
    fn inner(&self) -> Rect {
        self.area.inflate(-EDGE, -EDGE)
    }

    fn note(&mut self, is_drawn_over: bool) {
        if let Some(found) = &mut self.found {
            found.is_drawn_over |= is_drawn_over;
        }
    }

    fn pixels_of(&self, image: &Image) -> Option<Pixels> {
        let Image::Raster(image) = image else {
            return None;
        };
        let stream = image.stream();
        if stream.filters()[..] == [Filter::DctDecode] {
            let pixels = Pixels::decode(&stream.raw_data(), self.limits).ok()?;
            return self.work.spend(pixels.count()).ok().map(|()| pixels);
        }
        may_unpack_with_masks(stream, self.work, self.limits).then_some(())?;
        let mut pixels = None;
        image.with_rgba(
            |colours, opacity| {
                let size @ (width, height) = (colours.width() as usize, colours.height() as usize);
                let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
                let samples: Vec<_> = places
                    .map_while(|place| pixel_of(&colours, opacity.as_ref(), place))
                    .collect();
                pixels = Pixels::of_samples(size, 4, samples.as_flattened());
            },
            None,
        );
        pixels
    }
}

impl<'a> Device<'a> for Finder<'_> {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let whole = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let bounds = props.transform.transform_rect_bbox(whole);
        if !bounds.contains_rect(self.inner()) {
            return self.note(bounds.overlaps(self.inner()));
        }
        let [across, slant, tilt, down, ..] = props.transform.as_coeffs();
        let is_upright = across.min(down) > 100.0 * slant.abs().max(tilt.abs());
        let shown = props.transform.inverse().transform_rect_bbox(self.area);
        self.found = is_upright
            .then(|| self.pixels_of(&image)?.cropped(shown))
            .flatten();
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let (bounds, inner) = ((props.transform * path).bounding_box(), self.inner());
        let is_border = matches!(mode, DrawMode::Stroke(_))
            && path.elements().len() > 4
            && bounds.contains_rect(inner);
        self.note(bounds.overlaps(inner) && !is_border);
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let inner = self.inner();
        let mut origins = run
            .glyphs()
            .iter()
            .map(|glyph| props.transform * glyph.transform() * Point::ORIGIN);
        self.note(
            !matches!(mode, DrawMode::Invisible) && origins.any(|origin| inner.contains(origin)),
        );
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}
