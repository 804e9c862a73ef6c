//! Step 6: which word labels which arrow.
//!
//! Each move takes one word, so that the words are as near as can be to their arrows' middles.
//! Further words may be stacked on those. If another way to share them out is nearly as good,
//! and gives another machine, that is a doubt.

use kurbo::{Rect, Vec2};

use super::blobs::Blob;
use super::line::Line;
use super::plane::median;
use super::sketch::Sketch;
use super::spelling::{Speller, Spelling};
use super::words::{Rest, dots_of, upright_bounds};

/// In heights of a letter: how far from its line a word may stand.
pub(super) const REACH: f64 = 2.8;
/// For a word that is not plainly a label, and for a move without a word.
const COST_OF_UNSURE: f64 = 1.5;
const COST_OF_NONE: f64 = 30.0;
/// For each way in which a letter is less like itself at one arrow's slope than at another's.
const COST_OF_UNLIKENESS: f64 = 12.0;
const MARGIN: f64 = 0.35;

/// Whether words run along their arrows, as JFLAP's do.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Upright,
    Sloped,
}

/// A word as it reads on an arrow.
#[derive(Clone)]
pub(super) struct Label {
    pub word: usize,
    pub spelling: Spelling,
    /// Whether it might as well be another arrow's.
    pub is_contested: bool,
    along: Vec2,
    cost: f64,
}

pub(super) struct Labelling {
    pub words: Vec<Blob>,
    /// For each arrow.
    pub labels: Vec<Vec<Label>>,
}

pub(super) struct Labeller<'a> {
    pub sketch: &'a Sketch,
    pub rest: &'a Rest,
    pub speller: &'a Speller<'a>,
    pub style: Style,
}

impl Labelling {
    /// How well its words read, to compare one style with the other.
    pub fn worth(&self) -> f64 {
        let likenesses: Vec<_> = self
            .labels
            .iter()
            .flatten()
            .map(|label| label.spelling.likeness)
            .collect();
        likenesses.iter().sum::<f64>() / likenesses.len().max(1) as f64
    }

    pub fn has_word(&self, word: usize) -> bool {
        self.labels.iter().flatten().any(|label| label.word == word)
    }

    pub fn is_sure(&self) -> bool {
        self.labels
            .iter()
            .flatten()
            .all(|label| label.spelling.is_sure)
    }
}

impl Labeller<'_> {
    pub fn labelling(&self) -> Labelling {
        let lines: Vec<_> = self.sketch.arrows.iter().map(|arrow| &arrow.line).collect();
        let words = self.rest.words(&self.sketch.canvas, |point| {
            let nearest = lines.iter().min_by(|a, b| {
                a.middle()
                    .distance(point)
                    .total_cmp(&b.middle().distance(point))
            });
            nearest.map_or(Vec2::new(1.0, 0.0), |line| self.slopes(line)[0])
        });
        let mut spelled = Vec::new();
        let offers: Vec<_> = lines
            .iter()
            .map(|line| self.offers(line, &words, &mut spelled))
            .collect();
        let mut labelling = Labelling {
            labels: share_out(&offers),
            words,
        };
        while let Some((arrow, label)) = self.next_in_a_stack(&labelling) {
            labelling.labels[arrow].push(label);
        }
        let em = median(
            labelling
                .labels
                .iter()
                .flatten()
                .map(|label| label.spelling.em),
        );
        for label in labelling.labels.iter_mut().flatten() {
            label.spelling.is_sure &= (0.65..1.55).contains(&(label.spelling.em / em));
        }
        // After a last comma, the list must go on in another line.
        for labels in &mut labelling.labels {
            if labels
                .iter()
                .all(|label| label.spelling.text.ends_with(','))
            {
                labels
                    .iter_mut()
                    .for_each(|label| label.spelling.is_sure = false);
            }
        }
        labelling
    }

    /// The ways in which its words may run. Along an upright arrow, that is up or down.
    fn slopes(&self, line: &Line) -> Vec<Vec2> {
        let (Style::Sloped, [Some(from), Some(to)]) = (self.style, line.states) else {
            return vec![Vec2::new(1.0, 0.0)];
        };
        let chord = self.sketch.rounds[to].oval.centre - self.sketch.rounds[from].oval.centre;
        let along = if from == to {
            Vec2::new(1.0, 0.0)
        } else {
            chord.normalize() * chord.x.signum()
        };
        [along, -along]
            .into_iter()
            .filter(|own| own.x > -0.06)
            .collect()
    }

    fn spell(&self, word: &Blob, along: Vec2) -> Spelling {
        let [dots, hidden] = dots_of(word, along, &self.sketch.canvas);
        self.speller.label(dots, &hidden)
    }

    /// The words within reach of a move. `spelled` keeps what each word says at each slope.
    fn offers(
        &self,
        line: &Line,
        words: &[Blob],
        spelled: &mut Vec<(usize, Vec2, Spelling)>,
    ) -> Vec<Label> {
        let (height, mut offers) = (self.rest.height, Vec::new());
        for (word, blob) in words
            .iter()
            .enumerate()
            .filter(|_| line.states[0].is_some())
        {
            let gap = line.gap_to(blob.bounds) / height;
            if gap > REACH || blob.bounds.size().min_side() > 8.0 * height {
                continue;
            }
            let from_middle = (line.middle().distance(blob.bounds.center()) / height).sqrt();
            let place = gap
                + from_middle
                    * if self.style == Style::Sloped {
                        2.5
                    } else {
                        0.8
                    };
            let at_slope = |along: Vec2| {
                let known = spelled
                    .iter()
                    .find(|own| (own.0, own.1) == (word, along))
                    .map(|own| own.2.clone());
                let spelling = known.unwrap_or_else(|| self.spell(blob, along));
                spelled.push((word, along, spelling.clone()));
                let cost = place
                    + COST_OF_UNLIKENESS * (1.0 - spelling.likeness)
                    + if spelling.is_sure {
                        0.0
                    } else {
                        COST_OF_UNSURE
                    };
                Label {
                    word,
                    spelling,
                    is_contested: false,
                    along,
                    cost,
                }
            };
            offers.extend(
                self.slopes(line)
                    .into_iter()
                    .map(at_slope)
                    .min_by(|a, b| a.cost.total_cmp(&b.cost)),
            );
        }
        offers
    }

    /// A word that has no arrow, and stands a line above or below a label.
    fn next_in_a_stack(&self, labelling: &Labelling) -> Option<(usize, Label)> {
        let (words, height) = (&labelling.words, self.rest.height);
        let labels = || {
            labelling
                .labels
                .iter()
                .enumerate()
                .flat_map(|(arrow, own)| own.iter().map(move |label| (arrow, label)))
        };
        let misfit = |blob: &Blob, label: &Label| {
            let under = &words[label.word];
            under
                .bounds
                .inflate(3.0 * height, 3.0 * height)
                .overlaps(blob.bounds)
                .then_some(())?;
            let [own, under] = [blob, under].map(|blob| upright_bounds(blob, label.along));
            misfit_in_stack(own, under, height)
        };
        let mut fits = Vec::new();
        for (word, blob) in words
            .iter()
            .enumerate()
            .filter(|&(word, _)| !labelling.has_word(word))
        {
            fits.extend(labels().filter_map(|(arrow, label)| {
                Some((misfit(blob, label)?, word, arrow, label.along))
            }));
        }
        let &(cost, word, arrow, along) = fits.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let is_contested = fits
            .iter()
            .any(|own| own.1 == word && own.2 != arrow && own.0 < cost + MARGIN);
        Some((
            arrow,
            Label {
                word,
                spelling: self.spell(&words[word], along),
                is_contested,
                along,
                cost,
            },
        ))
    }
}

