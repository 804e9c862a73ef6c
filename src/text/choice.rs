//! Values that users choose by name, in a file or on the command line.

/// One of a fixed list of named values.
pub(crate) trait Choice: Copy + Send + Sync + 'static {
    /// Every value, in the order in which they are offered.
    fn all() -> impl Iterator<Item = Self>;

    /// What users type.
    fn name(self) -> &'static str;

    /// Another name that is taken too.
    fn alias(self) -> Option<&'static str> {
        None
    }

    /// A line of help, where the name does not say it all.
    fn about(self) -> Option<&'static str> {
        None
    }

    /// The value with this name, in any letter case and with `_` for `-`.
    fn named(typed: &str) -> Option<Self> {
        let typed = typed.replace('_', "-").to_ascii_lowercase();
        Self::all().find(|value| value.name() == typed || value.alias() == Some(&typed))
    }
}
