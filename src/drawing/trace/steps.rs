//! What the steps have found, as pictures for whoever wonders why a tracing failed.

use super::canvas::Cover;
use super::pixels::Pixels;
use super::plane::{Plane, point_of};
use super::shade::shade_of;
use super::sketch::Sketch;

/// Each step's name, with what it accounts for.
const STEPS: [(&str, &[Cover]); 4] = [
    ("2-states.png", &[Cover::State, Cover::Box]),
    ("3-lines.png", &[Cover::Line]),
    ("4-heads.png", &[Cover::Head]),
    ("5-words.png", &[Cover::Nothing]),
];

/// Each file's name and bytes. A step's own ink is red, and all other ink is pale.
pub(crate) fn pictures_of_steps(pixels: &Pixels) -> Vec<(&'static str, Vec<u8>)> {
    let shade = shade_of(pixels);
    let mut pictures = vec![("1-ink.png", painted(&shade, |_, ink| [255 - ink; 3]))];
    if let Some(Sketch { canvas, .. }) = Sketch::of(shade, &mut 0) {
        for (name, covers) in STEPS {
            let colour = |place: usize, ink: u8| {
                let point = point_of((place % canvas.shade.width, place / canvas.shade.width));
                match covers.contains(&canvas.cover_at(point)) {
                    true => [255 - ink / 5, 255 - ink, 255 - ink],
                    false => [255 - ink / 6; 3],
                }
            };
            pictures.push((name, painted(&canvas.shade, colour)));
        }
    }
    pictures
}

fn painted(shade: &Plane, colour: impl Fn(usize, u8) -> [u8; 3]) -> Vec<u8> {
    let colours = shade
        .bytes
        .iter()
        .enumerate()
        .map(|(place, &ink)| colour(place, ink));
    Pixels {
        width: shade.width,
        height: shade.height,
        colours: colours.collect(),
        is_drawn_over: false,
    }
    .png()
}
