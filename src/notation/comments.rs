//! Comments in answers that are plain text.

/// Where a `#` starts a comment in a line, if anywhere.
///
/// Where `#` is a symbol, it does so only at the start of the line and before a space.
pub(crate) fn hash_comment(line: &str, hash_is_symbol: bool) -> Option<usize> {
    if hash_is_symbol {
        let text = line.trim_start();
        return text.starts_with("# ").then_some(line.len() - text.len());
    }
    let mut hashes = line.match_indices('#').map(|(at, _)| at);
    hashes.find(|&at| !line[..at].ends_with('\\'))
}

/// Where `// ` starts a comment in a line, if anywhere.
pub(crate) fn slash_comment(line: &str) -> Option<usize> {
    let at = line.find("// ")?;
    (at == 0 || line[..at].ends_with(char::is_whitespace)).then_some(at)
}

/// Where a line of LaTeX's or gambatools' comments starts, if it is one.
pub(crate) fn percent_comment(line: &str) -> Option<usize> {
    let text = line.trim_start();
    (text.starts_with("%%") || text.starts_with("% ")).then_some(line.len() - text.len())
}

/// A line with spaces for its comment, which starts `at` this byte, so that no offset changes.
pub(crate) fn blanked_from(at: usize, line: &str) -> String {
    [&line[..at], &" ".repeat(line.len() - at - 1), "\n"].concat()
}
