//! The CSV files that platforms export, read so that they can be written back alike.

use std::io::{self, Write};

use csv::{ReaderBuilder, Terminator, WriterBuilder};

use crate::text::decode::to_unicode;
use crate::text::{Code, Finding, message};

#[derive(Clone)]
pub(crate) struct Sheet {
    pub rows: Vec<Vec<String>>,
    delimiter: u8,
    byte_order_mark: bool,
    crlf: bool,
}

impl Sheet {
    /// A sheet of nerode's own, with commas.
    pub fn new(rows: Vec<Vec<String>>) -> Self {
        // Without the mark, Excel misreads every accent.
        let byte_order_mark = !rows.iter().flatten().all(|cell| cell.is_ascii());
        Self {
            rows,
            delimiter: b',',
            byte_order_mark,
            crlf: false,
        }
    }

    /// A sheet in any usual encoding, with commas, semicolons or tabs.
    pub fn read(bytes: Vec<u8>) -> Result<Self, Finding> {
        let text = to_unicode(bytes).text;
        if text.contains('\0') {
            let error = Finding::error(Code::Syntax, "this is not a CSV file");
            return Err(error.help("export or save it as CSV"));
        }
        let body = text.trim_start_matches('\u{feff}');
        let header = body.lines().next().unwrap_or_default();
        let delimiter = commonest_delimiter(header);
        let rows = rows_in(body, delimiter).map_err(|cause| {
            Finding::error(Code::Syntax, message!("this is not valid CSV: {}", cause))
        })?;
        Ok(Self {
            rows,
            delimiter,
            byte_order_mark: body.len() < text.len(),
            crlf: body[header.len()..].starts_with('\r'),
        })
    }

    /// The column with the earliest of these titles, in any letter case.
    pub fn column(&self, titles: &[&str]) -> Option<usize> {
        let header = self.rows.first()?;
        titles.iter().find_map(|title| {
            let has_title = |cell: &String| cell.trim().to_lowercase() == *title;
            header.iter().position(has_title)
        })
    }

    /// As UTF-8, with the delimiter and line ends that it came with.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.byte_order_mark {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let terminator = if self.crlf {
            Terminator::CRLF
        } else {
            Terminator::Any(b'\n')
        };
        let mut writer = WriterBuilder::new()
            .delimiter(self.delimiter)
            .terminator(terminator)
            .flexible(true)
            .from_writer(out);
        for row in &self.rows {
            writer.write_record(row)?;
        }
        writer.flush()
    }
}

/// The comma wins a tie.
fn commonest_delimiter(header: &str) -> u8 {
    let count = |&mark: &u8| header.matches(char::from(mark)).count();
    let marks = [b'\t', b';', b','];
    marks.into_iter().max_by_key(count).unwrap_or(b',')
}

fn rows_in(text: &str, delimiter: u8) -> csv::Result<Vec<Vec<String>>> {
    let reader = ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    for record in reader.into_records() {
        rows.push(record?.iter().map(str::to_owned).collect());
    }
    Ok(rows)
}

/// The id in a cell. Moodle writes `Participant 12`, in the site's language.
pub(crate) fn participant_number(cell: &str) -> Option<&str> {
    let cell = cell.trim();
    let number = &cell[cell.find(|c: char| c.is_ascii_digit())?..];
    let is_all_digits = number.bytes().all(|byte| byte.is_ascii_digit());
    is_all_digits.then_some(number)
}
