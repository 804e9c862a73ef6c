//! How a key is known for one.

/// The first key of the file. Its value is the version.
pub(super) const MARK: &str = "nerode_key";
pub(super) const VERSION: &str = "1";

/// The keys of the short words, with the verdict on the words under each.
pub(super) const WORD_LISTS: [(&str, bool); 2] = [("accepted", true), ("rejected", false)];
