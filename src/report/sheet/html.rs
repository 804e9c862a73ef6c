//! The sheet as a page, which also prints.

use std::io::{self, Write};

use askama::Template;

use super::task::{Model, Sheet};
use crate::report::html::{Picture, Prompt, Reference, Text, Typeset, assets};
use crate::text::Message;
use crate::text::escape::visible;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "sheet.html")]
struct SheetPage<'a> {
    title: &'a str,
    sheet: &'a Sheet<'a>,
}

pub(crate) fn write(sheet: &Sheet, out: &mut dyn Write) -> io::Result<()> {
    SheetPage {
        title: &sheet.title,
        sheet,
    }
    .write_into(out)
}
