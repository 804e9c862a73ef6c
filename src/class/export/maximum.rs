//! What a platform takes for full marks, and a score in those terms.

use unicode_normalization::UnicodeNormalization;

use crate::assignment::Points;
use crate::intake::spreadsheet::Worksheet;

pub(super) enum Maximum<'a> {
    /// The export does not say.
    Unknown,
    Points(Points),
    /// The steps of a Moodle scale, the lowest first.
    Scale(Vec<&'a str>),
}

impl<'a> Maximum<'a> {
    /// From a number, or from a scale.
    pub fn read(cell: &'a str) -> Self {
        let steps = Worksheet::steps(cell);
        match number(cell) {
            _ if steps.len() > 1 => Self::Scale(steps),
            Some(most) if most > 0.0 => Self::Points(Points::nearest(most)),
            _ => Self::Unknown,
        }
    }

    /// The grade for a score. `None` where only the TA can say what a scale means.
    pub fn grade(&self, score: Points, out_of: Points) -> Option<String> {
        let share = score.share_of(out_of);
        match self {
            Self::Points(most) if *most != out_of => Some(most.times(share).to_string()),
            Self::Points(_) | Self::Unknown => Some(score.to_string()),
            Self::Scale(steps) if score == out_of => steps.last().map(|&step| step.to_owned()),
            Self::Scale(steps) if score == Points::ZERO => {
                steps.first().map(|&step| step.to_owned())
            }
            Self::Scale(steps) => nearest_step(steps, share).map(str::to_owned),
        }
    }
}

/// Only for steps that are rising numbers. Of two that are as near, the higher.
fn nearest_step<'a>(steps: &[&'a str], share: f64) -> Option<&'a str> {
    let values: Vec<_> = steps
        .iter()
        .map(|step| number(step))
        .collect::<Option<_>>()?;
    if !values.is_sorted() {
        return None;
    }
    let wanted = share * values.last()?;
    let distance = |step: usize| (values[step] - wanted).abs();
    let nearest = (0..steps.len())
        .rev()
        .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))?;
    Some(steps[nearest])
}

/// Whether a cell holds a grade. Canvas writes `N/A` for those to whom nothing was assigned.
pub(super) fn is_mark(cell: &str) -> bool {
    !["", "EX", "N/A"]
        .iter()
        .any(|none| cell.eq_ignore_ascii_case(none))
}

/// Whether two cells hold one grade, however they write it.
pub(super) fn are_the_same(a: &str, b: &str) -> bool {
    a == b || number(a).is_some_and(|mark| Some(mark) == number(b))
}

/// The last `.` or `,` is the decimal mark.
fn number(text: &str) -> Option<f64> {
    let text: String = text.nfkc().collect();
    let (whole, fraction) = text.rsplit_once(['.', ',']).unwrap_or((&text, "0"));
    let whole = whole.replace(['.', ',', ' '], "");
    let number: f64 = format!("{whole}.{fraction}").parse().ok()?;
    (number.is_finite() && !text.is_empty()).then_some(number)
}
