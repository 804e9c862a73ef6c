//! Step 2: the states. Each is a hole in the ink, or a solid patch of it, whose edge is round.

use kurbo::Vec2;

use super::blobs::{Blob, blobs_of};
use super::oval::Oval;
use super::plane::{Plane, compass, median, quantile};
use super::shade::INK;

/// In pixels. The labels of smaller states cannot be read.
const LEAST_RADIUS: f64 = 6.5;
/// A fill with less ink is a hole within its outline.
const DARK_FILL: u8 = 150;
const RAYS: usize = 48;
/// JFLAP's box hides the rest of an outline.
const LEAST_SEEN: f64 = 0.68;
const WHOLE: f64 = 0.93;
/// So many holes are tried, the largest first.
const MOST_HOLES: usize = 1500;

#[derive(Clone, Debug)]
pub(super) struct Round {
    /// Its outer edge.
    pub oval: Oval,
    /// What its innermost line goes round.
    pub inside: Oval,
    /// One, or two if it accepts.
    pub lines: usize,
    /// The ink of its lines on a ray from the centre, in pixels.
    pub weight: f64,
    /// From 0 to 1.
    pub fill: f64,
    /// The share of its outline that is there.
    seen: f64,
    /// Whether a part of a further ring is there.
    pub has_broken_ring: bool,
}

/// From the left.
pub(super) fn rounds_of(shade: &Plane) -> Vec<Round> {
    let holes = blobs_of(shade, |own| own < INK, false);
    let filled = blobs_of(shade, |own| own < DARK_FILL, false);
    let solid = blobs_of(&solid_parts(shade), |own| own >= INK, false);
    let mut blobs: Vec<_> = holes.iter().chain(&filled).chain(&solid).collect();
    blobs.retain(|blob| may_be_round(blob, shade));
    blobs.sort_by_key(|blob| std::cmp::Reverse(blob.size() as usize));
    let rays = compass(RAYS);
    let mut found: Vec<Round> = Vec::new();
    for blob in blobs.iter().take(MOST_HOLES) {
        let is_known = |own: &Round| {
            own.seen >= WHOLE
                && own.oval.bounds().contains_rect(blob.bounds)
                && own.oval.gap_to(blob.bounds.center()) < 0.0
        };
        if !found
            .iter()
            .any(|own| is_known(own) && blob.size() > 0.6 * own.oval.radius())
        {
            found.extend(
                Oval::along_edge_of(blob).and_then(|oval| Round::about(oval, shade, &rays)),
            );
        }
    }
    let mut rounds = likeliest(found, &rays);
    rounds.sort_by(|a, b| a.oval.centre.x.total_cmp(&b.oval.centre.x));
    rounds
}

fn may_be_round(blob: &Blob, shade: &Plane) -> bool {
    let (bounds, size) = (blob.bounds, blob.bounds.size());
    let is_enclosed = bounds.x0 > 0.0
        && bounds.y0 > 0.0
        && bounds.x1 + 1.0 < shade.width as f64
        && bounds.y1 + 1.0 < shade.height as f64;
    is_enclosed && size.width >= 1.6 * LEAST_RADIUS && size.max_side() < 6.0 * size.min_side()
}

/// The ink without its thin lines.
fn solid_parts(shade: &Plane) -> Plane {
    let mut solid = Plane::new(shade.width, shade.height);
    for y in 2..shade.height.saturating_sub(2) {
        let columns = shade.row(y - 2).iter().zip(shade.row(y + 2)).skip(2);
        let row = solid.bytes[y * shade.width..].iter_mut().skip(2);
        for ((byte, five), (&above, &below)) in row.zip(shade.row(y).windows(5)).zip(columns) {
            *byte = five[0].min(five[2]).min(five[4]).min(above).min(below);
        }
    }
    solid
}

