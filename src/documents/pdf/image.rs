//! Unpacking a picture that is pasted into a PDF.

use hayro_interpret::hayro_syntax::Filter;
use hayro_interpret::hayro_syntax::object::Stream;
use hayro_interpret::{ImageData, LumaData};

use super::streams::weigh;
use crate::documents::printed::Work;
use crate::text::{Limit, Limits};

/// Whether a picture has few enough pixels, and is packed in a way that is safe to unpack.
pub(super) fn may_unpack(stream: &Stream, work: &Work, limits: &Limits) -> bool {
    let side = |key, short| {
        u64::from(
            stream
                .dict()
                .get::<u32>(key)
                .or(stream.dict().get(short))
                .unwrap_or(0),
        )
    };
    let pixels = side("Width", "W") * side("Height", "H");
    let is_plain = |filter: &Filter| {
        !matches!(
            filter,
            Filter::DctDecode | Filter::JpxDecode | Filter::Jbig2Decode
        )
    };
    pixels <= limits.get(Limit::Pixels)
        && work.spend(pixels as usize).is_ok()
        && stream.filters().iter().all(is_plain)
        && weigh(stream, &stream.raw_data(), false, work).is_ok()
}

pub(super) fn may_unpack_with_masks(stream: &Stream, work: &Work, limits: &Limits) -> bool {
    let masks = ["SMask", "Mask"].map(|key| stream.dict().get::<Stream>(key));
    masks
        .iter()
        .flatten()
        .chain([stream])
        .all(|own| may_unpack(own, work, limits))
}

/// Red, green, blue and opacity.
pub(super) fn pixel_of(
    colours: &ImageData,
    opacity: Option<&LumaData>,
    (x, y): (usize, usize),
) -> Option<[u8; 4]> {
    let (width, height) = (colours.width() as usize, colours.height() as usize);
    let [red, green, blue] = match colours {
        ImageData::Rgb(own) => *own.data.get(3 * (y * width + x)..)?.first_chunk()?,
        ImageData::Luma(own) => [*own.data.get(y * width + x)?; 3],
    };
    let of_mask = |mask: &LumaData| {
        let (across, down) = (mask.width as usize, mask.height as usize);
        mask.data
            .get(y * down / height * across + x * across / width)
            .copied()
    };
    Some([red, green, blue, opacity.and_then(of_mask).unwrap_or(255)])
}
