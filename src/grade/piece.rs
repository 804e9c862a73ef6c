//! The part of a document that was graded, or that a person should look at.

use schemars::JsonSchema;
use serde::Serialize;

use super::budget::contained;
use super::candidate::PiecePlace;
use super::{File, Grader};
use crate::documents::{Lines, Printout, Shot, Sight};
use crate::text::{Limit, Limits};

/// A report leaves out larger pictures, since it has one for each answer.
const MOST_BYTES_SHOWN: usize = 1 << 19;

/// The part of a document that was graded, or that a person should look at.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "Piece")]
pub(crate) struct GradedPiece {
    /// Such as `picture`, `table` or `expression`.
    pub kind: &'static str,
    pub lines: Lines,
    /// In a PDF, the page on which it starts, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<usize>,
    /// Its left, top, right and bottom edge there, in points from the top left corner.
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    pub edges: Option<[i32; 4]>,
    /// Those lines, where a report shows them.
    #[serde(skip)]
    pub source: Vec<String>,
    /// Where the document is a PDF or a Word file.
    #[serde(skip)]
    pub sight: Option<Sight>,
    /// Of that sight, where a report shows it.
    #[serde(skip)]
    pub shots: Vec<Shot>,
}

impl GradedPiece {
    /// Of a printed document, a person who must decide is shown all the lines `around` it.
    pub(super) fn of(piece: PiecePlace, around: Option<Lines>, grader: &Grader) -> Self {
        let PiecePlace {
            document,
            entry,
            lines,
            ..
        } = piece;
        let (is_printed, shown) = (document.is_printed(), around.unwrap_or(lines));
        let mut graded = Self {
            kind: entry.noun.name(),
            lines,
            page: lines.page(),
            edges: document.sight(lines, false).first_box(),
            source: match (is_printed, grader.keep_machines) {
                (true, _) => document.excerpt(entry, if lines.is_paged { lines } else { shown }),
                (_, true) => document.excerpt(entry, lines),
                _ => Vec::new(),
            },
            sight: is_printed.then(|| document.sight(shown, around.is_some())),
            shots: Vec::new(),
        };
        if grader.keep_shots {
            graded.shots = graded.shots_from(piece.main_file, &grader.assignment.limits);
            graded
                .shots
                .retain(|shot| shot.address.len() <= MOST_BYTES_SHOWN);
        }
        graded
    }

    /// How it looks in its file.
    pub fn shots_from(&self, file: &File, limits: &Limits) -> Vec<Shot> {
        let show = || {
            let (printout, sight) = Printout::named(file.name()).zip(self.sight.as_ref())?;
            printout.show(
                file.bytes(limits.get(Limit::DocumentSize)).ok()?,
                sight,
                limits,
            )
        };
        contained(show).flatten().unwrap_or_default()
    }
}
