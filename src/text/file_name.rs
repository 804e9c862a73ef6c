//! What the name of a file says, whatever it holds.

/// What follows the last dot.
pub(crate) fn extension(file_name: &str) -> &str {
    file_name.rsplit_once('.').map_or("", |(_, last)| last)
}

/// Whether the extension is one of these, in any letter case.
pub(crate) fn has_extension(file_name: &str, extensions: &[&str]) -> bool {
    is_one_of(extension(file_name), extensions)
}

fn is_one_of(text: &str, known: &[&str]) -> bool {
    known.iter().any(|known| known.eq_ignore_ascii_case(text))
}

/// What follows the last `/`.
pub(crate) fn last_component(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or_default()
}

/// The one kind of archive that is opened.
pub(crate) fn is_zip(file_name: &str) -> bool {
    has_extension(file_name, &["zip"])
}

/// A zip, or another kind of archive.
pub(crate) fn is_archive(file_name: &str) -> bool {
    has_extension(file_name, &["zip", "rar", "7z", "tar", "gz", "tgz"])
}

/// Text with no format of its own, which may hold an answer in any.
pub(crate) fn is_plain_text(file_name: &str) -> bool {
    has_extension(file_name, &["txt", "md"])
}

/// Files and folders that systems and editors leave behind.
pub(crate) fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 4] = ["__MACOSX", "Thumbs.db", "desktop.ini", "__pycache__"];
    const BACKUPS: [&str; 4] = ["bak", "swp", "swo", "orig"];
    const FROM_LATEX: [&str; 4] = ["aux", "log", "fls", "fdb_latexmk"];
    let is_autosave = name.starts_with('#') && name.ends_with('#');
    name.starts_with('.')
        || name.starts_with("~$")
        || name.ends_with('~')
        || is_autosave
        || is_one_of(name, &NAMES)
        || has_extension(name, &BACKUPS)
        || has_extension(name, &FROM_LATEX)
}

/// A photo, a scan or a printed page, which only a person can read.
pub(crate) fn is_scan(file_name: &str) -> bool {
    const PICTURES: [&str; 9] = [
        "png", "jpg", "jpeg", "heic", "gif", "bmp", "tif", "tiff", "webp",
    ];
    const PAGES: [&str; 6] = ["pdf", "doc", "docx", "odt", "rtf", "pages"];
    has_extension(file_name, &PICTURES) || has_extension(file_name, &PAGES)
}
