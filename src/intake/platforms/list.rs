//! The table of platforms.

use super::names::{claim_by_name, most_names_fit};
use super::{autolab, blackboard, brightspace, canvas, gradescope, moodle, sakai, submitty, teams};
use crate::intake::layout::Layout;
use crate::intake::place::Place;
use crate::intake::register::Register;
use crate::intake::request::Request;
use crate::text::Finding;

type Unclaimed<'a> = Result<Vec<Place<'a>>, Finding>;
type Claimer = for<'a> fn(Vec<Place<'a>>, &mut Register, &Request) -> Unclaimed<'a>;

/// A row of the table of platforms.
pub(in crate::intake) struct Platform {
    pub layout: Layout,
    is_download: fn(&[Place]) -> bool,
    /// Gives the platform's files to their students, and returns the others.
    pub claim: Claimer,
}

/// The first that fits is taken. Canvas's pattern is the loosest, so it comes last.
static PLATFORMS: [Platform; 9] = [
    Platform {
        layout: Layout::Gradescope,
        is_download: gradescope::is_download,
        claim: gradescope::claim,
    },
    Platform {
        layout: Layout::Moodle,
        is_download: |places| most_names_fit(places, moodle::read_name),
        claim: |places, register, _| Ok(claim_by_name(places, register, moodle::read_name)),
    },
    Platform {
        layout: Layout::Blackboard,
        is_download: blackboard::is_download,
        claim: blackboard::claim,
    },
    Platform {
        layout: Layout::Brightspace,
        is_download: |places| most_names_fit(places, brightspace::read_name),
        claim: |places, register, _| Ok(claim_by_name(places, register, brightspace::read_name)),
    },
    Platform {
        layout: Layout::Submitty,
        is_download: submitty::is_download,
        claim: submitty::claim,
    },
    Platform {
        layout: Layout::Sakai,
        is_download: sakai::is_download,
        claim: sakai::claim,
    },
    Platform {
        layout: Layout::Teams,
        is_download: teams::is_download,
        claim: teams::claim,
    },
    Platform {
        layout: Layout::Autolab,
        is_download: |places| most_names_fit(places, autolab::read_name),
        claim: |places, register, _| Ok(claim_by_name(places, register, autolab::read_name)),
    },
    Platform {
        layout: Layout::Canvas,
        is_download: canvas::is_download,
        claim: canvas::claim,
    },
];

/// The platform from which these files were downloaded, if any.
pub(in crate::intake) fn recognise(places: &[Place]) -> Option<&'static Platform> {
    PLATFORMS
        .iter()
        .find(|platform| (platform.is_download)(places))
}

/// The platform that lays out its downloads so, if any.
pub(in crate::intake) fn with_layout(layout: Layout) -> Option<&'static Platform> {
    PLATFORMS.iter().find(|platform| platform.layout == layout)
}
