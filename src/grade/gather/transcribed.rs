//! What the staff have typed for a picture, as the one candidate.

use super::gatherer::Gatherer;
use crate::grade::Reason;
use crate::grade::candidate::{Candidate, Claim, Content, Place};
use crate::notation::Flips;
use crate::text::decode::tidy;
use crate::text::{Piece, Source, message};

impl<'a> Gatherer<'a> {
    /// It has the place of what is `shown`, if the student has handed in anything.
    pub(super) fn transcribed(&self, answer: &str, shown: Option<&Candidate<'a>>) -> Candidate<'a> {
        let place = shown.map_or(
            Place {
                file: &self.hand_in.paper,
                piece: None,
            },
            |own| own.place,
        );
        // Plain text may hold any format. No file of the student's can use up its budget.
        let text = Piece::of_file(Source::new("answer.txt", tidy(answer.to_owned())));
        self.has_read.set(false);
        let mut candidate = self.read(place, Flips::default(), || Ok(text));
        if let Content::Malformed(why) | Content::Unread(_, why) = candidate.content {
            // It is no fault of the student's.
            let why = why
                .reworded(|why| message!("the `answer` in the overrides cannot be read: {}", why));
            candidate.content = Content::Unread(Reason::NotUnderstood, why);
        }
        Candidate {
            claim: Claim::Given,
            ..candidate
        }
    }
}
