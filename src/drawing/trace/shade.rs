//! Step 1: how much ink each pixel has, whatever the colour of the paper.

use super::pixels::Pixels;
use super::plane::Plane;

/// A pixel with less is paper, or the noise of a JPEG.
pub(super) const INK: u8 = 64;
/// A window's frame may be most of a screenshot, so the paper need only be this share.
const LEAST_PAPER: f64 = 0.15;
/// Paper that is darker has light ink.
const DARK: u8 = 110;
/// A colour as bright as the paper is ink only if it is stronger than a state's pale fill.
const PALE: u8 = 130;

pub(super) fn shade_of(pixels: &Pixels) -> Plane {
    let mut shade = brightness_of(pixels);
    let paper = paper_of(&shade.bytes);
    let ink_of: [u8; 256] = std::array::from_fn(|own| match paper < DARK {
        true => (255 * own.saturating_sub(paper.into()) / usize::from(255 - paper)) as u8,
        false => (255 * usize::from(paper).saturating_sub(own) / usize::from(paper)) as u8,
    });
    for (byte, &[red, green, blue]) in shade.bytes.iter_mut().zip(&pixels.colours) {
        let colour = red.max(green).max(blue) - red.min(green).min(blue);
        *byte = ink_of[usize::from(*byte)].max(colour.saturating_sub(PALE));
    }
    shade
}

pub(super) fn brightness_of(
    &Pixels {
        width,
        height,
        ref colours,
        ..
    }: &Pixels,
) -> Plane {
    let brightness = |&[red, green, blue]: &[u8; 3]| {
        ((77 * u16::from(red) + 150 * u16::from(green) + 29 * u16::from(blue)) >> 8) as u8
    };
    Plane {
        width,
        height,
        bytes: colours.iter().map(brightness).collect(),
    }
}

/// The brightest shade that is common, or else the commonest.
fn paper_of(brightness: &[u8]) -> u8 {
    let (mut counts, sample) = ([0_usize; 256], brightness.iter().step_by(7));
    sample
        .clone()
        .for_each(|&own| counts[usize::from(own)] += 1);
    let near = |shade: &u8| {
        counts[usize::from(shade.saturating_sub(3))..=usize::from(*shade)]
            .iter()
            .sum::<usize>()
    };
    let is_common = |shade: &u8| near(shade) as f64 >= LEAST_PAPER * sample.len() as f64;
    (0..=255)
        .rfind(is_common)
        .or((0..=255).max_by_key(near))
        .unwrap_or(255)
}
