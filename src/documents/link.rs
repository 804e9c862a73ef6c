//! The file that a command for an image names, in any of the documents' languages.

use crate::drawing::trace::is_picture;

/// With these, the page shows something other than the file does.
const CHANGES: [&str; 4] = ["trim", "clip", "viewport", "angle"];

/// `fig/q1` in `\includegraphics[width=5cm]{fig/q1}`, or `q1.png` in `![An NFA](q1.png)`.
pub(super) fn link_in(command: &str) -> Option<String> {
    if command.starts_with('\\') {
        let (options, path) = command.strip_suffix('}')?.rsplit_once('{')?;
        return (!CHANGES.iter().any(|own| options.contains(own))).then(|| path.trim().to_owned());
    }
    let parts = command.split(['(', ')', '[', ']', '"', '\'', '<', '>', '|']);
    Some(
        parts
            .map(str::trim)
            .rfind(|part| is_picture(part))?
            .replace("%20", " "),
    )
}
