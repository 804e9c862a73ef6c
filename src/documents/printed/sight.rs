//! What a person is shown of a printed document.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::block::{Area, Pasted};
use super::work::Work;
use crate::drawing::trace::Pixels;
use crate::text::Limits;

/// The parts of a file that show a piece. They become pictures only for a page that needs them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sight {
    /// Of a PDF: at most one on each page.
    pub(in crate::documents) areas: Vec<Area>,
    /// Of a Word file.
    pub(in crate::documents) pictures: Vec<Pasted>,
}

impl Sight {
    /// The left, top, right and bottom edge of its part of the first page, in whole points.
    pub fn first_box(&self) -> Option<[i32; 4]> {
        let bounds = self.areas.first()?.bounds.expand();
        Some([bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|edge| edge as i32))
    }
}

/// A file that has been opened for its pictures. It gives the one in a sight, if that can be traced.
pub(crate) type PastedPictures = Box<dyn Fn(&Sight, &Work, &Limits) -> Option<Pixels>>;

impl Shot {
    pub fn of_svg(svg: &str, page: Option<usize>) -> Self {
        Self {
            page,
            address: data_address("image/svg+xml", svg.as_bytes()),
        }
    }
}

/// One picture.
#[derive(Clone, Debug)]
pub(crate) struct Shot {
    pub page: Option<usize>,
    /// It holds the picture itself.
    pub address: String,
}

pub(in crate::documents) fn data_address(media_type: &str, bytes: &[u8]) -> String {
    format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(bytes))
}