impl Round {
    /// From the ink at each distance from an edge. `None` if no outline goes round there.
    fn about(edge: Oval, shade: &Plane, rays: &[Vec2]) -> Option<Self> {
        let radius = edge.radius();
        let step = (radius / 100.0).max(0.4);
        let half = ((0.42 * radius).max(4.5) / step) as usize;
        let oval_at = |place: usize| edge.grown((place as f64 - half as f64) * step);
        let inks = |place: usize| {
            rays.iter()
                .map(move |&ray| shade.at(oval_at(place).point(ray)))
        };
        let profile: Vec<_> = (0..=2 * half)
            .map(|place| quantile(inks(place), 0.4))
            .collect();
        let peaks = peaks_of(&profile);
        let (&outer, &inner) = (peaks.first()?, peaks.last()?);
        let (paper, fill) = (
            profile[2 * half],
            profile[..=inner].iter().copied().fold(1.0, f64::min),
        );
        let rim = (outer..=2 * half)
            .find(|&place| profile[place] - paper < (profile[outer] - paper) / 2.0)?;
        let is_line = |place: &usize| profile[*place] - fill > 0.3 * (profile[inner] - fill);
        let within = (0..inner).rfind(|place| !is_line(place)).unwrap_or(0);
        let is_solid = fill > 0.3;
        let weight = step
            * profile[within..]
                .iter()
                .map(|ink| (ink - fill.max(paper)).max(0.0))
                .sum::<f64>()
            / (1.0 - fill).max(0.5);
        let is_there = |ray: &&Vec2| {
            let darkest = (-2..=2)
                .map(|by| shade.at(oval_at(outer).grown(f64::from(by) * step).point(**ray)));
            darkest.fold(0.0, f64::max) > paper + 0.45 * (profile[outer] - paper)
        };
        let seen = rays.iter().filter(is_there).count() as f64 / RAYS as f64;
        let is_partly_inked =
            |place| quantile(inks(place), 0.62) > fill + 0.5 * (profile[inner] - fill).max(0.4);
        let near_rim =
            (0..within.saturating_sub(2)).filter(|&place| oval_at(place).radius() > 0.7 * radius);
        // A ring that is a little off the centre blurs the profile, and still shows on each ray.
        let has_two = |ray: &&Vec2| {
            let places = within.saturating_sub(2)..=(rim + 2).min(2 * half);
            peaks_of(
                &places
                    .map(|place| shade.at(oval_at(place).point(**ray)))
                    .collect::<Vec<_>>(),
            )
            .len()
                == 2
        };
        let is_double = || !is_solid && 2 * rays.iter().filter(has_two).count() > RAYS;
        let lines = if peaks.len() == 1 && is_double() {
            2
        } else {
            peaks.len()
        };
        let round = Self {
            oval: oval_at(rim).grown(-step / 2.0),
            inside: if is_solid {
                oval_at(rim).grown(-0.2 * radius)
            } else {
                oval_at(within)
            },
            lines,
            weight,
            fill,
            seen,
            has_broken_ring: near_rim.clone().any(is_partly_inked),
        };
        // The stroke of a letter is thicker.
        let is_thin = is_solid || weight < 0.17 * radius * lines as f64;
        (seen >= LEAST_SEEN && is_thin && round.oval.radius() >= LEAST_RADIUS).then_some(round)
    }

    fn overlaps(&self, other: &Self, rays: &[Vec2]) -> bool {
        let is_in = |own: &Self, other: &Self| {
            rays.iter()
                .any(|&ray| other.oval.gap_to(own.oval.grown(-1.5).point(ray)) < 0.0)
        };
        self.oval.bounds().overlaps(other.oval.bounds())
            && (is_in(self, other) || is_in(other, self))
    }
}

/// The places of the dark rings in a profile, from the outside in. A solid middle counts as one.
fn peaks_of(profile: &[f64]) -> Vec<usize> {
    let darkest = profile.iter().copied().fold(0.0, f64::max);
    let least_rise = (0.25 * darkest).max(0.12);
    let (mut peaks, mut valley, mut is_rising) = (Vec::<usize>::new(), f64::INFINITY, false);
    for (place, &ink) in profile.iter().enumerate().rev() {
        match peaks.last_mut().filter(|_| is_rising) {
            Some(peak) if ink > profile[*peak] + 0.02 => *peak = place,
            Some(peak) if ink < profile[*peak] - least_rise => (is_rising, valley) = (false, ink),
            Some(_) => {}
            None if ink > valley + least_rise => {
                peaks.push(place);
                is_rising = true;
            }
            None => valley = valley.min(ink),
        }
    }
    // A name that reaches so far is no ring.
    if is_rising && peaks.len() > 1 && peaks.last() == Some(&0) {
        peaks.pop();
    }
    peaks
}

/// A loop, the space between two arrows and the hole of a letter are round too.
fn likeliest(mut found: Vec<Round>, rays: &[Vec2]) -> Vec<Round> {
    let rank = |own: &Round| own.seen.min(WHOLE) + 1e-5 * own.oval.radius();
    found.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
    let mut rounds: Vec<Round> = Vec::new();
    for round in found {
        if !rounds.iter().any(|better| better.overlaps(&round, rays)) {
            rounds.push(round);
        }
    }
    let usual = usual_radius(&rounds);
    let is_circle = |own: &Round| own.oval.radii.x == own.oval.radii.y;
    let has_usual_size = |own: &Round| (own.oval.radius() / usual - 1.0).abs() < 0.15;
    rounds.retain(|own| {
        own.oval.radius() > 0.3 * usual
            && (own.seen >= WHOLE || is_circle(own) && has_usual_size(own))
    });
    let circles: Vec<_> = rounds
        .iter()
        .filter(|own| is_circle(own))
        .map(|own| own.oval)
        .collect();
    let touches_circle = |own: &Round| {
        circles.iter().any(|circle| {
            rays.iter()
                .any(|&ray| own.oval.gap_to(circle.point(ray)) < 0.2 * usual)
        })
    };
    rounds.retain(|own| is_circle(own) || !touches_circle(own));
    rounds
}

/// Large rounds count for more, since letters and a window's buttons are small.
pub(super) fn usual_radius(rounds: &[Round]) -> f64 {
    let radii = rounds.iter().map(|own| own.oval.radius());
    median(radii.flat_map(|radius| {
        std::iter::repeat_n(radius, (radius * radius / 16.0).min(400.0) as usize)
    }))
}
