//! What a node looks like to someone who reads the picture as an automaton.

use super::options::Options;
use crate::notation::label::means_start;

pub(super) struct Appearance {
    /// Drawn as a state is.
    pub is_state: bool,
    /// It says nothing, or only "start".
    pub is_blank: bool,
    pub initial: bool,
    pub accepting: bool,
}

impl Appearance {
    /// Of a node with these options. Its caption is `None` where it is not understood.
    pub fn of(options: &Options, caption: Option<&str>) -> Self {
        let is_blank = caption.is_some_and(means_start);
        Self {
            is_state: looks_like_a_state(options, is_blank),
            is_blank,
            initial: options.marks("initial"),
            accepting: options.marks("accepting") || has_double_rim(options),
        }
    }

    /// Whether it is a circle with nothing in it and no mark.
    pub fn is_bare_circle(&self) -> bool {
        self.is_state && self.is_blank && !self.initial && !self.accepting
    }
}

fn looks_like_a_state(options: &Options, is_blank: bool) -> bool {
    let fill = options.get("fill").filter(|&fill| fill != "none");
    if options.keys().any(|key| key.starts_with("state")) {
        // A state without a rim still shows, unless it is unfilled and says nothing.
        let shows_nothing = options.is_hidden() && is_blank && fill.is_none();
        return options.get("opacity") != Some("0") && !shows_nothing;
    }
    let has_shape = |shape| options.has(shape) || options.get("shape") == Some(shape);
    let is_round = has_shape("circle") || has_shape("ellipse");
    // A black dot marks the start.
    let is_dot = is_blank && matches!(fill, Some("" | "black"));
    is_round && options.has("draw") && !options.is_hidden() && !is_dot
}

fn has_double_rim(options: &Options) -> bool {
    match options.get("double") {
        Some(colour) => colour != "none",
        None => options.has("double distance"),
    }
}
