//! The problem sheet, or its model solutions.

mod html;
mod latex;
mod task;

pub(crate) use html::write as write_html;
pub(crate) use latex::write as write_latex;
pub(crate) use task::Sheet;
