//! A picture as it looks on white paper, from a PNG or a JPEG.

use std::io::Cursor;

use kurbo::Rect;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::text::decode::media_type;
use crate::text::file_name::has_extension;
use crate::text::{Code, Finding, Limit, Limits};

#[derive(Default)]
pub(crate) struct Pixels {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Red, green and blue, row by row.
    pub(super) colours: Vec<[u8; 3]>,
    /// Whether the page on which it is pasted has something on top of it.
    pub is_drawn_over: bool,
}

/// Whether a file's name says that it may be traced.
pub(crate) fn is_picture(file_name: &str) -> bool {
    has_extension(file_name, &["png", "jpg", "jpeg"])
}

impl Pixels {
    /// One with too many pixels is refused by its header.
    pub fn decode(bytes: &[u8], limits: &Limits) -> Result<Self, Finding> {
        limits.check(Limit::DocumentSize, bytes.len(), "the file is too large")?;
        let check_size = |(width, height): (usize, usize)| {
            limits.check(
                Limit::Pixels,
                width.saturating_mul(height),
                "the picture is too large",
            )
        };
        match media_type(bytes) {
            Some("image/png") => from_png(bytes, check_size),
            Some("image/jpeg") => from_jpeg(bytes, check_size),
            _ => Err(Finding::error(
                Code::NotAnAutomaton,
                "the picture is no PNG or JPEG",
            )),
        }
    }

    /// Each pixel has so many `channels`: grey or three colours, and then perhaps its opacity.
    pub fn of_samples(
        (width, height): (usize, usize),
        channels: usize,
        samples: &[u8],
    ) -> Option<Self> {
        let on_white =
            |own: u8, opacity: u8| 255 - (u16::from(255 - own) * u16::from(opacity) / 255) as u8;
        let colours: Vec<_> = match channels {
            1 => samples.iter().map(|&grey| [grey; 3]).collect(),
            2 => samples
                .as_chunks()
                .0
                .iter()
                .map(|&[grey, opacity]| [on_white(grey, opacity); 3])
                .collect(),
            3 => samples.as_chunks().0.to_vec(),
            _ => samples
                .as_chunks()
                .0
                .iter()
                .map(|&[red, green, blue, opacity]| {
                    [red, green, blue].map(|own| on_white(own, opacity))
                })
                .collect(),
        };
        (!colours.is_empty() && colours.len() == width * height).then_some(Self {
            width,
            height,
            colours,
            is_drawn_over: false,
        })
    }

    pub fn count(&self) -> usize {
        self.colours.len()
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width as f64, self.height as f64)
    }

    /// `None` if nothing is left.
    pub fn cropped(&self, part: Rect) -> Option<Self> {
        let Rect { x0, y0, x1, y1 } = part.round().intersect(self.bounds());
        let [left, top, right, foot] = [x0, y0, x1, y1].map(|edge| edge as usize);
        (left < right && top < foot).then_some(())?;
        let rows = self.colours.chunks(self.width).take(foot).skip(top);
        Some(Self {
            width: right - left,
            height: foot - top,
            colours: rows.flat_map(|row| &row[left..right]).copied().collect(),
            ..*self
        })
    }

    pub fn png(&self) -> Vec<u8> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        // Nothing can go wrong with a picture that has pixels, in memory.
        let _ = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(self.colours.as_flattened()));
        png
    }
}

fn damaged() -> Finding {
    Finding::error(Code::NotAnAutomaton, "the picture is damaged or cut off")
}

fn from_png(
    bytes: &[u8],
    check_size: impl Fn((usize, usize)) -> Result<(), Finding>,
) -> Result<Pixels, Finding> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(|_| damaged())?;
    let size = (header.width as usize, header.height as usize);
    check_size(size)?;
    let mut reader = decoder.read_info().map_err(|_| damaged())?;
    let mut samples = vec![0; reader.output_buffer_size().ok_or_else(damaged)?];
    let frame = reader.next_frame(&mut samples).map_err(|_| damaged())?;
    Pixels::of_samples(
        size,
        frame.color_type.samples(),
        &samples[..frame.buffer_size()],
    )
    .ok_or_else(damaged)
}

fn from_jpeg(
    bytes: &[u8],
    check_size: impl Fn((usize, usize)) -> Result<(), Finding>,
) -> Result<Pixels, Finding> {
    // The plain code rounds alike on every processor. A file that is cut off must not pass for whole.
    let options = DecoderOptions::new_safe()
        .set_strict_mode(true)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    decoder.decode_headers().map_err(|_| damaged())?;
    let size = decoder.dimensions().ok_or_else(damaged)?;
    check_size(size)?;
    let samples = decoder.decode().map_err(|_| damaged())?;
    Pixels::of_samples(size, 3, &samples).ok_or_else(damaged)
}