/// How far two words are from being lines of one text. `None` if they cannot be.
fn misfit_in_stack(own: Rect, other: Rect, height: f64) -> Option<f64> {
    let aside = (own.center().x - other.center().x)
        .abs()
        .min((own.x0 - other.x0).abs() + 0.2 * height)
        / height;
    let gap = (own.union(other).height() - own.height() - other.height()) / height;
    (aside < 0.6 && (0.0..1.9).contains(&gap) && own.height() < 2.0 * height)
        .then_some(2.0 * aside + gap)
}

/// Gives each arrow one of its offers, and no word to two arrows, at the least cost in all.
fn share_out(offers: &[Vec<Label>]) -> Vec<Vec<Label>> {
    let mut taken: Vec<Option<&Label>> = vec![None; offers.len()];
    let exchanges = || {
        offers
            .iter()
            .enumerate()
            .flat_map(|(arrow, own)| own.iter().map(move |offer| (arrow, offer)))
    };
    loop {
        let gains = exchanges().map(|(arrow, offer)| exchanged(&taken, arrow, offer, offers));
        match gains.min_by(|a, b| cost_of(a).total_cmp(&cost_of(b))) {
            Some(better) if cost_of(&better) < cost_of(&taken) - 1e-6 => taken = better,
            _ => break,
        }
    }
    let mut labels: Vec<Vec<Label>> = taken
        .iter()
        .map(|own| own.iter().copied().cloned().collect())
        .collect();
    for (arrow, offer) in exchanges() {
        let is_close = cost_of(&exchanged(&taken, arrow, offer, offers)) < cost_of(&taken) + MARGIN;
        if let [label] = &mut labels[arrow][..] {
            label.is_contested |= is_close && label.spelling.text != offer.spelling.text;
        }
    }
    labels
}

/// The arrow takes the offer. One that loses the word takes the best of those that are then free.
fn exchanged<'o>(
    taken: &[Option<&'o Label>],
    arrow: usize,
    offer: &'o Label,
    offers: &'o [Vec<Label>],
) -> Vec<Option<&'o Label>> {
    let holder = |taken: &[Option<&Label>], word| {
        taken
            .iter()
            .position(|own| own.is_some_and(|label| label.word == word))
    };
    let mut after = taken.to_vec();
    after[arrow] = Some(offer);
    if let Some(loser) = holder(taken, offer.word).filter(|&loser| loser != arrow) {
        let free = offers[loser]
            .iter()
            .filter(|own| holder(&after, own.word).is_none());
        after[loser] = free.min_by(|a, b| a.cost.total_cmp(&b.cost));
    }
    after
}

fn cost_of(taken: &[Option<&Label>]) -> f64 {
    taken
        .iter()
        .map(|own| own.map_or(COST_OF_NONE, |label| label.cost))
        .sum()
}
