//! Parts of pages as SVG, for a person to look at. Letters are outlines, so no text gets into it.

use std::fmt::Write;

use foldhash::HashMap;
use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_syntax::Filter;
use hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageData,
    ImageDrawProps, InterpreterCache, LumaData, Paint, SoftMask,
};
use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};

use super::image::{may_unpack, may_unpack_with_masks, pixel_of};
use super::read::{paint, size_of};
use super::streams::{Purpose, open};
use super::survey::Survey;
use crate::documents::printed::{Area, Shot, Work, data_address};
use crate::text::Limits;

/// In points, round the part.
const MARGIN: f64 = 8.0;
const PIXELS_IN_A_POINT: f64 = 1.5;
/// A wider picture is shown at a half, a third and so on.
const WIDEST: usize = 1600;
const MOST_GLYPHS: usize = 2000;

/// A picture of each area. There are none if the file cannot be shown within the limits.
pub(in crate::documents) fn show(
    bytes: Vec<u8>,
    areas: &[Area],
    limits: &Limits,
) -> Option<Vec<Shot>> {
    let work = Work::new(limits);
    let pdf = open(bytes, Purpose::Showing, &work, limits).ok()?;
    let (mut survey, cache) = (
        Survey::new(&work, Purpose::Showing),
        InterpreterCache::new(),
    );
    let shot = |area: &Area| {
        let page = pdf.pages().get(area.page - 1)?;
        survey.of_page(page).ok()?;
        let view = area
            .bounds
            .inflate(MARGIN, MARGIN)
            .intersect(size_of(page).to_rect())
            .expand();
        let mut svg = Svg {
            view,
            work: &work,
            limits,
            body: String::new(),
            glyphs: HashMap::default(),
            open_groups: Vec::new(),
            is_in_glyph: false,
        };
        paint(page, &cache, &mut svg);
        let (Rect { x0, y0, .. }, width, height) = (view, view.width(), view.height());
        let text = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='{x0} {y0} {width} {height}' width='{}' height='{}'>\
             <rect x='{x0}' y='{y0}' width='{width}' height='{height}' fill='#fff'/>{}{}</svg>",
            width * PIXELS_IN_A_POINT,
            height * PIXELS_IN_A_POINT,
            svg.body,
            "</g>".repeat(
                svg.open_groups
                    .into_iter()
                    .filter(|&is_written| is_written)
                    .count()
            ),
        );
        Some(Shot::of_svg(&text, Some(area.page)))
    };
    areas.iter().map(shot).collect()
}

struct Svg<'w> {
    view: Rect,
    work: &'w Work,
    limits: &'w Limits,
    body: String,
    /// The number of each glyph that has been defined.
    glyphs: HashMap<u128, usize>,
    /// For each clip and each group in force, whether it was written.
    open_groups: Vec<bool>,
    is_in_glyph: bool,
}

impl Svg<'_> {
    fn shows(&self, bounds: Rect) -> bool {
        self.is_in_glyph || self.view.overlaps(bounds)
    }

    fn open_group(&mut self, tag: Option<String>) {
        self.open_groups.push(tag.is_some());
        self.body.extend(tag);
    }

    fn close_group(&mut self) {
        if self.open_groups.pop() == Some(true) {
            self.body += "</g>";
        }
    }

    /// A JPEG is left to the browser.
    fn address_of(&self, image: &Image) -> Option<String> {
        let mut png = None;
        match image {
            Image::Raster(own) if own.stream().filters()[..] == [Filter::DctDecode] => {
                let jpeg = own.stream().raw_data();
                return self
                    .work
                    .spend(4 * jpeg.len())
                    .ok()
                    .map(|()| data_address("image/jpeg", &jpeg));
            }
            Image::Raster(own) => {
                may_unpack_with_masks(own.stream(), self.work, self.limits).then_some(())?;
                own.with_rgba(
                    |colours, opacity| png = as_png(&colours, opacity.as_ref()),
                    None,
                );
            }
            Image::Stencil(own) if may_unpack(own.stream(), self.work, self.limits) => {
                let black = |mask: &LumaData| {
                    ImageData::Luma(LumaData {
                        data: vec![0; mask.data.len()],
                        ..*mask
                    })
                };
                own.with_stencil(|mask, _| png = as_png(&black(&mask), Some(&mask)), None);
            }
            Image::Stencil(_) => {}
        }
        Some(data_address("image/png", &png?))
    }
}

fn as_png(colours: &ImageData, opacity: Option<&LumaData>) -> Option<Vec<u8>> {
    let (width, height) = (colours.width() as usize, colours.height() as usize);
    let step = width.div_ceil(WIDEST).max(1);
    let mut pixels = Vec::new();
    for (y, x) in (0..height / step).flat_map(|y| (0..width / step).map(move |x| (y, x))) {
        // The mean of a diagonal keeps thin lines, and is quick.
        let samples: Vec<_> = (0..step)
            .map(|at| pixel_of(colours, opacity, (x * step + at, y * step + at)))
            .collect::<Option<_>>()?;
        pixels.extend((0..4).map(|channel| {
            (samples
                .iter()
                .map(|own| usize::from(own[channel]))
                .sum::<usize>()
                / step) as u8
        }));
    }
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, (width / step) as u32, (height / step) as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder
        .write_header()
        .ok()?
        .write_image_data(&pixels)
        .ok()?;
    Some(png)
}

