//! Which pictures and tables a caption belongs to.

use crate::documents::entry::{Caption, Entry};

/// So many captions and labels are kept for one piece, and so many pieces for one caption.
const MOST: usize = 8;

/// A float while it is being read.
#[derive(Default)]
pub(super) struct Figure {
    /// The entries that the latest caption is for, or the next one will be.
    group: Vec<usize>,
    /// Whether that group has had its caption.
    is_captioned: bool,
    /// The captions that came before any piece. Where there are some, all stand above.
    above: Vec<Caption>,
}

impl Figure {
    /// Takes in an entry that stands in the float.
    pub fn add_piece(&mut self, number: usize, entries: &mut [Entry]) {
        if std::mem::take(&mut self.is_captioned) || self.group.len() == MOST {
            self.group.clear();
        }
        self.group.push(number);
        entries[number].captions.clone_from(&self.above);
    }

    /// Gives a caption to the pieces before it, or keeps it for those after it.
    pub fn add_caption(&mut self, caption: Caption, entries: &mut [Entry]) {
        let stands_above = self.above.iter().any(|caption| caption.is_printed);
        if stands_above && caption.is_printed {
            self.above.clear();
            self.group.clear();
        }
        if self.group.is_empty() && self.above.len() < MOST {
            self.above.push(caption);
            return;
        }
        self.is_captioned |= caption.is_printed;
        for &number in &self.group {
            let captions = &mut entries[number].captions;
            if captions.len() < MOST {
                captions.push(caption.clone());
            }
        }
    }
}
