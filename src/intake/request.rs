//! What collecting needs to know of the run.

use std::path::PathBuf;

use crate::assignment::matcher::Matcher;
use crate::text::Limits;

pub(crate) struct Request<'a> {
    pub matcher: &'a Matcher,
    pub limits: &'a Limits,
    /// No submissions even if they lie among them: the references and the reports.
    pub excluded: &'a [PathBuf],
}