/// To so many parts of a unit.
fn path_data(path: &BezPath, parts: f64) -> String {
    let near = |point: Point| {
        Point::new(
            (point.x * parts).round() / parts,
            (point.y * parts).round() / parts,
        )
    };
    let rounded = path.iter().map(|step| match step {
        PathEl::MoveTo(a) => PathEl::MoveTo(near(a)),
        PathEl::LineTo(a) => PathEl::LineTo(near(a)),
        PathEl::QuadTo(a, b) => PathEl::QuadTo(near(a), near(b)),
        PathEl::CurveTo(a, b, c) => PathEl::CurveTo(near(a), near(b), near(c)),
        PathEl::ClosePath => PathEl::ClosePath,
    });
    BezPath::from_iter(rounded).to_svg()
}

fn matrix(transform: Affine) -> String {
    let [a, b, c, d, x, y] = transform
        .as_coeffs()
        .map(|own| (own * 1e5).round() as f32 / 1e5);
    format!("matrix({a} {b} {c} {d} {x:.2} {y:.2})")
}

/// A pattern is shown as a light grey.
fn colour(paint: &Paint, blend: BlendMode) -> String {
    let [red, green, blue, opacity] = match paint {
        Paint::Color(colour) => colour.to_rgba().to_rgba8(),
        Paint::Pattern(_) => [128, 128, 128, 64],
    };
    let opacity = if blend == BlendMode::Normal {
        opacity
    } else {
        opacity / 2
    };
    format!("#{red:02x}{green:02x}{blue:02x}{opacity:02x}")
}

impl<'a> Device<'a> for Svg<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let (path, colour) = (
            props.transform * path,
            colour(&props.paint, props.blend_mode),
        );
        let scale = props.transform.determinant().abs().sqrt() as f32;
        let look = match mode {
            DrawMode::Fill(FillRule::EvenOdd) => format!("fill='{colour}' fill-rule='evenodd'"),
            DrawMode::Fill(_) | DrawMode::FillAndStroke(..) => format!("fill='{colour}'"),
            DrawMode::Stroke(pen) => {
                let dashes: Vec<_> = pen
                    .dash_array
                    .iter()
                    .map(|own| (own * scale).to_string())
                    .collect();
                let width = (pen.line_width * scale).max(0.2);
                format!(
                    "fill='none' stroke='{colour}' stroke-width='{width:.2}' stroke-dasharray='{}'",
                    dashes.join(" ")
                )
            }
            DrawMode::Invisible => return,
        };
        if self.shows(path.control_box()) {
            let _ = write!(self.body, "<path d='{}' {look}/>", path_data(&path, 100.0));
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) || self.is_in_glyph {
            return;
        }
        let fill = colour(&props.paint, props.blend_mode);
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            if !self
                .view
                .inflate(20.0, 20.0)
                .contains(transform * Point::ORIGIN)
                || self.glyphs.len() > MOST_GLYPHS
            {
                continue;
            }
            let key = match &**glyph {
                Glyph::Outline(own) => own.identifier().cache_key(),
                Glyph::Type3(own) => own.cache_key(),
            };
            let count = self.glyphs.len();
            let number = *self.glyphs.entry(key).or_insert(count);
            if number == count {
                let _ = write!(self.body, "<defs><g id='g{number}'>");
                self.is_in_glyph = true;
                match &**glyph {
                    Glyph::Outline(own) => {
                        _ = write!(self.body, "<path d='{}'/>", path_data(&own.outline(), 1.0))
                    }
                    Glyph::Type3(own) => {
                        own.interpret(self, Affine::IDENTITY, Affine::IDENTITY, &props.paint)
                    }
                }
                self.is_in_glyph = false;
                self.body += "</g></defs>";
            }
            let _ = write!(
                self.body,
                "<use href='#g{number}' transform='{}' fill='{fill}'/>",
                matrix(transform)
            );
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let (width, height) = (image.width(), image.height());
        if !self.shows(props.transform.transform_rect_bbox(Rect::new(
            0.0,
            0.0,
            width.into(),
            height.into(),
        ))) {
            return;
        }
        let place = format!(
            "width='{width}' height='{height}' transform='{}'",
            matrix(props.transform)
        );
        let _ = match self.address_of(&image) {
            Some(address) => write!(
                self.body,
                "<image {place} preserveAspectRatio='none' href='{address}'/>"
            ),
            None => write!(self.body, "<rect {place} fill='#ccc'/>"),
        };
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let is_idle = self.is_in_glyph
            || clip.path.elements().len() <= 6 && clip.path.bounding_box().contains_rect(self.view);
        let (id, rule) = (
            self.body.len(),
            if clip.fill == FillRule::EvenOdd {
                "evenodd"
            } else {
                "nonzero"
            },
        );
        let outline = || path_data(&clip.path, 100.0);
        let tag = || {
            format!(
                "<clipPath id='c{id}'><path clip-rule='{rule}' d='{}'/></clipPath><g clip-path='url(#c{id})'>",
                outline()
            )
        };
        self.open_group((!is_idle).then(tag));
    }

    fn pop_clip(&mut self) {
        self.close_group();
    }

    fn push_transparency_group(&mut self, opacity: f32, _: Option<SoftMask<'a>>, blend: BlendMode) {
        let opacity = if blend == BlendMode::Normal {
            opacity
        } else {
            opacity / 2.0
        };
        self.open_group(
            (opacity < 1.0 && !self.is_in_glyph).then(|| format!("<g opacity='{opacity}'>")),
        );
    }

    fn pop_transparency_group(&mut self) {
        self.close_group();
    }
}
