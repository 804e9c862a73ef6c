//! The pictures that are pasted into a Word file.

use kurbo::Affine;

use super::package::{Package, parse};
use super::styles::value;
use crate::documents::printed::{Pasted, PastedPictures, Shot, Sight, Work, data_address};
use crate::drawing::trace::Pixels;
use crate::text::Limits;
use crate::text::decode::media_type;

/// The pictures as they are stored, as far as browsers can show them.
pub(in crate::documents) fn show(
    bytes: Vec<u8>,
    pictures: &[Pasted],
    limits: &Limits,
) -> Option<Vec<Shot>> {
    let work = Work::new(limits);
    let mut package = Package::open(bytes, &work).ok()?;
    let shot = |picture: &Pasted| {
        let bytes = bytes_of(picture, &mut package)?;
        let media_type = media_type(&bytes).filter(|own| own.starts_with("image/"))?;
        Some(Shot {
            page: None,
            address: data_address(media_type, &bytes),
        })
    };
    Some(pictures.iter().filter_map(shot).collect())
}

pub(in crate::documents) fn pasted_pictures(bytes: Vec<u8>) -> PastedPictures {
    Box::new(move |sight: &Sight, work, limits| {
        let picture = sight.pictures.first()?;
        let mut package = Package::open(bytes.clone(), work).ok()?;
        let pixels = Pixels::decode(&bytes_of(picture, &mut package)?, limits).ok()?;
        work.spend(pixels.count()).ok()?;
        let size = pixels.bounds().size();
        pixels.cropped(
            Affine::scale_non_uniform(size.width, size.height).transform_rect_bbox(picture.shown?),
        )
    })
}

fn bytes_of(picture: &Pasted, package: &mut Package) -> Option<Vec<u8>> {
    let links = package.xml("word/_rels/document.xml.rels").ok()?;
    let links = parse(&links).ok()?;
    let link = links
        .descendants()
        .find(|link| value(*link, "Id") == Some(&picture.id))?;
    let target = value(link, "Target")?;
    let name = target
        .strip_prefix('/')
        .map_or_else(|| format!("word/{target}"), str::to_owned);
    package.part(&name).ok()?
}
