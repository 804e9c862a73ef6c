//! What the name of a file says, whatever it holds.

use super::numbering::counts_problems;

/// What follows the last dot, unless that goes on with the name, as in `first.last_q1`.
pub(crate) fn extension(file_name: &str) -> &str {
    // In so short a text, a list of characters is searched faster than a single one.
    let (_, last) = file_name.rsplit_once(['.']).unwrap_or_default();
    let letters = last.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_numbered = letters.len() < last.len();
    let is_problem =
        is_numbered && (letters.is_empty() || counts_problems(&letters.to_lowercase()));
    if is_problem || !last.chars().all(char::is_alphanumeric) {
        return "";
    }
    last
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
    path.rsplit(['/']).next().unwrap_or_default()
}

/// An archive of any kind, whether or not it can be opened.
pub(crate) fn is_archive(file_name: &str) -> bool {
    const EXTENSIONS: [&str; 15] = [
        "zip", "tar", "gz", "tgz", "rar", "7z", "bz2", "tbz", "tbz2", "xz", "txz", "zst", "lz",
        "lzma", "zipx",
    ];
    has_extension(file_name, &EXTENSIONS)
}

/// `work.tar.gz` is `work`. Any name but an archive's stays as it is.
pub(crate) fn without_archive_extensions(mut file_name: &str) -> &str {
    while is_archive(file_name) {
        file_name = file_name.rsplit_once('.').unwrap_or_default().0;
    }
    file_name
}

/// Text with no format of its own, which may hold an answer in any.
pub(crate) fn is_plain_text(file_name: &str) -> bool {
    has_extension(file_name, &["txt", "md"])
}

/// Files and folders that systems and editors leave behind.
pub(crate) fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 4] = ["__MACOSX", "Thumbs.db", "desktop.ini", "__pycache__"];
    const BACKUPS: [&str; 4] = ["bak", "swp", "swo", "orig"];
    const FROM_LATEX: [&str; 3] = ["aux", "log", "fls"];
    const ENDINGS: [&str; 3] = ["~", ".fdb_latexmk", ".synctex.gz"];
    let is_autosave = name.starts_with('#') && name.ends_with('#');
    name.starts_with('.')
        || name.starts_with("~$")
        || ENDINGS.iter().any(|ending| name.ends_with(ending))
        || is_autosave
        || is_one_of(name, &NAMES)
        || has_extension(name, &BACKUPS)
        || has_extension(name, &FROM_LATEX)
}

/// A folder of installed programs, which may have any number of files and no answer.
pub(crate) fn is_tool_folder(name: &str) -> bool {
    is_one_of(name, &[".venv", "venv", "site-packages", "node_modules"])
}

/// A photo, a scan, a printed page or a link to the web, which only a person can read.
pub(crate) fn is_scan(file_name: &str) -> bool {
    const PICTURES: [&str; 9] = [
        "png", "jpg", "jpeg", "heic", "gif", "bmp", "tif", "tiff", "webp",
    ];
    const PAGES: [&str; 6] = ["pdf", "doc", "docx", "odt", "rtf", "pages"];
    const LINKS: [&str; 3] = ["url", "webloc", "gdoc"];
    // Canvas writes a page of this name for an address that is handed in.
    let is_link = has_extension(file_name, &LINKS) || file_name == "link.html";
    is_link || has_extension(file_name, &PICTURES) || has_extension(file_name, &PAGES)
}
