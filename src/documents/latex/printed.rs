//! What the first pass hands to the second.

use foldhash::HashMap;

use crate::documents::transcript::Transcript;

/// Environments whose text is shown as it is typed.
pub(super) const VERBATIM: &str = "verbatim verbatim* Verbatim lstlisting minted dot2tex";

/// The commands whose file the first pass puts in, if it is there.
pub(super) const INCLUDING: &str = "input include subfile includestandalone import subimport";

/// LaTeX without comments and without the author's macros. All offsets are in its text.
#[derive(Default)]
pub(super) struct Printed {
    pub transcript: Transcript,
    /// What comes before is the preamble.
    pub body_start: usize,
    /// For each command that starts a heading or an item, the number that LaTeX gives it.
    pub numbers: HashMap<usize, String>,
    /// For each command that starts a picture, where the styles start that are in force.
    /// They are repeated just before it.
    pub styles: HashMap<usize, usize>,
    /// What each `nerode:` comment names, in order.
    pub markers: Vec<(usize, String)>,
}
