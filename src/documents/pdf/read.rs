//! From the bytes of a PDF to its blocks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::{
    Context, Device, InterpreterCache, InterpreterSettings, InterpreterWarning, TransformExt,
    interpret_page,
};
use kurbo::{Rect, Size};

use super::device::Recorder;
use super::flow::blocks_of;
use super::margins::remove_margins;
use super::page::{Content, items_of};
use super::streams::{Purpose, open};
use super::survey::Survey;
use crate::documents::printed::{Block, Work, unreadable};
use crate::text::{Finding, Limits, message};

const COST_OF_PAGE: usize = 1 << 14;

/// All that its pages show, in the order of reading.
pub(in crate::documents) fn read(
    bytes: Vec<u8>,
    work: &Work,
    limits: &Limits,
) -> Result<Vec<Block>, Finding> {
    let pdf = open(bytes, Purpose::Reading, work, limits)?;
    let (mut survey, cache) = (Survey::new(work, Purpose::Reading), InterpreterCache::new());
    let mut items = Vec::new();
    for (number, page) in (1..).zip(pdf.pages().iter()) {
        work.spend(COST_OF_PAGE)?;
        let texts = survey.of_page(page)?;
        let mut recorder = Recorder::new(size_of(page).to_rect(), &texts);
        if !paint(page, &cache, &mut recorder) {
            return Err(unreadable(message!(
                "page {} of the PDF has a font that cannot be read",
                number
            )));
        }
        items.extend(items_of(recorder.finish(), number, size_of(page), work)?);
    }
    remove_margins(&mut items);
    if items
        .iter()
        .all(|item| matches!(item.content, Content::Unreadable(_)))
    {
        return Err(unreadable(
            "the PDF has only pictures and no text, so only a person can read it",
        ));
    }
    Ok(blocks_of(&items))
}

pub(super) fn size_of(page: &Page) -> Size {
    let (width, height) = page.render_dimensions();
    Size::new(width.into(), height.into())
}

/// Has hayro paint a page that has been surveyed. Returns whether all its fonts could be read.
pub(super) fn paint<'a>(
    page: &Page<'a>,
    cache: &InterpreterCache<'a>,
    device: &mut impl Device<'a>,
) -> bool {
    let is_whole = Arc::new(AtomicBool::new(true));
    let flag = is_whole.clone();
    let settings = InterpreterSettings {
        warning_sink: Arc::new(move |warning| {
            flag.fetch_and(
                !matches!(warning, InterpreterWarning::UnsupportedFont),
                Ordering::Relaxed,
            );
        }),
        ..InterpreterSettings::default()
    };
    let bounds: Rect = size_of(page).to_rect();
    let mut context = Context::new(
        page.initial_transform(true).to_kurbo(),
        bounds,
        cache,
        page.xref(),
        settings,
    );
    interpret_page(page, &mut context, device);
    is_whole.load(Ordering::Relaxed)
}
