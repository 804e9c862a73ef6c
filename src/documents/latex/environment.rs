//! Where a picture starts and ends.

use crate::text::Span;

pub(super) const BEGIN_PICTURE: &str = "\\begin{tikzpicture}";
const END_PICTURE: &str = "\\end{tikzpicture}";

/// A `tikzpicture` environment.
pub(super) struct Environment {
    /// From its `\begin` through its `\end`, or to the end of a text that is cut off.
    pub whole: Span,
    pub body: Span,
}

impl Environment {
    /// The first one that starts at `offset` or later.
    pub fn first_from(offset: usize, printed: &str) -> Option<Self> {
        let start = offset + printed[offset..].find(BEGIN_PICTURE)?;
        let body_start = start + BEGIN_PICTURE.len();
        let body_end = match printed[body_start..].find(END_PICTURE) {
            Some(length) => body_start + length,
            None => printed.len(),
        };
        let end = printed.len().min(body_end + END_PICTURE.len());
        Some(Self {
            whole: Span::new(start, end),
            body: Span::new(body_start, body_end),
        })
    }
}

/// The text before the first picture, or all of it.
pub(super) fn up_to_picture(text: &str) -> &str {
    text.split(BEGIN_PICTURE).next().unwrap_or_default()
}
