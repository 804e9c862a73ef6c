//! The CSV files that course platforms export, read so that they can be written back alike.

use super::decode::to_unicode;
use super::{Diagnostic, Read};

#[derive(Clone)]
pub(crate) struct Sheet {
    pub rows: Vec<Vec<String>>,
    delimiter: u8,
    byte_order_mark: bool,
    crlf: bool,
}

impl Sheet {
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

    pub fn read(bytes: Vec<u8>) -> Read<Self> {
        let (text, _) = to_unicode(bytes);
        if text.contains('\0') {
            return Err(Diagnostic::error("syntax", "this is not a CSV file")
                .advice("export or save it as CSV"));
        }
        let body = text.trim_start_matches('\u{feff}');
        let header = body.lines().next().unwrap_or_default();
        let delimiter = [b'\t', b';', b',']
            .into_iter()
            .max_by_key(|&mark| header.matches(char::from(mark)).count())
            .unwrap_or(b',');
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(body.as_bytes());
        let rows = reader
            .into_records()
            .map(|row| Ok(row?.iter().map(str::to_owned).collect()))
            .collect::<csv::Result<_>>();
        let rows = rows.map_err(|cause| {
            Diagnostic::error("syntax", format!("this is not valid CSV: {cause}"))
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
            header
                .iter()
                .position(|cell| cell.trim().to_lowercase() == *title)
        })
    }

    pub fn write(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        if self.byte_order_mark {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let terminator = if self.crlf {
            csv::Terminator::CRLF
        } else {
            csv::Terminator::Any(b'\n')
        };
        let mut writer = csv::WriterBuilder::new()
            .delimiter(self.delimiter)
            .terminator(terminator)
            .flexible(true)
            .from_writer(out);
        self.rows
            .iter()
            .try_for_each(|row| writer.write_record(row))?;
        writer.flush()
    }
}

/// The id in a cell. Moodle writes `Participant 12`, with the word in the site's language.
pub(crate) fn participant_number(cell: &str) -> Option<&str> {
    let number = cell
        .trim()
        .trim_start_matches(|c: char| !c.is_ascii_digit());
    (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())).then_some(number)
}
