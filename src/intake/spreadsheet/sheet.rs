//! A CSV file, read so that it can be written back alike.

use std::io::{self, Write};

use csv::{ReaderBuilder, Terminator, WriterBuilder};

use super::ids::is_participant;
use super::titles::is_about_person;
use crate::text::decode::{tidy, to_unicode};
use crate::text::{Code, Finding, message};

/// A title and the like take up no more lines than this.
const MOST_LINES_ABOVE: usize = 10;
/// The last wins a tie.
const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

#[derive(Clone)]
pub(crate) struct Sheet {
    /// The titles come first, if there are any.
    pub rows: Vec<Vec<String>>,
    /// Whether the file had a heading or a `sep=` line, which is not kept.
    pub has_lines_above: bool,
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
            has_lines_above: false,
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
        let whole = text.trim_start_matches('\u{feff}');
        let (declared, lines) = declared_delimiter(whole);
        let body = from_titles_on(lines);
        let header = body
            .split(['\n', '\r'])
            .find(|line| !line.is_empty())
            .unwrap_or_default();
        let delimiter = declared.unwrap_or_else(|| commonest_delimiter(header));
        let rows = rows_in(body, delimiter).map_err(|cause| {
            Finding::error(Code::Syntax, message!("this is not valid CSV: {}", cause))
        })?;
        Ok(Self {
            rows,
            delimiter,
            has_lines_above: body.trim_start().len() < whole.trim_start().len(),
            byte_order_mark: whole.len() < text.len(),
            crlf: body
                .find(['\n', '\r'])
                .is_some_and(|end| body[end..].starts_with('\r')),
        })
    }

    /// The column with the earliest of these titles, in any letter case.
    pub fn column(&self, titles: &[&str]) -> Option<usize> {
        let header = self.rows.first()?;
        titles.iter().find_map(|title| {
            let has_title = |cell: &String| tidy(cell.to_lowercase()).trim() == *title;
            header.iter().position(has_title)
        })
    }

    /// Lets it be written with commas if it came with tabs.
    pub fn avoid_tabs(&mut self) {
        if self.delimiter == b'\t' {
            self.delimiter = b',';
        }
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

/// Trimmed, and empty past the end of a short row.
pub(crate) fn cell(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", |cell| cell.trim())
}

/// What a first line such as Excel's `sep=;` says, and the lines after that.
fn declared_delimiter(text: &str) -> (Option<u8>, &str) {
    let (first, rest) = text.split_once(['\n', '\r']).unwrap_or_default();
    match first.trim_matches('"').to_ascii_lowercase().as_bytes() {
        &[b's', b'e', b'p', b'=', mark, ..] if mark.is_ascii() => {
            (Some(mark), rest.trim_start_matches('\n'))
        }
        _ => (None, text),
    }
}

/// Without the heading that a course's name may make above the table.
fn from_titles_on(text: &str) -> &str {
    let lines: Vec<_> = text
        .split_inclusive('\n')
        .take(MOST_LINES_ABOVE + 2)
        .collect();
    let cells = |line: &'_ str| -> Vec<String> {
        let cells = line.split(|c: char| c == '|' || DELIMITERS.map(char::from).contains(&c));
        cells
            .map(|cell| cell.trim().trim_matches('"').to_owned())
            .collect()
    };
    let known_titles = |at: &usize| {
        cells(lines[*at])
            .iter()
            .filter(|cell| is_about_person(cell))
            .count()
    };
    // Of equals, `max_by_key` takes the last.
    let with_titles = (0..lines.len())
        .rev()
        .max_by_key(known_titles)
        .filter(|at| known_titles(at) > 0);
    let is_participants =
        |line: &&str| matches!(&cells(line)[..], [first, _, _, ..] if is_participant(first));
    let above_participants = || lines.iter().position(is_participants)?.checked_sub(1);
    let above = with_titles.or_else(above_participants).unwrap_or(0);
    &text[lines[..above].concat().len()..]
}

fn commonest_delimiter(header: &str) -> u8 {
    let count = |&mark: &u8| header.matches(char::from(mark)).count();
    DELIMITERS.into_iter().max_by_key(count).unwrap_or(b',')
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
