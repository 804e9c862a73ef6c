//! The letters of the usual fonts, and which of them some ink is most like.

use std::sync::LazyLock;

use kurbo::{Rect, Vec2};

use super::pixels::Pixels;
use super::plane::{Plane, point_of};
use super::shade::brightness_of;
use super::stamp::{Dot, Pattern, Pose, Stamp};
use crate::text::Limits;

/// The columns of `letters.png`, which `make.py` writes. Each row is a font.
pub(super) const CHARACTERS: &str = include_str!("letters.txt");
pub(super) const CELL: usize = 30;
const EM: f64 = 20.0;

struct Letter {
    character: char,
    stamp: Stamp,
    pattern: Pattern,
    /// In ems.
    spread: f64,
}

pub(super) static SHEET: LazyLock<Plane> = LazyLock::new(|| {
    let pixels = Pixels::decode(include_bytes!("letters.png"), &Limits::SUBMISSION);
    brightness_of(&pixels.unwrap_or_default())
});

static LETTERS: LazyLock<Vec<Letter>> = LazyLock::new(|| {
    let sheet = &*SHEET;
    let mut letters = Vec::new();
    for (column, character) in CHARACTERS.trim().chars().enumerate() {
        for top in (0..sheet.height).step_by(CELL) {
            let cell = Rect::from_origin_size(
                point_of((column * CELL, top)),
                (CELL as f64 - 1.0, CELL as f64 - 1.0),
            );
            let inked = sheet.pixels_in(cell).filter(|&pixel| sheet.get(pixel) > 0);
            let dots: Vec<_> = inked
                .map(|pixel| Dot {
                    point: point_of(pixel),
                    ink: f64::from(sheet.get(pixel)) / 255.0,
                })
                .collect();
            if !dots.is_empty() {
                let pose = Pose::of(&dots);
                let stamp = Stamp::of(&dots, pose);
                letters.push(Letter {
                    character,
                    pattern: stamp.pattern(),
                    stamp,
                    spread: pose.spread / EM,
                });
            }
        }
    }
    letters
});

/// How like a character some ink is, in the font that suits it best.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub character: char,
    pub likeness: f64,
    /// The size of the font, in pixels.
    pub em: f64,
}

/// One for each character, the likeliest first.
pub(super) fn matches_of(dots: &[Dot]) -> Vec<Match> {
    let pose = Pose::of(dots);
    let pattern = Stamp::of(dots, pose).pattern();
    ranked(LETTERS.iter(), pose, |letter| {
        pattern.likeness(&letter.pattern)
    })
}

/// The same for a letter that a line touches. Any of the `hidden` ink may be the letter's too, so
/// its centre and its size are searched for, among the characters that are `expected`.
pub(super) fn matches_behind(dots: &[Dot], hidden: &[Dot], expected: &[char]) -> Vec<Match> {
    let seen = Pose::of(dots);
    let likeness_at = |pose: Pose| {
        let [own, hidden] = [dots, hidden].map(|dots| Stamp::of(dots, pose));
        move |letter: &Letter| {
            let (likeness, share) = own.likeness_behind(&hidden, &letter.stamp, &letter.pattern);
            // Among enough lines, a speck would pass for any letter.
            likeness - 0.6 * (share - 0.35).max(0.0)
        }
    };
    let shifts = [
        (0.0, 0.0),
        (1.0, 0.0),
        (-1.0, 0.0),
        (0.0, 1.0),
        (0.0, -1.0),
        (0.8, 0.8),
        (0.8, -0.8),
        (-0.8, 0.8),
        (-0.8, -0.8),
    ];
    let moved = |by: f64| {
        shifts.map(|shift| Pose {
            centre: seen.centre + Vec2::from(shift) * (by * seen.spread),
            spread: seen.spread * (1.0 + 0.4 * by),
        })
    };
    let poses = [0.15, 0.35, 0.6].into_iter().flat_map(moved).chain([seen]);
    let expected: Vec<_> = LETTERS
        .iter()
        .filter(|letter| expected.contains(&letter.character))
        .collect();
    let at_pose = |pose: Pose| {
        (
            pose,
            ranked(expected.iter().copied(), pose, likeness_at(pose)),
        )
    };
    let tried: Vec<_> = poses
        .map(at_pose)
        .filter(|(_, matches)| !matches.is_empty())
        .collect();
    let best = tried
        .iter()
        .max_by(|a, b| a.1[0].likeness.total_cmp(&b.1[0].likeness));
    let pose = best.map_or(seen, |(pose, _)| *pose);
    // A rival may fit in another place, as `b` does where its stem is hidden.
    let mut matches = ranked(LETTERS.iter(), pose, likeness_at(pose));
    for rival in tried.iter().flat_map(|(_, matches)| matches) {
        let weaker = matches
            .iter_mut()
            .find(|own| own.character == rival.character && own.likeness < rival.likeness);
        weaker.into_iter().for_each(|own| *own = *rival);
    }
    matches.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
    matches
}

fn ranked<'l>(
    letters: impl Iterator<Item = &'l Letter>,
    pose: Pose,
    likeness: impl Fn(&Letter) -> f64,
) -> Vec<Match> {
    let match_of = |letter: &Letter| Match {
        character: letter.character,
        likeness: likeness(letter),
        em: pose.spread / letter.spread,
    };
    let all: Vec<_> = letters.map(match_of).collect();
    let in_best_font = |fonts: &[Match]| {
        fonts
            .iter()
            .copied()
            .max_by(|a, b| a.likeness.total_cmp(&b.likeness))
    };
    let mut matches: Vec<_> = all
        .chunk_by(|a, b| a.character == b.character)
        .filter_map(in_best_font)
        .collect();
    matches.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
    matches
}
