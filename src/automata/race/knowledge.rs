//! What the searches have found out between them.
//!
//! One inclusion may be settled forward and the other backward.

use super::method::{Method, Wanted};
use super::search::Progress;
use crate::automata::SymbolId;

pub(super) struct Knowledge {
    left_in_right: Progress,
    right_in_left: Progress,
    whole: Progress,
}

impl Knowledge {
    pub fn new(wanted: Wanted) -> Self {
        // Each search has tried the empty word by the time that this is first asked.
        Self {
            left_in_right: Progress::NoneUpTo(0),
            right_in_left: match wanted {
                Wanted::OnlyLeft => Progress::Settled(None),
                Wanted::EitherOnly => Progress::NoneUpTo(0),
            },
            whole: Progress::NoneUpTo(0),
        }
    }

    fn about(&mut self, method: Method) -> &mut Progress {
        match method {
            Method::LeftInRight => &mut self.left_in_right,
            Method::RightInLeft => &mut self.right_in_left,
            Method::Congruence | Method::Deepening => &mut self.whole,
        }
    }

    /// Whether a method may still find out something.
    pub fn is_open(&mut self, method: Method) -> bool {
        matches!(self.about(method), Progress::NoneUpTo(_))
    }

    /// Takes in a search's progress, if it is further than what was known.
    pub fn learn(&mut self, method: Method, news: Progress) {
        let known = self.about(method);
        match (&*known, &news) {
            (Progress::Settled(_), _) => {}
            (Progress::NoneUpTo(old), Progress::NoneUpTo(new)) if old >= new => {}
            _ => *known = news,
        }
    }

    /// The least wanted word or that there is none, once either is certain.
    pub fn answer(&self) -> Option<Option<Vec<SymbolId>>> {
        use Progress::{NoneUpTo, Settled};
        if let Settled(word) = &self.whole {
            return Some(word.clone());
        }
        match (&self.left_in_right, &self.right_in_left) {
            (Settled(one), Settled(other)) => {
                let words = one.iter().chain(other);
                Some(words.min_by_key(|word| (word.len(), *word)).cloned())
            }
            (Settled(Some(word)), NoneUpTo(length)) | (NoneUpTo(length), Settled(Some(word))) => {
                (word.len() <= *length).then(|| Some(word.clone()))
            }
            _ => None,
        }
    }
}
