//! Points as a marker types them.

use crate::assignment::Points;
use crate::text::{Message, message};

/// The error says what may be typed.
pub(super) fn points_up_to(typed: Option<&str>, most: Points) -> Result<Option<Points>, Message> {
    let read = |typed: &str| {
        let points = Points::parse(&typed.trim().replace(',', "."));
        let refusal = || message!("give from 0 to {} points, with at most two decimals", most);
        points.filter(|&points| points <= most).ok_or_else(refusal)
    };
    typed.map(read).transpose()
}
